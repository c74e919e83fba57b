//! Upper bounds on absolute values, with 32 bits and any exponent.

use crate::arith::Integer;
use dashu_int::ops::{BitTest, UnsignedAbs};
use std::iter::{Product, Sum};
use std::ops::{Add, Mul};

/// `mantissa * 2^exponent`. Every operation rounds up. The mantissa has exactly 32 bits unless the value is zero,
/// which has the least exponent; so the derived order is that of the values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Magnitude {
    exponent: i64,
    mantissa: u64,
}

/// The leading 32 bits of the absolute value, rounded down, and how many follow them.
fn leading_bits(value: &Integer) -> (u64, i64) {
    let value = value.unsigned_abs();
    let dropped = value.bit_len().saturating_sub(32);
    let kept = u64::try_from(value >> dropped).expect("32 bits fit a word");
    (kept, dropped as i64)
}

impl Magnitude {
    pub const ZERO: Self = Magnitude {
        exponent: i64::MIN / 4,
        mantissa: 0,
    };
    pub const ONE: Self = Self::power_of_two(0);

    pub const fn power_of_two(exponent: i64) -> Self {
        Magnitude {
            exponent: exponent - 31,
            mantissa: 1 << 31,
        }
    }

    pub fn new(mantissa: u64, exponent: i64) -> Self {
        if mantissa == 0 {
            return Self::ZERO;
        }
        let excess = i64::from(mantissa.ilog2()) - 31;
        let mantissa = match excess {
            ..=0 => mantissa << -excess,
            _ => mantissa.div_ceil(1 << excess),
        };
        let carry = mantissa >> 32;
        Magnitude {
            exponent: exponent + excess + carry as i64,
            mantissa: mantissa >> carry,
        }
    }

    pub fn count(count: usize) -> Self {
        Self::new(count as u64, 0)
    }

    pub fn of(value: &Integer) -> Self {
        let (kept, dropped) = leading_bits(value);
        Self::new(kept + u64::from(dropped > 0), dropped)
    }

    /// Bounds `1/|value|`, for a value that is not zero.
    pub fn reciprocal_of(value: &Integer) -> Self {
        let (kept, dropped) = leading_bits(value);
        Self::new((1u64 << 63).div_ceil(kept), -63 - dropped)
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// The value is below 2 to this power.
    pub fn bits(self) -> i64 {
        self.exponent + 32
    }

    /// Times `2^shift`.
    pub fn shifted(self, shift: i64) -> Self {
        Self::new(self.mantissa, self.exponent + shift)
    }

    pub fn largest(values: impl IntoIterator<Item = Self>) -> Self {
        values.into_iter().max().unwrap_or(Self::ZERO)
    }
}

impl Add for Magnitude {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (small, large) = (self.min(other), self.max(other));
        let gap = (large.exponent - small.exponent).min(32);
        let aligned = small.mantissa.div_ceil(1 << gap);
        Self::new(large.mantissa + aligned, large.exponent)
    }
}

impl Mul for Magnitude {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(
            self.mantissa * other.mantissa,
            self.exponent + other.exponent,
        )
    }
}

impl Sum for Magnitude {
    fn sum<I: Iterator<Item = Self>>(values: I) -> Self {
        values.fold(Self::ZERO, Add::add)
    }
}

impl Product for Magnitude {
    fn product<I: Iterator<Item = Self>>(values: I) -> Self {
        values.fold(Self::ONE, Mul::mul)
    }
}
