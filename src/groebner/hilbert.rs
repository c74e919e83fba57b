//! The Hilbert series of the quotient by a module of terms, by Bigatti's pivots.

use super::staircase::{Staircase, without_multiples};
use crate::arith::{Context, Integer, Result};
use crate::poly::{Exponent, monomial};
use std::collections::BTreeMap;

/// The coefficient of each power of t.
type Numerator = BTreeMap<i64, Integer>;

/// `numerator` over the product of `1 - t^weight` for all variables.
pub struct HilbertSeries {
    pub numerator: Numerator,
    nvars: usize,
}

impl HilbertSeries {
    pub fn new(staircase: &Staircase, weights: &[i64], ctx: &Context) -> Result<Self> {
        let mut numerator = Numerator::new();
        let mut pending: Vec<(i64, Vec<Vec<Exponent>>)> = staircase
            .components()
            .iter()
            .map(|ideal| (0, ideal.iter().map(|lead| lead.to_vec()).collect()))
            .collect();
        while let Some((shift, ideal)) = pending.pop() {
            ctx.check()?;
            let mut ideal = minimal(ideal);
            let Some(pivot) = choose_pivot(&ideal, staircase.nvars()) else {
                let degrees = ideal
                    .iter()
                    .map(|lead| monomial::weighted_degree(lead, weights));
                for (degree, coefficient) in degrees.fold(
                    Numerator::from([(shift, Integer::ONE)]),
                    times_one_minus_power,
                ) {
                    *numerator.entry(degree).or_default() += coefficient;
                }
                continue;
            };
            let colon = ideal
                .iter()
                .map(|lead| {
                    lead.iter()
                        .zip(&pivot)
                        .map(|(a, b)| a.saturating_sub(*b))
                        .collect()
                })
                .collect();
            pending.push((shift + monomial::weighted_degree(&pivot, weights), colon));
            ideal.push(pivot);
            pending.push((shift, ideal));
        }
        numerator.retain(|_, coefficient| !coefficient.is_zero());
        Ok(HilbertSeries {
            numerator,
            nvars: staircase.nvars(),
        })
    }

    /// The dimension and, if all weights are 1, the multiplicity; -1 and 0 for the zero module.
    pub fn dimension_and_multiplicity(&self) -> (i64, Integer) {
        // The first Taylor coefficient at t = 1 that does not vanish gives both.
        let mut terms: Vec<(i64, Integer)> = self.numerator.clone().into_iter().collect();
        for codimension in 0..=self.nvars as i64 {
            let value: Integer = terms.iter().map(|(_, coefficient)| coefficient).sum();
            if !value.is_zero() {
                return (self.nvars as i64 - codimension, value);
            }
            for (degree, coefficient) in &mut terms {
                *coefficient = &*coefficient * (codimension - *degree) / (codimension + 1);
            }
        }
        (-1, Integer::ZERO)
    }
}

fn times_one_minus_power(mut polynomial: Numerator, power: i64) -> Numerator {
    for (degree, coefficient) in polynomial.clone() {
        *polynomial.entry(degree + power).or_default() -= coefficient;
    }
    polynomial
}

fn minimal(mut ideal: Vec<Vec<Exponent>>) -> Vec<Vec<Exponent>> {
    ideal.sort_by_cached_key(|lead| monomial::degree(lead));
    without_multiples(ideal, |a, b| monomial::divides(a, b))
}

/// A median power of the most frequent variable; `None` if the generators are coprime.
fn choose_pivot(ideal: &[Vec<Exponent>], nvars: usize) -> Option<Vec<Exponent>> {
    let uses = |variable: usize| ideal.iter().filter(move |lead| lead[variable] > 0);
    let variable = (0..nvars)
        .max_by_key(|&variable| uses(variable).count())
        .filter(|&variable| uses(variable).count() > 1)?;
    let mixed = uses(variable).filter(|lead| monomial::degree(lead) > lead[variable].into());
    let mut exponents: Vec<Exponent> = mixed.map(|lead| lead[variable]).collect();
    exponents.sort_unstable();
    Some(monomial::power(
        nvars,
        variable,
        exponents[exponents.len() / 2],
    ))
}
