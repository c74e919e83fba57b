//! Advice on the syntax errors that come from the habits of other languages.

use crate::lang::foreign::equivalent;

/// `before` is the statement up to the mistake, and `found` the token there.
pub fn advice(before: &str, found: &str) -> Option<String> {
    let line = before.trim_end().lines().last().unwrap_or_default().trim();
    let (_, word) = split_last_word(line);
    // On a new line, it is rather a `;` that is missing.
    let is_operand = found.starts_with(|first: char| first == '"' || is_letter(first))
        && before.trim_end_matches(' ').ends_with(is_letter);
    let advice = match found {
        "$" => "a statement ends with `;`, and an assignment shows nothing",
        "'" => "a string stands in `\" \"`, and a derivative is `diff(f, x)`",
        "!" if !word.is_empty() => "a factorial is `factorial(n)`",
        "=" if line.ends_with(':') => "an assignment is written `name = value;`",
        "for" => "a loop is written as in `for (i in 1..3) { print(i); }`",
        "," if is_ring_declaration(line) => {
            "variables and blocks stand in brackets, as in `ring r = 0,(x,y),dp;`"
        }
        "?" => "for help, write `help NAME;`",
        "else" if word.is_empty() => {
            "put it right after the `}` of its `if`, and at the prompt on the same line"
        }
        "{" if is_function_header(line) => {
            "a function is defined with `proc`, as in `proc f(a) { return a^2; }`"
        }
        ">" if line.ends_with('-') => "a function is written as in `proc(a) { return a^2; }`",
        _ if line.starts_with("# ") || line.starts_with("-- ") => "a comment starts with `//`",
        _ if opens_list(line, found) => "a list is written `[a, b]`, and a record `{key: value}`",
        _ if is_operand => return equivalent(word).map(|own| format!("for `{word}`, use {own}")),
        _ => return None,
    };
    Some(advice.to_owned())
}

fn is_letter(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

/// The text before the word at the end, without spaces, and that word, which may be empty.
fn split_last_word(text: &str) -> (&str, &str) {
    let text = text.trim_end();
    let (ahead, word) = text.split_at(text.trim_end_matches(is_letter).len());
    (ahead.trim_end(), word)
}

fn is_ring_declaration(line: &str) -> bool {
    let statement = line.rsplit([';', '{', '}']).next().unwrap_or_default();
    matches!(statement.split_whitespace().next(), Some("ring" | "weyl"))
}

/// Whether the line ends like Risa/Asir's `def f(A, B)`.
fn is_function_header(line: &str) -> bool {
    let header = line
        .strip_suffix(')')
        .and_then(|line| line.rsplit_once('('));
    header.is_some_and(|(start, _)| split_last_word(split_last_word(start).0).1 == "def")
}

/// Macaulay2's lists fail as records: `{x, y}` at its brace, and `{1, 2}` at its first entry.
fn opens_list(line: &str, found: &str) -> bool {
    let is_number = found.starts_with(|first: char| first.is_ascii_digit());
    (found == "{" && line.ends_with(['=', '(', '[', ','])) || (is_number && line.ends_with('{'))
}
