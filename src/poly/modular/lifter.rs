//! From the images of a result modulo primes to a candidate that the caller verifies.

use crate::arith::{ChineseRemainder, Integer, PrimeField, Rational, reconstruct_rational};
use dashu_int::ops::BitTest;

/// Residues this many bits shorter than the modulus are unlikely to be so by chance.
const MARGIN_BITS: usize = 5;
const FIRST_PATIENCE: usize = 512;
const PATIENCE_GROWTH: usize = 8;
/// Fractions are looked for once in this share of the images so far.
const RECONSTRUCTIONS: usize = 8;

/// The representative of least absolute value of a residue in `0..modulus`.
pub fn symmetric_residue(residue: &Integer, modulus: &Integer) -> Integer {
    if residue << 1 > *modulus {
        residue - modulus
    } else {
        residue.clone()
    }
}

/// Gathers images that have one `Shape`, such as their monomials. Random primes are so rarely
/// unlucky that it simply starts again when the shape changes.
pub struct Lifter<Shape> {
    shape: Option<Shape>,
    residues: ChineseRemainder,
    images: usize,
    /// A wrong image of the right shape would spoil all that follow, so it also starts again,
    /// with more patience, after this many images.
    patience: usize,
}

impl<Shape: PartialEq> Lifter<Shape> {
    pub fn new() -> Self {
        Lifter {
            shape: None,
            residues: ChineseRemainder::new(0),
            images: 0,
            patience: FIRST_PATIENCE,
        }
    }

    pub fn add(&mut self, field: PrimeField, shape: Shape, image: &[u32]) {
        if self.images == self.patience {
            self.patience *= PATIENCE_GROWTH;
            self.shape = None;
        }
        if self.shape.as_ref() != Some(&shape) {
            (self.shape, self.images) = (Some(shape), 0);
            self.residues = ChineseRemainder::new(image.len());
        }
        self.residues.add(field, image);
        self.images += 1;
    }

    /// The integers, once all are clearly smaller than the modulus.
    pub fn integers(&self) -> Option<Vec<Integer>> {
        let modulus = self.residues.modulus();
        let lift = |residue| {
            Some(symmetric_residue(residue, modulus))
                .filter(|value| value.bit_len() + MARGIN_BITS < modulus.bit_len())
        };
        self.residues.residues().iter().map(lift).collect()
    }

    /// The fractions, if all reconstruct. That is costly, so it is tried ever more rarely.
    pub fn rationals(&self) -> Option<Vec<Rational>> {
        if !self
            .images
            .is_multiple_of(self.images.next_power_of_two().div_ceil(RECONSTRUCTIONS))
        {
            return None;
        }
        let lift = |residue| reconstruct_rational(residue, self.residues.modulus());
        self.residues.residues().iter().map(lift).collect()
    }
}
