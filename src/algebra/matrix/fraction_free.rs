//! Linear algebra over a commutative polynomial ring, with no gcds.

use crate::arith::{Context, Error, Result};
use crate::linalg::{Dense, Echelon};
use crate::poly::{Poly, Ring, TermSum};
use std::collections::BTreeMap;

/// Up to this size, the 2^n products of an entry and a minor cost less than Bareiss's products of two minors.
pub(super) const MAX_EXPANDED: usize = 12;

/// Which entries in the column of a pivot become zero.
#[derive(Clone, Copy, PartialEq)]
enum Clearing {
    Below,
    AboveToo,
}

struct Eliminated {
    rows: Vec<Vec<Poly>>,
    pivots: Vec<usize>,
    /// The minor on the pivot rows and columns.
    last_pivot: Poly,
    is_odd: bool,
}

/// Bareiss's elimination: every entry stays a minor, so the division by the previous pivot is exact.
fn eliminate(
    ring: &Ring,
    matrix: Dense<Poly>,
    clearing: Clearing,
    ctx: &Context,
) -> Result<Eliminated> {
    let ncols = matrix.ncols();
    let mut state = Eliminated {
        rows: matrix.into_rows(),
        pivots: Vec::new(),
        last_pivot: ring.one(),
        is_odd: false,
    };
    for column in 0..ncols {
        let (rows, rank) = (&mut state.rows, state.pivots.len());
        let candidates = (rank..rows.len()).filter(|&row| !rows[row][column].is_zero());
        let Some(chosen) =
            candidates.min_by_key(|&row| (rows[row][column].len(), rows[row][column].degree()))
        else {
            continue;
        };
        rows.swap(rank, chosen);
        state.is_odd ^= chosen != rank;
        let pivot_row = rows[rank].clone();
        let pivot = &pivot_row[column];
        for (_, row) in rows
            .iter_mut()
            .enumerate()
            .filter(|(index, _)| *index > rank || (clearing == Clearing::AboveToo && *index < rank))
        {
            ctx.spend(ncols)?;
            let factor = std::mem::replace(&mut row[column], ring.zero());
            for (place, (entry, above)) in row.iter_mut().zip(&pivot_row).enumerate() {
                if place == column || (entry.is_zero() && (factor.is_zero() || above.is_zero())) {
                    continue;
                }
                let cross = &entry.checked_mul(pivot, ctx)? - &factor.checked_mul(above, ctx)?;
                *entry = cross
                    .exact_quotient(&state.last_pivot)
                    .ok_or(Error::DivisionByZero)?;
            }
        }
        state.last_pivot = pivot.clone();
        state.pivots.push(column);
    }
    Ok(state)
}

pub(super) fn rank(ring: &Ring, matrix: Dense<Poly>, ctx: &Context) -> Result<usize> {
    Ok(eliminate(ring, matrix, Clearing::Below, ctx)?.pivots.len())
}

/// The reduced echelon form times a polynomial, and that polynomial.
pub(super) fn echelon(
    ring: &Ring,
    matrix: Dense<Poly>,
    ctx: &Context,
) -> Result<(Echelon<Poly>, Poly)> {
    let ncols = matrix.ncols();
    let Eliminated {
        rows,
        pivots,
        last_pivot,
        ..
    } = eliminate(ring, matrix, Clearing::AboveToo, ctx)?;
    let free: Vec<usize> = (0..ncols)
        .filter(|column| !pivots.contains(column))
        .collect();
    let rest = Dense::from_fn(pivots.len(), free.len(), |row, place| {
        rows[row][free[place]].clone()
    });
    Ok((Echelon { pivots, rest }, last_pivot))
}

