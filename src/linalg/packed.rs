//! Sums and echelon forms of packed rows, at a cost that follows their entries while those are few.

use super::row_sum::RowSum;
use super::{PackedRow, sparse_row};
use crate::arith::{Context, Field, Result};

/// Sorting an entry into a sum costs about as much as passing this many columns of a dense one.
const MERGE_COST: usize = 3;

/// The sum of the multiples of rows with `width` columns.
pub fn combination<F: Field>(
    field: &F,
    width: usize,
    multiples: &[(F::Element, &PackedRow<F::Element>)],
    ctx: &Context,
) -> Result<PackedRow<F::Element>> {
    let stored: usize = multiples.iter().map(|(_, row)| row.stored()).sum();
    if stored * MERGE_COST > width {
        let mut sum = RowSum::new(field, vec![field.zero(); width]);
        for (factor, row) in multiples {
            sum.add(factor, row);
        }
        ctx.spend(sum.take_work())?;
        return Ok(PackedRow::new(field, &sum.finish()));
    }
    ctx.spend(stored)?;
    let mut entries = Vec::with_capacity(stored);
    for (factor, row) in multiples {
        let products = row.nonzero(field);
        entries.extend(products.map(|(column, value)| (column, field.mul(factor, value))));
    }
    Ok(PackedRow::from_entries(field, sparse_row(field, entries)))
}

/// Rows that start with 1, each in a column of its own.
pub struct PackedEchelon<F: Field> {
    field: F,
    pivots: Vec<Option<PackedRow<F::Element>>>,
}

impl<F: Field> PackedEchelon<F> {
    pub fn new(field: &F, width: usize) -> Self {
        PackedEchelon {
            field: field.clone(),
            pivots: vec![None; width],
        }
    }

    /// The row that starts in this column.
    pub fn row(&self, column: usize) -> Option<&PackedRow<F::Element>> {
        self.pivots[column].as_ref()
    }

    /// Keeps the remainder of the row, and gives the column in which it starts; `None` if it is zero.
    pub fn insert(&mut self, row: PackedRow<F::Element>, ctx: &Context) -> Result<Option<usize>> {
        let (field, remainder) = (&self.field, self.remainder(row, 0, ctx)?);
        let first = remainder.nonzero(field).next();
        let Some((column, scale)) = first.and_then(|(at, lead)| Some((at, field.inverse(lead)?)))
        else {
            return Ok(None);
        };
        let entries = remainder.nonzero(field);
        let scaled = entries.map(|(column, value)| (column, field.mul(value, &scale)));
        self.pivots[column] = Some(PackedRow::from_entries(field, scaled.collect()));
        Ok(Some(column))
    }

    /// Makes the row that starts in this column zero where the others start.
    pub fn reduce_row(&mut self, column: usize, ctx: &Context) -> Result<()> {
        if let Some(row) = self.pivots[column].take() {
            self.pivots[column] = Some(self.remainder(row, column + 1, ctx)?);
        }
        Ok(())
    }

    /// The reduced echelon form, by increasing first column.
    pub fn into_reduced_rows(mut self, ctx: &Context) -> Result<Vec<PackedRow<F::Element>>> {
        for column in (0..self.pivots.len()).rev() {
            self.reduce_row(column, ctx)?;
        }
        Ok(self.pivots.into_iter().flatten().collect())
    }

    /// Clears the pivot columns from `start` on: by merging while that is cheap, then in a dense sum.
    fn remainder(
        &self,
        mut row: PackedRow<F::Element>,
        mut start: usize,
        ctx: &Context,
    ) -> Result<PackedRow<F::Element>> {
        let (field, width, mut merged) = (&self.field, self.pivots.len(), 0);
        loop {
            let next = (row.nonzero(field).filter(|entry| entry.0 >= start))
                .find_map(|(column, value)| Some((column, field.neg(value), self.row(column)?)));
            let Some((column, factor, pivot)) = next else {
                return Ok(row);
            };
            start = column;
            merged += row.stored() + pivot.stored();
            if merged * MERGE_COST > width {
                break;
            }
            row = combination(field, width, &[(field.one(), &row), (factor, pivot)], ctx)?;
        }
        let mut sum = RowSum::new(field, vec![field.zero(); width]);
        sum.add(&field.one(), &row);
        for (column, pivot) in self.pivots.iter().enumerate().skip(start) {
            if let Some(pivot) = pivot {
                sum.add(&field.neg(&sum.get(column)), pivot);
            }
        }
        ctx.spend(sum.take_work())?;
        Ok(PackedRow::new(field, &sum.finish()))
    }
}
