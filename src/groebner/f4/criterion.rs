//! Buchberger's criterion, as a test of a basis that was found elsewhere.

use super::{Engine, Selection};
use crate::arith::{Context, Result};
use crate::groebner::elimination::Eliminate;
use crate::groebner::setting::Setting;
use crate::groebner::workspace::{Element, Workspace};

impl<'w, F: Eliminate> Engine<'w, F> {
    /// Whether `basis` is a monic standard basis of a module that holds the generators: whether they and
    /// all its pairs reduce to zero. No leading term may be a multiple of an earlier one.
    pub fn is_basis_around(
        setting: &Setting,
        basis: &[Element],
        generators: &[Element],
        workspace: &'w mut Workspace<F>,
        ctx: &'w Context,
    ) -> Result<bool> {
        let mut engine =
            Self::from_generators(setting, generators, Selection::Normal, workspace, ctx)?;
        for element in basis {
            let sorted = engine.sorted(element);
            let first = engine.workspace.coefficients(sorted.register).first();
            let is_monic = first.is_some_and(|first| engine.workspace.field.is_one(first));
            if !is_monic || engine.leads.divisor_of(sorted.lead()).is_some() {
                return Ok(false);
            }
            engine.admit(&sorted, 0)?;
        }
        while engine.leads.members.len() == basis.len() && engine.step()? {}
        Ok(engine.leads.members.len() == basis.len())
    }
}
