//! Factoring over Q: a univariate image is factored over Z, and its factors are lifted modulo primes.

use super::integer_univariate;
use super::sparse_lifting::{lift, specializations};
use crate::arith::{Context, Field, Primes, Random, Rational, Result};
use crate::poly::modular::{Attempt, FiniteField, Lifter, Projection, require, retry};
use crate::poly::univariate::IntegerPoly;
use crate::poly::{Exponent, Poly};

/// Small points keep the image small; larger ones are more often lucky.
const FIRST_RADIUS: u64 = 32;
/// Keeps the coordinates within a word.
const LAST_RADIUS: u64 = 1 << 60;

/// The irreducible factors of a squarefree polynomial, none of which is free of `main`.
pub fn factors(poly: &Poly, main: usize, ctx: &Context) -> Result<Vec<Poly>> {
    let projection = Projection::new(poly.ring(), main, |variable| poly.uses(variable));
    let poly = projection.project(poly).primitive_over_base();
    let random = &mut Random::from_hash(&poly);
    let mut radius = FIRST_RADIUS;
    loop {
        let point: Vec<i64> = (0..poly.ring().nvars())
            .map(|_| (radius + random.below(radius)) as i64)
            .collect();
        if let Some(factors) = retry(1, || factors_at(&poly, &point, random, ctx))? {
            return Ok(factors
                .iter()
                .map(|factor| projection.restore(factor))
                .collect());
        }
        radius = (4 * radius).min(LAST_RADIUS);
    }
}

fn factors_at(
    poly: &Poly,
    point: &[i64],
    random: &mut Random,
    ctx: &Context,
) -> Attempt<Vec<Poly>> {
    let ring = poly.ring();
    let mut primes = Primes::new(Random::new(random.word()));
    let exact_point: Vec<_> = point.iter().map(|&value| ring.field().int(value)).collect();
    let image = specializations(poly, &exact_point).swap_remove(0);
    require(image.degree_in(0) == poly.degree_in(0))?;
    let (_, image) = IntegerPoly::from_poly(&image, 0);
    let reduced = image.reduce(primes.draw());
    require(reduced.degree() == image.degree() && reduced.is_squarefree(ctx)?)?;
    let origins = integer_univariate::factors(&image, ctx)?;
    if origins.len() == 1 {
        return Ok(vec![poly.clone()]);
    }
    if ring.nvars() == 1 {
        return Ok(origins
            .iter()
            .map(|factor| factor.to_poly(&Rational::ONE, ring, 0))
            .collect());
    }
    lift_to_integers(poly, point, &origins, &mut primes, random, ctx)
}

/// The factors of `poly`, from the irreducible factors `origins` of its image at `point`.
fn lift_to_integers(
    poly: &Poly,
    point: &[i64],
    origins: &[IntegerPoly],
    primes: &mut Primes,
    random: &mut Random,
    ctx: &Context,
) -> Attempt<Vec<Poly>> {
    let (ring, lead) = (poly.ring(), poly.integer_lead());
    let mut lifter = Lifter::new();
    loop {
        let field = primes.draw();
        let point: Vec<u32> = point.iter().map(|&value| field.int(value)).collect();
        let chain = specializations(&poly.to_prime_field(&ring.over(field)), &point);
        let scale = field.integer(&lead);
        require(scale != 0 && chain[0].degree_in(0) == poly.degree_in(0))?;
        let reduced: Vec<_> = origins.iter().map(|origin| origin.reduce(field)).collect();
        let images = lift(&chain, &point, &reduced, random, ctx)?;
        if images.len() == 1 {
            return Ok(vec![poly.clone()]);
        }
        // A point at which a coefficient vanishes gives wrong images for every prime alike.
        let witness = field.random_point(ring.nvars(), random);
        let value = images.iter().fold(scale, |value, image| {
            field.mul(&value, &image.evaluate(&witness))
        });
        require(value == chain[chain.len() - 1].evaluate(&witness))?;
        let shape: Vec<Vec<Exponent>> = images
            .iter()
            .map(|image| image.monomials().flatten().copied().collect())
            .collect();
        let coefficients = images.iter().flat_map(Poly::coefficients);
        let residues: Vec<u32> = coefficients.map(|value| field.mul(value, &scale)).collect();
        lifter.add(field, shape, &residues);
        let Some(mut integers) = lifter.integers().map(Vec::into_iter) else {
            continue;
        };
        let factors: Vec<Poly> = images
            .iter()
            .map(|image| image.with_integers(ring, &mut integers))
            .map(|scaled| scaled.primitive_over_base())
            .collect();
        if Poly::product(ring, &factors, ctx)? == *poly {
            return Ok(factors);
        }
    }
}
