//! Kan's library macros. They read their operands, call the engine or `stdlib/`, and shape the result.

mod bases;
mod bfunctions;
mod complexes;
mod ecart;
mod ecart_operands;
mod factoring;
mod filtered;
mod hypergeometric;
mod ideals;
mod invariants;
mod library;
mod minimal_resolutions;
mod reduction;
mod resolutions;
mod restriction;
mod system;
mod tangent_cone;
mod weighted;

pub use system::System;

use super::object::Object;
use super::words::Word;

pub static TABLES: &[&[Word]] = &[
    bases::WORDS,
    bfunctions::WORDS,
    complexes::WORDS,
    ecart::WORDS,
    minimal_resolutions::WORDS,
    ideals::WORDS,
    resolutions::WORDS,
    factoring::WORDS,
    hypergeometric::WORDS,
    invariants::WORDS,
    reduction::WORDS,
    restriction::WORDS,
    weighted::WORDS,
    SWITCHES,
];

const fn idle(name: &'static str, help: &'static str) -> Word {
    Word::new(name, |_| Ok(()), help)
}

#[rustfmt::skip]
static SWITCHES: &[Word] = &[
    idle("Onverbose", "Onverbose: has no effect, since no progress is printed."),
    idle("Offverbose", "Offverbose: has no effect, since no progress is printed."),
    idle("set_timer", "set_timer: has no effect; timer measures a procedure."),
    idle("oxNoX", "oxNoX: has no effect, since no server is started."),
    idle("debugMode", "debugMode: has no effect; an error names the words that were running."),
    idle("strictMode", "strictMode: has no effect, since no name is protected."),
    idle("beginEcart", "beginEcart: has no effect; the option weightedHomogenization of a ring selects the algorithm."),
    idle("endEcart", "endEcart: has no effect, as beginEcart."),
    idle("ecart.begin", "ecart.begin: has no effect, as beginEcart."),
    idle("ecart.end", "ecart.end: has no effect, as beginEcart."),
    idle("ecartd.begin", "ecartd.begin: has no effect, as beginEcart."),
    idle("ecartd.end", "ecartd.end: has no effect, as beginEcart."),
];

/// The variables that steer the macros or tell that a package is loaded, with their first values.
pub fn globals() -> Vec<(&'static str, Object)> {
    let xyz = || Object::list(["x", "y", "z"]);
    let no_structure = || Object::list([Object::empty(), Object::empty()]);
    let v_filtration = [("x", -1), ("y", -1), ("Dx", 1), ("Dy", 1)]
        .map(|(name, weight)| [name.into(), Object::Int(weight)]);
    vec![
        ("BFvarlist", xyz()),
        ("BFparlist", Object::empty()),
        ("bfunction.v", xyz()),
        ("gb.v", xyz()),
        ("gb.characteristic", 0.into()),
        ("gb.autoHomogenize", 1.into()),
        ("gb.options", Object::empty()),
        ("gb.verbose", 0.into()),
        ("gb.oxRingStructure", no_structure()),
        ("ecartd.gb.oxRingStructure", no_structure()),
        ("ecart.autoHomogenize", 1.into()),
        (
            "uli.weight",
            Object::list(v_filtration.into_iter().flatten()),
        ),
        ("localizedString.dic", Object::empty()),
        ("slope.geometric", 1.into()),
        ("ecart_loaded", 1.into()),
        ("slope.sm1.loaded", 1.into()),
        ("reduction*.noH", 0.into()),
        ("cohom.sm1.loaded", 1.into()),
        ("hol_loaded", 1.into()),
        ("intw.sm1.loaded", 1.into()),
        ("oxasir.sm1.loaded", 1.into()),
    ]
}
