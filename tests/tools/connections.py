"""The Jupyter kernel with clients that stall, reconnect or come late. Needs `logres` on PATH."""

import contextlib
import os
import socket
import subprocess
import sys
import tempfile
import time
import unittest
from datetime import UTC, datetime, timedelta
from typing import Any

import zmq
from jupyter_client.manager import KernelManager
from jupyter_client.session import Session

PATIENCE = 60
Message = dict[str, Any]
ZmqSocket = zmq.Socket[bytes]


def setUpModule() -> None:
    folder = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(folder.cleanup)
    os.environ["JUPYTER_DATA_DIR"] = folder.name
    subprocess.run(["logres", "--threads", "1", "jupyter", "install"], check=True)


class Connected(unittest.TestCase):
    def start(self, **settings: str) -> None:
        self.manager = KernelManager(kernel_name="logres", **settings)
        self.manager.start_kernel()
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.session = Session(key=self.manager.session.key)
        self.client = self.manager.client()
        self.client.start_channels()
        self.addCleanup(self.client.stop_channels)
        self.client.wait_for_ready(PATIENCE)

    def dealer(self, **options: int) -> ZmqSocket:
        shell: ZmqSocket = zmq.Context.instance().socket(zmq.DEALER)
        self.addCleanup(shell.close, 0)
        shell.identity = self.session.bsession
        for name, value in options.items():
            setattr(shell, name, value)
        shell.connect(f"tcp://{self.manager.ip}:{self.manager.shell_port}")
        return shell

    def send(self, shell: ZmqSocket, code: str, date: datetime | None = None) -> None:
        message = self.session.msg("execute_request", {"code": code})
        message["header"]["date"] = date or message["header"]["date"]
        self.session.send(shell, message)

    def status(self, shell: ZmqSocket) -> str:
        self.assertTrue(shell.poll(1000 * PATIENCE), "no reply came")
        reply = self.session.recv(shell)[1]
        assert reply is not None
        return str(reply["content"]["status"])

    def published(self, kind: str) -> Message:
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["msg_type"] == kind:
                return dict(message["content"])

    def value(self, code: str) -> str:
        self.client.execute(code)
        return str(self.published("execute_result")["data"]["text/plain"])


