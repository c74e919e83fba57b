//! `+ - *` and `==` on matrices, forms and classes.

use super::Operator::{self, Add, Multiply, Subtract};
use crate::algebra::{Class, Matrix, act_on_class};
use crate::lang::{Interpreter, Result, Value};
use crate::poly::Ring;
use std::sync::Arc;

impl Interpreter {
    /// Both as matrices. As in Singular, a scalar stands for that multiple of the unit matrix.
    pub(super) fn matrix_pair(&self, left: &Value, right: &Value) -> Result<[Arc<Matrix>; 2]> {
        let (ring, ctx) = (&self.common_ring([left, right])?, self.ctx());
        let convert = |value: &Value, other: &Value| match other {
            Value::Matrix(other) if value.is_scalar() => Ok(Arc::new(Matrix::scalar(
                ring,
                other.nrows(),
                other.ncols(),
                &value.to_entry(ring, ctx)?,
            )?)),
            _ => value.to_matrix(ring, ctx),
        };
        Ok([convert(left, right)?, convert(right, left)?])
    }

    pub(super) fn on_matrices(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        let ctx = self.ctx();
        if operator == Multiply && (left.is_scalar() || right.is_scalar()) {
            let ring = &self.common_ring([left, right])?;
            return Ok(Value::from(if left.is_scalar() {
                right
                    .to_matrix(ring, ctx)?
                    .left_multiple(&left.to_entry(ring, ctx)?, ctx)?
            } else {
                left.to_matrix(ring, ctx)?
                    .right_multiple(&right.to_entry(ring, ctx)?, ctx)?
            }));
        }
        let [a, b] = self.matrix_pair(left, right)?;
        Ok(Value::from(match operator {
            Add => a.checked_add(&b, ctx)?,
            Subtract => a.checked_sub(&b, ctx)?,
            _ => a.checked_mul(&b, ctx)?,
        }))
    }

    pub(super) fn on_forms(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        let (ring, ctx) = (&self.common_ring([left, right])?, self.ctx());
        let (a, b) = (left.to_form(ring, ctx)?, right.to_form(ring, ctx)?);
        Ok(Value::from(match operator {
            Add => a.checked_add(&b, ctx)?,
            Subtract => a.checked_sub(&b, ctx)?,
            _ => a.wedge(&b, ctx)?,
        }))
    }

    /// Both as classes, if each is a class or 0.
    pub(super) fn class_pair(
        &self,
        left: &Value,
        right: &Value,
    ) -> Result<Option<[Arc<Class>; 2]>> {
        let is_class = |value: &Value| match value {
            Value::Poly(poly) | Value::Number(poly) => poly.is_zero(),
            _ => matches!(value, Value::Class(_) | Value::Int(0)),
        };
        if !is_class(left) || !is_class(right) {
            return Ok(None);
        }
        let ring = &self.common_ring([left, right])?;
        Ok(Some([
            left.to_class(ring, self.ctx())?,
            right.to_class(ring, self.ctx())?,
        ]))
    }

    pub(super) fn on_classes(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Option<Value>> {
        let has_derivations = |value: &Value| matches!(value, Value::Poly(poly) if poly.ring().derivations().any(|(_, derivation)| poly.uses(derivation)));
        let (factor, class) = match (operator, left, right) {
            (Multiply, factor, Value::Class(class)) => (factor, class),
            (Multiply, Value::Class(class), factor) if !has_derivations(factor) => (factor, class),
            (Multiply, ..) => return Ok(None),
            _ => {
                let sum = |[a, b]: [Arc<Class>; 2]| {
                    if operator == Add {
                        a.checked_add(&b)
                    } else {
                        a.checked_sub(&b)
                    }
                };
                return Ok(self
                    .class_pair(left, right)?
                    .map(sum)
                    .transpose()?
                    .map(Value::from));
            }
        };
        if !factor.is_scalar() || matches!(factor, Value::Frac(_)) {
            return Ok(None);
        }
        let ring: &Ring = factor.own_ring().unwrap_or(class.ring());
        ring.refuse_quotient("classes")?;
        Ok(Some(
            act_on_class(&*factor.to_poly(ring)?, class, self.ctx())?.into(),
        ))
    }
}
