//! The inner loops modulo a prime, eight rows at a time.

use super::lanes::{LANES, Lanes, scatter};
use super::{Eliminate, RowView};
use crate::arith::{Context, Field, PrimeField, Result};

fn sweep_lanes(
    field: &PrimeField,
    buffer: &mut [Lanes],
    pivots: &[RowView<u32>],
    used: &mut [bool],
) -> usize {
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

    #[inline]
    fn unload(&self, column: &mut Lanes, rows: &mut [Vec<u32>]) -> bool {
        column
            .take(self)
            .map(|residues| {
                rows.iter_mut()
                    .zip(residues)
                    .for_each(|(row, residue)| row.push(residue))
            })
            .is_some()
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
