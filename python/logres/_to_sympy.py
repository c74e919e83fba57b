"""A SymPy expression built from terms. No text is parsed, so a name such as `I` or `lambda` is just a symbol."""

from typing import Any

import sympy

from ._numbers import parse_rational
from ._values import Json, Ring


def to_sympy(node: Json, ring: Ring) -> Any:
    if node["type"] == "class":
        return sympy.Add(*(to_sympy(term, ring) for term in node["entries"]))
    if node["type"] == "form":
        differentials = [sympy.Symbol(f"d{name}", commutative=False) for name in ring.variables]
        terms = zip(node["entries"], node["differentials"], strict=True)
        return sympy.Add(
            *(sympy.Mul(to_sympy(factor, ring), *(differentials[at] for at in places)) for factor, places in terms)
        )
    parameters = list(enumerate(map(sympy.Symbol, ring.parameters)))
    return _quotient(node, _variables(node, ring), parameters)


def _variables(node: Json, ring: Ring) -> list[tuple[int, Any]]:
    """Each symbol with its place, in the order of a term. If a derivation occurs, related ones do not commute."""
    relations = ring.description.get("relations", [])
    operators = {relation["operator"] for relation in relations}
    related = set()
    if any(exponents[at] for _, exponents in node["numerator"] for at in operators):
        related = operators | {relation["variable"] for relation in relations}
    places = sorted(range(len(ring.variables)), key=lambda at: at in operators)
    return [(at, sympy.Symbol(ring.variables[at], commutative=at not in related)) for at in places]


def _quotient(node: Json, variables: list[tuple[int, Any]], parameters: list[tuple[int, Any]]) -> Any:
    def coefficient(value: str | Json) -> Any:
        if not isinstance(value, str):
            return _quotient(value, parameters, [])
        return sympy.Rational(*parse_rational(value).as_integer_ratio())

    def term(factor: str | Json, exponents: list[int]) -> Any:
        powers = (symbol ** exponents[at] for at, symbol in variables if exponents[at])
        return sympy.Mul(coefficient(factor), *powers)

    above = sympy.Add(*(term(*own) for own in node["numerator"]))
    if "denominator" not in node:
        return above
    return above / sympy.Add(*(term(*own) for own in node["denominator"]))
