//! Polynomials from their values, and changes of the origin.

use super::Univariate;
use crate::arith::Field;

impl<F: Field> Univariate<F> {
    /// Newton's interpolation through the pairs `(point, value)`; `None` if a point repeats.
    pub fn interpolate(field: &F, points: &[F::Element], values: &[F::Element]) -> Option<Self> {
        let (mut interpolant, mut vanishing) = (Self::zero(field), Self::one(field));
        for (point, value) in points.iter().zip(values) {
            let error = field.sub(value, &interpolant.evaluate(point));
            interpolant.add_scaled(&field.div(&error, &vanishing.evaluate(point))?, &vanishing);
            vanishing = &vanishing * &Self::linear(field, point);
        }
        Some(interpolant)
    }

    /// The monic polynomial with these roots.
    pub fn from_roots(field: &F, roots: &[F::Element]) -> Self {
        match roots {
            [] => Self::one(field),
            [root] => Self::linear(field, root),
            _ => {
                let (left, right) = roots.split_at(roots.len() / 2);
                &Self::from_roots(field, left) * &Self::from_roots(field, right)
            }
        }
    }

    /// `self(x + shift)`.
    pub fn translated(&self, shift: &F::Element) -> Self {
        let mut coefficients = self.coefficients.clone();
        for done in 0..self.degree() {
            for degree in (done..self.degree()).rev() {
                let (low, high) = coefficients.split_at_mut(degree + 1);
                self.field.add_product(&mut low[degree], &high[0], shift);
            }
        }
        Self::new(&self.field, coefficients)
    }
}
