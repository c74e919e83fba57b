//! Finds the rows that matter without reducing any: most rows of F4 reduce to zero.
//!
//! A random linear form that vanishes on the pivots sees only the remainder of a row. Enough such
//! forms give a narrow dense matrix whose rows have the same dependences as the remainders.

use super::forms::{Source, Table};
use super::lanes::LANES;
use super::{RowView, side_by_side, threads_for};
use crate::arith::{Context, Field, PrimeField, Result};
use std::collections::VecDeque;

/// One call misses a row that matters with a probability of about 2^-CONFIDENCE_BITS at most.
const CONFIDENCE_BITS: u32 = 58;

/// `None` if so many rows matter that reducing all of them is cheaper.
/// No pivot may have an entry in the leading column of an earlier one.
pub(super) fn independent_rows(
    field: &PrimeField,
    width: usize,
    pivots: &[RowView<u32>],
    rows: &[RowView<u32>],
    ctx: &Context,
) -> Result<Option<Vec<usize>>> {
    let source = Source::new(field, width, pivots, rows);
    let mut tables = Vec::from_iter((0..threads_for(source.size, ctx)).map(|_| Table::new()));
    let (mut passes, mut ahead) = (0, VecDeque::new());
    // Columns of the dense matrix in echelon form, each with the row in which it starts.
    let mut echelon: Vec<(usize, Vec<u32>)> = Vec::new();
    let mut idle_forms = 0;
    while idle_forms < CONFIDENCE_BITS.div_ceil(field.prime().ilog2()) {
        if 2 * echelon.len() > rows.len() {
            return Ok(None);
        }
        ctx.spend(source.size)?;
        if ahead.is_empty() {
            let pass = |index, table: &mut _, _: &Context| Ok(source.pass(passes + index, table));
            ahead.extend(side_by_side(&mut tables, ctx, pass)?.into_iter().flatten());
            passes += tables.len();
        }
        let values = ahead.pop_front().unwrap_or_default();
        for lane in 0..LANES {
            let mut column: Vec<u32> = values.iter().map(|value| value[lane]).collect();
            for (start, known) in &echelon {
                let factor = field.neg(&column[*start]);
                field.add_multiple(&mut column[*start..], &factor, known);
            }
            idle_forms += 1;
            if let Some((start, inverse)) = column
                .iter()
                .enumerate()
                .find_map(|(row, value)| Some((row, field.inverse(value)?)))
            {
                echelon.push((
                    start,
                    column[start..]
                        .iter()
                        .map(|value| field.mul(value, &inverse))
                        .collect(),
                ));
                idle_forms = 0;
            }
        }
    }
    let mut independent: Vec<usize> = echelon.into_iter().map(|(start, _)| start).collect();
    independent.sort_unstable();
    Ok(Some(independent))
}
