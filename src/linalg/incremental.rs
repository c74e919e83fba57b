//! Gaussian elimination, one vector at a time.

use super::PackedRow;
use super::row_sum::RowSum;
use crate::arith::{Context, Field, Result};

/// An echelon basis that grows one vector at a time, and can express a dependent vector by those it kept.
#[derive(Clone, Debug)]
pub struct IncrementalEchelon<F: Field> {
    field: F,
    width: usize,
    pub(super) steps: Vec<Step<F::Element>>,
}

/// One kept vector: `row = scale * (vector + sum(multipliers[k] * earlier row k))`.
#[derive(Clone, Debug)]
pub(super) struct Step<E> {
    /// The first non-zero column of `row`, where it is 1. Later rows are zero there.
    pub pivot: usize,
    pub row: PackedRow<E>,
    pub scale: E,
    multipliers: PackedRow<E>,
}

impl<F: Field> IncrementalEchelon<F> {
    pub fn new(field: &F) -> Self {
        IncrementalEchelon {
            field: field.clone(),
            width: 0,
            steps: Vec::new(),
        }
    }

    /// The number of vectors kept.
    pub fn rank(&self) -> usize {
        self.steps.len()
    }

    /// The pivot column of each kept vector, in the order of their arrival.
    pub fn pivots(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().map(|step| step.pivot)
    }

    /// Keeps an independent vector and gives `None`. For a dependent one, gives the `c` with
    /// `vector = sum(c[k] * k-th kept vector)`. Vectors may differ in length: missing entries are zero.
    pub fn insert(
        &mut self,
        vector: Vec<F::Element>,
        ctx: &Context,
    ) -> Result<Option<Vec<F::Element>>> {
        let Some(multipliers) = self.absorb(vector, ctx)? else {
            return Ok(None);
        };
        let mut weights = RowSum::new(&self.field, multipliers);
        let mut coefficients = vec![self.field.zero(); self.rank()];
        for (index, step) in self.steps.iter().enumerate().rev() {
            let weight = self.field.mul(&weights.get(index), &step.scale);
            weights.add(&weight, &step.multipliers);
            ctx.spend(weights.take_work())?;
            coefficients[index] = self.field.neg(&weight);
        }
        Ok(Some(coefficients))
    }

    /// Keeps the vector if it is independent, and says whether it was. Cheaper than [`Self::insert`].
    pub fn extend(&mut self, vector: Vec<F::Element>, ctx: &Context) -> Result<bool> {
        Ok(self.absorb(vector, ctx)?.is_none())
    }

    /// Changes the entries at the pivots so that the product with each kept vector is zero.
    pub fn complete_solution(&self, solution: &mut [F::Element]) {
        for step in self.steps.iter().rev() {
            let mut sum = self.field.zero();
            for (column, value) in step.row.entries().skip(1) {
                self.field.add_product(&mut sum, value, &solution[column]);
            }
            solution[step.pivot] = self.field.neg(&sum);
        }
    }

    /// For a dependent vector, the multiples of the rows that cancel it.
    fn absorb(
        &mut self,
        mut vector: Vec<F::Element>,
        ctx: &Context,
    ) -> Result<Option<Vec<F::Element>>> {
        let field = &self.field;
        self.width = self.width.max(vector.len());
        vector.resize(self.width, field.zero());
        let mut sum = RowSum::new(field, vector);
        let mut multipliers = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            let multiplier = field.neg(&sum.get(step.pivot));
            if !field.is_zero(&multiplier) {
                sum.add(&multiplier, &step.row);
                ctx.spend(sum.take_work())?;
            }
            multipliers.push(multiplier);
        }
        ctx.spend(sum.take_work())?;
        let mut row = sum.finish();
        let pivot = row.iter().position(|value| !field.is_zero(value));
        let Some((pivot, scale)) =
            pivot.and_then(|pivot| Some((pivot, field.inverse(&row[pivot])?)))
        else {
            return Ok(Some(multipliers));
        };
        for value in row[pivot..]
            .iter_mut()
            .filter(|value| !field.is_zero(value))
        {
            *value = field.mul(value, &scale);
        }
        let (row, multipliers) = (
            PackedRow::new(field, &row),
            PackedRow::new(field, &multipliers),
        );
        self.steps.push(Step {
            pivot,
            row,
            scale,
            multipliers,
        });
        Ok(None)
    }
}
