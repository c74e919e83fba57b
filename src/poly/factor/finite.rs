//! Factoring over a finite field.

use super::finite_univariate::irreducible_factors;
use super::sparse_lifting::{lift, specializations};
use crate::arith::{Context, Random, Result};
use crate::poly::modular::{
    Attempt, Extension, Failure::Unlucky, FiniteField, Overfield, Projection, TableField, require,
    retry,
};
use crate::poly::{Poly, Ring, Univariate};

const TRIES: usize = 5;

/// The irreducible factors of a squarefree polynomial, none of which has derivative zero in `main`.
/// A field with too few lucky points is extended.
pub fn factors<F: FiniteField>(poly: &Poly<F>, main: usize, ctx: &Context) -> Result<Vec<Poly<F>>> {
    let projection = Projection::new(poly.ring(), main, |variable| poly.uses(variable));
    let poly = projection.project(poly).monic();
    let random = &mut Random::from_hash(&poly);
    let mut found = retry(TRIES, || try_factors(&poly, random, ctx))?;
    let degree = poly.degrees().into_iter().max().unwrap_or(0);
    if found.is_none()
        && let Some(larger) = TableField::over(poly.field(), degree, ctx)?
    {
        found = factors_over(larger, &poly, random, ctx)?;
    }
    let mut round = 0;
    loop {
        if let Some(factors) = found {
            return Ok(factors
                .iter()
                .map(|factor| projection.restore(factor))
                .collect());
        }
        let larger = Extension::roomy(poly.field(), round, random, ctx)?;
        found = factors_over(larger, &poly, random, ctx)?;
        round += 1;
    }
}

/// With the points taken from a larger field; `None` if they were unlucky.
fn factors_over<F: FiniteField, E: Overfield<F>>(
    larger: E,
    poly: &Poly<F>,
    random: &mut Random,
    ctx: &Context,
) -> Result<Option<Vec<Poly<F>>>> {
    let embedded = E::embed(poly, &poly.ring().over(larger));
    retry(TRIES, || {
        join_conjugates(try_factors(&embedded, random, ctx)?, poly.ring(), ctx)
    })
}

fn try_factors<F: FiniteField>(
    poly: &Poly<F>,
    random: &mut Random,
    ctx: &Context,
) -> Attempt<Vec<Poly<F>>> {
    let ring = poly.ring();
    let point = poly.field().random_point(ring.nvars(), random);
    let chain = specializations(poly, &point);
    let image = Univariate::from_poly(&chain[0], 0);
    require(image.degree() == poly.degree_in(0) as usize && image.is_squarefree(ctx)?)?;
    let origins = irreducible_factors(&image, random, ctx)?;
    if ring.nvars() == 1 {
        return Ok(origins
            .iter()
            .map(|factor| factor.to_poly(ring, 0))
            .collect());
    }
    let factors = lift(&chain, &point, &origins, random, ctx)?;
    require(Poly::product(ring, &factors, ctx)? == *poly)?;
    Ok(factors)
}

/// The factors over the base field, from the monic ones over an extension.
fn join_conjugates<F: FiniteField, E: Overfield<F>>(
    mut factors: Vec<Poly<E>>,
    ring: &Ring<F>,
    ctx: &Context,
) -> Attempt<Vec<Poly<F>>> {
    let mut joined = Vec::new();
    while let Some(mut product) = factors.pop() {
        let mut conjugate = product.clone();
        loop {
            conjugate =
                conjugate.map_coefficients(|value| product.field().conjugate(ring.field(), value));
            let Some(position) = factors.iter().position(|factor| *factor == conjugate) else {
                break;
            };
            product = product.checked_mul(&factors.swap_remove(position), ctx)?;
        }
        joined.push(E::descend(&product, ring).ok_or(Unlucky)?);
    }
    Ok(joined)
}
