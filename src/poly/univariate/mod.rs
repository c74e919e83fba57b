//! Dense polynomials in one variable over any field.

mod euclid;
mod integer;
mod interpolation;
mod products;
mod roots;
#[cfg(test)]
mod tests;

pub(super) use integer::IntegerPoly;

use super::{Exponent, Poly, Ring};
use crate::arith::{Error, Field, Result};
use std::ops::{Add, Neg, Sub};

/// The largest degree for which a list of all coefficients is built.
pub const MAX_DENSE_DEGREE: Exponent = 1 << 22;

/// Refuses a degree whose coefficient list would fill the memory.
pub fn check_dense_degree(degree: Exponent) -> Result<()> {
    if degree > MAX_DENSE_DEGREE {
        return Err(Error::invalid(format!(
            "the degree {degree} is above this operation's limit of {MAX_DENSE_DEGREE}"
        )));
    }
    Ok(())
}

#[derive(Clone, Debug, PartialEq)]
pub struct Univariate<F: Field> {
    field: F,
    /// From the constant term up; the last one is not zero.
    coefficients: Vec<F::Element>,
}

impl<F: Field> Univariate<F> {
    /// From the coefficients, constant term first.
    pub fn new(field: &F, mut coefficients: Vec<F::Element>) -> Self {
        while coefficients.last().is_some_and(|last| field.is_zero(last)) {
            coefficients.pop();
        }
        Univariate {
            field: field.clone(),
            coefficients,
        }
    }

    pub fn zero(field: &F) -> Self {
        Self::new(field, Vec::new())
    }

    pub fn one(field: &F) -> Self {
        Self::new(field, vec![field.one()])
    }

    pub fn variable(field: &F) -> Self {
        Self::new(field, vec![field.zero(), field.one()])
    }

    /// `x - root`.
    pub fn linear(field: &F, root: &F::Element) -> Self {
        Self::new(field, vec![field.neg(root), field.one()])
    }

    /// `poly` in the given variable; any other variable is set to 1.
    pub fn from_poly(poly: &Poly<F>, variable: usize) -> Self {
        let field = poly.field();
        let mut coefficients = vec![field.zero(); poly.degree_in(variable) as usize + 1];
        for (exponents, coefficient) in poly.terms() {
            let sum = &mut coefficients[exponents[variable] as usize];
            *sum = field.add(sum, coefficient);
        }
        Self::new(field, coefficients)
    }

    pub fn to_poly(&self, ring: &Ring<F>, variable: usize) -> Poly<F> {
        let mut poly = ring.zero();
        let mut exponents = vec![0; ring.nvars()];
        let is_global = ring.order().is_global_variable(variable);
        for step in 0..self.coefficients.len() {
            let degree = if is_global {
                self.degree() - step
            } else {
                step
            };
            exponents[variable] = degree as Exponent;
            poly.push(&exponents, self.coefficients[degree].clone());
        }
        poly
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    /// From the constant term up to the leading one; empty for zero.
    pub fn coefficients(&self) -> &[F::Element] {
        &self.coefficients
    }

    /// The same as a sized type, which alone can be recognised as a row of residues.
    pub(super) fn as_row(&self) -> &Vec<F::Element> {
        &self.coefficients
    }

    pub fn into_coefficients(self) -> Vec<F::Element> {
        self.coefficients
    }

    pub fn coefficient(&self, degree: usize) -> F::Element {
        self.coefficients
            .get(degree)
            .cloned()
            .unwrap_or_else(|| self.field.zero())
    }

    pub fn lead_coefficient(&self) -> F::Element {
        self.coefficient(self.degree())
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// 0 for every constant, zero included.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub fn scale(&self, factor: &F::Element) -> Self {
        let scaled = self
            .coefficients
            .iter()
            .map(|value| self.field.mul(value, factor));
        Self::new(&self.field, scaled.collect())
    }

    /// With leading coefficient 1; zero stays zero.
    pub fn monic(&self) -> Self {
        self.field
            .inverse(&self.lead_coefficient())
            .map_or_else(|| self.clone(), |inverse| self.scale(&inverse))
    }

    /// `self += factor * other`.
    pub fn add_scaled(&mut self, factor: &F::Element, other: &Self) {
        let mut sum = std::mem::take(&mut self.coefficients);
        sum.resize(sum.len().max(other.coefficients.len()), self.field.zero());
        self.field
            .add_multiple(&mut sum, factor, &other.coefficients);
        *self = Self::new(&self.field, sum);
    }

    pub fn derivative(&self) -> Self {
        let field = &self.field;
        let terms = self.coefficients.iter().zip(0..).skip(1);
        Self::new(
            field,
            terms
                .map(|(value, degree)| field.mul(value, &field.int(degree)))
                .collect(),
        )
    }

    pub fn evaluate(&self, point: &F::Element) -> F::Element {
        self.coefficients
            .iter()
            .rev()
            .fold(self.field.zero(), |value, coefficient| {
                let mut next = coefficient.clone();
                self.field.add_product(&mut next, &value, point);
                next
            })
    }

    fn zip_with(
        &self,
        other: &Self,
        combine: impl Fn(&F::Element, &F::Element) -> F::Element,
    ) -> Self {
        let mut combined = self.coefficients.clone();
        combined.resize(
            combined.len().max(other.coefficients.len()),
            self.field.zero(),
        );
        for (ours, theirs) in combined.iter_mut().zip(&other.coefficients) {
            *ours = combine(ours, theirs);
        }
        Self::new(&self.field, combined)
    }
}

impl<F: Field> Add for &Univariate<F> {
    type Output = Univariate<F>;

    fn add(self, other: Self) -> Univariate<F> {
        self.zip_with(other, |a, b| self.field.add(a, b))
    }
}

impl<F: Field> Sub for &Univariate<F> {
    type Output = Univariate<F>;

    fn sub(self, other: Self) -> Univariate<F> {
        self.zip_with(other, |a, b| self.field.sub(a, b))
    }
}

impl<F: Field> Neg for &Univariate<F> {
    type Output = Univariate<F>;

    fn neg(self) -> Univariate<F> {
        self.scale(&self.field.int(-1))
    }
}
