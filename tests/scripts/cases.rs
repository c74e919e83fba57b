//! Checks a reference case, as `tests/cases/README.md` describes.

use crate::answers::{Mode, Tree, matches};
use crate::{logres, verdict};
use libtest_mimic::Failed;
use serde_json::Value;
use std::collections::HashMap;
use std::path::Path;

/// The output of a run, which may report errors but must not crash.
fn run(arguments: &[&str], faults: &mut Vec<String>) -> String {
    let output = logres(arguments);
    if !matches!(output.status.code(), Some(0 | 1)) {
        let errors = String::from_utf8_lossy(&output.stderr);
        faults.push(format!("{}: {errors}", output.status));
    }
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// The marker and the text of the comment that follows a checked statement.
fn expectation(line: &str) -> Option<(char, &str)> {
    line.match_indices(';').find_map(|(at, _)| {
        let comment = line[at + 1..].trim_start().strip_prefix("//")?;
        let text = comment.strip_prefix(['=', '~', ':', '!'])?;
        Some((comment.chars().next()?, text.trim()))
    })
}

fn holds(line: &str, event: &Value) -> bool {
    let (error, value) = (event["error"].as_str(), event.get("value"));
    let (mode, text) = match expectation(line) {
        None => return error.is_none(),
        Some(('!', text)) => {
            // With no cause, any error would do.
            let has_cause = |error: &str| error.to_lowercase().contains(&text.to_lowercase());
            return !text.is_empty() && error.is_some_and(has_cause);
        }
        Some(('=', text)) => (Mode::Equal, text),
        Some((':', text)) => (Mode::Unordered, text),
        Some((_, text)) => (Mode::UpToFactors, text),
    };
    value.is_some_and(|value| matches(mode, &Tree::parse(text), &Tree::from_json(value)))
}

pub fn check_script(path: &Path) -> Result<(), Failed> {
    check_with(&[], path)
}

pub fn check_certified(path: &Path) -> Result<(), Failed> {
    check_with(&["--certify"], path)
}

/// The cases that are too slow in exact arithmetic say so in a comment.
pub fn can_be_certified(path: &Path) -> bool {
    let script = std::fs::read_to_string(path).unwrap_or_default();
    !script.contains("// Not with --certify")
}

fn check_with(options: &[&str], path: &Path) -> Result<(), Failed> {
    let mut faults = Vec::new();
    let arguments = [options, &["--json", "--keep-going", path.to_str().unwrap()]].concat();
    let mut events = HashMap::new();
    for line in run(&arguments, &mut faults).lines() {
        let event: Value = serde_json::from_str(line).unwrap_or_default();
        match event["line"].as_u64() {
            Some(_) if event.get("output").is_some() => {}
            Some(number) => drop(events.insert(number, event)),
            None => faults.push(format!("not an event: {line:.80}")),
        }
    }
    for (line, number) in std::fs::read_to_string(path)?.lines().zip(1..) {
        let event = events.remove(&number).unwrap_or_default();
        if !holds(line, &event) {
            let got = event.to_string();
            faults.push(format!("line {number}: {line:.160}\n    got {got:.240}"));
        }
    }
    faults.extend(events.values().map(|event| format!("on no line: {event}")));
    verdict(faults)
}

pub fn check_sm1(path: &Path) -> Result<(), Failed> {
    fn results(text: &str) -> Vec<&str> {
        text.lines().filter(|line| line.starts_with('@')).collect()
    }
    let mut faults = Vec::new();
    let actual = run(&["sm1", "-q", "-f", path.to_str().unwrap()], &mut faults);
    let expected = std::fs::read_to_string(path.with_extension("out"))?;
    let (actual, expected) = (results(&actual), results(&expected));
    if actual.len() != expected.len() {
        faults.push(format!("{} results, not {}", actual.len(), expected.len()));
    }
    for (want, got) in expected.into_iter().zip(actual) {
        let mode = match want.starts_with("@~") {
            true => Mode::UpToFactors,
            false => Mode::Equal,
        };
        let tree = |line: &str| Tree::parse(line.trim_start_matches(['@', '~']));
        if !matches(mode, &tree(want), &tree(got)) {
            faults.push(format!("{want:.160}\n    got {got:.240}"));
        }
    }
    verdict(faults)
}
