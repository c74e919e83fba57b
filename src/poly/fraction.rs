//! Rational functions.

use super::gcd::cofactors;
use super::{Number, Poly, Ring};
use crate::arith::{Context, Error, Field, Result};
use std::ops::{Add, Mul, Neg, Sub};

/// A rational function over a commutative ring, in lowest terms with a monic denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: Poly,
    denominator: Poly,
}

impl From<Poly> for Fraction {
    fn from(numerator: Poly) -> Self {
        Fraction {
            denominator: numerator.ring().one(),
            numerator,
        }
    }
}

impl Fraction {
    pub fn new(numerator: &Poly, denominator: &Poly, ctx: &Context) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let split = cofactors(numerator, denominator, ctx)?;
        Ok(Self::from_coprime(split.a_alone, split.b_alone))
    }

    /// The caller guarantees lowest terms and a non-zero denominator.
    pub fn from_coprime(numerator: Poly, denominator: Poly) -> Self {
        let field = denominator.field();
        match field.inverse(&denominator.lead_coefficient()) {
            _ if numerator.is_zero() => numerator.into(),
            Some(scale) if !field.is_one(&scale) => Fraction {
                numerator: numerator.scale(&scale),
                denominator: denominator.scale(&scale),
            },
            _ => Fraction {
                numerator,
                denominator,
            },
        }
    }

    pub fn ring(&self) -> &Ring {
        self.numerator.ring()
    }

    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn as_polynomial(&self) -> Option<&Poly> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    /// `None` for zero.
    pub fn inverse(&self) -> Option<Self> {
        (!self.is_zero())
            .then(|| Self::from_coprime(self.denominator.clone(), self.numerator.clone()))
    }

    pub fn scale(&self, factor: &Number) -> Self {
        Self::from_coprime(self.numerator.scale(factor), self.denominator.clone())
    }

    pub fn add_polynomial(&self, other: &Poly) -> Self {
        Self::from_coprime(
            &self.numerator + &(other * &self.denominator),
            self.denominator.clone(),
        )
    }

    pub fn checked_add(&self, other: &Self, ctx: &Context) -> Result<Self> {
        if self.denominator == other.denominator {
            return Self::new(
                &(&self.numerator + &other.numerator),
                &self.denominator,
                ctx,
            );
        }
        let below = cofactors(&self.denominator, &other.denominator, ctx)?;
        let numerator = &self.numerator.checked_mul(&below.b_alone, ctx)?
            + &other.numerator.checked_mul(&below.a_alone, ctx)?;
        // Only what the denominators share can cancel.
        let reduced = cofactors(&numerator, &below.common, ctx)?;
        let unshared = below.a_alone.checked_mul(&below.b_alone, ctx)?;
        let denominator = unshared.checked_mul(&reduced.b_alone, ctx)?;
        Ok(Self::from_coprime(reduced.a_alone, denominator))
    }

    pub fn checked_mul(&self, other: &Self, ctx: &Context) -> Result<Self> {
        let ours = cofactors(&self.numerator, &other.denominator, ctx)?;
        let theirs = cofactors(&other.numerator, &self.denominator, ctx)?;
        Ok(Self::from_coprime(
            ours.a_alone.checked_mul(&theirs.a_alone, ctx)?,
            theirs.b_alone.checked_mul(&ours.b_alone, ctx)?,
        ))
    }

    pub fn pow(&self, exponent: i64, ctx: &Context) -> Result<Self> {
        let base = if exponent < 0 {
            self.inverse().ok_or(Error::DivisionByZero)?
        } else {
            self.clone()
        };
        let exponent = exponent.unsigned_abs();
        Ok(Self::from_coprime(
            base.numerator.pow(exponent, ctx)?,
            base.denominator.pow(exponent, ctx)?,
        ))
    }
}

/// The operations of a [`Field`] cannot fail, and a `Result` from each would slow every inner loop. So a limit on sizes
/// unwinds, with an [`Error`] as its payload, which the shell reports like any other.
fn coefficient(outcome: Result<Fraction>) -> Fraction {
    outcome.unwrap_or_else(|error| {
        std::panic::panic_any(Error::invalid(format!("in a coefficient, {error}")))
    })
}

/// The operators serve coefficients. What a user computes goes through the `checked_` methods.
impl Add for &Fraction {
    type Output = Fraction;

    fn add(self, other: Self) -> Fraction {
        coefficient(self.checked_add(other, &Context::default()))
    }
}

impl Mul for &Fraction {
    type Output = Fraction;

    fn mul(self, other: Self) -> Fraction {
        coefficient(self.checked_mul(other, &Context::default()))
    }
}

impl Sub for &Fraction {
    type Output = Fraction;

    fn sub(self, other: Self) -> Fraction {
        self + &-other
    }
}

impl Neg for &Fraction {
    type Output = Fraction;

    fn neg(self) -> Fraction {
        Fraction {
            numerator: -&self.numerator,
            denominator: self.denominator.clone(),
        }
    }
}
