//! Schreyer's resolution: first the leading terms of all levels, and then the rest of each relation.
//!
//! A term of a level is ordered as its image's leading term, and on a tie by its component. The relation with
//! the lead `m*e` comes from reducing the image of `m*e` to zero, always by the first generator that divides.

use super::multiples::{Column, Multiples, ROWS_PER_MATRIX};
use crate::arith::{Context, Error, Result};
use crate::groebner::elimination::Eliminate;
use crate::groebner::f4::{Engine, Packing, Selection, divisor_mask};
use crate::groebner::setting::{Setting, Term};
use crate::groebner::workspace::{Element, Rearrangement, Register, Workspace};
use crate::poly::{Exponent, monomial};
use std::cell::Cell;
use std::collections::BTreeMap;

/// The product of two terms up to this one still fits the widest packing.
pub const LARGEST_EXPONENT: Exponent = monomial::MAX_EXPONENT / 2;

pub fn too_large() -> Error {
    Error::invalid(format!(
        "an exponent in Schreyer's resolution is above its limit of {LARGEST_EXPONENT}"
    ))
}

/// The generators of one free module. The first ones map to a standard basis. After them come, on the first
/// level, the given generators, and on the second the relations that express each of those by the basis.
#[derive(Clone)]
pub struct Level {
    /// Of the standard basis, by increasing component.
    pub leads: Vec<Term>,
    pub degrees: Vec<i64>,
    /// The images. Each register ends with a further 1, which tracks the multiples of the column.
    pub columns: Vec<Column>,
}

pub struct Frame {
    pub packing: Packing,
    pub levels: Vec<Level>,
}

/// The minimal monomials that take `lead` to a multiple of one of the `earlier` monomials, by increasing degree,
/// each with the place of the first such one.
pub fn minimal_multipliers<'a>(
    lead: &[Exponent],
    earlier: impl DoubleEndedIterator<Item = (usize, &'a [Exponent])>,
) -> Vec<(Vec<Exponent>, usize)> {
    let (mut found, mut excess) = (Vec::<(Vec<Exponent>, usize)>::new(), lead.to_vec());
    // In a sorted list the nearest monomials give the least multipliers, which then rule out the rest.
    for (place, other) in earlier.rev() {
        for (index, excess) in excess.iter_mut().enumerate() {
            *excess = other[index].saturating_sub(lead[index]);
        }
        let divides =
            |known: &[Exponent]| (0..known.len()).all(|index| known[index] <= excess[index]);
        match found.iter_mut().find(|(known, _)| divides(known)) {
            Some((known, first)) if known.iter().eq(&excess) => *first = place,
            Some(_) => {}
            None => {
                found.retain(|(known, _)| !monomial::divides(&excess, known));
                found.push((excess.clone(), place));
            }
        }
    }
    found.sort_by_key(|(multiplier, place)| (monomial::degree(multiplier), *place));
    found
}

/// By component, and within one so that the next level has few generators.
fn place_in_level(setting: &Setting, lead: &[Exponent]) -> (Exponent, i64, Vec<Exponent>) {
    let reversed = lead[..setting.nvars].iter().rev().copied().collect();
    (
        lead[setting.nvars],
        setting.grading.of_monomial(lead),
        reversed,
    )
}

/// The indices that have each degree.
pub fn by_degree(
    degrees: &[i64],
    indices: impl Iterator<Item = usize>,
) -> BTreeMap<i64, Vec<usize>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    indices.for_each(|index| groups.entry(degrees[index]).or_default().push(index));
    groups
}

/// A copy of the coefficients of a monic vector of this length, with a further 1.
fn tracked<F: Eliminate>(
    source: Register,
    length: usize,
    workspace: &mut Workspace<F>,
) -> Register {
    let additions = vec![[0, length as u32, 1]];
    workspace.rearrange(
        source,
        Rearrangement::Extend {
            length: length + 1,
            additions,
        },
    )
}

impl Level {
    /// At most `length` levels with no columns, and at least two.
    pub fn with_later_ones(
        self,
        setting: &Setting,
        length: usize,
        ctx: &Context,
    ) -> Result<Vec<Level>> {
        let mut levels = vec![self];
        while let [.., last] = levels.as_slice()
            && (levels.len() < 2 || levels.len() < length && !last.leads.is_empty())
        {
            levels.push(last.next(setting, ctx)?);
        }
        Ok(levels)
    }

    /// The leading terms and the degrees of the next level.
    fn next(&self, setting: &Setting, ctx: &Context) -> Result<Level> {
        let (nvars, mut leads, mut first) = (setting.nvars, Vec::new(), 0);
        for (index, lead) in self.leads.iter().enumerate() {
            if lead[nvars] != self.leads[first][nvars] {
                first = index;
            }
            ctx.spend(index - first)?;
            let earlier = self.leads[first..index].iter().map(|other| &other[..nvars]);
            for (multiplier, _) in minimal_multipliers(&lead[..nvars], earlier.enumerate()) {
                leads.push([multiplier, vec![index as Exponent]].concat());
            }
        }
        leads.sort_by_cached_key(|lead| place_in_level(setting, lead));
        let degree =
            |lead: &Term| setting.grading.of_monomial(lead) + self.degrees[lead[nvars] as usize];
        Ok(Level {
            degrees: leads.iter().map(degree).collect(),
            leads,
            columns: Vec::new(),
        })
    }
}

