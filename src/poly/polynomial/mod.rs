//! Sparse polynomials and operators: their storage here, and what is done with them in the files below.

mod arithmetic;
mod content;
mod conversion;
mod derivative;
mod division;
mod grading;
mod leading_vectors;
mod power_size;
mod products;
mod signed_powers;
mod sorting;
mod substitution;
mod term_sum;

pub use content::integer_coefficients;
pub use substitution::{Indeterminate, substitute};
pub use term_sum::TermSum;

use super::{Coefficients, Exponent, Ring, monomial};
use crate::arith::Field;
use std::hash::{Hash, Hasher};

/// A polynomial, or a normally ordered operator of a Weyl algebra.
///
/// Terms are non-zero and decrease in the ring's ordering. The operands of `+ - *` must share
/// one ring; [`super::RingMap`] brings them there.
#[derive(Clone)]
pub struct Poly<F: Field = Coefficients> {
    ring: Ring<F>,
    /// The monomials one after another, `nvars` exponents each.
    exponents: Vec<Exponent>,
    coefficients: Vec<F::Element>,
}

impl<F: Field> PartialEq for Poly<F> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients && self.exponents == other.exponents
    }
}

impl<F: Field> Eq for Poly<F> {}

impl<F: Field> Hash for Poly<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.exponents, &self.coefficients).hash(state);
    }
}

impl<F: Field> std::fmt::Debug for Poly<F> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_list().entries(self.terms()).finish()
    }
}

impl<F: Field> Poly<F> {
    pub fn zero(ring: &Ring<F>) -> Self {
        Poly {
            ring: ring.clone(),
            exponents: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    /// Zero, with room for this many terms.
    fn with_capacity(ring: &Ring<F>, terms: usize) -> Self {
        Poly {
            ring: ring.clone(),
            exponents: Vec::with_capacity(terms * ring.nvars()),
            coefficients: Vec::with_capacity(terms),
        }
    }

    /// The sum of terms in any order, with repeats allowed.
    pub fn from_terms<M: AsRef<[Exponent]>>(
        ring: &Ring<F>,
        terms: impl IntoIterator<Item = (M, F::Element)>,
    ) -> Self {
        let mut sum = TermSum::new(ring);
        for (exponents, coefficient) in terms {
            sum.add_term(exponents.as_ref(), &coefficient);
        }
        sum.finish()
    }

    /// [`Self::from_terms`] for terms whose monomials all differ.
    fn from_distinct_terms(ring: &Ring<F>, terms: Vec<(Vec<Exponent>, F::Element)>) -> Self {
        let (monomials, coefficients): (Vec<_>, _) = terms.into_iter().unzip();
        Self::from_unsorted(ring, monomials.concat(), coefficients)
    }

    /// Appends a term smaller than all present. A zero coefficient is dropped.
    #[inline]
    pub fn push(&mut self, exponents: &[Exponent], coefficient: F::Element) {
        debug_assert!(exponents.len() == self.ring.nvars());
        debug_assert!(
            self.is_zero()
                || self
                    .ring
                    .order()
                    .compare(self.monomial(self.len() - 1), exponents)
                    .is_gt()
        );
        if !self.field().is_zero(&coefficient) {
            self.exponents.extend_from_slice(exponents);
            self.coefficients.push(coefficient);
        }
    }

    #[inline]
    pub fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    #[inline]
    pub fn field(&self) -> &F {
        self.ring.field()
    }

    /// The number of terms.
    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_one(&self) -> bool {
        self.len() == 1 && self.is_constant() && self.field().is_one(&self.coefficients[0])
    }

    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && monomial::is_one(&self.exponents)
    }

    pub fn as_constant(&self) -> Option<F::Element> {
        self.is_constant().then(|| self.lead_coefficient())
    }

    /// The index of the variable that this polynomial is.
    pub fn as_variable(&self) -> Option<usize> {
        let is_variable = self.len() == 1
            && monomial::degree(&self.exponents) == 1
            && self.field().is_one(&self.coefficients[0]);
        self.exponents
            .iter()
            .position(|&exponent| is_variable && exponent == 1)
    }

    #[inline]
    pub fn monomial(&self, index: usize) -> &[Exponent] {
        let nvars = self.ring.nvars();
        &self.exponents[index * nvars..(index + 1) * nvars]
    }

    pub fn monomials(
        &self,
    ) -> impl DoubleEndedIterator<Item = &[Exponent]> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.monomial(index))
    }

    #[inline]
    pub fn coefficients(&self) -> &[F::Element] {
        &self.coefficients
    }

    /// From the leading term down.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&[Exponent], &F::Element)> + ExactSizeIterator + Clone
    {
        self.monomials().zip(&self.coefficients)
    }

    pub fn lead_monomial(&self) -> Option<&[Exponent]> {
        self.monomials().next()
    }

    /// Zero for the zero polynomial.
    pub fn lead_coefficient(&self) -> F::Element {
        self.coefficients
            .first()
            .cloned()
            .unwrap_or_else(|| self.field().zero())
    }

    pub fn coefficient_of(&self, wanted: &[Exponent]) -> F::Element {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = (low + high) / 2;
            match self.ring.order().compare(self.monomial(middle), wanted) {
                std::cmp::Ordering::Equal => return self.coefficients[middle].clone(),
                std::cmp::Ordering::Greater => low = middle + 1,
                std::cmp::Ordering::Less => high = middle,
            }
        }
        self.field().zero()
    }

    pub fn constant_term(&self) -> F::Element {
        self.coefficient_of(&vec![0; self.ring.nvars()])
    }

    /// The total degree; -1 for zero.
    pub fn degree(&self) -> i64 {
        self.monomials().map(monomial::degree).max().unwrap_or(-1)
    }

    /// `None` for zero.
    pub fn weighted_degree(&self, weights: &[i64]) -> Option<i64> {
        self.monomials()
            .map(|exponents| monomial::weighted_degree(exponents, weights))
            .max()
    }

    pub fn degree_in(&self, variable: usize) -> Exponent {
        self.monomials()
            .map(|exponents| exponents[variable])
            .max()
            .unwrap_or(0)
    }

    /// The degree in each variable.
    pub fn degrees(&self) -> Vec<Exponent> {
        let mut degrees = vec![0; self.ring.nvars()];
        for exponents in self.monomials() {
            degrees
                .iter_mut()
                .zip(exponents)
                .for_each(|(degree, exponent)| *degree = (*degree).max(*exponent));
        }
        degrees
    }

    pub fn uses(&self, variable: usize) -> bool {
        self.monomials().any(|exponents| exponents[variable] > 0)
    }
}
