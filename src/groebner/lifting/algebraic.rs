//! Lifting to a number field: primes at which the minpoly splits, and one image per root.

use super::Specialization;
use super::rationals::lift_coordinates;
use super::sampler::{Lifted, Outcome, Sampler};
use crate::arith::{Context, PrimeField, Primes, Random, Result};
use crate::poly::univariate::Univariate;
use crate::poly::{Coefficients, Number, Poly};
use std::cell::RefCell;

/// One prime in `degree!` or more splits a minpoly, so up to here they are always easy to find.
const ALWAYS_EASY_DEGREE: i64 = 5;
/// Above it, the Galois group must be small: a few of this many primes must split.
const TRIAL_PRIMES: usize = 400;
const MAX_DEGREE: i64 = 24;

/// The roots of `minpoly` in `field`, if it has all of them there.
pub fn split(minpoly: &Poly, field: PrimeField, ctx: &Context) -> Result<Option<Vec<u32>>> {
    let ring = minpoly.ring().over(field);
    let point = Specialization {
        field,
        parameters: Vec::new(),
    };
    let Some(image) = point.poly(minpoly, &ring) else {
        return Ok(None);
    };
    let (image, variable) = (
        Univariate::from_poly(&image, 0),
        Univariate::variable(&field),
    );
    if variable.pow_mod(&field.prime().into(), &image, ctx)? != variable.remainder(&image) {
        return Ok(None);
    }
    image.roots(ctx).map(Some)
}

pub fn splits_often(minpoly: &Poly) -> bool {
    thread_local! {
        /// Every computation in a field asks again, and the trial takes milliseconds.
        static LAST_TRIAL: RefCell<Option<(Poly, bool)>> = const { RefCell::new(None) };
    }
    let trial = || {
        let (mut primes, ctx) = (Primes::new(Random::from_hash(minpoly)), Context::default());
        let splits = |_: &usize| matches!(split(minpoly, primes.draw(), &ctx), Ok(Some(_)));
        (0..TRIAL_PRIMES).filter(splits).nth(2).is_some()
    };
    if minpoly.degree() <= ALWAYS_EASY_DEGREE || minpoly.degree() > MAX_DEGREE {
        return minpoly.degree() <= ALWAYS_EASY_DEGREE;
    }
    LAST_TRIAL.with_borrow_mut(|last| {
        last.take_if(|(tried, _)| tried != minpoly);
        last.get_or_insert_with(|| (minpoly.clone(), trial())).1
    })
}

pub fn lift(
    sampler: &mut Sampler,
    field: &Coefficients,
    minpoly: &Poly,
    first: &Specialization,
    learnt: Vec<u32>,
) -> Lifted<Vec<Number>> {
    let assemble = |coordinates: &[Number]| {
        let numbers = coordinates.chunks(minpoly.degree() as usize).map(|chunk| {
            let polynomial = Univariate::new(minpoly.field(), chunk.to_vec());
            field.polynomial(polynomial.to_poly(minpoly.ring(), 0))
        });
        numbers.collect()
    };
    let residues = if learnt.is_empty() {
        Some(learnt)
    } else {
        coordinates(sampler, minpoly, first, Some(learnt))?
    };
    let residues = residues.ok_or(super::Setback::Unlucky)?;
    let image = |sampler: &mut Sampler| {
        let point = sampler.points.draw(sampler.ctx)?;
        Ok((point.field, coordinates(sampler, minpoly, &point, None)?))
    };
    lift_coordinates(sampler, (first.field, residues), image, assemble)
}

/// Each entry in the powers of the algebraic number, modulo the prime of `point`.
/// `known` is the image at `point`, which is at the least root.
fn coordinates(
    sampler: &mut Sampler,
    minpoly: &Poly,
    point: &Specialization,
    known: Option<Vec<u32>>,
) -> Outcome {
    let field = point.field;
    let roots = split(minpoly, field, sampler.ctx)?.unwrap_or_default();
    let conjugate = |&root: &u32| Specialization {
        field,
        parameters: vec![root],
    };
    let unknown = roots.iter().skip(usize::from(known.is_some()));
    let replayed = sampler.replay(&unknown.map(conjugate).collect::<Vec<_>>());
    let outcomes = known
        .map(|image| Ok(Some(image)))
        .into_iter()
        .chain(replayed);
    let Some(images) = outcomes.collect::<Result<Option<Vec<_>>>>()? else {
        return Ok(None);
    };
    let mut coordinates = Vec::new();
    for index in 0..images.first().map_or(0, Vec::len) {
        sampler.ctx.check()?;
        let values: Vec<u32> = images.iter().map(|image| image[index]).collect();
        let Some(entry) = Univariate::interpolate(&field, &roots, &values) else {
            return Ok(None);
        };
        coordinates.extend((0..roots.len()).map(|degree| entry.coefficient(degree)));
    }
    Ok(Some(coordinates))
}
