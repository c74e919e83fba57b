"""From a value in a reply to a Python value."""

from dataclasses import replace
from typing import Any

from ._numbers import parse_integer, parse_rational
from ._values import Container, Expression, Json, Proc, Ring


def decode(event: Json) -> Any:
    rings: list[Ring] = []
    for description in event["rings"]:
        # The place of the ambient ring means nothing outside this reply.
        quotient = description.get("quotient")
        rings.append(Ring(description, rings[quotient.pop("ambient")] if quotient else None))
    return _value(event["value"], rings)


def _value(node: Json, rings: list[Ring]) -> Any:
    kind = node["type"]
    ring = rings[node["ring"]] if "ring" in node else None
    if "text" in node:
        return _scalar(node, ring)
    entries = [_value(entry, rings) for entry in node["entries"]]
    if "keys" in node:
        return dict(zip(node["keys"], entries, strict=True))
    if kind == "list":
        return entries
    return Container(kind, entries, ring, tuple(node["shape"]) if "shape" in node else None)


def _scalar(node: Json, ring: Ring | None) -> Any:
    kind, text = node["type"], node["text"]
    if ring is not None:
        return replace(ring, text=text) if kind == "ring" else Expression(kind, text, ring, node)
    if kind == "int":
        return parse_integer(text)
    if kind == "number":
        return parse_rational(text)
    return text if kind == "string" else Proc(text)
