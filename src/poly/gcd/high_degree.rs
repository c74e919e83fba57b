//! Past the limit on the degree, a gcd is given only if sparse arithmetic finds it at once.

use super::{Split, coprime, remainders};
use crate::arith::{Context, Error, Primes, Random, Result};
use crate::poly::Poly;
use crate::poly::univariate::check_dense_degree;

/// The work that the operands are given, and what they get for each of their terms.
const BUDGET: usize = 10_000_000;
const BUDGET_PER_TERM: usize = 10_000;

/// The error for operands that are past the limit.
pub fn refusal(a: &Poly, b: &Poly) -> Option<Error> {
    let highest = a.monomials().chain(b.monomials()).flatten().max()?;
    check_dense_degree(*highest).err()
}

fn at_once<T>(
    [a, b]: [&Poly; 2],
    task: impl FnOnce(&Context) -> Result<T>,
    ctx: &Context,
) -> Result<Option<T>> {
    ctx.attempt(BUDGET + BUDGET_PER_TERM * (a.len() + b.len()), task)
}

pub fn gcd(a: &Poly, b: &Poly, refusal: Error, ctx: &Context) -> Result<Poly> {
    at_once([a, b], |ctx| common_divisor(a, b, ctx), ctx)?.ok_or(refusal)
}

pub fn split(a: &Poly, b: &Poly, refusal: Error, ctx: &Context) -> Result<Split> {
    let task = |ctx: &Context| {
        let common = common_divisor(a, b, ctx)?;
        if common.is_constant() {
            return Ok(coprime(a, b));
        }
        let [a_alone, b_alone] = [a, b].map(|poly| remainders::quotient(poly, &common, ctx));
        Ok(Split::new(common, a_alone?, b_alone?))
    };
    at_once([a, b], task, ctx)?.ok_or(refusal)
}

/// Over Q the remainders swell, so a prime is asked first whether there is any.
fn common_divisor(a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly> {
    if a.field().is_rationals() {
        let ring = a
            .ring()
            .over(Primes::new(Random::from_hash(&(a, b))).draw());
        let [left, right] = [a, b].map(|poly| poly.primitive_over_base().to_prime_field(&ring));
        // Only then is a common divisor sure to keep its degrees too.
        if left.degrees() == a.degrees() && remainders::gcd(&left, &right, ctx)?.is_constant() {
            return Ok(a.ring().one());
        }
    }
    remainders::gcd(a, b, ctx)
}
