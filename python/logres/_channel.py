"""The pipes to `logres --session`.

Threads do the reading and writing, so that a KeyboardInterrupt never leaves half a line.
"""

import contextlib
import json
import queue
import subprocess
import threading
from collections.abc import Sequence

from ._values import Json

PATIENCE_AT_CLOSE = 5


class Channel:
    def __init__(self, call: Sequence[str]) -> None:
        # In a group of its own it does not get the terminal's Ctrl-C, which could reach the next request.
        self.process = subprocess.Popen(call, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)
        self._outgoing: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._incoming: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        for work in (self._write_all, self._read_all):
            threading.Thread(target=work, daemon=True).start()

    def send(self, message: Json) -> None:
        self._outgoing.put(json.dumps(message, ensure_ascii=False).encode() + b"\n")

    def receive(self) -> Json | None:
        """None once the program has ended."""
        line = self._incoming.get()
        if line is None or not line.endswith(b"\n"):
            self._incoming.put(None)
            return None
        return dict(json.loads(line))

    def close(self) -> None:
        self.send({"interrupt": True})
        self._outgoing.put(None)
        try:
            self.process.wait(PATIENCE_AT_CLOSE)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()

    def _write_all(self) -> None:
        assert self.process.stdin
        # That the program has ended is for the reader to tell.
        with contextlib.suppress(OSError), self.process.stdin as pipe:
            while (line := self._outgoing.get()) is not None:
                pipe.write(line)
                pipe.flush()

    def _read_all(self) -> None:
        assert self.process.stdout
        with self.process.stdout as pipe:
            for line in pipe:
                self._incoming.put(line)
        self._incoming.put(None)
