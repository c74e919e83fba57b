"""Runs the shell blocks of docs/sweeps.md as they stand. Needs `logres`, `parallel` and `jq` on PATH."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs/sweeps.md").read_text()
PARALLEL, TABLE, SLURM = re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL)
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


if __name__ == "__main__":
    unittest.main()
