//! From text to resolved syntax trees, one top-level statement at a time.

pub(super) mod attributes;
mod brackets;
mod builder;
mod declarations;
mod deferral;
mod expressions;
mod habits;
mod mistakes;
mod operands;
mod position;
mod prompt;
mod rings;
mod runs;
mod singular;
mod statements;
mod tree;

pub use declarations::{Declarations, Follows, Space};
pub use prompt::{is_incomplete, torn_statement};
pub use runs::terms_of_run;
pub use tree::*;

use super::symbol::Symbol;
use super::{Error, ErrorKind, Result, Source, Span};
use builder::Builder;
use pest::Parser;
use std::sync::Arc;

/// How deep brackets, signs and powers may nest.
const MAX_NESTING: usize = 2000;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/lr.pest"]
struct Grammar;

/// The statements of a source. After a syntax error it goes on with the next statement.
pub struct Script {
    source: Arc<Source>,
    offset: usize,
    /// The parser sees the text up to here only, so that deep nesting cannot exhaust the stack.
    horizon: usize,
    /// The slots of the running proc, if the text is executed inside one.
    slots: Option<Vec<Symbol>>,
}

#[derive(Debug)]
pub struct TopStatement {
    pub(super) body: Statement,
    pub(super) source: Arc<Source>,
}

impl TopStatement {
    /// The line on which it starts.
    pub fn line(&self) -> usize {
        self.source.line_of(self.body.span.range().start)
    }

    /// Places an error here, unless it has a place.
    pub fn locate(&self, error: Error) -> Error {
        error.at(&self.source, self.body.span, None)
    }
}

impl Script {
    pub fn new(source: Arc<Source>) -> Self {
        let text = source.text();
        let offset = if text.starts_with("#!") {
            text.find('\n').unwrap_or(text.len())
        } else {
            0
        };
        Script {
            horizon: brackets::horizon(text, offset),
            source,
            offset,
            slots: None,
        }
    }

    pub(super) fn inside_proc(source: Arc<Source>, slots: Vec<Symbol>) -> Self {
        Script {
            slots: Some(slots),
            ..Self::new(source)
        }
    }

    /// The slots given to `inside_proc`, and those that the statements read so far have added.
    pub(super) fn slots(&self) -> Option<&[Symbol]> {
        self.slots.as_deref()
    }

    fn parse_next(&mut self) -> Result<Option<Statement>> {
        let (text, start) = (self.source.text(), self.offset);
        if text.len() > Span::MAX_OFFSET {
            self.offset = usize::MAX;
            return Err(Error::of_kind(
                ErrorKind::Syntax,
                "a script may not be longer than 4 GiB",
            ));
        }
        let pairs = match Grammar::parse(Rule::next_statement, &text[start..self.horizon]) {
            Ok(pairs) => pairs,
            Err(mistake) => {
                let (error, position) =
                    mistakes::explain(&mistake, &self.source, start..self.horizon);
                let is_final = error.kind() == ErrorKind::Syntax && self.horizon == text.len();
                match is_final
                    .then(|| deferral::read_leniently(&self.source, start..self.horizon, position))
                {
                    Some(Some(pairs)) => pairs,
                    _ => {
                        self.offset = brackets::end_of_statement(text, start, position);
                        if self.horizon < text.len() {
                            self.horizon = brackets::horizon(text, self.offset);
                        }
                        return Err(error);
                    }
                }
            }
        };
        self.offset += pairs
            .clone()
            .next_back()
            .map_or(0, |last| last.as_span().end());
        let Some(pair) = pairs.peek().filter(|pair| pair.as_rule() != Rule::EOI) else {
            return Ok(None);
        };
        let mut builder = Builder::new(&self.source, start, self.slots.as_deref());
        let statement = builder.statement(pair)?;
        self.slots = builder.into_slots();
        Ok(Some(statement))
    }
}

impl Iterator for Script {
    type Item = Result<TopStatement>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.offset >= self.source.text().len() {
            return None;
        }
        let body = self.parse_next().transpose()?;
        Some(body.map(|body| TopStatement {
            body,
            source: self.source.clone(),
        }))
    }
}

/// The blocks of an ordering that is written as in a ring declaration.
pub(super) fn parse_ordering(text: &str) -> Result<Vec<Indexed>> {
    let refuse = || {
        Error::new(format!(
            "\"{text}\" is no ordering; write one as in a ring declaration"
        ))
    };
    let visible = &text[..brackets::horizon(text, 0)];
    let pair = Grammar::parse(Rule::lone_ordering, visible)
        .ok()
        .and_then(|mut pairs| pairs.next());
    let source = Source::new("", text);
    Builder::new(&source, 0, None)
        .indexed_list(pair.ok_or_else(refuse)?)
        .map_err(|_| refuse())
}
