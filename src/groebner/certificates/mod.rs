//! Proves what the primes find, for `--certify`. A check that fails leaves the work to exact arithmetic.
//!
//! Let I be the module of the generators. A candidate G is proved in two halves.
//!
//! 1. G is a standard basis of a module K that holds I. That is checked exactly, by [`encloses`].
//! 2. K is no larger than I. Either one prime [bounds] the quotient by I by that of K, and then G may be lifted
//!    from primes. Or G is computed exactly along the trace of one prime, which leaves out all rows that reduce to
//!    zero. Each step of a trace combines multiples of earlier vectors, so G then lies in I.

mod bounds;
#[cfg(test)]
mod tests;

use super::bases::PartialBasis;
use super::elimination::Eliminate;
use super::f4::Engine;
use super::lifting::{self, DIRECT_BUDGET, Specialization};
use super::setting::{Setting, Term};
use super::solver::{Algorithm, Job, solve};
use super::vectors::Vector;
use super::workspace::{Element, Workspace};
use crate::arith::{Context, Error, Random, Result};
use crate::poly::Ring;

/// A certificate takes several images and an exact check, so this much exact arithmetic is cheaper.
const EXACT_BUDGET: usize = 10 * DIRECT_BUDGET;

/// `exactly`, unless `ctx` certifies, that takes long, and `certified` gives a result with the help of a prime.
pub(super) fn or_exactly<T>(
    ring: &Ring,
    generators: &[Vector],
    ctx: &Context,
    certified: impl FnOnce(&Specialization) -> Result<Option<T>>,
    exactly: impl Fn(&Context) -> Result<T>,
) -> Result<T> {
    if ctx.certifies() && lifting::can_lift(ring.field(), &ctx.for_guesses()) {
        if let Some(quick) = ctx.attempt(EXACT_BUDGET, &exactly)? {
            return Ok(quick);
        }
        let point = lifting::some_point(ring.field(), Random::from_hash(&generators), ctx);
        match point.and_then(|point| certified(&point)) {
            Ok(Some(proved)) => return Ok(proved),
            // The primes may be at fault. If the input is, the error comes again.
            Ok(None) | Err(Error::Invalid(_)) => {}
            Err(error) => return Err(error),
        }
    }
    exactly(ctx)
}

/// The standard basis, if the point leads to a proof of it.
pub(super) fn proved_basis(
    ring: &Ring,
    setting: &Setting,
    generators: &[Vector],
    point: &Specialization,
    ctx: &Context,
) -> Result<Option<Vec<Vector>>> {
    let algorithm = PartialBasis(setting, &|_| true);
    let job = Job::new(&algorithm, ring.nvars(), generators);
    let may_succeed = setting.is_global() || bounds::may_exist(setting, job.inputs());
    if setting.truncation.is_some() || !may_succeed {
        return Ok(None);
    }
    let Some(guide) = job.guide(point, ctx)? else {
        return Ok(None);
    };
    let leads = guide.leads(ring.nvars());
    let problem = bounds::Problem {
        ring,
        setting,
        generators,
        inputs: job.inputs(),
    };
    let candidate = if problem.is_bounded_by(&leads, point, ctx)? {
        Some(solve(&algorithm, ring, generators, &ctx.for_guesses())?)
    } else if setting.is_global() {
        job.follow_exactly(&guide, ring.field(), ctx)?
    } else {
        None
    };
    let Some(basis) = candidate.map(|found| found.into_vectors(ring, setting.rank)) else {
        return Ok(None);
    };
    Ok(passes(ring, setting, generators, &leads, &basis, ctx)?.then_some(basis))
}

/// Whether the basis has the leading terms that the prime found, and encloses the generators.
fn passes(
    ring: &Ring,
    setting: &Setting,
    generators: &[Vector],
    leads: &[Term],
    basis: &[Vector],
    ctx: &Context,
) -> Result<bool> {
    let own = basis.iter().map(|vector| setting.leading_term(vector));
    Ok(own.eq(leads.iter().cloned().map(Some)) && encloses(ring, setting, basis, generators, ctx)?)
}

/// Its inputs are a basis of this length, and then generators. It gives no output if the test passes.
struct Criterion<'a>(&'a Setting, usize);

impl Algorithm for Criterion<'_> {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let (basis, generators) = inputs.split_at(self.1);
        let holds = Engine::is_basis_around(self.0, basis, generators, workspace, ctx)?;
        Ok(if holds { Vec::new() } else { inputs.to_vec() })
    }

    fn has_coefficients(&self) -> bool {
        false
    }
}

/// Whether `basis` is a standard basis of a module K that holds the generators. Under a local degree ordering, K also
/// has all terms beyond the highest corner. A pair with one of those has no other terms, so it needs no check.
/// For a finite quotient, this says that the multiplication matrices commute and that the generators act as zero.
pub(super) fn encloses(
    ring: &Ring,
    setting: &Setting,
    basis: &[Vector],
    generators: &[Vector],
    ctx: &Context,
) -> Result<bool> {
    let reducing = setting.for_reduction_by(basis, ctx)?;
    let is_covered = |setting: &Setting| setting.truncation.is_none() || setting.is_antigraded();
    let Some(setting) = reducing.filter(is_covered) else {
        return Ok(false);
    };
    let (criterion, exact) = (Criterion(&setting, basis.len()), ctx.with_certifying(true));
    let failures = solve(&criterion, ring, basis.iter().chain(generators), &exact)?;
    Ok(failures.supports.is_empty())
}
