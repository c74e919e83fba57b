//! Standard bases of the left submodule that some vectors generate.

use super::elimination::Eliminate;
use super::f4::Engine;
use super::setting::{Setting, Term};
use super::solver::{Algorithm, Solution, solve, solve_differences};
use super::staircase::Staircase;
use super::vectors::{SparseVector, Vector};
use super::workspace::{Element, Workspace};
use super::{certificates, fglm, strategy};
use crate::arith::{Context, Result};
use crate::poly::{Exponent, Ring};

pub(super) type LeadTest<'a> = &'a (dyn Fn(&[Exponent]) -> bool + Sync);

pub(super) struct PartialBasis<'a>(pub &'a Setting, pub LeadTest<'a>);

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

pub(super) struct LeadingTerms<'a>(pub &'a Setting);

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

/// The result is read off the solution of the algorithm, or off a whole basis that a certificate proves.
fn solve_basis<T>(
    algorithm: &impl Algorithm,
    (ring, setting): (&Ring, &Setting),
    generators: &[Vector],
    ctx: &Context,
    of_solution: impl Fn(Solution) -> T,
    of_basis: impl Fn(Vec<Vector>) -> T,
) -> Result<T> {
    if strategy::are_differences(ring, setting, generators) {
        return solve_differences(algorithm, ring, generators, ctx).map(of_solution);
    }
    certificates::or_exactly(
        ring,
        generators,
        ctx,
        |at| Ok(certificates::proved_basis(ring, setting, generators, at, ctx)?.map(of_basis)),
        |ctx| solve(algorithm, ring, generators, ctx).map(&of_solution),
    )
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
    let is_kept = |vector: &Vector| setting.leading_term(vector).is_some_and(|lead| keep(&lead));
    solve_basis(
        &PartialBasis(setting, keep),
        (ring, setting),
        generators,
        ctx,
        |solution| solution.into_vectors(ring, setting.rank),
        |basis| basis.into_iter().filter(is_kept).collect(),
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
    let lead = |vector: &Vector| setting.leading_term(vector);
    let leads: Vec<Term> = solve_basis(
        &LeadingTerms(setting),
        (ring, setting),
        generators,
        ctx,
        |solution| solution.supports.to_vec(),
        |basis| basis.iter().filter_map(lead).collect(),
    )?;
    Ok(Staircase::new(setting.nvars, setting.rank, leads))
}
