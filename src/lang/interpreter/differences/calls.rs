//! Functions that count in another way, or take `[..]` for a vector.

use super::super::{Interpreter, Output};
use super::WITH_EFFECTS;
use crate::lang::library::singular;
use crate::lang::{Result, Span, Type, Value};
use std::sync::Arc;

/// The maker of a resolution that has more modules in Singular.
const RESOLUTION: &str = "resolution";

struct Muted;

impl Output for Muted {
    fn show(&self, _line: usize, _value: &Value) -> Result<()> {
        Ok(())
    }

    fn print(&self, _line: usize, _text: &str) -> Result<()> {
        Ok(())
    }
}

/// Its name, if Singular may have the function too.
fn shared_name(callee: &Value) -> Option<&'static str> {
    match callee {
        Value::Proc(closure) if !singular::holds_functions(closure.procedure.source.name()) => None,
        _ => callee.library_name(),
    }
}

fn is_zero(value: &Value) -> bool {
    value.as_integer().is_some_and(|whole| whole.is_zero())
        || matches!(value, Value::Poly(poly) | Value::Number(poly) if poly.is_zero())
}

pub fn has_no_generators(value: &Value) -> bool {
    matches!(value, Value::Ideal(zero) | Value::Module(zero) if zero.generators().is_empty())
}

impl Interpreter {
    pub(in super::super) fn check_call(
        &mut self,
        callee: &Value,
        arguments: &[Value],
        result: &Value,
        span: Span,
    ) {
        let Some(name) = shared_name(callee) else {
            return;
        };
        let is_vector =
            |value: &Value| matches!(value, Value::Vector(_)) || self.is_in_brackets(value);
        let message = match (name, arguments) {
            ("size", [list]) if self.presenters.of(list) == Some(RESOLUTION) => {
                "in Singular a resolution goes on with zero modules, and here it ends before them; count the entries with `size(L[i]) > 0`"
            }
            ("size", [vector]) if is_vector(vector) && vector.flattened().iter().any(is_zero) => {
                "in Singular `size` counts the entries of a vector that are not 0, and here all; write `size(ideal(v))`"
            }
            ("nrows", [vector])
                if is_vector(vector) && vector.flattened()[1..].last().is_some_and(is_zero) =>
            {
                "in Singular `nrows` of a vector leaves out the zeros at its end, and here it counts them; write `nrows(module(v))` for the rank"
            }
            ("ncols", [zero]) if has_no_generators(zero) => {
                "in Singular the zero ideal or module has the generator 0, and here this one has none; write `size`, or start from `ideal(0)`"
            }
            ("ideal" | "module", [_, _, ..]) => return self.check_comma_list(arguments, span),
            ("reduce" | "NF", [value, divisors, Value::Int(1)]) => {
                let at_top =
                    self.call_library("reduced_at_top", vec![value.clone(), divisors.clone()]);
                if at_top.is_ok_and(|at_top| at_top.to_string() == result.to_string()) {
                    return;
                }
                "with the flag 1 Singular reduces the leading term alone, and logres all terms; leave the flag out, and both do"
            }
            ("mres" | "res" | "nres" | "sres" | "lres" | "fres", [module, length, ..]) => {
                return self.note_resolution(name, module, length, result);
            }
            ("minres", [list]) if self.presenters.of(list) == Some(RESOLUTION) => {
                return self.presenters.mark(result, RESOLUTION);
            }
            _ if self.differs_on_vectors(name, callee, arguments, result) => {
                "in Singular `[..]` is a vector, and here a list, for which this call gives another value; write `vector(..)`"
            }
            _ => return,
        };
        self.differs(span, || message.into());
    }

    /// Singular stops at the length that is asked for, and Schreyer's resolution at the number of variables.
    fn note_resolution(&mut self, name: &str, module: &Value, length: &Value, result: &Value) {
        let size = result.elements().map_or(0, |modules| modules.len());
        let is_full = module
            .first_ring()
            .is_some_and(|ring| ring.nvars() == size && ring.order().is_global());
        let is_whole = length.to_i64().is_ok_and(|length| length == size as i64)
            || (is_full && ["sres", "lres"].contains(&name));
        if !is_whole {
            self.presenters.mark(result, RESOLUTION);
        }
    }

    /// Makes the call again, unseen, as Singular reads it.
    fn differs_on_vectors(
        &self,
        name: &str,
        callee: &Value,
        arguments: &[Value],
        result: &Value,
    ) -> bool {
        if WITH_EFFECTS.contains(&name)
            || !arguments
                .iter()
                .any(|argument| self.is_in_brackets(argument))
            || arguments.iter().any(Value::is_callable)
        {
            return false;
        }
        let mut twin = self.fork(self.ctx.clone());
        twin.output = Arc::new(Muted);
        let mut is_same = || {
            let as_singular_reads = |argument: &Value| match self.is_in_brackets(argument) {
                true => twin.convert(argument.clone(), Type::Vector),
                false => Ok(argument.clone()),
            };
            let arguments = arguments
                .iter()
                .map(as_singular_reads)
                .collect::<Result<_>>()?;
            let other = twin.call(callee, arguments)?;
            Ok(other.to_string() == result.to_string()
                || twin.equal(&other, result).unwrap_or(false))
        };
        // What fails on a vector was not written for Singular.
        matches!(is_same(), Result::Ok(false))
    }
}
