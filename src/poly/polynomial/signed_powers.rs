//! Powers with exponents of either sign, which refuse at once a coefficient that would be too large.

use crate::arith::{Context, Error, Field, Result};
use crate::poly::monomial::{self, checked_exponent};
use crate::poly::{Fraction, Number, Poly};

impl Poly {
    /// The common case, which needs no products; `None` unless this is a variable and the exponent fits.
    pub fn variable_power(&self, exponent: i64) -> Option<Poly> {
        let exponent = checked_exponent(exponent.try_into().ok()?).ok()?;
        let exponents = monomial::power(self.ring().nvars(), self.as_variable()?, exponent);
        Some(self.ring().monomial(&exponents))
    }

    /// Only a constant takes a negative exponent.
    pub fn signed_pow(&self, exponent: i64, ctx: &Context) -> Result<Poly> {
        let count = exponent.unsigned_abs();
        self.check_end_coefficients(count)?;
        if exponent >= 0 {
            return self.pow(count, ctx);
        }
        let inverse = self
            .as_constant()
            .and_then(|constant| self.field().inverse(&constant));
        let inverse = self.ring().constant(inverse.ok_or(Error::DivisionByZero)?);
        inverse.pow(count, ctx)
    }

    /// The first and the last coefficient of a power are powers themselves.
    fn check_end_coefficients(&self, exponent: u64) -> Result<()> {
        let ends = [self.coefficients().first(), self.coefficients().last()];
        ends.into_iter()
            .flatten()
            .try_for_each(|coefficient| match coefficient {
                Number::Rational(value) => value.check_power_size(exponent),
                Number::Modular(_) => Ok(()),
                Number::Parametric(_) if self.field().minpoly().is_some() => Ok(()),
                Number::Parametric(value) => {
                    let degree = value.numerator().degree().max(value.denominator().degree());
                    checked_exponent(degree.unsigned_abs().saturating_mul(exponent))?;
                    value.numerator().check_end_coefficients(exponent)
                }
            })
    }
}

impl Fraction {
    pub fn signed_pow(&self, exponent: i64, ctx: &Context) -> Result<Fraction> {
        for part in [self.numerator(), self.denominator()] {
            part.check_end_coefficients(exponent.unsigned_abs())?;
        }
        self.pow(exponent, ctx)
    }
}
