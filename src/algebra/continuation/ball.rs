//! Discs in the complex plane, and matrices of them. The result of an operation holds that of any of their points.

use super::gaussian::{Complex, Gaussian};
use super::magnitude::Magnitude;
use crate::arith::{Context, Integer, Rational, Result};
use crate::linalg::Dense;

/// The points within `radius` of `center * 2^exponent`. An operation keeps about `bits` bits of the center.
#[derive(Clone, Debug)]
pub struct Ball {
    pub center: Gaussian,
    pub exponent: i64,
    pub radius: Magnitude,
}

impl Ball {
    pub fn int(value: i64) -> Self {
        Ball {
            center: Integer::from(value).into(),
            exponent: 0,
            radius: Magnitude::ZERO,
        }
    }

    fn quotient(numerator: &Gaussian, denominator: &Integer, bits: usize) -> Self {
        let shift =
            (bits as i64 + Magnitude::of(denominator).bits() - numerator.bits() as i64).max(0);
        let is_exact = denominator.is_one() || numerator.is_zero();
        let shift = if is_exact { 0 } else { shift };
        Ball {
            center: numerator.shifted(shift).divided(denominator),
            exponent: -shift,
            radius: Magnitude::new(if is_exact { 0 } else { 2 }, -shift),
        }
    }

    pub fn complex(value: &Complex, bits: usize) -> Self {
        let denominator = value.denominator();
        Self::quotient(&value.cleared(&denominator), &denominator, bits)
    }

    pub fn rational(value: Rational, bits: usize) -> Self {
        Self::complex(&value.into(), bits)
    }

    fn is_zero(&self) -> bool {
        self.center.is_zero() && self.radius.is_zero()
    }

    fn center_magnitude(&self) -> Magnitude {
        self.center.magnitude().shifted(self.exponent)
    }

    /// Times `2^shift`.
    pub fn shifted(mut self, shift: i64) -> Self {
        (self.exponent, self.radius) = (self.exponent + shift, self.radius.shifted(shift));
        self
    }

    fn with_exponent(&self, exponent: i64) -> Self {
        let is_exact = exponent <= self.exponent || self.center.is_zero();
        Ball {
            center: self.center.shifted(self.exponent - exponent),
            exponent,
            radius: self.radius + Magnitude::new(if is_exact { 0 } else { 2 }, exponent),
        }
    }

    /// The exponent at which the center has this many bits.
    fn exponent_for(&self, bits: usize) -> i64 {
        self.exponent + self.center.bits() as i64 - bits as i64
    }

    pub fn plus(&self, other: &Self, bits: usize) -> Self {
        let radius = self.radius + other.radius;
        if let Some((_, kept)) = [(self, other), (other, self)]
            .into_iter()
            .find(|(ball, _)| ball.center.is_zero())
        {
            return Ball {
                radius,
                ..kept.clone()
            };
        }
        let needed = self.exponent_for(bits).max(other.exponent_for(bits));
        let exponent = self.exponent.min(other.exponent).max(needed);
        let (mut sum, other) = (self.with_exponent(exponent), other.with_exponent(exponent));
        sum.center += &other.center;
        sum.radius = sum.radius + other.radius;
        sum
    }

    pub fn times(&self, other: &Self, bits: usize) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::int(0);
        }
        let product = Ball {
            center: &self.center * &other.center,
            exponent: self.exponent + other.exponent,
            radius: self.center_magnitude() * other.radius
                + self.radius * (other.center_magnitude() + other.radius),
        };
        product.with_exponent(product.exponent.max(product.exponent_for(bits)))
    }

    /// `None` if the disc comes too near to 0. For a radius r <= |c|/2, 1/z is within 2r/|c|^2 of 1/c.
    pub fn inverse(&self, bits: usize) -> Option<Self> {
        if self.center.is_zero() {
            return None;
        }
        let reciprocal = self.center.reciprocal_magnitude().shifted(-self.exponent);
        let relative = (self.radius * reciprocal).shifted(1);
        if relative > Magnitude::ONE {
            return None;
        }
        let mut inverse = Self::quotient(&self.center.conjugate(), &self.center.norm(), bits)
            .shifted(-self.exponent);
        inverse.radius = inverse.radius + relative * reciprocal;
        Some(inverse)
    }

    pub fn power(&self, exponent: u64, bits: usize) -> Self {
        if exponent == 0 {
            return Self::int(1);
        }
        let root = self.power(exponent / 2, bits);
        let square = root.times(&root, bits);
        match exponent % 2 {
            0 => square,
            _ => square.times(self, bits),
        }
    }

    pub fn sum(balls: impl Iterator<Item = Self>, bits: usize) -> Self {
        balls.fold(Self::int(0), |sum, ball| sum.plus(&ball, bits))
    }
}

pub fn identity(size: usize) -> Dense<Ball> {
    Dense::from_fn(size, size, |row, column| Ball::int((row == column).into()))
}

/// Of square matrices.
pub fn product(
    left: &Dense<Ball>,
    right: &Dense<Ball>,
    bits: usize,
    ctx: &Context,
) -> Result<Dense<Ball>> {
    let size = left.nrows();
    let mut product = identity(size);
    for row in 0..size {
        for column in 0..size {
            ctx.check()?;
            let terms = (0..size).map(|k| left[(row, k)].times(&right[(k, column)], bits));
            product[(row, column)] = Ball::sum(terms, bits);
        }
    }
    Ok(product)
}

/// By Gauss and Jordan; `None` if the discs are too wide to tell a pivot from 0.
pub fn inverse(mut matrix: Dense<Ball>, bits: usize, ctx: &Context) -> Result<Option<Dense<Ball>>> {
    let size = matrix.nrows();
    matrix.append_columns(&identity(size));
    let mut rows = matrix.into_rows();
    for column in 0..size {
        let largest = (column..size).max_by_key(|&row| rows[row][column].center_magnitude());
        rows.swap(column, largest.unwrap_or(column));
        let Some(scale) = rows[column][column].inverse(bits) else {
            return Ok(None);
        };
        let pivot: Vec<Ball> = rows[column]
            .iter()
            .map(|entry| entry.times(&scale, bits))
            .collect();
        for row in &mut rows {
            let factor = row[column].times(&Ball::int(-1), bits);
            for (entry, above) in row.iter_mut().zip(&pivot).skip(column + 1) {
                ctx.check()?;
                *entry = entry.plus(&factor.times(above, bits), bits);
            }
        }
        rows[column] = pivot;
    }
    let halves = rows.into_iter().map(|mut row| row.split_off(size));
    Ok(Some(Dense::from_rows(size, halves.collect())))
}
