//! Normal forms, many at a time.

use super::elimination::Eliminate;
use super::f4::Engine;
use super::setting::{Setting, Term};
use super::solver::{Algorithm, solve};
use super::vectors::{SparseVector, Vector, terms_of};
use super::workspace::{Element, Workspace};
use super::{local, strategy};
use crate::arith::{Context, Result};
use crate::poly::Ring;

/// The first `divisors` inputs reduce the others.
struct Reduction<'a> {
    setting: &'a Setting,
    divisors: usize,
    is_basis: bool,
}

impl Algorithm for Reduction<'_> {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let (divisors, targets) = inputs.split_at(self.divisors);
        let basis = if self.is_basis {
            divisors.to_vec()
        } else {
            strategy::basis(self.setting, divisors, workspace, ctx)?.elements
        };
        Engine::from_basis(self.setting, &basis, workspace, ctx)?.normal_forms(targets)
    }
}

impl Setting {
    /// The setting in which reduction by this standard basis ends, if there is one.
    pub(super) fn for_reduction_by(
        &self,
        basis: &[Vector],
        ctx: &Context,
    ) -> Result<Option<Setting>> {
        if self.is_global() || self.truncation.is_some() {
            return Ok(Some(self.clone()));
        }
        let supports: Vec<Vec<Term>> = basis
            .iter()
            .map(|vector| terms_of(vector).map(|(term, _)| term).collect())
            .collect();
        if self.is_homogeneous(supports.iter().map(|terms| terms.iter().map(Vec::as_slice))) {
            return Ok(Some(self.clone()));
        }
        let leads = basis
            .iter()
            .filter_map(|vector| self.leading_term(vector))
            .collect();
        let truncation = local::truncation(self, leads, ctx)?.filter(|_| self.localizes);
        Ok(truncation.map(|truncation| Setting {
            truncation: Some(truncation),
            ..self.clone()
        }))
    }
}

/// The full normal forms by a monic standard basis; `None` where they would be infinite series.
pub fn normal_forms(
    ring: &Ring,
    setting: &Setting,
    basis: &[Vector],
    targets: &[Vector],
    ctx: &Context,
) -> Result<Option<Vec<Vector>>> {
    let Some(setting) = setting.for_reduction_by(basis, ctx)? else {
        return Ok(None);
    };
    let reduction = Reduction {
        setting: &setting,
        divisors: basis.len(),
        is_basis: true,
    };
    Ok(Some(
        solve(&reduction, ring, basis.iter().chain(targets), ctx)?.into_vectors(ring, setting.rank),
    ))
}

/// The normal forms modulo any generators, under a global ordering. Their basis is never lifted.
pub fn remainders(
    ring: &Ring,
    setting: &Setting,
    generators: &[SparseVector],
    targets: &[SparseVector],
    ctx: &Context,
) -> Result<Vec<Vector>> {
    debug_assert!(setting.is_global());
    let reduction = Reduction {
        setting,
        divisors: generators.len(),
        is_basis: false,
    };
    Ok(
        solve(&reduction, ring, generators.iter().chain(targets), ctx)?
            .into_vectors(ring, setting.rank),
    )
}
