//! A derivation on the fibre, within a finite space that it preserves.
//! After Brochet, Chyzak and Lairez (2025), whose integrals are the fibres of Fourier transforms.
//!
//! One relation for each leading term of the module suffices, by induction on that term. If the term is a coordinate
//! times another leading term, there is such a relation that vanishes at the origin. So only those with a least part
//! in the coordinates count. Where that part is 1 they are pivots, and are made when they are needed. The others are
//! taken up to a bound on the weight, which is 1 on the derivations and -1 on the coordinates.

use super::{Fibre, Generator};
use crate::arith::{Context, Field, Result};
use crate::groebner::elimination::{Eliminate, Row};
use crate::groebner::f4::Engine;
use crate::groebner::setting::{Setting, Term, divides};
use crate::groebner::solver::{Algorithm, solve};
use crate::groebner::strategy;
use crate::groebner::vectors::Vector;
use crate::groebner::workspace::{Element, Workspace};
use crate::poly::{Exponent, Number, Ring, monomial};
use indexmap::IndexSet;
use std::collections::{BTreeMap, HashSet};

/// The bound on the weight starts at `least`. It rises until no relation is left, or until the space lies below it and
/// `idle_steps` further steps have not changed that space.
#[derive(Clone, Copy)]
pub struct Truncating {
    pub least: i64,
    pub idle_steps: usize,
}

/// The inputs are the first unit vector, and then the relations.
struct Connection<'a> {
    setting: Setting,
    successors: &'a [usize],
    truncating: Truncating,
}

/// The leading terms of the relations that are no pivots and are still to be taken, with their generators, by weight.
#[derive(Default)]
struct Pending {
    by_weight: BTreeMap<i64, Vec<(usize, Term)>>,
    seen: HashSet<Term>,
}

impl Pending {
    fn offer<F: Eliminate>(&mut self, fibre: &Fibre<F>, generator: usize, lead: Term) {
        let degree = fibre.setting.degree_in_coordinates(&lead);
        let is_lower = |other: &Generator| {
            divides(&other.lead, &lead) && fibre.setting.degree_in_coordinates(&other.lead) < degree
        };
        if degree > 0 && !fibre.generators.iter().any(is_lower) && self.seen.insert(lead.clone()) {
            let weight = fibre.setting.order_of(&lead) - degree;
            self.by_weight
                .entry(weight)
                .or_default()
                .push((generator, lead));
        }
    }

    fn take_up_to<F: Eliminate>(&mut self, fibre: &mut Fibre<F>, bound: i64) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        while let Some(lightest) = self
            .by_weight
            .first_entry()
            .filter(|entry| *entry.key() <= bound)
        {
            for (generator, lead) in lightest.remove() {
                rows.push(fibre.derivative(generator, &lead)?);
                for raised in fibre.setting.derivatives_of(&lead) {
                    self.offer(fibre, generator, raised);
                }
            }
        }
        Ok(rows)
    }
}

