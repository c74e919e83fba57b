//! Sparse products, with each monomial packed into one integer that adds and compares as monomials do.
//!
//! The product is made in slices from its leading term down. A slice is gathered in a hash table
//! that fits the cache, and sorted there, so nothing but the result grows with the operands.

use crate::arith::{Context, Field, Integer, PrimeField, Random, Rational, Result};
use crate::poly::polynomial::integer_coefficients;
use crate::poly::{Number, Poly};
use dashu_int::ops::BitTest;

/// A slice has about this many pairs of terms,
const SLICE_PAIRS: usize = 1 << 14;
/// or this many for each term of the left factor, all of which each slice visits.
const SLICE_PAIRS_PER_TERM: usize = 8;
const SAMPLES_PER_SLICE: usize = 8;

/// The weights of a monomial under the rows of the ordering, less their least values, as digits of one number.
pub type Key = u128;

/// The decreasing keys of both factors; `None` if those of the product would not fit.
fn keys<F: Field>(factors: [&Poly<F>; 2]) -> Option<[Vec<Key>; 2]> {
    let (mut keys, mut range) = (factors.map(|poly| vec![0; poly.len()]), 1 as Key);
    for row in factors[0].ring().order().rows() {
        let digits = factors.map(|poly| {
            let weight = |exponents: &[u32]| -> i128 {
                let parts = row
                    .iter()
                    .map(|&(at, by)| i128::from(by) * i128::from(exponents[at]));
                parts.sum()
            };
            let weights: Vec<i128> = poly.monomials().map(weight).collect();
            let least = weights.iter().min().copied().unwrap_or(0);
            Vec::from_iter(weights.iter().map(|weight| weight.abs_diff(least)))
        });
        let radix = digits
            .iter()
            .flat_map(|list| list.iter().max())
            .sum::<Key>()
            + 1;
        range = range.checked_mul(radix)?;
        for (key, digit) in keys.iter_mut().flatten().zip(digits.iter().flatten()) {
            *key = *key * radix + digit;
        }
    }
    Some(keys)
}

/// The least key of each slice, decreasing to 0. They are quantiles of a sample, and affect only the speed.
fn slice_ends([left, right]: &[Vec<Key>; 2]) -> Vec<Key> {
    let pairs = SLICE_PAIRS.max(SLICE_PAIRS_PER_TERM * left.len());
    let slices = left.len().saturating_mul(right.len()) / pairs;
    let mut random = Random::new(0);
    let mut draw = |keys: &[Key]| keys[random.below(keys.len() as u64) as usize];
    let mut sample =
        Vec::from_iter((0..slices * SAMPLES_PER_SLICE).map(|_| draw(left) + draw(right)));
    sample.sort_unstable_by(|a, b| b.cmp(a));
    let ends = sample.into_iter().step_by(SAMPLES_PER_SLICE).skip(1);
    ends.chain([0]).collect()
}

/// A monomial of the product, with one pair of terms that gives it.
pub struct Entry<S> {
    pub key: Key,
    pub pair: [u32; 2],
    pub sum: S,
}

pub struct Slice<S> {
    pub entries: Vec<Entry<S>>,
    /// Open addressing; a slot holds the index of an entry plus one, or 0.
    slots: Vec<u32>,
}

impl<S: Clone> Slice<S> {
    pub fn new() -> Self {
        Slice {
            entries: Vec::new(),
            slots: Vec::new(),
        }
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.slots.fill(0);
    }

