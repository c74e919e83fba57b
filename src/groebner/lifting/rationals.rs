//! Lifting to Q, and to fields whose elements have rational coordinates.

use super::sampler::{DISSENT_LIMIT, Lifted, Sampler, Setback, Verdict};
use super::vector_lift::VectorLift;
use crate::arith::{PrimeField, Result};
use crate::poly::Number;
use std::collections::VecDeque;

/// One image per prime.
pub fn lift(sampler: &mut Sampler, field: PrimeField, learnt: Vec<u32>) -> Lifted<Vec<Number>> {
    let ctx = sampler.ctx;
    let mut lift = VectorLift::new(field, learnt);
    let mut ahead = VecDeque::new();
    loop {
        if let Some(values) = lift.candidate(ctx)? {
            let numbers: Vec<_> = values.into_iter().map(Number::Rational).collect();
            match sampler.confirm(&numbers)? {
                Verdict::Confirmed => return Ok(numbers),
                Verdict::Premature(point, image) => lift.add(point.field, image),
            }
            continue;
        }
        if ahead.is_empty() {
            let count = lift.primes_wanted().next_multiple_of(ctx.threads());
            let points = (0..count).map(|_| sampler.points.draw(ctx));
            let points = points.collect::<Result<Vec<_>>>()?;
            let outcomes = sampler.replay(&points);
            ahead.extend(points.into_iter().zip(outcomes));
        }
        if let Some((point, outcome)) = ahead.pop_front()
            && let Some(image) = sampler.vote(outcome)?
        {
            lift.add(point.field, image);
        }
    }
}

/// Lifts a result that `assemble` builds from rational coordinates. `image` gives their residues
/// at a new prime, unless that is unlucky.
pub fn lift_coordinates(
    sampler: &mut Sampler,
    (field, residues): (PrimeField, Vec<u32>),
    image: impl Fn(&mut Sampler) -> Lifted<(PrimeField, Option<Vec<u32>>)>,
    assemble: impl Fn(&[Number]) -> Vec<Number>,
) -> Lifted<Vec<Number>> {
    let mut lift = VectorLift::new(field, residues);
    let mut failures = 0;
    loop {
        if let Some(values) = lift.candidate(sampler.ctx)? {
            let numbers = assemble(&Vec::from_iter(values.into_iter().map(Number::Rational)));
            if let Verdict::Confirmed = sampler.confirm(&numbers)? {
                return Ok(numbers);
            }
        }
        match image(sampler)? {
            (field, Some(residues)) => {
                lift.add(field, residues);
                failures = 0;
            }
            _ if failures == DISSENT_LIMIT => return Err(Setback::Unlucky),
            _ => failures += 1,
        }
    }
}
