//! Greatest common divisors of polynomials, over every coefficient field.
//!
//! The algorithms make random choices, but each result is proved: it divides both operands, and
//! images bound the degree of any common divisor.

mod bounds;
mod finite;
mod high_degree;
mod number_field;
mod rational;
mod remainders;
mod simplify;
#[cfg(test)]
mod tests;
mod zippel;

pub(super) use finite::primitive_in_main_variable;

use super::coefficients::Flattening;
use super::{Coefficients, Poly};
use crate::arith::{Context, Error, Field, Result};

/// A common divisor of two polynomials, and what is left of each.
pub struct Split<F: Field = Coefficients> {
    pub common: Poly<F>,
    pub a_alone: Poly<F>,
    pub b_alone: Poly<F>,
}

impl<F: Field> Split<F> {
    fn new(common: Poly<F>, a_alone: Poly<F>, b_alone: Poly<F>) -> Self {
        Split {
            common,
            a_alone,
            b_alone,
        }
    }

    fn map<G: Field>(&self, map: impl Fn(&Poly<F>) -> Poly<G>) -> Split<G> {
        Split::new(map(&self.common), map(&self.a_alone), map(&self.b_alone))
    }

    /// The split of multiples of the two polynomials by these constants.
    fn scaled(self, a_factor: &F::Element, b_factor: &F::Element) -> Self {
        Split::new(
            self.common,
            self.a_alone.scale(a_factor),
            self.b_alone.scale(b_factor),
        )
    }
}

/// The monic gcd; zero if both are zero.
pub fn gcd(a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly> {
    let split = simplify::split_with(a, b, |a, b| match high_degree::refusal(a, b) {
        // The cofactors may be far too long to list, and nobody reads them here.
        Some(refusal) => {
            let (common, zero) = (high_degree::gcd(a, b, refusal, ctx)?, a.ring().zero());
            Ok(Split::new(common, zero.clone(), zero))
        }
        None => split_by_field(a, b, ctx),
    });
    Ok(split?.common)
}

/// The monic lcm; zero if either is zero.
pub fn lcm(a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly> {
    Ok(a.checked_mul(&cofactors(a, b, ctx)?.b_alone, ctx)?.monic())
}

/// The monic gcd, and the quotients by it.
pub fn cofactors(a: &Poly, b: &Poly, ctx: &Context) -> Result<Split> {
    simplify::split_with(a, b, |a, b| match high_degree::refusal(a, b) {
        Some(refusal) => high_degree::split(a, b, refusal, ctx),
        None => split_by_field(a, b, ctx),
    })
}

fn split_by_field(a: &Poly, b: &Poly, ctx: &Context) -> Result<Split> {
    let (ring, field) = (a.ring(), a.field());
    if let Some(prime) = field.as_prime_field() {
        let modular = ring.over(prime);
        let split = finite::split(
            &a.to_prime_field(&modular),
            &b.to_prime_field(&modular),
            ctx,
        )?;
        return Ok(split.map(|part| ring.adopt_residues(part)));
    }
    if let (Some(prime), Some(extension)) = (field.prime_field(), field.as_finite_extension()) {
        let modular = ring.over(extension);
        let convert = |poly: &Poly| {
            poly.to_extension(prime, &modular)
                .ok_or(Error::DivisionByZero)
        };
        let split = finite::split(&convert(a)?, &convert(b)?, ctx)?;
        return Ok(split.map(|part| ring.adopt_extension(part)));
    }
    if let Some(minpoly) = field.minpoly() {
        return number_field::split(a, b, minpoly, ctx);
    }
    match Flattening::new(ring) {
        Some(flattening) => split_with_parameters(a, b, &flattening, ctx),
        None => rational::split(a, b, ctx),
    }
}

fn split_with_parameters(
    a: &Poly,
    b: &Poly,
    flattening: &Flattening,
    ctx: &Context,
) -> Result<Split> {
    let ((flat_a, a_denominator), (flat_b, b_denominator)) =
        (flattening.flatten(a, ctx)?, flattening.flatten(b, ctx)?);
    let split = cofactors(&flat_a, &flat_b, ctx)?.map(|part| flattening.restore(part));
    if split.common.is_constant() {
        return Ok(coprime(a, b));
    }
    let inverse = |value| a.field().inverse(value).ok_or(Error::DivisionByZero);
    Ok(split.scaled(&inverse(&a_denominator)?, &inverse(&b_denominator)?))
}

fn coprime<F: Field>(a: &Poly<F>, b: &Poly<F>) -> Split<F> {
    Split::new(a.ring().one(), a.clone(), b.clone())
}

fn divide_both<F: Field>(a: &Poly<F>, b: &Poly<F>, divisor: Poly<F>) -> Option<Split<F>> {
    if divisor.is_constant() {
        return Some(coprime(a, b));
    }
    let (a_alone, b_alone) = (a.exact_quotient(&divisor)?, b.exact_quotient(&divisor)?);
    Some(Split::new(divisor, a_alone, b_alone))
}

/// The variable, if the two use exactly one between them.
fn only_variable<F: Field>(a: &Poly<F>, b: &Poly<F>) -> Option<usize> {
    let mut used = (0..a.ring().nvars()).filter(|&variable| a.uses(variable) || b.uses(variable));
    used.next().filter(|_| used.next().is_none())
}
