//! Solves a sparse system with many more equations than unknowns, by substitution alone.
//!
//! The equations of one seed share their columns. Once few of these are open, they give them in terms of the others.
//! When no seed does, some columns are declared *free*, and what is known spreads from there. So each unknown is a
//! dense row on the free columns, which are few; and the equations that were not used say how those are related.

use super::relations::{Equation, Node, Point};
use crate::arith::{Context, Field, PrimeField, Result};

/// An equation, and the place in the stencil of the unknown that it gives.
#[derive(Clone, Copy)]
pub struct Pivot {
    pub equation: Equation,
    pub place: usize,
}

pub struct Peeling {
    pub free: Vec<Node>,
    /// Those of one seed stand together.
    pub pivots: Vec<Pivot>,
    /// The seeds, in the order in which all their columns became known.
    pub seeds: Vec<usize>,
}

/// The seeds by how many columns they would leave free. Among equals the latest is first, so what is known stays compact.
struct Queue(Vec<Vec<usize>>);

impl Queue {
    fn pop(&mut self) -> Option<(usize, usize)> {
        let mut buckets = self.0.iter_mut().enumerate();
        buckets.find_map(|(cost, seeds)| Some((cost, seeds.pop()?)))
    }
}

impl Peeling {
    pub fn new(point: &Point, ctx: &Context) -> Result<Self> {
        let relations = point.relations;
        let equations = |seed| {
            relations
                .axes(seed)
                .map(move |axis| Equation { seed, axis })
        };
        let mut holders = vec![Vec::<u32>::new(); relations.nodes];
        let mut open = vec![0usize; relations.seed_count()];
        for (seed, count) in open.iter_mut().enumerate() {
            ctx.spend(relations.width)?;
            for (column, _) in equations(seed).flat_map(|equation| point.terms(equation)) {
                if holders[column as usize].last() != Some(&(seed as u32)) {
                    holders[column as usize].push(seed as u32);
                    *count += 1;
                }
            }
        }
        // An upper bound on the rank of each seed's equations on its open columns.
        let mut ranks = Vec::from_iter((0..open.len()).map(|seed| relations.axes(seed).len()));
        let mut queue = Queue(vec![Vec::new(); relations.width + 1]);
        for seed in (0..open.len()).rev() {
            queue.0[open[seed].saturating_sub(ranks[seed])].push(seed);
        }
        let (mut is_known, mut is_done) = (vec![false; relations.nodes], vec![false; open.len()]);
        let (mut free, mut pivots, mut seeds) = (Vec::new(), Vec::new(), Vec::new());
        while let Some((cost, seed)) = queue.pop() {
            if is_done[seed] || cost != open[seed].saturating_sub(ranks[seed]) {
                continue;
            }
            ctx.spend(relations.width * relations.dimension())?;
            let columns = relations.columns(seed);
            let mut rows = Vec::from_iter(equations(seed).flat_map(|equation| point.row(equation)));
            let is_open = |place: &usize| {
                let mut entries = rows[*place..].iter().step_by(relations.width);
                entries.any(|entry| *entry != 0) && !is_known[columns[*place] as usize]
            };
            let mut places = Vec::from_iter((0..relations.width).filter(is_open));
            // The columns that most seeds hold come last, as they are the most useful to free.
            places.sort_by_key(|&place| holders[columns[place] as usize].len());
            let found = choose_pivots(&point.field, &mut rows, relations.width, &places);
            if places.len() - found.len() > cost {
                ranks[seed] = found.len();
                queue.0[places.len() - found.len()].push(seed);
                continue;
            }
            is_done[seed] = true;
            seeds.push(seed);
            for &place in &places {
                if found.iter().all(|pivot| pivot.1 != place) {
                    free.push(columns[place]);
                }
                is_known[columns[place] as usize] = true;
                for holder in holders[columns[place] as usize]
                    .iter()
                    .map(|&at| at as usize)
                {
                    open[holder] -= 1;
                    if open[holder] >= ranks[holder] {
                        queue.0[open[holder] - ranks[holder]].push(holder);
                    }
                }
            }
            pivots.extend(found.into_iter().map(|(row, place)| {
                let axis = relations.axes(seed).start + row;
                Pivot {
                    equation: Equation { seed, axis },
                    place,
                }
            }));
        }
        free.extend(
            relations
                .unknowns
                .iter()
                .filter(|&&node| !is_known[node as usize]),
        );
        Ok(Peeling {
            free,
            pivots,
            seeds,
        })
    }
}

