//! The minimal polynomial of an operator on an element of a quotient: the first dependence among its iterates.

use super::elimination::Eliminate;
use super::f4::Engine;
use super::quotient_map::{QuotientMap, unit_vector};
use super::setting::{Setting, Term};
use super::solver::{Algorithm, solve};
use super::staircase::Staircase;
use super::vectors::Vector;
use super::workspace::{Element, Workspace};
use crate::arith::{Context, Error, Field, Result};
use crate::linalg::IncrementalEchelon;
use crate::poly::{Exponent, Number, Poly, monomial};
use indexmap::IndexSet;

/// Its inputs are the operator, and then a standard basis.
struct Krylov<'a> {
    setting: &'a Setting,
    component: usize,
    /// The standard terms, if the quotient is a finite commutative algebra.
    standard: Option<IndexSet<Term>>,
}

/// The monic polynomial of least degree, lowest coefficient first, that kills `vector` when it is applied by `next`.
pub fn first_dependence<F: Field>(
    field: &F,
    mut vector: Vec<F::Element>,
    ctx: &Context,
    mut next: impl FnMut(&[F::Element]) -> Result<Vec<F::Element>>,
) -> Result<Vec<F::Element>> {
    let mut echelon = IncrementalEchelon::new(field);
    loop {
        if let Some(combination) = echelon.insert(vector.clone(), ctx)? {
            return Ok(combination
                .iter()
                .map(|value| field.neg(value))
                .chain([field.one()])
                .collect());
        }
        vector = next(&vector)?;
    }
}

/// A combination of elements, in coordinates on a list of terms that grows as needed.
fn combine<F: Eliminate>(
    workspace: &Workspace<F>,
    elements: &[Element],
    factors: &[F::Element],
    terms: &mut IndexSet<Term>,
) -> Vec<F::Element> {
    let field = &workspace.field;
    let mut sum = vec![field.zero(); terms.len()];
    for (element, factor) in elements.iter().zip(factors) {
        for (term, value) in element
            .terms()
            .zip(workspace.coefficients(element.register))
        {
            let place = terms
                .get_index_of(term)
                .unwrap_or_else(|| terms.insert_full(term.to_vec()).0);
            sum.resize(terms.len(), field.zero());
            field.add_product(&mut sum[place], factor, value);
        }
    }
    sum
}

impl Algorithm for Krylov<'_> {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let (field, operator, nvars) = (workspace.field.clone(), &inputs[0], self.setting.nvars);
        let factors = workspace.coefficients(operator.register).to_vec();
        let start = workspace.insert(
            nvars + 1,
            [(
                monomial::power(nvars + 1, nvars, self.component as Exponent),
                field.one(),
            )],
        );
        let mut engine = Engine::from_basis(self.setting, &inputs[1..], workspace, ctx)?;
        let coefficients = if let Some(standard) = &self.standard {
            let map = QuotientMap::new(&mut engine, operator, standard)?;
            first_dependence(&field, unit_vector(&field, standard), ctx, |vector| {
                Ok(map.apply(&field, vector))
            })?
        } else {
            let mut terms = IndexSet::new();
            let reduced = engine.normal_forms(&[start])?;
            let first = combine(engine.workspace, &reduced, &[field.one()], &mut terms);
            first_dependence(&field, first, ctx, |vector| {
                let current = engine
                    .workspace
                    .insert(nvars + 1, terms.iter().zip(vector.iter().cloned()));
                let multiples = engine
                    .reduce_multiples(operator.terms().map(|term| &term[..nvars]), &current)?;
                Ok(combine(engine.workspace, &multiples, &factors, &mut terms))
            })?
        };
        // The result travels as a vector of constants, with one component for each power.
        let entries = (0..)
            .map(|power| monomial::power(nvars + 1, nvars, power))
            .zip(coefficients);
        Ok(vec![workspace.insert(nvars + 1, entries)])
    }
}

/// The monic polynomial `b` of least degree, lowest coefficient first, for which `b(operator)` times the
/// generator `component` lies in the module with this standard basis. If there is none, it does not return.
pub fn minimal_polynomial(
    setting: &Setting,
    basis: &[Vector],
    operator: &Poly,
    component: usize,
    ctx: &Context,
) -> Result<Vec<Number>> {
    let ring = operator.ring();
    let setting = setting.for_reduction_by(basis, ctx)?.ok_or_else(|| {
        Error::invalid("a minimal polynomial needs a global ordering or a finite quotient")
    })?;
    let staircase = Staircase::new(
        setting.nvars,
        setting.rank,
        basis
            .iter()
            .filter_map(|vector| setting.leading_term(vector))
            .collect(),
    );
    let standard = if setting.rank == 1 && ring.is_commutative() {
        staircase.standard_terms(ctx)?
    } else {
        None
    };
    let krylov = Krylov {
        setting: &setting,
        component,
        standard: standard.map(IndexSet::from_iter),
    };
    let solution = solve(
        &krylov,
        ring,
        std::iter::once(&vec![operator.clone()]).chain(basis),
        ctx,
    )?;
    let length = solution.supports[0]
        .last()
        .map_or(0, |&degree| degree as usize + 1);
    Ok(solution
        .into_vectors(ring, length)
        .concat()
        .iter()
        .map(Poly::lead_coefficient)
        .collect())
}
