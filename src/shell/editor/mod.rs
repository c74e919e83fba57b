//! What the line editor knows about the language.

mod completion;
mod highlighting;
mod tokens;

pub use completion::complete;
#[cfg(feature = "jupyter")]
pub use tokens::is_letter;

use super::session::Session;
use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use std::borrow::Cow;

/// A longer line is pasted data, and redrawing it at every key would make the editor lag.
const MAX_HIGHLIGHTED: usize = 1000;

pub struct Assistant<'a> {
    pub session: &'a mut Session,
    /// The lines of an unfinished statement before the one being typed, each with its newline.
    pub earlier: String,
    pub colour: bool,
}

impl Completer for Assistant<'_> {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..cursor];
        if typed.trim().is_empty() {
            return Ok((cursor, vec!["  ".to_owned()]));
        }
        let (start, candidates) = complete(
            &self.session.interpreter,
            &format!("{}{typed}", self.earlier),
        );
        let start = start.checked_sub(self.earlier.len());
        Ok(start.map_or((cursor, Vec::new()), |start| (start, candidates)))
    }
}

impl Highlighter for Assistant<'_> {
    fn highlight<'l>(&self, line: &'l str, _cursor: usize) -> Cow<'l, str> {
        if !self.colour || line.len() > MAX_HIGHLIGHTED {
            return line.into();
        }
        let text = format!("{}{line}", self.earlier);
        highlighting::highlight(&self.session.interpreter, &text, self.earlier.len()).into()
    }

    fn highlight_char(&self, line: &str, _cursor: usize, kind: CmdKind) -> bool {
        self.colour && kind != CmdKind::MoveCursor && line.len() <= MAX_HIGHLIGHTED
    }
}

impl rustyline::hint::Hinter for Assistant<'_> {
    type Hint = String;
}

impl rustyline::validate::Validator for Assistant<'_> {}

impl rustyline::Helper for Assistant<'_> {}
