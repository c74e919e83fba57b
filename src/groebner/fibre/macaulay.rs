//! The fibre by Macaulay matrices: all derivatives of the given relations up to an order.
//!
//! The origin must be a generic point: no relation may lose its highest derivative there. The ordering must compare
//! the orders first.

use super::{Fibre, Generator};
use crate::arith::{Context, Error, Field, Result};
use crate::groebner::elimination::Eliminate;
use crate::groebner::setting::{Setting, Term};
use crate::groebner::solver::{Algorithm, solve};
use crate::groebner::vectors::{SparseVector, Vector, sparse, terms_of};
use crate::groebner::workspace::{Element, Workspace};
use crate::poly::{Exponent, Number, Ring};
use indexmap::IndexSet;

/// The relations are the first inputs.
struct Macaulay {
    setting: Setting,
    leads: Vec<Term>,
    order: i64,
}

impl Macaulay {
    /// Also gives the relations, monic.
    fn new(
        ring: &Ring,
        setting: Setting,
        relations: &[Vector],
        order: i64,
    ) -> Result<(Self, Vec<SparseVector>)> {
        let (mut leads, mut monic) = (Vec::new(), Vec::new());
        for mut relation in relations.iter().map(|relation| sparse(relation)) {
            let values = terms_of(&relation);
            let highest = values
                .filter(|(term, _)| setting.degree_in_coordinates(term) == 0)
                .max_by(|(a, _), (b, _)| setting.compare(a, b));
            let inverted =
                |(lead, value): (Term, &Number)| Some((lead, ring.field().inverse(value)?));
            match highest.and_then(inverted) {
                Some((lead, inverse)) => {
                    for (_, entry) in &mut relation {
                        *entry = entry.scale(&inverse);
                    }
                    leads.push(lead);
                    monic.push(relation);
                }
                None if relation.is_empty() => {}
                None => return Err(Error::invalid("a relation vanishes at the origin")),
            }
        }
        let macaulay = Macaulay {
            setting,
            leads,
            order,
        };
        Ok((macaulay, monic))
    }

    /// One matrix for each order, so that a replay leaves out those that it does not need.
    fn fibre<'a, F: Eliminate>(
        &'a self,
        inputs: &'a [Element],
        workspace: &'a mut Workspace<F>,
        ctx: &'a Context,
    ) -> Result<Fibre<'a, F>> {
        let setting = &self.setting;
        let pairs = inputs.iter().zip(self.leads.clone());
        let generators = pairs.map(|(element, lead)| Generator { element, lead });
        let mut fibre = Fibre::new(setting, generators.collect(), workspace, ctx);
        let mut leads = vec![IndexSet::<Term>::new(); self.leads.len()];
        for order in 0..=self.order {
            ctx.check()?;
            let mut rows = Vec::new();
            for (generator, leads) in leads.iter_mut().enumerate() {
                let own = &fibre.generators[generator].lead;
                let raised = leads.iter().flat_map(|lead| setting.derivatives_of(lead));
                let first = (setting.order_of(own) == order).then(|| own.clone());
                *leads = raised.chain(first).collect();
                for lead in &*leads {
                    if fibre.divisor_of(lead) != Some(generator) {
                        rows.push(fibre.derivative(generator, lead)?);
                    }
                }
            }
            fibre.impose(rows)?;
        }
        Ok(fibre)
    }
}

/// Its outputs are the terms that lead no row.
impl Algorithm for Macaulay {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let (fibre, setting) = (self.fibre(inputs, workspace, ctx)?, &self.setting);
        let unit = |component| [vec![0; setting.nvars], vec![component as Exponent]].concat();
        let mut layer: IndexSet<Term> = (0..setting.rank).map(unit).collect();
        let mut standard = Vec::new();
        for _ in 0..=self.order {
            ctx.spend(layer.len())?;
            layer.retain(|term| fibre.divisor_of(term).is_none());
            let number = |term: &Term| fibre.terms.get_index_of(term);
            let is_standard =
                |term: &&Term| number(term).is_none_or(|at| fibre.pivots[at].is_none());
            standard.extend(layer.iter().filter(is_standard).cloned());
            let raised = layer.iter().flat_map(|term| setting.derivatives_of(term));
            layer = raised.collect();
        }
        standard.sort_by(|a, b| setting.compare(a, b));
        let element = |support| Element {
            support,
            stride: setting.nvars + 1,
            register: 0,
        };
        Ok(standard.into_iter().map(element).collect())
    }

    fn has_coefficients(&self) -> bool {
        false
    }
}

/// The terms up to this order that lead no combination of the derivatives up to it, increasing.
pub fn standard_derivatives(
    ring: &Ring,
    rank: usize,
    relations: &[Vector],
    order: i64,
    ctx: &Context,
) -> Result<Vec<Term>> {
    let (macaulay, inputs) = Macaulay::new(ring, Setting::new(ring, rank), relations, order)?;
    Ok(solve(&macaulay, ring, &inputs, ctx)?.supports.to_vec())
}

/// After the relations come equations that give each element of the basis a component of its own, then the targets.
struct Coordinates {
    macaulay: Macaulay,
    rank: usize,
}

/// It has no outputs unless the basis is independent and spans the targets.
impl Algorithm for Coordinates {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let Macaulay { setting, leads, .. } = &self.macaulay;
        let mut fibre = self.macaulay.fibre(inputs, workspace, ctx)?;
        let values = inputs[leads.len()..].iter().map(|input| fibre.value(input));
        let mut equations = values.collect::<Result<Vec<_>>>()?;
        let targets = equations.split_off(setting.rank - self.rank);
        let is_own = |term: &[Exponent]| term[setting.nvars] as usize >= self.rank;
        let is_dependent = fibre.impose(equations)?.iter().any(|lead| is_own(lead));
        let mut outputs = fibre.normal_forms(targets)?;
        if is_dependent || !outputs.iter().flat_map(Element::terms).all(is_own) {
            outputs.clear();
        }
        Ok(outputs)
    }
}

/// For each target, its coordinates on `basis` modulo the derivatives of the relations up to this order.
/// `None` unless they exist and are unique.
pub fn fibre_coordinates(
    ring: &Ring,
    rank: usize,
    (relations, order): (&[Vector], i64),
    basis: &[Vector],
    targets: &[Vector],
    ctx: &Context,
) -> Result<Option<Vec<Vec<Number>>>> {
    let wider = rank + basis.len();
    let shifts = Vec::from_iter((0..wider).map(|component| i64::from(component < rank)));
    let setting = Setting::new(ring, wider).refining(&[], &shifts);
    let (macaulay, mut inputs) = Macaulay::new(ring, setting, relations, order)?;
    for (element, own) in basis.iter().zip(rank..) {
        inputs.push([sparse(element), vec![(own, ring.int(-1))]].concat());
    }
    inputs.extend(targets.iter().map(|target| sparse(target)));
    let solution = solve(&Coordinates { macaulay, rank }, ring, &inputs, ctx)?;
    let coordinates = |terms: Vec<(Term, Number)>| {
        let mut row = vec![ring.field().zero(); basis.len()];
        for (term, value) in terms {
            row[term[ring.nvars()] as usize - rank] = value;
        }
        row
    };
    let rows: Vec<_> = solution
        .into_terms(ring)
        .into_iter()
        .map(coordinates)
        .collect();
    Ok((rows.len() == targets.len()).then_some(rows))
}
