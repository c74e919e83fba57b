//! The monomials up to a weight as integers, such that multiplying them is adding.

use crate::algebra::Scalars;
use crate::arith::{Error, Result};
use crate::poly::{Exponent, Poly, monomial};
use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

/// The digits are the exponents, from the first variable up, and on top the weight.
/// So keys increase as monomials decrease in the ordering `ws`.
pub type Key = u128;

/// By increasing key.
pub type Terms<E> = Vec<(Key, E)>;

pub type KeyMap<T> = HashMap<Key, T, BuildHasherDefault<KeyHasher>>;
pub type KeySet = HashSet<Key, BuildHasherDefault<KeyHasher>>;

/// One multiplication, where the default hasher would dominate the look-ups.
#[derive(Default)]
pub struct KeyHasher(u64);

impl Hasher for KeyHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u128(byte.into()));
    }

    fn write_u128(&mut self, key: u128) {
        let folded = self.0 ^ key as u64 ^ ((key >> 64) as u64).rotate_left(29);
        let product = u128::from(folded) * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

pub struct Keys {
    pub weights: Vec<i64>,
    /// Where the digit of each exponent starts, and then that of the weight.
    shifts: Vec<u32>,
}

impl Keys {
    /// A product past the weight `bound` has a key past it too, but no exponents to read.
    pub fn new(weights: &[i64], bound: i64) -> Result<Self> {
        let bits = |value: i64| i64::BITS - value.max(1).leading_zeros();
        let mut shifts = vec![0];
        for weight in weights {
            shifts.push(shifts[shifts.len() - 1] + bits(bound / weight));
        }
        if shifts[weights.len()] + bits(bound) + 2 > Key::BITS {
            return Err(Error::invalid(
                "the Brieskorn lattice needs jets of too high a degree in too many variables",
            ));
        }
        let weights = weights.to_vec();
        Ok(Keys { weights, shifts })
    }

    /// The least key of a greater weight.
    pub fn past(&self, weight: i64) -> Key {
        ((weight + 1).max(0) as Key) << self.shifts[self.weights.len()]
    }

    pub fn weight(&self, key: Key) -> i64 {
        (key >> self.shifts[self.weights.len()]) as i64
    }

    pub fn variable(&self, index: usize) -> Key {
        self.past(self.weights[index] - 1) + (1 << self.shifts[index])
    }

    pub fn key(&self, exponents: &[Exponent]) -> Key {
        let powers = exponents.iter().enumerate();
        (powers.map(|(index, &exponent)| self.variable(index) * Key::from(exponent))).sum()
    }

    pub fn exponent(&self, key: Key, index: usize) -> Exponent {
        ((key & ((1 << self.shifts[index + 1]) - 1)) >> self.shifts[index]) as Exponent
    }

    pub fn exponents(&self, key: Key) -> Vec<Exponent> {
        (0..self.weights.len())
            .map(|index| self.exponent(key, index))
            .collect()
    }

    pub fn divides(&self, divisor: Key, multiple: Key) -> bool {
        (0..self.weights.len()).all(|at| self.exponent(divisor, at) <= self.exponent(multiple, at))
    }

    /// The terms up to a weight.
    pub fn jet<F: Scalars>(&self, poly: &Poly, weight: i64) -> Terms<F::Element> {
        let mut terms: Vec<_> = (poly.terms())
            .filter(|(exponents, _)| monomial::weighted_degree(exponents, &self.weights) <= weight)
            .map(|(exponents, value)| (self.key(exponents), F::element(value)))
            .collect();
        terms.sort_by_key(|term| term.0);
        terms
    }

    pub fn derivative<F: Scalars>(
        &self,
        field: &F,
        terms: &Terms<F::Element>,
        index: usize,
    ) -> Terms<F::Element> {
        let derive = |(key, value): &(Key, F::Element)| {
            let value = field.mul(value, &field.int(self.exponent(*key, index).into()));
            (!field.is_zero(&value)).then(|| (key - self.variable(index), value))
        };
        terms.iter().filter_map(derive).collect()
    }
}
