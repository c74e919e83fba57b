//! The one place that chooses how a standard basis is computed.

use super::bases::leading_terms;
use super::elimination::Eliminate;
use super::f4::{Engine, Selection};
use super::grading::positive_grading;
use super::homogenization::{dehomogenize, homogenize};
use super::setting::Setting;
use super::staircase::Staircase;
use super::vectors::Vector;
use super::workspace::{Element, Workspace};
use super::{lifting, local};
use crate::arith::{Contestant, Context, Error, Field, Integer, Result, race};
use crate::poly::{Poly, Ring};

/// Starting threads for a race costs about as much as this many operations.
const BUDGET_BEFORE_RACING: usize = 100_000;

/// FGLM keeps dense square matrices of this size.
const LARGEST_FGLM_DIMENSION: u32 = 6000;

/// No replay repeats FGLM, and several parameters take thousands of images. Up to this dimension F4 does as well.
const LARGEST_REPLAYED_DIMENSION: u32 = 20;

/// A standard basis in increasing order, and the setting in which to reduce by it.
pub(super) struct Basis {
    pub elements: Vec<Element>,
    /// Truncated, under a local ordering with a finite quotient.
    pub setting: Setting,
    /// Whether reduction by it always ends.
    pub has_normal_forms: bool,
}

impl Basis {
    pub fn of<F: Eliminate>(engine: &Engine<F>) -> Self {
        Basis {
            elements: engine.minimal_basis(),
            setting: engine.setting.clone(),
            has_normal_forms: true,
        }
    }
}

/// A way to a basis. It gives `None` if it finds that it does not apply.
pub(super) type Route<F> =
    fn(&Setting, &[Element], &mut Workspace<F>, &Context) -> Result<Option<Basis>>;

/// The staircase under the graded ordering, if the basis is best converted from there by FGLM.
pub(super) fn staircase_for_fglm(
    ring: &Ring,
    setting: &Setting,
    generators: &[Vector],
    ctx: &Context,
) -> Result<Option<Staircase>> {
    let may_be_finite =
        setting.rank == 1 && setting.relations.is_empty() && generators.len() >= setting.nvars;
    if !may_be_finite || !setting.is_global() || setting.is_graded() {
        return Ok(None);
    }
    let staircase = leading_terms(ring, &setting.graded(), generators, ctx)?;
    let has_many_images =
        ring.field().parameter_names().len() > 1 && lifting::can_attempt(ring.field(), ctx);
    let least = if has_many_images {
        LARGEST_REPLAYED_DIMENSION + 1
    } else {
        0
    };
    let suits = |count| (Integer::from(least)..=LARGEST_FGLM_DIMENSION.into()).contains(&count);
    Ok(staircase
        .count(ctx)?
        .is_some_and(suits)
        .then_some(staircase))
}

/// Whether this is an ideal of terms and of differences of monomials, as toric ones are, under a global ordering.
/// Its reduced basis is then of that kind too, and the same over every field.
pub(super) fn are_differences(ring: &Ring, setting: &Setting, generators: &[Vector]) -> bool {
    let is_difference = |entry: &Poly| match entry.coefficients() {
        [] | [_] => true,
        [first, second] => *first == ring.field().neg(second),
        _ => false,
    };
    setting.rank == 1
        && setting.relations.is_empty()
        && generators.iter().flatten().all(is_difference)
        && setting.is_global()
}

/// By the routes that are built on F4.
pub(super) fn basis<F: Eliminate>(
    setting: &Setting,
    generators: &[Element],
    workspace: &mut Workspace<F>,
    ctx: &Context,
) -> Result<Basis> {
    let routes: &[Route<F>] =
        if setting.is_graded() || setting.is_homogeneous(generators.iter().map(Element::terms)) {
            &[directly]
        } else if setting.is_global() {
            if let Some(basis) = by_hidden_grading(setting, generators, workspace, ctx)? {
                return Ok(basis);
            }
            &[by_sugar, from_graded_basis]
        } else if setting.localizes && setting.is_antigraded() {
            &[by_homogenizing, local::by_truncating]
        } else {
            // No race: the tails stay unreduced, and must come out the same modulo every prime.
            &[by_homogenizing]
        };
    let basis = match routes {
        [only] => only(setting, generators, workspace, ctx)?,
        _ => fastest(routes, setting, generators, workspace, ctx)?,
    };
    basis.ok_or_else(|| Error::invalid("no method applies to this ordering"))
}

