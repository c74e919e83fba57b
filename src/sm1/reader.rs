//! From the text of a program to its tokens.

use super::object::Object;
use super::sizes::MAX_NESTING;
use super::{Grammar, Rule};
use crate::lang::{Error, ErrorKind, Result, Source, Span, Symbol};
use pest::Parser;
use std::sync::Arc;

pub struct Token {
    pub(super) item: Item,
    pub span: Span,
}

pub(super) enum Item {
    Push(Object),
    Run(Symbol),
}

pub struct Procedure {
    pub(super) tokens: Vec<Token>,
    pub(super) source: Arc<Source>,
    pub(super) span: Span,
}

/// The top-level tokens of a source; a whole procedure is one.
pub struct Reader {
    source: Arc<Source>,
    offset: usize,
}

impl Reader {
    pub fn new(source: Arc<Source>) -> Self {
        let mut reader = Reader { source, offset: 0 };
        if reader.source.text().starts_with("#!") {
            reader.skip_line();
        }
        reader
    }

    pub fn skip_line(&mut self) {
        let rest = &self.source.text()[self.offset..];
        self.offset += rest.find('\n').unwrap_or(rest.len());
    }

    fn mistake(&self, kind: ErrorKind, start: usize, message: &str) -> Error {
        Error::of_kind(kind, message).at(&self.source, Span::new(start, start + 1), None)
    }

    /// The next rule that matches, and where it starts.
    fn advance(&mut self) -> (Rule, usize) {
        let pair = Grammar::parse(Rule::token, &self.source.text()[self.offset..]);
        let Some(pair) = pair.ok().and_then(|mut pairs| pairs.next()) else {
            return (Rule::EOI, self.offset);
        };
        let start = self.offset + pair.as_span().start();
        self.offset += pair.as_span().end();
        (pair.as_rule(), start)
    }

    /// An error of the kind [`ErrorKind::Incomplete`] points at the start of the unfinished top-level token.
    fn read(&mut self) -> Result<Option<Token>> {
        let mut unfinished: Vec<(usize, Vec<Token>)> = Vec::new();
        loop {
            let (rule, mut start) = self.advance();
            let text = &self.source.text()[start..self.offset];
            let item = match (rule, unfinished.first()) {
                (Rule::EOI, None) => return Ok(None),
                (Rule::EOI | Rule::unclosed, outermost) => {
                    let (start, message) = match (rule, outermost) {
                        (_, None) => (start, "this string is never closed"),
                        (Rule::EOI, Some((start, _))) => (*start, "this `{` is never closed"),
                        (_, Some((start, _))) => {
                            (*start, "a string in this procedure is never closed")
                        }
                    };
                    self.offset = self.source.text().len();
                    return Err(self.mistake(ErrorKind::Incomplete, start, message));
                }
                (Rule::open, _) if unfinished.len() >= MAX_NESTING => {
                    let message = format!("procedures nest beyond the limit of {MAX_NESTING}");
                    return Err(self.mistake(ErrorKind::Syntax, start, &message));
                }
                (Rule::open, _) => {
                    unfinished.push((start, Vec::new()));
                    continue;
                }
                (Rule::stray, _) | (Rule::close, None) => {
                    return Err(self.mistake(
                        ErrorKind::Syntax,
                        start,
                        &format!("this `{text}` closes nothing"),
                    ));
                }
                (Rule::close, _) => {
                    let tokens;
                    (start, tokens) = unfinished.pop().unwrap_or_default();
                    let (source, span) = (self.source.clone(), Span::new(start, self.offset));
                    Item::Push(Object::Procedure(Arc::new(Procedure {
                        tokens,
                        source,
                        span,
                    })))
                }
                (Rule::round | Rule::dollar, _) => {
                    let inner = text[1..text.len() - 1].replace("\r\n", " ");
                    Item::Push(inner.replace(['\n', '\r'], " ").into())
                }
                (Rule::integer, _) => Item::Push(Object::Int(text.parse().map_err(|_| {
                    let message = "this integer does not fit 32 bits; write a big one as (123)..";
                    self.mistake(ErrorKind::Syntax, start, message)
                })?)),
                (Rule::literal, _) => Item::Push(Object::Name(Symbol::new(&text[1..]))),
                _ => Item::Run(Symbol::new(text)),
            };
            let token = Token {
                item,
                span: Span::new(start, self.offset),
            };
            match unfinished.last_mut() {
                Some((_, tokens)) => tokens.push(token),
                None => return Ok(Some(token)),
            }
        }
    }
}

impl Iterator for Reader {
    type Item = Result<Token>;

    fn next(&mut self) -> Option<Self::Item> {
        let length = self.source.text().len();
        if length > Span::MAX_OFFSET && std::mem::replace(&mut self.offset, length) < length {
            return Some(Err(Error::new("a program may not exceed 4 GiB")));
        }
        self.read().transpose()
    }
}
