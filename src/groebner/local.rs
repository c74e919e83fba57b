//! Local orderings with a finite quotient: all terms beyond the highest corner lie in the module,
//! so they can be dropped, and what is left is finite linear algebra with no units to carry.

use super::elimination::Eliminate;
use super::f4::{Engine, Selection};
use super::homogenization::without_homogenizer;
use super::setting::{Setting, Term, divides};
use super::staircase::{Staircase, without_multiples};
use super::strategy::Basis;
use super::weight::{Truncation, Weight};
use super::workspace::{Element, Workspace};
use crate::arith::{Context, Result};

/// A truncation that drops only terms of the module, and none of these leading terms;
/// `None` if they leave an infinite quotient.
pub(super) fn truncation(
    setting: &Setting,
    leads: Vec<Term>,
    ctx: &Context,
) -> Result<Option<Truncation>> {
    let staircase = Staircase::new(setting.nvars, setting.rank, leads);
    if !staircase.is_finite() {
        return Ok(None);
    }
    if setting.is_antigraded() {
        let weight = setting.grading.clone();
        let degrees = staircase
            .corners(ctx)?
            .iter()
            .chain(staircase.leads())
            .map(|term| weight.of(term))
            .max();
        return Ok(Some(Truncation {
            weight,
            bound: degrees.unwrap_or(0) + 1,
        }));
    }
    // The local variables are nilpotent on the quotient, of an order that its dimension bounds.
    let variables = (0..setting.nvars)
        .filter(|&variable| !setting.is_global_variable(variable))
        .map(|variable| (variable, 1))
        .collect();
    let dimension = staircase
        .count(ctx)?
        .and_then(|count| i64::try_from(count).ok())
        .unwrap_or(i64::MAX);
    Ok(Some(Truncation {
        weight: Weight {
            variables,
            shifts: Vec::new(),
        },
        bound: dimension.saturating_add(1),
    }))
}

pub(super) fn truncated_if_finite(mut basis: Basis, ctx: &Context) -> Result<Basis> {
    let leads = basis
        .elements
        .iter()
        .map(|element| element.lead().to_vec())
        .collect();
    basis.setting.truncation = truncation(&basis.setting, leads, ctx)?;
    basis.has_normal_forms = basis.setting.truncation.is_some();
    Ok(basis)
}

/// Completes Lazard's method for `setting`. Under a local degree ordering it drops the terms beyond the
/// highest corner as soon as there is one: most of the homogeneous basis lies there.
pub(super) fn complete_homogenized<'w, F: Eliminate>(
    mut engine: Engine<'w, F>,
    setting: &Setting,
    ctx: &Context,
) -> Result<Engine<'w, F>> {
    if !(setting.localizes && setting.is_antigraded()) {
        return engine.complete();
    }
    while engine.step()? {
        let leads = engine.leading_terms();
        let mut leads: Vec<Term> = leads.iter().map(|lead| without_homogenizer(lead)).collect();
        leads.sort_by_key(|lead| setting.grading.of(lead));
        let minimal = without_multiples(leads, |a, b| divides(a, b));
        engine.setting.truncation = truncation(setting, minimal, ctx)?;
    }
    Ok(engine)
}

/// Computes modulo the terms of ever higher degree, until the leading terms close the staircase
/// below that degree. If the quotient is infinite, that never happens.
pub(super) fn by_truncating<F: Eliminate>(
    setting: &Setting,
    generators: &[Element],
    workspace: &mut Workspace<F>,
    ctx: &Context,
) -> Result<Option<Basis>> {
    let mut orders: Vec<i64> = generators
        .iter()
        .filter_map(|generator| generator.terms().map(|term| setting.grading.of(term)).min())
        .collect();
    if orders.len() < setting.nvars {
        return Ok(None);
    }
    orders.sort_unstable();
    // The highest corner of a generic complete intersection of these orders, and one step more.
    let weights = setting.grading.variables.iter().map(|(_, weight)| *weight);
    let generic = orders[..setting.nvars].iter().sum::<i64>() - weights.clone().sum::<i64>();
    let mut bound = generic.max(0) + weights.max().unwrap_or(1) + 1;
    loop {
        let mut own = workspace.clone();
        if let Some(basis) = up_to(bound, setting, generators, &mut own, ctx)? {
            *workspace = own;
            return Ok(Some(basis));
        }
        // The cost grows like a power of the bound that rises with the number of variables.
        bound += 1 + bound / (setting.nvars as i64 + 1);
    }
}

fn up_to<F: Eliminate>(
    bound: i64,
    setting: &Setting,
    generators: &[Element],
    workspace: &mut Workspace<F>,
    ctx: &Context,
) -> Result<Option<Basis>> {
    ctx.check()?;
    let truncated = Setting {
        truncation: Some(Truncation {
            weight: setting.grading.clone(),
            bound,
        }),
        ..setting.clone()
    };
    let mut engine =
        Engine::from_generators(&truncated, generators, Selection::Normal, workspace, ctx)?;
    let mut is_closed = false;
    while engine.step()? {
        if let Some(tighter) = truncation(setting, engine.leading_terms(), ctx)?
            .filter(|tighter| tighter.bound <= bound)
        {
            engine.setting.truncation = Some(tighter);
            is_closed = true;
        }
    }
    Ok(is_closed.then(|| Basis::of(&engine)))
}
