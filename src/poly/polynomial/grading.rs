//! The parts of a polynomial by degree: weighted, in one variable, or leading.

use crate::arith::{Error, Field, Result};
use crate::poly::monomial::{checked_exponent, weighted_degree};
use crate::poly::{Exponent, Poly};
use std::collections::BTreeMap;

impl<F: Field> Poly<F> {
    /// The terms of weighted degree at most `degree`.
    pub fn jet(&self, degree: i64, weights: &[i64]) -> Self {
        self.filter(|exponents| weighted_degree(exponents, weights) <= degree)
    }

    /// The terms of the highest weighted degree.
    pub fn highest_form(&self, weights: &[i64]) -> Self {
        let degree = self.weighted_degree(weights);
        self.filter(|exponents| Some(weighted_degree(exponents, weights)) == degree)
    }

    pub fn has_one_degree(&self, weights: &[i64]) -> bool {
        self.highest_form(weights).len() == self.len()
    }

    /// Raises every term to the highest degree with powers of a variable of weight 1.
    pub fn homogenized_by(&self, variable: usize, weights: &[i64]) -> Result<Self> {
        if weights[variable] != 1 {
            return Err(Error::invalid(format!(
                "the homogenizing variable {} must have the weight 1",
                self.ring().names()[variable]
            )));
        }
        let degree = self.weighted_degree(weights).unwrap_or(0);
        let raise = |(exponents, value): (&[Exponent], &F::Element)| {
            let mut raised = exponents.to_vec();
            let missing = degree.abs_diff(weighted_degree(exponents, weights));
            raised[variable] = checked_exponent(missing.saturating_add(raised[variable].into()))?;
            Ok((raised, value.clone()))
        };
        Ok(Poly::from_terms(
            self.ring(),
            self.terms().map(raise).collect::<Result<Vec<_>>>()?,
        ))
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

    /// The leading term; zero for zero.
    pub fn first_term(&self) -> Self {
        self.terms().next().map_or_else(
            || self.clone(),
            |(exponents, value)| self.ring().term(exponents, value.clone()),
        )
    }

    /// The entry of a vector that holds its leading term; `None` for the zero vector.
    pub fn leading_entry(vector: &[Self]) -> Option<usize> {
        let order = vector.first()?.ring().order();
        let leads = vector
            .iter()
            .enumerate()
            .filter_map(|(component, entry)| Some((entry.lead_monomial()?, component)));
        leads
            .max_by(|&a, &b| order.compare_terms(a, b))
            .map(|(_, component)| component)
    }
}
