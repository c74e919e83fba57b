//! Bases for a filtration: a weight on the variables, and a shift for each component.

use super::{Submodule, Vector, reordered};
use crate::arith::{Context, Error, Result};
use crate::groebner;
use crate::poly::{Poly, TermOrder, monomial};

impl Submodule {
    /// Whether some degrees of the components make every generator homogeneous for these weights.
    pub fn has_grading(&self, weights: &[i64]) -> bool {
        self.degree_shifts(weights).is_some()
    }

    fn check_weights(&self, weights: &[i64], shifts: &[i64]) -> Result<()> {
        if weights.len() != self.ring.nvars() || shifts.len() != self.rank {
            let (nvars, rank) = (self.ring.nvars(), self.rank);
            return Err(Error::invalid(format!(
                "one weight is needed for each of the {nvars} variables, and {rank} shifts"
            )));
        }
        Ok(())
    }

    /// Refuses weights that are not admissible, or too large.
    pub(super) fn check_admissible(&self, weights: &[i64], shifts: &[i64]) -> Result<()> {
        self.check_weights(weights, shifts)?;
        if weights.is_empty() {
            return Ok(());
        }
        let order = TermOrder::graded(self.ring.nvars()).refining(weights)?;
        self.ring.with_order(order).map(drop)
    }

    /// Generators whose initial forms generate those of the whole module. Ties are broken by degree.
    pub fn weight_basis(&self, weights: &[i64], shifts: &[i64], ctx: &Context) -> Result<Self> {
        self.check_admissible(weights, shifts)?;
        let module = self.graded()?;
        let setting = module
            .setting()
            .refining(weights, shifts)
            .without_localizing();
        let basis = groebner::standard_basis(&module.ring, &setting, &module.generators, ctx)?;
        Ok(Self::new(
            &self.ring,
            self.rank,
            reordered(&basis, &self.ring),
        ))
    }

    /// The terms of greatest weight of each generator.
    pub fn initial_forms(&self, weights: &[i64], shifts: &[i64]) -> Result<Self> {
        self.check_weights(weights, shifts)?;
        let initial = |vector: &Vector| {
            let top = vector
                .iter()
                .zip(shifts)
                .filter_map(|(entry, shift)| {
                    Some(entry.weighted_degree(weights)?.saturating_add(*shift))
                })
                .max();
            let part = |(entry, shift): (&Poly, &i64)| {
                entry.filter(|exponents| {
                    Some(monomial::weighted_degree(exponents, weights).saturating_add(*shift))
                        == top
                })
            };
            vector.iter().zip(shifts).map(part).collect()
        };
        Ok(Self::new(
            &self.ring,
            self.rank,
            self.generators.iter().map(initial).collect(),
        ))
    }
}
