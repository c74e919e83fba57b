//! `==` and `<`.

use super::Operator;
use crate::lang::{Interpreter, Record, Result, Type, Value};
use std::cmp::Ordering;
use std::sync::Arc;

impl Interpreter {
    /// Mathematical equality. Values of unrelated types are unequal; values of unrelated rings are an error.
    pub fn equal(&mut self, left: &Value, right: &Value) -> Result<bool> {
        let either = |wanted: Type| left.type_of() == wanted || right.type_of() == wanted;
        match (left, right) {
            (Value::Int(a), Value::Int(b)) => Ok(a == b),
            (Value::String(a), Value::String(b)) => Ok(a == b),
            (Value::Ring(a), Value::Ring(b)) => Ok(a == b),
            (Value::Proc(a), Value::Proc(b)) => Ok(Arc::ptr_eq(a, b)),
            (Value::Builtin(a), Value::Builtin(b)) => Ok(a.name == b.name),
            (Value::Record(a), Value::Record(b)) => {
                let rule = a
                    .kind
                    .filter(|_| a.kind == b.kind)
                    .map(|kind| self.hook("equality", kind.name()));
                match rule.transpose()?.flatten() {
                    Some(rule) => Ok(self
                        .call(&rule, vec![left.clone(), right.clone()])?
                        .to_i64()?
                        != 0),
                    None => self.equal_records(a, b),
                }
            }
            (Value::Record(_), _) | (_, Value::Record(_)) => Ok(false),
            _ if [Type::Any, Type::String, Type::Ring, Type::Proc]
                .into_iter()
                .any(either) =>
            {
                Ok(false)
            }
            (Value::List(a) | Value::IntVec(a), Value::List(b) | Value::IntVec(b)) => {
                Ok(a.len() == b.len() && self.all_equal(a.iter().zip(b.iter()))?)
            }
            // As in Singular, an int stands for that entry in every place. An empty intvec is zero.
            (Value::IntVec(entries), int) | (int, Value::IntVec(entries))
                if int.type_of() == Type::Int =>
            {
                let entries = entries
                    .iter()
                    .chain(entries.is_empty().then_some(&Value::Int(0)));
                self.all_equal(entries.map(|entry| (entry, int)))
            }
            _ if self.compares_classes(left, right) => {
                let verdict =
                    self.call_library("are_congruent", vec![left.clone(), right.clone()])?;
                Ok(verdict.to_i64()? != 0)
            }
            _ if left.is_scalar() && right.is_scalar() => self.equal_scalars(left, right),
            _ if either(Type::Class) => match self.class_pair(left, right)? {
                Some([a, b]) => Ok(a == b || (a.is_zero() && b.is_zero())),
                None => Err(Operator::Equal.refuse(left, right)),
            },
            _ if either(Type::Form) => {
                let ring = &self.common_ring([left, right])?;
                Ok(left.to_form(ring, self.ctx())? == right.to_form(ring, self.ctx())?)
            }
            _ if either(Type::Matrix) => self.matrix_pair(left, right).map(|[a, b]| a == b),
            _ if either(Type::Ideal) || either(Type::Module) => {
                let ring = &self.common_ring([left, right])?;
                let a = left.to_module_beside(right.ambient_rank(), ring)?;
                let b = right.to_module_beside(left.ambient_rank(), ring)?;
                Ok(a.same_as(&b, self.ctx())?)
            }
            _ if either(Type::Vector) => {
                let difference = self.binary(Operator::Subtract, left, right)?;
                Ok(
                    matches!(difference, Value::Vector(entries) if entries.iter().all(|entry| entry.is_zero())),
                )
            }
            _ => Ok(false),
        }
    }

    fn all_equal<'a>(
        &mut self,
        pairs: impl Iterator<Item = (&'a Value, &'a Value)>,
    ) -> Result<bool> {
        for (a, b) in pairs {
            self.ctx().check()?;
            if !self.equal(a, b)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn equal_records(&mut self, a: &Record, b: &Record) -> Result<bool> {
        let pairs = || {
            a.visible()
                .filter_map(|(key, value)| Some((value, b.fields.get(key)?)))
        };
        let same_keys = [pairs().count(), b.visible().count()] == [a.visible().count(); 2];
        Ok(a.kind == b.kind && same_keys && self.all_equal(pairs())?)
    }

    fn equal_scalars(&self, left: &Value, right: &Value) -> Result<bool> {
        if let (Some(a), Some(b)) = (left.as_rational(), right.as_rational()) {
            return Ok(a == b);
        }
        let ring = &self.common_ring([left, right])?;
        Ok(match (left, right) {
            (Value::Frac(_), _) | (_, Value::Frac(_)) => {
                left.to_fraction(ring, self.ctx())? == right.to_fraction(ring, self.ctx())?
            }
            _ => left.to_poly(ring)? == right.to_poly(ring)?,
        })
    }

    /// Orders rationals by size, strings and lists lexicographically, and polynomials by their monomials from the leading one down.
    pub fn compare(&self, left: &Value, right: &Value) -> Result<Ordering> {
        match (left, right) {
            (Value::Int(a), Value::Int(b)) => return Ok(a.cmp(b)),
            (Value::String(a), Value::String(b)) => return Ok(a.cmp(b)),
            (Value::List(a) | Value::IntVec(a), Value::List(b) | Value::IntVec(b)) => {
                let mut orders = a.iter().zip(b.iter()).map(|(a, b)| self.compare(a, b));
                return orders
                    .find(|order| !matches!(order, Ok(Ordering::Equal)))
                    .unwrap_or(Ok(a.len().cmp(&b.len())));
            }
            _ => {}
        }
        if let (Some(a), Some(b)) = (left.as_rational(), right.as_rational()) {
            return Ok(a.cmp(&b));
        }
        let is_poly = |value: &Value| matches!(value, Value::Poly(_));
        let is_polynomial = |value: &Value| value.is_scalar() && !matches!(value, Value::Frac(_));
        if !(is_polynomial(left) && is_polynomial(right) && (is_poly(left) || is_poly(right))) {
            return Err(Operator::Less.refuse(left, right));
        }
        let ring = &self.common_ring([left, right])?;
        let (a, b) = (left.to_poly(ring)?, right.to_poly(ring)?);
        let mut orders = a
            .monomials()
            .zip(b.monomials())
            .map(|(a, b)| ring.order().compare(a, b));
        Ok(orders
            .find(|order| order.is_ne())
            .unwrap_or(a.len().cmp(&b.len())))
    }
}
