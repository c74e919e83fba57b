//! What logres lacks of Singular's language is an error when it runs, so that the rest of a file or proc is of use.

use super::builder::{Builder, Pair};
use super::{Grammar, Rule, Statement, StatementKind, brackets, mistakes};
use crate::lang::{Error, Result, Source, Span};
use pest::Parser;
use pest::iterators::Pairs;
use std::ops::Range;
use std::sync::Arc;

/// The statement that starts in `seen`, read so that its parts which cannot be read are passed over.
/// `None` unless the `mistake` at that offset may be good Singular.
pub fn read_leniently<'a>(
    source: &'a Source,
    seen: Range<usize>,
    mistake: usize,
) -> Option<Pairs<'a, Rule>> {
    let is_foreign = super::singular::foreign_construct(&source.text()[mistake..]).is_some();
    (is_foreign || source.is_singulars())
        .then(|| Grammar::parse(Rule::lenient_statement, &source.text()[seen]).ok())?
}

/// The error that a strict reading gives.
fn mistake_in(source: &Arc<Source>, span: Span) -> Option<Error> {
    let start = span.range().start;
    let end = brackets::end_of_statement(source.text(), start, span.range().end);
    let mistake = Grammar::parse(Rule::next_statement, &source.text()[start..end]).err()?;
    Some(mistakes::explain(&mistake, source, start..end).0)
}

impl Builder<'_> {
    pub fn statement(&mut self, pair: Pair) -> Result<Statement> {
        let (span, place) = (self.span(&pair), self.place());
        let outcome = match pair.as_rule() {
            Rule::unread => {
                let mistake = mistake_in(self.source, span);
                Err(self.lacks(mistake.unwrap_or_else(|| self.mistake("syntax error", span))))
            }
            _ => self.known_statement(pair),
        };
        match (outcome, std::mem::take(&mut self.is_lacking)) {
            (Err(error), true) => {
                self.return_to(place);
                let kind = StatementKind::Refuse(error);
                Ok(Statement { kind, span })
            }
            (outcome, _) => outcome,
        }
    }

    /// Makes the statement in which this error arises give it when it runs.
    pub(super) fn lacks(&mut self, error: Error) -> Error {
        self.is_lacking = true;
        error
    }
}
