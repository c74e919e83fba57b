//! Computes over Q, rational functions and number fields by working in prime fields and lifting last.

use crate::arith::{Context, Field, PrimeField, Random, Result};
use crate::poly::{Coefficients, Number, Poly, Ring};

/// A homomorphism onto a prime field: a prime, and a value for each parameter.
#[derive(Clone, Debug)]
pub struct Specialization {
    pub field: PrimeField,
    parameters: Vec<u32>,
}

impl Specialization {
    /// `None` where a denominator vanishes.
    pub fn number(&self, value: &Number) -> Option<u32> {
        match value {
            Number::Rational(value) => self.field.rational(value),
            Number::Modular(value) => Some(*value),
            Number::Parametric(value) => self.field.div(
                &self.evaluate(value.numerator())?,
                &self.evaluate(value.denominator())?,
            ),
        }
    }

    fn evaluate(&self, poly: &Poly) -> Option<u32> {
        poly.terms().try_fold(0, |sum, (exponents, coefficient)| {
            let powers = self
                .parameters
                .iter()
                .zip(exponents)
                .map(|(value, &exponent)| self.field.pow(value, exponent.into()));
            Some(self.field.add(
                &sum,
                &powers.fold(self.number(coefficient)?, |term, power| {
                    self.field.mul(&term, &power)
                }),
            ))
        })
    }

    /// The image in `ring`; `None` where a coefficient has a pole or vanishes.
    pub fn poly(&self, poly: &Poly, ring: &Ring<PrimeField>) -> Option<Poly<PrimeField>> {
        poly.try_convert(ring, |coefficient| {
            self.number(coefficient).filter(|image| *image != 0)
        })
    }
}

/// A result in a prime field. Its shape is all that must agree between images, such as the monomials.
pub struct Image<S> {
    pub shape: S,
    pub values: Vec<u32>,
}

/// Why an image is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Compute in full, and remember what makes later images cheap, replacing anything remembered.
    Learn,
    /// May use what was remembered.
    Replay,
    /// Compute in full, using nothing remembered.
    Confirm,
}

/// Computes one image; `None` if the specialization is seen to be unlucky.
pub type Imager<'a, S> =
    dyn Fn(&Specialization, Role, &Context) -> Result<Option<Image<S>>> + Sync + 'a;

/// Whether [`reconstruct`] serves this field. Where it does not, compute in the field itself.
pub fn can_lift(_field: &Coefficients) -> bool {
    false
}

/// The result over `field` whose images `imager` gives, confirmed by an image that took no part in it.
/// Seed `random` with a hash of the input. With no values, this is a vote on the shape.
pub fn reconstruct<S: PartialEq + Send + Sync>(
    _field: &Coefficients,
    _random: Random,
    _ctx: &Context,
    _imager: &Imager<'_, S>,
) -> Result<(S, Vec<Number>)> {
    Err(crate::arith::Error::invalid("this field cannot be lifted"))
}
