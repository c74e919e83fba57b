//! From residues back to integers and rationals.

use super::{Field, Integer, PrimeField, Rational};
use dashu_int::ops::{BitTest, DivRem};

/// A vector of integers known modulo a growing product of distinct primes.
#[derive(Clone, Debug)]
pub struct ChineseRemainder {
    modulus: Integer,
    residues: Vec<Integer>,
}

impl ChineseRemainder {
    pub fn new(length: usize) -> Self {
        ChineseRemainder {
            modulus: Integer::ONE,
            residues: vec![Integer::ZERO; length],
        }
    }

    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The entries, in `0..modulus`.
    pub fn residues(&self) -> &[Integer] {
        &self.residues
    }

    /// Takes in the vector modulo one more prime. A prime that came before is ignored.
    pub fn add(&mut self, field: PrimeField, image: &[u32]) {
        let Some(inverse) = field.inverse(&field.integer(&self.modulus)) else {
            return;
        };
        for (residue, value) in self.residues.iter_mut().zip(image) {
            *residue +=
                &self.modulus * field.mul(&field.sub(value, &field.integer(residue)), &inverse);
        }
        self.modulus *= field.prime();
    }
}

/// Euclid's algorithm on a modulus and a residue. Each remainder is its factor times the residue.
struct Euclid {
    remainders: [Integer; 2],
    factors: [Integer; 2],
}

impl Euclid {
    /// The leading bits from which Lehmer's method finds quotients.
    const WINDOW: usize = 124;
    /// One call of `advance` passes over fewer bits than this, or takes a single step.
    const STRIDE: usize = 66;

    fn new(residue: &Integer, modulus: &Integer) -> Self {
        Euclid {
            remainders: [modulus.clone(), residue.clone()],
            factors: [Integer::ZERO, Integer::ONE],
        }
    }

    fn step(&mut self) {
        let (quotient, remainder) = (&self.remainders[0]).div_rem(&self.remainders[1]);
        self.remainders[0] = remainder;
        self.remainders.swap(0, 1);
        let product = quotient * &self.factors[1];
        self.factors[0] -= product;
        self.factors.swap(0, 1);
    }

    /// Takes the steps that the leading bits determine, up to a quotient of `limit`; at least one.
    fn advance(&mut self, limit: i128) {
        let shift = self.remainders[0].bit_len().saturating_sub(Self::WINDOW);
        let leading = |value: &Integer| i128::try_from(value >> shift).unwrap_or(0);
        let [mut larger, mut smaller] = self.remainders.each_ref().map(leading);
        let mut rows = [[1i128, 0], [0, 1]];
        while smaller >> (Self::WINDOW / 2) > 0 {
            let quotient = larger / smaller;
            let remainder = larger - quotient * smaller;
            let next = [0, 1].map(|column| rows[0][column] - quotient * rows[1][column]);
            // Jebelean's test that the dropped bits cannot change this quotient.
            let error = next[0].abs().max(next[1].abs());
            if quotient >= limit || remainder < error || smaller - remainder < 2 * error {
                break;
            }
            (larger, smaller, rows) = (smaller, remainder, [rows[1], next]);
        }
        if rows[0] == [1, 0] {
            return self.step();
        }
        for pair in [&mut self.remainders, &mut self.factors] {
            *pair = rows.map(|[first, second]| &pair[0] * first + &pair[1] * second);
        }
    }

    fn into_pair(self) -> (Integer, Integer) {
        let ([_, remainder], [_, factor]) = (self.remainders, self.factors);
        (remainder, factor)
    }
}

