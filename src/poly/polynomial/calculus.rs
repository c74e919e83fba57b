//! Derivatives, substitution, and polynomials seen in one variable.

use crate::arith::{Context, Field, Result};
use crate::poly::{Exponent, Poly, Ring, TermSum};
use std::collections::BTreeMap;

impl<F: Field> Poly<F> {
    pub fn derivative(&self, variable: usize) -> Self {
        let mut derivative = self.ring().zero();
        let mut lowered = Vec::new();
        for (exponents, coefficient) in self
            .terms()
            .filter(|(exponents, _)| exponents[variable] > 0)
        {
            exponents.clone_into(&mut lowered);
            lowered[variable] -= 1;
            derivative.push(
                &lowered,
                self.field()
                    .mul(coefficient, &self.field().int(exponents[variable].into())),
            );
        }
        derivative
    }

    /// The non-zero coefficient of each power of the variable.
    pub fn coefficients_in(&self, variable: usize) -> BTreeMap<Exponent, Self> {
        let mut parts = BTreeMap::new();
        let mut rest = Vec::new();
        for (exponents, coefficient) in self.terms() {
            exponents.clone_into(&mut rest);
            rest[variable] = 0;
            parts
                .entry(exponents[variable])
                .or_insert_with(|| self.ring().zero())
                .push(&rest, coefficient.clone());
        }
        parts
    }

    /// The coefficient of the highest power of the variable.
    pub fn lead_coefficient_in(&self, variable: usize) -> Self {
        self.coefficients_in(variable)
            .pop_last()
            .map_or_else(|| self.ring().zero(), |(_, coefficient)| coefficient)
    }

    /// The number of terms with the highest power of the variable.
    pub fn lead_terms_in(&self, variable: usize) -> usize {
        let degree = self.degree_in(variable);
        self.monomials()
            .filter(|exponents| exponents[variable] == degree)
            .count()
    }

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
