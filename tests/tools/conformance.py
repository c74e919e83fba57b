"""Holds the kernel to Jupyter's own suite, `jupyter_kernel_test`. Needs `logres` on PATH."""

# The suite takes its samples as lists in class attributes.
# ruff: noqa: RUF012

import os
import subprocess
import tempfile
import unittest

import jupyter_kernel_test  # type: ignore[import-untyped]


def setUpModule() -> None:
    folder = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(folder.cleanup)
    os.environ["JUPYTER_DATA_DIR"] = folder.name
    subprocess.run(["logres", "--threads", "1", "jupyter", "install"], check=True)


class Conformance(jupyter_kernel_test.KernelTests):  # type: ignore[misc]
    """The language has no pager and cannot clear its output, so those two tests are skipped."""

    kernel_name = "logres"
    language_name = "logres"
    file_extension = ".lr"
    code_hello_world = 'print("hello, world");'
    code_stderr = 'LIB "sing.lib"; for (int i = 1; i <= 3; i++) { if (i == 2) { i++; continue; } }'
    completion_samples = [{"text": "bernstein_op", "matches": ["bernstein_operator"]}]
    complete_code_samples = ["1 + 1;", "1 + 1", "proc f(n) { return n; }", ""]
    incomplete_code_samples = ["proc f(n) {", "ideal(1,", "1 +"]
    invalid_code_samples = ["1 + ;", "ideal(1]);", "}"]
    code_generate_error = "1/0;"
    code_execute_result = [
        {"code": "6*7;", "result": "42"},
        {"code": "1/2 + 1/3;", "mime": "text/latex", "result": r"$\displaystyle \frac{5}{6}$"},
    ]
    code_display_data = [{"code": "plot([[1/2, 1]]);", "mime": "image/svg+xml"}]
    code_history_pattern = "6?7*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "milnor"


if __name__ == "__main__":
    unittest.main()
