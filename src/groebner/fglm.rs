//! The change of ordering of Faugere, Gianni, Lazard and Mora, for an ideal with a finite quotient.

use super::bases::LeadTest;
use super::elimination::Eliminate;
use super::f4::Engine;
use super::quotient_map::{QuotientMap, unit_vector};
use super::setting::{Setting, Term, divides};
use super::solver::Algorithm;
use super::workspace::{Element, Workspace};
use crate::arith::{Context, Result};
use crate::linalg::IncrementalEchelon;
use crate::poly::monomial;
use indexmap::IndexSet;

/// Its inputs are a standard basis under `source`, which leaves the terms `standard`.
pub(super) struct Conversion<'a> {
    pub source: &'a Setting,
    pub standard: IndexSet<Term>,
    pub target: &'a Setting,
    pub keep: LeadTest<'a>,
}

impl Algorithm for Conversion<'_> {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let (field, stride) = (workspace.field.clone(), self.source.nvars + 1);
        let mut engine = Engine::from_basis(self.source, inputs, workspace, ctx)?;
        let mut maps = Vec::new();
        for variable in 0..self.source.nvars {
            let factor = engine.workspace.insert(
                stride,
                [(monomial::power(stride, variable, 1), field.one())],
            );
            maps.push(QuotientMap::new(&mut engine, &factor, &self.standard)?);
        }
        let mut echelon = IncrementalEchelon::new(&field);
        // The new standard terms with their coordinates, and the terms still to try, each a variable times one of those.
        let mut found: Vec<(Term, Vec<F::Element>)> = Vec::new();
        let mut candidates: Vec<(Term, Option<(usize, usize)>)> = vec![(vec![0; stride], None)];
        let mut basis = Vec::new();
        while let Some((term, origin)) = candidates.pop() {
            let coordinates = match origin {
                Some((variable, parent)) => maps[variable].apply(&field, &found[parent].1),
                None => unit_vector(&field, &self.standard),
            };
            if let Some(combination) = echelon.insert(coordinates.clone(), ctx)? {
                candidates.retain(|(candidate, _)| !divides(&term, candidate));
                let tail = found
                    .iter()
                    .zip(&combination)
                    .rev()
                    .map(|((term, _), value)| (term.clone(), field.neg(value)));
                basis.push(
                    workspace.insert(stride, std::iter::once((term, field.one())).chain(tail)),
                );
                continue;
            }
            for variable in 0..self.source.nvars {
                let multiple = monomial::product(&term, &monomial::power(stride, variable, 1));
                let place = candidates
                    .binary_search_by(|(candidate, _)| self.target.compare(&multiple, candidate));
                if let (Err(place), false) = (
                    place,
                    basis
                        .iter()
                        .any(|element| divides(element.lead(), &multiple)),
                ) {
                    candidates.insert(place, (multiple, Some((variable, found.len()))));
                }
            }
            found.push((term, coordinates));
        }
        basis.retain(|element| (self.keep)(element.lead()));
        Ok(basis)
    }
}
