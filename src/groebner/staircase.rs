//! A module spanned by terms, and the standard terms outside it.

use super::setting::Term;
use crate::arith::{Context, Error, Integer, Result};
use crate::poly::{Exponent, monomial};
use std::ops::Range;

/// The most terms that are ever listed.
pub const LONGEST_LIST: u32 = 10_000_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Staircase {
    nvars: usize,
    rank: usize,
    leads: Vec<Term>,
}

/// Takes a box of standard terms: a range of exponents for each variable, and then of components.
type BoxVisitor<'a> = dyn FnMut(&[Range<Exponent>]) + 'a;

/// The items that no earlier one `divides`. With divisors sorted first, these are the minimal ones.
pub fn without_multiples<T>(sorted: Vec<T>, divides: impl Fn(&T, &T) -> bool) -> Vec<T> {
    let mut kept: Vec<T> = Vec::new();
    for item in sorted {
        if !kept.iter().any(|earlier| divides(earlier, &item)) {
            kept.push(item);
        }
    }
    kept
}

impl Staircase {
    pub fn new(nvars: usize, rank: usize, leads: Vec<Term>) -> Self {
        Staircase { nvars, rank, leads }
    }

    pub fn leads(&self) -> &[Term] {
        &self.leads
    }

    pub fn nvars(&self) -> usize {
        self.nvars
    }

    /// The monomial ideal in each component.
    pub(super) fn components(&self) -> Vec<Vec<&[Exponent]>> {
        let mut ideals = vec![Vec::new(); self.rank];
        self.leads
            .iter()
            .for_each(|lead| ideals[lead[self.nvars] as usize].push(&lead[..self.nvars]));
        ideals
    }

    pub fn is_finite(&self) -> bool {
        self.components().iter().all(|ideal| {
            let is_power_of = |lead: &[Exponent], variable: usize| {
                monomial::degree(lead) == i64::from(lead[variable])
            };
            (0..self.nvars).all(|variable| ideal.iter().any(|lead| is_power_of(lead, variable)))
        })
    }

    /// Splits the standard terms of a finite staircase into disjoint boxes.
    fn for_each_box(&self, ctx: &Context, visit: &mut BoxVisitor) -> Result<()> {
        for (component, ideal) in (0..).zip(self.components()) {
            let mut sides = vec![0..0; self.nvars];
            sides.push(component..component + 1);
            slice(ideal, self.nvars, &mut sides, ctx, visit)?;
        }
        Ok(())
    }

    /// The number of standard terms; `None` if it is infinite.
    pub fn count(&self, ctx: &Context) -> Result<Option<Integer>> {
        if !self.is_finite() {
            return Ok(None);
        }
        let mut count = Integer::ZERO;
        self.for_each_box(ctx, &mut |sides| {
            count += sides
                .iter()
                .map(|side| Integer::from(side.len()))
                .product::<Integer>()
        })?;
        Ok(Some(count))
    }

    /// Standard terms of a finite staircase, among them all that divide no other.
    pub fn corners(&self, ctx: &Context) -> Result<Vec<Term>> {
        let mut corners = Vec::new();
        self.for_each_box(ctx, &mut |sides| {
            corners.push(sides.iter().map(|side| side.end - 1).collect())
        })?;
        Ok(corners)
    }

    /// All standard terms, in no particular order; `None` if there are infinitely many.
    pub fn standard_terms(&self, ctx: &Context) -> Result<Option<Vec<Term>>> {
        let Some(count) = self.count(ctx)? else {
            return Ok(None);
        };
        if count > Integer::from(LONGEST_LIST) {
            return Err(Error::invalid(format!(
                "the quotient has {count} monomials; at most {LONGEST_LIST} can be listed"
            )));
        }
        let mut terms = Vec::new();
        self.for_each_box(ctx, &mut |sides| {
            let extend = |starts: Vec<Term>, side: &Range<Exponent>| {
                starts
                    .iter()
                    .flat_map(|start| {
                        side.clone()
                            .map(move |exponent| [start.as_slice(), &[exponent]].concat())
                    })
                    .collect()
            };
            terms.extend(sides.iter().fold(vec![Vec::new()], extend));
        })?;
        Ok(Some(terms))
    }
}

/// Visits the boxes in the first `open` variables, the others being fixed within `sides`.
fn slice(
    mut ideal: Vec<&[Exponent]>,
    open: usize,
    sides: &mut [Range<Exponent>],
    ctx: &Context,
    visit: &mut BoxVisitor,
) -> Result<()> {
    ctx.check()?;
    let Some(variable) = open.checked_sub(1) else {
        if ideal.is_empty() {
            visit(sides);
        }
        return Ok(());
    };
    ideal.sort_by_key(|lead| lead[variable]);
    let mut active: Vec<&[Exponent]> = Vec::new();
    let mut start = 0;
    for lead in ideal {
        if active
            .iter()
            .any(|known| monomial::divides(&known[..variable], lead))
        {
            continue;
        }
        if lead[variable] > start {
            sides[variable] = start..lead[variable];
            slice(active.clone(), variable, sides, ctx, visit)?;
            start = lead[variable];
        }
        active.retain(|known| !monomial::divides(&lead[..variable], known));
        active.push(lead);
    }
    Ok(())
}
