//! The coefficient fields that a user can declare.

mod arithmetic;
mod flattening;

pub(super) use flattening::Flattening;

use super::{Fraction, Poly, Ring, TermOrder};
use crate::arith::{Context, Error, Field, PrimeField, Rational, Result};
use std::sync::Arc;

/// Q or a prime field, perhaps extended by parameters or by one algebraic number.
#[derive(Clone, Debug, PartialEq)]
pub struct Coefficients {
    prime_field: Option<PrimeField>,
    /// The polynomials in the parameters, over Q or the prime field, ordered by `dp`.
    parameters: Option<Ring>,
    minpoly: Option<Arc<Poly>>,
}

/// An element of [`Coefficients`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    Rational(Rational),
    Modular(u32),
    /// Depends on a parameter: never constant. With a minpoly, it is a reduced polynomial.
    Parametric(Arc<Fraction>),
}

impl Number {
    pub fn as_rational(&self) -> Option<&Rational> {
        match self {
            Number::Rational(value) => Some(value),
            _ => None,
        }
    }

    pub fn as_modular(&self) -> Option<u32> {
        match self {
            Number::Modular(value) => Some(*value),
            _ => None,
        }
    }
}

impl Coefficients {
    pub fn rationals() -> Self {
        Coefficients {
            prime_field: None,
            parameters: None,
            minpoly: None,
        }
    }

    pub fn modular(field: PrimeField) -> Self {
        Coefficients {
            prime_field: Some(field),
            ..Self::rationals()
        }
    }

    /// The rational functions in `names` over this field's base.
    pub fn with_parameters(&self, names: Vec<String>) -> Result<Self> {
        let order = TermOrder::graded(names.len());
        let parameters = if names.is_empty() {
            None
        } else {
            Some(Ring::new(self.base(), names, order)?)
        };
        Ok(Coefficients {
            parameters,
            ..self.base()
        })
    }

    /// Makes the only parameter a root of `minpoly`, which must be irreducible.
    pub fn with_minpoly(&self, minpoly: &Number, ctx: &Context) -> Result<Self> {
        if self.minpoly.is_some() {
            return Err(Error::invalid("the ring has a minpoly already"));
        }
        if self.parameter_names().len() != 1 {
            return Err(Error::invalid(
                "a minpoly needs a ring with exactly one parameter",
            ));
        }
        let polynomial = match minpoly {
            Number::Parametric(value) if value.denominator().is_one() => value.numerator().monic(),
            _ => {
                return Err(Error::invalid(
                    "a minpoly must be a non-constant polynomial in the parameter",
                ));
            }
        };
        let factors = super::factor::factor(&polynomial, ctx)?;
        if let Some((factor, _)) = factors
            .first()
            .filter(|(factor, _)| factor.degree() < polynomial.degree())
        {
            return Err(Error::invalid(format!(
                "the minpoly must be irreducible, but it has the factor {factor}"
            )));
        }
        Ok(Coefficients {
            minpoly: Some(Arc::new(polynomial)),
            ..self.clone()
        })
    }

    /// Q or the prime field.
    pub fn base(&self) -> Self {
        Coefficients {
            prime_field: self.prime_field,
            ..Self::rationals()
        }
    }

    /// The prime field inside this one; `None` in characteristic 0.
    pub fn prime_field(&self) -> Option<PrimeField> {
        self.prime_field
    }

    /// The field itself, if it is a prime field with no parameters.
    pub fn as_prime_field(&self) -> Option<PrimeField> {
        self.prime_field.filter(|_| self.parameters.is_none())
    }

    pub fn is_rationals(&self) -> bool {
        self.prime_field.is_none() && self.parameters.is_none()
    }

    pub fn parameter_ring(&self) -> Option<&Ring> {
        self.parameters.as_ref()
    }

    pub fn parameter_names(&self) -> &[String] {
        self.parameters.as_ref().map_or(&[], Ring::names)
    }

    pub fn minpoly(&self) -> Option<&Poly> {
        self.minpoly.as_deref()
    }

    pub fn parameter(&self, index: usize) -> Option<Number> {
        let ring = self
            .parameters
            .as_ref()
            .filter(|ring| index < ring.nvars())?;
        Some(self.polynomial(ring.variable(index)))
    }

    /// The element that a polynomial of the parameter ring stands for.
    pub fn polynomial(&self, value: Poly) -> Number {
        let remainder = self
            .minpoly()
            .and_then(|minpoly| value.div_rem(minpoly))
            .map(|(_, remainder)| remainder);
        Self::canonical(remainder.unwrap_or(value).into())
    }

    /// The element that a fraction over the parameter ring stands for; `None` if the minpoly divides its denominator.
    pub fn fraction(&self, value: Fraction) -> Option<Number> {
        if self.minpoly.is_none() {
            return Some(Self::canonical(value));
        }
        self.div(
            &self.polynomial(value.numerator().clone()),
            &self.polynomial(value.denominator().clone()),
        )
    }

    /// The element as a fraction over the parameter ring; `None` if there are no parameters.
    pub fn to_fraction(&self, value: &Number) -> Option<Fraction> {
        match value {
            Number::Parametric(fraction) => Some(Fraction::clone(fraction)),
            constant => Some(self.parameters.as_ref()?.constant(constant.clone()).into()),
        }
    }

    fn canonical(value: Fraction) -> Number {
        value
            .as_polynomial()
            .and_then(Poly::as_constant)
            .unwrap_or_else(|| Number::Parametric(Arc::new(value)))
    }
}
