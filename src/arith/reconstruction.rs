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

/// The fraction congruent to `residue` whose numerator and denominator are both below
/// about the square root of `modulus / 2`. There is at most one.
pub fn reconstruct_rational(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    let bits = modulus.bit_len().saturating_sub(2) / 2;
    let (mut larger, mut smaller) = (modulus.clone(), residue.clone());
    let (mut larger_factor, mut smaller_factor) = (Integer::ZERO, Integer::ONE);
    while smaller.bit_len() > bits {
        let (quotient, remainder) = larger.div_rem(&smaller);
        (larger, smaller) = (smaller, remainder);
        larger_factor -= quotient * &smaller_factor;
        std::mem::swap(&mut larger_factor, &mut smaller_factor);
    }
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
}
