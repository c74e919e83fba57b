"""One generator per subject. Each gives a question for a peer, and the test that logres puts its answer to."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

import everyday
import germs
import inputs
from case import Case, shared


def standard_basis(random: Random, family: str) -> Case:
    names = inputs.variables(random.randint(2, 3))
    ring, parameter = inputs.ring(random, names, inputs.ordering(random, family, len(names)))
    low = 0 if family == "global" else 1
    setup = f"{ring} ideal I = {inputs.polynomials(random, names, random.randint(2, 3), low, 3, parameter)};"
    if family == "global":
        return shared(setup, "answer = string(simplify(std(I), 1));", "sorted(std(I)) == sorted([ANSWER])")
    return shared(setup, "answer = string(simplify(lead(std(I)), 1));", "ideal(lead(std(I))) == ideal(ANSWER)")


def modules(random: Random) -> Case:
    names = inputs.variables(2)
    order = random.choice(["(c,dp)", "(C,lp)", "(dp,c)", "(dp,C)", "(ds,C)", "(c,ds)"])
    ring, parameter = inputs.ring(random, names, order)
    vectors = ",".join(f"[{inputs.polynomials(random, names, 2, 1, 2, parameter)}]" for _ in range(3))
    answer = 'answer = "[module(" + string(lead(std(M))) + "), module(" + string(syz(M)) + ")]";'
    return shared(f"{ring} module M = {vectors};", answer, "[lead(std(M)), syz(M)] == ANSWER")


def ideal_operations(random: Random) -> Case:
    names = inputs.variables(3)
    ring, parameter = inputs.ring(random, names, "dp")
    first, second = (inputs.polynomials(random, names, 2, 1, 2, parameter) for _ in range(2))
    call = random.choice(["intersect(I, K)", "quotient(I*K + I^2, K)", "eliminate(I, x)", "eliminate(I + K[1], x*z)"])
    return shared(f"{ring} ideal I = {first}; ideal K = {second};", f"answer = string({call});", f"{call} == ideal(ANSWER)")


def weyl_basis(random: Random) -> Case:
    operators = ",".join(inputs.polynomial(random, ["x", "y", "Dx", "Dy"], 2, 1, 3) for _ in range(2))
    question = f"ring q = 0,(x,y,Dx,Dy),dp; def r = Weyl(); setring r; answer = string(simplify(std(ideal({operators})), 1));"
    return Case("Singular", question, f"weyl r = 0,(x,y),dp; ideal I = {operators};", "sorted(std(I)) == sorted([ANSWER])")


def factoring(random: Random) -> Case:
    names = inputs.variables(random.randint(1, 4))
    ring, parameter = inputs.ring(random, names, "dp")
    parts = (f"({inputs.polynomial(random, names, random.randint(2, 4), 0, 3, parameter)})^{random.randint(1, 2)}" for _ in range(3))
    setup = f"{ring} poly f = {'*'.join(parts)}; if (deg(f) < 1) {{ f = x^4 + 4; }}"
    answer = 'list l = factorize(f, 2); answer = "[" + string(simplify(l[1], 1)) + "], [" + string(l[2]) + "]";'
    return shared(setup, answer, "monic_factors(factor(f)) == monic_factors(paired(ANSWER))")


def decomposition(random: Random) -> Case:
    names = inputs.variables(2)
    first, second = (inputs.polynomial(random, names, 2, 0, 2) for _ in range(2))
    setup = f"ring r = 0,(x,y),dp; ideal I = (x^3+{first})*({second}), (y^2+{inputs.polynomial(random, names, 2, 0, 1)})^2*(x-y), x^7-x^3*y;"
    answer = 'if (dim(std(I)) == 0) { answer = "[" + string(size(primdecGTZ(I))) + ", ideal(" + string(radical(I)) + ")]"; }'
    return shared(setup, answer, "[size(primary_decomposition(I)), radical(I)] == ANSWER")


def local_invariants(random: Random) -> Case:
    names = inputs.variables(random.randint(2, 3))
    setup = f"ring r = 0,({','.join(names)}),ds; poly f = {inputs.singularity(random, names, 7)};"
    answer = 'if (milnor(f) > 0) { answer = string(milnor(f), ",", tjurina(f), ",", tjurina(f)); }'
    return shared(setup, answer, "[milnor(f), tjurina(f), size(log_fields(f))] == [ANSWER]")


def spectra(random: Random) -> Case:
    names = inputs.variables(random.choice([2, 2, 3]))
    setup = f"ring r = 0,({','.join(names)}),ds; poly f = {inputs.singularity(random, names, 10 - 2 * len(names))};"
    answer = """if (milnor(f) > 0) { list l = sppairs(f); answer = "[]";
      for (int i = 1; i <= ncols(l[1]); i++) { answer = answer + "+[[" + string(l[1][i], ",", l[2][i], ",", l[3][i]) + "]]"; } }"""
    return shared(setup, answer, "sort(spectral_pairs(f)) == sort(ANSWER)")


def residues(random: Random) -> Case:
    """By the transformation law: towards eliminants for the sum, and towards powers of the variables at the origin."""
    names = inputs.variables(2)
    pair = ",".join(f"{name}^{random.randint(2, 4)}+{inputs.polynomial(random, names, 2, 1, 4)}" for name in names)
    system = f"ideal F = {pair}; poly g = {inputs.polynomial(random, names, 4, 0, 5)};"
    question = f"""ring r = 0,(x,y),dp; {system}
      if (vdim(std(F)) > 0) {{
        ideal P = simplify(ideal(eliminate(F, y)[1], eliminate(F, x)[1]), 1); int m = deg(P[1]); int n = deg(P[2]);
        poly h = g*det(lift(F, P));
        poly a = P[1]; while (subst(a, x, 0) == 0) {{ a = a/x; }}
        poly b = P[2]; while (subst(b, y, 0) == 0) {{ b = b/y; }}
        answer = string(coefficient_of(reduce(h, std(P)), x^(m-1)*y^(n-1)));
        ring l = 0,(x,y),ds; poly a = imap(r, a); poly b = imap(r, b);
        answer = answer + "," + string(coefficient_of(jet(imap(r, h), a*b, m + n), x^(m-deg(a)-1)*y^(n-deg(b)-1))); }}"""
    return Case("Singular", question, f"ring r = 0,(x,y),dp; {system}", "[global_residue(g, F), residue(g, F)] == [ANSWER]")


def bfunctions(random: Random) -> Case:
    names = inputs.variables(random.randint(2, 3))
    setup = f"ring r = 0,({','.join(names)}),dp; poly f = {inputs.hypersurface(random, names)};"
    answer = 'if (deg(f) > 0) { list l = bfctAnn(f); answer = "[" + string(l[1]) + "], [" + string(l[2]) + "]"; }'
    method = random.choice(["auto", "annihilator"])
    return shared(setup, answer, f'roots(bfunction(f, "{method}")) == sort(paired(ANSWER))')


def annihilators(random: Random) -> Case:
    names = inputs.variables(random.randint(2, 3))
    f = inputs.hypersurface(random, names)
    setup = f"ring r = 0,({','.join(names)}),dp; poly f = {f};"
    question = f"{setup} if (deg(f) > 0) {{ def A = Sannfs(f); setring A; answer = string(LD); }}"
    return Case("Singular", question, f"{setup} A = annfs(f); setring ringof(A);", "A == ideal(ANSWER)")


def restrictions(random: Random) -> Case:
    """Of a pair of ordinary equations, a hypergeometric system, or first-order operators that kill a power of f."""
    def equation(name: str) -> str:
        return inputs.polynomial(random, [name, f"D{name}"], 3, 0, 3) + f"+{name}^{random.randint(0, 3)}*D{name}^3"
    f, weight, power = f"({inputs.polynomial(random, ['x', 'y'], 3, 0, 3)})", random.randint(1, 3), random.randint(-3, 3)
    along_x, along_y = (f"({derivation}*{f}-{f}*{derivation})" for derivation in ("Dx", "Dy"))
    operators = random.choice([
        f"{equation('x')},{equation('y')}",
        f"x*Dx+{weight}*y*Dy+({power}), Dx^{weight}-Dy",
        f"{f}*Dx+({power})*{along_x}, {f}*Dy+({power})*{along_y}, {along_x}*Dy-{along_y}*Dx",
    ])
    job = random.choice(["restriction", "integration"])
    question = f"""I = ideal({operators}); if I != 1 and isHolonomic I then (H = D{job}(I, {{1,1}});
      answer = concatenate between(",", apply(3, i -> toString rank H#i)));"""
    return Case("M2", question, f"weyl r = 0,(x,y),dp; ideal I = {operators};", f"map(vdim, {job}(I, [x, y])) == [ANSWER]")


def complements(random: Random) -> Case:
    names = inputs.variables(random.choice([2, 2, 3]))
    f = inputs.hypersurface(random, names) if len(names) == 2 else inputs.polynomial(random, names, 3, 0, 3)
    question = f"""R = QQ[{','.join(names)}]; f = sub({f}, R); if first degree f > 0 then (H = deRham f;
      answer = concatenate between(",", apply({len(names) + 1}, i -> toString rank H#i))); use W;"""
    return Case("M2", question, f"ring r = 0,({','.join(names)}),dp; poly f = {f};", "derham_dimensions(f) == [ANSWER]")


# With how many inputs of each a round has.
SUBJECTS: dict[str, tuple[int, Callable[[Random], Case]]] = {
    "global": (8, lambda random: standard_basis(random, "global")),
    "local": (8, lambda random: standard_basis(random, "local")),
    "mixed": (6, lambda random: standard_basis(random, "mixed")),
    "modules": (5, modules),
    "ideals": (6, ideal_operations),
    "weyl": (6, weyl_basis),
    "factoring": (7, factoring),
    "sparse": (3, everyday.sparse_polynomials),
    "toric": (2, everyday.toric),
    "resolutions": (3, everyday.resolutions),
    "quotient_rings": (4, everyday.quotient_rings),
    "quotient_resolutions": (1, everyday.quotient_resolutions),
    "decomposition": (2, decomposition),
    "components": (4, everyday.components),
    "invariants": (6, local_invariants),
    "curves": (2, germs.curves),
    "alexander": (1, germs.alexander_polynomials),
    "complete_intersections": (1, germs.complete_intersections),
    "arnold": (1, germs.arnold_classes),
    "free_divisors": (1, germs.free_divisors),
    "noetherian": (1, germs.noetherian_operators),
    "cycles": (1, germs.characteristic_cycles),
    "extensions": (1, germs.extensions),
    "spectra": (3, spectra),
    "residues": (5, residues),
    "bfunctions": (5, bfunctions),
    "annihilators": (4, annihilators),
    "restrictions": (2, restrictions),
    "complements": (1, complements),
}
