//! Integers of any length.

use dashu_int::ops::Gcd;

pub type Integer = dashu_int::IBig;

/// The size of the largest integer that an operation may give: about 80 million digits.
pub const MAX_INTEGER_BITS: usize = 1 << 28;

/// The non-negative gcd, with `gcd(0, 0) = 0`.
pub fn integer_gcd(a: &Integer, b: &Integer) -> Integer {
    if a.is_one() || b.is_one() {
        Integer::ONE
    } else if a.is_zero() && b.is_zero() {
        Integer::ZERO
    } else {
        Gcd::gcd(a, b).into()
    }
}

/// The non-negative lcm; 0 if either is 0.
pub fn integer_lcm(a: &Integer, b: &Integer) -> Integer {
    if a.is_zero() || b.is_zero() {
        return Integer::ZERO;
    }
    let multiple = a * (b / integer_gcd(a, b));
    multiple.signum() * multiple
}
