//! Takes a matrix to its goal a batch at a time, with the inner loops of any field.

use super::buffer::{Batch, Buffer};
use super::{Eliminate, Goal, Matrix, Outcome, Row, RowView, SparseRow, side_by_side, threads_for};
use crate::arith::{Certainty, Context, Result};

/// The new rows of an echelon form, and for each given row whether it added one.
type EchelonRows<E> = (Vec<SparseRow<E>>, Vec<bool>);

/// Rows are screened in groups of this many, which bounds the dense work of a sketch.
const GROUP: usize = 768;

/// Whether rows that would reduce to zero are sought out first and skipped. That rests on chance.
#[derive(Clone, Copy, PartialEq)]
pub enum Screening {
    UnlessCertifying,
    Never,
}

struct Eliminator<'a, F: Eliminate> {
    field: &'a F,
    pivots: Vec<RowView<'a, F::Element>>,
    width: usize,
    /// The columns that lead no pivot.
    free: Vec<u32>,
    /// One for each thread.
    buffers: Vec<Buffer<F>>,
    ctx: &'a Context,
}

pub(super) fn views<'a, E>(rows: &'a [Row], registers: &'a [Vec<E>]) -> Vec<RowView<'a, E>> {
    rows.iter()
        .map(|row| {
            (
                row.columns.as_slice(),
                &registers[row.register][..row.columns.len()],
            )
        })
        .collect()
}

pub(in crate::groebner) fn eliminate<F: Eliminate>(
    field: &F,
    matrix: &Matrix,
    registers: &[Vec<F::Element>],
    screening: Screening,
    ctx: &Context,
) -> Result<Outcome<F::Element>> {
    if ctx.certifies()
        && let Some(outcome) = super::fraction_free::eliminate(field, matrix, registers, ctx)?
    {
        return Ok(outcome);
    }
    let (pivots, rows) = (
        views(&matrix.pivots, registers),
        views(&matrix.rows, registers),
    );
    let mut leads = pivots.iter().map(|(columns, _)| columns[0]).peekable();
    let free = (0..matrix.width as u32)
        .filter(|column| leads.next_if_eq(column).is_none())
        .collect();
    // A field that goes row by row may record its operations, whose order must not depend on chance.
    let threads = match F::BATCH {
        1 => 1,
        _ => threads_for(matrix.size(), ctx).min(rows.len().div_ceil(F::BATCH)),
    };
    let buffer = |_| Buffer::new(field, matrix.width, pivots.len());
    let mut eliminator = Eliminator {
        field,
        buffers: (0..threads.max(1)).map(buffer).collect(),
        pivots,
        width: matrix.width,
        free,
        ctx,
    };
    let (rows, useful_rows) = match matrix.goal {
        Goal::Echelon => eliminator.echelon(&rows, screening)?,
        Goal::Remainders => (eliminator.remainders(&rows)?, vec![true; rows.len()]),
        Goal::Tails => (eliminator.tails(&rows)?, vec![true; rows.len()]),
    };
    let is_used =
        |pivot: usize| (eliminator.buffers.iter()).any(|buffer| buffer.used_pivots[pivot]);
    Ok(Outcome {
        rows,
        used_pivots: (0..matrix.pivots.len()).map(is_used).collect(),
        useful_rows,
    })
}

