"""Times one system on one problem."""

from __future__ import annotations

import json
import os
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from answers import matches, parse_tree

sys.set_int_max_str_digits(0)

BENCH = Path(__file__).resolve().parent
SHORTEST = 0.01  # seconds; below this a difference is noise
SETUP = tomllib.loads((BENCH / "jobs.toml").read_text())

Table = dict[str, Any]
Clock = Callable[[], float]


def cpu_of_children() -> float:
    """A clock that other work on the machine disturbs less than it does the wall clock."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def fill(template: str, problem: Table) -> str:
    for key, value in problem.items():
        template = template.replace(f"<{key}>", str(value))
    return template


def timed(command: list[str], source: str, seconds: float, clock: Clock) -> tuple[float, str | None]:
    """Time and output of the command on this source; no output if time ran out."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem.lr")
        path.write_text(source + "\n")
        start = clock()
        process = subprocess.Popen(
            [word.replace("<file>", str(path)) for word in command], cwd=folder, start_new_session=True,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace",
        )
        try:
            output = process.communicate(timeout=seconds)[0]
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
            return seconds, None
        return clock() - start, output


def time_peer(
    system: Table, peer: Table, problem: Table, seconds: float, clock: Clock = time.monotonic,
) -> tuple[float | None, str | None]:
    """Net seconds, None if the peer failed; and the answer it printed after `@`, if any."""
    load, end = peer.get("load", ""), system["end"]
    command = [fill(word, problem) for word in system["command"]]
    start_up = timed(command, f"{load}\n{end}", seconds, clock)[0] if end else 0
    source = fill(f"{load}\n{peer['code']}\n{end}".lstrip(), problem)
    spent, output = timed(command, source, seconds + start_up, clock)
    if output is None:
        return seconds, None
    if system["done"] not in output or any(sign in output for sign in system["errors"]):
        return None, None
    answers = [line[1:].strip() for line in output.splitlines() if line.startswith("@")]
    return max(spent - start_up, SHORTEST), answers[-1] if answers else None


def time_logres(
    binary: str, job: Table, problem: Table, seconds: float, threads: int = 1, clock: Clock = time.monotonic,
    certify: bool = False,
) -> float | str:
    """Seconds, or why there is no figure."""
    command = [str(Path(binary).resolve()), "--json", "--threads", str(threads), *["--certify"] * certify, "<file>"]
    spent, output = timed(command, fill(job["logres"], problem), seconds, clock)
    if output is None:
        return "out of time"
    events = [json.loads(line) for line in output.splitlines() if line.startswith('{"')]
    if not events or "value" not in events[-1]:
        return "failed"
    right = "answer" not in problem or matches(job.get("mode", "="), parse_tree(problem["answer"]), events[-1]["value"])
    return max(spent, SHORTEST) if right else "WRONG ANSWER"


def installed_peers(job: Table) -> list[tuple[str, Table, Table]]:
    """The name, system and code of each."""
    peers = [(name, SETUP["system"][peer["system"]], peer) for name, peer in job["peer"].items()]
    return [entry for entry in peers if shutil.which(entry[1]["command"][0])]
