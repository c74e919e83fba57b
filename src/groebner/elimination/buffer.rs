//! The dense buffer in which one batch of rows is reduced.

use super::{Eliminate, RowView, SparseRow};
use crate::arith::{Context, Result};

/// Rows over a common list of columns.
pub struct Batch<E> {
    pub columns: Vec<u32>,
    pub rows: Vec<Vec<E>>,
}

pub struct Buffer<F: Eliminate> {
    columns: Vec<F::Column>,
    /// By any batch so far.
    pub used_pivots: Vec<bool>,
    /// The number of rows, and their first column.
    count: usize,
    start: u32,
}

impl<F: Eliminate> Buffer<F> {
    pub fn new(field: &F, width: usize, pivots: usize) -> Self {
        Buffer {
            columns: vec![field.empty_column(); width + 1],
            used_pivots: vec![false; pivots],
            count: 0,
            start: 0,
        }
    }

    /// Takes in a batch, and reduces it by the pivots of the matrix.
    pub fn load(
        &mut self,
        field: &F,
        rows: &[RowView<F::Element>],
        pivots: &[RowView<F::Element>],
        ctx: &Context,
    ) -> Result<()> {
        for (lane, row) in rows.iter().enumerate() {
            field.load(&mut self.columns, lane, *row);
        }
        let firsts = rows.iter().flat_map(|(columns, _)| columns.iter().min());
        (self.count, self.start) = (rows.len(), firsts.min().copied().unwrap_or(u32::MAX));
        let first = pivots.partition_point(|(columns, _)| columns[0] < self.start);
        let used = &mut self.used_pivots[first..];
        field.sweep(&mut self.columns, &pivots[first..], used, ctx)
    }

    pub fn reduce(
        &mut self,
        field: &F,
        found: &[SparseRow<F::Element>],
        ctx: &Context,
    ) -> Result<()> {
        let found: Vec<_> = found.iter().map(SparseRow::view).collect();
        field.sweep(
            &mut self.columns,
            &found,
            &mut vec![false; found.len()],
            ctx,
        )
    }

    /// What is left, which lies in the `free` columns.
    pub fn unload(&mut self, field: &F, free: &[u32]) -> Batch<F::Element> {
        let free = &free[free.partition_point(|&column| column < self.start)..];
        let discarded = self.columns.len() - 1;
        self.columns[discarded] = field.empty_column();
        field.unload(&mut self.columns, free, self.count)
    }
}
