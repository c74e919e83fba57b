//! How large the objects may be.

use crate::arith::MAX_INTEGER_BITS;
use crate::arith::{Context, Integer};
use crate::lang::{Error, Result};
use crate::poly::Poly;

/// How deep braces, the parentheses of a polynomial and arrays may nest.
pub const MAX_NESTING: usize = 2000;

/// The most objects on the stack or in one array.
pub const MAX_ENTRIES: usize = 10_000_000;

/// The longest string, in bytes.
const MAX_TEXT: usize = 1 << 28;

pub fn check_entries(count: usize) -> Result<()> {
    if count > MAX_ENTRIES {
        return Err(Error::new(format!(
            "the stack or an array would exceed the limit of {MAX_ENTRIES} objects"
        )));
    }
    Ok(())
}

pub fn check_text(bytes: usize) -> Result<()> {
    if bytes > MAX_TEXT {
        return Err(Error::new(format!(
            "a string would exceed the limit of {MAX_TEXT} bytes"
        )));
    }
    Ok(())
}

/// [`Poly::pow`], which first refuses a power whose coefficients would be too large.
pub fn power(base: &Poly, exponent: u64, ctx: &Context) -> Result<Poly> {
    let rationals = base
        .coefficients()
        .iter()
        .filter_map(|value| value.as_rational());
    let size: Integer = rationals.map(|value| value.abs().floor()).sum();
    check_power(&size, exponent)?;
    Ok(base.pow(exponent, ctx)?)
}

pub fn check_power(base: &Integer, exponent: u64) -> Result<()> {
    check_bits((bits(base).saturating_sub(1) as u64).saturating_mul(exponent))
}

pub fn bits(value: &Integer) -> usize {
    use dashu_int::ops::{BitTest, UnsignedAbs};
    value.unsigned_abs().bit_len()
}

pub fn check_bits(bits: u64) -> Result<()> {
    if bits > MAX_INTEGER_BITS as u64 {
        return Err(Error::new(format!(
            "a number would exceed the limit of {MAX_INTEGER_BITS} bits"
        )));
    }
    Ok(())
}
