//! Schreyer's resolution itself, from a standard basis in the order in which it is given.

use super::frame::{Frame, LARGEST_EXPONENT, Level, too_large};
use super::multiples::Column;
use crate::arith::{Context, Error, Field, Result};
use crate::groebner::elimination::Eliminate;
use crate::groebner::f4::Packing;
use crate::groebner::setting::{Setting, Term};
use crate::groebner::solver::{Algorithm, solve};
use crate::groebner::vectors::SparseVector;
use crate::groebner::workspace::{Element, Rearrangement, Workspace};
use crate::poly::{Exponent, Number, Ring, monomial};

/// How much of each relation is wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Lead,
    /// The two terms that cancel each other's leads.
    Pair,
    Whole,
}

/// The inputs are monic, by increasing component of their leads, and each ends with a term that tracks it.
/// The outputs are the relations of each level, each followed by an empty one; none if the inputs are no basis.
struct Relations<'a> {
    setting: &'a Setting,
    levels: &'a [Level],
}

impl Algorithm for Relations<'_> {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let (setting, mut levels) = (self.setting, self.levels.to_vec());
        let packing = self.packing(inputs)?;
        for (input, lead) in inputs.iter().zip(&self.levels[0].leads) {
            let terms = Vec::from_iter(input.terms());
            let mut places = Vec::from_iter(0..terms.len() as u32);
            places.sort_by_key(|&place| terms[place as usize] != lead.as_slice());
            let mut column = Column::default();
            for &place in &places[..terms.len() - 1] {
                packing.pack(terms[place as usize], &mut column.terms);
            }
            column.register = workspace.rearrange(input.register, Rearrangement::Select(places));
            levels[0].columns.push(column);
        }
        let mut frame = Frame { packing, levels };
        if !frame.fill(setting.nvars, true, workspace, ctx)? {
            return Ok(Vec::new());
        }
        let (packing, mut outputs) = (&frame.packing, Vec::new());
        let end = Column {
            terms: Vec::new(),
            register: 0,
        };
        for level in &frame.levels[1..] {
            for column in level.columns.iter().chain([&end]) {
                let (terms, mut support) = (column.terms.chunks(packing.words), Vec::new());
                let untracked = Rearrangement::Select((0..terms.len() as u32).collect());
                terms.for_each(|term| packing.unpack(term, &mut support));
                outputs.push(Element {
                    support,
                    stride: setting.nvars + 1,
                    register: workspace.rearrange(column.register, untracked),
                });
            }
        }
        Ok(outputs)
    }
}

impl Relations<'_> {
    /// If no term has a higher degree than its lead, the frame bounds all degrees. Otherwise nothing does.
    fn packing(&self, inputs: &[Element]) -> Result<Packing> {
        let (setting, levels) = (self.setting, self.levels);
        let is_led_by_degree = inputs
            .iter()
            .zip(&levels[0].degrees)
            .all(|(input, degree)| {
                let mut terms = input.terms();
                terms.all(|term| setting.grading.of_monomial(term) <= *degree)
            });
        let mut exponents = inputs.iter().flat_map(|input| &input.support);
        if exponents.any(|&exponent| exponent > LARGEST_EXPONENT) {
            return Err(too_large());
        }
        let highest = levels.iter().flat_map(|level| &level.degrees).max();
        let widest = i64::from(monomial::MAX_EXPONENT);
        let largest = highest
            .filter(|_| is_led_by_degree)
            .map_or(widest, |&degree| degree.min(widest));
        let ranks = levels.iter().map(|level| level.leads.len());
        let rank = ranks.fold(setting.rank, usize::max);
        Ok(Packing::new(setting.nvars, rank, largest as Exponent))
    }
}

