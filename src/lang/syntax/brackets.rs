//! A quick look at the brackets of a text, which needs no valid syntax.

use super::MAX_NESTING;

/// The brackets and semicolons outside strings and comments, from `start` on, with their offsets.
/// A string or comment that never ends comes last, as its first byte.
pub fn marks(text: &str, start: usize) -> impl Iterator<Item = (usize, u8)> {
    let bytes = text.as_bytes();
    let mut next = start;
    std::iter::from_fn(move || {
        while let Some(&byte) = bytes.get(next) {
            let at = next;
            let length = match (byte, bytes.get(at + 1)) {
                (b'(' | b')' | b'[' | b']' | b'{' | b'}' | b';', _) => {
                    next += 1;
                    return Some((at, byte));
                }
                (b'/', Some(b'/')) => Some(text[at..].find('\n').unwrap_or(bytes.len() - at)),
                (b'/', Some(b'*')) => text[at + 2..].find("*/").map(|inner| inner + 4),
                (b'"', _) => string_length(&bytes[at..]),
                _ => Some(1),
            };
            let Some(length) = length else {
                next = bytes.len();
                return Some((at, byte));
            };
            next += length;
        }
        None
    })
}

fn string_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        match bytes.get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

/// The offset just after the first bracket that nests too deep, or the end of the text.
pub fn horizon(text: &str, start: usize) -> usize {
    let mut depth = 0_usize;
    for (at, mark) in marks(text, start) {
        match mark {
            b'(' | b'[' | b'{' if depth == MAX_NESTING => return at + 1,
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    text.len()
}

/// Where to go on after the statement at `start`, which has a syntax error at `mistake`.
pub fn end_of_statement(text: &str, start: usize, mistake: usize) -> usize {
    let (mut braces, mut in_loop_header) = (0_usize, false);
    for (at, mark) in marks(text, start) {
        match mark {
            b'(' if braces == 0 && text[start..at].trim_end().ends_with("for") => {
                in_loop_header = true
            }
            b'{' => (braces, in_loop_header) = (braces + 1, false),
            b'}' => braces = braces.saturating_sub(1),
            _ => {}
        }
        let rest = &text[at + 1..];
        let ends = match mark {
            b';' => !in_loop_header,
            b'}' => {
                let rest = rest.trim_start();
                !rest.starts_with("else") && !rest.starts_with([')', ']', ',', '.', ';'])
            }
            _ => false,
        };
        if ends && braces == 0 && at >= mistake {
            return at + 1;
        }
    }
    text.len()
}
