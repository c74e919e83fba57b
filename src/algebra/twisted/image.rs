//! A reduction at one point modulo a prime, in full or by the steps that mattered at another.

use super::peeling::{Peeling, Pivot, Substitutions};
use super::relations::{Equation, Node, Point};
use super::table::Table;
use super::{Shape, Wanted};
use crate::arith::{Context, Field, Random, Result};
use crate::groebner::lifting::Image;
use crate::linalg::{Dense, Echelon, IncrementalEchelon};

/// The steps of a reduction.
pub struct Replay {
    pub free: Vec<Node>,
    pub pivots: Vec<Pivot>,
    /// Independent equations among the free columns.
    pub constraints: Vec<Equation>,
    /// That of the forms, once it is known.
    rank: Option<usize>,
}

/// A reduction that has been run.
pub struct Reduced<'a> {
    pub point: &'a Point<'a>,
    pub replay: &'a Replay,
    pub substitutions: Substitutions<'a>,
    /// The constraints as rows on the free columns.
    pub constraints: Dense<u32>,
    /// Its columns are the forms.
    pub echelon: Echelon<u32>,
}

impl Replay {
    pub fn learn(point: &Point, ctx: &Context) -> Result<Option<Self>> {
        let Peeling {
            free,
            pivots,
            seeds,
        } = Peeling::new(point, ctx)?;
        let Some(substitutions) = Substitutions::new(point, &pivots, ctx)? else {
            return Ok(None);
        };
        let mut table = on_free_columns(point, &free);
        substitute(
            &mut table,
            &substitutions,
            &vec![true; point.relations.nodes],
            ctx,
        )?;
        let constraints = independent_equations(point, &mut table, &seeds, free.len(), ctx)?;
        Ok(Some(Replay {
            free,
            pivots,
            constraints,
            rank: None,
        }))
    }

    /// `None` if a pivot vanishes.
    pub fn run<'a>(&'a self, point: &'a Point<'a>, ctx: &Context) -> Result<Option<Reduced<'a>>> {
        let (field, relations) = (&point.field, point.relations);
        let Some(substitutions) = Substitutions::new(point, &self.pivots, ctx)? else {
            return Ok(None);
        };
        let mut table = on_free_columns(point, &self.free);
        let needed = reached(point, &substitutions, &self.constraints, false);
        substitute(&mut table, &substitutions, &needed, ctx)?;
        let row = |equation: &Equation| {
            table.combination(&Vec::from_iter(point.terms(*equation)), self.free.len())
        };
        let constraints =
            Dense::from_rows(self.free.len(), self.constraints.iter().map(row).collect());

        // Linear forms that vanish on the relations tell how the forms depend, if there are enough of them.
        let solved = Echelon::new(field, &constraints, ctx)?;
        let independent = Vec::from_iter(solved.free_columns().iter().map(|&at| self.free[at]));
        let count = self
            .rank
            .map_or(independent.len(), |rank| independent.len().min(rank + 1));
        let (mut table, mut random) = (
            Table::new(*field, relations.nodes),
            Random::new(field.prime().into()),
        );
        for (place, &node) in independent.iter().enumerate() {
            match count == independent.len() {
                true => table.set_unit(node, place),
                false => table.set(
                    node,
                    &Vec::from_iter((0..count).map(|_| field.random(&mut random))),
                ),
            }
        }
        for (&place, row) in solved.pivots.iter().zip(solved.rest.rows()) {
            let terms = independent
                .iter()
                .zip(row)
                .map(|(&node, factor)| (node, field.neg(factor)));
            ctx.spend(row.len() * table.define(self.free[place], &Vec::from_iter(terms)))?;
        }
        substitute(
            &mut table,
            &substitutions,
            &reached(point, &substitutions, &[], true),
            ctx,
        )?;
        let mut terms = Vec::new();
        for sum in relations.sums.iter().rev() {
            terms.clear();
            terms.extend(point.summands(sum));
            ctx.spend(terms.len() * table.define(sum.target, &terms))?;
        }
        let value = |place: usize, form: usize| *table.row(form as Node).get(place).unwrap_or(&0);
        let echelon = Echelon::new(field, &Dense::from_fn(count, relations.forms, value), ctx)?;
        Ok(Some(Reduced {
            point,
            replay: self,
            substitutions,
            constraints,
            echelon,
        }))
    }
}

