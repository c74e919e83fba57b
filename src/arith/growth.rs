//! Factorials, binomials and powers, which refuse a result that would be too long.

use super::{Context, Error, Integer, MAX_INTEGER_BITS, Rational, Result};
use dashu_int::ops::{BitTest, UnsignedAbs};
use std::ops::Range;

/// So few factors are multiplied one by one.
const LEAF_FACTORS: usize = 16;

fn bit_length(value: &Integer) -> usize {
    value.unsigned_abs().bit_len()
}

/// The error for a result past [`MAX_INTEGER_BITS`].
pub fn too_large() -> Error {
    Error::invalid(format!(
        "the number would be longer than the limit of {MAX_INTEGER_BITS} bits"
    ))
}

pub fn factorial(count: usize, ctx: &Context) -> Result<Integer> {
    progression(&count.into(), &Integer::ONE, count, ctx)
}

/// `top * (top - 1) * .. / count!`; 0 if the count is negative.
pub fn binomial(top: &Rational, mut count: Integer, ctx: &Context) -> Result<Rational> {
    if let Some(top) = top.to_integer().filter(|_| !top.is_negative()) {
        count = (top - &count).min(count);
    }
    if count < Integer::ZERO {
        return Ok(Rational::ZERO);
    }
    let count = usize::try_from(count).map_err(|_| too_large())?;
    let numerator = progression(&top.numerator(), &top.denominator(), count, ctx)?;
    let factorial = factorial(count, ctx)?;
    if top.is_integer() {
        return Ok((numerator / factorial).into());
    }
    Rational::new(numerator, factorial * top.denominator().pow(count)).ok_or(Error::DivisionByZero)
}

/// `first * (first - step) * ..` with `count` factors.
fn progression(first: &Integer, step: &Integer, count: usize, ctx: &Context) -> Result<Integer> {
    let factor_bits = bit_length(first).max(bit_length(&(step * count)));
    if factor_bits.saturating_mul(count) > MAX_INTEGER_BITS {
        return Err(too_large());
    }
    product(0..count, &|index| first - step * index, ctx)
}

/// The product of `factor(i)` over the range, by halves so that the factors stay balanced.
fn product(
    range: Range<usize>,
    factor: &impl Fn(usize) -> Integer,
    ctx: &Context,
) -> Result<Integer> {
    if range.len() <= LEAF_FACTORS {
        return Ok(range.map(factor).product());
    }
    ctx.check()?;
    let middle = range.start.midpoint(range.end);
    Ok(product(range.start..middle, factor, ctx)? * product(middle..range.end, factor, ctx)?)
}

impl Rational {
    /// Refuses a power past [`MAX_INTEGER_BITS`].
    pub fn check_power_size(&self, exponent: u64) -> Result<()> {
        let bits = bit_length(&self.numerator()).max(bit_length(&self.denominator())) - 1;
        if (bits as u64).saturating_mul(exponent) > MAX_INTEGER_BITS as u64 {
            return Err(too_large());
        }
        Ok(())
    }

    pub fn checked_pow(&self, exponent: i64) -> Result<Self> {
        let base = if exponent < 0 {
            self.inverse().ok_or(Error::DivisionByZero)?
        } else {
            self.clone()
        };
        let exponent = exponent.unsigned_abs();
        base.check_power_size(exponent)?;
        // Only 0, 1 and -1 pass the check with a huge exponent, and for them its parity is enough.
        let exponent = if exponent > MAX_INTEGER_BITS as u64 {
            2 + exponent % 2
        } else {
            exponent
        } as usize;
        Ok(Self::from_coprime(
            base.numerator().pow(exponent),
            base.denominator().pow(exponent),
        ))
    }
}
