//! Singular's libraries. The wrappers in `stdlib/singular/lib` are seen by user code only, and only after a `LIB`.

use super::Library;
use super::index::{self, Namespace};
use crate::lang::{Result, Value};

/// In Singular these load one another.
const BASIC: &[&str] = &[
    "elim", "general", "inout", "matrix", "nctools", "polylib", "primdec", "random", "ring",
];
const D_MODULES: &[&str] = &["bfun", "dmod", "dmodapp", "gkdim"];
const OTHERS: &[&str] = &["gmspoly", "gmssing", "hnoether", "linalg", "sing"];

/// The libraries whose names `LIB "file";` makes visible in Singular, as far as they are here.
pub fn brought_in_by(file: &str) -> Option<Vec<&'static str>> {
    let name = file.strip_suffix(".lib").unwrap_or(file);
    let parts: &[&[&'static str]] = match name {
        "standard" => &[],
        "inout" => &[&["inout"]],
        "sing" => &[BASIC, &["sing"]],
        "hnoether" => &[BASIC, &["sing", "hnoether"]],
        "linalg" => &[BASIC, &["linalg"]],
        "gmssing" => &[BASIC, &["linalg", "gmssing"]],
        "gmspoly" => &[BASIC, &["linalg", "gmspoly"]],
        "gkdim" => &[&["gkdim"]],
        "all" => &[BASIC, D_MODULES, OTHERS],
        _ if D_MODULES.contains(&name) => &[BASIC, D_MODULES, &["gmssing", "linalg", "sing"]],
        _ if BASIC.contains(&name) || name == "poly" => &[BASIC],
        _ => return None,
    };
    Some(parts.concat())
}

/// The end of the message for a file that was not found.
pub fn advice_for_missing(file: &str) -> String {
    if file.strip_suffix(".lib").unwrap_or(file) == "dmodloc" {
        return "; in its place, logres has holonomic_rank, singular_locus, localization, weyl_closure, \
                polynomial_solutions and rational_solutions, which need no LIB"
            .to_owned();
    }
    if !file.ends_with(".lib") {
        return String::new();
    }
    let mut names = [BASIC, D_MODULES, OTHERS].concat();
    names.sort_unstable();
    format!("; of Singular's libraries, logres has {}", names.join(", "))
}

/// Whether a source of this name holds functions whose meaning Singular fixes.
pub fn holds_functions(source: &str) -> bool {
    source.starts_with("stdlib/singular/")
}

/// Whether a source of this name holds wrappers.
pub fn holds_wrappers(source: &str) -> bool {
    source
        .strip_prefix("stdlib/")
        .and_then(index::wrapped_library)
        .is_some()
}

impl Library {
    /// The library of Singular that has a proc of this name.
    pub fn wrapped_in(&self, name: &str) -> Option<&'static str> {
        index::wrapped_library(self.files[self.entry_at((name, Namespace::Wrappers))?.file].path)
    }

    /// The proc of this name in one of the `loaded` libraries.
    pub fn find_wrapper(&self, name: &str, loaded: &[&str]) -> Result<Option<Value>> {
        match self.entry_at((name, Namespace::Wrappers)) {
            Some(entry) if self.is_loaded(entry, loaded) => self.parsed(entry.file, name),
            _ => Ok(None),
        }
    }

    pub fn wrapper_names(&self, loaded: &[&str]) -> Vec<&'static str> {
        let entries = self.procs.iter().filter(|entry| {
            entry.namespace == Namespace::Wrappers && self.is_loaded(entry, loaded)
        });
        entries.map(|entry| entry.name).collect()
    }

    fn is_loaded(&self, entry: &index::Entry, loaded: &[&str]) -> bool {
        index::wrapped_library(self.files[entry.file].path)
            .is_some_and(|name| loaded.contains(&name))
    }
}
