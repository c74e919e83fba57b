//! Where the next statement starts, known even if it does not parse.

use super::Script;

impl Script {
    /// The line of the first text ahead that is no space, comment or empty statement.
    pub fn next_line(&self) -> usize {
        let text = self.source.text();
        let mut rest = text.get(self.offset..).unwrap_or_default();
        loop {
            rest = rest.trim_start_matches(|letter: char| letter.is_whitespace() || letter == ';');
            let after = |open, close| rest.strip_prefix(open)?.split_once(close);
            match after("//", "\n").or_else(|| after("/*", "*/")) {
                Some((_, following)) => rest = following,
                None => return self.source.line_of(text.len() - rest.len()),
            }
        }
    }
}
