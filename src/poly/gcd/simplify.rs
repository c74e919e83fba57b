//! The cases that need no real gcd, and the reductions that every field shares.

use super::{Split, coprime};
use crate::arith::Field;
use crate::poly::{Exponent, Poly, monomial};

/// The monic gcd and the cofactors. `core` gives any gcd with its cofactors; it only sees
/// polynomials that share a variable and that no variable divides.
pub fn split_with<F: Field, E>(
    a: &Poly<F>,
    b: &Poly<F>,
    core: impl FnOnce(&Poly<F>, &Poly<F>) -> Result<Split<F>, E>,
) -> Result<Split<F>, E> {
    let ring = a.ring();
    let mut split = if a.is_zero() {
        Split::new(b.clone(), ring.zero(), ring.one())
    } else if b.is_zero() {
        Split::new(a.clone(), ring.one(), ring.zero())
    } else if a.is_constant() || b.is_constant() {
        return Ok(coprime(a, b));
    } else if a == b {
        Split::new(a.clone(), ring.one(), ring.one())
    } else if let Some(quotient) = a.quick_quotient(b) {
        Split::new(b.clone(), quotient, ring.one())
    } else if let Some(quotient) = b.quick_quotient(a) {
        Split::new(a.clone(), ring.one(), quotient)
    } else {
        without_monomials(a, b, core)?
    };
    let lead = split.common.lead_coefficient();
    if split.common.is_zero() || a.field().is_one(&lead) {
        return Ok(split);
    }
    split.common = split.common.monic();
    Ok(split.scaled(&lead, &lead))
}

fn without_monomials<F: Field, E>(
    a: &Poly<F>,
    b: &Poly<F>,
    core: impl FnOnce(&Poly<F>, &Poly<F>) -> Result<Split<F>, E>,
) -> Result<Split<F>, E> {
    let (a_lowest, b_lowest) = (a.monomial_content(), b.monomial_content());
    if monomial::is_one(&a_lowest) && monomial::is_one(&b_lowest) {
        return deflated(a, b, core);
    }
    let split = deflated(
        &a.divided_by_monomial(&a_lowest),
        &b.divided_by_monomial(&b_lowest),
        core,
    )?;
    let shared: Vec<Exponent> = a_lowest
        .iter()
        .zip(&b_lowest)
        .map(|(a, b)| *a.min(b))
        .collect();
    let one = a.field().one();
    let restore = |alone: Poly<F>, lowest: &[Exponent]| {
        let own: Vec<Exponent> = lowest
            .iter()
            .zip(&shared)
            .map(|(all, shared)| all - shared)
            .collect();
        alone.shifted(&own, &one)
    };
    Ok(Split::new(
        split.common.shifted(&shared, &one),
        restore(split.a_alone, &a_lowest),
        restore(split.b_alone, &b_lowest),
    ))
}

/// Where only the powers of `x^k` occur, `x^k` serves as the variable.
fn deflated<F: Field, E>(
    a: &Poly<F>,
    b: &Poly<F>,
    core: impl FnOnce(&Poly<F>, &Poly<F>) -> Result<Split<F>, E>,
) -> Result<Split<F>, E> {
    let nvars = a.ring().nvars();
    if !(0..nvars).any(|variable| a.uses(variable) && b.uses(variable)) {
        return Ok(coprime(a, b));
    }
    let mut strides = vec![0; nvars];
    for exponents in a.monomials().chain(b.monomials()) {
        for (stride, &exponent) in strides
            .iter_mut()
            .zip(exponents)
            .filter(|(stride, _)| **stride != 1)
        {
            *stride = num_integer::gcd(*stride, exponent);
        }
    }
    if strides.iter().all(|&stride| stride <= 1) {
        return core(a, b);
    }
    let deflate = |poly: &Poly<F>| {
        poly.map_exponents(|variable, exponent| exponent / strides[variable].max(1))
    };
    let split = core(&deflate(a), &deflate(b))?;
    Ok(split.map(|part| part.map_exponents(|variable, exponent| exponent * strides[variable])))
}
