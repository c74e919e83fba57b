//! The recurrence for the terms of a family of series solutions.

use super::equation::Local;
use super::gaussian::Gaussian;
use super::majorant::Family;
use crate::arith::Integer;

/// A polynomial in S modulo `S^logs`, from the constant term up; missing coefficients are 0. The derivative S by the
/// logarithm acts on a term as multiplication does, when `S^(logs-1-c)` stands for log^c/c!.
pub type Jet = Vec<Gaussian>;

/// `sum += a*b`.
#[inline]
pub fn add_product(sum: &mut Jet, a: &[Gaussian], b: &[Gaussian], logs: usize) {
    if a.is_empty() || b.is_empty() {
        return;
    }
    sum.resize(logs, Gaussian::ZERO);
    for (degree, factor) in a.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
        for (sum, value) in sum[degree..].iter_mut().zip(b) {
            sum.add_product(factor, value);
        }
    }
}

/// The binomial(n, k) for k below `count`.
pub fn binomials(n: usize, count: usize) -> Vec<Integer> {
    let mut row = vec![Integer::ONE];
    for k in 1..count {
        row.push(&row[k - 1] * (n + 1).saturating_sub(k) / k);
    }
    row
}

/// The constant term of the leading coefficient of `local` must be real.
pub struct Recurrence<'a> {
    pub local: &'a Local,
    pub family: &'a Family,
}

impl Recurrence<'_> {
    /// Multiplies by `distance + scale*S`.
    #[inline]
    fn apply_factor(&self, jet: &mut [Gaussian], distance: &Integer) {
        for degree in (1..jet.len()).rev() {
            let (lower, upper) = jet.split_at_mut(degree);
            upper[0].scale(distance);
            upper[0].add_scaled(&lower[degree - 1], &self.local.scale);
        }
        jet[0].scale(distance);
    }

    /// Writes what multiplies the term `lag` places back into `jet`, for an entry of the matrices. The `distances` are
    /// those of that earlier term.
    pub fn coefficient(
        &self,
        jet: &mut Jet,
        lag: usize,
        entry: (usize, usize),
        distances: &[Integer],
    ) {
        jet.clear();
        for (k, matrix) in self.local.coefficients.iter().enumerate().rev() {
            if !jet.is_empty() {
                self.apply_factor(jet, &distances[k]);
            }
            if let Some(value) = matrix[entry].get(lag).filter(|value| !value.is_zero()) {
                jet.resize(self.family.logs, Gaussian::ZERO);
                jet[0] += value;
            }
        }
    }

    /// Minus what multiplies the new term, without its power of S. It is real, and its constant term is not 0.
    pub fn divisor(&self, term: usize) -> Vec<Integer> {
        let mut jet = vec![Gaussian::ZERO; self.family.logs];
        jet[0] = -&self.local.leading()[0];
        for distance in self.family.distances(self.local, term) {
            match distance.is_zero() {
                true => jet
                    .iter_mut()
                    .for_each(|value| value.scale(&self.local.scale)),
                false => self.apply_factor(&mut jet, &distance),
            }
        }
        jet.into_iter().map(|value| value.re).collect()
    }
}

/// The first `length` coefficients of the quotient. Each is rounded before the next is found.
pub fn divide(dividend: &[Gaussian], divisor: &[Integer], length: usize) -> Jet {
    let mut quotient = Jet::with_capacity(divisor.len());
    for degree in 0..length {
        let mut rest = dividend.get(degree).cloned().unwrap_or_default();
        for (known, factor) in quotient.iter().rev().zip(&divisor[1..]) {
            rest.add_scaled(known, &-factor);
        }
        quotient.push(rest.divided(&divisor[0]));
    }
    quotient
}
