"""A running logres, whose names last from one call to the next."""

import os
import threading
import weakref
from typing import Any, Self

from ._binary import find_binary
from ._channel import Channel
from ._decoding import decode
from ._encoding import encode
from ._values import Json


class Error(Exception):
    """A statement failed. `kind` is "failure", "syntax", "limit", "interrupted", "request" or "ended"."""

    def __init__(self, message: str, kind: str = "ended", line: int = 0, report: str | None = None) -> None:
        super().__init__(message, kind, line, report)
        self.message = message
        self.kind = kind
        self.line = line
        self.report = report or message

    def __str__(self) -> str:
        return self.report.removeprefix("error: ")


class Session:
    """Starts logres with these options of its command line. The time limit holds for each `eval`."""

    def __init__(
        self,
        *,
        certify: bool = False,
        threads: int | None = None,
        time_limit: float | None = None,
        memory_limit: int | str | None = None,
        binary: str | os.PathLike[str] | None = None,
    ) -> None:
        limits = {"threads": threads, "time-limit": time_limit, "memory-limit": memory_limit}
        options = [f"--{name}={value}" for name, value in limits.items() if value is not None]
        program = find_binary() if binary is None else os.fspath(binary)
        self._channel = Channel([program, "--session", *options, *(["--certify"] if certify else [])])
        self._close = weakref.finalize(self, self._channel.close)
        self._turn = threading.Lock()
        self._requests = 0
        self._owner = os.getpid()
        # A wrong option should fail here, and not at the first computation.
        self.eval("")

    def eval(self, code: str, /, **names: Any) -> Any:
        """Binds the names, runs the statements, and gives the last value that they show, or None.

        What they print goes to `sys.stdout`. After an `Error` or Ctrl-C, every name keeps its last value.
        """
        if os.getpid() != self._owner:
            raise Error("a session belongs to the process that started it; start one in each worker")
        bind = {name: encode(value) for name, value in names.items()}
        with self._turn:
            reply = self._ask({"code": code, "bind": bind})
        last = None
        for event in reply["events"]:
            if "output" in event:
                print(event["output"])
            else:
                last = event
        if error := reply.get("error"):
            raise Error(error["message"], error["kind"], error["line"], error["report"])
        return None if last is None else decode(last)

    def _ask(self, request: Json) -> Json:
        self._requests += 1
        try:
            self._channel.send({"id": self._requests, **request})
            while (reply := self._channel.receive()) is not None:
                # Any other belongs to a call that was interrupted. A line that could not be read has no id.
                if reply["id"] in (self._requests, None):
                    return reply
        except BaseException:
            self.interrupt()
            raise
        raise Error(f"the session has ended, with the status {self._channel.process.wait()}")

    def interrupt(self) -> None:
        """Stops the `eval` that another thread waits for, which then raises `Error`."""
        self._channel.send({"interrupt": True})

    def close(self) -> None:
        self._close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
