//! Complex numbers with whole and with rational parts.

use super::magnitude::Magnitude;
use crate::arith::{Integer, Rational, integer_gcd, integer_lcm};
use dashu_int::ops::{Abs, BitTest};
use std::ops::{AddAssign, Mul, Neg};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Gaussian {
    pub re: Integer,
    pub im: Integer,
}

impl From<Integer> for Gaussian {
    fn from(re: Integer) -> Self {
        let im = Integer::ZERO;
        Gaussian { re, im }
    }
}

impl Gaussian {
    pub const ZERO: Self = Gaussian {
        re: Integer::ZERO,
        im: Integer::ZERO,
    };

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn map(&self, map: impl Fn(&Integer) -> Integer) -> Self {
        let (re, im) = (map(&self.re), map(&self.im));
        Gaussian { re, im }
    }

    pub fn conjugate(&self) -> Self {
        let (re, im) = (self.re.clone(), -&self.im);
        Gaussian { re, im }
    }

    /// The square of the absolute value.
    pub fn norm(&self) -> Integer {
        &self.re * &self.re + &self.im * &self.im
    }

    pub fn bits(&self) -> usize {
        self.re.bit_len().max(self.im.bit_len())
    }

    pub fn magnitude(&self) -> Magnitude {
        Magnitude::of(&self.re) + Magnitude::of(&self.im)
    }

    /// Bounds `1/|self|`, for a number that is not zero.
    pub fn reciprocal_magnitude(&self) -> Magnitude {
        Magnitude::reciprocal_of(&(&self.re).abs().max((&self.im).abs()))
    }

    /// Times `2^shift`. A shift to the right is off by less than 2.
    pub fn shifted(&self, shift: i64) -> Self {
        match usize::try_from(shift) {
            Ok(left) => self.map(|part| part << left),
            Err(_) => self.map(|part| part >> shift.unsigned_abs() as usize),
        }
    }

    /// Off by less than 2.
    pub fn divided(&self, divisor: &Integer) -> Self {
        self.map(|part| part / divisor)
    }

    pub fn scaled(&self, factor: &Integer) -> Self {
        self.map(|part| part * factor)
    }

    #[inline]
    pub fn scale(&mut self, factor: &Integer) {
        for part in [&mut self.re, &mut self.im] {
            if !part.is_zero() {
                *part *= factor;
            }
        }
    }

    #[inline]
    pub fn add_scaled(&mut self, value: &Self, factor: &Integer) {
        if factor.is_zero() {
            return;
        }
        for (sum, part) in [(&mut self.re, &value.re), (&mut self.im, &value.im)] {
            if !part.is_zero() {
                *sum += part * factor;
            }
        }
    }

    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        self.add_scaled(a, &b.re);
        if !b.im.is_zero() {
            self.re -= &a.im * &b.im;
            self.im += &a.re * &b.im;
        }
    }
}

impl AddAssign<&Gaussian> for Gaussian {
    #[inline]
    fn add_assign(&mut self, other: &Gaussian) {
        self.re += &other.re;
        if !other.im.is_zero() {
            self.im += &other.im;
        }
    }
}

impl Mul for &Gaussian {
    type Output = Gaussian;

    fn mul(self, other: Self) -> Gaussian {
        let mut product = Gaussian::ZERO;
        product.add_product(self, other);
        product
    }
}

impl Neg for &Gaussian {
    type Output = Gaussian;

    fn neg(self) -> Gaussian {
        self.map(|part| -part)
    }
}

/// The greatest common divisor of `first` and all the parts.
pub fn content<'a>(first: &Integer, values: impl Iterator<Item = &'a Gaussian>) -> Integer {
    let parts = values.flat_map(|value| [&value.re, &value.im]);
    parts.fold(first.abs(), |common, part| integer_gcd(&common, part))
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Complex {
    pub re: Rational,
    pub im: Rational,
}

impl From<Rational> for Complex {
    fn from(re: Rational) -> Self {
        let im = Rational::ZERO;
        Complex { re, im }
    }
}

impl Complex {
    pub fn denominator(&self) -> Integer {
        integer_lcm(&self.re.denominator(), &self.im.denominator())
    }

    /// Times a multiple of its denominator.
    pub fn cleared(&self, multiple: &Integer) -> Gaussian {
        let whole = |part: &Rational| multiple / &*part.denominator() * &*part.numerator();
        let (re, im) = (whole(&self.re), whole(&self.im));
        Gaussian { re, im }
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        let (re, im) = (&self.re * factor, &self.im * factor);
        Complex { re, im }
    }

    /// Of a number that is not zero.
    pub fn inverse(&self) -> Self {
        let norm = &(&self.re * &self.re) + &(&self.im * &self.im);
        let (re, im) = (self.re.clone(), -&self.im);
        Complex { re, im }.scaled(&norm.inverse().expect("the number is not zero"))
    }

    pub fn plus(&self, other: &Self) -> Self {
        let (re, im) = (&self.re + &other.re, &self.im + &other.im);
        Complex { re, im }
    }

    pub fn minus(&self, other: &Self) -> Self {
        let (re, im) = (&self.re - &other.re, &self.im - &other.im);
        Complex { re, im }
    }
}
