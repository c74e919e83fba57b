//! Rational functions in place of all variables of a rational function.

use super::{Fraction, Ring};
use crate::arith::{Context, Error, Result};

impl Fraction {
    /// The images lie in `target`, one for each variable.
    pub fn compose(&self, target: &Ring, images: &[Fraction], ctx: &Context) -> Result<Fraction> {
        let numerator = self.numerator().compose_fractions(target, images, ctx)?;
        let denominator = self.denominator().compose_fractions(target, images, ctx)?;
        numerator.checked_mul(&denominator.inverse().ok_or(Error::DivisionByZero)?, ctx)
    }
}