impl Frame {
    /// At most `length` levels, and at least two. The last term of each input has the coefficient 1 and tracks it.
    pub fn new<F: Eliminate>(
        setting: &Setting,
        inputs: &[Element],
        length: usize,
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Self> {
        let untracked = |input: &Element| {
            let length = input.terms().len() - 1;
            let places = Rearrangement::Select((0..length as u32).collect());
            Element {
                support: input.support[..length * input.stride].to_vec(),
                stride: input.stride,
                register: workspace.rearrange(input.register, places),
            }
        };
        let given: Vec<Element> = inputs.iter().map(untracked).collect();
        let mut basis =
            Engine::from_generators(setting, &given, Selection::Normal, workspace, ctx)?
                .complete()?
                .reduced_basis(|_| true)?;
        basis.sort_by_cached_key(|element| place_in_level(setting, element.lead()));
        let degree = |element: &Element| {
            element
                .terms()
                .next()
                .map_or(0, |term| setting.grading.of(term))
        };
        let first = Level {
            leads: basis
                .iter()
                .map(|element| element.lead().to_vec())
                .collect(),
            degrees: basis.iter().chain(&given).map(degree).collect(),
            columns: Vec::new(),
        };
        let mut levels = first.with_later_ones(setting, length, ctx)?;
        levels[1].degrees.extend(given.iter().map(degree));
        let ranks = levels.iter().map(|level| level.degrees.len());
        let highest = levels.iter().flat_map(|level| &level.degrees).max();
        let packing = Packing::new(
            setting.nvars,
            ranks.fold(setting.rank, usize::max),
            monomial::checked_exponent(highest.map_or(0, |degree| degree.unsigned_abs()))?,
        );
        for element in &basis {
            let register = tracked(element.register, element.terms().len(), workspace);
            levels[0]
                .columns
                .push(Column::new(element, register, &packing));
        }
        for (element, input) in given.iter().zip(inputs) {
            levels[0]
                .columns
                .push(Column::new(element, input.register, &packing));
        }
        let mut frame = Frame { packing, levels };
        frame.fill(setting.nvars, false, workspace, ctx)?;
        Ok(frame)
    }

    /// The columns of all levels from those of the first. False if it `checks` those and they are no basis.
    pub fn fill<F: Eliminate>(
        &mut self,
        nvars: usize,
        checks: bool,
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<bool> {
        for place in 1..self.levels.len() {
            match self.relations(place, nvars, checks && place == 1, workspace, ctx)? {
                Some(columns) => self.levels[place].columns = columns,
                None => return Ok(false),
            }
        }
        Ok(true)
    }

    fn relations<F: Eliminate>(
        &self,
        place: usize,
        nvars: usize,
        checks: bool,
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Option<Vec<Column>>> {
        let (below, level) = (&self.levels[place - 1], &self.levels[place]);
        let masks: Vec<u64> = below.leads.iter().map(|lead| divisor_mask(lead)).collect();
        let rank = below.leads.last().map_or(0, |lead| lead[nvars] + 1);
        let start = |component| below.leads.partition_point(|lead| lead[nvars] < component);
        let starts: Vec<usize> = (0..=rank).map(start).collect();
        let (is_wide, overflows) = (
            self.packing.capacity() > LARGEST_EXPONENT.into(),
            Cell::new(false),
        );
        let have_leads = |component: usize| {
            let end = starts.get(component + 1);
            end.is_some_and(|&end| starts[component] < end)
        };
        let first_divisor = |term: &[Exponent]| {
            if is_wide && term.iter().any(|&exponent| exponent > LARGEST_EXPONENT) {
                overflows.set(true);
                return None;
            }
            let (component, mask) = (term[nvars] as usize, divisor_mask(term));
            (starts[component]..starts[component + 1]).find(|&index| {
                masks[index] & !mask == 0 && monomial::divides(&below.leads[index], term)
            })
        };
        let one = vec![0; nvars];
        let mut columns = vec![Column::default(); level.degrees.len()];
        for group in by_degree(&level.degrees, 0..columns.len()).values() {
            for indices in group.chunks(ROWS_PER_MATRIX) {
                let mut multiples = Multiples::new(&self.packing, &below.columns);
                for &index in indices {
                    match level.leads.get(index) {
                        Some(lead) => multiples.add_row(&lead[..nvars], lead[nvars] as usize),
                        None => {
                            multiples.add_row(&one, index - level.leads.len() + below.leads.len())
                        }
                    }
                }
                multiples.add_pivots(have_leads, first_divisor, ctx)?;
                if overflows.get() {
                    return Err(too_large());
                }
                let Some(relations) = multiples.relations(checks, workspace, ctx)? else {
                    return Ok(None);
                };
                for (&index, mut column) in indices.iter().zip(relations) {
                    let plain = column.register;
                    column.register =
                        tracked(plain, column.terms.len() / self.packing.words, workspace);
                    workspace.release(plain);
                    columns[index] = column;
                }
            }
        }
        Ok(Some(columns))
    }
}