fn fastest<F: Eliminate>(
    routes: &[Route<F>],
    setting: &Setting,
    generators: &[Element],
    workspace: &mut Workspace<F>,
    ctx: &Context,
) -> Result<Option<Basis>> {
    let follow = |route: Route<F>, ctx: &Context| {
        let mut own = workspace.clone();
        Ok(route(setting, generators, &mut own, ctx)?.map(|basis| (basis, own)))
    };
    let mut winner = ctx
        .attempt(BUDGET_BEFORE_RACING, |ctx| follow(routes[0], ctx))?
        .flatten();
    if winner.is_none() {
        let contestant =
            |&route: &Route<F>| -> Contestant<_> { Box::new(move |ctx| follow(route, ctx)) };
        winner = race(routes.iter().map(contestant).collect(), ctx)?;
    }
    Ok(winner.map(|(basis, own)| {
        *workspace = own;
        basis
    }))
}

/// F4 on the generators as they are, taking pairs by their degree.
fn directly<F: Eliminate>(
    setting: &Setting,
    generators: &[Element],
    workspace: &mut Workspace<F>,
    ctx: &Context,
) -> Result<Option<Basis>> {
    let engine = Engine::from_generators(setting, generators, Selection::Normal, workspace, ctx)?;
    Ok(Some(Basis::of(&engine.complete()?)))
}

/// The same, by other weights for which the generators of an ideal are homogeneous, if there are any.
fn by_hidden_grading<F: Eliminate>(
    setting: &Setting,
    generators: &[Element],
    workspace: &mut Workspace<F>,
    ctx: &Context,
) -> Result<Option<Basis>> {
    if setting.rank > 1 || !setting.relations.is_empty() || setting.truncation.is_some() {
        return Ok(None);
    }
    let Some(grading) = positive_grading(setting.nvars, generators, ctx)? else {
        return Ok(None);
    };
    directly(
        &Setting {
            grading,
            ..setting.clone()
        },
        generators,
        workspace,
        ctx,
    )
}

/// F4 on the generators as they are, taking pairs by their sugar.
fn by_sugar<F: Eliminate>(
    setting: &Setting,
    generators: &[Element],
    workspace: &mut Workspace<F>,
    ctx: &Context,
) -> Result<Option<Basis>> {
    let engine = Engine::from_generators(setting, generators, Selection::Sugar, workspace, ctx)?;
    Ok(Some(Basis::of(&engine.complete()?)))
}

/// The homogenised graded basis has no components at infinity, which the generators may have.
fn from_graded_basis<F: Eliminate>(
    setting: &Setting,
    generators: &[Element],
    workspace: &mut Workspace<F>,
    ctx: &Context,
) -> Result<Option<Basis>> {
    let graded = Engine::from_generators(
        &setting.graded(),
        generators,
        Selection::Normal,
        workspace,
        ctx,
    )?
    .complete()?
    .reduced_basis(|_| true)?;
    by_homogenizing(setting, &graded, workspace, ctx)
}

/// Lazard's method, which serves every ordering.
fn by_homogenizing<F: Eliminate>(
    setting: &Setting,
    generators: &[Element],
    workspace: &mut Workspace<F>,
    ctx: &Context,
) -> Result<Option<Basis>> {
    let (wider, generators) = (
        setting.homogenized()?,
        homogenize(&setting.grading, generators)?,
    );
    let engine = Engine::from_generators(&wider, &generators, Selection::Normal, workspace, ctx)?;
    let engine = local::complete_homogenized(engine, setting, ctx)?;
    let mut elements: Vec<Element> = engine.minimal_basis().iter().map(dehomogenize).collect();
    if !setting.is_global() && !setting.localizes {
        // Nothing is localised here, so an element with a redundant leading term may still be needed to generate.
        elements.sort_by(|a, b| setting.compare(a.lead(), b.lead()));
        return Ok(Some(Basis {
            elements,
            setting: setting.clone(),
            has_normal_forms: false,
        }));
    }
    let minimal = Basis::of(&Engine::from_basis(setting, &elements, workspace, ctx)?);
    Ok(Some(if setting.is_global() {
        minimal
    } else {
        local::truncated_if_finite(minimal, ctx)?
    }))
}
