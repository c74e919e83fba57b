//! `+ - * /` on numbers, polynomials and fractions.

use super::Operator;
use crate::arith::{self, Field, MAX_INTEGER_BITS, Rational, growth};
use crate::lang::{Interpreter, Result, Value};
use crate::poly::{Poly, Ring};

fn on_rationals(operator: Operator, a: &Rational, b: &Rational) -> Result<Value> {
    if a.bits() + b.bits() > 2 * MAX_INTEGER_BITS {
        return Err(growth::too_large().into());
    }
    Ok(Value::from(match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        _ => a * &b.inverse().ok_or(arith::Error::DivisionByZero)?,
    }))
}

impl Interpreter {
    pub(super) fn on_scalars(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        let ring = match (left.own_ring(), right.own_ring()) {
            (None, None) => {
                return on_rationals(operator, &left.to_rational()?, &right.to_rational()?);
            }
            (Some(ring), None) | (None, Some(ring)) => ring,
            (Some(ring), Some(other)) if ring.is(other) => ring,
            _ => &self.common_ring([left, right])?,
        };
        let is_fraction = |value: &Value| matches!(value, Value::Frac(_));
        if !is_fraction(left)
            && !is_fraction(right)
            && let Some(result) =
                self.on_polys(operator, &*left.to_poly(ring)?, &*right.to_poly(ring)?)?
        {
            let is_number = !matches!(left, Value::Poly(_)) && !matches!(right, Value::Poly(_));
            let number = is_number.then(|| result.as_constant()).flatten();
            return Ok(number.map_or_else(|| result.into(), |number| Value::number(ring, number)));
        }
        self.on_fractions(operator, left, right, ring)
    }

    /// `None` for a division by more than a constant.
    fn on_polys(&self, operator: Operator, a: &Poly, b: &Poly) -> Result<Option<Poly>> {
        Ok(Some(match operator {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => a.checked_mul(b, self.ctx())?,
            _ => match b.as_constant() {
                Some(divisor) => a.scale(
                    &b.field()
                        .inverse(&divisor)
                        .ok_or(arith::Error::DivisionByZero)?,
                ),
                None => return Ok(None),
            },
        }))
    }

    fn on_fractions(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        ring: &Ring,
    ) -> Result<Value> {
        let ctx = self.ctx();
        let (a, b) = (left.to_fraction(ring, ctx)?, right.to_fraction(ring, ctx)?);
        let result = Value::from(match operator {
            Operator::Add => a.checked_add(&b, ctx)?,
            Operator::Subtract => a.checked_add(&-&b, ctx)?,
            Operator::Multiply => a.checked_mul(&b, ctx)?,
            _ => a.checked_mul(&b.inverse().ok_or(arith::Error::DivisionByZero)?, ctx)?,
        });
        // A quotient that is a polynomial goes back into the Weyl algebra that it came from.
        match result {
            Value::Poly(_) => result.to_poly(ring).map(Value::Poly),
            _ => Ok(result),
        }
    }
}
