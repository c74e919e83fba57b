//! Faugere's F4, for left submodules over polynomial rings and Weyl algebras.
//!
//! It needs the ordering to be a well-order on the terms that it meets: a global ordering,
//! homogeneous input, or a truncation.

mod criterion;
mod leads;
mod matrix;
mod packing;
mod pairs;
mod products;
mod reduction;
mod store;
mod table;

use super::elimination::{Eliminate, Goal};
use super::setting::{Setting, Term};
use super::workspace::{Element, Rearrangement, Workspace};
use crate::arith::{Context, Result};
use crate::poly::{Exponent, monomial};
pub(super) use leads::divisor_mask;
use leads::{Leads, Member};
use matrix::MatrixBuilder;
pub(super) use matrix::sort_decreasing;
pub(super) use packing::Packing;
use pairs::Pairs;
pub(super) use products::PowersHasher;
use store::Store;
pub(super) use table::TermTable;

/// Which pairs come first.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Selection {
    /// Those whose lcm has the least degree.
    Normal,
    /// Those that would have the least degree, had the input been homogenised.
    Sugar,
}

pub(super) struct Engine<'w, F: Eliminate> {
    pub setting: Setting,
    pub workspace: &'w mut Workspace<F>,
    ctx: &'w Context,
    store: Store,
    leads: Leads,
    pairs: Pairs,
    /// The generators that have yet to enter a matrix: their degrees and their indices in the store.
    waiting: Vec<(i64, usize)>,
    selection: Selection,
}

impl<'w, F: Eliminate> Engine<'w, F> {
    fn empty(
        setting: &Setting,
        selection: Selection,
        workspace: &'w mut Workspace<F>,
        ctx: &'w Context,
    ) -> Self {
        let (store, leads) = (Store::new(setting), Leads::new(setting.rank));
        Engine {
            setting: setting.clone(),
            workspace,
            ctx,
            store,
            leads,
            pairs: Pairs::default(),
            waiting: Vec::new(),
            selection,
        }
    }

    /// Ready to compute a standard basis by [`Self::step`].
    pub fn from_generators(
        setting: &Setting,
        generators: &[Element],
        selection: Selection,
        workspace: &'w mut Workspace<F>,
        ctx: &'w Context,
    ) -> Result<Self> {
        let mut engine = Self::empty(setting, selection, workspace, ctx);
        for generator in generators.iter().filter(|generator| !generator.is_zero()) {
            let sorted = engine.sorted(generator);
            let degree = match selection {
                Selection::Normal => setting.grading.of(sorted.lead()),
                Selection::Sugar => sorted
                    .terms()
                    .map(|term| setting.grading.of(term))
                    .max()
                    .unwrap_or(0),
            };
            let vector = engine.store.add(&sorted)?;
            engine.waiting.push((degree, vector));
        }
        Ok(engine)
    }

    /// Ready to reduce by monic vectors that form a standard basis already.
    pub fn from_basis(
        setting: &Setting,
        basis: &[Element],
        workspace: &'w mut Workspace<F>,
        ctx: &'w Context,
    ) -> Result<Self> {
        let mut engine = Self::empty(setting, Selection::Normal, workspace, ctx);
        for element in basis {
            let sorted = engine.sorted(element);
            if engine.leads.divisor_of(sorted.lead()).is_none() {
                let member = engine.member(&sorted, 0)?;
                engine.leads.insert(member);
            }
        }
        Ok(engine)
    }

    /// With its terms in decreasing order.
    fn sorted(&mut self, element: &Element) -> Element {
        let term =
            |place: u32| &element.support[place as usize * element.stride..][..element.stride];
        let mut places: Vec<u32> = (0..element.terms().len() as u32).collect();
        sort_decreasing(&self.setting, &mut places, term);
        if places.is_sorted() {
            return element.clone();
        }
        let support = places
            .iter()
            .flat_map(|&place| term(place))
            .copied()
            .collect();
        Element {
            support,
            stride: element.stride,
            register: self
                .workspace
                .rearrange(element.register, Rearrangement::Select(places)),
        }
    }