impl<F: Eliminate> Eliminator<'_, F> {
    /// Puts a batch into each buffer, and reduces them side by side: by the pivots, and then by `found`.
    fn load(
        &mut self,
        rows: &[RowView<F::Element>],
        found: &[SparseRow<F::Element>],
    ) -> Result<()> {
        let (field, pivots) = (self.field, &self.pivots);
        let buffers = &mut self.buffers[..rows.len().div_ceil(F::BATCH)];
        side_by_side(buffers, self.ctx, |index, buffer, ctx| {
            let rest = &rows[index * F::BATCH..];
            buffer.load(field, &rest[..rest.len().min(F::BATCH)], pivots, ctx)?;
            buffer.reduce(field, found, ctx)
        })?;
        Ok(())
    }

    /// The batch in one buffer, reduced by these rows too.
    fn unload(
        &mut self,
        index: usize,
        found: &[SparseRow<F::Element>],
    ) -> Result<Batch<F::Element>> {
        self.buffers[index].reduce(self.field, found, self.ctx)?;
        Ok(self.buffers[index].unload(self.field, &self.free))
    }

    fn sparse(&self, columns: &[u32], row: Vec<F::Element>) -> SparseRow<F::Element> {
        let length = row
            .iter()
            .filter(|entry| !self.field.is_zero(entry))
            .count();
        if length == row.len() {
            return SparseRow {
                columns: columns.to_vec(),
                coefficients: row,
            };
        }
        let mut sparse = (Vec::with_capacity(length), Vec::with_capacity(length));
        sparse.extend(
            columns
                .iter()
                .copied()
                .zip(row)
                .filter(|(_, entry)| !self.field.is_zero(entry)),
        );
        SparseRow {
            columns: sparse.0,
            coefficients: sparse.1,
        }
    }

    fn remainders(&mut self, rows: &[RowView<F::Element>]) -> Result<Vec<SparseRow<F::Element>>> {
        let mut remainders = Vec::new();
        for rows in rows.chunks(F::BATCH * self.buffers.len()) {
            self.load(rows, &[])?;
            for index in 0..rows.len().div_ceil(F::BATCH) {
                let batch = self.unload(index, &[])?;
                let rows = batch.rows.into_iter();
                remainders.extend(rows.map(|row| self.sparse(&batch.columns, row)));
            }
        }
        Ok(remainders)
    }

    fn tails(&mut self, rows: &[RowView<F::Element>]) -> Result<Vec<SparseRow<F::Element>>> {
        let tails: Vec<_> = rows
            .iter()
            .map(|(columns, coefficients)| (&columns[1..], &coefficients[1..]))
            .collect();
        let mut reduced = self.remainders(&tails)?;
        for (tail, (columns, coefficients)) in reduced.iter_mut().zip(rows) {
            tail.columns.insert(0, columns[0]);
            tail.coefficients.insert(0, coefficients[0].clone());
        }
        Ok(reduced)
    }

    fn echelon(
        &mut self,
        rows: &[RowView<F::Element>],
        screening: Screening,
    ) -> Result<EchelonRows<F::Element>> {
        let mut found: Vec<SparseRow<F::Element>> = Vec::new();
        let mut useful = vec![false; rows.len()];
        let screens = screening == Screening::UnlessCertifying && !self.ctx.certifies();
        for (number, group) in rows.chunks(GROUP).enumerate() {
            let screened = if screens && group.len() > 2 * F::BATCH {
                let pivots: Vec<_> = self
                    .pivots
                    .iter()
                    .copied()
                    .chain(found.iter().map(SparseRow::view))
                    .collect();
                self.field
                    .independent_rows(self.width, &pivots, group, self.ctx)?
            } else {
                None
            };
            if screened.is_some() {
                self.ctx.weakest_step.note(Certainty::Confirmed);
            }
            let chosen = screened.unwrap_or_else(|| (0..group.len()).collect());
            for indices in chosen.chunks(F::BATCH * self.buffers.len()) {
                let known = found.len();
                self.load(
                    &Vec::from_iter(indices.iter().map(|&index| group[index])),
                    &found,
                )?;
                for (buffer, indices) in indices.chunks(F::BATCH).enumerate() {
                    let mut batch = self.unload(buffer, &found[known..])?;
                    self.reduce_within(&mut batch.rows)?;
                    for (row, index) in batch.rows.into_iter().zip(indices) {
                        let row = self.sparse(&batch.columns, row);
                        if !row.columns.is_empty() {
                            useful[number * GROUP + index] = true;
                            found.push(row);
                        }
                    }
                }
            }
        }
        self.substitute_back(&mut found)?;
        found.sort_by_key(|row| row.columns[0]);
        Ok((found, useful))
    }

    /// Gauss-Jordan on the dense rows of a batch; a dependent row becomes zero.
    fn reduce_within(&self, rows: &mut [Vec<F::Element>]) -> Result<()> {
        let field = self.field;
        for index in 0..rows.len() {
            let Some((lead, inverse)) = rows[index]
                .iter()
                .enumerate()
                .find_map(|(at, entry)| Some((at, field.inverse(entry)?)))
            else {
                continue;
            };
            self.ctx
                .spend(rows[index].len() * field.size(&inverse).pow(2))?;
            let mut pivot = vec![field.zero(); rows[index].len()];
            field.add_multiple(
                &mut pivot[lead..],
                &inverse,
                &std::mem::take(&mut rows[index])[lead..],
            );
            for other in rows
                .iter_mut()
                .filter(|other| other.get(lead).is_some_and(|entry| !field.is_zero(entry)))
            {
                let factor = field.neg(&other[lead]);
                field.add_multiple(&mut other[lead..], &factor, &pivot[lead..]);
            }
            rows[index] = pivot;
        }
        Ok(())
    }

    /// Each row is already free of the leading columns of those before it; clears those after it.
    fn substitute_back(&mut self, found: &mut [SparseRow<F::Element>]) -> Result<()> {
        let count = found.len();
        if count < 2 {
            return Ok(());
        }
        for start in (0..count).step_by(F::BATCH).rev() {
            let (rows, later) = found[start..].split_at_mut(F::BATCH.min(count - start));
            let views = Vec::from_iter(rows.iter().map(SparseRow::view));
            self.buffers[0].load(self.field, &views, &[], self.ctx)?;
            let mut batch = self.unload(0, later)?;
            self.reduce_within(&mut batch.rows)?;
            rows.iter_mut()
                .zip(batch.rows)
                .for_each(|(row, reduced)| *row = self.sparse(&batch.columns, reduced));
        }
        Ok(())
    }
}
