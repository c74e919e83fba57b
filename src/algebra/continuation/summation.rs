//! Sums a family of series solutions at the end of a step, in fixed point.
//!
//! A unit is the last place, and a rounding is off by less than 2 units. The defects of `majorant.rs` come from:
//!
//! - the division by Q(n), coefficient by coefficient. It leaves Q(n)*δ[n] below 2*|Q(n) at S = 0|, so δ[n] below
//!   2*spread;
//! - a block of binary splitting. Its terms are exact, but the next ones read them rounded: 2*reach;
//! - the end of the sum, where the next terms are taken as 0: reach times the largest of the latest terms;
//! - coefficients that were rounded, to within η. A row of the recurrence has at most (order+1)*size*depth of them, and
//!   each adds at most η*spread times the largest term. A product below that size is left out, which doubles this.
//!
//! A block also rounds what it adds to a sum. That is less than 2 units for each term, which 2 more units of defect
//! cover.

use super::ball::Ball;
use super::equation::Local;
use super::gaussian::Gaussian;
use super::magnitude::Magnitude;
use super::majorant::{Family, Majorant};
use super::recurrence::{Jet, Recurrence, add_product, binomials, divide};
use super::splitting::{Block, with_product};
use crate::arith::{Context, Integer, Result};
use crate::linalg::Dense;
use std::collections::VecDeque;

/// A shorter run is summed term by term.
const SHORTEST_BLOCK: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    Cheapest,
    #[cfg(test)]
    Splitting,
}

/// One row for each unknown, and one column for each solution.
struct Term {
    values: Dense<Jet>,
    /// The absolute values are below 2 to this power.
    bits: usize,
    distances: Vec<Integer>,
}

struct Summation<'a> {
    recurrence: Recurrence<'a>,
    /// The bits after the point.
    point: usize,
    /// The newest first.
    latest: VecDeque<Term>,
    count: usize,
    sums: Dense<Jet>,
    largest_bits: usize,
    /// [`Local::bits`], if the coefficients are rounded.
    rounded_bits: Option<Vec<usize>>,
}

impl Summation<'_> {
    fn push(&mut self, values: Dense<Jet>, term: usize) {
        let Recurrence { local, family } = self.recurrence;
        let bits = values
            .entries()
            .flatten()
            .map(Gaussian::bits)
            .fold(0, usize::max)
            + 1;
        self.largest_bits = self.largest_bits.max(bits);
        self.latest.push_front(Term {
            values,
            bits,
            distances: family.distances(local, term),
        });
    }

    fn latest_bits(&self) -> usize {
        self.latest.iter().map(|term| term.bits).fold(0, usize::max)
    }

    fn add_term(&mut self, depth: usize, ctx: &Context) -> Result<()> {
        let Recurrence { local, family } = self.recurrence;
        let (size, logs, columns) = (local.size(), family.logs, self.sums.ncols());
        let (mut known, mut factor) = (Dense::filled(size, columns, Jet::new()), Jet::new());
        for (earlier, lag) in self.latest.iter().zip(1..) {
            ctx.check()?;
            let is_negligible = |bits: &Vec<usize>| bits[lag] + earlier.bits <= self.largest_bits;
            if self.rounded_bits.as_ref().is_some_and(is_negligible) {
                continue;
            }
            for (i, j) in (0..size * size).map(|at| (at / size, at % size)) {
                self.recurrence
                    .coefficient(&mut factor, lag, (i, j), &earlier.distances);
                for (column, value) in earlier.values.rows()[j].iter().enumerate() {
                    add_product(&mut known[(i, column)], &factor, value, logs);
                }
            }
        }
        // The coefficients that are skipped are 0, since no earlier term has so high a power of the logarithm.
        let (free, divisor) = (
            family.multiplicity(self.count),
            self.recurrence.divisor(self.count),
        );
        let mut values =
            known.map(|jet| divide(jet.get(free..).unwrap_or_default(), &divisor, logs - free));
        for (index, start) in family
            .starts
            .iter()
            .enumerate()
            .filter(|(_, start)| start.term == self.count)
        {
            for row in 0..size {
                let jet = &mut values[(row, index * size + row)];
                jet.resize(logs, Gaussian::ZERO);
                jet[logs - 1 - start.log] = (Integer::ONE << self.point).into();
            }
        }
        for (k, weight) in binomials(self.count, local.order()).into_iter().enumerate() {
            let weight = [weight.into()];
            for (at, value) in values.entries().enumerate() {
                add_product(
                    &mut self.sums[(k * size + at / columns, at % columns)],
                    &weight,
                    value,
                    logs,
                );
            }
        }
        self.push(values, self.count);
        self.latest.truncate(depth);
        self.count += 1;
        Ok(())
    }

    fn add_block(&mut self, length: usize, ctx: &Context) -> Result<()> {
        let block = Block::new(&self.recurrence, self.count..self.count + length, ctx)?;
        let (size, columns) = (self.recurrence.local.size(), self.sums.ncols());
        let before = std::mem::take(&mut self.latest);
        let rows: Vec<&[Jet]> = before
            .iter()
            .flat_map(|term| term.values.rows())
            .map(Vec::as_slice)
            .collect();
        let logs = self.recurrence.family.logs;
        let image = |matrix: &Dense<Jet>| {
            let zero = Dense::filled(matrix.nrows(), columns, Jet::new());
            with_product(zero, matrix, &rows, logs, ctx)?.try_map(|jet| {
                let quotient = |value: &Gaussian| value.divided(&block.denominator);
                ctx.check()
                    .map(|()| jet.iter().map(quotient).collect::<Jet>())
            })
        };
        for (at, value) in image(&block.sums)?.entries().enumerate() {
            add_product(
                &mut self.sums[(at / columns, at % columns)],
                &[Integer::ONE.into()],
                value,
                logs,
            );
        }
        self.count += length;
        for (age, rows) in image(&block.terms)?.rows().chunks(size).enumerate().rev() {
            self.push(
                Dense::from_rows(columns, rows.to_vec()),
                self.count - 1 - age,
            );
        }
        Ok(())
    }
}

