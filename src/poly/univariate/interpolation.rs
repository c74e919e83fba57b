//! Polynomials from their values, and changes of the origin.

use super::Univariate;
use crate::arith::Field;

impl<F: Field> Univariate<F> {
    /// Newton's interpolation through the pairs `(point, value)`; `None` if a point repeats.
    pub fn interpolate(field: &F, points: &[F::Element], values: &[F::Element]) -> Option<Self> {
        Self::interpolate_all(field, points, vec![values.to_vec()])?.pop()
    }

    /// The same for several lists of values at the same points.
    pub fn interpolate_all(
        field: &F,
        points: &[F::Element],
        mut errors: Vec<Vec<F::Element>>,
    ) -> Option<Vec<Self>> {
        let mut interpolants = vec![Self::zero(field); errors.len()];
        // The polynomial that vanishes at the points so far, and its values at the others.
        let (mut vanishing, mut heights) = (Self::one(field), vec![field.one(); points.len()]);
        for (place, point) in points.iter().enumerate() {
            let scale = field.inverse(&heights[place])?;
            for (interpolant, errors) in interpolants.iter_mut().zip(&mut errors) {
                let factor = field.mul(&errors[place], &scale);
                interpolant.add_scaled(&factor, &vanishing);
                field.add_multiple(
                    &mut errors[place + 1..],
                    &field.neg(&factor),
                    &heights[place + 1..],
                );
            }
            for (height, other) in heights.iter_mut().zip(points).skip(place + 1) {
                *height = field.mul(height, &field.sub(other, point));
            }
            let mut shifted =
                Self::new(field, [&[field.zero()], vanishing.coefficients()].concat());
            shifted.add_scaled(&field.neg(point), &vanishing);
            vanishing = shifted;
        }
        Some(interpolants)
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
