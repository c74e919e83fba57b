//! The one inner loop of this layer: adding multiples of rows to a dense vector.

use super::PackedRow;
use crate::arith::{Field, FractionSum, PrimeField};
use dashu_int::ops::BitTest;
use multiversion::multiversion;
use std::any::Any;

/// The sum of this many products of residues fits in a word.
const BATCH: usize = 4;

/// A shorter row of rationals is added in lowest terms.
const SHORTEST_INTEGER_ROW: usize = 3;

/// A common denominator this many times as long as that of a row shows that the rows share too little of it.
const DENOMINATOR_GROWTH: usize = 6;

/// A vector to which multiples of rows are added. Modulo a prime, and for long rationals, it reduces only what is read.
pub struct RowSum<'a, F: Field> {
    field: &'a F,
    values: Vec<F::Element>,
    unreduced: Option<UnreducedSum<'a>>,
    /// It counts on top of the values.
    fractions: Option<FractionSum>,
    work: usize,
}

/// Stands in for specialisation, which stable Rust lacks; it is decided at compile time.
#[inline(always)]
fn cast<T: Any>(value: &impl Any) -> Option<&T> {
    (value as &dyn Any).downcast_ref()
}

impl<'a, F: Field> RowSum<'a, F> {
    pub fn new(field: &'a F, values: Vec<F::Element>) -> Self {
        let unreduced = cast::<PrimeField>(field).zip(cast::<Vec<u32>>(&values));
        RowSum {
            field,
            unreduced: unreduced.map(|(field, values)| UnreducedSum::new(*field, values)),
            fractions: None,
            work: values.len(),
            values,
        }
    }

    #[inline]
    pub fn add(&mut self, factor: &F::Element, row: &'a PackedRow<F::Element>) {
        if self.field.is_zero(factor) {
            return;
        }
        self.work += self.field.size(factor) * row.size;
        if let (Some(sum), Some(factor), Some(row)) = (&mut self.unreduced, cast(factor), cast(row))
        {
            return sum.add(*factor, row);
        }
        if self.add_over_one_denominator(factor, row) {
            return;
        }
        for (column, value) in row
            .entries()
            .filter(|(_, value)| !self.field.is_zero(value))
        {
            self.field
                .add_product(&mut self.values[column], factor, value);
        }
    }

    /// False, with nothing added, unless the numbers are rational and long enough to gain by it.
    fn add_over_one_denominator(
        &mut self,
        factor: &F::Element,
        row: &PackedRow<F::Element>,
    ) -> bool {
        let is_long = self.field.size(factor) * row.size > row.stored();
        let rational =
            F::as_rational(factor).filter(|_| is_long && row.stored() >= SHORTEST_INTEGER_ROW);
        let Some((factor, integers)) =
            rational.and_then(|factor| Some((factor, row.integers::<F>()?)))
        else {
            return false;
        };
        let limit = DENOMINATOR_GROWTH * (factor.bits() + integers.denominator.bit_len() + 256);
        if self
            .fractions
            .as_ref()
            .is_some_and(|sum| sum.denominator().bit_len() > limit)
        {
            self.settle_fractions();
        }
        let width = self.values.len();
        let columns = row.entries().map(|(column, _)| column);
        let sum = self
            .fractions
            .get_or_insert_with(|| FractionSum::new(width));
        sum.add(
            factor,
            &integers.denominator,
            columns.zip(&integers.numerators),
        );
        true
    }

    /// `None` unless the fractions have a share in this entry.
    fn with_fraction(&self, column: usize) -> Option<F::Element> {
        let sum = self.fractions.as_ref().filter(|sum| !sum.is_zero(column))?;
        let share = self.field.rational(&sum.get(column))?;
        Some(self.field.add(&self.values[column], &share))
    }

    fn settle_fractions(&mut self) {
        if self.fractions.is_some() {
            for column in 0..self.values.len() {
                if let Some(value) = self.with_fraction(column) {
                    self.values[column] = value;
                }
            }
            self.fractions = None;
        }
    }

    #[inline]
    pub fn get(&self, column: usize) -> F::Element {
        if let Some(value) = self.with_fraction(column) {
            return value;
        }
        let residue = self.unreduced.as_ref().map(|sum| sum.get(column));
        residue
            .as_ref()
            .and_then(|residue| cast(residue))
            .unwrap_or(&self.values[column])
            .clone()
    }

