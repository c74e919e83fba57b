//! Substitution and differentiation where fractions or parameters take part.

use crate::arith::{Context, Error, Result};
use crate::poly::coefficients::Flattening;
use crate::poly::gcd::cofactors;
use crate::poly::{Exponent, Fraction, Number, Poly, Ring};
use std::collections::BTreeMap;

/// A variable or a parameter of a ring.
#[derive(Clone, Copy)]
pub enum Indeterminate {
    Variable(usize),
    Parameter(usize),
}

/// A numerator and a denominator, perhaps with a common factor.
pub type Quotient<'a> = (&'a Poly, &'a Poly);

/// The coefficient of each power of an indeterminate.
type Expansion = BTreeMap<Exponent, Poly>;

impl Poly {
    pub fn as_indeterminate(&self) -> Option<Indeterminate> {
        let parameter = || {
            self.field()
                .to_fraction(&self.as_constant()?)?
                .as_polynomial()?
                .as_variable()
        };
        self.as_variable()
            .map(Indeterminate::Variable)
            .or_else(|| parameter().map(Indeterminate::Parameter))
    }

    pub fn derivative_by(&self, indeterminate: Indeterminate, ctx: &Context) -> Result<Poly> {
        let field = self.field();
        let parameter = match indeterminate {
            Indeterminate::Variable(variable) => return Ok(self.derivative(variable)),
            Indeterminate::Parameter(_) if field.minpoly().is_some() => {
                return Err(Error::invalid(
                    "there is no derivative by an algebraic number",
                ));
            }
            Indeterminate::Parameter(parameter) => parameter,
        };
        let mut derivative = self.ring().zero();
        for (exponents, coefficient) in self.terms() {
            if let Number::Parametric(value) = coefficient {
                derivative.push(
                    exponents,
                    field
                        .fraction(value.derivative(parameter, ctx)?)
                        .ok_or(Error::DivisionByZero)?,
                );
            }
        }
        Ok(derivative)
    }

    /// [`Self::compose`] with fractions as the images.
    pub fn compose_fractions(
        &self,
        target: &Ring,
        images: &[Fraction],
        ctx: &Context,
    ) -> Result<Fraction> {
        let Some(variable) = (0..images.len()).find(|&variable| self.uses(variable)) else {
            return Ok(target.constant(self.lead_coefficient()).into());
        };
        let mut sum = Fraction::from(target.zero());
        for (exponent, coefficient) in self.coefficients_in(variable) {
            let power = images[variable].pow(exponent.into(), ctx)?;
            sum = sum.checked_add(
                &power.checked_mul(&coefficient.compose_fractions(target, images, ctx)?, ctx)?,
                ctx,
            )?;
        }
        Ok(sum)
    }
}

impl Fraction {
    pub fn derivative_by(&self, indeterminate: Indeterminate, ctx: &Context) -> Result<Fraction> {
        if let Indeterminate::Variable(variable) = indeterminate {
            return self.derivative(variable, ctx);
        }
        let (top, bottom) = (self.numerator(), self.denominator());
        let numerator = &top
            .derivative_by(indeterminate, ctx)?
            .checked_mul(bottom, ctx)?
            - &top.checked_mul(&bottom.derivative_by(indeterminate, ctx)?, ctx)?;
        Fraction::new(&numerator, &bottom.pow(2, ctx)?, ctx)
    }
}

/// `value`, in lowest terms, with `image` in place of the indeterminate, as a numerator and a non-zero denominator.
pub fn substitute(
    value: Quotient,
    indeterminate: Indeterminate,
    image: Quotient,
    ctx: &Context,
) -> Result<(Poly, Poly)> {
    let expansions = match indeterminate {
        Indeterminate::Variable(variable) if image.1.is_one() => {
            return checked_quotient(
                value.0.substitute(variable, image.0, ctx)?,
                value.1.substitute(variable, image.0, ctx)?,
            );
        }
        Indeterminate::Variable(variable) => {
            [value.0, value.1].map(|poly| poly.coefficients_in(variable))
        }
        Indeterminate::Parameter(parameter) => expand_in_parameter(value, parameter, ctx)?,
    };
    let degree = expansions
        .iter()
        .flat_map(BTreeMap::keys)
        .copied()
        .max()
        .unwrap_or(0);
    let [numerator, denominator] = expansions.map(|expansion| {
        expansion
            .iter()
            .try_fold(value.0.ring().zero(), |sum, (&exponent, coefficient)| {
                let power = image
                    .0
                    .pow(exponent.into(), ctx)?
                    .checked_mul(&image.1.pow((degree - exponent).into(), ctx)?, ctx)?;
                Ok::<_, Error>(&sum + &power.checked_mul(coefficient, ctx)?)
            })
    });
    checked_quotient(numerator?, denominator?)
}

fn checked_quotient(numerator: Poly, denominator: Poly) -> Result<(Poly, Poly)> {
    if denominator.is_zero() {
        return Err(Error::invalid(
            "division by zero: the substitution makes a denominator vanish",
        ));
    }
    Ok((numerator, denominator))
}

/// Numerator and denominator, scaled to coprime polynomials in the parameters too, so that only true poles show.
fn expand_in_parameter(value: Quotient, parameter: usize, ctx: &Context) -> Result<[Expansion; 2]> {
    let ring = value.0.ring();
    let ((top, top_denominator), (bottom, bottom_denominator)) = (
        Flattening::numerators(value.0, ctx)?,
        Flattening::numerators(value.1, ctx)?,
    );
    let (_, bottom_scale, top_scale) = cofactors(&top_denominator, &bottom_denominator, ctx)?;
    let expand = |poly: &Poly, numerators: Vec<Poly>, scale: Poly| {
        let mut expansion = Expansion::new();
        for (exponents, numerator) in poly.monomials().zip(numerators) {
            for (power, part) in (&numerator * &scale).coefficients_in(parameter) {
                expansion
                    .entry(power)
                    .or_insert_with(|| ring.zero())
                    .push(exponents, ring.field().polynomial(part));
            }
        }
        expansion
    };
    Ok([
        expand(value.0, top, top_scale),
        expand(value.1, bottom, bottom_scale),
    ])
}
