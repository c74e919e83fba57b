//! A monomial is a slice with one exponent per variable.

use crate::arith::{Error, Result};

pub type Exponent = u32;

/// Far below `Exponent::MAX`, so that the few products inside a kernel cannot wrap.
pub const MAX_EXPONENT: Exponent = (1 << 30) - 1;

pub fn checked_exponent(value: u64) -> Result<Exponent> {
    if value > u64::from(MAX_EXPONENT) {
        return Err(Error::invalid(format!(
            "an exponent would exceed the limit of {MAX_EXPONENT}"
        )));
    }
    Ok(value as Exponent)
}

pub fn degree(monomial: &[Exponent]) -> i64 {
    monomial.iter().map(|&exponent| i64::from(exponent)).sum()
}

pub fn weighted_degree(monomial: &[Exponent], weights: &[i64]) -> i64 {
    monomial
        .iter()
        .zip(weights)
        .fold(0, |sum, (&exponent, &weight)| {
            sum.saturating_add(weight.saturating_mul(exponent.into()))
        })
}

pub fn is_one(monomial: &[Exponent]) -> bool {
    monomial.iter().all(|&exponent| exponent == 0)
}

pub fn divides(divisor: &[Exponent], multiple: &[Exponent]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| a <= b)
}

pub fn product(a: &[Exponent], b: &[Exponent]) -> Vec<Exponent> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

pub fn quotient(multiple: &[Exponent], divisor: &[Exponent]) -> Option<Vec<Exponent>> {
    multiple
        .iter()
        .zip(divisor)
        .map(|(a, b)| a.checked_sub(*b))
        .collect()
}

pub fn lcm(a: &[Exponent], b: &[Exponent]) -> Vec<Exponent> {
    a.iter().zip(b).map(|(a, b)| *a.max(b)).collect()
}

/// `variable^exponent` among `nvars` variables.
pub fn power(nvars: usize, variable: usize, exponent: Exponent) -> Vec<Exponent> {
    (0..nvars)
        .map(|index| if index == variable { exponent } else { 0 })
        .collect()
}
