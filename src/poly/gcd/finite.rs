//! Gcds over finite fields.

use super::bounds::degree_bounds;
use super::{Split, coprime, divide_both, only_variable, simplify, zippel};
use crate::arith::{Context, Random, Result};
use crate::poly::modular::{
    Attempt, Extension, Failure::Unlucky, FiniteField, Overfield, Projection, TableField, require,
    retry,
};
use crate::poly::{Exponent, Poly, Univariate, monomial};

const TRIES: usize = 4;

/// A gcd and its cofactors. A field with too few lucky points is extended.
pub fn split<F: FiniteField>(a: &Poly<F>, b: &Poly<F>, ctx: &Context) -> Result<Split<F>> {
    let ring = a.ring();
    if let Some(variable) = only_variable(a, b) {
        let [dense_a, dense_b] = [a, b].map(|poly| Univariate::from_poly(poly, variable));
        let common = dense_a.gcd(&dense_b, ctx)?;
        if common.degree() == 0 {
            return Ok(coprime(a, b));
        }
        let parts = [dense_a.quotient(&common), dense_b.quotient(&common), common];
        let [a_alone, b_alone, common] = parts.map(|part| part.to_poly(ring, variable));
        return Ok(Split::new(common, a_alone, b_alone));
    }
    let random = &mut Random::from_hash(&(a, b));
    let degree = a
        .degrees()
        .into_iter()
        .chain(b.degrees())
        .max()
        .unwrap_or(0);
    let mut found = None;
    if a.field().order() > degree.into() {
        found = retry(TRIES, || try_split(a, b, random, ctx))?;
    }
    if found.is_none()
        && let Some(larger) = TableField::over(a.field(), degree, ctx)?
    {
        found = split_over(larger, a, b, random, ctx)?;
    }
    let mut round = 0;
    loop {
        if let Some(split) = found {
            return Ok(split);
        }
        let larger = Extension::roomy(a.field(), round, random, ctx)?;
        found = split_over(larger, a, b, random, ctx)?;
        round += 1;
    }
}

/// With the points taken from a larger field; `None` if they were unlucky.
fn split_over<F: FiniteField, E: Overfield<F>>(
    larger: E,
    a: &Poly<F>,
    b: &Poly<F>,
    random: &mut Random,
    ctx: &Context,
) -> Result<Option<Split<F>>> {
    let larger = a.ring().over(larger);
    let [large_a, large_b] = [a, b].map(|poly| E::embed(poly, &larger));
    retry(TRIES, || {
        let common = candidate(&large_a, &large_b, random, ctx)?.monic();
        E::descend(&common, a.ring())
            .and_then(|common| divide_both(a, b, common))
            .ok_or(Unlucky)
    })
}

fn try_split<F: FiniteField>(
    a: &Poly<F>,
    b: &Poly<F>,
    random: &mut Random,
    ctx: &Context,
) -> Attempt<Split<F>> {
    divide_both(a, b, candidate(a, b, random, ctx)?).ok_or(Unlucky)
}

/// A gcd of them all.
fn common_divisor<F: FiniteField>(
    mut polys: Vec<Poly<F>>,
    random: &mut Random,
    ctx: &Context,
) -> Attempt<Poly<F>> {
    polys.sort_by_key(Poly::len);
    let mut polys = polys.into_iter();
    let mut common = polys.next().ok_or(Unlucky)?;
    for next in polys {
        if common.is_constant() {
            break;
        }
        let split = retry(TRIES, || {
            simplify::split_with(&common, &next, |a, b| try_split(a, b, random, ctx))
        })?;
        common = split.ok_or(Unlucky)?.common;
    }
    Ok(common)
}

/// `poly` without its factors that are free of variable 0.
pub fn primitive_in_main_variable<F: FiniteField>(
    poly: &Poly<F>,
    random: &mut Random,
    ctx: &Context,
) -> Attempt<Poly<F>> {
    let content = common_divisor(poly.coefficients_in(0).into_values().collect(), random, ctx)?;
    if content.is_constant() {
        return Ok(poly.clone());
    }
    poly.exact_quotient(&content).ok_or(Unlucky)
}

/// A polynomial whose degrees no common divisor of the non-zero `a` and `b` exceeds.
/// So it is their gcd if it divides both, as it nearly always does.
pub fn candidate<F: FiniteField>(
    a: &Poly<F>,
    b: &Poly<F>,
    random: &mut Random,
    ctx: &Context,
) -> Attempt<Poly<F>> {
    let (ring, field) = (a.ring(), a.field());
    if let Some(variable) = only_variable(a, b) {
        let common =
            Univariate::from_poly(a, variable).gcd(&Univariate::from_poly(b, variable), ctx)?;
        return Ok(common.to_poly(ring, variable));
    }
    let point = field.random_point(ring.nvars(), random);
    let bounds = degree_bounds([a, b], field, &point, |value| Some(value.clone()), ctx)?;
    if monomial::is_one(&bounds) {
        return Ok(ring.one());
    }
    if let Some(divisor) = [a, b].into_iter().find(|poly| poly.degrees() == bounds) {
        return Ok(divisor.clone());
    }
    let main = main_variable(a, b, &bounds).ok_or(Unlucky)?;
    let projection = Projection::new(ring, main, |variable| bounds[variable] > 0);
    let [a, b] = [a, b].map(|poly| projection.project_at(poly, &point));
    require(!a.is_zero() && !b.is_zero())?;
    let bounds = projection.select(&bounds);
    let lead = common_divisor(
        vec![a.lead_coefficient_in(0), b.lead_coefficient_in(0)],
        random,
        ctx,
    )?;
    let operands = [a, b, lead];
    let scaled = zippel::scaled_gcd(&operands, &bounds, random, ctx)?;
    let mut common = primitive_in_main_variable(&scaled, random, ctx)?;
    if common.degrees() != bounds {
        let coefficients = operands
            .iter()
            .flat_map(|poly| poly.coefficients_in(0).into_values());
        common = common.checked_mul(&common_divisor(coefficients.collect(), random, ctx)?, ctx)?;
        require(common.degrees() == bounds)?;
    }
    Ok(projection.restore(&common))
}

/// A short leading coefficient keeps the scaled gcd short; a high degree leaves few terms to each power.
fn main_variable<F: FiniteField>(a: &Poly<F>, b: &Poly<F>, bounds: &[Exponent]) -> Option<usize> {
    let cost = |&variable: &usize| {
        (
            a.lead_terms_in(variable).min(b.lead_terms_in(variable)),
            std::cmp::Reverse(bounds[variable]),
        )
    };
    (0..bounds.len())
        .filter(|&variable| bounds[variable] > 0)
        .min_by_key(cost)
}
