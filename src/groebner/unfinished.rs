//! Eliminations that stop before the standard basis is complete.
//!
//! In a Weyl algebra the wanted elements tend to appear early, and nearly all the work goes into
//! showing that there are no others. The caller knows that from elsewhere.

use super::bases::LeadTest;
use super::certificates;
use super::elimination::Eliminate;
use super::f4::{Engine, Selection};
use super::homogenization::{dehomogenize, homogenize, without_homogenizer};
use super::lifting::Specialization;
use super::setting::Setting;
use super::solver::{Algorithm, Job, solve};
use super::vectors::Vector;
use super::workspace::{Element, Workspace};
use crate::arith::{Context, Result};
use crate::poly::{Exponent, Ring};

/// When to stop, if the basis is not complete by then.
#[derive(Clone, Copy)]
pub enum Until {
    /// All pairs up to this degree are done, on the input homogenised by the order of operators.
    Degree(i64),
    /// A leading term passes the test.
    Found,
}

struct Unfinished<'a> {
    setting: &'a Setting,
    keep: LeadTest<'a>,
    until: Until,
}

impl Algorithm for Unfinished<'_> {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let Until::Degree(bound) = self.until else {
            let mut engine =
                Engine::from_generators(self.setting, inputs, Selection::Normal, workspace, ctx)?;
            while !engine.has_lead(self.keep) && engine.step()? {}
            return engine.reduced_basis(self.keep);
        };
        // Sugar would not do: a reducer may lift the order far past that of the pair.
        let (setting, order) = self.setting.homogenized_by_order()?;
        let inputs = homogenize(&order, inputs)?;
        let mut engine =
            Engine::from_generators(&setting, &inputs, Selection::Normal, workspace, ctx)?;
        while engine.next_degree().is_some_and(|next| next <= bound) && engine.step()? {}
        let keep = |lead: &[Exponent]| (self.keep)(&without_homogenizer(lead));
        Ok(engine
            .reduced_basis(keep)?
            .iter()
            .map(dehomogenize)
            .collect())
    }
}

/// The whole basis, by the steps of an elimination that finds nothing.
struct Finished<'a>(&'a Setting);

impl Algorithm for Finished<'_> {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let engine = Engine::from_generators(self.0, inputs, Selection::Normal, workspace, ctx)?;
        engine.complete()?.reduced_basis(|_| true)
    }
}

/// The elements found so far whose leading term passes the test, under a global ordering.
/// With a term, the test must pass its divisors.
pub fn unfinished_basis(
    ring: &Ring,
    setting: &Setting,
    generators: &[Vector],
    keep: LeadTest,
    until: Until,
    ctx: &Context,
) -> Result<Vec<Vector>> {
    let algorithm = Unfinished {
        setting,
        keep,
        until,
    };
    certificates::or_exactly(
        ring,
        generators,
        ctx,
        |point| proved_elements(ring, setting, generators, keep, until, point, ctx),
        |ctx| Ok(solve(&algorithm, ring, generators, ctx)?.into_vectors(ring, setting.rank)),
    )
}

/// Elements that are computed exactly along the trace of a prime lie in the module. That there is none to be found
/// is shown by the lifted basis of a module that holds it: a leading term that passes would have a divisor there.
pub(super) fn proved_elements(
    ring: &Ring,
    setting: &Setting,
    generators: &[Vector],
    keep: LeadTest,
    until: Until,
    point: &Specialization,
    ctx: &Context,
) -> Result<Option<Vec<Vector>>> {
    let algorithm = Unfinished {
        setting,
        keep,
        until,
    };
    let job = Job::new(&algorithm, ring.nvars(), generators);
    let Some(guide) = job.guide(point, ctx)? else {
        return Ok(None);
    };
    if matches!(until, Until::Degree(_)) || !guide.leads(ring.nvars()).is_empty() {
        let found = job.follow_exactly(&guide, ring.field(), ctx)?;
        return Ok(found.map(|found| found.into_vectors(ring, setting.rank)));
    }
    let lifted = solve(&Finished(setting), ring, generators, &ctx.for_guesses())?;
    let basis = lifted.into_vectors(ring, setting.rank);
    let mut leads = basis
        .iter()
        .filter_map(|vector| setting.leading_term(vector));
    let has_none = !leads.any(|lead| keep(&lead))
        && certificates::encloses(ring, setting, &basis, generators, ctx)?;
    Ok(has_none.then(Vec::new))
}
