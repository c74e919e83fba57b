//! Colours for the line that is being typed.

use super::tokens::{Token, tokens};
use crate::lang::{Interpreter, Type};
use colored::Colorize;

/// The words of the grammar that start no statement with a help text of its own.
const MINOR_KEYWORDS: &[&str] = &[
    "and", "break", "continue", "div", "else", "exit", "in", "mod", "not", "or", "return",
];

/// `text` from `start` on, in colour. What comes before may have opened a string or a comment.
pub fn highlight(interpreter: &Interpreter, text: &str, start: usize) -> String {
    let known = interpreter.visible_names();
    let mut coloured = String::new();
    for (token, place) in tokens(text).filter(|(_, place)| place.end > start) {
        let part = &text[place.start.max(start)..place.end];
        let is_call = text[place.end..].starts_with('(');
        let styled = match token {
            Token::Comment => part.bright_black(),
            Token::Text { .. } => part.green(),
            Token::Number => part.cyan(),
            Token::Word if is_call && known.binary_search(&part).is_ok() => part.blue(),
            Token::Word if is_keyword(part) => part.magenta(),
            Token::Word | Token::Other => part.normal(),
        };
        coloured += &styled.to_string();
    }
    coloured
}

fn is_keyword(word: &str) -> bool {
    MINOR_KEYWORDS.contains(&word)
        || Type::named(word).is_some()
        || Interpreter::keywords().any(|keyword| keyword == word)
}
