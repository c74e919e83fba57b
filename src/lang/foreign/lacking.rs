//! The names of Singular that logres does not have, so that an error can say so.

use super::equivalent;

/// What they are in Singular, and the names.
const LACKING: &[(&str, &str)] = &[
    ("type", "link package smatrix cring"),
    ("coefficient domain", "real complex integer ZZ Float"),
    (
        "command",
        "keepring importfrom newstruct parameter example type system dump getdump open close status",
    ),
    (
        "function",
        "chinrem envelope farey hres frwalk fglmquot interpolation \
        janet koszul sqrfree laguerre ludecomp luinverse lusolve memory names opposite oppose primefactors \
        reservedName rightstd sba simplex twostd uressolve vandermonde weightKB fprintf datetime",
    ),
    ("bfun.lib procedure", "linReduce linReduceIdeal"),
    ("classify.lib procedure", "classify quickclass corank"),
    ("dmod.lib procedure", "annfsParamBM SannfsBFCT"),
    ("dmodapp.lib procedure", "deRhamCohomIdeal isFsat"),
    ("elim.lib procedure", "blowup0 elimRing"),
    (
        "general.lib procedure",
        "A_Z A_Z_L ASCII kmemory killall number_e number_pi watchdog primecoeffs \
        timeFactorize timeStd factorH",
    ),
    ("gmssing.lib procedure", "gmsring gmsnf gmscoeffs"),
    (
        "hnoether.lib procedure",
        "hnexpansion develop extdevelop displayHNE invariants displayInvariants multsequence \
        displayMultsequence intersection param newtonpoly is_irred is_NND",
    ),
    (
        "inout.lib procedure",
        "allprint lprint rMacaulay showrecursive split tab pause",
    ),
    (
        "matrix.lib procedure",
        "symmetricBasis exteriorBasis symmetricPower",
    ),
    (
        "nctools.lib procedure",
        "Gweights weightedRing ncRelations findimAlgebra isCentral UpOneMatrix ndcond \
        makeHeisenberg superCommutative Exterior rightStd rightNF rightModulo embedMat moduloSlim makeModElimRing",
    ),
    (
        "polylib.lib procedure",
        "hilbPoly freerank maxcoef mod2id id2mod subrInterred newtonDiag elemSymmPoly",
    ),
    ("primdec.lib procedure", "absPrimdecGTZE"),
    (
        "random.lib procedure",
        "genericid randomid sparseid sparseHomogIdeal sparsemat sparsematrix sparsepoly \
        triagmatrix randomLast randomBinomial",
    ),
    (
        "ring.lib procedure",
        "defring defrings defringp extendring fetchall imapall mapall ringtensor preimageLoc \
        rootofUnity changeordTo addvarsTo addNvarsTo optionIsSet",
    ),
];

/// The message for a name that Singular has and logres lacks.
pub fn lacking(name: &str) -> Option<String> {
    let (kind, _) = LACKING
        .iter()
        .find(|(_, names)| names.split_whitespace().any(|known| known == name))?;
    let message = format!("logres does not have Singular's {kind} `{name}`");
    Some(match equivalent(name) {
        Some(own) => format!("{message}; use {own}"),
        None => message,
    })
}
