//! Writes a sum of multiples of symbols, as forms and classes are shown.

use crate::poly::Fraction;

/// `coefficient*symbol`, with brackets where they are needed.
pub(super) fn show_multiple(coefficient: &Fraction, symbol: &str) -> String {
    let text = coefficient.to_string();
    let mut depth = 0;
    let is_sum = text.trim_start_matches('-').chars().any(|letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth == 0 && matches!(letter, '+' | '-')
    });
    match text.as_str() {
        _ if symbol.is_empty() => text,
        "1" => symbol.to_owned(),
        "-1" => format!("-{symbol}"),
        _ if is_sum => format!("({text})*{symbol}"),
        _ => format!("{text}*{symbol}"),
    }
}

/// Joins terms that carry their own minus signs.
pub(super) fn show_sum(terms: impl Iterator<Item = String>) -> String {
    let join = |sum: String, term: String| {
        if term.starts_with('-') {
            sum + &term
        } else {
            sum + "+" + &term
        }
    };
    terms.reduce(join).unwrap_or_else(|| "0".to_owned())
}
