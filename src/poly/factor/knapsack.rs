//! Van Hoeij's way to find which modular factors belong together.
//!
//! For a true factor `g` of `f`, the polynomial `f*g'/g` has small coefficients, and it is the sum
//! of the same expression over the modular factors of `g`. So the 0-1 vectors of the true factors
//! are short in a lattice that is fed the leading bits of those coefficients.

use super::lattice::keep_short_vectors;
use crate::arith::{Context, Integer, Result};
use crate::poly::univariate::IntegerPoly;
use dashu_int::ops::BitTest;
use indexmap::IndexMap;
use std::hash::Hash;

/// The bits of one coefficient that enter the lattice: few enough for floating point.
const COLUMN_BITS: usize = 32;
/// A column whose entries are within this factor of those of a true factor tells nothing new.
const SLACK: i64 = 16;

/// The indices below `count`, grouped by their columns in `rows`.
pub fn equal_columns<T: Hash + Eq>(rows: &[Vec<T>], count: usize) -> Vec<Vec<usize>> {
    let mut groups = IndexMap::<Vec<&T>, Vec<usize>>::new();
    for index in 0..count {
        groups
            .entry(rows.iter().map(|row| &row[index]).collect())
            .or_default()
            .push(index);
    }
    groups.into_values().collect()
}

/// For each degree, a bound in bits on that coefficient of `poly*g'/g` for any factor `g`.
///
/// That is a sum over the roots `r` of `g` of coefficients of `poly/(x-r)`. Such a coefficient is a sum
/// over the higher terms of `poly` in powers of `r`, and also over the lower terms in powers of `1/r`.
/// Any radius gives a bound: use the first sum inside it and the second outside.
pub fn coefficient_bounds(poly: &IntegerPoly) -> Vec<usize> {
    let terms = poly
        .coefficients()
        .iter()
        .enumerate()
        .filter(|(_, value)| !value.is_zero());
    let sizes: Vec<(f64, f64)> = terms
        .map(|(degree, value)| (degree as f64, value.bit_len() as f64 + 1.0))
        .collect();
    let bound = |degree: usize| {
        let largest_term = |log_radius: f64| {
            sizes
                .iter()
                .map(|(power, bits)| bits + (power - degree as f64 - 1.0) * log_radius)
                .fold(0.0, f64::max)
        };
        let (mut low, mut high) = (-(poly.bits() as f64), poly.bits() as f64);
        while high - low > 0.01 {
            let third = (high - low) / 3.0;
            if largest_term(low + third) < largest_term(high - third) {
                high -= third;
            } else {
                low += third;
            }
        }
        (largest_term(low) + 2.0 * (poly.degree() as f64).log2()).ceil() as usize
    };
    (0..poly.degree()).map(bound).collect()
}

/// A lattice that holds the vector of every true factor.
pub struct Knapsack {
    /// One column per modular factor, scaled by `weight`, then one per coefficient fed.
    rows: Vec<Vec<i64>>,
    count: usize,
    /// Bounds each entry of a true factor's vector, rounding included.
    weight: i64,
}

impl Knapsack {
    /// A coefficient is worth feeding if the modulus is this many bits longer than its bound.
    pub const SPARE_BITS: usize = COLUMN_BITS + 1;

    pub fn new(count: usize) -> Self {
        let weight = count as i64 / 2 + 2;
        let row = |index| {
            (0..count)
                .map(|column| if column == index { weight } else { 0 })
                .collect()
        };
        Knapsack {
            rows: (0..count).map(row).collect(),
            count,
            weight,
        }
    }

    /// Takes in one coefficient for each modular factor, in `0..modulus`. Tells whether that was news.
    pub fn feed(&mut self, residues: &[Integer], modulus: &Integer, ctx: &Context) -> Result<bool> {
        let rounded = |residue: &Integer| {
            i64::try_from(((residue << COLUMN_BITS) + (modulus >> 1)) / modulus).unwrap_or(0)
        };
        let leading_bits: Vec<i64> = residues.iter().map(rounded).collect();
        let entry = |row: &Vec<i64>| {
            let terms = row
                .iter()
                .zip(&leading_bits)
                .map(|(scaled, bits)| (scaled / self.weight).wrapping_mul(*bits));
            // The residue of least absolute value.
            terms.fold(0, i64::wrapping_add) << (64 - COLUMN_BITS) >> (64 - COLUMN_BITS)
        };
        let column: Vec<i64> = self.rows.iter().map(entry).collect();
        if column
            .iter()
            .all(|entry| entry.abs() <= SLACK * self.weight)
        {
            return Ok(false);
        }
        self.rows
            .iter_mut()
            .zip(column)
            .for_each(|(row, entry)| row.push(entry));
        let width = self.rows[0].len();
        let mut wrap = vec![0; width];
        wrap[width - 1] = 1 << COLUMN_BITS;
        self.rows.insert(0, wrap);
        keep_short_vectors(
            &mut self.rows,
            width as f64 * (self.weight as f64).powi(2),
            ctx,
        )?;
        Ok(true)
    }

    /// The groups of modular factors, if the lattice has become as small as they require.
    /// Each group lies within one true factor.
    pub fn groups(&self) -> Option<Vec<Vec<usize>>> {
        Some(equal_columns(&self.rows, self.count)).filter(|groups| groups.len() <= self.rows.len())
    }
}
