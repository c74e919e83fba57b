//! Runs linear algebra over a declared field: on residues, directly, or in prime fields and lifted.

use crate::arith::{Context, Field, Random, Result};
use crate::groebner::lifting::{self, Image};
use crate::linalg::Dense;
use crate::poly::{Coefficients, Number};

/// About a millisecond of exact arithmetic. Whatever needs more is cheaper modulo primes.
const DIRECT_BUDGET: usize = 20_000;

/// Any image costs this much for each word of the input, so exact arithmetic may too.
const BUDGET_PER_WORD: usize = 4;

/// A computation that is the same in every field.
pub(super) trait Task: Sync {
    /// The part of the result that is no field element.
    type Shape: PartialEq + Send + Sync;

    fn run<F: Field>(
        &self,
        field: &F,
        inputs: &[&Dense<F::Element>],
        ctx: &Context,
    ) -> Result<(Self::Shape, Vec<F::Element>)>;
}

pub(super) fn solve<T: Task>(
    task: &T,
    field: &Coefficients,
    inputs: &[&Dense<Number>],
    ctx: &Context,
) -> Result<(T::Shape, Vec<Number>)> {
    if let Some(prime_field) = field.as_prime_field() {
        let residues: Vec<_> = inputs
            .iter()
            .map(|input| input.map(|value| value.as_modular().unwrap_or(0)))
            .collect();
        let (shape, values) = task.run(&prime_field, &residues.iter().collect::<Vec<_>>(), ctx)?;
        return Ok((shape, values.into_iter().map(Number::Modular).collect()));
    }
    if !lifting::can_lift(field, ctx) {
        return task.run(field, inputs, ctx);
    }
    let words: usize = inputs
        .iter()
        .flat_map(|input| input.entries())
        .map(|value| field.size(value))
        .sum();
    if let Some(result) = ctx.attempt(DIRECT_BUDGET + BUDGET_PER_WORD * words, |ctx| {
        task.run(field, inputs, ctx)
    })? {
        return Ok(result);
    }
    lifting::reconstruct(field, Random::from_hash(inputs), ctx, &|at, _, ctx| {
        let specialize =
            |input: &&Dense<Number>| input.try_map(|value| at.number(value).ok_or(())).ok();
        let Some(residues) = inputs.iter().map(specialize).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let (shape, values) = task.run(&at.field, &residues.iter().collect::<Vec<_>>(), ctx)?;
        Ok(Some(Image { shape, values }))
    })
}
