//! Lifting to Q: one image per prime.

use super::sampler::{Progress, Sampler, Verdict};
use super::vector_lift::VectorLift;
use crate::arith::{PrimeField, Result};
use crate::poly::Number;
use std::collections::VecDeque;

pub fn lift(sampler: &mut Sampler, field: PrimeField, learnt: Vec<u32>) -> Progress<Vec<Number>> {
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
