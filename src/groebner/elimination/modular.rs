//! The inner loops modulo a prime, eight rows at a time.

#[cfg(target_arch = "x86_64")]
use super::avx512;
use super::lanes::{LANES, Lanes, Residues, scatter};
use super::{Batch, Eliminate, RowView};
use crate::arith::{Context, Field, PrimeField, Result};

fn sweep_lanes(
    field: &PrimeField,
    buffer: &mut [Lanes],
    pivots: &[RowView<u32>],
    used: &mut [bool],
) -> usize {
    #[cfg(target_arch = "x86_64")]
    if avx512::is_available() {
        // SAFETY: the processor has AVX-512.
        return unsafe { avx512::sweep(field.prime(), buffer, pivots, used) };
    }
    let mut work = 0;
    for ((columns, coefficients), used) in pivots.iter().zip(used) {
        let Some(residues) = buffer[columns[0] as usize].take(field) else {
            continue;
        };
        *used = true;
        work += columns.len();
        let factors = residues.map(|residue| field.neg(&residue));
        scatter(
            field.prime(),
            buffer,
            &factors,
            (&columns[1..], &coefficients[1..]),
        );
    }
    work
}

/// Empties these columns, and gives the residues of those that are not zero.
fn take_lanes(
    field: &PrimeField,
    buffer: &mut [Lanes],
    columns: &[u32],
) -> (Vec<u32>, Vec<Residues>) {
    #[cfg(target_arch = "x86_64")]
    if avx512::is_available() {
        // SAFETY: the processor has AVX-512.
        return unsafe { avx512::take(field.prime(), buffer, columns) };
    }
    let take = |&column: &u32| Some((column, buffer[column as usize].take(field)?));
    columns.iter().filter_map(take).unzip()
}

impl Eliminate for PrimeField {
    const BATCH: usize = LANES;
    type Column = Lanes;

    fn empty_column(&self) -> Lanes {
        Lanes::EMPTY
    }

    fn load(&self, buffer: &mut [Lanes], lane: usize, (columns, coefficients): RowView<u32>) {
        columns
            .iter()
            .zip(coefficients)
            .for_each(|(&column, &value)| buffer[column as usize].0[lane] = value.into());
    }

    fn sweep(
        &self,
        buffer: &mut [Lanes],
        pivots: &[RowView<u32>],
        used: &mut [bool],
        ctx: &Context,
    ) -> Result<()> {
        const PIVOTS_BETWEEN_CHECKS: usize = 4096;
        let mut parts = pivots
            .chunks(PIVOTS_BETWEEN_CHECKS)
            .zip(used.chunks_mut(PIVOTS_BETWEEN_CHECKS));
        parts.try_for_each(|(pivots, used)| ctx.spend(sweep_lanes(self, buffer, pivots, used)))
    }

    fn unload(&self, buffer: &mut [Lanes], columns: &[u32], count: usize) -> Batch<u32> {
        let (columns, values) = take_lanes(self, buffer, columns);
        let row = |lane: usize| values.iter().map(|residues| residues[lane]).collect();
        Batch {
            columns,
            rows: (0..count).map(row).collect(),
        }
    }

    fn independent_rows(
        &self,
        width: usize,
        pivots: &[RowView<u32>],
        rows: &[RowView<u32>],
        ctx: &Context,
    ) -> Result<Option<Vec<usize>>> {
        super::sketch::independent_rows(self, width, pivots, rows, ctx)
    }
}
