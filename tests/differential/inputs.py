"""Small random rings, polynomials and operators, as text that logres and the peers all read."""

from __future__ import annotations

from random import Random

Names = list[str]

# A declaration, what follows the ring, and the name of a parameter.
FIELDS = [
    ("0", "", ""), ("0", "", ""), ("0", "", ""), ("32003", "", ""), ("7", "", ""), ("2", "", ""),
    ("(0,t)", "", "t"), ("(0,a)", "minpoly = a^2+1;", "a"), ("(5,t)", "", "t"),
]


def variables(count: int) -> Names:
    return ["x", "y", "z", "w"][:count]


def monomial(random: Random, names: Names, degree: int) -> str:
    factors = [random.choice(names) for _ in range(degree)]
    return "*".join(f"{name}^{factors.count(name)}" for name in names if name in factors) or "1"


def polynomial(random: Random, names: Names, terms: int, low: int, high: int, parameter: str = "") -> str:
    """With at most this many terms, of degrees from `low` to `high`."""
    def term() -> str:
        coefficient = str(random.choice([-3, -2, -1, -1, 1, 1, 1, 2, 3, 5]))
        if parameter and random.random() < 0.25:
            coefficient += f"+{parameter}"
        return f"({coefficient})*{monomial(random, names, random.randint(low, high))}"
    return "+".join(term() for _ in range(terms))


def polynomials(random: Random, names: Names, count: int, low: int, high: int, parameter: str = "") -> str:
    return ",".join(polynomial(random, names, random.randint(2, 3), low, high, parameter) for _ in range(count))


def sparse(random: Random, names: Names, terms: int, highest: int) -> str:
    """With a constant term, and each exponent up to `highest`."""
    return "+".join([*("*".join(f"{name}^{random.randint(0, highest)}" for name in names) for _ in range(terms)), "1"])


def ordering(random: Random, family: str, count: int) -> str:
    weights = ",".join(str(random.randint(1, 3)) for _ in range(count))
    return random.choice({
        "global": ["dp", "Dp", "lp", f"wp({weights})", f"Wp({weights})", f"(dp(1),Dp({count - 1}))", f"(a({weights}),lp)"],
        "local": ["ds", "Ds", "ls", f"ws({weights})", f"Ws({weights})", f"(ds(1),Ds({count - 1}))"],
        "mixed": [f"(dp(1),ds({count - 1}))", f"(ds(1),dp({count - 1}))", f"(ls({count - 1}),lp(1))"],
    }[family])


def ring(random: Random, names: Names, order: str) -> tuple[str, str]:
    """A declaration over a random field, and its parameter."""
    field, minpoly, parameter = random.choice(FIELDS)
    return f"ring r = {field},({','.join(names)}),{order}; {minpoly}", parameter


def singularity(random: Random, names: Names, highest: int) -> str:
    """Mostly isolated, and often neither quasihomogeneous nor Newton non-degenerate."""
    powers = "+".join(f"{name}^{random.randint(3, highest)}" for name in names)
    if random.random() < 0.3:
        return f"({polynomial(random, names, 2, 1, 3)})^2+{powers}"
    return f"{powers}+{polynomial(random, names, random.randint(1, 2), 3, highest)}"


def hypersurface(random: Random, names: Names) -> str:
    """Often reducible or not reduced, and with singularities that are not isolated."""
    if random.random() < 0.4:
        return polynomial(random, names, random.randint(2, 3), 2, 4)
    factors = [polynomial(random, names, random.randint(1, 2), random.randint(0, 1), 2) for _ in range(2)]
    return f"{random.choice(names)}^{random.choice([0, 0, 1, 2])}*({factors[0]})*({factors[1]})"
