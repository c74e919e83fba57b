//! Turns what the parser missed into a sentence.

use super::{MAX_NESTING, Rule, brackets, habits};
use crate::lang::{Error, ErrorKind, Source, Span, describe_character};
use pest::error::{ErrorVariant, InputLocation};
use std::ops::Range;
use std::sync::Arc;

/// The error and its offset, for a parser that saw this part of the source.
pub fn explain(
    mistake: &pest::error::Error<Rule>,
    source: &Arc<Source>,
    seen: Range<usize>,
) -> (Error, usize) {
    let text = source.text();
    let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = mistake.location;
    let position = seen.start + offset;
    let report = |kind, message: String, start, end| {
        (
            Error::of_kind(kind, message).at(source, Span::new(start, end), None),
            position,
        )
    };
    if position == seen.end && seen.end < text.len() {
        let message = format!("brackets nest deeper than the limit of {MAX_NESTING}");
        return report(ErrorKind::Syntax, message, position - 1, position);
    }
    let mut open = Vec::new();
    for (at, mark) in brackets::marks(text, seen.start).take_while(|(at, _)| *at <= position) {
        match mark {
            b'"' | b'/' => {
                let what = if mark == b'"' { "string" } else { "comment" };
                return report(
                    ErrorKind::Incomplete,
                    format!("this {what} never ends"),
                    at,
                    at + 1,
                );
            }
            _ if at == position => {}
            b'(' | b'[' | b'{' => open.push((at, mark)),
            b')' | b']' | b'}' => drop(open.pop()),
            _ => {}
        }
    }
    let wanted = match &mistake.variant {
        ErrorVariant::ParsingError { positives, .. } => positives.as_slice(),
        ErrorVariant::CustomError { message } => {
            return report(ErrorKind::Syntax, message.clone(), position, position);
        }
    };
    let expected = expectation(wanted, open.last().map(|(_, bracket)| *bracket));
    let found = next_token(&text[position..]);
    if let Some((token, construct)) = super::singular::foreign_construct(&text[position..]) {
        let message = format!("syntax error: logres does not have Singular's {construct}");
        return report(ErrorKind::Syntax, message, position, position + token.len());
    }
    match open.last() {
        _ if !found.is_empty() => {
            let advice = habits::advice(&text[seen.start..position], found);
            let message = format!(
                "syntax error: expected {expected}, found {}{}",
                describe(found),
                advice.map_or_else(String::new, |advice| format!("; {advice}"))
            );
            report(ErrorKind::Syntax, message, position, position + found.len())
        }
        Some(&(at, bracket)) => {
            let message = format!(
                "syntax error: this `{}` is never closed",
                char::from(bracket)
            );
            report(ErrorKind::Incomplete, message, at, at + 1)
        }
        None => {
            let end = text.trim_end().len();
            report(
                ErrorKind::Incomplete,
                format!("syntax error: expected {expected}, but the input ends"),
                end,
                end,
            )
        }
    }
}

fn expectation(wanted: &[Rule], open_bracket: Option<u8>) -> &'static str {
    let wants = |rule| wanted.contains(&rule);
    match open_bracket {
        _ if wants(Rule::block) => "a block in `{ }`",
        _ if wants(Rule::condition) => "a condition in `( )`",
        _ if wants(Rule::ring_comma) => {
            "`,` and the rest of a declaration such as `ring r = 0,(x,y),dp;`"
        }
        _ if wants(Rule::ordering) || wants(Rule::order_block) => "an ordering such as `dp`",
        _ if wants(Rule::variables) || wants(Rule::variable) => "the ring's variables",
        _ if wants(Rule::coefficients) || wants(Rule::characteristic) => {
            "a characteristic such as `0`"
        }
        _ if wants(Rule::terminator) && wants(Rule::infix) => "an operator or `;`",
        _ if wants(Rule::terminator) => "`;`",
        Some(b'(') if wants(Rule::infix) => "an operator, `,` or `)`",
        Some(b'[') if wants(Rule::infix) => "an operator, `,` or `]`",
        _ if wants(Rule::infix) => "an operator, `,` or `}`",
        _ if wants(Rule::action) => "a statement",
        _ if wants(Rule::prefix) || wants(Rule::expression) => "a value",
        _ if wants(Rule::parameters) => "parameters in `( )`",
        _ if wants(Rule::name) || wants(Rule::word) || wants(Rule::parameter) => "a name",
        _ => "something else",
    }
}

/// A whole word or number, else one character.
fn next_token(rest: &str) -> &str {
    let is_letter = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    let word = rest.find(|letter| !is_letter(letter)).unwrap_or(rest.len());
    &rest[..word.max(rest.chars().next().map_or(0, char::len_utf8))]
}

fn describe(token: &str) -> String {
    match token.chars().next() {
        Some(letter) if !letter.is_ascii_graphic() => describe_character(letter),
        _ => format!("`{token}`"),
    }
}
