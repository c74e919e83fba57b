"""Tests the wheel from the environment that it is installed in, which also has SymPy and jupyter_client."""

import contextlib
import doctest
import io
import os
import random
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

import sympy
from jupyter_client.manager import start_new_kernel

import logres

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 60
x, y, t = sympy.symbols("x y t")


class InSession(unittest.TestCase):
    def setUp(self) -> None:
        self.session = logres.Session()
        self.addCleanup(self.session.close)
        self.eval = self.session.eval
        self.eval("ring r = (0,t),(x,y),ds;")

    def test_plain_values_go_there_and_back(self) -> None:
        values = [0, -(7**9000), Fraction(1, 3**9000), 'a "b"; quit;\n∂', [], {"a": [1, {"b": Fraction(1, 2)}]}]
        for value in values:
            back = self.eval("v;", v=value)
            self.assertTrue(back == value and type(back) is type(value))
        self.assertIsNone(self.eval("n = 1;"))
        self.assertEqual(self.eval("1; 2; n = 3;"), 2)

    def test_arithmetic_agrees_with_sympy(self) -> None:
        draw = random.Random(1).randint

        def polynomial() -> Any:
            terms = (sympy.Rational(draw(1, 9), draw(1, 4)) * t ** draw(0, 1) * x**k * y ** draw(0, 2) for k in (0, 2))
            return sum(terms)

        for _ in range(10):
            f, g = polynomial(), polynomial() / polynomial()
            found = sympy.sympify(self.eval("diff(f, x)*g - 1/(t+1);", f=f, g=g))
            self.assertEqual(sympy.cancel(found - f.diff(x) * g + 1 / (t + 1)), 0)

    def test_values_keep_their_ring_and_type(self) -> None:
        f = self.eval("x^2 + x^3 + y^2;")
        others = self.eval("[module([x, 0], [1, y]), matrix([[x, 1], [0, y]]), ideal(x), t/2];")
        self.assertEqual((f.ring.variables, f.ring.parameters), (("x", "y"), ("t",)))
        self.eval("ring other = 0,(x,y),dp; qring q = x^2 - y;")
        square = self.eval("x^2;")
        with logres.Session() as second:
            self.assertEqual(second.eval("vdim(jacob(f));", f=f), 1)
            self.assertEqual(second.eval("v;", v=others), others)
            self.assertEqual(second.eval("map(typeof, v);", v=others), ["module", "matrix", "ideal", "number"])
            self.assertEqual(second.eval("setring q; g == y;", q=square.ring, g=square), 1)

    def test_sympy_takes_every_kind_of_formula(self) -> None:
        self.eval("ring r = 0,(x,I),dp;")
        i = sympy.Symbol("I")
        left, d, dx, di = sympy.symbols("x Dx dx dI", commutative=False)
        for code, expected in [
            ("I^2", i**2),
            ("Dx*x", left * d + 1),
            ("x*dI*dx", -x * dx * di),
            ("class(2/(x^2*I))", 2 / (x**2 * i)),
            ("matrix([[x, 1/x], [0, 1]])", sympy.Matrix([[x, 1 / x], [0, 1]])),
            ("ideal(x, 2)", [x, 2]),
        ]:
            self.assertEqual(sympy.sympify(self.eval(code)), expected)
        self.assertEqual(self.eval("A[1,2];", A=sympy.Matrix([[1, x], [i, 2]])).text, "x")

    def test_what_has_no_exact_meaning_is_refused(self) -> None:
        operator = sympy.Symbol("x", commutative=False)
        for value in [0.5, x / 2.0, sympy.sin(x), sympy.sqrt(2), x**y, operator, sympy.Poly(x, modulus=5), None]:
            with self.assertRaises(TypeError, msg=value):
                self.eval("v;", v=value)
        with self.assertRaisesRegex(logres.Error, "has no counterpart"):
            self.eval("v;", v=sympy.Symbol("1; quit"))
        self.eval("weyl D = 0,(x),dp;")
        with self.assertRaisesRegex(logres.Error, "derivation"):
            self.eval("v;", v=x * sympy.Symbol("Dx"))

    def test_an_error_keeps_the_names_and_the_output(self) -> None:
        with contextlib.redirect_stdout(io.StringIO()) as output, self.assertRaises(logres.Error) as raised:
            self.eval('kept = 42; print("so far");\n1/0;')
        error = raised.exception
        self.assertEqual((error.message, error.kind, error.line), ("division by zero", "failure", 2))
        self.assertEqual((output.getvalue(), self.eval("kept;")), ("so far\n", 42))
        deep: list[Any] = []
        for _ in range(100):
            deep = [deep]
        self.assertRaises(logres.Error, self.eval, "v;", v=deep)

    def test_ctrl_c_leaves_the_session_usable(self) -> None:
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        self.eval("kept = 42;")
        with self.assertRaises(KeyboardInterrupt):
            threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
            self.eval("1; while (1) {}")
        self.assertEqual(self.eval("kept;"), 42)

    def test_a_session_that_has_ended_says_so(self) -> None:
        self.eval("quit;")
        self.assertRaisesRegex(logres.Error, "has ended", self.eval, "1;")


class Installation(unittest.TestCase):
    def test_options_reach_the_program(self) -> None:
        with logres.Session(time_limit=0.5, certify=True, threads=1) as session:
            self.assertRaisesRegex(logres.Error, "time limit", session.eval, "while (1) {}")
            self.assertEqual(session.eval("6*7"), 42)

    def test_the_program_ends_with_a_client_that_is_killed(self) -> None:
        client = "import logres, os, threading; s = logres.Session(); threading.Timer(0.3, os._exit, [7]).start(); "
        # The run ends only when the program too has closed standard error.
        call = [sys.executable, "-c", client + "s.eval('while (1) {}')"]
        self.assertEqual(subprocess.run(call, capture_output=True, timeout=PATIENCE, check=False).returncode, 7)

    def test_the_manual_is_right(self) -> None:
        for found in (doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False), doctest.testmod(logres)):
            self.assertTrue(found.attempted and not found.failed)

    def test_the_kernel_is_registered(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            os.environ["JUPYTER_DATA_DIR"] = folder
            manager, client = start_new_kernel(kernel_name="logres")
            try:
                self.assertTrue(manager.kernel_spec and manager.kernel_spec.resource_dir.startswith(sys.prefix))
                reply = client.execute("assert(6*7 == 42);", reply=True, timeout=PATIENCE)
                self.assertEqual(reply["content"]["status"], "ok")
            finally:
                client.stop_channels()
                manager.shutdown_kernel(now=True)


if __name__ == "__main__":
    unittest.main()
