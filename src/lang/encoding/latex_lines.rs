//! LaTeX for a notebook's cell: what is too wide gets one generator, entry or field to a line, and long sums are broken.

use super::latex::text;
use super::lines::{LEAST_ROOM, end_with_commas, filled, fills_lines, parts};
use crate::lang::Value;

/// A browser takes seconds to typeset more than this many bytes.
const MAX_TYPESET: usize = 10_000;
/// In digits. This many fit a cell of JupyterLab in a window of 1280 pixels.
const CELL: usize = 88;
/// What a pair of tall brackets takes, or the indentation of a continued line.
const MARGIN: usize = 6;
const NO_FACTORS: &str = r"\begin \end \hline \rule \langle \colon \wedge \neq";

impl Value {
    /// `special` is what a presenter makes of the value. `None` if it is too long to be typeset.
    pub fn to_cell_latex(&self, special: Option<String>) -> Option<String> {
        // A D-module that is too wide shows by its fields.
        let is_whole = special.is_some() && !matches!(self, Value::Record(_));
        let flat = special.unwrap_or_else(|| self.to_latex());
        if flat.len() > MAX_TYPESET {
            return None;
        }
        let lines = match is_whole || width(&flat) <= CELL {
            true => broken(&flat, CELL),
            false => lines(self, CELL),
        };
        Some(with_names_apart(&match &lines[..] {
            [line] => line.clone(),
            _ => array("l", &lines),
        }))
    }
}

fn array(columns: &str, rows: &[String]) -> String {
    let body = rows.join(r" \\[2pt] ");
    format!(r"\begin{{array}}{{{columns}}} {body} \end{{array}}")
}

fn lines(value: &Value, room: usize) -> Vec<String> {
    let flat = value.to_latex();
    if room < LEAST_ROOM || width(&flat) <= room {
        return vec![flat];
    }
    let [open, close] = match value {
        Value::IntVec(_) | Value::List(_) => ["[", "]"],
        Value::Vector(_) => ["(", ")"],
        Value::Ideal(_) | Value::Module(_) => [r"\langle", r"\rangle"],
        Value::Record(_) => [r"\{", r"\}"],
        _ => return broken(&flat, room),
    };
    let (parts, room) = (parts(value), room - MARGIN);
    let keys = parts.iter().filter_map(|(key, _)| key.as_ref());
    let key_width = keys.map(|key| key.len() + 3).max();
    let entry_lines = |(key, entry): &(Option<String>, Value)| match (value, key) {
        (Value::Module(_), _) => generator_lines(entry, room),
        (_, None) => lines(entry, room),
        (_, Some(key)) => {
            let lines = lines(entry, room.saturating_sub(key_width.unwrap_or(0)));
            let labels =
                std::iter::once(text(key) + r"\colon").chain(std::iter::repeat(String::new()));
            let rows = labels.zip(lines);
            rows.map(|(label, line)| format!("{label} & {line}"))
                .collect()
        }
    };
    let mut entries: Vec<Vec<String>> = parts.iter().map(entry_lines).collect();
    // In a column, a continued line would pass for an entry.
    let is_vector = matches!(value, Value::Vector(_));
    let is_column = is_vector && entries.iter().all(|lines| lines.len() == 1);
    if !is_column {
        end_with_commas(&mut entries);
    }
    let mut rows = entries.concat();
    if fills_lines(value) && !is_column {
        rows = filled(rows, room, width);
    }
    let body = array(if key_width.is_some() { "ll" } else { "l" }, &rows);
    let transposed = if is_vector && !is_column {
        r"^{\top}"
    } else {
        ""
    };
    vec![format!(r"\left{open}{body}\right{close}{transposed}")]
}

/// A transposed row if that fits, since it takes one line.
fn generator_lines(vector: &Value, room: usize) -> Vec<String> {
    let entries = parts(vector);
    if let [(_, entry)] = &entries[..] {
        return lines(entry, room);
    }
    let entries = entries.iter().map(|(_, entry)| entry.to_latex());
    let row = entries.collect::<Vec<_>>().join(r",\; ");
    match format!(r"\left({row}\right)^{{\top}}") {
        row if width(&row) <= room => vec![row],
        _ => lines(vector, room),
    }
}

