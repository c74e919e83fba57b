//! Puts many terms in order at once, with each monomial packed into one integer that compares as it does.

use crate::arith::Field;
use crate::poly::{Exponent, Poly, Ring, TermOrder};

/// With fewer terms, the keys cost more than they save.
const FEWEST_TERMS: usize = 24;

/// Integers that add and compare as the monomials up to given degrees do.
pub struct Keys {
    /// What each variable adds to a key.
    weights: Vec<i128>,
    /// No key is this far from zero.
    range: i128,
}

impl Keys {
    /// `None` if they would not fit.
    pub fn new(order: &TermOrder, degrees: &[Exponent]) -> Option<Self> {
        let (mut weights, mut range) = (vec![0; degrees.len()], 1i128);
        for row in order.rows().iter().rev() {
            let used = || row.iter().filter(|(variable, _)| degrees[*variable] > 0);
            let spans = used().map(|&(variable, weight)| {
                i128::from(weight.abs()) * i128::from(degrees[variable])
            });
            let next = range.checked_mul(spans.sum::<i128>() + 1)?;
            used().for_each(|&(variable, weight)| weights[variable] += i128::from(weight) * range);
            range = next;
        }
        Some(Keys { weights, range })
    }

    #[inline]
    pub fn of(&self, exponents: &[Exponent]) -> i128 {
        let parts = self.weights.iter().zip(exponents);
        parts.fold(0, |key, (weight, &exponent)| {
            key.wrapping_add(weight.wrapping_mul(exponent.into()))
        })
    }
}

impl<F: Field> Poly<F> {
    /// The sum of terms in any order, whose monomials stand one after another in `exponents`.
    pub(in crate::poly) fn from_unsorted(
        ring: &Ring<F>,
        exponents: Vec<Exponent>,
        coefficients: Vec<F::Element>,
    ) -> Self {
        let unsorted = Poly {
            ring: ring.clone(),
            exponents,
            coefficients,
        };
        let places = unsorted.places_under(ring.order());
        let mut sum = Self::with_capacity(ring, places.len());
        for run in places.chunk_by(|&a, &b| unsorted.monomial(a) == unsorted.monomial(b)) {
            let first = unsorted.coefficients[run[0]].clone();
            let total = run[1..].iter().fold(first, |total, &place| {
                ring.field().add(&total, &unsorted.coefficients[place])
            });
            sum.push(unsorted.monomial(run[0]), total);
        }
        sum
    }

    /// The places of the terms, from the greatest under this ordering down.
    pub(super) fn places_under(&self, order: &TermOrder) -> Vec<usize> {
        let bits = usize::BITS - self.len().leading_zeros();
        let keys = (self.len() >= FEWEST_TERMS).then(|| Keys::new(order, &self.degrees()));
        let Some(keys) = keys.flatten().filter(|keys| keys.range < i128::MAX >> bits) else {
            let mut places = Vec::from_iter(0..self.len());
            places.sort_by(|&a, &b| order.compare(self.monomial(b), self.monomial(a)));
            return places;
        };
        let numbered = self.monomials().zip(0..);
        let mut keyed =
            Vec::from_iter(numbered.map(|(exponents, place)| -keys.of(exponents) << bits | place));
        keyed.sort_unstable();
        let place = |key: &i128| (key & ((1 << bits) - 1)) as usize;
        keyed.iter().map(place).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;
    use crate::poly::testing::{random_operand, ring};

    #[test]
    fn keys_sort_as_every_kind_of_ordering_does() {
        let mut random = Random::new(1);
        for order in ["dp", "lp", "ds", "a(3,-2,0,1) Dp", "ls(2) wp(5,7)"] {
            for degree in [6, 500, 50_000] {
                let ring = ring("7", "a,b,c,d", order);
                let [a, b] = [(); 2].map(|()| random_operand(&ring, 200, degree, &mut random));
                let exponents = [&b.exponents[..], &a.exponents].concat();
                let coefficients = [b.coefficients(), a.coefficients()].concat();
                assert_eq!(Poly::from_unsorted(&ring, exponents, coefficients), &a + &b);
            }
        }
    }
}
