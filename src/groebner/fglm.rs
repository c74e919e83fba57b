//! The change of ordering of Faugere, Gianni, Lazard and Mora, for an ideal with a finite quotient.

use super::bases::LeadTest;
use super::elimination::Eliminate;
use super::f4::Engine;
use super::quotient_map::{QuotientMap, unit_vector};
use super::setting::{Setting, Term};
use super::solver::Algorithm;
use super::workspace::{Element, Workspace};
use crate::arith::{Context, Field, Result};
use crate::linalg::IncrementalEchelon;
use crate::poly::{Exponent, monomial};
use indexmap::IndexSet;
use std::cmp::Ordering;

type Monomial = Vec<Exponent>;

/// A reduced standard basis: each element is its lead minus a combination of the first standard monomials.
#[derive(Default, PartialEq)]
pub struct BasisShape {
    /// Increasing.
    pub standard: Vec<Monomial>,
    /// Increasing, each with the number of standard monomials below it.
    pub leads: Vec<(Monomial, usize)>,
}

/// The polynomials that take `element` into `span`, in a space of finite dimension on which `multiply`
/// applies a variable. The combination that each lead equals is appended to `tails`.
pub fn transporter<F: Field>(
    nvars: usize,
    compare: impl Fn(&[Exponent], &[Exponent]) -> Ordering,
    multiply: impl Fn(usize, &[F::Element]) -> Result<Vec<F::Element>>,
    element: Vec<F::Element>,
    mut span: IncrementalEchelon<F>,
    tails: &mut Vec<F::Element>,
    ctx: &Context,
) -> Result<BasisShape> {
    let hidden = span.rank();
    let (mut found, mut images) = (BasisShape::default(), Vec::<Vec<F::Element>>::new());
    // Decreasing; each is a variable times a standard monomial, but for the first.
    let mut candidates: Vec<(Monomial, Option<(usize, usize)>)> = vec![(vec![0; nvars], None)];
    while let Some((candidate, origin)) = candidates.pop() {
        let mut leads = found.leads.iter();
        if leads.any(|(lead, _)| monomial::divides(lead, &candidate)) {
            continue;
        }
        let image = match origin {
            Some((variable, parent)) => multiply(variable, &images[parent])?,
            None => element.clone(),
        };
        if let Some(relation) = span.insert(image.clone(), ctx)? {
            tails.extend_from_slice(&relation[hidden..]);
            found.leads.push((candidate, images.len()));
            continue;
        }
        for variable in 0..nvars {
            let multiple = monomial::product(&candidate, &monomial::power(nvars, variable, 1));
            if let Err(place) = candidates.binary_search_by(|(other, _)| compare(&multiple, other))
            {
                candidates.insert(place, (multiple, Some((variable, images.len()))));
            }
        }
        found.standard.push(candidate);
        images.push(image);
    }
    Ok(found)
}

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
        let term = |monomial: &[Exponent]| [monomial, &[0]].concat();
        let mut tails = Vec::new();
        let shape = transporter(
            self.source.nvars,
            |a, b| self.target.compare(&term(a), &term(b)),
            |variable, vector| Ok(maps[variable].apply(&field, vector)),
            unit_vector(&field, &self.standard),
            IncrementalEchelon::new(&field),
            &mut tails,
            ctx,
        )?;
        let (mut basis, mut tails) = (Vec::new(), tails.as_slice());
        for (lead, below) in &shape.leads {
            let (lead, (tail, later)) = (term(lead), tails.split_at(*below));
            tails = later;
            if (self.keep)(&lead) {
                let smaller = shape.standard.iter().zip(tail).rev();
                let smaller = smaller.map(|(monomial, value)| (term(monomial), field.neg(value)));
                basis.push(
                    workspace.insert(stride, std::iter::once((lead, field.one())).chain(smaller)),
                );
            }
        }
        Ok(basis)
    }
}
