//! `^`.

use crate::arith::{self, Field, Integer, MAX_INTEGER_BITS, Rational};
use crate::lang::{Error, Interpreter, Result, Value};
use crate::poly::{Number, Poly, monomial};
use dashu_int::ops::BitTest;

pub fn too_large() -> Error {
    Error::new(format!(
        "the number would be longer than the limit of {MAX_INTEGER_BITS} bits"
    ))
}

fn check_size(base: &Rational, exponent: u64) -> Result<()> {
    let magnitude = |part: &Integer| {
        dashu_int::ops::UnsignedAbs::unsigned_abs(part)
            .bit_len()
            .saturating_sub(1)
    };
    let bits = magnitude(&base.numerator()).max(magnitude(&base.denominator()));
    if (bits as u64).saturating_mul(exponent) > MAX_INTEGER_BITS as u64 {
        return Err(too_large());
    }
    Ok(())
}

fn rational_power(base: &Rational, exponent: i64) -> Result<Rational> {
    let base = if exponent < 0 {
        base.inverse().ok_or(arith::Error::DivisionByZero)?
    } else {
        base.clone()
    };
    let exponent = exponent.unsigned_abs();
    check_size(&base, exponent)?;
    // Only 0, 1 and -1 pass the check with a huge exponent, and for them its parity is enough.
    let exponent = if exponent > MAX_INTEGER_BITS as u64 {
        2 + exponent % 2
    } else {
        exponent
    } as usize;
    Ok(Rational::from_coprime(
        base.numerator().pow(exponent),
        base.denominator().pow(exponent),
    ))
}

/// The first and the last coefficient of a power are powers themselves.
fn check_coefficients(base: &Poly, exponent: i64) -> Result<()> {
    let ends = [base.coefficients().first(), base.coefficients().last()];
    ends.into_iter()
        .flatten()
        .try_for_each(|coefficient| match coefficient {
            Number::Rational(value) => check_size(value, exponent.unsigned_abs()),
            Number::Modular(_) => Ok(()),
            Number::Parametric(_) if base.field().minpoly().is_some() => Ok(()),
            Number::Parametric(value) => {
                let degree = value.numerator().degree().max(value.denominator().degree());
                monomial::checked_exponent(
                    degree
                        .unsigned_abs()
                        .saturating_mul(exponent.unsigned_abs()),
                )?;
                check_coefficients(value.numerator(), exponent)
            }
        })
}

/// The common case, which needs no products.
fn variable_power(base: &Poly, exponent: i64) -> Option<Poly> {
    let (ring, exponent) = (
        base.ring(),
        monomial::checked_exponent(exponent.try_into().ok()?).ok()?,
    );
    Some(ring.monomial(&monomial::power(
        ring.nvars(),
        base.as_variable()?,
        exponent,
    )))
}

impl Interpreter {
    pub fn power(&self, base: &Value, exponent: &Value) -> Result<Value> {
        let exponent = exponent
            .to_i64()
            .map_err(|error| error.about("the exponent"))?;
        if let Value::Poly(poly) = base
            && let Some(power) = variable_power(poly, exponent)
        {
            return Ok(power.into());
        }
        let ctx = self.ctx();
        match base {
            Value::Int(small) => {
                let power = u32::try_from(exponent)
                    .ok()
                    .and_then(|exponent| small.checked_pow(exponent));
                power.map_or_else(
                    || Ok(rational_power(&(*small).into(), exponent)?.into()),
                    |power| Ok(Value::Int(power)),
                )
            }
            Value::BigInt(_) | Value::Rational(_) => {
                Ok(rational_power(&base.to_rational()?, exponent)?.into())
            }
            Value::Number(poly) | Value::Poly(poly) if exponent >= 0 || poly.is_constant() => {
                check_coefficients(poly, exponent)?;
                let power = if exponent >= 0 {
                    poly.pow(exponent.unsigned_abs(), ctx)?
                } else {
                    let inverse = poly
                        .field()
                        .inverse(&poly.lead_coefficient())
                        .ok_or(arith::Error::DivisionByZero)?;
                    poly.ring()
                        .constant(inverse)
                        .pow(exponent.unsigned_abs(), ctx)?
                };
                Ok(match base {
                    Value::Number(_) => Value::number(poly.ring(), power.lead_coefficient()),
                    _ => power.into(),
                })
            }
            Value::Poly(poly) => {
                check_coefficients(poly, exponent)?;
                Ok(base
                    .to_fraction(poly.ring(), ctx)?
                    .pow(exponent, ctx)?
                    .into())
            }
            Value::Frac(fraction) => {
                check_coefficients(fraction.numerator(), exponent)?;
                Ok(fraction.pow(exponent, ctx)?.into())
            }
            Value::Matrix(matrix) => Ok(matrix.pow(exponent, ctx)?.into()),
            Value::Form(form) if exponent >= 0 => {
                Ok(form.pow(exponent.unsigned_abs(), ctx)?.into())
            }
            Value::Ideal(ideal) if exponent >= 0 => {
                Ok(Value::ideal(ideal.pow(exponent.unsigned_abs(), ctx)?))
            }
            _ => Err(Error::new(format!(
                "cannot raise {} to the power {exponent}",
                base.describe()
            ))),
        }
    }
}
