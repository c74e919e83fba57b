//! The field operations on coefficients.

use super::{Coefficients, Number};
use crate::arith::{Field, Integer, PrimeField, Rational, Rationals};
use crate::poly::{Fraction, Poly};
use std::sync::Arc;

impl Coefficients {
    /// The extended Euclidean algorithm against the minpoly. Monic remainders keep the rationals short.
    fn algebraic_inverse(&self, value: &Poly, minpoly: &Poly) -> Option<Number> {
        let (mut larger, mut smaller) = (minpoly.clone(), value.clone());
        let (mut larger_factor, mut smaller_factor) = (value.ring().zero(), value.ring().one());
        loop {
            let scale = value.field().inverse(&smaller.lead_coefficient())?;
            (smaller, smaller_factor) = (smaller.scale(&scale), smaller_factor.scale(&scale));
            if smaller.is_constant() {
                return Some(self.polynomial(smaller_factor));
            }
            let (quotient, remainder) = larger.div_rem(&smaller)?;
            let factor = &larger_factor - &(&quotient * &smaller_factor);
            (larger, smaller) = (smaller, remainder);
            (larger_factor, smaller_factor) = (smaller_factor, factor);
        }
    }

    fn add_parametric(&self, a: &Fraction, b: &Number) -> Number {
        Self::canonical(match b {
            Number::Parametric(b) => a + b,
            constant => a.add_polynomial(&a.ring().constant(constant.clone())),
        })
    }

    fn mul_parametric(&self, a: &Fraction, b: &Number) -> Number {
        match b {
            Number::Parametric(b) if self.minpoly.is_some() => {
                self.polynomial(a.numerator() * b.numerator())
            }
            Number::Parametric(b) => Self::canonical(a * b),
            constant => Self::canonical(a.scale(constant)),
        }
    }

    #[inline]
    fn residues(&self) -> &PrimeField {
        self.prime_field
            .as_ref()
            .expect("residues belong to a field of positive characteristic")
    }
}

impl Field for Coefficients {
    type Element = Number;

    fn characteristic(&self) -> u32 {
        self.prime_field.map_or(0, |field| field.prime())
    }

    #[inline]
    fn int(&self, value: i64) -> Number {
        self.prime_field.map_or_else(
            || Number::Rational(value.into()),
            |field| Number::Modular(field.int(value)),
        )
    }

    fn integer(&self, value: &Integer) -> Number {
        self.prime_field.map_or_else(
            || Number::Rational(value.clone().into()),
            |field| Number::Modular(field.integer(value)),
        )
    }

    fn rational(&self, value: &Rational) -> Option<Number> {
        match self.prime_field {
            Some(field) => field.rational(value).map(Number::Modular),
            None => Some(Number::Rational(value.clone())),
        }
    }

    fn as_rational(a: &Number) -> Option<&Rational> {
        a.as_rational()
    }

    #[inline]
    fn is_zero(&self, a: &Number) -> bool {
        match a {
            Number::Rational(value) => value.is_zero(),
            Number::Modular(value) => *value == 0,
            Number::Parametric(_) => false,
        }
    }

    #[inline]
    fn add(&self, a: &Number, b: &Number) -> Number {
        match (a, b) {
            (Number::Rational(a), Number::Rational(b)) => Number::Rational(a + b),
            (Number::Modular(a), Number::Modular(b)) => Number::Modular(self.residues().add(a, b)),
            (Number::Parametric(a), b) | (b, Number::Parametric(a)) => self.add_parametric(a, b),
            _ => unreachable!("both terms lie in one field"),
        }
    }

    #[inline]
    fn neg(&self, a: &Number) -> Number {
        match a {
            Number::Rational(a) => Number::Rational(-a),
            Number::Modular(a) => Number::Modular(self.residues().neg(a)),
            Number::Parametric(a) => Number::Parametric(Arc::new(-&**a)),
        }
    }

    #[inline]
    fn mul(&self, a: &Number, b: &Number) -> Number {
        match (a, b) {
            (Number::Rational(a), Number::Rational(b)) => Number::Rational(a * b),
            (Number::Modular(a), Number::Modular(b)) => Number::Modular(self.residues().mul(a, b)),
            (Number::Parametric(a), b) | (b, Number::Parametric(a)) => self.mul_parametric(a, b),
            _ => unreachable!("both factors lie in one field"),
        }
    }

    fn inverse(&self, a: &Number) -> Option<Number> {
        match (a, self.minpoly()) {
            (Number::Rational(a), _) => a.inverse().map(Number::Rational),
            (Number::Modular(a), _) => self.residues().inverse(a).map(Number::Modular),
            (Number::Parametric(a), Some(minpoly)) => {
                self.algebraic_inverse(a.numerator(), minpoly)
            }
            (Number::Parametric(a), None) => a.inverse().map(Self::canonical),
        }
    }

    fn size(&self, a: &Number) -> usize {
        /// Arithmetic on a term of a fraction costs about this many word operations, gcds included.
        const TERM_COST: usize = 8;
        match a {
            Number::Rational(value) => Rationals.size(value),
            Number::Modular(_) => 1,
            Number::Parametric(value) => {
                let coefficients = value
                    .numerator()
                    .coefficients()
                    .iter()
                    .chain(value.denominator().coefficients());
                coefficients
                    .map(|coefficient| TERM_COST * self.size(coefficient))
                    .sum()
            }
        }
    }
}
