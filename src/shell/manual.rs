//! The tutorial and the examples, which an installed binary has no folder for.

use super::printer::write_text;
use crate::lang::{Error, Result, suggest};

/// Each file of `examples/` with its text.
static EXAMPLES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

pub fn print_tutorial() -> Result<()> {
    write_text(include_str!("../../docs/tutorial.md"))
}

/// With no name, it lists them. The extension may be left out.
pub fn print_example(name: Option<&str>) -> Result<()> {
    let files = || EXAMPLES.iter().map(|(file, _)| *file);
    let Some(name) = name else {
        return write_text(&files().map(|file| format!("{file}\n")).collect::<String>());
    };
    let found = EXAMPLES
        .iter()
        .find(|(file, _)| [*file, stem(file)].contains(&name));
    let (_, text) = found.ok_or_else(|| {
        let advice = suggest(stem(name), files().map(stem));
        Error::new(format!(
            "`logres --example` lists the examples, and {name} is none{advice}"
        ))
    })?;
    write_text(text)
}

fn stem(file: &str) -> &str {
    file.split_once('.').map_or(file, |(stem, _)| stem)
}
