//! Singular's functions that fill the names among their arguments, as `liftstd(I, T)` does.

use super::Interpreter;
use crate::lang::syntax::{Arguments, ExprKind};
use crate::lang::{Error, Result, Value};

/// The position from 0 of the first argument that it fills. Such a proc gives a list of its result and their values.
#[inline]
pub fn first_filled(callee: &Value) -> Option<usize> {
    match callee {
        Value::Proc(closure) => closure.procedure.declared.fills_from,
        _ => None,
    }
}

impl Interpreter {
    /// The proc that answers this call, if it fills names.
    #[inline]
    pub(super) fn filler(&self, callee: &Value, arguments: &Arguments) -> Result<Option<Value>> {
        let count = arguments.positional.len();
        Ok(match callee {
            Value::Builtin(builtin) if !builtin.arity.contains(&count) => {
                let longer = self.longer_form(builtin, count)?;
                longer.filter(|longer| first_filled(longer).is_some())
            }
            _ => first_filled(callee).map(|_| callee.clone()),
        })
    }

    pub(super) fn call_filling(&mut self, filler: &Value, arguments: &Arguments) -> Result<Value> {
        if !arguments.named.is_empty() {
            return Err(Error::new(
                "a function that fills names takes no named arguments",
            ));
        }
        let values = self.evaluate_all(&arguments.positional)?;
        let results = self
            .call_named(filler, values.clone(), Vec::new())?
            .to_list()?;
        let places = arguments.positional.iter().zip(values);
        let places = places.skip(first_filled(filler).unwrap_or(0));
        for ((expr, old), value) in places.zip(&results[1..]) {
            match (&expr.kind, old) {
                // The name of an algorithm.
                (_, Value::String(_)) => break,
                (ExprKind::Name(name), _) => self.assign_value(*name, value.clone())?,
                _ => {
                    return Err(self.locate(
                        Error::new("this argument is filled, so it must be a name"),
                        expr.span,
                    ));
                }
            }
        }
        Ok(results[0].clone())
    }
}
