//! Standard bases of the left submodule that some vectors generate.

use super::elimination::Eliminate;
use super::f4::Engine;
use super::setting::{Setting, Term};
use super::solver::{Algorithm, Solution, solve, solve_differences};
use super::staircase::Staircase;
use super::vectors::{SparseVector, Vector};
use super::workspace::{Element, Workspace};
use super::{fglm, strategy};
use crate::arith::{Context, Result};
use crate::poly::{Exponent, Ring};

pub(super) type LeadTest<'a> = &'a (dyn Fn(&[Exponent]) -> bool + Sync);

struct PartialBasis<'a>(&'a Setting, LeadTest<'a>);

impl Algorithm for PartialBasis<'_> {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let PartialBasis(setting, keep) = self;
        let basis = strategy::basis(setting, inputs, workspace, ctx)?;
        if basis.has_normal_forms {
            return Engine::from_basis(&basis.setting, &basis.elements, workspace, ctx)?
                .reduced_basis(keep);
        }
        Ok(basis
            .elements
            .into_iter()
            .filter(|element| keep(element.lead()))
            .collect())
    }
}

struct LeadingTerms<'a>(&'a Setting);

impl Algorithm for LeadingTerms<'_> {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let mut elements = strategy::basis(self.0, inputs, workspace, ctx)?.elements;
        elements
            .iter_mut()
            .for_each(|element| element.support.truncate(element.stride));
        Ok(elements)
    }

    fn has_coefficients(&self) -> bool {
        false
    }
}

fn solve_basis(
    algorithm: &impl Algorithm,
    ring: &Ring,
    setting: &Setting,
    generators: &[Vector],
    ctx: &Context,
) -> Result<Solution> {
    if strategy::are_differences(ring, setting, generators) {
        solve_differences(algorithm, ring, generators, ctx)
    } else {
        solve(algorithm, ring, generators, ctx)
    }
}

/// Monic, by increasing leading term. It is reduced if the ordering is global, the input homogeneous
/// or the quotient finite. Otherwise it is minimal, except in a Weyl algebra.
pub fn standard_basis(
    ring: &Ring,
    setting: &Setting,
    generators: &[Vector],
    ctx: &Context,
) -> Result<Vec<Vector>> {
    partial_basis(ring, setting, generators, &|_| true, ctx)
}

/// The elements of the standard basis whose leading term passes the test. Only these are lifted.
pub fn partial_basis(
    ring: &Ring,
    setting: &Setting,
    generators: &[Vector],
    keep: LeadTest,
    ctx: &Context,
) -> Result<Vec<Vector>> {
    if let Some(staircase) = strategy::staircase_for_fglm(ring, setting, generators, ctx)? {
        let graded = setting.graded();
        let basis = standard_basis(ring, &graded, generators, ctx)?;
        let standard = staircase.standard_terms(ctx)?.into_iter().flatten();
        let conversion = fglm::Conversion {
            source: &graded,
            standard: standard.collect(),
            target: setting,
            keep,
        };
        return Ok(solve(&conversion, ring, &basis, ctx)?.into_vectors(ring, 1));
    }
    Ok(
        solve_basis(&PartialBasis(setting, keep), ring, setting, generators, ctx)?
            .into_vectors(ring, setting.rank),
    )
}

/// The same in a module of high rank, where most entries are zero.
pub fn sparse_partial_basis(
    ring: &Ring,
    setting: &Setting,
    generators: &[SparseVector],
    keep: LeadTest,
    ctx: &Context,
) -> Result<Vec<SparseVector>> {
    Ok(solve(&PartialBasis(setting, keep), ring, generators, ctx)?.into_sparse_vectors(ring))
}

/// The leading terms of a standard basis, found without lifting it.
pub fn leading_terms(
    ring: &Ring,
    setting: &Setting,
    generators: &[Vector],
    ctx: &Context,
) -> Result<Staircase> {
    let leads: Vec<Term> = solve_basis(&LeadingTerms(setting), ring, setting, generators, ctx)?
        .supports
        .to_vec();
    Ok(Staircase::new(setting.nvars, setting.rank, leads))
}