/// A numerator and a denominator for `residue` that together have about `margin` bits fewer than
/// `modulus`, however they share them. A factor common to both divides `modulus`: it marks the
/// primes at which the residue disagrees with the fraction.
pub fn short_fraction(
    residue: &Integer,
    modulus: &Integer,
    margin: usize,
) -> Option<(Integer, Integer)> {
    let mut euclid = Euclid::new(residue, modulus);
    while euclid.remainders[0].bit_len() < euclid.remainders[1].bit_len() + margin {
        if euclid.remainders[1].is_zero() {
            return None;
        }
        euclid.advance(1 << (margin - 1));
    }
    let (numerator, denominator) = euclid.into_pair();
    let sign = denominator.signum();
    Some((numerator * &sign, denominator * sign))
}

/// The shortest fraction for `residue` modulo a word below 2^63, if it has `margin` bits to spare.
pub fn shortest_word_fraction(residue: u64, modulus: u64, margin: usize) -> Option<Rational> {
    if residue == 0 {
        return Some(Rational::ZERO);
    }
    let (mut larger, mut smaller) = (modulus, residue);
    let (mut larger_factor, mut smaller_factor) = (0i64, 1i64);
    let (mut record, mut best) = (1 << margin, None);
    while smaller > 0 && larger > record {
        let quotient = larger / smaller;
        if quotient > record {
            (record, best) = (quotient, Some((smaller, smaller_factor)));
        }
        (larger, smaller) = (smaller, larger - quotient * smaller);
        (larger_factor, smaller_factor) = (
            smaller_factor,
            larger_factor - quotient as i64 * smaller_factor,
        );
    }
    best.and_then(|(numerator, denominator)| Rational::new(numerator.into(), denominator.into()))
}

/// The fraction congruent to `residue` whose numerator and denominator are both below
/// about the square root of `modulus / 2`. There is at most one.
pub fn reconstruct_rational(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    let bits = modulus.bit_len().saturating_sub(2) / 2;
    let mut euclid = Euclid::new(residue, modulus);
    while euclid.remainders[1].bit_len() > bits + Euclid::STRIDE {
        euclid.advance(i128::MAX);
    }
    while euclid.remainders[1].bit_len() > bits {
        euclid.step();
    }
    let (smaller, smaller_factor) = euclid.into_pair();
    let expected_denominator = &smaller_factor * smaller_factor.signum();
    let fraction = Rational::new(smaller, smaller_factor)?;
    (expected_denominator.bit_len() <= bits && *fraction.denominator() == expected_denominator)
        .then_some(fraction)
}

/// The small fraction that `residue` stands for, if there is one.
pub fn small_rational(field: PrimeField, residue: u32) -> Option<Rational> {
    reconstruct_rational(&residue.into(), &field.prime().into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Primes, Random};

    #[test]
    fn a_fraction_comes_back_from_its_residues() {
        let fraction = Rational::new(-Integer::from(3).pow(40), Integer::from(7).pow(20)).unwrap();
        let mut primes = Primes::new(Random::new(1));
        let mut lifted = ChineseRemainder::new(1);
        for _ in 0..5 {
            let field = primes.draw();
            lifted.add(field, &[field.rational(&fraction).unwrap()]);
        }
        assert_eq!(
            reconstruct_rational(&lifted.residues()[0], lifted.modulus()),
            Some(fraction)
        );
    }

    #[test]
    fn long_fractions_come_back_however_they_share_their_bits() {
        let mut primes = Primes::new(Random::new(2));
        for (up, down) in [(0, 0), (900, 0), (0, 500), (450, 250), (700, 30)] {
            let parts = (-Integer::from(3).pow(up), Integer::from(7).pow(down));
            let fraction = Rational::from_coprime(parts.0.clone(), parts.1.clone());
            let mut lifted = ChineseRemainder::new(1);
            while lifted.modulus().bit_len() < fraction.bits() + 34 {
                let field = primes.draw();
                lifted.add(field, &[field.rational(&fraction).unwrap()]);
            }
            let (residue, modulus) = (&lifted.residues()[0], lifted.modulus());
            assert_eq!(short_fraction(residue, modulus, 32), Some(parts));
            if up == 450 {
                assert_eq!(reconstruct_rational(residue, modulus), Some(fraction));
            }
        }
    }
}
