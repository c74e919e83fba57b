//! Products of long rows entry by entry; modulo a prime, in vector instructions.

use crate::arith::{Field, PrimeField};
use multiversion::multiversion;
use std::any::Any;

#[inline(always)]
fn times(a: u32, b: u32) -> u64 {
    (a as u64).wrapping_mul(b as u64)
}

/// Adds two values below `p * 2^32`, and keeps the sum below that.
#[inline(always)]
fn folded(prime: u32, sum: u64, more: u64) -> u64 {
    let total = sum.wrapping_add(more);
    let lowered = total.wrapping_sub((prime as u64) << 32);
    if (lowered as i64) < 0 { total } else { lowered }
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn accumulate(prime: u32, sums: &mut [u64], a: &[u32], b: &[u32]) {
    let length = sums.len().min(a.len()).min(b.len());
    let (sums, a, b) = (&mut sums[..length], &a[..length], &b[..length]);
    for index in 0..length {
        sums[index] = folded(prime, sums[index], times(a[index], b[index]));
    }
}

/// The same for four pairs as long as `sums`, whose rows the processor then fetches side by side.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn accumulate_four(prime: u32, sums: &mut [u64], pairs: &[[&[u32]; 2]; 4]) {
    let length = sums.len();
    let [[a, b], [c, d], [e, f], [g, h]] = *pairs;
    let (a, b, c, d) = (&a[..length], &b[..length], &c[..length], &d[..length]);
    let (e, f, g, h) = (&e[..length], &f[..length], &g[..length], &h[..length]);
    for at in 0..length {
        let half = folded(
            prime,
            sums[at],
            times(a[at], b[at]).wrapping_add(times(c[at], d[at])),
        );
        sums[at] = folded(
            prime,
            half,
            times(e[at], f[at]).wrapping_add(times(g[at], h[at])),
        );
    }
}

fn residues(row: &impl Any) -> &[u32] {
    let row = (row as &dyn Any).downcast_ref::<Vec<u32>>();
    row.map_or(&[], Vec::as_slice)
}

/// The sum of the products of the pairs, in this many entries. A row that ends early goes on with zeros.
pub fn sum_of_products<'a, F: Field>(
    field: &F,
    length: usize,
    pairs: impl Iterator<Item = [&'a Vec<F::Element>; 2]>,
) -> Vec<F::Element> {
    if let Some(prime_field) = (field as &dyn Any).downcast_ref::<PrimeField>() {
        let (prime, mut sums) = (prime_field.prime(), vec![0; length]);
        let pairs = pairs.map(|[a, b]| [residues(a), residues(b)]);
        let (whole, short): (Vec<_>, Vec<_>) =
            pairs.partition(|[a, b]| a.len().min(b.len()) >= length);
        let (fours, rest) = whole.as_chunks();
        for pairs in fours {
            accumulate_four(prime, &mut sums, pairs);
        }
        for [a, b] in rest.iter().chain(&short) {
            accumulate(prime, &mut sums, a, b);
        }
        return sums.iter().map(|&sum| field.int(sum as i64)).collect();
    }
    let mut sums = vec![field.zero(); length];
    for [a, b] in pairs {
        for (sum, (a, b)) in sums.iter_mut().zip(a.iter().zip(b)) {
            field.add_product(sum, a, b);
        }
    }
    sums
}

/// By Shoup's method: `quotients` holds each ratio times `2^32 / prime`. Gives the unreduced sum of the new values.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn scale(prime: u32, values: &mut [u32], ratios: &[u32], quotients: &[u32]) -> u64 {
    let (length, mut sum) = (values.len(), 0u64);
    let (ratios, quotients) = (&ratios[..length], &quotients[..length]);
    for index in 0..length {
        let quotient = ((values[index] as u64).wrapping_mul(quotients[index] as u64) >> 32) as u32;
        let product = values[index].wrapping_mul(ratios[index]);
        let product = product.wrapping_sub(quotient.wrapping_mul(prime));
        values[index] = product.min(product.wrapping_sub(prime));
        sum = sum.wrapping_add(values[index] as u64);
    }
    sum
}

/// The sum of geometric sequences.
pub struct GeometricSum<F: Field> {
    values: Vec<F::Element>,
    ratios: Vec<F::Element>,
    /// Modulo a prime, from the first step on.
    quotients: Vec<u32>,
}

impl<F: Field> GeometricSum<F> {
    pub fn new() -> Self {
        GeometricSum {
            values: Vec::new(),
            ratios: Vec::new(),
            quotients: Vec::new(),
        }
    }

    pub fn push(&mut self, start: F::Element, ratio: F::Element) {
        self.values.push(start);
        self.ratios.push(ratio);
    }

    /// Takes each sequence one step further.
    pub fn advance(&mut self, field: &F) -> F::Element {
        /// Fewer do not fill a vector.
        const FEWEST: usize = 16;
        if self.values.len() >= FEWEST
            && (field as &dyn Any).is::<PrimeField>()
            && let Some(values) = (&mut self.values as &mut dyn Any).downcast_mut::<Vec<u32>>()
        {
            let (prime, ratios) = (field.characteristic(), residues(&self.ratios));
            let quotient = |&ratio: &u32| ((u64::from(ratio) << 32) / u64::from(prime)) as u32;
            let missing = &ratios[self.quotients.len()..];
            self.quotients.extend(missing.iter().map(quotient));
            return field.int(scale(prime, values, ratios, &self.quotients) as i64);
        }
        let sequences = self.values.iter_mut().zip(&self.ratios);
        sequences.fold(field.zero(), |sum, (value, ratio)| {
            *value = field.mul(value, ratio);
            field.add(&sum, value)
        })
    }
}
