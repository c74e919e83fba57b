"""Drives the Jupyter kernel with the real clients, on loopback. Needs `logres` on PATH."""

import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from jupyter_client.manager import start_new_kernel
from jupyter_client.provisioning.local_provisioner import LocalProvisioner
from jupyter_client.session import Session

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 60
Message = dict[str, Any]


def setUpModule() -> None:
    folder = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(folder.cleanup)
    os.environ["JUPYTER_DATA_DIR"] = folder.name
    options = ["--threads", "1", "--memory-limit", "50M"]
    subprocess.run(["logres", *options, "jupyter", "install"], check=True)


class Kernel(unittest.TestCase):
    def setUp(self) -> None:
        self.manager, self.client = start_new_kernel(kernel_name="logres")
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.addCleanup(self.client.stop_channels)
        provisioner = self.manager.provisioner
        assert isinstance(provisioner, LocalProvisioner) and provisioner.process
        self.process = provisioner.process

    def reply(self, request: str) -> Message:
        while True:
            message = self.client.get_shell_msg(timeout=PATIENCE)
            if message["parent_header"]["msg_id"] == request:
                return dict(message["content"])

    def outputs(self, request: str, until: str = "idle") -> list[Message]:
        """The contents published for a request, until it is done or a message of this type comes."""
        contents: list[Message] = []
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") != request:
                continue
            kind = message["content"].get("execution_state", message["msg_type"])
            if kind == until:
                return contents
            if kind not in ("busy", "execute_input"):
                contents.append(message["content"])

    def run_cell(self, code: str) -> list[Message]:
        return self.outputs(self.client.execute(code))

    def value(self, code: str) -> str:
        return str(self.run_cell(code)[-1]["data"]["text/plain"])

    def test_results_are_typeset_in_order_with_printed_text(self) -> None:
        code = 'ring r = 0,(x,y),dp; print(1); print(2); bfunction(x*y); "$x$"; 10^20000'
        printed, typeset, text, long = self.run_cell(code)
        self.assertEqual(printed["text"], "1\n2\n")
        latex = r"$\displaystyle \left(s + 1\right)^{2}$"
        self.assertEqual(typeset["data"], {"text/plain": "(s+1)^2", "text/latex": latex})
        self.assertEqual(text["data"], {"text/plain": "$x$"})
        self.assertEqual(long["data"], {"text/plain": "1" + "0" * 20000})

    def typeset(self, code: str) -> str:
        return str(self.run_cell(code)[-1]["data"]["text/latex"])

    def test_what_is_too_wide_is_broken_into_rows_and_loses_nothing(self) -> None:
        def symbols(latex: str) -> str:
            layout = (
                r"\\\\(\[2pt])?|\\(begin{array}{\w+}|end{array}|quad {}( \\cdot)?|displaystyle)"
            )
            return re.sub(r"\\ |[\s&$]", "", re.sub(layout, "", latex))

        self.run_cell("ring r = 0,(x,y),ds; f = x^5 + x^2*y^2 + y^5;")
        for code, rows in [
            ("jacob(f)", 1),
            ("annfs(f)", 8),
            ("log_fields(f)", 10),
            ("{short: f, long: (1 - x + y)^6, numbers: 1..60}", 6),
            ("good_basis(brieskorn_lattice(f))", 14),
            ("bfunction(x^5 + y^6)", 2),
        ]:
            with self.subTest(code):
                latex = self.typeset(code)
                self.assertGreaterEqual(latex.count(r"\\[2pt]") + 1, rows)
                self.assertEqual(r"\\[2pt]" in latex, rows > 1)
                self.assertEqual(symbols(latex), symbols(self.value("latex(_)")))
        self.assertEqual(len(self.value("annfs(f)").splitlines()), 7 + 2)

    def test_a_long_name_stands_apart_in_a_cell_and_latex_is_as_it_was(self) -> None:
        latex = self.typeset("ring r = 0,(eps,m_1),dp; eps*m_1")
        self.assertEqual(latex, r"$\displaystyle \mathit{eps}\; m_{1}$")
        self.assertEqual(self.value("latex(_)"), r"\mathit{eps} m_{1}")
        spaced = r"\left\langle 2\; \mathit{eps}^{2}\; m_{1} + \mathit{eps}, 2 m_{1}\right\rangle"
        self.assertIn(spaced, self.typeset("ideal(2*eps^2*m_1 + eps, 2*m_1)"))

    def test_a_vector_with_a_broken_entry_is_a_transposed_row(self) -> None:
        self.run_cell("ring r = 0,(x,y),dp; f = (x + y)^6;")
        self.assertNotIn(r"\top", self.typeset("vector([f, f, f])"))
        latex = self.typeset("vector([f^3, f])")
        self.assertEqual((latex.count(","), latex[-8:]), (1, r"^{\top}$"))

    def test_user_expressions_are_answered_one_by_one_and_show_nothing(self) -> None:
        asked = {"good": "loud(kept)", "bad": "1/0", "no expression": "kept = 0;"}
        code = "kept = 6; proc loud(n) { print(n); return 7*n; }"
        request = self.client.execute(code, user_expressions=asked)
        answers = self.reply(request)["user_expressions"]
        self.assertEqual(answers["good"]["data"], {"text/plain": "42"})
        self.assertEqual(answers["bad"]["evalue"], "division by zero")
        self.assertEqual([answers[name]["status"] for name in asked], ["ok", "error", "error"])
        self.assertEqual(self.outputs(request), [])
        self.assertEqual(self.value("kept"), "6")

    def test_the_history_has_the_stored_cells_with_their_results(self) -> None:
        for code in ("6*7", "n = 1;", "6*7"):
            self.run_cell(code)
        self.client.execute("8*9", store_history=False)

        def history(kind: str, **query: Any) -> Any:
            return self.reply(self.client.history(hist_access_type=kind, **query))["history"]

        last = [[1, 2, ["n = 1;", None]], [1, 3, ["6*7", "42"]]]
        self.assertEqual(history("tail", n=2, output=True), last)
        self.assertEqual(history("range", start=2), [[1, 2, "n = 1;"], [1, 3, "6*7"]])
        self.assertEqual(history("range", session=-1), [])
        self.assertEqual(history("search", pattern="?*7", unique=True), [[1, 3, "6*7"]])
        self.assertEqual(history("search", pattern="n"), [])

    def test_a_comm_with_an_unknown_target_is_closed(self) -> None:
        opening = self.client.session.msg("comm_open", {"comm_id": "c", "target_name": "t"})
        self.client.shell_channel.send(opening)
        self.assertEqual(self.outputs(opening["msg_id"]), [{"comm_id": "c", "data": {}}])

    def test_a_plot_comes_in_line_and_its_title_stays_text(self) -> None:
        title = "</text><b>&amp; ]]>"
        (plot,) = self.run_cell(f'ring r = 0,(x,y),ds; plot(x^2 + y^3, title = "{title}\x01");')
        picture = ElementTree.fromstring(plot["data"]["image/svg+xml"])
        self.assertEqual(picture.findtext("{*}title"), title + " ")

    def test_completion_counts_characters_and_inspection_gives_help(self) -> None:
        self.run_cell("germ = {modality: 1};")
        reply = self.reply(self.client.complete('"特異点"; germ.mo + 1', 14))
        found = (reply["matches"], reply["cursor_start"], reply["cursor_end"])
        self.assertEqual(found, (["modality"], 12, 14))
        for cursor in (3, 8):
            reply = self.reply(self.client.inspect("tjurina(f)", cursor))
            self.assertIn("Tjurina number", reply["data"]["text/plain"])
        self.assertFalse(self.reply(self.client.inspect("zzz", 1))["found"])
        self.assertEqual(self.reply(self.client.is_complete("if (1) {"))["status"], "incomplete")

    def test_an_error_keeps_the_bindings(self) -> None:
        (error,) = self.run_cell("kept = 42; 1/0; kept = 0;")
        self.assertEqual(error["evalue"], "division by zero")
        self.assertEqual(self.value("kept"), "42")

    def test_printing_beyond_the_memory_limit_leaves_the_kernel_alive(self) -> None:
        self.run_cell('kept = 42; text = "\\n"; for (i in 1..24) { text += text; }')
        self.run_cell("print(text);")
        self.assertEqual(self.value("kept"), "42")

    def test_an_interrupt_ends_the_cell_and_those_queued(self) -> None:
        running = self.client.execute("kept = 42; for (i in 1..2) { print(i); } while (1) {}")
        queued = self.client.execute("kept = 0;")
        self.outputs(running, until="stream")
        self.manager.interrupt_kernel()
        self.assertEqual(self.reply(running)["ename"], "Interrupted")
        self.assertEqual(self.reply(queued)["status"], "aborted")
        self.assertEqual(self.value("kept"), "42")

    def test_only_a_fresh_message_with_the_right_signature_runs(self) -> None:
        self.run_cell("runs = 0;")
        shell, own = self.client.shell_channel.socket, self.client.session
        assert shell is not None
        for session in (Session(key=b"another key"), Session(key=b""), own):
            frames = session.serialize(session.msg("execute_request", {"code": "runs++;"}))
            shell.send_multipart(frames)
            shell.send_multipart(frames)
        shell.send_multipart([b"<IDS|MSG>", b"00"])
        self.assertEqual(self.value("runs"), "1")

    @unittest.skipUnless(sys.platform == "linux", "reads the socket table of Linux")
    def test_it_listens_where_the_connection_file_says(self) -> None:
        process = Path(f"/proc/{self.process.pid}")
        sockets = {os.readlink(link) for link in (process / "fd").iterdir()}
        tables = "".join(table.read_text() for table in process.glob("net/tcp*"))
        rows = [line.split() for line in tables.splitlines()]
        listening = {row[1] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in sockets}
        self.assertEqual(listening, {f"0100007F:{port:04X}" for port in self.manager.ports})

    def test_the_heart_beats_and_a_shutdown_ends_the_process(self) -> None:
        heart = self.manager.connect_hb()
        self.addCleanup(heart.close)
        heart.send(b"ping")
        self.assertTrue(heart.poll(1000 * PATIENCE))
        self.assertEqual(heart.recv(), b"ping")
        self.outputs(self.client.execute("print(1); while (1) {}"), until="stream")
        self.client.shutdown()
        self.assertEqual(self.client.get_control_msg(timeout=PATIENCE)["content"]["status"], "ok")
        self.assertEqual(self.process.wait(PATIENCE), 0)


class Notebook(unittest.TestCase):
    def test_the_examples_give_the_outputs_that_they_are_shipped_with(self) -> None:
        self.check("notebook.ipynb", {"text/plain", "text/latex", "image/svg+xml"})
        self.check("sunrise.ipynb", {"text/plain", "text/latex"})

    def check(self, name: str, expected_kinds: set[str]) -> None:
        path = ROOT / "examples" / name
        command = [sys.executable, "-m", "nbconvert", "--to", "notebook", "--execute", "--stdout"]
        executed = subprocess.check_output([*command, str(path)], timeout=3 * PATIENCE)

        def outputs(notebook: bytes) -> list[Message]:
            cells = json.loads(notebook)["cells"]
            return [output for cell in cells for output in cell.get("outputs", [])]

        self.assertEqual(outputs(executed), outputs(path.read_bytes()))
        kinds = {kind for output in outputs(executed) for kind in output.get("data", {})}
        self.assertEqual(kinds, expected_kinds)


if __name__ == "__main__":
    unittest.main()
