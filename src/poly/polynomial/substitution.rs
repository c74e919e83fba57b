//! Values, polynomials and fractions in place of variables and parameters.

use crate::arith::{Context, Error, Field, Result};
use crate::poly::coefficients::Flattening;
use crate::poly::gcd::cofactors;
use crate::poly::{Exponent, Fraction, Poly, Relation, Ring, TermSum};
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
        // The order in which a term is shown. A central variable that comes last stands right of the operators.
        let place = |index: usize| {
            let is_early =
                |relation: &Relation| relation.operator == index && index < relation.variable;
            (self.ring().relations().iter().any(is_early), index)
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
    let ((top, bottom), (image_top, image_bottom)) = (value, image);
    let expansions = match indeterminate {
        Indeterminate::Variable(variable) if image_bottom.is_one() => {
            return checked_quotient(
                top.substitute(variable, image_top, ctx)?,
                bottom.substitute(variable, image_top, ctx)?,
            );
        }
        Indeterminate::Variable(variable) => {
            [top, bottom].map(|poly| poly.coefficients_in(variable))
        }
        Indeterminate::Parameter(parameter) => expand_in_parameter(value, parameter, ctx)?,
    };
    let exponents = expansions.iter().flat_map(BTreeMap::keys);
    let degree = exponents.copied().max().unwrap_or(0);
    let evaluate = |expansion: Expansion| -> Result<Poly> {
        let mut sum = top.ring().zero();
        for (exponent, coefficient) in expansion {
            let cleared = image_bottom.pow((degree - exponent).into(), ctx)?;
            let power = image_top
                .pow(exponent.into(), ctx)?
                .checked_mul(&cleared, ctx)?;
            sum = &sum + &power.checked_mul(&coefficient, ctx)?;
        }
        Ok(sum)
    };
    let [numerator, denominator] = expansions.map(evaluate);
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
fn expand_in_parameter(
    (top, bottom): Quotient,
    parameter: usize,
    ctx: &Context,
) -> Result<[Expansion; 2]> {
    let ring = top.ring();
    let (top_numerators, top_denominator) = Flattening::numerators(top, ctx)?;
    let (bottom_numerators, bottom_denominator) = Flattening::numerators(bottom, ctx)?;
    let scales = cofactors(&top_denominator, &bottom_denominator, ctx)?;
    let expand = |poly: &Poly, numerators: Vec<Poly>, scale: Poly| -> Result<Expansion> {
        let mut expansion = Expansion::new();
        for (exponents, numerator) in poly.monomials().zip(numerators) {
            let scaled = numerator.checked_mul(&scale, ctx)?;
            for (power, part) in scaled.coefficients_in(parameter) {
                expansion
                    .entry(power)
                    .or_insert_with(|| ring.zero())
                    .push(exponents, ring.field().polynomial(part));
            }
        }
        Ok(expansion)
    };
    Ok([
        expand(top, top_numerators, scales.b_alone)?,
        expand(bottom, bottom_numerators, scales.a_alone)?,
    ])
}