/// Whether a block is cheaper than its terms, when those have this many bits. It multiplies square matrices where they
/// multiply columns, but its factors have like lengths, so that a product of w words costs about w^1.5 and not w^2.
fn splitting_pays(local: &Local, columns: usize, bits: usize) -> bool {
    let (width, sums) = (local.size() * local.depth(), local.size() * local.order());
    let by_terms = (width + local.order() + 3) * local.size() * columns;
    let by_blocks = 20
        * width
            .saturating_pow(2)
            .saturating_mul(width + sums + columns)
            .min(1 << 50);
    (bits / 64).isqrt() * by_terms > by_blocks
}

/// The sums of the binomial(n, k)*y[n], with about `bits` correct bits after the point. Row `k*size + i` belongs to
/// unknown i, and column `s*size + i` to the solution that has log^c/c! at start s of that unknown. An entry lists the
/// coefficients of the log^c/c!, by increasing c.
pub fn sum_family(
    local: &Local,
    family: &Family,
    majorant: &Majorant,
    bits: usize,
    method: Method,
    ctx: &Context,
) -> Result<Dense<Vec<Ball>>> {
    let (order, size, depth) = (local.order(), local.size(), local.depth());
    let last_start = family.starts.last().map_or(0, |start| start.term);
    // In the long run the rounding keeps the terms at up to 2*|1/p| units, so they do come below this.
    let quiet_bits = majorant.inverse.bits() as usize + 4;
    let defect = |latest_bits: usize| {
        let two = Magnitude::count(2);
        two + two * majorant.spread
            + majorant.reach * (two + Magnitude::power_of_two(latest_bits as i64))
    };
    let expected = majorant.error(order - 1, bits + depth + last_start, defect(quiet_bits));
    let point = bits + expected.bits() as usize;
    // With these, all that rounded coefficients add to a term stays below a unit.
    let products = Magnitude::count((order + 1) * size * depth);
    let coefficient_bits = point + (majorant.growth * products).bits() as usize + 4;
    let longest = |local: &Local| local.bits().into_iter().fold(0, usize::max);
    let exact = (longest(local) <= 4 * coefficient_bits).then(|| local.primitive());
    let exact = exact.filter(|exact| longest(exact) <= coefficient_bits);
    let is_rounded = exact.is_none();
    let local = &exact.unwrap_or_else(|| local.rounded(coefficient_bits));
    let (columns, exact_bits) = (family.starts.len() * size, longest(local));
    let mut sum = Summation {
        recurrence: Recurrence { local, family },
        point,
        latest: VecDeque::new(),
        count: 0,
        sums: Dense::filled(order * size, columns, Jet::new()),
        largest_bits: 0,
        rounded_bits: is_rounded.then(|| local.bits()),
    };
    while sum.count <= last_start || sum.latest_bits() > quiet_bits {
        // A block is as long as keeps its entries to the length of the terms.
        let left = sum.latest_bits().saturating_sub(quiet_bits);
        let length = left / (exact_bits + order * (sum.count + left + 1).ilog2() as usize);
        let may_split =
            !is_rounded && sum.count > last_start.max(depth) && length >= SHORTEST_BLOCK;
        match may_split && (method != Method::Cheapest || splitting_pays(local, columns, left)) {
            true => sum.add_block(length, ctx)?,
            false => sum.add_term(depth, ctx)?,
        }
    }
    let mut defect = defect(sum.latest_bits());
    if is_rounded {
        let each = majorant
            .spread
            .shifted(sum.largest_bits as i64 + 2 - coefficient_bits as i64);
        defect = defect + each * products;
    }
    Ok(Dense::from_fn(order * size, columns, |row, column| {
        let exponent = -(point as i64);
        let radius = majorant
            .error(row / size, sum.count + depth, defect)
            .shifted(exponent);
        let center = |degree| {
            sum.sums[(row, column)]
                .get(degree)
                .cloned()
                .unwrap_or_default()
        };
        (0..family.logs)
            .rev()
            .map(|degree| Ball {
                center: center(degree),
                exponent,
                radius,
            })
            .collect()
    }))
}