/// A sum is broken before its signs, and a product before its brackets.
fn broken(latex: &str, room: usize) -> Vec<String> {
    if width(latex) <= room {
        return vec![latex.to_owned()];
    }
    let (pieces, joint) = match pieces(latex, &["+ ", "- "]) {
        terms if terms.len() > 1 => (terms, r"\quad {}"),
        _ => (pieces(latex, &[r"\left("]), r"\quad {} \cdot"),
    };
    let mut lines = filled(pieces, room.saturating_sub(MARGIN), width);
    for line in &mut lines[1..] {
        *line = format!("{joint} {line}");
    }
    lines
}

/// Cut before each of `starts` that follows a space or a bracket, and is inside no group.
fn pieces(latex: &str, starts: &[&str]) -> Vec<String> {
    let (mut pieces, mut depth, mut rest) = (vec![String::new()], 0, latex);
    let mut may_cut = false;
    while let Some(token) = first_token(rest) {
        if depth == 0 && may_cut && starts.iter().any(|start| rest.starts_with(start)) {
            pieces.push(String::new());
        }
        match token {
            "{" | r"\left" | r"\begin" => depth += 1,
            "}" | r"\right" | r"\end" => depth -= 1,
            _ => {}
        }
        may_cut = [" ", ")", "}"].contains(&token);
        let last = pieces.len() - 1;
        pieces[last].push_str(token);
        rest = &rest[token.len()..];
    }
    pieces
}

/// A command or a character.
fn first_token(latex: &str) -> Option<&str> {
    let mut letters = latex.chars();
    let length = match letters.next()? {
        '\\' => match letters
            .clone()
            .take_while(char::is_ascii_alphabetic)
            .count()
        {
            0 => 1 + letters.next().map_or(0, char::len_utf8),
            name => 1 + name,
        },
        letter => letter.len_utf8(),
    };
    Some(&latex[..length])
}

/// About how many digits it is wide. The rows of an array count as if they stood side by side.
fn width(mut latex: &str) -> usize {
    tenths_of_group(&mut latex).div_ceil(10)
}

/// Reads up to the brace that closes the group.
fn tenths_of_group(rest: &mut &str) -> usize {
    let argument = |rest: &mut &str| match rest.strip_prefix('{') {
        Some(inside) => {
            *rest = inside;
            tenths_of_group(rest)
        }
        None => 0,
    };
    let mut total = 0;
    while let Some(token) = first_token(rest) {
        *rest = &rest[token.len()..];
        total += match token {
            "}" => break,
            "{" => tenths_of_group(rest),
            "^" | "_" => argument(rest) * 8 / 10,
            r"\frac" => argument(rest).max(argument(rest)) + 5,
            r"\begin" | r"\end" => {
                // The name of the environment, and its columns.
                argument(rest);
                argument(rest);
                0
            }
            " " | r"\left" | r"\right" | r"\text" | r"\mathit" => 0,
            "+" | "-" | r"\wedge" => 24,
            _ if token.as_bytes()[0].is_ascii_digit() => 10,
            _ => 11,
        };
    }
    total
}

/// TeX sets no space between factors, so `eps*m` would read as one name.
fn with_names_apart(latex: &str) -> String {
    let is_name = |token| [r"\mathit", r"\text"].contains(&token);
    let is_factor = |token: &str| {
        let is_symbol = token.ends_with(|letter: char| letter.is_ascii_alphanumeric());
        ["}", ")"].contains(&token)
            || (is_symbol && !NO_FACTORS.split(' ').any(|other| other == token))
    };
    let (mut spaced, mut rest, mut before) = (String::new(), latex, "");
    while let Some(token) = first_token(rest) {
        let mut after = &rest[token.len()..];
        if is_name(token) || ["^", "_", r"\begin", r"\rule"].contains(&token) {
            while let Some(inside) = after.strip_prefix('{') {
                after = inside;
                tenths_of_group(&mut after);
            }
        }
        match (token, first_token(after)) {
            (" ", Some(next)) => {
                if is_factor(before) && is_factor(next) && (is_name(before) || is_name(next)) {
                    spaced.push_str(r"\;");
                }
            }
            ("^" | "_", _) => {}
            _ => before = token,
        }
        spaced.push_str(&rest[..rest.len() - after.len()]);
        rest = after;
    }
    spaced
}
