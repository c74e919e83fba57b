//! Euclid's algorithm, and arithmetic modulo a polynomial.

use super::Univariate;
use crate::arith::{Context, Field, Integer, Result};
use dashu_int::ops::BitTest;

impl<F: Field> Univariate<F> {
    /// The monic gcd. In characteristic 0 the remainders swell: there [`crate::poly::gcd`] is faster.
    pub fn gcd(&self, other: &Self, ctx: &Context) -> Result<Self> {
        let (mut larger, mut smaller) = (self.clone(), other.clone());
        while !smaller.is_zero() {
            ctx.spend(larger.degree())?;
            larger = larger.remainder(&smaller);
            std::mem::swap(&mut larger, &mut smaller);
        }
        Ok(larger.monic())
    }

    /// `None` if the two have a common factor.
    pub fn inverse_mod(&self, modulus: &Self, ctx: &Context) -> Result<Option<Self>> {
        let field = &self.field;
        let (mut larger, mut smaller) = (modulus.clone(), self.remainder(modulus));
        let (mut larger_factor, mut smaller_factor) = (Self::zero(field), Self::one(field));
        while !smaller.is_zero() {
            ctx.spend(larger.degree())?;
            let (quotient, remainder) = larger.div_rem(&smaller);
            let factor = &larger_factor - &(&quotient * &smaller_factor);
            (larger, smaller) = (smaller, remainder);
            (larger_factor, smaller_factor) = (smaller_factor, factor);
        }
        Ok(match larger.coefficients() {
            [unit] => field.inverse(unit).map(|scale| larger_factor.scale(&scale)),
            _ => None,
        })
    }

    /// A numerator and a monic denominator whose quotient this is modulo `modulus`, if there are some with `spare`
    /// coefficients fewer than it takes to fit anything.
    pub fn short_quotient(
        &self,
        modulus: &Self,
        spare: usize,
        ctx: &Context,
    ) -> Result<Option<[Self; 2]>> {
        let field = &self.field;
        let mut remainders = [modulus.clone(), self.clone()];
        let mut factors = [Self::zero(field), Self::one(field)];
        while remainders[0].coefficients.len() <= remainders[1].coefficients.len() + spare {
            if remainders[1].is_zero() {
                return Ok(None);
            }
            ctx.spend(modulus.degree())?;
            let (quotient, remainder) = remainders[0].div_rem(&remainders[1]);
            remainders[0] = remainder;
            factors[0] = &factors[0] - &(&quotient * &factors[1]);
            remainders.swap(0, 1);
            factors.swap(0, 1);
        }
        let scale = field.inverse(&factors[1].lead_coefficient());
        Ok(scale.map(|scale| [remainders[1].scale(&scale), factors[1].scale(&scale)]))
    }

    pub fn mul_mod(&self, other: &Self, modulus: &Self) -> Self {
        (self * other).remainder(modulus)
    }

    /// The power to a non-negative exponent.
    pub fn pow_mod(&self, exponent: &Integer, modulus: &Self, ctx: &Context) -> Result<Self> {
        let mut power = Self::one(&self.field).remainder(modulus);
        for bit in (0..exponent.bit_len()).rev() {
            ctx.spend(modulus.degree() * modulus.degree())?;
            power = power.mul_mod(&power, modulus);
            if exponent.bit(bit) {
                power = power.mul_mod(self, modulus);
            }
        }
        Ok(power)
    }

    pub fn is_squarefree(&self, ctx: &Context) -> Result<bool> {
        Ok(self.gcd(&self.derivative(), ctx)?.coefficients.len() == 1)
    }

    /// The determinant of Sylvester's matrix.
    pub fn resultant(&self, other: &Self, ctx: &Context) -> Result<F::Element> {
        let field = &self.field;
        let (mut a, mut b, mut product) = (self.clone(), other.clone(), field.one());
        while !a.is_zero() && !b.is_zero() {
            ctx.spend(a.degree())?;
            let remainder = a.remainder(&b);
            let dropped = a.degree() - remainder.degree();
            product = field.mul(&product, &field.pow(&b.lead_coefficient(), dropped as u64));
            if b.degree() == 0 {
                return Ok(product);
            }
            if a.degree() & b.degree() & 1 == 1 {
                product = field.neg(&product);
            }
            (a, b) = (b, remainder);
        }
        Ok(field.zero())
    }
}
