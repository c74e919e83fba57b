//! Products of matrices and vectors.

use super::row_sum::RowSum;
use super::{Dense, PackedRow};
use crate::arith::{Context, Field, Result};

/// A matrix packed for repeated products `vector * matrix`: row i is the image of the i-th unit vector.
#[derive(Clone, Debug)]
pub struct LinearMap<F: Field> {
    field: F,
    ncols: usize,
    rows: Vec<PackedRow<F::Element>>,
}

impl<F: Field> LinearMap<F> {
    pub fn new(field: &F, matrix: &Dense<F::Element>) -> Self {
        LinearMap {
            field: field.clone(),
            ncols: matrix.ncols(),
            rows: matrix
                .rows()
                .iter()
                .map(|row| PackedRow::new(field, row))
                .collect(),
        }
    }

    pub fn zero(field: &F, nrows: usize, ncols: usize) -> Self {
        LinearMap {
            field: field.clone(),
            ncols,
            rows: vec![PackedRow::new(field, &[]); nrows],
        }
    }

    pub fn row(&self, index: usize) -> Vec<F::Element> {
        let mut row = vec![self.field.zero(); self.ncols];
        self.rows[index]
            .entries()
            .for_each(|(column, value)| row[column] = value.clone());
        row
    }

    pub fn set_row(&mut self, index: usize, row: &[F::Element]) {
        self.rows[index] = PackedRow::new(&self.field, row);
    }

    /// Entries missing from `vector` are zero.
    pub fn apply(&self, vector: &[F::Element], ctx: &Context) -> Result<Vec<F::Element>> {
        let mut image = RowSum::new(&self.field, vec![self.field.zero(); self.ncols]);
        for (factor, row) in vector.iter().zip(&self.rows) {
            if !self.field.is_zero(factor) {
                image.add(factor, row);
                ctx.spend(image.take_work())?;
            }
        }
        Ok(image.finish())
    }
}

/// `left` must have as many columns as `right` has rows.
pub fn product<F: Field>(
    field: &F,
    left: &Dense<F::Element>,
    right: &Dense<F::Element>,
    ctx: &Context,
) -> Result<Dense<F::Element>> {
    let map = LinearMap::new(field, right);
    let rows = left.rows().iter().map(|row| map.apply(row, ctx));
    Ok(Dense::from_rows(
        right.ncols(),
        rows.collect::<Result<_>>()?,
    ))
}
