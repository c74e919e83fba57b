//! The homomorphisms from a declared field onto finite ones.

use crate::arith::{Field, PrimeField};
use crate::poly::{Exponent, Number, Poly, Ring};

/// A finite field, and a value in it for each parameter.
#[derive(Clone, Debug)]
pub struct Specialization<F: Field = PrimeField> {
    pub field: F,
    pub(super) parameters: Vec<F::Element>,
}

impl<F: Field> Specialization<F> {
    /// `None` where a denominator vanishes.
    pub fn number(&self, value: &Number) -> Option<F::Element> {
        match value {
            Number::Rational(value) => self.field.rational(value),
            Number::Modular(value) => Some(self.field.int((*value).into())),
            Number::Parametric(value) => self.field.div(
                &self.evaluate(value.numerator())?,
                &self.evaluate(value.denominator())?,
            ),
        }
    }

    /// `None` where it has a pole or vanishes.
    pub fn nonzero_number(&self, value: &Number) -> Option<F::Element> {
        self.number(value)
            .filter(|image| !self.field.is_zero(image))
    }

    /// The image in `ring`; `None` where a coefficient has a pole or vanishes.
    pub fn poly(&self, poly: &Poly, ring: &Ring<F>) -> Option<Poly<F>> {
        poly.try_convert(ring, |coefficient| self.nonzero_number(coefficient))
    }

    fn evaluate(&self, poly: &Poly) -> Option<F::Element> {
        poly.terms()
            .try_fold(self.field.zero(), |sum, (monomial, coefficient)| {
                let term = self.term(monomial, self.number(coefficient)?);
                Some(self.field.add(&sum, &term))
            })
    }

    pub(super) fn term(&self, monomial: &[Exponent], coefficient: F::Element) -> F::Element {
        let powers = self.parameters.iter().zip(monomial);
        powers.filter(|(_, exponent)| **exponent > 0).fold(
            coefficient,
            |term, (value, &exponent)| {
                self.field
                    .mul(&term, &self.field.pow(value, exponent.into()))
            },
        )
    }

    /// Whether these values are the images of the numbers.
    pub(super) fn confirms(&self, numbers: &[Number], values: &[F::Element]) -> bool {
        let mut pairs = numbers.iter().zip(values);
        numbers.len() == values.len()
            && pairs.all(|(number, value)| self.number(number).as_ref() == Some(value))
    }
}