pub(super) fn determinant(ring: &Ring, matrix: Dense<Poly>, ctx: &Context) -> Result<Poly> {
    let size = matrix.nrows();
    if size <= MAX_EXPANDED {
        return Ok(minors(ring, &matrix, size, ctx)?
            .pop()
            .unwrap_or_else(|| ring.zero()));
    }
    let eliminated = eliminate(ring, matrix, Clearing::Below, ctx)?;
    Ok(match eliminated.is_odd {
        _ if eliminated.pivots.len() < size => ring.zero(),
        true => -&eliminated.last_pivot,
        false => eliminated.last_pivot,
    })
}

/// The non-zero minors on some rows, by their increasing lists of columns.
type Minors = BTreeMap<Vec<usize>, Poly>;

/// The non-zero minors of this size, ordered by their rows and then by their columns.
pub(super) fn minors(
    ring: &Ring,
    matrix: &Dense<Poly>,
    size: usize,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let mut found = Vec::new();
    expand(
        ring,
        matrix.rows(),
        size,
        Minors::from([(Vec::new(), ring.one())]),
        &mut found,
        ctx,
    )?;
    Ok(found)
}

/// Extends `known` by each choice of `missing` of the rows, expanding along the last row chosen.
fn expand(
    ring: &Ring,
    rows: &[Vec<Poly>],
    missing: usize,
    known: Minors,
    found: &mut Vec<Poly>,
    ctx: &Context,
) -> Result<()> {
    if missing == 0 || known.is_empty() {
        found.extend(known.into_values());
        return Ok(());
    }
    for (index, row) in rows
        .iter()
        .enumerate()
        .take((rows.len() + 1).saturating_sub(missing))
    {
        let mut sums = BTreeMap::new();
        for (columns, minor) in &known {
            ctx.spend(row.len())?;
            for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
                let Err(place) = columns.binary_search(&column) else {
                    continue;
                };
                let signed = if (columns.len() - place) % 2 == 1 {
                    -entry
                } else {
                    entry.clone()
                };
                let wider = [&columns[..place], &[column], &columns[place..]].concat();
                sums.entry(wider)
                    .or_insert_with(|| TermSum::new(ring))
                    .add(&signed.checked_mul(minor, ctx)?);
            }
        }
        let larger = sums
            .into_iter()
            .map(|(columns, sum)| (columns, sum.finish()));
        expand(
            ring,
            &rows[index + 1..],
            missing - 1,
            larger.filter(|(_, minor)| !minor.is_zero()).collect(),
            found,
            ctx,
        )?;
    }
    Ok(())
}

fn inner_product<'a>(
    ring: &Ring,
    left: &[Poly],
    right: impl IntoIterator<Item = &'a Poly>,
    ctx: &Context,
) -> Result<Poly> {
    ctx.spend(left.len())?;
    let mut sum = TermSum::new(ring);
    for (a, b) in left
        .iter()
        .zip(right)
        .filter(|(a, b)| !a.is_zero() && !b.is_zero())
    {
        sum.add(&a.checked_mul(b, ctx)?);
    }
    Ok(sum.finish())
}

/// Berkowitz's algorithm, which borders one row and column at a time. The constant coefficient comes first.
pub(super) fn characteristic_polynomial(
    ring: &Ring,
    matrix: &Dense<Poly>,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let mut descending = vec![ring.one()];
    for (size, row) in matrix.rows().iter().enumerate() {
        let above = &matrix.rows()[..size];
        let mut column: Vec<Poly> = above.iter().map(|row| row[size].clone()).collect();
        let mut series = vec![ring.one(), -&row[size]];
        for power in 0..size {
            if power > 0 {
                column = above
                    .iter()
                    .map(|row| inner_product(ring, row, &column, ctx))
                    .collect::<Result<_>>()?;
            }
            series.push(-&inner_product(ring, row, &column, ctx)?);
        }
        let convolution = (0..series.len())
            .map(|degree| inner_product(ring, &descending, series[..=degree].iter().rev(), ctx));
        descending = convolution.collect::<Result<_>>()?;
    }
    descending.reverse();
    Ok(descending)
}