/// The relations on a level as far as the leading terms give them.
fn heads(ring: &Ring, below: &Level, level: &Level, detail: Detail) -> Vec<SparseVector> {
    let nvars = ring.nvars();
    let head = |lead: &Term| {
        let (own, index) = (&lead[..nvars], lead[nvars] as usize);
        let image = monomial::product(own, &below.leads[index][..nvars]);
        let component = below.leads[index][nvars];
        let first = below
            .leads
            .partition_point(|other| other[nvars] < component);
        let partner = (first..index)
            .filter(|_| detail == Detail::Pair)
            .find_map(|other| {
                let multiplier = monomial::quotient(&image, &below.leads[other][..nvars])?;
                Some((other, ring.term(&multiplier, ring.field().int(-1))))
            });
        partner
            .into_iter()
            .chain([(index, ring.monomial(own))])
            .collect()
    };
    level.leads.iter().map(head).collect()
}

/// The maps after the first, up to `length` in all, each with leading coefficients 1; `None` if `basis` is no
/// standard basis. Its vectors are not zero, the ring is commutative, and reductions end in it.
pub fn schreyer_relations(
    ring: &Ring,
    setting: &Setting,
    basis: &[SparseVector],
    length: usize,
    detail: Detail,
    ctx: &Context,
) -> Result<Option<Vec<Vec<SparseVector>>>> {
    let (field, nvars) = (ring.field(), ring.nvars());
    let leads = basis
        .iter()
        .filter_map(|vector| setting.leading_term(vector));
    let mut leads = Vec::from_iter(leads.enumerate());
    leads.sort_by_key(|(_, lead)| lead[nvars]);
    let (places, leads): (Vec<usize>, Vec<Term>) = leads.into_iter().unzip();
    let (mut monic, mut scales) = (Vec::new(), Vec::<[Number; 2]>::new());
    for (&place, lead) in places.iter().zip(&leads) {
        let mut vector = basis[place].clone();
        let entry = vector.iter().find(|entry| entry.0 == lead[nvars] as usize);
        let scale = entry.map_or(field.zero(), |entry| entry.1.coefficient_of(&lead[..nvars]));
        let inverse = field.inverse(&scale).ok_or(Error::DivisionByZero)?;
        (vector.iter_mut()).for_each(|(_, entry)| *entry = entry.scale(&inverse));
        vector.push((setting.rank, ring.one()));
        monic.push(vector);
        scales.push([scale, inverse]);
    }
    let first = Level {
        degrees: leads.iter().map(|lead| setting.grading.of(lead)).collect(),
        leads,
        columns: Vec::new(),
    };
    let levels = first.with_later_ones(setting, length, ctx)?;
    let algorithm = Relations {
        setting,
        levels: if detail == Detail::Whole {
            &levels
        } else {
            &levels[..2]
        },
    };
    let outputs = solve(&algorithm, ring, &monic, ctx)?.into_sparse_vectors(ring);
    if outputs.is_empty() {
        return Ok(None);
    }
    let (mut outputs, mut maps) = (outputs.into_iter(), Vec::new());
    for pair in levels[..length.min(levels.len())].windows(2) {
        let mut map = match detail {
            Detail::Whole => {
                Vec::from_iter(outputs.by_ref().take_while(|output| !output.is_empty()))
            }
            _ => heads(ring, &pair[0], &pair[1], detail),
        };
        // The generators that these relate were made monic. Each relation takes over the scale of its lead.
        let own = |lead: &Term| scales[lead[nvars] as usize].clone();
        let next = Vec::from_iter(pair[1].leads.iter().map(own));
        for (relation, [scale, _]) in map.iter_mut().zip(&next) {
            for (index, entry) in relation.iter_mut() {
                if scales[*index][0] != *scale {
                    *entry = entry.scale(&field.mul(scale, &scales[*index][1]));
                }
            }
            if maps.is_empty() {
                relation
                    .iter_mut()
                    .for_each(|(index, _)| *index = places[*index]);
                relation.sort_by_key(|(index, _)| *index);
            }
        }
        scales = next;
        maps.push(map);
    }
    Ok(Some(maps))
}