    /// The word operations since the last call, for [`crate::arith::Context::spend`].
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    pub fn finish(mut self) -> Vec<F::Element> {
        self.settle_fractions();
        let residues = (&mut self.values as &mut dyn Any).downcast_mut::<Vec<u32>>();
        if let (Some(sum), Some(residues)) = (self.unreduced, residues) {
            sum.finish(residues);
        }
        self.values
    }
}

/// For each column, the sum modulo 2^64 of all that was added and the exact sum of its upper halves.
/// Together they give the exact sum, and neither needs a comparison or a carry.
struct UnreducedSum<'a> {
    field: PrimeField,
    wrapped: Vec<u64>,
    upper: Vec<u64>,
    /// Dense rows wait here until there is a batch to add in one pass.
    waiting: Vec<(u32, &'a PackedRow<u32>)>,
}

impl<'a> UnreducedSum<'a> {
    fn new(field: PrimeField, values: &[u32]) -> Self {
        UnreducedSum {
            field,
            wrapped: values.iter().map(|&value| value.into()).collect(),
            upper: vec![0; values.len()],
            waiting: Vec::with_capacity(BATCH),
        }
    }

    fn add(&mut self, factor: u32, row: &'a PackedRow<u32>) {
        if row.columns.is_empty() && row.values.len() > 2 * BATCH {
            self.waiting.push((factor, row));
            if self.waiting.len() == BATCH {
                self.flush();
            }
            return;
        }
        for (column, &value) in row.entries() {
            let product = u64::from(factor) * u64::from(value);
            self.wrapped[column] = self.wrapped[column].wrapping_add(product);
            self.upper[column] += product >> 32;
        }
    }

    fn flush(&mut self) {
        add_waiting(&mut self.wrapped, &mut self.upper, &self.waiting);
        self.waiting.clear();
    }

    #[inline]
    fn settled(&self, column: usize) -> u32 {
        let (wrapped, upper) = (self.wrapped[column], self.upper[column]);
        let lower = wrapped.wrapping_sub(upper << 32);
        self.field
            .reduce((u64::from(self.field.reduce(upper)) << 32) + lower)
    }

    #[inline]
    fn get(&self, column: usize) -> u32 {
        let waiting = self.waiting.iter().filter_map(|(factor, row)| {
            let value = row.values.get(column.checked_sub(row.start)?)?;
            Some(u64::from(*factor) * u64::from(*value))
        });
        self.field
            .reduce(waiting.sum::<u64>() + u64::from(self.settled(column)))
    }

    fn finish(mut self, residues: &mut [u32]) {
        self.flush();
        for (column, residue) in residues.iter_mut().enumerate() {
            *residue = self.settled(column);
        }
    }
}

/// Adds a full batch together on the columns that all its rows cover, and the rest row by row.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
fn add_waiting(wrapped: &mut [u64], upper: &mut [u64], rows: &[(u32, &PackedRow<u32>)]) {
    let start = rows.iter().map(|(_, row)| row.start).max().unwrap_or(0);
    let end = rows.iter().map(|(_, row)| row.end()).min().unwrap_or(0);
    let batch = <&[_; BATCH]>::try_from(rows).ok().filter(|_| start < end);
    if let Some(batch) = batch {
        let parts = batch.map(|(factor, row)| (factor, &row.values[start - row.start..]));
        add_products(&mut wrapped[start..end], &mut upper[start..end], parts);
    }
    for &(factor, row) in rows {
        let rest = match batch {
            Some(_) => [row.start..start, end..row.end()],
            None => [row.start..row.end(), row.end()..row.end()],
        };
        for range in rest {
            let part = (factor, &row.values[range.start - row.start..]);
            add_products(&mut wrapped[range.clone()], &mut upper[range], [part]);
        }
    }
}

#[inline(always)]
fn add_products<const N: usize>(wrapped: &mut [u64], upper: &mut [u64], rows: [(u32, &[u32]); N]) {
    let length = wrapped.len();
    let upper = &mut upper[..length];
    let rows = rows.map(|(factor, row)| (factor, &row[..length]));
    for column in 0..length {
        let mut sum = 0u64;
        for (factor, row) in rows {
            sum = sum.wrapping_add(u64::from(factor) * u64::from(row[column]));
        }
        wrapped[column] = wrapped[column].wrapping_add(sum);
        upper[column] = upper[column].wrapping_add(sum >> 32);
    }
}