    fn member(&mut self, element: &Element, ecart: i64) -> Result<Member> {
        let vector = self.store.add(element)?;
        let lead = element.lead().to_vec();
        Ok(Member {
            vector,
            length: self.store.len(vector),
            mask: divisor_mask(&lead),
            lead,
            ecart,
        })
    }

    pub fn complete(mut self) -> Result<Self> {
        while self.step()? {}
        Ok(self)
    }

    /// The degree of the next step; `None` if the basis is complete.
    pub fn next_degree(&self) -> Option<i64> {
        if self.setting.rank == 1 && self.has_lead(monomial::is_one) {
            return None;
        }
        let waiting = self.waiting.iter().map(|(degree, _)| *degree);
        waiting.chain(self.pairs.lowest_degree()).min()
    }

    pub fn has_lead(&self, test: impl Fn(&[Exponent]) -> bool) -> bool {
        self.leads.minimal().any(|member| test(&member.lead))
    }

    /// Treats the pairs and generators of the lowest degree in one matrix; false if none are left.
    pub fn step(&mut self) -> Result<bool> {
        let Some(degree) = self.next_degree() else {
            return Ok(false);
        };
        if self
            .setting
            .truncation
            .as_ref()
            .is_some_and(|cut| cut.weight == self.setting.grading && degree >= cut.bound)
        {
            return Ok(false);
        }
        self.ctx.report(|progress| {
            progress.begin_basis_step(degree, self.leads.members.len(), self.pairs.len())
        });
        let mut halves: Vec<(Term, usize, usize)> = Vec::new();
        for pair in self.pairs.take_up_to(degree) {
            halves.extend(
                pair.members
                    .map(|index| (pair.lcm.clone(), self.leads.members[index].length, index)),
            );
        }
        // The shortest multiple with a given leading term comes first, and so becomes the pivot.
        halves.sort_unstable();
        halves.dedup();
        let generators: Vec<_> = self
            .waiting
            .extract_if(.., |(waiting, _)| *waiting <= degree)
            .collect();
        let one = vec![0; self.setting.nvars];
        let mut builder = MatrixBuilder::new(self);
        halves
            .iter()
            .try_for_each(|(lcm, _, member)| builder.add_pivot_or_row(lcm, *member))?;
        generators
            .into_iter()
            .try_for_each(|(_, vector)| builder.add_row(&one, vector))?;
        let mut found = builder.solve(Goal::Echelon)?;
        // One of them may divide another, and must then come later to displace it.
        found.sort_by_key(|element| std::cmp::Reverse(self.setting.grading.of(element.lead())));
        found
            .iter()
            .try_for_each(|element| self.admit(element, degree))?;
        Ok(true)
    }

    fn admit(&mut self, element: &Element, sugar: i64) -> Result<()> {
        self.ctx.spend(self.leads.members.len())?;
        let ecart = if self.selection == Selection::Sugar {
            (sugar - self.setting.grading.of(element.lead())).max(0)
        } else {
            0
        };
        let new = self.member(element, ecart)?;
        let commutes = |old: &Member| {
            let (a, b) = (
                self.store.degrees(old.vector),
                self.store.degrees(new.vector),
            );
            let passes = |a: &[Exponent], b: &[Exponent]| {
                self.setting
                    .relations
                    .iter()
                    .all(|relation| a[relation.operator] == 0 || b[relation.variable] == 0)
            };
            self.setting.rank == 1 && passes(a, b) && passes(b, a)
        };
        self.pairs
            .update(&self.leads, &new, &self.setting.grading, commutes);
        for displaced in self.leads.insert(new) {
            self.store.forget_products(displaced, self.workspace);
        }
        Ok(())
    }

    /// The minimal leading terms found so far, in increasing order.
    pub fn leading_terms(&self) -> Vec<Term> {
        self.increasing_members()
            .into_iter()
            .map(|member| member.lead)
            .collect()
    }

    fn increasing_members(&self) -> Vec<Member> {
        let mut members: Vec<Member> = self.leads.minimal().cloned().collect();
        members.sort_by(|a, b| self.setting.compare(&a.lead, &b.lead));
        members
    }

    /// The minimal members in increasing order, with their tails as they are.
    pub fn minimal_basis(&self) -> Vec<Element> {
        self.increasing_members()
            .iter()
            .map(|member| self.store.element(member.vector))
            .collect()
    }
}
