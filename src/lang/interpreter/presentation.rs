//! How a result is shown to a person: through the library proc `NAME_display`, if `NAME` made it.
//!
//! A result is recognised by its allocation, so it stays an ordinary value. Copies share the allocation, and a
//! change in place moves the value to a new one.

use super::Interpreter;
use crate::lang::{Result, Type, Value};
use std::any::Any;
use std::collections::HashMap;
use std::sync::{Arc, Weak};

/// The presenter of each marked value, by its address. The weak pointer keeps that address from being used again.
#[derive(Clone, Default)]
pub struct Presenters(HashMap<usize, (Allocation, Value)>);

type Allocation = Weak<dyn Any + Send + Sync>;

fn allocation(value: &Value) -> Option<(usize, Allocation)> {
    let weak: Allocation = match value {
        Value::List(entries) => Arc::downgrade(entries) as _,
        Value::Record(record) => Arc::downgrade(record) as _,
        Value::Poly(poly) => Arc::downgrade(poly) as _,
        _ => return None,
    };
    Some((weak.as_ptr().addr(), weak))
}

impl Presenters {
    pub fn of(&self, value: &Value) -> Option<Value> {
        if self.0.is_empty() {
            return None;
        }
        Some(self.0.get(&allocation(value)?.0)?.1.clone())
    }

    pub fn mark(&mut self, value: &Value, presenter: Value) {
        if self.0.len() == self.0.capacity() {
            self.0.retain(|_, (weak, _)| weak.strong_count() > 0);
            self.0.reserve(self.0.len());
        }
        if let Some((address, weak)) = allocation(value) {
            self.0.insert(address, (weak, presenter));
        }
    }
}

impl Interpreter {
    /// Notes that the user got this value from the library proc `name`.
    pub(super) fn note_result(&mut self, name: &str, result: &Value) -> Result<()> {
        if self.output.is_for_people()
            && let Some((presenter, _)) = self.library.find(&format!("{name}_display"))?
        {
            self.presenters.mark(result, presenter);
        }
        Ok(())
    }

    /// The text that stands for the value at top level, or else the value itself.
    pub(super) fn presented(&mut self, value: Value) -> Result<Value> {
        let presenter = match (self.presenters.of(&value), value.type_of()) {
            (None, Type::Named(kind)) if self.output.is_for_people() => {
                self.method(kind, "display")?
            }
            (presenter, _) => presenter,
        };
        let Some(presenter) = presenter else {
            return Ok(value);
        };
        let text = self.call(&presenter, vec![value.clone()])?;
        Ok(if text.is_nothing() { value } else { text })
    }
}
