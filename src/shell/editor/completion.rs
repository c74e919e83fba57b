//! What may follow the text before the cursor: names, record fields and file names.

use super::tokens::{Token, is_letter, tokens};
use crate::lang::{Interpreter, Type, Value};
use std::path::Path;

/// Where the part to be replaced starts, and what may replace it, sorted. Nothing is evaluated.
pub fn complete(interpreter: &Interpreter, text: &str) -> (usize, Vec<String>) {
    let (start, mut candidates) = match tokens(text).last() {
        Some((Token::Text { is_closed: false }, place)) => {
            let inside = place.start + 1;
            let name = text[inside..]
                .rfind('/')
                .map_or(inside, |at| inside + at + 1);
            (name, files(&text[inside..name], &text[name..]))
        }
        Some((Token::Word, place)) => (place.start, words(interpreter, &text[..place.start])),
        Some((Token::Other, _)) | None => (text.len(), words(interpreter, text)),
        _ => (text.len(), Vec::new()),
    };
    candidates.retain(|candidate| candidate.starts_with(&text[start..]));
    candidates.sort_unstable();
    candidates.dedup();
    (start, candidates)
}

fn words(interpreter: &Interpreter, before: &str) -> Vec<String> {
    if let Some(owner) = before
        .strip_suffix('.')
        .filter(|owner| !owner.ends_with('.'))
    {
        return match value_at_end(interpreter, owner) {
            Some(Value::Record(record)) => record.visible().map(|(key, _)| key.into()).collect(),
            _ => Vec::new(),
        };
    }
    let mut names = interpreter.visible_names();
    for word in Interpreter::keywords().chain(Type::names()) {
        names.push(word);
    }
    let mut names: Vec<String> = names.into_iter().map(str::to_owned).collect();
    if before.trim_end().ends_with("help") {
        names.extend(interpreter.topics().map(str::to_owned));
    }
    names
}

/// The value of a path such as `strata[2].basis` with which the text ends.
fn value_at_end(interpreter: &Interpreter, text: &str) -> Option<Value> {
    if let Some(indexed) = text.strip_suffix(']') {
        let (owner, index) = indexed.rsplit_once('[')?;
        let index = index.trim();
        let position: usize = match index.parse() {
            Ok(position) => position,
            Err(_) => interpreter.defined_value(index)?.to_string().parse().ok()?,
        };
        let entries = value_at_end(interpreter, owner)?.elements()?;
        return entries.get(position.checked_sub(1)?).cloned();
    }
    let (before, name) = text.split_at(text.trim_end_matches(is_letter).len());
    match before
        .strip_suffix('.')
        .filter(|owner| !owner.ends_with('.'))
    {
        None => interpreter.defined_value(name),
        Some(owner) => match value_at_end(interpreter, owner)? {
            Value::Record(record) => record.fields.get(name).cloned(),
            _ => None,
        },
    }
}

/// The entries of a folder, as they are written in a string. Hidden ones need their dot `typed`.
fn files(folder: &str, typed: &str) -> Vec<String> {
    let entries = Path::new(".").join(folder).read_dir().into_iter().flatten();
    let written = |entry: std::fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let is_hidden = name.starts_with('.') && !typed.starts_with('.');
        let end = if entry.path().is_dir() { "/" } else { "" };
        (!is_hidden && !name.contains(char::is_control))
            .then(|| name.replace('\\', r"\\").replace('"', "\\\"") + end)
    };
    entries.flatten().filter_map(written).collect()
}