/// The row and the place of each pivot.
fn choose_pivots(
    field: &PrimeField,
    rows: &mut [u32],
    width: usize,
    places: &[usize],
) -> Vec<(usize, usize)> {
    let mut found: Vec<(usize, usize)> = Vec::new();
    for &place in places {
        let mut unused = (0..rows.len() / width).filter(|row| found.iter().all(|at| at.0 != *row));
        if let Some(row) = unused.find(|row| rows[row * width + place] != 0) {
            clear_column(field, rows, width, row, place);
            found.push((row, place));
        }
    }
    found
}

/// Makes this entry -1, and the others of its column zero. False if it is zero.
fn clear_column(
    field: &PrimeField,
    rows: &mut [u32],
    width: usize,
    row: usize,
    place: usize,
) -> bool {
    let (before, rest) = rows.split_at_mut(row * width);
    let (own, after) = rest.split_at_mut(width);
    let Some(scale) = field.inverse(&field.neg(&own[place])) else {
        return false;
    };
    own.iter_mut()
        .for_each(|entry| *entry = field.mul(entry, &scale));
    for other in before.chunks_mut(width).chain(after.chunks_mut(width)) {
        field.add_multiple(other, &other[place].clone(), own);
    }
    true
}

/// The pivots' equations, combined so that each gives its unknown by known columns.
pub struct Substitutions<'a> {
    point: &'a Point<'a>,
    pivots: &'a [Pivot],
    /// For each pivot the coefficients along the stencil, with -1 at its own place, and then the multiple of the
    /// equation of each axis that they are.
    rows: Vec<u32>,
}

impl<'a> Substitutions<'a> {
    /// `None` if a pivot vanishes at this point.
    pub fn new(point: &'a Point<'a>, pivots: &'a [Pivot], ctx: &Context) -> Result<Option<Self>> {
        let (dimension, mut rows) = (point.relations.dimension(), Vec::new());
        let width = point.relations.width + dimension;
        for group in pivots.chunk_by(|a, b| a.equation.seed == b.equation.seed) {
            ctx.spend(group.len() * width)?;
            let start = rows.len();
            for pivot in group {
                rows.extend(point.row(pivot.equation));
                rows.extend((0..dimension).map(|axis| u32::from(axis == pivot.equation.axis)));
            }
            for (row, pivot) in group.iter().enumerate() {
                if !clear_column(&point.field, &mut rows[start..], width, row, pivot.place) {
                    return Ok(None);
                }
            }
        }
        Ok(Some(Substitutions {
            point,
            pivots,
            rows,
        }))
    }

    pub fn len(&self) -> usize {
        self.pivots.len()
    }

    fn row(&self, index: usize) -> (&[u32], &[u32]) {
        let relations = self.point.relations;
        let width = relations.width + relations.dimension();
        self.rows[index * width..][..width].split_at(relations.width)
    }

    pub fn target(&self, index: usize) -> Node {
        let pivot = self.pivots[index];
        self.point.relations.columns(pivot.equation.seed)[pivot.place]
    }

    /// The combination that the target equals.
    pub fn terms(&self, index: usize) -> impl Iterator<Item = (Node, u32)> {
        let columns = self
            .point
            .relations
            .columns(self.pivots[index].equation.seed);
        let (target, terms) = (self.target(index), columns.iter().zip(self.row(index).0));
        terms
            .map(|(&node, &factor)| (node, factor))
            .filter(move |&(node, factor)| factor != 0 && node != target)
    }

    /// The multiples of equations that add up to that combination minus the target.
    pub fn origin(&self, index: usize) -> impl Iterator<Item = (Equation, u32)> {
        let seed = self.pivots[index].equation.seed;
        let factors = self.row(index).1.iter().enumerate();
        factors.map(move |(axis, &factor)| (Equation { seed, axis }, factor))
    }
}
