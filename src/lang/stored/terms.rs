//! Numbers and polynomials as data. What is read is checked and brought into its normal form.

use crate::arith::{Context, Field, Integer, Rational};
use crate::lang::{Error, Result};
use crate::poly::{Exponent, Fraction, Number, Poly, Ring, TermSum, monomial};
use serde::{Deserialize, Serialize};

/// Each coefficient with the exponents of all variables.
#[derive(Serialize, Deserialize)]
pub struct Terms(Vec<(Coefficient, Vec<Exponent>)>);

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a number in quotes, or a quotient")]
enum Coefficient {
    Constant(String),
    /// Its variables are the parameters.
    Parametric(Box<Quotient>),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Quotient {
    pub numerator: Terms,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub denominator: Option<Terms>,
}

pub fn integer(text: &str) -> Result<Integer> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit());
    let value = is_plain.then(|| text.parse().ok()).flatten();
    value.ok_or_else(|| Error::new(format!("{text:.40} is no number such as 12 or -3/4")))
}

pub fn rational(text: &str) -> Result<Rational> {
    let Some((above, below)) = text.split_once('/') else {
        return Ok(integer(text)?.into());
    };
    Rational::new(integer(above)?, integer(below)?).ok_or_else(zero_denominator)
}

fn zero_denominator() -> Error {
    Error::new("a denominator is zero")
}

impl Coefficient {
    fn of(number: &Number, ctx: &Context) -> Result<Self> {
        Ok(match number {
            Number::Rational(value) => Coefficient::Constant(value.to_string()),
            Number::Modular(value) => Coefficient::Constant(value.to_string()),
            Number::Parametric(value) => Coefficient::Parametric(Quotient::of(value, ctx)?.into()),
        })
    }

    fn to_number(&self, ring: &Ring, ctx: &Context) -> Result<Number> {
        let field = ring.field();
        let number = match (self, field.parameter_ring()) {
            (Coefficient::Constant(text), _) => field.rational(&rational(text)?),
            (Coefficient::Parametric(value), Some(parameters)) => {
                field.fraction(value.to_fraction(parameters, ctx)?)
            }
            _ => return Err(Error::new("the ring has no parameters for a coefficient")),
        };
        number.ok_or_else(zero_denominator)
    }
}

impl Terms {
    pub fn of(poly: &Poly, ctx: &Context) -> Result<Self> {
        let mut terms = Vec::with_capacity(poly.len());
        for (exponents, coefficient) in poly.terms() {
            ctx.check()?;
            terms.push((Coefficient::of(coefficient, ctx)?, exponents.to_vec()));
        }
        Ok(Terms(terms))
    }

    pub fn to_poly(&self, ring: &Ring, ctx: &Context) -> Result<Poly> {
        let mut sum = TermSum::new(ring);
        for (coefficient, exponents) in &self.0 {
            ctx.check()?;
            if exponents.len() != ring.nvars() {
                return Err(Error::new(format!(
                    "a term has {} exponents for {} variables",
                    exponents.len(),
                    ring.nvars()
                )));
            }
            monomial::checked_exponent(exponents.iter().copied().max().unwrap_or(0).into())?;
            sum.add_term(exponents, &coefficient.to_number(ring, ctx)?);
        }
        Ok(sum.finish())
    }
}

impl Quotient {
    pub fn of(value: &Fraction, ctx: &Context) -> Result<Self> {
        let below = Some(value.denominator()).filter(|below| !below.is_one());
        Ok(Quotient {
            numerator: Terms::of(value.numerator(), ctx)?,
            denominator: below.map(|below| Terms::of(below, ctx)).transpose()?,
        })
    }

    pub fn to_fraction(&self, ring: &Ring, ctx: &Context) -> Result<Fraction> {
        let numerator = self.numerator.to_poly(ring, ctx)?;
        match &self.denominator {
            None => Ok(numerator.into()),
            Some(_) if !ring.is_commutative() => Err(Error::new("a Weyl algebra has no fractions")),
            Some(below) => Ok(Fraction::new(&numerator, &below.to_poly(ring, ctx)?, ctx)?),
        }
    }
}
