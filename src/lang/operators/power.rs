//! `^`.

use crate::lang::{Error, Interpreter, Result, Value};

impl Interpreter {
    pub fn power(&self, base: &Value, exponent: &Value) -> Result<Value> {
        let exponent = exponent
            .to_i64()
            .map_err(|error| error.about("the exponent"))?;
        let quick = match base {
            Value::Int(small) => u32::try_from(exponent)
                .ok()
                .and_then(|exponent| small.checked_pow(exponent))
                .map(Value::Int),
            Value::Poly(poly) => poly.variable_power(exponent).map(Value::from),
            _ => None,
        };
        if let Some(power) = quick {
            return Ok(power);
        }
        let ctx = self.ctx();
        Ok(match base {
            Value::Int(_) | Value::BigInt(_) | Value::Rational(_) => {
                base.to_rational()?.checked_pow(exponent)?.into()
            }
            Value::Number(constant) => {
                let power = constant.signed_pow(exponent, ctx)?;
                Value::number(constant.ring(), power.lead_coefficient())
            }
            Value::Poly(poly) if exponent >= 0 || poly.is_constant() => {
                poly.signed_pow(exponent, ctx)?.into()
            }
            Value::Poly(poly) => {
                let fraction = base.to_fraction(poly.ring(), ctx)?;
                fraction.signed_pow(exponent, ctx)?.into()
            }
            Value::Frac(fraction) => fraction.signed_pow(exponent, ctx)?.into(),
            Value::Matrix(matrix) if exponent < 0 && matrix.ring().is_quotient() => {
                return Err(Error::new(
                    "in a quotient ring, find the inverse of a matrix with lift",
                ));
            }
            Value::Matrix(matrix) => matrix.pow(exponent, ctx)?.into(),
            Value::Form(form) if exponent >= 0 => form.pow(exponent.unsigned_abs(), ctx)?.into(),
            Value::Ideal(ideal) if exponent >= 0 => {
                Value::ideal(ideal.pow(exponent.unsigned_abs(), ctx)?)
            }
            _ => {
                return Err(Error::new(format!(
                    "cannot raise {} to the power {exponent}",
                    base.describe()
                )));
            }
        })
    }
}
