//! Splits text that is still being typed, and so need not parse.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Comment,
    Text { is_closed: bool },
    Number,
    Word,
    Other,
}

pub fn is_letter(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || matches!(letter, '_' | '@')
}

/// Together they cover the whole text.
pub fn tokens(text: &str) -> impl Iterator<Item = (Token, Range<usize>)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let (token, length) = first_token(&text[start..])?;
        start += length;
        Some((token, start - length..start))
    })
}

fn first_token(text: &str) -> Option<(Token, usize)> {
    let run = |holds: fn(char) -> bool| text.find(|letter| !holds(letter)).unwrap_or(text.len());
    Some(match text.chars().next()? {
        '/' if text.starts_with("//") => (Token::Comment, run(|letter| letter != '\n')),
        '/' if text.starts_with("/*") => {
            let end = text[2..].find("*/");
            (Token::Comment, end.map_or(text.len(), |inner| inner + 4))
        }
        '"' => {
            let mut is_escaped = true;
            let end = text.find(|letter| {
                let closes = letter == '"' && !is_escaped;
                is_escaped = letter == '\\' && !is_escaped;
                closes
            });
            let is_closed = end.is_some();
            (
                Token::Text { is_closed },
                end.map_or(text.len(), |at| at + 1),
            )
        }
        '0'..='9' => (Token::Number, run(|letter| letter.is_ascii_digit())),
        first if is_letter(first) => (Token::Word, run(is_letter)),
        first => (Token::Other, first.len_utf8()),
    })
}
