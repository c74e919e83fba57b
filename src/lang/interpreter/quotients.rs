//! Quotient rings: their declaration, and the one place that keeps a function from ignoring their equations.

use super::Interpreter;
use crate::lang::{Error, Result, Transfer, Value};
use crate::poly::Ring;

impl Interpreter {
    /// The current ring modulo a further ideal.
    pub(super) fn quotient_by(&mut self, ideal: &Value) -> Result<Ring> {
        let ring = self.require_ring()?.clone();
        let ideal = Value::Ideal(ideal.to_ideal(&ring)?);
        let ideal = ideal.moved(ring.ambient(), Transfer::ByPosition, &self.ctx)?;
        let all = [
            vec![ideal],
            ring.equations().iter().cloned().map(Value::from).collect(),
        ]
        .concat();
        let basis = self.call_library("std", vec![all.into()])?;
        self.ring_modulo(&ring, &basis)
    }

    /// The ambient ring of `ring` modulo these equations, as they are given.
    pub fn ring_modulo(&mut self, ring: &Ring, equations: &Value) -> Result<Ring> {
        let equations = equations.moved(ring.ambient(), Transfer::ByName, &self.ctx)?;
        self.has_quotients = true;
        Ok(ring.modulo(equations.to_polys(ring.ambient())?)?)
    }

    /// For a function that does not work on representatives: the proc that stands in for it, if its arguments lie in a
    /// quotient ring. If there is none, the call is refused.
    pub(super) fn stand_in<'a>(
        &self,
        name: &str,
        mut arguments: impl Iterator<Item = &'a Value> + Clone,
    ) -> Result<Option<Value>> {
        let stand_in = self.hook("in_quotient", name)?;
        if arguments.clone().any(Value::meets_quotient) {
            let refuse = || {
                Error::new(format!(
                    "{name} has no meaning in a quotient ring; imap takes a polynomial to the ambient ring"
                ))
            };
            return stand_in.ok_or_else(refuse).map(Some);
        }
        let takes_current = self.ring().is_some_and(Ring::is_quotient)
            && arguments.all(|value| {
                value
                    .first_ring()
                    .is_none_or(|ring| ring.nvars() == 0 || ring.is_quotient())
            });
        Ok(stand_in.filter(|_| takes_current))
    }

    /// Whether `==` must work modulo equations. Library code compares polynomials and vectors as they stand.
    pub(in crate::lang) fn compares_classes(&self, left: &Value, right: &Value) -> bool {
        let is_submodule = |value: &Value| matches!(value, Value::Ideal(_) | Value::Module(_));
        self.has_quotients
            && (left.meets_quotient() || right.meets_quotient())
            && (!self.in_library() || is_submodule(left) || is_submodule(right))
    }
}
