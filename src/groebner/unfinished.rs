//! Eliminations that stop before the standard basis is complete.
//!
//! In a Weyl algebra the wanted elements tend to appear early, and nearly all the work goes into
//! showing that there are no others. The caller knows that from elsewhere.

use super::bases::LeadTest;
use super::elimination::Eliminate;
use super::f4::{Engine, Selection};
use super::homogenization::{dehomogenize, homogenize, without_homogenizer};
use super::setting::Setting;
use super::solver::{Algorithm, solve};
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

/// The elements found so far whose leading term passes the test, under a global ordering.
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
    Ok(solve(&algorithm, ring, generators, ctx)?.into_vectors(ring, setting.rank))
}
