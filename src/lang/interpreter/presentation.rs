//! How a result is shown to a person: through the library procs with `@shows(NAME)` and `@typesets(NAME)`, if `NAME` made it.
//!
//! A result is recognised by its allocation, so it stays an ordinary value. Copies share the allocation, and a
//! change in place moves the value to a new one.

use super::Interpreter;
use crate::arith::Certainty;
use crate::lang::{Result, Type, Value};
use std::any::Any;
use std::collections::HashMap;
use std::sync::{Arc, Weak};

/// The function that made each marked value, by its address. The weak pointer keeps that address from being used again.
#[derive(Clone, Default)]
pub struct Presenters(HashMap<usize, (Allocation, &'static str)>);

type Allocation = Weak<dyn Any + Send + Sync>;

fn allocation(value: &Value) -> Option<(usize, Allocation)> {
    let weak: Allocation = match value {
        Value::List(entries) => Arc::downgrade(entries) as _,
        Value::Record(record) => Arc::downgrade(record) as _,
        Value::Poly(poly) => Arc::downgrade(poly) as _,
        Value::Ideal(ideal) => Arc::downgrade(ideal) as _,
        _ => return None,
    };
    Some((weak.as_ptr().addr(), weak))
}

impl Presenters {
    pub fn of(&self, value: &Value) -> Option<&'static str> {
        if self.0.is_empty() {
            return None;
        }
        Some(self.0.get(&allocation(value)?.0)?.1)
    }

    pub fn mark(&mut self, value: &Value, maker: &'static str) {
        if self.0.len() == self.0.capacity() {
            self.0.retain(|_, (weak, _)| weak.strong_count() > 0);
            self.0.reserve(self.0.len());
        }
        if let Some((address, weak)) = allocation(value) {
            self.0.insert(address, (weak, maker));
        }
    }
}

impl Interpreter {
    /// Notes that the user got this value from the library's function `name`.
    pub(super) fn note_result(&mut self, name: &'static str, result: &Value) {
        if self.library.has_hook("shows", name) {
            self.presenters.mark(result, name);
        }
    }

    /// Shows the value of a statement at top level.
    pub(super) fn present(&mut self, value: &Value) -> Result<()> {
        let text = match self.output.is_for_people() {
            true => self.rendered(value, "shows")?,
            false => None,
        };
        let shown = text.as_ref().unwrap_or(value);
        if !self.output.typesets() || matches!(value.type_of(), Type::String | Type::Proc) {
            let certainty = self.ctx().weakest_step.certainty();
            let is_plain = certainty == Certainty::Proved && self.ring().is_none();
            return self
                .output
                .show_marked(self.line, shown, (!is_plain).then_some(certainty));
        }
        let special = self.rendered(value, "typesets")?;
        match value.to_cell_latex(special.map(|latex| latex.to_string())) {
            Some(latex) => self.output.show_typeset(self.line, shown, &latex),
            None => self.output.show(self.line, shown),
        }
    }

    /// The value as LaTeX, laid out as it is shown.
    pub fn latex(&mut self, value: &Value) -> Result<String> {
        let special = self.rendered(value, "typesets")?;
        Ok(special.map_or_else(|| value.to_latex(), |latex| latex.to_string()))
    }

    /// What the presenter with this `role` makes of the value; `None` if there is none, or it declines.
    fn rendered(&mut self, value: &Value, role: &str) -> Result<Option<Value>> {
        let maker = match (self.presenters.of(value), value.type_of()) {
            (Some(maker), _) => maker,
            (None, Type::Named(kind)) => kind.name(),
            _ => return Ok(None),
        };
        let Some(presenter) = self.hook(role, maker)? else {
            return Ok(None);
        };
        let text = self.call(&presenter, vec![value.clone()])?;
        Ok(Some(text).filter(|text| !text.is_nothing()))
    }
}
