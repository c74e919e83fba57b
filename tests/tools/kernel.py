"""Drives the Jupyter kernel with the real clients, on loopback. Needs `logres` on PATH."""

import json
import os
import socket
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

    def test_a_frame_beyond_the_bound_ends_its_connection_only(self) -> None:
        greeting = b"\xff" + bytes(8) + b"\x7f\x03\x00" + b"NULL".ljust(52, b"\0")
        oversized = b"\x02" + (2**26 + 1).to_bytes(8, "big")
        address = (self.manager.ip, self.manager.shell_port)
        with socket.create_connection(address, PATIENCE) as connection:
            connection.sendall(greeting + b"\x04\x06\x05READY" + oversized)
            self.assertIn(b"ROUTER", connection.makefile("rb").read())
        self.assertEqual(self.value("6*7"), "42")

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
    def test_the_example_gives_the_outputs_that_it_is_shipped_with(self) -> None:
        path = ROOT / "examples/notebook.ipynb"
        command = [sys.executable, "-m", "nbconvert", "--to", "notebook", "--execute", "--stdout"]
        executed = subprocess.check_output([*command, str(path)], timeout=3 * PATIENCE)

        def outputs(notebook: bytes) -> list[Message]:
            cells = json.loads(notebook)["cells"]
            return [output for cell in cells for output in cell.get("outputs", [])]

        self.assertEqual(outputs(executed), outputs(path.read_bytes()))
        kinds = {kind for output in outputs(executed) for kind in output.get("data", {})}
        self.assertEqual(kinds, {"text/plain", "text/latex", "image/svg+xml"})


if __name__ == "__main__":
    unittest.main()
