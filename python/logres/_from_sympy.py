"""A SymPy expression as terms in the names of the current ring."""

from typing import Any

import sympy

from ._numbers import show_rational
from ._values import Json


def from_sympy(value: Any) -> Json:
    if isinstance(value, sympy.Poly):
        if value.domain.characteristic():
            raise TypeError(f"{value} has a modulus; give its .as_expr() to a ring of that characteristic")
        value = value.as_expr()
    if not value.is_commutative:
        raise TypeError(f"{value} does not commute; write an operator in the language of logres")
    if value.has(sympy.Float):
        raise TypeError(f"{value} is not exact; use sympy.Rational")
    symbols = sorted(value.free_symbols, key=str)
    names = [str(symbol.name) for symbol in symbols]
    if len(set(names)) < len(names):
        raise TypeError(f"{value} has two different symbols of one name")
    above, below = value.as_numer_denom()
    return {
        "type": "frac",
        "symbols": names,
        "numerator": _terms(above, symbols),
        "denominator": _terms(below, symbols),
    }


def _terms(polynomial: Any, symbols: list[Any]) -> list[tuple[str, list[int]]]:
    try:
        # The sparse ring neither expands the expression nor fills in zeros.
        terms = sympy.ring(symbols, sympy.QQ)[0](polynomial).terms()
    except (ValueError, NotImplementedError, sympy.polys.polyerrors.BasePolynomialError) as cause:
        raise TypeError(f"{polynomial} is no polynomial with rational coefficients") from cause
    return [
        (show_rational(int(factor.numerator), int(factor.denominator)), list(exponents)) for exponents, factor in terms
    ]
