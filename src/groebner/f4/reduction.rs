//! Reduction by the members of a finished basis: one matrix for many vectors.

use super::Engine;
use super::matrix::MatrixBuilder;
use crate::arith::Result;
use crate::groebner::elimination::{Eliminate, Goal};
use crate::groebner::workspace::Element;
use crate::poly::Exponent;

impl<F: Eliminate> Engine<'_, F> {
    /// The minimal members whose leading term passes the test, with their tails reduced.
    pub fn reduced_basis(&mut self, keep: impl Fn(&[Exponent]) -> bool) -> Result<Vec<Element>> {
        let vectors: Vec<usize> = self
            .increasing_members()
            .iter()
            .filter(|member| keep(&member.lead))
            .map(|member| member.vector)
            .collect();
        self.reduce_stored(&vectors, Goal::Tails)
    }

    pub fn normal_forms(&mut self, targets: &[Element]) -> Result<Vec<Element>> {
        let mut vectors = Vec::new();
        for target in targets {
            let sorted = self.sorted(target);
            vectors.push(self.store.add(&sorted)?);
        }
        self.reduce_stored(&vectors, Goal::Remainders)
    }

    /// The normal form of each monomial times `target`.
    pub fn reduce_multiples<'a>(
        &mut self,
        monomials: impl Iterator<Item = &'a [Exponent]>,
        target: &Element,
    ) -> Result<Vec<Element>> {
        let sorted = self.sorted(target);
        let vector = self.store.add(&sorted)?;
        let mut builder = MatrixBuilder::new(self);
        for monomial in monomials {
            builder.add_row(monomial, vector)?;
        }
        let reduced = builder.solve(Goal::Remainders);
        self.store.forget_products(vector, self.workspace);
        reduced
    }

    fn reduce_stored(&mut self, vectors: &[usize], goal: Goal) -> Result<Vec<Element>> {
        let one = vec![0; self.setting.nvars];
        let mut builder = MatrixBuilder::new(self);
        vectors
            .iter()
            .try_for_each(|&vector| builder.add_row(&one, vector))?;
        builder.solve(goal)
    }
}
