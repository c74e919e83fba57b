//! Newton interpolation of the last variable of a polynomial, one point at a time.

use crate::arith::Field;
use crate::poly::{Exponent, Poly, Ring, Univariate};
use std::collections::BTreeMap;

pub struct Newton<F: Field> {
    /// For each monomial in the earlier variables, its coefficient so far.
    coefficients: BTreeMap<Vec<Exponent>, Univariate<F>>,
    /// Has the points so far as its roots.
    vanishing: Univariate<F>,
}

impl<F: Field> Newton<F> {
    pub fn new(field: &F) -> Self {
        Newton {
            coefficients: BTreeMap::new(),
            vanishing: Univariate::one(field),
        }
    }

    pub fn points(&self) -> usize {
        self.vanishing.degree()
    }

    pub fn has_point(&self, point: &F::Element) -> bool {
        self.vanishing
            .field()
            .is_zero(&self.vanishing.evaluate(point))
    }

    /// Takes in the image at a new point, and tells whether that changed the interpolant.
    pub fn add(&mut self, point: &F::Element, image: &Poly<F>) -> bool {
        let field = image.field();
        let powers =
            std::iter::successors(Some(field.one()), |power| Some(field.mul(power, point)));
        let powers = Univariate::new(field, powers.take(self.points() + 1).collect());
        let Some(scale) = field.inverse(&self.vanishing.inner_product(&powers)) else {
            return false;
        };
        for exponents in image.monomials() {
            if !self.coefficients.contains_key(exponents) {
                self.coefficients
                    .insert(exponents.to_vec(), Univariate::zero(field));
            }
        }
        let mut terms = image.terms().rev().peekable();
        let mut changed = false;
        for (monomial, interpolant) in &mut self.coefficients {
            let term = terms.next_if(|(exponents, _)| exponents == monomial);
            let value = term.map_or_else(|| field.zero(), |(_, value)| value.clone());
            let error = field.sub(&value, &interpolant.inner_product(&powers));
            if !field.is_zero(&error) {
                interpolant.add_scaled(&field.mul(&error, &scale), &self.vanishing);
                changed = true;
            }
        }
        self.vanishing = &self.vanishing * &Univariate::linear(field, point);
        changed
    }

    /// The interpolant, with `variable` as the interpolated one.
    pub fn finish(self, ring: &Ring<F>, variable: usize) -> Poly<F> {
        let mut poly = ring.zero();
        for (mut exponents, interpolant) in self.coefficients.into_iter().rev() {
            for (degree, value) in interpolant
                .into_coefficients()
                .into_iter()
                .enumerate()
                .rev()
            {
                exponents[variable] = degree as Exponent;
                poly.push(&exponents, value);
            }
        }
        poly
    }
}
