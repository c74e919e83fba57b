//! Cancels the constant entries of a graded resolution.
//!
//! An invertible block of constants splits off a trivial complex. The map with that block becomes its Schur
//! complement, the next map only loses rows, and the one before only loses columns. So all blocks can be chosen
//! from the constants alone, and only the columns that remain are ever reduced.

use super::frame::{Frame, by_degree};
use super::multiples::{Column, Multiples, ROWS_PER_MATRIX};
use crate::arith::{Context, Error, Result};
use crate::groebner::elimination::{Eliminate, Goal};
use crate::groebner::workspace::{Element, Workspace};
use crate::linalg::IncrementalEchelon;
use crate::poly::Exponent;

/// What becomes of a generator.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Kept,
    /// It is a column of a block.
    Pivot,
    /// It is a row of a block of the next map.
    Cancelled,
}

fn having(roles: &[Role], role: Role) -> impl Iterator<Item = usize> {
    (0..roles.len()).filter(move |&index| roles[index] == role)
}

impl Frame {
    /// The role of each generator of each level. The first level keeps none of the standard basis, since the
    /// given generators express it; of those it keeps the earliest, or all.
    pub fn roles<F: Eliminate>(
        &self,
        keeps_generators: bool,
        workspace: &Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Vec<Role>>> {
        let field = &workspace.field;
        let mut roles = Vec::from_iter(
            self.levels
                .iter()
                .map(|level| vec![Role::Kept; level.degrees.len()]),
        );
        for place in 1..self.levels.len() {
            let (below, level) = (&self.levels[place - 1], &self.levels[place]);
            let given = (below.leads.len()..below.degrees.len()).rev();
            let rows = (0..below.leads.len())
                .chain(given.filter(|_| place > 1 || !keeps_generators))
                .filter(|&index| roles[place - 1][index] == Role::Kept);
            let rows = by_degree(&below.degrees, rows);
            // The relations of the given generators come first: they are the shortest.
            let columns = (level.leads.len()..level.degrees.len()).chain(0..level.leads.len());
            let mut position = vec![None; below.degrees.len()];
            for (degree, columns) in by_degree(&level.degrees, columns) {
                let Some(rows) = rows.get(&degree) else {
                    continue;
                };
                (0..)
                    .zip(rows)
                    .for_each(|(at, &row)| position[row] = Some(at));
                let mut echelon = IncrementalEchelon::new(field);
                for index in columns {
                    let Column { terms, register } = &level.columns[index];
                    let mut constants = Vec::new();
                    for (term, value) in terms
                        .chunks(self.packing.words)
                        .zip(workspace.coefficients(*register))
                    {
                        if let Some(at) = position[self.packing.component(term)] {
                            constants.resize(rows.len(), field.zero());
                            constants[at] = value.clone();
                        }
                    }
                    if !constants.is_empty()
                        && echelon.rank() < rows.len()
                        && echelon.extend(constants, ctx)?
                    {
                        roles[place][index] = Role::Pivot;
                    }
                }
                echelon
                    .pivots()
                    .for_each(|at| roles[place - 1][rows[at]] = Role::Cancelled);
                rows.iter().for_each(|&row| position[row] = None);
            }
        }
        Ok(roles)
    }

    /// For each cancelled generator of the level before, up to this degree, a relation that expresses it
    /// by kept ones and by those of lower degree.
    fn substitutions<F: Eliminate>(
        &self,
        place: usize,
        roles: &[Vec<Role>],
        highest: i64,
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Column>> {
        let (below, level) = (&self.levels[place - 1], &self.levels[place]);
        let mut substitutions = vec![Column::default(); below.degrees.len()];
        let groups = by_degree(&level.degrees, having(&roles[place], Role::Pivot));
        for (&degree, pivots) in groups.range(..=highest) {
            let mut multiples = Multiples::new(&self.packing, &level.columns);
            pivots
                .iter()
                .for_each(|&index| multiples.add_row(&[], index));
            let priority = |row: usize| match roles[place - 1][row] {
                Role::Pivot => None,
                Role::Cancelled if below.degrees[row] == degree => Some(0),
                _ => Some(1),
            };
            let found = multiples.reduced(Goal::Echelon, priority, workspace, ctx)?;
            let leads_block =
                |column: &Column| priority(self.packing.component(&column.terms)) == Some(0);
            if found.len() < pivots.len() || !found.iter().all(leads_block) {
                return Err(Error::invalid(
                    "a random choice failed in a resolution; --certify makes none",
                ));
            }
            for column in found {
                let row = self.packing.component(&column.terms);
                substitutions[row] = column;
            }
        }
        Ok(substitutions)
    }

    /// The kept columns of a level after the first, over the kept generators of the one before.
    pub fn minimal_map<F: Eliminate>(
        &self,
        place: usize,
        roles: &[Vec<Role>],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let (level, rows) = (&self.levels[place], &roles[place - 1]);
        let kept: Vec<usize> = having(&roles[place], Role::Kept).collect();
        let highest = kept
            .iter()
            .map(|&index| level.degrees[index])
            .max()
            .unwrap_or(-1);
        // The substitutions by the index of their row, and then the kept columns.
        let mut columns = self.substitutions(place, roles, highest, workspace, ctx)?;
        columns.extend(kept.iter().map(|&index| level.columns[index].clone()));
        let mut renumbered = vec![None; rows.len()];
        for (new, old) in having(rows, Role::Kept).enumerate() {
            renumbered[old] = Some(new);
        }
        let is_cancelled = |row: usize| rows[row] == Role::Cancelled;
        let substitution = |term: &[Exponent]| Some(term[term.len() - 1] as usize);
        let degrees = Vec::from_iter(kept.iter().map(|&index| level.degrees[index]));
        let mut elements = vec![None; kept.len()];
        for group in by_degree(&degrees, 0..kept.len()).values() {
            for places in group.chunks(ROWS_PER_MATRIX) {
                let mut multiples = Multiples::new(&self.packing, &columns);
                places
                    .iter()
                    .for_each(|&at| multiples.add_row(&[], rows.len() + at));
                multiples.add_pivots(is_cancelled, substitution, ctx)?;
                let reduced =
                    multiples.reduced(Goal::Remainders, |row| renumbered[row], workspace, ctx)?;
                for (&at, column) in places.iter().zip(reduced) {
                    elements[at] = Some(self.unpacked(&column, &renumbered));
                }
            }
        }
        Ok(elements.into_iter().flatten().collect())
    }

    fn unpacked(&self, column: &Column, renumbered: &[Option<usize>]) -> Element {
        let mut support = Vec::new();
        for term in column.terms.chunks(self.packing.words) {
            self.packing.unpack(term, &mut support);
            support.pop();
            support.extend(renumbered[self.packing.component(term)].map(|new| new as Exponent));
        }
        Element {
            support,
            stride: self.packing.nvars() + 1,
            register: column.register,
        }
    }
}
