//! `div` and `mod`.

use super::Operator;
use crate::algebra::quotient_and_remainder;
use crate::arith::{self, Integer};
use crate::lang::{Error, Interpreter, Result, Value};
use dashu_int::ops::DivRemEuclid;
use std::sync::Arc;

fn on_integers(dividend: Integer, divisor: Integer) -> Result<[Integer; 2]> {
    if divisor.is_zero() {
        return Err(arith::Error::DivisionByZero.into());
    }
    let (quotient, remainder) = dividend.div_rem_euclid(divisor);
    Ok([quotient, remainder.into()])
}

impl Interpreter {
    pub(super) fn euclidean(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        let either = |test: fn(&Value) -> bool| test(left) || test(right);
        let has_poly = either(|value| matches!(value, Value::Poly(_)));
        let has_other = either(|value| !value.is_scalar() || matches!(value, Value::Frac(_)));
        let [quotient, remainder] = match (left, left.as_integer(), right.as_integer()) {
            (Value::IntVec(entries), _, Some(_)) if !has_poly => {
                let results = entries
                    .iter()
                    .map(|entry| self.euclidean(operator, entry, right));
                return Ok(Value::IntVec(Arc::new(results.collect::<Result<_>>()?)));
            }
            (_, Some(dividend), Some(divisor)) if !has_poly => {
                on_integers(dividend, divisor)?.map(Value::from)
            }
            (_, Some(dividend), Some(divisor))
                if !divisor.is_zero() && !(&dividend % &divisor).is_zero() =>
            {
                return Err(Error::new(format!(
                    "{dividend} by {divisor} leaves a remainder as ints, but none as polys; write int(..) or use `/`"
                )));
            }
            _ if has_poly && !has_other => self.divided_polys(left, right)?,
            _ => return Err(operator.refuse(left, right)),
        };
        Ok(match operator {
            Operator::Quotient => quotient,
            _ => remainder,
        })
    }

    fn divided_polys(&self, left: &Value, right: &Value) -> Result<[Value; 2]> {
        let ring = &self.common_ring([left, right])?;
        let (dividend, divisor) = (left.to_poly(ring)?, right.to_poly(ring)?);
        Ok(quotient_and_remainder(&dividend, &divisor, self.ctx())?.map(Value::from))
    }
}
