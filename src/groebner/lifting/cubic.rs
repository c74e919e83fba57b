//! The field with p^3 elements, for a prime p of at least 5.
//!
//! A whole standard basis is computed in it, so unlike the extensions that factoring uses, its
//! elements are plain arrays and its arithmetic allocates nothing.

use crate::arith::{Context, Field, Integer, PrimeField, Random, Result};
use crate::poly::Univariate;

/// An element lists its coefficients of 1, z and z^2, where `z^3 = constant + linear*z`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CubicField {
    base: PrimeField,
    constant: u32,
    linear: u32,
}

impl CubicField {
    pub(super) fn draw(base: PrimeField, random: &mut Random, ctx: &Context) -> Result<Self> {
        loop {
            let field = CubicField {
                base,
                constant: base.random(random),
                linear: base.random(random),
            };
            if field.modulus().roots(ctx)?.is_empty() {
                return Ok(field);
            }
        }
    }

    pub(super) fn random(&self, random: &mut Random) -> [u32; 3] {
        std::array::from_fn(|_| self.base.random(random))
    }

    fn modulus(&self) -> Univariate<PrimeField> {
        let base = &self.base;
        let coefficients = vec![base.neg(&self.constant), base.neg(&self.linear), 0, 1];
        Univariate::new(base, coefficients)
    }
}

impl Field for CubicField {
    type Element = [u32; 3];

    fn characteristic(&self) -> u32 {
        self.base.prime()
    }

    fn int(&self, value: i64) -> [u32; 3] {
        [self.base.int(value), 0, 0]
    }

    fn integer(&self, value: &Integer) -> [u32; 3] {
        [self.base.integer(value), 0, 0]
    }

    fn is_zero(&self, a: &[u32; 3]) -> bool {
        *a == [0; 3]
    }

    fn add(&self, a: &[u32; 3], b: &[u32; 3]) -> [u32; 3] {
        std::array::from_fn(|power| self.base.add(&a[power], &b[power]))
    }

    fn neg(&self, a: &[u32; 3]) -> [u32; 3] {
        a.map(|value| self.base.neg(&value))
    }

    fn mul(&self, a: &[u32; 3], b: &[u32; 3]) -> [u32; 3] {
        let (a, b) = (a.map(u64::from), b.map(u64::from));
        let (constant, linear) = (u64::from(self.constant), u64::from(self.linear));
        let cube = u64::from(self.base.reduce(a[1] * b[2] + a[2] * b[1]));
        let fourth = u64::from(self.base.reduce(a[2] * b[2]));
        // Four products fit in a word.
        let sums = [
            a[0] * b[0] + cube * constant,
            a[0] * b[1] + a[1] * b[0] + cube * linear + fourth * constant,
            a[0] * b[2] + a[1] * b[1] + a[2] * b[0] + fourth * linear,
        ];
        sums.map(|sum| self.base.reduce(sum))
    }

    fn inverse(&self, a: &[u32; 3]) -> Option<[u32; 3]> {
        if self.is_zero(a) {
            return None;
        }
        let polynomial = Univariate::new(&self.base, a.to_vec());
        let inverse = polynomial.inverse_mod(&self.modulus(), &Context::default());
        let inverse = inverse.ok()??;
        Some(std::array::from_fn(|power| inverse.coefficient(power)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn elements_have_inverses_and_three_conjugates() {
        let mut random = Random::new(1);
        for prime in [32003, (1 << 31) - 1] {
            let base = PrimeField::new(prime).unwrap();
            let field = CubicField::draw(base, &mut random, &Context::default()).unwrap();
            let conjugate = |a: [u32; 3]| field.pow(&a, base.prime().into());
            for a in [field.random(&mut random), [base.int(-1); 3]] {
                assert_eq!(field.mul(&a, &field.inverse(&a).unwrap()), field.one());
                assert_ne!(conjugate(a), a);
                assert_eq!(conjugate(conjugate(conjugate(a))), a);
            }
        }
    }
}
