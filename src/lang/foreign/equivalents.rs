//! What to write for a name that is usual in Singular, Risa/Asir or Macaulay2, and unknown here.

/// The names, and what does their job.
const EQUIVALENTS: &[(&str, &str)] = &[
    ("load input", "`LIB \"file\";`"),
    (
        "needsPackage loadPackage",
        "the functions that `help;` lists, with nothing to load",
    ),
    ("example viewHelp help", "`help NAME;`"),
    ("listUserSymbols names", "`listvar();`"),
    ("end quit exit", "`quit;`"),
    (
        "use",
        "`setring r;` for a ring, and `use \"file\";` for a library",
    ),
    ("QQ", "`ring r = 0,(x,y),dp;`"),
    ("makeWeylAlgebra makeWA", "`weyl D = 0,(x),dp;`"),
    ("true false", "1 and 0"),
    ("type", "`typeof(v)`"),
    ("toString rtostr", "`string(v)`"),
    ("tex texMath print_tex_form", "`latex(v)`"),
    ("length len numgens", "`size(L)`"),
    ("apply", "`map(f, L)`"),
    ("car", "`L[1]`"),
    ("cdr", "`L[2..size(L)]`"),
    ("cons", "`[a] + L`"),
    (
        "gens generators",
        "`I[i]` and `matrix(I)` for an ideal, and `vars(r)` for a ring",
    ),
    ("sub", "`subst(f, x, a)`"),
    ("fctr", "`factor(f)`"),
    ("nm dn", "`numerator(f)` and `denominator(f)`"),
    ("leadTerm", "`lead(f)`"),
    ("jacobian", "`jacob(f)`"),
    ("determinant", "`det(M)`"),
    ("minors", "`minor(M, k)`"),
    ("ker", "`kernel(M)`"),
    (
        "gb gr hgr nd_gr nd_gr_trace nd_f4 dp_gr_main nd_weyl_gr",
        "`std(I)`",
    ),
    ("gbw", "`weight_basis(I, w)`"),
    ("p_nf p_true_nf nd_nf", "`reduce(f, I)`"),
    ("dp_mbase basis", "`kbase(I)`"),
    ("mingens trim", "`minbase(I)`"),
    (
        "primadec primedec primaryDecomposition",
        "`primary_decomposition(I)`",
    ),
    ("minimalPrimes minprimes decompose", "`minimal_primes(I)`"),
    (
        "hnexpansion develop displayHNE invariants displayInvariants multsequence displayMultsequence \
        intersection is_irred semigroup",
        "`branches(f)`",
    ),
    ("param puiseuxList", "`puiseux(f, 10)`"),
    ("deltaLoc", "`delta_invariant(f)`"),
    ("alexanderpolynomial", "`alexander_polynomial(f)`"),
    (
        "classify quickclass corank complexClassify realclassify",
        "`arnold_type(f)`",
    ),
    ("is_NND", "`is_nondegenerate(f)` and `newton_number(f)`"),
    ("newtonpoly", "`plot(f)` and `newton_number(f)`"),
    ("isFreeDivisor arrIsFree", "`is_free_divisor(f)`"),
    ("saitoMatrix", "`saito_matrix(f)`"),
    (
        "noetherianOperators noetherian",
        "`noetherian_operators(I)`",
    ),
    ("charCycle BMM", "`characteristic_cycle(M)`"),
    ("DExt DHom", "`ext_dimensions(M, N)`"),
    ("globalBFunction", "`bfunction(f)`"),
    ("localBFunction", "`local_bfunction(f)`"),
    ("generic_bfct bFunction", "`indicial(I, w)`"),
    ("ann ann0 AnnFs", "`annfs(f)` and `annihilator(g)`"),
    ("RatAnn PolyAnn annRatSyz", "`annihilator(g/f)`"),
    ("inw", "`initial_ideal(I, w)`"),
    ("charIdeal", "`characteristic_ideal(I)`"),
    ("holonomicRank", "`holonomic_rank(I)`"),
    ("singLocus DsingularLocus", "`singular_locus(I)`"),
    ("Drestriction", "`restriction(I, [x])`"),
    ("Dintegration", "`integration(I, [x])`"),
    ("Dlocalize Dlocalization", "`localization(I, f)`"),
    ("Ddual", "`holonomic_dual(I)`"),
    ("WeylClosure WeylClosure1", "`weyl_closure(I)`"),
    ("deRham", "`derham(f)`"),
    (
        "polSol polSolFiniteRank PolySols",
        "`polynomial_solutions(I)`",
    ),
    ("ratSol RatSols", "`rational_solutions(I)`"),
    ("dmodAction dmodActionRat", "`act(P, f)`"),
];

/// What to use in place of this name.
pub fn equivalent(name: &str) -> Option<&'static str> {
    let (_, own) = EQUIVALENTS
        .iter()
        .find(|(names, _)| names.split_whitespace().any(|known| known == name))?;
    Some(own)
}

#[cfg(test)]
mod tests {
    use super::EQUIVALENTS;
    use crate::builtins::TABLES;
    use crate::lang::Library;

    #[test]
    fn the_names_are_unknown_and_the_advice_calls_what_exists() {
        let library = Library::standard(TABLES).unwrap();
        for (names, advice) in EQUIVALENTS {
            for name in names.split_whitespace() {
                let is_known = library.is_public(name) || library.wrapped_in(name).is_some();
                // Its advice is for `load "file";`, which is no call.
                assert!(!is_known || name == "load", "{name}");
            }
            for code in advice.split('`').skip(1).step_by(2) {
                let callee = code.split_once('(').map(|(callee, _)| callee);
                if let Some(callee) = callee.filter(|callee| !callee.contains([' ', '['])) {
                    assert!(library.is_public(callee), "{callee}");
                }
            }
        }
    }
}
