//! Kan's library macros. They read their operands, call the engine or `stdlib/`, and shape the result.

mod bases;
mod bfunctions;
mod factoring;
mod filtered;
mod hypergeometric;
mod invariants;
mod library;
mod reduction;
mod restriction;
mod system;
mod weighted;

use super::object::Object;
use super::words::Word;

pub static TABLES: &[&[Word]] = &[
    bases::WORDS,
    bfunctions::WORDS,
    factoring::WORDS,
    hypergeometric::WORDS,
    invariants::WORDS,
    reduction::WORDS,
    restriction::WORDS,
    weighted::WORDS,
    SWITCHES,
];

static SWITCHES: &[Word] = &[
    Word::new(
        "Onverbose",
        |_| Ok(()),
        "Onverbose: accepted, and has no effect, since no progress is printed.",
    ),
    Word::new(
        "Offverbose",
        |_| Ok(()),
        "Offverbose: accepted, and has no effect, since no progress is printed.",
    ),
    Word::new(
        "oxNoX",
        |_| Ok(()),
        "oxNoX: accepted, and has no effect, since no server is started.",
    ),
];

/// The variables that steer the macros or tell that a package is loaded, with their first values.
pub fn globals() -> Vec<(&'static str, Object)> {
    let xyz = || Object::list(["x", "y", "z"]);
    vec![
        ("BFvarlist", xyz()),
        ("BFparlist", Object::empty()),
        ("bfunction.v", xyz()),
        ("gb.v", xyz()),
        ("gb.characteristic", 0.into()),
        ("gb.autoHomogenize", 1.into()),
        ("gb.options", Object::empty()),
        ("reduction*.noH", 0.into()),
        ("cohom.sm1.loaded", 1.into()),
        ("hol_loaded", 1.into()),
        ("intw.sm1.loaded", 1.into()),
        ("oxasir.sm1.loaded", 1.into()),
    ]
}
