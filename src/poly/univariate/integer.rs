//! Dense polynomials in one variable over the integers.

use crate::arith::{Field, Integer, PrimeField, Rational, integer_gcd};
use crate::poly::polynomial::integer_coefficients;
use crate::poly::{Coefficients, Number, Poly, Ring, Univariate};
use dashu_int::ops::{BitTest, DivRem};
use std::ops::Mul;

/// The coefficients from the constant term up; the last one is not zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IntegerPoly(Vec<Integer>);

impl IntegerPoly {
    pub fn new(mut coefficients: Vec<Integer>) -> Self {
        while coefficients.last().is_some_and(Integer::is_zero) {
            coefficients.pop();
        }
        IntegerPoly(coefficients)
    }

    /// A non-zero polynomial over Q in one variable, as its content and a primitive polynomial.
    pub fn from_poly(poly: &Poly, variable: usize) -> (Rational, Self) {
        let (content, integers) = integer_coefficients(poly.coefficients());
        let mut coefficients = vec![Integer::ZERO; poly.degree_in(variable) as usize + 1];
        for (exponents, value) in poly.monomials().zip(integers) {
            coefficients[exponents[variable] as usize] = value;
        }
        (content, IntegerPoly(coefficients))
    }

    /// `scale * self` in a ring over Q.
    pub fn to_poly(&self, scale: &Rational, ring: &Ring, variable: usize) -> Poly {
        let coefficients = self
            .0
            .iter()
            .map(|value| Number::Rational(scale * &value.clone().into()));
        Univariate::new(&Coefficients::rationals(), coefficients.collect()).to_poly(ring, variable)
    }

    pub fn coefficients(&self) -> &[Integer] {
        &self.0
    }

    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn lead(&self) -> &Integer {
        static ZERO: Integer = Integer::ZERO;
        self.0.last().unwrap_or(&ZERO)
    }

    /// The length of the largest coefficient.
    pub fn bits(&self) -> usize {
        self.0.iter().map(BitTest::bit_len).max().unwrap_or(0)
    }

    pub fn map(&self, map: impl FnMut(&Integer) -> Integer) -> Self {
        Self::new(self.0.iter().map(map).collect())
    }

    /// With coprime coefficients, the leading one positive.
    pub fn primitive(&self) -> Self {
        let content = self
            .0
            .iter()
            .rev()
            .fold(Integer::ZERO, |content, value| integer_gcd(&content, value))
            * self.lead().signum();
        self.map(|value| value / &content)
    }

    pub fn derivative(&self) -> Self {
        Self::new(
            self.0
                .iter()
                .enumerate()
                .skip(1)
                .map(|(degree, value)| value * degree)
                .collect(),
        )
    }

    pub fn reduce(&self, field: PrimeField) -> Univariate<PrimeField> {
        Univariate::new(
            &field,
            self.0.iter().map(|value| field.integer(value)).collect(),
        )
    }

    /// The quotient over the integers; `None` if there is none.
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let length = self
            .0
            .len()
            .checked_sub(divisor.degree())
            .filter(|&length| length > 0)?;
        let constant = divisor.0.first()?;
        if !constant.is_zero() && !(&self.0[0] % constant).is_zero() {
            return None;
        }
        // Mignotte's bound on a factor ends a hopeless division early.
        let most_bits = self.bits() + 2 * self.0.len();
        let mut remainder = self.0.clone();
        let mut quotient = vec![Integer::ZERO; length];
        for (degree, entry) in quotient.iter_mut().enumerate().rev() {
            let (factor, rest) = remainder.pop()?.div_rem(divisor.lead());
            if !rest.is_zero() || factor.bit_len() > most_bits {
                return None;
            }
            if !factor.is_zero() {
                remainder[degree..]
                    .iter_mut()
                    .zip(&divisor.0)
                    .for_each(|(sum, value)| *sum -= &factor * value);
            }
            *entry = factor;
        }
        remainder
            .iter()
            .all(Integer::is_zero)
            .then_some(IntegerPoly(quotient))
    }
}

impl Mul for &IntegerPoly {
    type Output = IntegerPoly;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "a convolution adds")]
    fn mul(self, other: Self) -> IntegerPoly {
        let mut product = vec![Integer::ZERO; self.0.len() + other.0.len()];
        for (offset, factor) in self
            .0
            .iter()
            .enumerate()
            .filter(|(_, factor)| !factor.is_zero())
        {
            product[offset..]
                .iter_mut()
                .zip(&other.0)
                .for_each(|(sum, value)| *sum += factor * value);
        }
        IntegerPoly::new(product)
    }
}
