//! A value that is too wide for the screen, with one generator, entry or field to a line. It still reads back.

use crate::lang::Value;
use std::fmt::Write;

const INDENT: usize = 2;
/// With less room than this, more levels of indentation would not help.
pub(super) const LEAST_ROOM: usize = 20;

/// What a value holds. Only the fields of a record have keys.
pub(super) fn parts(value: &Value) -> Vec<(Option<String>, Value)> {
    let entries: Vec<Value> = match value {
        Value::Record(record) => {
            let fields = record.visible();
            let fields = fields.map(|(key, entry)| (Some(key.to_string()), entry.clone()));
            return fields.collect();
        }
        Value::IntVec(entries) | Value::List(entries) => entries.to_vec(),
        Value::Vector(entries) => entries.iter().cloned().map(Value::from).collect(),
        Value::Ideal(ideal) => ideal.entries().cloned().map(Value::from).collect(),
        Value::Module(module) => {
            let generators = module.generators().iter().cloned();
            generators.map(|row| Value::Vector(row.into())).collect()
        }
        _ => Vec::new(),
    };
    entries.into_iter().map(|entry| (None, entry)).collect()
}

/// Numbers and monomials in a list share their lines, or `1..100` would fill the screen.
pub(super) fn fills_lines(value: &Value) -> bool {
    let is_small = |entry: &Value| match entry {
        Value::Int(_) | Value::BigInt(_) | Value::Rational(_) => true,
        Value::Number(poly) | Value::Poly(poly) => poly.len() <= 1,
        _ => false,
    };
    match value {
        Value::IntVec(entries) | Value::List(entries) => entries.iter().all(is_small),
        Value::Vector(entries) => entries.iter().all(|entry| entry.len() <= 1),
        _ => false,
    }
}

/// Joins neighbours by a space, as long as the `width` of a line stays within `room`.
pub(super) fn filled(pieces: Vec<String>, room: usize, width: fn(&str) -> usize) -> Vec<String> {
    let (mut lines, mut used) = (Vec::<String>::new(), 0);
    for piece in pieces {
        let needed = width(&piece);
        match lines.last_mut() {
            Some(line) if used + 1 + needed <= room => {
                line.extend([" ", &piece]);
                used += 1 + needed;
            }
            _ => {
                lines.push(piece);
                used = needed;
            }
        }
    }
    lines
}

impl Value {
    /// As it is shown on a screen of this many columns. A polynomial is never broken.
    pub fn to_lines(&self, columns: usize) -> String {
        match self {
            Value::String(_) | Value::Matrix(_) => self.to_string(),
            _ => lines(self, columns, 0).join("\n"),
        }
    }
}

/// The value shares its line with `taken` other characters, if it needs only one.
fn lines(value: &Value, room: usize, taken: usize) -> Vec<String> {
    let flat = || vec![value.literal().to_string()];
    let [open, close] = match value {
        Value::IntVec(_) | Value::List(_) | Value::Vector(_) => ["[", "]"],
        Value::Ideal(_) => ["ideal(", ")"],
        Value::Module(_) => ["module(", ")"],
        Value::Record(_) => ["{", "}"],
        Value::Matrix(matrix) if matrix.nrows() > 1 && matrix.ncols() > 0 => ["matrix([", "])"],
        _ => return flat(),
    };
    if room < LEAST_ROOM || fits(value, room.saturating_sub(taken)) {
        return flat();
    }
    let mut entries: Vec<Vec<String>> = match value {
        Value::Matrix(matrix) => {
            let rows = matrix.rows().map(|row| {
                let cells = row.iter().map(|entry| entry.show(matrix.ring()));
                vec![format!("[{}]", cells.collect::<Vec<_>>().join(", "))]
            });
            rows.collect()
        }
        _ => {
            let labelled = parts(value).into_iter().map(|(key, entry)| {
                let label = key.map_or(String::new(), |key| key + ": ");
                let mut lines = lines(&entry, room - INDENT, label.len() + 1);
                lines[0].insert_str(0, &label);
                lines
            });
            labelled.collect()
        }
    };
    // Brackets on lines of their own do nothing for a lone polynomial.
    let count: usize = entries.iter().map(Vec::len).sum();
    if count == 0 || (count == 1 && !matches!(value, Value::Record(_))) {
        return flat();
    }
    end_with_commas(&mut entries);
    let mut body = entries.concat();
    if fills_lines(value) {
        body = filled(body, room - INDENT, str::len);
    }
    let body = body.iter().map(|line| format!("{:INDENT$}{line}", ""));
    let opened = std::iter::once(open.to_owned()).chain(body);
    opened.chain([close.to_owned()]).collect()
}

pub(super) fn end_with_commas(entries: &mut [Vec<String>]) {
    let followed = entries.iter_mut().rev().skip(1);
    for line in followed.filter_map(|lines| lines.last_mut()) {
        line.push(',');
    }
}

/// Stops at the first character too many, since the value may be huge.
fn fits(value: &Value, room: usize) -> bool {
    struct Room(usize);
    impl Write for Room {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            let left = self.0.checked_sub(text.chars().count());
            self.0 = left.ok_or(std::fmt::Error)?;
            Ok(())
        }
    }
    write!(Room(room), "{}", value.literal()).is_ok()
}
