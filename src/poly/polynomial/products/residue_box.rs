//! Products and exact quotients modulo a prime in a box of unreduced sums, with vector instructions.

use super::monomial_box::MonomialBox;
use crate::arith::residue_rows::{BLOCK, Block, accumulate};
use crate::arith::{Context, Field, PrimeField, Result};
use crate::poly::{Exponent, Poly};
use std::ops::Range;

/// A polynomial, and its coefficients as residues.
type Operand<'a, F> = (&'a Poly<F>, Vec<u32>);

/// A polynomial as stretches of neighbouring cells, padded with zeros to whole blocks.
#[derive(Default)]
struct Runs {
    /// The first cell of each, and the places of its blocks.
    extents: Vec<(usize, Range<usize>)>,
    /// The residues of one run after another.
    blocks: Vec<Block>,
}

impl Runs {
    fn new(terms: &[(usize, u32)]) -> Self {
        let (mut runs, mut end) = (Runs::default(), 0);
        for &(cell, value) in terms {
            if cell >= end {
                match runs.extents.last_mut() {
                    Some((_, blocks)) if cell == end => blocks.end += 1,
                    _ => runs
                        .extents
                        .push((cell, runs.blocks.len()..runs.blocks.len() + 1)),
                }
                runs.blocks.push([0; BLOCK]);
                end = cell + BLOCK;
            }
            let values = runs.blocks.as_flattened_mut();
            values[values.len() - (end - cell)] = value;
        }
        runs
    }
}

/// `sums` has a block to spare.
fn add_multiple(prime: u32, sums: &mut [u64], factor: u32, runs: &Runs) {
    let multiple =
        |(first, blocks): &(usize, Range<usize>)| (*first, factor, &runs.blocks[blocks.clone()]);
    accumulate(prime, sums, runs.extents.iter().map(multiple));
}

/// `a * b`, in a box that holds it.
pub fn product<F: Field>(
    field: PrimeField,
    (a, a_values): Operand<F>,
    (b, b_values): Operand<F>,
    layout: &MonomialBox,
    ctx: &Context,
) -> Result<Poly<F>> {
    let (runs, mut sums) = (
        Runs::new(&layout.terms(b, b_values)),
        vec![0; layout.cells + BLOCK],
    );
    for (cell, value) in layout.terms(a, a_values) {
        ctx.spend(b.len())?;
        add_multiple(field.prime(), &mut sums[cell..], value, &runs);
    }
    let cells = sums.iter().enumerate().rev().filter(|(_, sum)| **sum != 0);
    let terms = cells.map(|(cell, &sum)| (layout.monomial(cell), a.field().int(sum as i64)));
    Ok(Poly::from_distinct_terms(a.ring(), terms.collect()))
}

/// The exact quotient, whose degrees would be `degrees`, in a box that holds `multiple`.
pub fn quotient<F: Field>(
    field: PrimeField,
    (multiple, multiple_values): Operand<F>,
    (divisor, divisor_values): Operand<F>,
    degrees: &[Exponent],
    layout: &MonomialBox,
) -> Option<Poly<F>> {
    let mut lower_terms = layout.terms(divisor, divisor_values);
    let (lead_cell, lead) = lower_terms.pop()?;
    let (lead_monomial, lead_inverse) = (layout.monomial(lead_cell), field.inverse(&lead)?);
    let (runs, mut sums) = (Runs::new(&lower_terms), vec![0; layout.cells + BLOCK]);
    for (cell, value) in layout.terms(multiple, multiple_values) {
        sums[cell] = value.into();
    }
    let mut terms = Vec::new();
    for cell in (0..layout.cells).rev() {
        if sums[cell] == 0 || field.reduce(sums[cell]) == 0 {
            continue;
        }
        let factor = field.mul(&field.reduce(sums[cell]), &lead_inverse);
        let shift = layout.shift(cell, &lead_monomial, degrees)?;
        let shifted = &mut sums[cell - lead_cell..];
        add_multiple(field.prime(), shifted, field.neg(&factor), &runs);
        terms.push((shift, multiple.field().int(factor.into())));
    }
    Some(Poly::from_distinct_terms(multiple.ring(), terms))
}
