//! Values, polynomials and fractions in place of variables and parameters.

use crate::arith::{Context, Error, Field, Result};
use crate::poly::coefficients::Flattening;
use crate::poly::gcd::cofactors;
use crate::poly::{Exponent, Fraction, Poly, Ring, TermSum};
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

impl<F: Field> Poly<F> {
    /// The value at a point with one coordinate per variable.
    pub fn evaluate(&self, point: &[F::Element]) -> F::Element {
        let field = self.field();
        self.terms()
            .fold(field.zero(), |sum, (exponents, coefficient)| {
                let powers = point
                    .iter()
                    .zip(exponents)
                    .filter(|(_, exponent)| **exponent > 0);
                let term = powers.fold(coefficient.clone(), |term, (value, &exponent)| {
                    field.mul(&term, &field.pow(value, exponent.into()))
                });
                field.add(&sum, &term)
            })
    }

    /// Replaces one variable. In a Weyl algebra, the value takes its place in each normally ordered term.
    pub fn substitute(&self, variable: usize, value: &Self, ctx: &Context) -> Result<Self> {
        let ring = self.ring();
        let mut sum = TermSum::new(ring);
        let (mut power, mut reached) = (ring.one(), 0);
        for (exponent, coefficient) in self.coefficients_in(variable) {
            power = power.checked_mul(&value.pow((exponent - reached).into(), ctx)?, ctx)?;
            reached = exponent;
            if ring.is_commutative() {
                sum.add(&power.checked_mul(&coefficient, ctx)?);
                continue;
            }
            for (exponents, factor) in coefficient.terms() {
                let (left, right) = self.split_around(exponents, variable);
                sum.add(
                    &ring
                        .term(&left, factor.clone())
                        .checked_mul(&power, ctx)?
                        .checked_mul(&ring.monomial(&right), ctx)?,
                );
            }
        }
        Ok(sum.finish())
    }

    /// The factors of a normally ordered monomial to the left and to the right of the variable.
    fn split_around(
        &self,
        exponents: &[Exponent],
        variable: usize,
    ) -> (Vec<Exponent>, Vec<Exponent>) {
        let place = |index: usize| {
            (
                self.ring()
                    .relations()
                    .iter()
                    .any(|relation| relation.operator == index),
                index,
            )
        };
        let side = |left: bool| {
            let on_side = move |index: usize| (place(index) < place(variable)) == left;
            exponents
                .iter()
                .enumerate()
                .map(|(index, &exponent)| if on_side(index) { exponent } else { 0 })
                .collect()
        };
        (side(true), side(false))
    }

    /// Replaces all variables at once by `images`, which lie in `target`, a ring over the same field.
    /// Each term is multiplied out in the order of the variables.
    pub fn compose(&self, target: &Ring<F>, images: &[Self], ctx: &Context) -> Result<Self> {
        self.compose_from(0, target, images, ctx)
    }

    fn compose_from(
        &self,
        first: usize,
        target: &Ring<F>,
        images: &[Self],
        ctx: &Context,
    ) -> Result<Self> {
        let Some(variable) = (first..images.len()).find(|&variable| self.uses(variable)) else {
            return Ok(target.constant(self.lead_coefficient()));
        };
        let mut parts = self.coefficients_in(variable);
        let mut horner = target.zero();
        while let Some((exponent, coefficient)) = parts.pop_last() {
            let next = parts.last_key_value().map_or(0, |(next, _)| *next);
            horner = &horner + &coefficient.compose_from(variable + 1, target, images, ctx)?;
            horner = images[variable]
                .pow((exponent - next).into(), ctx)?
                .checked_mul(&horner, ctx)?;
        }
        Ok(horner)
    }
}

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
