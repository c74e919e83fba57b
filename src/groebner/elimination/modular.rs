//! The inner loops modulo a prime, eight rows at a time.

use super::lanes::{LANES, Lanes, scatter};
use super::{Eliminate, RowView};
use crate::arith::{Context, Field, PrimeField, Result};
use multiversion::multiversion;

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

/// `target += factor * source`, with Shoup's precomputed quotient.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+bmi2"))]
pub(super) fn add_multiple(prime: u32, target: &mut [u32], factor: u32, source: &[u32]) {
    let scaled = ((u64::from(factor) << 32) / u64::from(prime)) as u32;
    let fold = |value: u32| value.min(value.wrapping_sub(prime));
    for (sum, &entry) in target.iter_mut().zip(source) {
        let quotient = ((u64::from(entry) * u64::from(scaled)) >> 32) as u32;
        *sum = fold(
            sum.wrapping_add(fold(
                entry
                    .wrapping_mul(factor)
                    .wrapping_sub(quotient.wrapping_mul(prime)),
            )),
        );
    }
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

    fn add_multiple(&self, target: &mut [u32], factor: &u32, source: &[u32]) {
        add_multiple(self.prime(), target, *factor, source);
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
