//! Warnings for a script that is evidently Singular's, where Singular gives another value than logres does.
//!
//! The checks run only if [`Interpreter::minds_singular`], and change no value.

mod arithmetic;
mod calls;
mod grouping;
mod statements;

use super::Interpreter;
use crate::lang::syntax::{Expr, Name};
use crate::lang::{Error, Source, Span, Value};
use std::collections::HashSet;
use std::sync::Arc;

/// The maker of a list that was written in `[ ]`, which in Singular is a vector.
const BRACKETS: &str = "[]";
/// The built-ins that do more than give a value.
const WITH_EFFECTS: &[&str] = &["execute", "print", "random", "read", "write"];

#[derive(Clone, Default)]
pub struct Warnings {
    is_off: bool,
    /// Whether input that is no file has loaded a library of Singular's, which holds for the rest of it.
    has_loaded: bool,
    /// The places that have had their warning.
    told: HashSet<(String, usize, usize)>,
}

/// The names in some code, outside its strings, each with whether it is called.
fn names_in(code: &str) -> impl Iterator<Item = (&str, bool)> {
    let is_apart = |letter: char| !letter.is_ascii_alphanumeric() && !"_@".contains(letter);
    let parts = code.split('"').step_by(2);
    let words = parts.flat_map(move |part| part.split_inclusive(is_apart));
    words.map(move |word| (word.trim_end_matches(is_apart), word.ends_with('(')))
}

impl Interpreter {
    /// Whether the running code is evidently Singular's, and warnings are on.
    #[inline]
    pub(super) fn minds_singular(&self) -> bool {
        let source = &self.frame.source;
        let is_typed = || source.path().is_none() && !source.is_library();
        (source.is_singulars() || self.warnings.has_loaded && is_typed()) && !self.warnings.is_off
    }

    pub fn set_warnings(&mut self, is_on: bool) {
        self.warnings.is_off = !is_on;
    }

    /// A warning that no option turns off.
    pub fn warn(&self, warning: &Error) {
        self.output.warn(warning);
    }

    /// Notes that the running code has loaded a library of Singular's.
    pub(super) fn note_singular_library(&mut self) {
        self.frame.source.mark_as_singulars();
        self.warnings.has_loaded |= self.frame.source.path().is_none();
    }

    /// A file that a script for Singular runs is one too, unless its name says otherwise.
    pub(super) fn pass_on_dialect(&self, source: &Source) {
        if self.frame.source.is_singulars() && !source.name().ends_with(".lr") {
            source.mark_as_singulars();
        }
    }

    /// Warns, unless this place has had its warning.
    #[cold]
    fn differs(&mut self, span: Span, message: impl FnOnce() -> String) {
        let (source, range) = (&self.frame.source, span.range());
        let place = (source.name().to_owned(), range.start, range.end);
        if !self.warnings.told.insert(place) {
            return;
        }
        let mut message = message();
        if self.warnings.told.len() == 1 {
            message += "\n`option(nowarn);` or --no-warnings turns off these warnings";
        }
        self.output
            .warn(&Error::new(message).at(source, span, None));
    }

    fn code(&self, span: Span) -> &str {
        &self.frame.source.text()[span.range()]
    }

    /// Whether evaluating it once more would go unnoticed: it calls only built-ins that have no effects.
    fn is_harmless(&mut self, expr: &Expr) -> bool {
        let source = Arc::clone(&self.frame.source);
        let mut called = names_in(&source.text()[expr.span.range()])
            .filter(|(name, is_called)| *is_called && !["", "and", "or", "not"].contains(name));
        called.all(|(name, _)| {
            let symbol = source.symbol(name);
            let callee = self.callee(Name { symbol, slot: None });
            matches!(callee, Ok(Some(Value::Builtin(_)))) && !WITH_EFFECTS.contains(&name)
        })
    }

    pub(super) fn note_list(&mut self, list: &Value, span: Span) {
        if list.is_flat_list() && self.code(span).starts_with('[') {
            self.presenters.mark(list, BRACKETS);
        }
    }

    pub(super) fn is_in_brackets(&self, value: &Value) -> bool {
        self.presenters.of(value) == Some(BRACKETS)
    }
}
