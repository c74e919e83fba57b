//! Gaussian elimination on the sparse matrices of F4.
//!
//! Rows are reduced a batch at a time in a dense buffer. Modulo a prime the rows of a batch share
//! each pass over a pivot, in vector instructions. Threads share the batches of a large matrix.

#[cfg(target_arch = "x86_64")]
mod avx512;
mod buffer;
mod eliminator;
mod exact;
mod forms;
mod fraction_free;
mod lanes;
mod modular;
mod sketch;
#[cfg(test)]
mod tests;

pub(super) use eliminator::{Screening, eliminate};

use super::workspace::Register;
use crate::arith::{Context, Field, Result};
use buffer::Batch;
use std::sync::{Mutex, PoisonError};

/// A pass over fewer entries takes less time than starting a thread.
const ENTRIES_FOR_THREADS: usize = 1 << 19;

/// How many threads share the passes over this many entries.
fn threads_for(entries: usize, ctx: &Context) -> usize {
    ctx.threads().min(1 + entries / ENTRIES_FOR_THREADS)
}

/// Does `work` on each item with its index, on a thread for each.
fn side_by_side<T: Send, U: Send>(
    items: &mut [T],
    ctx: &Context,
    work: impl Fn(usize, &mut T, &Context) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    if let [item] = items {
        return Ok(vec![work(0, item, ctx)?]);
    }
    let tasks = Vec::from_iter(items.iter_mut().map(Mutex::new).enumerate());
    let outcomes = super::lifting::in_parallel(&tasks, ctx, |(index, item), ctx| {
        work(
            *index,
            &mut item.lock().unwrap_or_else(PoisonError::into_inner),
            ctx,
        )
    });
    outcomes.into_iter().collect()
}

/// A row's coefficients are the first entries of its register, which many rows share.
#[derive(Clone)]
pub(super) struct Row {
    pub register: Register,
    /// The leading column is first; the others may come in any order.
    pub columns: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// The reduced echelon form of what is left of the rows, by increasing leading column.
    Echelon,
    /// What is left of each row.
    Remainders,
    /// Each row with all but its leading term reduced.
    Tails,
}

/// Columns are numbered from the greatest term down. Column `width` collects the terms that count as zero.
pub(super) struct Matrix {
    pub width: usize,
    /// Monic, with distinct and increasing leading columns.
    pub pivots: Vec<Row>,
    pub rows: Vec<Row>,
    pub goal: Goal,
}

impl Matrix {
    pub fn size(&self) -> usize {
        self.pivots
            .iter()
            .chain(&self.rows)
            .map(|row| row.columns.len())
            .sum()
    }

    pub fn keep(&mut self, pivots: &[bool], rows: &[bool]) {
        for (list, flags) in [(&mut self.pivots, pivots), (&mut self.rows, rows)] {
            let mut flags = flags.iter();
            list.retain(|_| flags.next() == Some(&true));
        }
    }
}

pub(super) struct SparseRow<E> {
    pub columns: Vec<u32>,
    pub coefficients: Vec<E>,
}

/// Columns and as many coefficients.
pub(super) type RowView<'a, E> = (&'a [u32], &'a [E]);

impl<E> SparseRow<E> {
    fn view(&self) -> RowView<'_, E> {
        (&self.columns, &self.coefficients)
    }
}

pub(super) struct Outcome<E> {
    pub rows: Vec<SparseRow<E>>,
    pub used_pivots: Vec<bool>,
    pub useful_rows: Vec<bool>,
}

/// The inner loops, which each kind of field does in its own way.
pub(super) trait Eliminate: Field {
    /// How many rows make a batch.
    const BATCH: usize;
    /// One column of the buffer: an entry for each row of the batch.
    type Column: Clone + Send;

    fn empty_column(&self) -> Self::Column;

    fn load(&self, buffer: &mut [Self::Column], lane: usize, row: RowView<Self::Element>);

    /// Clears the leading column of each pivot in turn, and marks the pivots that were needed.
    fn sweep(
        &self,
        buffer: &mut [Self::Column],
        pivots: &[RowView<Self::Element>],
        used: &mut [bool],
        ctx: &Context,
    ) -> Result<()>;

    /// Empties these columns of the buffer, and gives those that are not zero in its first `count` rows.
    fn unload(
        &self,
        buffer: &mut [Self::Column],
        columns: &[u32],
        count: usize,
    ) -> Batch<Self::Element>;

    /// The first rows that are independent modulo the pivots, if the field can find them cheaply.
    fn independent_rows(
        &self,
        _width: usize,
        _pivots: &[RowView<Self::Element>],
        _rows: &[RowView<Self::Element>],
        _ctx: &Context,
    ) -> Result<Option<Vec<usize>>> {
        Ok(None)
    }
}
