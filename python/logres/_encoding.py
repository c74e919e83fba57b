"""From a Python value to the data of a request. Nothing becomes code."""

import numbers
import sys
from collections.abc import Mapping
from typing import Any

from ._numbers import show_integer, show_rational
from ._values import Container, Expression, Json, Ring


def encode(value: Any) -> Json:
    encoder = _Encoder()
    return {"value": encoder.node(value), "rings": encoder.rings}


def _attribute(value: Any, name: str) -> int:
    """In Sage, `numerator` and `denominator` are methods."""
    part = getattr(value, name)
    return int(part() if callable(part) else part)


class _Encoder:
    def __init__(self) -> None:
        self.rings: list[Json] = []
        self.places: dict[Ring, int] = {}

    def place(self, ring: Ring) -> int:
        if ring not in self.places:
            description = dict(ring.description)
            if ring.ambient:
                description["quotient"] = {**description["quotient"], "ambient": self.place(ring.ambient)}
            self.places[ring] = len(self.rings)
            self.rings.append(description)
        return self.places[ring]

    def node(self, value: Any) -> Json:
        if isinstance(value, numbers.Integral):
            return {"type": "int", "text": show_integer(int(value))}
        if isinstance(value, numbers.Rational):
            text = show_rational(_attribute(value, "numerator"), _attribute(value, "denominator"))
            return {"type": "number", "text": text}
        if isinstance(value, str):
            return {"type": "string", "text": value}
        if isinstance(value, Ring):
            return {"type": "ring", "ring": self.place(value)}
        if isinstance(value, Expression):
            if value.type in ("form", "class"):
                raise TypeError(f"a {value.type} cannot be sent; keep it under a name in the session")
            return {**value._node, "ring": self.place(value.ring)}
        if isinstance(value, Container):
            ring = self.place(value.ring) if value.ring else None
            return {**self.sequence(value.type, value), "ring": ring, "shape": value.shape}
        if isinstance(value, list | tuple | range):
            return self.sequence("list", value)
        if isinstance(value, Mapping):
            if not all(isinstance(key, str) for key in value):
                raise TypeError("the keys of a record are strings")
            return {**self.sequence("record", value.values()), "keys": list(value)}
        return self.symbolic(value)

    def sequence(self, kind: str, entries: Any) -> Json:
        return {"type": kind, "entries": [self.node(entry) for entry in entries]}

    def symbolic(self, value: Any) -> Json:
        if isinstance(value, float | complex):
            raise TypeError(f"{value} is not exact; give an int or a Fraction")
        if hasattr(value, "_sympy_"):
            value = value._sympy_()
        sympy = sys.modules.get("sympy")
        if sympy and isinstance(value, sympy.MatrixBase):
            return {**self.sequence("matrix", value.tolist()), "shape": value.shape}
        if not sympy or not isinstance(value, sympy.Expr | sympy.Poly):
            raise TypeError(f"logres has no value for the type {type(value).__name__}")
        from ._from_sympy import from_sympy

        return from_sympy(value)
