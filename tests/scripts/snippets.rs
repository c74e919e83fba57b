//! Runs every block of the README and `docs/` that is fenced as `lr`, each on its own.
//!
//! A block that starts with `>` is a transcript, whose output must match. Any other is a script.

use crate::{files, help, name, root};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    let mut trials = Vec::new();
    for page in files("docs", "md")
        .into_iter()
        .chain([root().join("README.md")])
    {
        let text = std::fs::read_to_string(&page).unwrap();
        let mut lines = text.lines().zip(1..);
        while let Some((_, number)) = lines.find(|(line, _)| line.trim() == "```lr") {
            let block = lines.by_ref().take_while(|(line, _)| line.trim() != "```");
            let code: String = block.map(|(line, _)| format!("{line}\n")).collect();
            let check = move || match code.starts_with('>') {
                true => help::check_transcript(&code),
                false => help::shown(&code).map(drop),
            };
            trials.push(Trial::test(
                format!("snippets/{}:{number}", name(&page)),
                check,
            ));
        }
    }
    assert!(!trials.is_empty(), "the manual has no snippets");
    trials
}
