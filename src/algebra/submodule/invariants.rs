//! What the leading terms tell about the quotient.

use super::{Submodule, Vector};
use crate::arith::{Context, Error, Field, Integer, Result};
use crate::groebner::{HilbertSeries, Term};
use crate::poly::{Fraction, Poly, Ring, TermOrder, monomial};

impl Submodule {
    /// The dimension of the quotient as a vector space; `None` if it is infinite.
    pub fn vdim(&self, ctx: &Context) -> Result<Option<Integer>> {
        self.cheapest()?.staircase(ctx)?.count(ctx)
    }

    /// The Krull dimension of the quotient, or that of its characteristic variety; -1 if it is zero.
    pub fn dimension(&self, ctx: &Context) -> Result<i64> {
        let module = if self.ring.is_commutative() || self.setting().is_graded() {
            self.cheapest()?
        } else {
            self.by_degree()?
        };
        Ok(
            HilbertSeries::new(module.staircase(ctx)?, &vec![1; self.ring.nvars()], ctx)?
                .dimension_and_multiplicity()
                .0,
        )
    }

    /// The degree of the quotient, or its Hilbert-Samuel multiplicity under a local ordering.
    pub fn multiplicity(&self, ctx: &Context) -> Result<Integer> {
        Ok(self
            .graded_series(&vec![1; self.ring.nvars()], ctx)?
            .dimension_and_multiplicity()
            .1)
    }

    /// The Hilbert series of the quotient for these degrees of the variables, in a variable of `ring`.
    /// If the quotient is not graded by them, it is that of the associated graded module.
    pub fn hilbert_series(
        &self,
        weights: &[i64],
        ring: &Ring,
        variable: usize,
        ctx: &Context,
    ) -> Result<Fraction> {
        if weights.len() != self.ring.nvars() || weights.iter().any(|&weight| weight <= 0) {
            return Err(Error::invalid(
                "a Hilbert series needs one positive weight for each variable",
            ));
        }
        if ring.field().characteristic() != 0 {
            return Err(Error::invalid(
                "a Hilbert series has integer coefficients: take its variable from a ring of characteristic 0",
            ));
        }
        let power = |degree: i64| {
            monomial::checked_exponent(degree.unsigned_abs())
                .map(|exponent| monomial::power(ring.nvars(), variable, exponent))
        };
        let series = self.graded_series(weights, ctx)?;
        let terms = series
            .numerator
            .iter()
            .map(|(&degree, coefficient)| Ok((power(degree)?, ring.field().integer(coefficient))));
        let numerator = Poly::from_terms(ring, terms.collect::<Result<Vec<_>>>()?);
        let denominator = weights.iter().try_fold(ring.one(), |product, &weight| {
            product.checked_mul(&(&ring.one() - &ring.monomial(&power(weight)?)), ctx)
        })?;
        Fraction::new(&numerator, &denominator, ctx)
    }

    fn graded_series(&self, weights: &[i64], ctx: &Context) -> Result<HilbertSeries> {
        let mut module = self.by_degree()?.clone();
        if weights.iter().any(|&weight| weight != 1) {
            let order: &TermOrder = module.ring.order();
            let signed = weights.iter().enumerate().map(|(variable, &weight)| {
                if order.is_global_variable(variable) {
                    weight
                } else {
                    -weight
                }
            });
            module = module.reordered(order.refining(&signed.collect::<Vec<_>>())?)?;
        }
        HilbertSeries::new(module.staircase(ctx)?, weights, ctx)
    }

    fn term_as_vector(&self, term: &Term) -> Vector {
        let nvars = self.ring.nvars();
        let mut vector = vec![self.ring.zero(); self.rank];
        vector[term[nvars] as usize] = self.ring.monomial(&term[..nvars]);
        vector
    }

    /// The standard monomials in decreasing order; an error if there are infinitely many.
    pub fn monomial_basis(&self, ctx: &Context) -> Result<Vec<Vector>> {
        let terms = self.staircase(ctx)?.standard_terms(ctx)?;
        let mut terms = terms.ok_or_else(|| {
            Error::invalid(
                "the quotient has infinite dimension: the ideal or module is not zero-dimensional",
            )
        })?;
        let setting = self.setting();
        terms.sort_by(|a, b| setting.compare(b, a));
        Ok(terms.iter().map(|term| self.term_as_vector(term)).collect())
    }

    /// The module of the leading terms, by its minimal generators.
    pub fn leading_module(&self, ctx: &Context) -> Result<Self> {
        Ok(Self::new(
            &self.ring,
            self.rank,
            self.staircase(ctx)?
                .leads()
                .iter()
                .map(|term| self.term_as_vector(term))
                .collect(),
        ))
    }

    /// The smallest standard monomial; zero if there is none, or if the quotient is infinite.
    pub fn highest_corner(&self, ctx: &Context) -> Result<Vector> {
        let (staircase, setting) = (self.staircase(ctx)?, self.setting());
        let mut corners = if staircase.is_finite() {
            staircase.corners(ctx)?
        } else {
            Vec::new()
        };
        for variable in (0..self.ring.nvars())
            .filter(|&variable| self.ring.order().is_global_variable(variable))
        {
            corners.iter_mut().for_each(|corner| corner[variable] = 0);
        }
        let smallest = corners.iter().min_by(|a, b| setting.compare(a, b));
        Ok(smallest.map_or_else(
            || vec![self.ring.zero(); self.rank],
            |corner| self.term_as_vector(corner),
        ))
    }
}
