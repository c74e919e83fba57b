//! New polynomials from the terms of an old one.

use crate::arith::{Field, Integer};
use crate::poly::{Exponent, Number, Poly, Ring};

impl<F: Field> Poly<F> {
    /// The terms whose monomial passes the test.
    pub fn filter(&self, mut keep: impl FnMut(&[Exponent]) -> bool) -> Self {
        let mut kept = self.ring.zero();
        for (exponents, coefficient) in self.terms().filter(|(exponents, _)| keep(exponents)) {
            kept.push(exponents, coefficient.clone());
        }
        kept
    }

    /// The same monomials with new coefficients, in a ring with as many variables and any ordering.
    pub fn try_convert<G: Field>(
        &self,
        ring: &Ring<G>,
        mut convert: impl FnMut(&F::Element) -> Option<G::Element>,
    ) -> Option<Poly<G>> {
        let indices = match ring.order().rows() == self.ring.order().rows() {
            true => (0..self.len()).collect(),
            false => self.places_under(ring.order()),
        };
        let mut converted = Poly::with_capacity(ring, self.len());
        for index in indices {
            converted.push(self.monomial(index), convert(&self.coefficients[index])?);
        }
        Some(converted)
    }

    /// [`Self::try_convert`] for a conversion that cannot fail.
    pub fn convert<G: Field>(
        &self,
        ring: &Ring<G>,
        mut convert: impl FnMut(&F::Element) -> G::Element,
    ) -> Poly<G> {
        self.try_convert(ring, |coefficient| Some(convert(coefficient)))
            .unwrap_or_else(|| ring.zero())
    }

    /// The same terms in a ring with the same field and as many variables.
    pub fn reordered(&self, ring: &Ring<F>) -> Self {
        self.convert(ring, Clone::clone)
    }

    pub fn map_coefficients(&self, mut map: impl FnMut(&F::Element) -> F::Element) -> Self {
        let mut mapped = Self::with_capacity(&self.ring, self.len());
        for (exponents, coefficient) in self.terms() {
            mapped.push(exponents, map(coefficient));
        }
        mapped
    }

    /// Replaces each exponent by `map(variable, exponent)`.
    pub(in crate::poly) fn map_exponents(&self, map: impl Fn(usize, Exponent) -> Exponent) -> Self {
        let variables = (0..self.ring.nvars()).cycle();
        let mapped = variables.zip(&self.exponents);
        let mapped = mapped.map(|(variable, &exponent)| map(variable, exponent));
        Self::from_unsorted(&self.ring, mapped.collect(), self.coefficients.clone())
    }

    /// The same monomials with the next of `integers` as coefficients, in a ring with the same ordering.
    pub(in crate::poly) fn with_integers(
        &self,
        ring: &Ring,
        integers: &mut impl Iterator<Item = Integer>,
    ) -> Poly {
        let mut poly = ring.zero();
        for (exponents, value) in self.monomials().zip(integers) {
            poly.push(exponents, Number::Rational(value.into()));
        }
        poly
    }
}
