"""One input, as a question for a peer and a test for logres."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Case:
    peer: str
    question: str  # leaves the peer's answer, in the syntax of logres, in the string `answer`
    setup: str
    test: str  # an expression that is 1 if logres agrees with ANSWER


def shared(setup: str, answer: str, test: str) -> Case:
    """Singular and logres read the same set-up."""
    return Case("Singular", f"{setup} {answer}", setup, test)
