//! Word-size prime fields, and the drawing of random ones.

use super::{Error, Field, Integer, Random, Result, residue_rows};
use dashu_int::Sign;
use dashu_int::ops::UnsignedAbs;
use std::collections::HashSet;

/// The integers modulo a prime below 2^31; elements lie in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    prime: u32,
    /// `floor((2^64 - 1) / prime)`, for Barrett reduction.
    reciprocal: u64,
}

impl PrimeField {
    pub fn new(prime: u64) -> Result<Self> {
        if prime >= 1 << 31 || !machine_prime::is_prime(prime) {
            return Err(Error::invalid(format!(
                "the characteristic must be 0 or a prime below 2^31, not {prime}"
            )));
        }
        Ok(PrimeField {
            prime: prime as u32,
            reciprocal: u64::MAX / prime,
        })
    }

    #[inline]
    pub fn prime(&self) -> u32 {
        self.prime
    }

    #[inline]
    pub fn reduce(&self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        self.fold((value - quotient * u64::from(self.prime)) as u32)
    }

    /// Brings a value below `2p` into `0..p`.
    #[inline]
    fn fold(&self, value: u32) -> u32 {
        value.min(value.wrapping_sub(self.prime))
    }

    /// The representative of least absolute value.
    pub fn symmetric(&self, a: u32) -> i64 {
        if a > self.prime / 2 {
            i64::from(a) - i64::from(self.prime)
        } else {
            a.into()
        }
    }

    pub fn random(&self, random: &mut Random) -> u32 {
        random.below(self.prime.into()) as u32
    }
}

impl Field for PrimeField {
    type Element = u32;

    fn characteristic(&self) -> u32 {
        self.prime
    }

    #[inline]
    fn int(&self, value: i64) -> u32 {
        let residue = self.reduce(value.unsigned_abs());
        if value < 0 {
            self.neg(&residue)
        } else {
            residue
        }
    }

    fn integer(&self, value: &Integer) -> u32 {
        let residue = match i64::try_from(value) {
            Ok(small) => return self.int(small),
            Err(_) => value.unsigned_abs() % self.prime,
        };
        if value.sign() == Sign::Negative {
            self.neg(&residue)
        } else {
            residue
        }
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.fold(a + b)
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.fold(self.prime - a)
    }

    #[inline]
    fn sub(&self, a: &u32, b: &u32) -> u32 {
        self.fold(a + self.prime - b)
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }

    #[inline]
    fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) {
        *sum = self.reduce(u64::from(*a) * u64::from(*b) + u64::from(*sum));
    }

    #[inline]
    fn add_multiple(&self, target: &mut [u32], factor: &u32, source: &[u32]) {
        /// Shorter rows do not repay the division that the vector version starts with.
        const SHORTEST: usize = 8;
        if source.len() >= SHORTEST {
            return residue_rows::add_multiple(self.prime, target, *factor, source);
        }
        for (sum, entry) in target.iter_mut().zip(source) {
            self.add_product(sum, factor, entry);
        }
    }

    fn inverse(&self, a: &u32) -> Option<u32> {
        let (mut larger, mut smaller) = (self.prime, *a);
        let (mut larger_factor, mut smaller_factor) = (0i64, 1i64);
        while smaller > 1 {
            let quotient = larger / smaller;
            (larger, smaller) = (smaller, larger - quotient * smaller);
            (larger_factor, smaller_factor) = (
                smaller_factor,
                larger_factor - i64::from(quotient) * smaller_factor,
            );
        }
        (smaller == 1).then(|| self.int(smaller_factor))
    }
}

/// Distinct random primes between 2^30 and 2^31. Seed it with a hash of the input:
/// runs then repeat, and no input can be aimed at a fixed list of primes.
pub struct Primes {
    random: Random,
    drawn: HashSet<u32>,
}

impl Primes {
    /// Each prime lengthens a modulus by more than this many bits.
    pub const BITS: usize = 30;

    pub fn new(random: Random) -> Self {
        Primes {
            random,
            drawn: HashSet::new(),
        }
    }

    pub fn draw(&mut self) -> PrimeField {
        loop {
            let candidate = (1 << Self::BITS) | self.random.below(1 << Self::BITS) | 1;
            if machine_prime::is_prime(candidate)
                && self.drawn.insert(candidate as u32)
                && let Ok(field) = PrimeField::new(candidate)
            {
                return field;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reduction_and_inverses_hold_from_the_smallest_prime_to_the_largest() {
        for prime in [2, 3, 32003, (1 << 31) - 1] {
            let field = PrimeField::new(prime).unwrap();
            for value in [
                0,
                1,
                prime - 1,
                prime,
                prime * prime - 1,
                u64::MAX - 1,
                u64::MAX,
            ] {
                let residue = field.reduce(value);
                assert_eq!(u64::from(residue), value % prime);
                assert_eq!(
                    field
                        .inverse(&residue)
                        .map(|inverse| field.mul(&inverse, &residue)),
                    (residue != 0).then_some(1)
                );
            }
        }
    }
}
