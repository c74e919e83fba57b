"""Generators for the invariants of germs and the cycles of D-modules."""

from __future__ import annotations

from random import Random

import inputs
from case import Case, shared


def curves(random: Random) -> Case:
    """Powers of a few tangents make deep expansions and towers of fields likely."""
    def piece() -> str:
        seed = random.choice(["y", "x", "y^2-2*x^2", "y^2-x^3", "x^2+y^2", "x^2-y^3", "y-x^2"])
        return f"(({seed})^{random.randint(1, 2)}+{inputs.polynomial(random, ['x', 'y'], 2, 3, 8)})"
    setup = f"ring r = 0,(x,y),ds; poly f = {'*'.join(piece() for _ in range(random.randint(1, 2)))};"
    question = """if (milnor(f) >= 0) { list H = hnexpansion(f); def here = basering; list found = H;
      if (typeof(H[1]) == "ring") { def R = H[1]; setring R; list found = hne; }
      answer = string(delta(found)) + ", []";
      for (int i = 1; i <= size(found); i++) { answer = answer + "+[[" + string(invariants(found[i])[2]) + "]]"; } }"""
    return shared(setup, question, "has_semigroups(f, ANSWER)")


def alexander_polynomials(random: Random) -> Case:
    """For several branches the peer's zeta function lacks the factor t - 1."""
    setup = curves(random).setup
    question = """if (milnor(f) > 0) { list L = alexanderpolynomial(f); def R = L[1]; setring R;
      answer = string(zeta_monodromy); }"""
    return shared(setup, question, 'has_zeta_function(f, "ANSWER")')


def complete_intersections(random: Random) -> Case:
    names = inputs.variables(3)
    pair = ",".join(inputs.singularity(random, names, 3) + "+" + inputs.polynomial(random, names, 2, 2, 2) for _ in range(2))
    question = 'if (milnor(F) >= 0) { answer = string(milnor(F), ",", tjurina(F)); }'
    return shared(f"ring r = 0,(x,y,z),ds; ideal F = {pair};", question, "[milnor(F[1..2]), tjurina([F[2], F[1]])] == [ANSWER]")


def arnold_classes(random: Random) -> Case:
    """Up to 2, the modality counts the spectral numbers that exceed the least by 1 or more."""
    names = inputs.variables(random.choice([2, 2, 3]))
    f = f"{inputs.polynomial(random, names, 3, 3, 5)}+" + "+".join(f"{name}^{random.randint(3, 9)}" for name in names)
    question = """int m = milnor(f); if (m > 0 and m < 25) { list s = spectrum(f); int inner;
      for (int i = 1; i <= ncols(s[1]); i++) { if (number(s[1][i]) >= number(s[1][1]) + 1) { inner = inner + s[2][i]; } }
      answer = string(inner, ",", corank(f), ",", m); }"""
    return shared(f"ring r = 0,({','.join(names)}),ds; poly f = {f};", question, "has_class(f, ANSWER)")


def extensions(random: Random) -> Case:
    def system() -> str:
        first = random.choice(["Dx", "x", "x*Dx+1", "x*Dx-1/2", "Dx-1", "Dx^2", "x*Dx"])
        return first + "," + random.choice(["Dy", "y", "y*Dy+1", "y*Dy+1/2", "Dy^2-y"])
    first, second = system(), system()
    question = f"""H = DExt(W^1/ideal({first}), W^1/ideal({second}));
      answer = concatenate between(",", apply(3, i -> toString rank H#i)); use W;"""
    return Case("M2", question, "weyl r = 0,(x,y),dp;", f"ext_dimensions(ideal({first}), ideal({second})) == [ANSWER]")


def free_divisors(random: Random) -> Case:
    """By Hilbert and Burch."""
    planes = random.sample(["x", "y", "z", "x-y", "x-z", "y-z", "x+y", "x+z", "x+y+z", "x^2-y*z", "x*y+z^2"], random.randint(3, 7))
    setup = f"ring r = 0,(x,y,z),dp; poly f = ({')*('.join(planes)});"
    question = "ideal J = minbase(jacob(f)); answer = string(size(minbase(syz(J))) == size(J) - 1);"
    return shared(setup, question, "is_free_divisor(f) == ANSWER")


def noetherian_operators(random: Random) -> Case:
    """The peer's operators need not be in echelon form, so this compares their orders."""
    prime = random.choice(["x", "x^2-2", "x^2+x+1"])
    pair = f"({prime})^{random.randint(1, 3)}, (y-{random.randint(0, 2)}*x)^{random.randint(1, 3)}+{random.randint(0, 2)}*({prime})"
    question = f"""R = QQ[x,y]; I = ideal({pair}); answer = concatenate between(",",
      apply(sort apply(noetherianOperators(I, radical I), P -> first degree P_0), toString)); use W;"""
    return Case("M2", question, "ring r = 0,(x,y),dp;", f"orders_of(noetherian_operators(ideal({pair}))[1].operators) == [ANSWER]")


def characteristic_cycles(random: Random) -> Case:
    """Each component as its degree and its multiplicity."""
    f = inputs.polynomial(random, ["x", "y"], random.randint(2, 3), 1, 3)
    power = random.choice(["1", "2", "1/2", "-1"])
    operators = ",".join(f"({f})*D{name}+({power})*(D{name}*({f})-({f})*D{name})" for name in "xy")
    question = f"""I = ideal({operators}); C = charIdeal I; answer = "[]"; if C != 1 then scan(minimalPrimes C, P ->
      answer = answer | "+[[" | toString degree P | "," | toString(degree saturate(C, saturate(C, P)) // degree P) | "]]"); use W;"""
    ours = f"map(proc(part) {{ return [mult(part[1]), part[2]]; }}, characteristic_cycle(ideal({operators})))"
    return Case("M2", question, "weyl r = 0,(x,y),dp;", f"sort({ours}) == sort(ANSWER)")
