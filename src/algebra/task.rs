//! Runs linear algebra over a declared field: on residues, directly, or in prime fields and lifted.

use super::Scalars;
use crate::arith::{Context, Field, PrimeField, Random, Result};
use crate::groebner::lifting::{self, DIRECT_BUDGET, Image, Specialization};
use crate::linalg::Dense;
use crate::poly::{Coefficients, Number};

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
            .map(|input| input.map(PrimeField::element))
            .collect();
        let (shape, values) = task.run(&prime_field, &residues.iter().collect::<Vec<_>>(), ctx)?;
        return Ok((shape, values.into_iter().map(Number::Modular).collect()));
    }
    if !lifting::can_attempt(field, ctx) {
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
    let lifted = lifting::attempt(
        field,
        Random::from_hash(inputs),
        ctx,
        &|at, _, ctx| image(task, at, inputs, ctx),
        &|at, ctx| image(task, at, inputs, ctx),
    )?;
    lifted.map_or_else(|| task.run(field, inputs, ctx), Ok)
}

/// `None` where an entry has a pole.
fn image<T: Task, F: Field>(
    task: &T,
    at: &Specialization<F>,
    inputs: &[&Dense<Number>],
    ctx: &Context,
) -> Result<Option<Image<T::Shape, F::Element>>> {
    let specialize =
        |input: &&Dense<Number>| input.try_map(|value| at.number(value).ok_or(())).ok();
    let Some(images) = inputs.iter().map(specialize).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let (shape, values) = task.run(&at.field, &images.iter().collect::<Vec<_>>(), ctx)?;
    Ok(Some(Image { shape, values }))
}
