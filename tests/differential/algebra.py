"""Generators for everyday algebra: decompositions in any dimension, resolutions, toric ideals, long polynomials."""

from __future__ import annotations

from random import Random

import inputs
from case import Case, shared


def components(random: Random) -> Case:
    """Products and powers make several components likely, and some embedded."""
    names = inputs.variables(random.randint(3, 4))
    ring, parameter = inputs.ring(random, names, random.choice(["dp", "dp", "lp"]))

    def factor() -> str:
        text = inputs.polynomial(random, names, random.randint(1, 3), random.randint(0, 1), 2, parameter)
        return f"({text})^{random.choice([1, 1, 1, 2])}"
    generators = ",".join("*".join(factor() for _ in range(random.randint(1, 2))) for _ in range(random.randint(2, 3)))
    setup = f'LIB "primdec.lib"; {ring} ideal I = {generators};'
    question = """if (dim(std(I)) >= 0) { list l = primdecGTZ(I); answer = "[]";
      for (int i = 1; i <= size(l); i++) { answer = answer + "+[ideal(" + string(l[i][2]) + ")]"; } }"""
    return shared(setup, question, "decomposes(I, ANSWER)")


def resolutions(random: Random) -> Case:
    names = [*inputs.variables(4), "v"][:random.randint(3, 5)]
    ring, parameter = inputs.ring(random, names, "dp")
    degrees = [random.randint(2, 4) for _ in range(random.randint(3, 12))]
    forms = ",".join(inputs.polynomial(random, names, random.randint(1, 2), degree, degree, parameter) for degree in degrees)
    setup = f"{ring} ideal I = {forms}; {random.choice(['', 'I = std(I);'])}"
    question = 'intmat B = betti(mres(I, 0)); answer = string(nrows(B), ",", ncols(B), ",") + string(intvec(B));'
    return shared(setup, question, "resolves(I, [ANSWER])")


def quotient_rings(random: Random) -> Case:
    names = inputs.variables(3)
    ring, parameter = inputs.ring(random, names, random.choice(["dp", "dp", "lp", "ds", "ds"]))

    def some(low: int, high: int) -> str:
        return inputs.polynomials(random, names, random.randint(low, high), 1, 2, parameter)
    equation = f"{random.choice(names)}*({inputs.polynomial(random, names, 2, 1, 2, parameter)})"
    setup = f"{ring} qring q = std(ideal({equation}{random.choice(['', ',' + some(1, 1)])}));"
    setup += f" ideal I = {some(1, 2)}; ideal K = {some(1, 2)};"
    job = random.choice(["std(I)", "quotient(I, K)", "quotient(ideal(0), K)", "intersect(I, K)", "syz(I)", "modulo(I, K)"])
    if job.startswith(("syz", "modulo")):
        return shared(setup, f"answer = string(matrix({job} + 0*gen(1), ncols(I), ncols({job})));",
                      f"{job} == columns_of([ANSWER], ncols(I))")
    question = f'answer = string(dim(std(I)), ",", vdim(std(I + K)), ",ideal(", {job}, ")");'
    return shared(setup, question, f"[dim(I), vdim(I + K), {job}] == [ANSWER]")


def quotient_resolutions(random: Random) -> Case:
    names = inputs.variables(random.randint(2, 4))
    ring, parameter = inputs.ring(random, names, "dp")

    def forms(count: int, low: int) -> str:
        degrees = [random.randint(low, 3) for _ in range(count)]
        return ",".join(inputs.polynomial(random, names, 2, degree, degree, parameter) for degree in degrees)
    setup = f"{ring} qring q = std(ideal({forms(random.randint(1, 2), 2)})); ideal I = {forms(random.randint(1, 3), 1)};"
    # The peer's last step need not be minimal, and it may go on past a zero module.
    question = """list L = mres(I, 4); answer = "0"; for (int i = 1; i <= 3 and i <= size(L); i++) {
      if (size(reduce(L[i], std(0*L[i]))) == 0) { break; } answer = answer + "," + string(size(L[i])); }"""
    return shared(setup, question, "nonzero(map(size, mres(I, 3))) == nonzero([ANSWER])")


def toric(random: Random) -> Case:
    ring, _ = inputs.ring(random, ["s", "u", *inputs.variables(4)], "dp")
    graph = ",".join(f"{name}-s^{random.randint(0, 9)}*u^{random.randint(0, 9)}" for name in inputs.variables(4))
    setup = f"{ring} ideal I = {graph}{random.choice(['', '', '*x', '+x'])};"
    return shared(setup, "answer = string(eliminate(I, s*u));", "eliminate(I, s*u) == ideal(ANSWER)")


def sparse_polynomials(random: Random) -> Case:
    """Of high degree, where gcds interpolate sparsely and Newton polygons decide."""
    names = inputs.variables(random.choice([2, 2, 3]))
    highest = random.choice([12, 40]) if len(names) == 2 else 8
    parts = (f"({inputs.sparse(random, names, random.randint(1, 3), highest)})^{random.randint(1, 3)}" for _ in range(2))
    setup = f"ring r = {random.choice([0, 2, 2, 3, 5, 32003])},({','.join(names)}),dp; poly f = x*{'*'.join(parts)};"
    question = 'list l = factorize(f, 2); answer = "[" + string(simplify(l[1], 1)) + "], [" + string(l[2]) + "]";'
    return shared(setup, question, "monic_factors(factor(f)) == monic_factors(paired(ANSWER))")
