"""The values of logres that Python has no type for."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

Json = dict[str, Any]


@dataclass(frozen=True)
class Ring:
    """A ring. `description` is its entry in a reply, with the ordering, the relations and the minpoly."""

    description: Json = field(hash=False)
    ambient: "Ring | None" = None
    text: str | None = field(default=None, compare=False)

    @property
    def characteristic(self) -> int:
        return int(self.description["characteristic"])

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(self.description["variables"])

    @property
    def parameters(self) -> tuple[str, ...]:
        return tuple(self.description.get("parameters", ()))

    def __repr__(self) -> str:
        return self.text or f"<ring in {', '.join(self.variables) or 'no variables'}>"


@dataclass(frozen=True, repr=False)
class Expression:
    """A `poly`, `frac`, `form` or `class`, or a `number` that needs its ring. `sympy.sympify` takes it."""

    type: str
    text: str
    ring: Ring
    _node: Json = field(compare=False)

    def __repr__(self) -> str:
        return self.text

    def _sympy_(self) -> Any:
        from ._to_sympy import to_sympy

        return to_sympy(self._node, self.ring)


class Container(list[Any]):
    """A list that goes back to logres as a `vector`, `ideal`, `module`, `matrix` or `intvec`.

    A matrix lists its rows, and a module its generators. `shape` counts those as columns.
    """

    def __init__(
        self,
        type: str,
        entries: Iterable[Any],
        ring: Ring | None = None,
        shape: tuple[int, int] | None = None,
    ) -> None:
        super().__init__(entries)
        self.type = type
        self.ring = ring
        self.shape = shape

    def _sympy_(self) -> Any:
        import sympy

        if self.type != "matrix":
            return [sympy.sympify(entry) for entry in self]
        if not self and self.shape:
            return sympy.zeros(*self.shape)
        return sympy.Matrix([[sympy.sympify(entry) for entry in row] for row in self])


@dataclass(frozen=True, repr=False)
class Proc:
    """A proc, which stays in its session."""

    text: str

    def __repr__(self) -> str:
        return self.text
