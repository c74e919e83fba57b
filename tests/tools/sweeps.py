"""Runs the shell blocks of docs/sweeps.md as they stand. Needs `logres`, `parallel` and `jq` on PATH."""

import json
import math
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs/sweeps.md").read_text()
PARALLEL, TABLE, SLURM, SHARES, SLURM_SHARES = re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL)
# The Milnor number of x^p + y^q + x^2*y^2 is p + q + 1.
EXPECTED = [(p, q, p + q + 1) for p in (4, 5, 6) for q in (5, 6, 7)]


class Sweeps(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def write_script(self, fails_if: str) -> None:
        family = (ROOT / "examples/family.lr").read_text()
        guard = f'if ({fails_if}) {{ error("not now"); }}\n'
        (self.folder / "family.lr").write_text(guard + family)

    def shell(self, code: str, **variables: str) -> int:
        environment = {**os.environ, "PARALLEL_HOME": str(self.folder), **variables}
        command = ["bash", "-c", code]
        run = subprocess.run(command, cwd=self.folder, env=environment, timeout=120, check=False)
        return run.returncode

    def test_parallel_logs_failures_and_resumes_with_them_alone(self) -> None:
        self.write_script(fails_if="p == 5")
        self.assertEqual(self.shell(PARALLEL), 3)
        log = (self.folder / "sweep.log").read_text().splitlines()[1:]
        self.assertEqual(sorted(line.split("\t")[6] for line in log), list("000000111"))
        self.write_script(fails_if="p != 5")
        self.assertEqual(self.shell(PARALLEL), 0)
        self.assertEqual(self.shell(TABLE), 0)
        rows = (self.folder / "sweep.tsv").read_text().splitlines()
        self.assertEqual([tuple(map(int, row.split()[:3])) for row in rows], EXPECTED)

    def test_the_array_runs_the_missing_tasks_again(self) -> None:
        def submit() -> list[int]:
            return [self.shell(SLURM, SLURM_ARRAY_TASK_ID=str(task)) for task in range(9)]

        self.write_script(fails_if="p == 5")
        self.assertEqual(submit(), [0, 0, 0, 1, 1, 1, 0, 0, 0])
        self.write_script(fails_if="p != 5")
        self.assertEqual(submit(), [0] * 9)
        files = sorted(self.folder.glob("results/*"))
        values = [json.loads(path.read_text())["value"] for path in files]
        found = [tuple(int(value[key]) for key in ("p", "q", "milnor")) for value in values]
        self.assertEqual(found, EXPECTED)

    def test_shares_leave_the_plain_run_no_image_to_compute(self) -> None:
        fill = "for (i in 1..30) { for (j in 1..30) { M[i,j] = (i + 1)^(3*j); } }"
        # The determinant of Vandermonde.
        factors = [(j**3 - i**3) if i < j else j**3 for j in range(2, 32) for i in range(2, j + 1)]
        script = f"ring r = 0,(x),dp; matrix M[30][30]; {fill} det(M);"
        (self.folder / "long.lr").write_text(script)
        task = SLURM_SHARES.splitlines()[-1]
        array = f"for SLURM_ARRAY_TASK_ID in 1 2; do {task} > /dev/null; done"
        for code in (SHARES, f"{array}\n{SHARES.splitlines()[-1]}"):
            logged = f"set -e; rm -rf images; exec > out 2> log\n{code}"
            self.assertEqual(self.shell(logged, SLURM_ARRAY_TASK_COUNT="2"), 0)
            self.assertEqual(int((self.folder / "out").read_text()), math.prod(factors))
            last = (self.folder / "log").read_text().splitlines()[-1]
            self.assertRegex(last, r"^checkpoint: 0 images computed, [1-9]")


if __name__ == "__main__":
    unittest.main()