class OverTcp(Connected):
    def setUp(self) -> None:
        self.start()

    def test_a_subscriber_that_reads_nothing_is_cut_off_and_the_other_misses_nothing(self) -> None:
        greeting = b"\xff" + bytes(8) + b"\x7f\x03\x00" + b"NULL".ljust(52, b"\0")
        ready = b"\x04\x19\x05READY\x0bSocket-Type\0\0\0\x03SUB"
        # It waits for less than the half minute that a blocked write would take.
        with socket.create_connection((self.manager.ip, self.manager.iopub_port), 20) as stalled:
            stalled.sendall(greeting + ready + b"\x00\x01\x01")
            self.client.execute(
                't = "x"; for (i in 1..20) { t += t; } for (i in 1..40) { print(t); }'
            )
            count = 0
            while count < 40 * (2**20 + 1):
                count += len(self.client.get_iopub_msg(timeout=20)["content"].get("text", ""))
            self.assertEqual(self.value("6*7"), "42")
            self.assertLess(len(stalled.makefile("rb").read()), count)

    def test_a_client_that_reconnects_gets_its_reply(self) -> None:
        first = self.dealer()
        self.send(first, "print(1); while (1) {}")
        self.published("stream")
        first.close(0)
        second = self.dealer()
        joined = second.get_monitor_socket(zmq.EVENT_HANDSHAKE_SUCCEEDED)
        self.addCleanup(joined.close)
        # The event is missed if it came before the monitor.
        joined.poll(2000)
        self.manager.interrupt_kernel()
        self.assertEqual(self.status(second), "error")

    def test_the_heartbeats_of_zmtp_keep_the_connection(self) -> None:
        shell = self.dealer(heartbeat_ivl=50, heartbeat_timeout=1000 * PATIENCE)
        lost = shell.get_monitor_socket(zmq.EVENT_DISCONNECTED)
        self.addCleanup(lost.close)
        self.send(shell, "1;")
        self.assertEqual(self.status(shell), "ok")
        self.assertFalse(lost.poll(500))

    def test_a_frame_beyond_the_bound_ends_its_connection_only(self) -> None:
        greeting = b"\xff" + bytes(8) + b"\x7f\x03\x00" + b"NULL".ljust(52, b"\0")
        for size in (2**26 + 1, 2**45):
            oversized = b"\x02" + size.to_bytes(8, "big")
            address = (self.manager.ip, self.manager.shell_port)
            with socket.create_connection(address, PATIENCE) as connection:
                connection.sendall(greeting + b"\x04\x06\x05READY" + oversized)
                self.assertIn(b"ROUTER", connection.makefile("rb").read())
        self.assertEqual(self.value("6*7"), "42")

    def test_no_malformed_frame_on_any_port_costs_the_session(self) -> None:
        self.assertEqual(self.value("kept = 42; kept"), "42")
        greeting = b"\xff" + bytes(8) + b"\x7f\x03\x00" + b"NULL".ljust(52, b"\0")
        claims = [bytes([flags]) + (2**power).to_bytes(8) for flags in (2, 6) for power in (45, 63)]
        broken = [b"\x04\x00", b"\x04\x07\x05READY\xff", b"\x04\x05\x04PING", 300 * b"\x01\x00"]
        cut = b"\x02" + (2**26).to_bytes(8) + b"only the start"
        for port in self.manager.ports:
            kind = b"\x03SUB" if port == self.manager.iopub_port else b"\x06DEALER"
            body = b"\x05READY\x0bSocket-Type\0\0\0" + kind
            for start in (b"", greeting, greeting + bytes([4, len(body)]) + body):
                for frame in (*claims, *broken, cut):
                    with socket.create_connection((self.manager.ip, port), PATIENCE) as connection:
                        connection.sendall(start + frame)
                        with contextlib.suppress(ConnectionResetError):
                            connection.shutdown(socket.SHUT_WR)
                            connection.makefile("rb").read()
        self.assertEqual(self.value("kept"), "42")

    def test_a_request_with_a_wrong_field_is_refused(self) -> None:
        shell = self.dealer()
        self.session.send(shell, "execute_request", {"code": 1})
        self.assertEqual(self.status(shell), "error")

    def test_run_all_stops_at_a_quick_error_however_late_the_next_cell_comes(self) -> None:
        shell = self.dealer()
        # The clock of the browser need not be that of the kernel.
        for skew in (timedelta(0), timedelta(hours=-1), timedelta(hours=1)):
            start = datetime.now(UTC).replace(microsecond=1000) + skew
            self.send(shell, "kept = 42; 1/0;", start)
            time.sleep(0.02)
            self.send(shell, "kept = 0;", start + timedelta(milliseconds=20))
            self.assertEqual([self.status(shell), self.status(shell)], ["error", "aborted"])
            self.send(shell, "kept = 0;", start + timedelta(milliseconds=40))
            self.assertEqual(self.status(shell), "aborted")
            self.assertEqual(self.value("kept"), "42")

    def test_a_cell_that_is_sent_in_answer_to_an_error_runs(self) -> None:
        shell = self.dealer()
        for code, status in 3 * [("1/0;", "error"), ("1;", "ok")]:
            self.send(shell, code)
            self.assertEqual(self.status(shell), status)


@unittest.skipIf(sys.platform == "win32", "needs the sockets of Unix")
class OverIpc(Connected):
    def test_it_answers_before_and_after_a_restart(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.start(transport="ipc", ip=f"{folder.name}/kernel")
        self.assertEqual(self.value("kept = 6*7; kept"), "42")
        # A kernel that is killed leaves its sockets behind.
        self.manager.cleanup_ipc_files = lambda: None  # type: ignore[method-assign]
        self.manager.restart_kernel(now=True)
        self.client.wait_for_ready(PATIENCE)
        self.assertEqual(self.value("defined(kept)"), "0")


if __name__ == "__main__":
    unittest.main()
