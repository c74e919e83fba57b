//! Gcds over Q, from their images modulo primes.

use super::bounds::degree_bounds;
use super::{Split, coprime, divide_both, finite, only_variable};
use crate::arith::{Context, Field, PrimeField, Primes, Random, Rational, Result, integer_gcd};
use crate::poly::modular::{Attempt, FiniteField, Lifter, require, residue, retry};
use crate::poly::univariate::IntegerPoly;
use crate::poly::{Poly, monomial};
use std::sync::LazyLock;

/// A gcd and its cofactors.
pub fn split(a: &Poly, b: &Poly, ctx: &Context) -> Result<Split> {
    if are_plainly_coprime(a, b, ctx)? {
        return Ok(coprime(a, b));
    }
    match only_variable(a, b) {
        Some(variable) => univariate(a, b, variable, ctx),
        None => multivariate(a, b, ctx),
    }
}

/// Proves the commonest case without drawing a prime. An input aimed at this fixed one only loses the short cut.
fn are_plainly_coprime(a: &Poly, b: &Poly, ctx: &Context) -> Result<bool> {
    static FIELD: LazyLock<PrimeField> = LazyLock::new(|| Primes::new(Random::new(0)).draw());
    let field = *FIELD;
    let point = field.random_point(a.ring().nvars(), &mut Random::new(1));
    let bounds = retry(1, || {
        degree_bounds([a, b], &field, &point, |value| residue(value, field), ctx)
    })?;
    Ok(bounds.is_some_and(|bounds| monomial::is_one(&bounds)))
}

fn univariate(a: &Poly, b: &Poly, variable: usize, ctx: &Context) -> Result<Split> {
    let ring = a.ring();
    let [(a_content, a), (b_content, b)] =
        [a, b].map(|poly| IntegerPoly::from_poly(poly, variable));
    let lead = integer_gcd(a.lead(), b.lead());
    let mut primes = Primes::new(Random::from_hash(&(&a, &b)));
    let mut lifter = Lifter::new();
    loop {
        let field = primes.draw();
        let scale = field.integer(&lead);
        if scale == 0 {
            continue;
        }
        let image = a.reduce(field).gcd(&b.reduce(field), ctx)?.scale(&scale);
        let common = if let Some(divisor) = [&a, &b]
            .into_iter()
            .find(|poly| poly.degree() == image.degree())
        {
            Some(divisor.clone())
        } else {
            lifter.add(field, image.degree(), image.coefficients());
            lifter
                .integers()
                .map(|integers| IntegerPoly::new(integers).primitive())
        };
        if let Some(common) = common
            && let Some(a_alone) = a.exact_quotient(&common)
            && let Some(b_alone) = b.exact_quotient(&common)
        {
            return Ok(Split::new(
                common.to_poly(&Rational::ONE, ring, variable),
                a_alone.to_poly(&a_content, ring, variable),
                b_alone.to_poly(&b_content, ring, variable),
            ));
        }
    }
}

fn multivariate(a: &Poly, b: &Poly, ctx: &Context) -> Result<Split> {
    let ring = a.ring();
    let mut random = Random::from_hash(&(a, b));
    let mut primes = Primes::new(Random::new(random.word()));
    // Dividing the integral forms keeps fractions out of the inner loop.
    let [(a_content, a), (b_content, b)] = [a, b].map(Poly::split_over_base);
    let lead = integer_gcd(&a.integer_lead(), &b.integer_lead());
    let mut lifter = Lifter::new();
    loop {
        let field = primes.draw();
        let scale = field.integer(&lead);
        let image = retry(1, || gcd_image([&a, &b], field, &mut random, ctx))?;
        let Some(image) = image.filter(|_| scale != 0) else {
            continue;
        };
        let has_same_terms = |poly: &&Poly| poly.monomials().eq(image.monomials());
        let common = if let Some(divisor) = [&a, &b].into_iter().find(has_same_terms) {
            Some(divisor.clone())
        } else {
            let shape: Vec<_> = image.monomials().flatten().copied().collect();
            lifter.add(field, shape, image.monic().scale(&scale).coefficients());
            lifter.integers().map(|integers| {
                image
                    .with_integers(ring, &mut integers.into_iter())
                    .primitive_over_base()
            })
        };
        if let Some(split) = common.and_then(|common| divide_both(&a, &b, common)) {
            return Ok(split.scaled(&a_content, &b_content));
        }
    }
}

/// The [`finite::candidate`] modulo a prime, for operands with integer coefficients.
pub(super) fn gcd_image(
    operands: [&Poly; 2],
    field: PrimeField,
    random: &mut Random,
    ctx: &Context,
) -> Attempt<Poly<PrimeField>> {
    let ring = operands[0].ring().over(field);
    let [a, b] = operands.map(|poly| poly.to_prime_field(&ring));
    // Only then is a common divisor sure to keep its degrees too: under a local ordering
    // the leading term does not vouch for that.
    require(a.degrees() == operands[0].degrees())?;
    finite::candidate(&a, &b, random, ctx)
}
