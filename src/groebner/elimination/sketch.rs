//! Finds the rows that matter without reducing any: most rows of F4 reduce to zero.
//!
//! A random linear form that vanishes on the pivots sees only the remainder of a row. Enough such
//! forms give a narrow dense matrix whose rows have the same dependences as the remainders.

use super::RowView;
use super::lanes::{LANES, Residues, gather};
use crate::arith::{Context, Field, PrimeField, Random, Result};

/// One call misses a row that matters with a probability of about 2^-CONFIDENCE_BITS at most.
const CONFIDENCE_BITS: u32 = 58;

/// Makes the forms vanish on the pivots, and returns their values on the rows.
fn evaluate(
    field: &PrimeField,
    forms: &mut [Residues],
    pivots: &[RowView<u32>],
    rows: &[RowView<u32>],
) -> Vec<Residues> {
    for (columns, coefficients) in pivots.iter().rev() {
        forms[columns[0] as usize] = gather(field, forms, (&columns[1..], &coefficients[1..]))
            .map(|value| field.neg(&value));
    }
    rows.iter().map(|row| gather(field, forms, *row)).collect()
}

/// The pivots that the rows can reach.
fn reachable<'a>(
    width: usize,
    pivots: &[RowView<'a, u32>],
    rows: &[RowView<u32>],
) -> Vec<RowView<'a, u32>> {
    let mut reached = vec![false; width + 1];
    rows.iter()
        .flat_map(|(columns, _)| *columns)
        .for_each(|&column| reached[column as usize] = true);
    let mut kept = Vec::new();
    for pivot in pivots {
        if reached[pivot.0[0] as usize] {
            pivot
                .0
                .iter()
                .for_each(|&column| reached[column as usize] = true);
            kept.push(*pivot);
        }
    }
    kept
}

/// `None` if so many rows matter that reducing all of them is cheaper.
/// No pivot may have an entry in the leading column of an earlier one.
pub(super) fn independent_rows(
    field: &PrimeField,
    width: usize,
    pivots: &[RowView<u32>],
    rows: &[RowView<u32>],
    ctx: &Context,
) -> Result<Option<Vec<usize>>> {
    let pivots = reachable(width, pivots, rows);
    let size: usize = pivots
        .iter()
        .chain(rows)
        .map(|(columns, _)| columns.len())
        .sum();
    let mut random = Random::from_hash(&(field.prime(), size, rows.last()));
    let mut forms = vec![[0; LANES]; width + 1];
    // Columns of the dense matrix in echelon form, each with the row in which it starts.
    let mut echelon: Vec<(usize, Vec<u32>)> = Vec::new();
    let mut idle_forms = 0;
    while idle_forms < CONFIDENCE_BITS.div_ceil(field.prime().ilog2()) {
        if 2 * echelon.len() > rows.len() {
            return Ok(None);
        }
        ctx.spend(size)?;
        forms[..width]
            .as_flattened_mut()
            .fill_with(|| field.random(&mut random));
        let values = evaluate(field, &mut forms, &pivots, rows);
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
