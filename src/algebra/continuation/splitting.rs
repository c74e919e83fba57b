//! Binary splitting: many steps of a recurrence as one exact product, taken as a balanced tree.

use super::gaussian::{Gaussian, content};
use super::recurrence::{Jet, Recurrence, add_product, binomials, divide};
use crate::arith::{Context, Integer, Result};
use crate::linalg::Dense;
use std::ops::Range;

/// What a run of terms does to the column of the latest terms before it, newest first. Both matrices are numerators.
pub struct Block {
    /// Gives the latest terms after it.
    pub terms: Dense<Jet>,
    /// Gives the sums of the binomial(n, k)*y[n] over the run, by increasing k.
    pub sums: Dense<Jet>,
    pub denominator: Integer,
}

/// `sum + left*right`.
pub fn with_product(
    mut sum: Dense<Jet>,
    left: &Dense<Jet>,
    right: &[&[Jet]],
    logs: usize,
    ctx: &Context,
) -> Result<Dense<Jet>> {
    for (i, row) in left.rows().iter().enumerate() {
        for (factor, other) in row.iter().zip(right) {
            ctx.check()?;
            for (j, value) in other.iter().enumerate() {
                add_product(&mut sum[(i, j)], factor, value, logs);
            }
        }
    }
    Ok(sum)
}

impl Block {
    /// The run must not be empty, and must lie beyond all starts, and beyond the depth of the recurrence.
    pub fn new(recurrence: &Recurrence, run: Range<usize>, ctx: &Context) -> Result<Self> {
        if run.len() == 1 {
            return Ok(Self::of_one_term(recurrence, run.start));
        }
        let (middle, logs) = (run.start + run.len() / 2, recurrence.family.logs);
        let first = Self::new(recurrence, run.start..middle, ctx)?;
        let second = Self::new(recurrence, middle..run.end, ctx)?;
        let between: Vec<&[Jet]> = first.terms.rows().iter().map(Vec::as_slice).collect();
        let raised = |jet: &Jet| {
            jet.iter()
                .map(|value| value.scaled(&second.denominator))
                .collect()
        };
        Ok(Block {
            terms: with_product(
                first.terms.map(|_| Jet::new()),
                &second.terms,
                &between,
                logs,
                ctx,
            )?,
            sums: with_product(first.sums.map(raised), &second.sums, &between, logs, ctx)?,
            denominator: first.denominator * &second.denominator,
        })
    }

    fn of_one_term(recurrence: &Recurrence, term: usize) -> Self {
        let Recurrence { local, family } = recurrence;
        let (size, width) = (local.size(), local.size() * local.depth());
        // With this factor the division by the jet is exact.
        let divisor = recurrence.divisor(term);
        let denominator = divisor[0].pow(family.logs);
        let newest = Dense::from_fn(size, width, |row, column| {
            let (lag, mut jet) = (column / size + 1, Jet::new());
            recurrence.coefficient(
                &mut jet,
                lag,
                (row, column % size),
                &family.distances(local, term - lag),
            );
            jet.iter_mut().for_each(|value| value.scale(&denominator));
            divide(&jet, &divisor, jet.len())
        });
        let common = content(&denominator, newest.entries().flatten());
        let newest = newest.map(|jet| {
            jet.iter()
                .map(|value| value.divided(&common))
                .collect::<Jet>()
        });
        let (denominator, weights) = (denominator / common, binomials(term, local.order()));
        Block {
            terms: Dense::from_fn(width, width, |row, column| match row.checked_sub(size) {
                None => newest[(row, column)].clone(),
                Some(older) if older == column => vec![Gaussian::from(denominator.clone())],
                Some(_) => Jet::new(),
            }),
            sums: Dense::from_fn(size * weights.len(), width, |row, column| {
                let values = newest[(row % size, column)].iter();
                values
                    .map(|value| value.scaled(&weights[row / size]))
                    .collect()
            }),
            denominator,
        }
    }
}