impl Reduced<'_> {
    /// The steps without which the forms would depend otherwise.
    pub fn pruned(&self, ctx: &Context) -> Result<Replay> {
        let (field, replay) = (&self.point.field, self.replay);
        let mut random = Random::new(field.prime().into());
        let weights =
            Vec::from_iter((0..self.echelon.rest.ncols()).map(|_| field.random(&mut random)));
        let multiples = self.certifier(ctx)?.certificate(&weights, ctx)?;
        let is_used = |equation: &Equation| multiples.contains_key(equation);
        let constraints = Vec::from_iter(replay.constraints.iter().copied().filter(is_used));
        let needed = reached(self.point, &self.substitutions, &constraints, true);
        let columns =
            |pivot: &Pivot| self.point.relations.columns(pivot.equation.seed)[pivot.place];
        let groups = replay
            .pivots
            .chunk_by(|a, b| a.equation.seed == b.equation.seed);
        let groups =
            groups.filter(|group| group.iter().any(|pivot| needed[columns(pivot) as usize]));
        Ok(Replay {
            free: replay
                .free
                .iter()
                .copied()
                .filter(|&node| needed[node as usize])
                .collect(),
            pivots: groups.flatten().copied().collect(),
            constraints,
            rank: Some(self.echelon.pivots.len()),
        })
    }

    pub fn image(&self, wanted: Wanted, ctx: &Context) -> Result<Image<Shape>> {
        let Echelon { pivots, rest } = &self.echelon;
        let mut shape = Shape {
            pivots: pivots.clone(),
            ..Shape::default()
        };
        if let Wanted::SupportsFrom(first) = wanted {
            let support = |form: usize| match pivots.binary_search(&form) {
                Ok(_) => vec![form],
                Err(before) => {
                    let rows = (0..before).filter(|&row| rest[(row, form - before)] != 0);
                    rows.map(|row| pivots[row]).collect()
                }
            };
            shape.supports = (first..self.echelon.ncols()).map(support).collect();
            return Ok(Image {
                shape,
                values: Vec::new(),
            });
        }
        let mut values = rest.transpose().into_rows().concat();
        if wanted == Wanted::Certificates {
            let pivots = self.replay.pivots.iter().map(|pivot| pivot.equation);
            shape.equations = pivots
                .chain(self.replay.constraints.iter().copied())
                .collect();
            let mut certifier = self.certifier(ctx)?;
            for form in 0..rest.ncols() {
                let weights =
                    Vec::from_iter((0..rest.ncols()).map(|other| u32::from(other == form)));
                let multiples = certifier.certificate(&weights, ctx)?;
                values.extend(
                    shape
                        .equations
                        .iter()
                        .map(|equation| multiples.get(equation).unwrap_or(&0)),
                );
            }
        }
        Ok(Image { shape, values })
    }
}

fn on_free_columns(point: &Point, free: &[Node]) -> Table {
    let mut table = Table::new(point.field, point.relations.nodes);
    (free.iter().enumerate()).for_each(|(place, &node)| table.set_unit(node, place));
    table
}

fn substitute(
    table: &mut Table,
    substitutions: &Substitutions,
    needed: &[bool],
    ctx: &Context,
) -> Result<()> {
    let mut terms = Vec::new();
    for index in 0..substitutions.len() {
        if needed[substitutions.target(index) as usize] {
            terms.clear();
            terms.extend(substitutions.terms(index));
            ctx.spend(terms.len() * table.define(substitutions.target(index), &terms))?;
        }
    }
    Ok(())
}

/// The nodes that these equations rest on, and the forms too if asked.
fn reached(
    point: &Point,
    substitutions: &Substitutions,
    equations: &[Equation],
    with_forms: bool,
) -> Vec<bool> {
    let mut needed = vec![false; point.relations.nodes];
    let sums = point.relations.sums.iter().filter(|_| with_forms);
    let own = equations.iter().flat_map(|equation| point.terms(*equation));
    for (node, _) in own.chain(sums.flat_map(|sum| point.summands(sum))) {
        needed[node as usize] = true;
    }
    for index in (0..substitutions.len()).rev() {
        if needed[substitutions.target(index) as usize] {
            (substitutions.terms(index)).for_each(|(node, _)| needed[node as usize] = true);
        }
    }
    needed
}

/// The first equations that are independent on the free columns. Nearly all follow from the earlier ones, which a
/// random solution of those shows at the cost of one product for each term.
fn independent_equations(
    point: &Point,
    table: &mut Table,
    seeds: &[usize],
    count: usize,
    ctx: &Context,
) -> Result<Vec<Equation>> {
    let (field, relations) = (&point.field, point.relations);
    let mut random = Random::new(field.prime().into());
    let mut solution = Vec::from_iter((0..count).map(|_| field.random(&mut random)));
    let mut values = vec![None; relations.nodes];
    let (mut span, mut kept) = (IncrementalEchelon::new(field), Vec::new());
    for &seed in seeds {
        ctx.spend(count)?;
        for equation in relations.axes(seed).map(|axis| Equation { seed, axis }) {
            let mut total = 0;
            for (node, factor) in point.terms(equation) {
                let value = values[node as usize].get_or_insert_with(|| {
                    let products = table.row(node).iter().zip(&solution);
                    let sum: u128 = products
                        .map(|(&a, &b)| u128::from(u64::from(a) * u64::from(b)))
                        .sum();
                    (sum % u128::from(field.prime())) as u32
                });
                field.add_product(&mut total, &factor, value);
            }
            if total == 0 {
                continue;
            }
            if span.extend(
                table.combination(&Vec::from_iter(point.terms(equation)), count),
                ctx,
            )? {
                kept.push(equation);
            } else {
                span.complete_solution(&mut solution);
                values.fill(None);
            }
        }
    }
    Ok(kept)
}
