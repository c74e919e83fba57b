//! Singular's functions that fill the names among their arguments, as `liftstd(I, T)` does.

use super::Interpreter;
use super::arguments::title;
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

    pub(super) fn call_filling(
        &mut self,
        callee: &Value,
        filler: &Value,
        arguments: &Arguments,
    ) -> Result<Value> {
        let function = match callee {
            Value::Builtin(builtin) => builtin.name,
            Value::Proc(closure) => title(&closure.procedure),
            _ => "the function",
        };
        if !arguments.named.is_empty() {
            return Err(Error::new(format!("{function} takes no named arguments")));
        }
        let values = self.evaluate_all(&arguments.positional)?;
        let mut names = Vec::new();
        for (expr, old) in arguments
            .positional
            .iter()
            .zip(&values)
            .skip(first_filled(filler).unwrap_or(0))
        {
            match (&expr.kind, old) {
                // The name of an algorithm.
                (_, Value::String(_)) => break,
                (ExprKind::Name(name), _) => names.push(*name),
                _ => {
                    let message = format!("{function} fills this argument, so it must be a name");
                    return Err(self.locate(Error::new(message), expr.span));
                }
            }
        }
        let outcome = self.call_named(filler, values, Vec::new());
        let results = outcome
            .map_err(|error| error.reworded_for(function))?
            .to_list()?;
        for (name, value) in names.into_iter().zip(&results[1..]) {
            self.assign_value(name, value.clone())
                .map_err(|error| error.about(function))?;
        }
        Ok(results[0].clone())
    }
}