impl Connection<'_> {
    fn basis<F: Eliminate>(
        &self,
        relations: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let basis = strategy::basis(&self.setting, relations, workspace, ctx)?;
        // A later component is either replaced by earlier ones or never met.
        let is_met = |lead: &[Exponent]| {
            let (exponents, component) = lead.split_at(self.setting.nvars);
            (component[0] as usize) < self.successors.len() || monomial::is_one(exponents)
        };
        if basis.has_normal_forms {
            return Engine::from_basis(&basis.setting, &basis.elements, workspace, ctx)?
                .reduced_basis(is_met);
        }
        let elements = basis.elements.into_iter();
        Ok(elements.filter(|element| is_met(element.lead())).collect())
    }

    /// `unit`, and then the image of each of the terms.
    fn rows<'t, F: Eliminate>(
        &self,
        fibre: &mut Fibre<F>,
        unit: &Element,
        terms: impl IntoIterator<Item = &'t Term>,
    ) -> Vec<Row> {
        let image = |term: &Term| {
            let (exponents, component) = term.split_at(self.setting.nvars);
            [
                exponents,
                &[self.successors[component[0] as usize] as Exponent],
            ]
            .concat()
        };
        let images = terms.into_iter().map(image);
        let row = |term: Term| Row {
            register: unit.register,
            columns: vec![fibre.number(&term)],
        };
        std::iter::once(unit.lead().to_vec())
            .chain(images)
            .map(row)
            .collect()
    }

    /// The irreducible terms that `unit` and its images reach; `None` if one has an order above the bound.
    fn confine<F: Eliminate>(
        &self,
        fibre: &mut Fibre<F>,
        unit: &Element,
        bound: i64,
    ) -> Result<Option<Vec<Term>>> {
        let (mut space, mut done) = (IndexSet::<Term>::new(), 0);
        loop {
            let rows = self.rows(fibre, unit, &space[done..]);
            done = space.len();
            let forms = fibre.normal_forms(rows)?;
            space.extend(
                forms
                    .iter()
                    .flat_map(Element::terms)
                    .map(<[Exponent]>::to_vec),
            );
            let escapes = |term: &Term| self.setting.order_of(term) > bound;
            if space[done..].iter().any(escapes) {
                return Ok(None);
            }
            if done == space.len() {
                return Ok(Some(space.into_iter().collect()));
            }
        }
    }
}

/// The outputs are the normal forms of the unit vector, and of the image of each term in the order of their appearance.
impl Algorithm for Connection<'_> {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let (unit, basis) = (&inputs[0], self.basis(&inputs[1..], workspace, ctx)?);
        let generators = basis.iter().map(|element| Generator {
            element,
            lead: element.lead().to_vec(),
        });
        let mut fibre = Fibre::new(&self.setting, generators.collect(), workspace, ctx);
        let mut pending = Pending::default();
        for (index, generator) in fibre.generators.iter().enumerate() {
            pending.offer(&fibre, index, generator.lead.clone());
        }
        let (mut bound, mut space, mut idle_steps) = (self.truncating.least, None, 0);
        loop {
            let rows = pending.take_up_to(&mut fibre, bound)?;
            fibre.impose(rows)?;
            let is_complete = pending.by_weight.is_empty();
            let found =
                self.confine(&mut fibre, unit, if is_complete { i64::MAX } else { bound })?;
            idle_steps = if found == space { idle_steps + 1 } else { 0 };
            space = found;
            if let Some(space) = &space
                && (is_complete || idle_steps >= self.truncating.idle_steps)
            {
                let rows = self.rows(&mut fibre, unit, space);
                return fibre.normal_forms(rows);
            }
            bound += 1;
        }
    }
}

/// A derivation takes each component of a module to its successor, and commutes with the operators. The first row
/// holds the coordinates of the first unit vector on some terms of the fibre, and the others those of their images.
///
/// The fibre must be finite. The components that have no successor must be greater than the others, and those up
/// to the last successor must lead relations. The ordering compares next by the order or by the weight, and is
/// global beyond that.
pub fn fibre_connection(
    ring: &Ring,
    setting: Setting,
    relations: &[Vector],
    successors: &[usize],
    truncating: Truncating,
    ctx: &Context,
) -> Result<Vec<Vec<Number>>> {
    let connection = Connection {
        setting,
        successors,
        truncating,
    };
    let unit = vec![ring.one()];
    let inputs = std::iter::once(&unit).chain(relations);
    let forms = solve(&connection, ring, inputs, ctx)?.into_terms(ring);
    let space: IndexSet<&Term> = forms.iter().flatten().map(|(term, _)| term).collect();
    let coordinates = |form: &Vec<(Term, Number)>| {
        let mut row = vec![ring.field().zero(); space.len()];
        for (term, value) in form {
            row[space.get_index_of(term).unwrap_or_default()] = value.clone();
        }
        row
    };
    Ok(forms.iter().map(coordinates).collect())
}