    #[inline(always)]
    fn slot_of(&self, key: Key) -> usize {
        const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
        let folded = ((key >> 64) as u64).wrapping_mul(MULTIPLIER) ^ key as u64;
        let hash = (folded ^ folded >> 29).wrapping_mul(MULTIPLIER);
        let mask = self.slots.len() - 1;
        let mut slot = (hash >> 32) as usize & mask;
        while self.slots[slot] != 0 && self.entries[self.slots[slot] as usize - 1].key != key {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// Keeps three quarters of the slots free, even after this many more entries.
    pub fn reserve(&mut self, more: usize) {
        let needed = 4 * (self.entries.len() + more);
        if needed > self.slots.len() {
            self.slots = vec![0; needed.next_power_of_two()];
            for index in 0..self.entries.len() {
                let slot = self.slot_of(self.entries[index].key);
                self.slots[slot] = index as u32 + 1;
            }
        }
    }

    /// The place of the entry with this key. A new one has this pair, and `start` as its sum.
    #[inline(always)]
    pub fn place_of(&mut self, key: Key, pair: [u32; 2], start: &S) -> usize {
        let slot = self.slot_of(key);
        if self.slots[slot] == 0 {
            let sum = start.clone();
            self.entries.push(Entry { key, pair, sum });
            self.slots[slot] = self.entries.len() as u32;
        }
        self.slots[slot] as usize - 1
    }
}

/// `a * b`, where `add` adds the product of two terms' coefficients to a sum, and `finish` makes a coefficient of it.
fn gather<F: Field, S: Clone>(
    [a, b]: [&Poly<F>; 2],
    zero: S,
    add: impl Fn(&mut S, usize, usize),
    finish: impl Fn(S) -> F::Element,
    ctx: &Context,
) -> Result<Option<Poly<F>>> {
    let Some(keys) = keys([a, b]) else {
        return Ok(None);
    };
    let (mut product, mut exponents) = (a.ring().zero(), Vec::new());
    let mut slice = Slice::new();
    // For each term of `a`, the first term of `b` that it has yet to meet.
    let mut cursors = vec![0; a.len()];
    let [left, right] = &keys;
    for end in slice_ends(&keys) {
        for (row, (cursor, key)) in cursors.iter_mut().zip(left).enumerate() {
            let least = end.saturating_sub(*key);
            let count = right[*cursor..]
                .iter()
                .take_while(|other| **other >= least)
                .count();
            if count == 0 {
                continue;
            }
            ctx.spend(count)?;
            slice.reserve(count);
            for (column, other) in (*cursor..).zip(&right[*cursor..*cursor + count]) {
                let place = slice.place_of(key + other, [row as u32, column as u32], &zero);
                add(&mut slice.entries[place].sum, row, column);
            }
            *cursor += count;
        }
        slice.slots.fill(0);
        slice.entries.sort_unstable_by_key(|entry| !entry.key);
        for Entry { pair, sum, .. } in slice.entries.drain(..) {
            let factors = a
                .monomial(pair[0] as usize)
                .iter()
                .zip(b.monomial(pair[1] as usize));
            exponents.clear();
            exponents.extend(factors.map(|(a, b)| a + b));
            product.push(&exponents, finish(sum));
        }
    }
    Ok(Some(product))
}

/// `a * b` over any field; `None` if the monomials cannot be packed.
pub fn product<F: Field>(a: &Poly<F>, b: &Poly<F>, ctx: &Context) -> Result<Option<Poly<F>>> {
    let (field, left, right) = (a.field(), a.coefficients(), b.coefficients());
    let add =
        |sum: &mut _, row: usize, column: usize| field.add_product(sum, &left[row], &right[column]);
    gather([a, b], field.zero(), add, |sum| sum, ctx)
}

/// The same modulo a prime. Each sum stays below `p * 2^32`, so one more product always fits.
pub fn residue_product<F: Field>(
    field: PrimeField,
    (a, left): (&Poly<F>, Vec<u32>),
    (b, right): (&Poly<F>, Vec<u32>),
    ctx: &Context,
) -> Result<Option<Poly<F>>> {
    let add = |sum: &mut u64, row: usize, column: usize| {
        let total = *sum + u64::from(left[row]) * u64::from(right[column]);
        *sum = total.min(total.wrapping_sub(u64::from(field.prime()) << 32));
    };
    gather([a, b], 0, add, |sum| a.field().int(sum as i64), ctx)
}

/// The same over Q, in integers unless a common denominator would make them much longer than the fractions.
pub fn rational_product(a: &Poly, b: &Poly, ctx: &Context) -> Result<Option<Poly>> {
    let [(a_content, left), (b_content, right)] =
        [a, b].map(|poly| integer_coefficients(poly.coefficients()));
    let longest = |list: &[Integer]| {
        list.iter()
            .map(|value| value.bit_len() + 1)
            .max()
            .unwrap_or(0)
    };
    let (bits, content) = (longest(&left) + longest(&right), &a_content * &b_content);
    let scaled = |value: Rational| {
        Number::Rational(if content == Rational::ONE {
            value
        } else {
            &content * &value
        })
    };
    let words = |list: &[Integer]| -> Option<Vec<i64>> {
        list.iter().map(|value| value.try_into().ok()).collect()
    };
    if let (Some(left), Some(right)) = (words(&left), words(&right))
        && bits + (a.len().ilog2() as usize) < i128::BITS as usize - 2
    {
        let add = |sum: &mut i128, row: usize, column: usize| {
            *sum = sum.wrapping_add(i128::from(left[row]).wrapping_mul(right[column].into()));
        };
        let finish = |sum: i128| {
            scaled(i64::try_from(sum).map_or_else(|_| Integer::from(sum).into(), Rational::from))
        };
        return gather([a, b], 0, add, finish, ctx);
    }
    let words_in = |poly: &Poly| {
        let sizes = poly
            .coefficients()
            .iter()
            .map(|value| poly.field().size(value));
        sizes.max().unwrap_or(0)
    };
    if bits > 2 * u64::BITS as usize * (words_in(a) + words_in(b)) {
        return product(a, b, ctx);
    }
    let add = |sum: &mut Integer, row: usize, column: usize| *sum += &left[row] * &right[column];
    gather([a, b], Integer::ZERO, add, |sum| scaled(sum.into()), ctx)
}
