//! Degree shifts: weights of the components, which the first rows of an order add to those of the variables.
//!
//! The terms of a polynomial are stored without regard to them, so whatever needs a leading term asks here.

use super::{COMPONENT, KanRing};
use crate::lang::{Error, Result};
use crate::poly::{Exponent, Poly, monomial};
use crate::sm1::object::Object;
use std::cmp::{Ordering, Reverse};

/// A row of weights on the variables of a ring, with the shifts of the components.
pub struct ShiftedWeight {
    pub weights: Vec<i64>,
    /// Empty if there are none.
    pub shifts: Vec<i64>,
}

impl ShiftedWeight {
    /// Fails if there are shifts, but not for all of `rank` components.
    pub fn check_rank(&self, rank: usize) -> Result<()> {
        match self.shifts.len() {
            count if 0 < count && count < rank => Err(Error::new(format!(
                "the vectors have {rank} components, but there are degree shifts for only {count}"
            ))),
            _ => Ok(()),
        }
    }

    pub fn of_component(&self, component: usize) -> i64 {
        self.weights[COMPONENT] * component as i64 + self.shift(component)
    }

    fn shift(&self, component: usize) -> i64 {
        self.shifts.get(component).copied().unwrap_or(0)
    }

    fn of(&self, exponents: &[Exponent]) -> i64 {
        let shift = self.shift(exponents[COMPONENT] as usize);
        monomial::weighted_degree(exponents, &self.weights) + shift
    }

    /// `None` for zero.
    pub fn degree(&self, poly: &Poly) -> Result<Option<i64>> {
        self.check_rank(poly.degree_in(COMPONENT) as usize + 1)?;
        Ok(poly.monomials().map(|term| self.of(term)).max())
    }

    pub fn initial_form(&self, poly: &Poly) -> Result<Poly> {
        let degree = self.degree(poly)?;
        Ok(poly.filter(|term| Some(self.of(term)) == degree))
    }

    /// Each term raised to the greatest weight by a variable of weight 1.
    pub fn padded(&self, poly: &Poly, variable: usize) -> Result<Poly> {
        let degree = self.degree(poly)?.unwrap_or(0);
        let mut terms = Vec::new();
        for (exponents, value) in poly.terms() {
            let mut raised = exponents.to_vec();
            let missing = degree.abs_diff(self.of(exponents));
            let power = missing.saturating_add(raised[variable].into());
            raised[variable] = monomial::checked_exponent(power)?;
            terms.push((raised, value.clone()));
        }
        Ok(Poly::from_terms(poly.ring(), terms))
    }
}

impl KanRing {
    pub fn shifts(&self) -> &[Vec<i64>] {
        &self.0.recipe.shifts
    }

    /// From rows such as `[[0 1] [-3 1]]`.
    pub fn with_shifts(&self, rows: &Object) -> Result<Self> {
        let shifts = rows.each(Object::weights)?;
        if shifts.len() > self.weights().len() {
            return Err(Error::new(
                "there are more rows of degree shifts than rows of weights",
            ));
        }
        self.changed(|recipe| recipe.shifts = shifts)
    }

    /// The rows that are compared before those of the default order.
    pub fn shifted_rows(&self) -> Vec<ShiftedWeight> {
        let shifted = |(index, weights)| ShiftedWeight {
            weights,
            shifts: self.shifts().get(index).cloned().unwrap_or_default(),
        };
        let rows = self.leading_rows().into_iter();
        rows.enumerate().map(shifted).collect()
    }

    /// The whole order.
    pub fn all_rows(&self) -> Vec<ShiftedWeight> {
        let component = vec![(COMPONENT, 1)];
        let dense = |sparse: &Vec<(usize, i64)>| {
            let mut weights = vec![0; self.terms().nvars()];
            for &(variable, weight) in sparse {
                weights[variable] = weight;
            }
            let shifts = Vec::new();
            ShiftedWeight { weights, shifts }
        };
        let mut rows = Vec::new();
        if !self.shifts().is_empty() {
            // After these only terms of one component tie, so the unshifted rows do no harm.
            rows.extend(self.shifted_rows().into_iter().chain([dense(&component)]));
        }
        rows.extend(self.terms().order().rows().iter().map(dense));
        rows
    }

    /// The order in the derivations, in which `h` counts as one.
    pub fn order_weight(&self, shifts: Vec<i64>) -> ShiftedWeight {
        let nvars = self.terms().nvars();
        let weights = (0..nvars).map(|index| (index > self.declared().len()).into());
        ShiftedWeight {
            weights: weights.collect(),
            shifts,
        }
    }

    /// Two monomials in the order with its shifts.
    pub fn compare(&self, a: &[Exponent], b: &[Exponent]) -> Ordering {
        if self.shifts().is_empty() {
            return self.terms().order().compare(a, b);
        }
        let rows = self.all_rows();
        let weights = |term| rows.iter().map(move |row| row.of(term));
        weights(a).cmp(weights(b))
    }

    /// The index of the term that has `rank` greater ones before it.
    pub fn nth_term(&self, poly: &Poly, rank: usize) -> Result<usize> {
        if self.shifts().is_empty() {
            return Ok(rank);
        }
        let rows = self.shifted_rows();
        let length = poly.degree_in(COMPONENT) as usize + 1;
        rows.iter().try_for_each(|row| row.check_rank(length))?;
        let mut indices: Vec<usize> = (0..poly.len()).collect();
        // Within one component the terms are stored in the right order, which the stable sort keeps.
        indices.sort_by_cached_key(|&index| {
            let term = poly.monomial(index);
            let weights: Vec<i64> = rows.iter().map(|row| row.of(term)).collect();
            Reverse((weights, term[COMPONENT]))
        });
        Ok(indices[rank])
    }

    /// Zero for zero.
    pub fn leading_term(&self, poly: &Poly) -> Result<Poly> {
        if poly.is_zero() {
            return Ok(poly.clone());
        }
        let index = self.nth_term(poly, 0)?;
        let coefficient = poly.coefficients()[index].clone();
        Ok(self.terms().term(poly.monomial(index), coefficient))
    }

    /// For the first row of weights; without one, the leading term.
    pub fn initial_form(&self, poly: &Poly) -> Result<Poly> {
        match self.weights() {
            [] => self.leading_term(poly),
            _ => self.shifted_rows()[0].initial_form(poly),
        }
    }
}
