//! Polynomials under a weighted degree, and leading terms of vectors.

use crate::arith::{Error, Field, Result};
use crate::poly::monomial::{checked_exponent, weighted_degree};
use crate::poly::{Exponent, Poly};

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
