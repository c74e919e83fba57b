"""Integers and rationals as text. `int` and `str` refuse more than 4,300 digits, and `Decimal` does not."""

from decimal import Decimal
from fractions import Fraction


def parse_integer(text: str) -> int:
    return int(Decimal(text))


def parse_rational(text: str) -> Fraction:
    above, _, below = text.partition("/")
    return Fraction(parse_integer(above), parse_integer(below or "1"))


def show_integer(value: int) -> str:
    return f"{Decimal(value):f}"


def show_rational(above: int, below: int) -> str:
    return f"{show_integer(above)}/{show_integer(below)}"
