//! Schreyer's resolution: each matrix is a standard basis for the order that the one before induces.

use super::bases::{Problem, Row, refined};
use crate::algebra::Vector;
use crate::arith::Context;
use crate::groebner::{self, Setting, Term};
use crate::lang::{Error, Result};
use crate::poly::{Poly, Ring, monomial};

/// A map of a resolution, in Kan's ring.
pub struct Step {
    pub rows: Vec<Vector>,
    /// The leading monomials of the rows, with `e_` for their components.
    pub leads: Vec<Poly>,
}

impl Problem {
    /// The first `length` maps of a free resolution of a homogeneous problem, without the final zero map.
    pub fn resolution(&self, length: usize, ctx: &Context) -> Result<Vec<Step>> {
        let ring = self.module.ring();
        let mut rows = self.order_in_rows()?;
        let (mut basis, mut steps) = (self.basis(ctx)?, Vec::new());
        while !basis.is_empty() {
            // In this order one more variable leaves the leading terms at each step, so the steps end.
            let order = setting(ring, &rows);
            basis.sort_by_cached_key(|element| std::cmp::Reverse(order.leading_term(element)));
            let leads: Vec<Term> = basis
                .iter()
                .filter_map(|element| order.leading_term(element))
                .collect();
            let induced = induced_rows(&rows, &leads);
            let monomial = |lead: &Term| {
                let (exponents, component) = lead.split_at(ring.nvars());
                let mut vector = vec![ring.zero(); component[0] as usize];
                vector.push(ring.monomial(exponents));
                self.kan.join_components(&self.widen(&vector))
            };
            steps.push(Step {
                rows: basis.iter().map(|element| self.widen(element)).collect(),
                leads: leads.iter().map(monomial).collect::<Result<_>>()?,
            });
            if steps.len() == length {
                break;
            }
            basis = syzygies(ring, &basis, rows, &induced, ctx)?;
            rows = induced;
        }
        Ok(steps)
    }

    /// The degree, and then the whole of Kan's order.
    fn order_in_rows(&self) -> Result<Vec<Row>> {
        let shifts = self
            .degree_shifts()
            .ok_or_else(|| Error::new("the input must be homogeneous"))?;
        let weights = vec![1; self.module.ring().nvars()];
        let mut rows = vec![Row { weights, shifts }];
        rows.extend(self.kan.all_rows().iter().map(|row| self.row(row)));
        Ok(rows)
    }
}

/// The first row is the degree.
fn setting(ring: &Ring, rows: &[Row]) -> Setting {
    let degrees = &rows[0].shifts;
    refined(
        Setting::new(ring, degrees.len()).with_degree_shifts(degrees),
        rows,
    )
}

/// A standard basis of the syzygies for the `induced` order: the elements of the graph whose first part is zero.
fn syzygies(
    ring: &Ring,
    basis: &[Vector],
    mut rows: Vec<Row>,
    induced: &[Row],
    ctx: &Context,
) -> Result<Vec<Vector>> {
    let (rank, count) = (rows[0].shifts.len(), basis.len());
    // The induced order has one row more.
    rows.push(Row {
        weights: Vec::new(),
        shifts: vec![0; rank],
    });
    for (row, second) in rows.iter_mut().zip(induced) {
        row.shifts.extend(&second.shifts);
    }
    let is_first: Vec<i64> = (0..rank + count)
        .map(|component| (component < rank).into())
        .collect();
    let track = |(index, element): (usize, &Vector)| {
        let unit = (0..count).map(|component| ring.int((component == index).into()));
        element.iter().cloned().chain(unit).collect()
    };
    let graph: Vec<Vector> = basis.iter().enumerate().map(track).collect();
    let eliminating = setting(ring, &rows).refining(&[], &is_first);
    let keep = |lead: &[u32]| lead[ring.nvars()] as usize >= rank;
    let found = groebner::partial_basis(ring, &eliminating, &graph, &keep, ctx)?;
    let second_part = |syzygy: &Vector| Ok(Poly::primitive_vector(&syzygy[rank..], ctx)?);
    found.iter().map(second_part).collect()
}

/// A term of the next module weighs what its image's leading term does; in a tie the earlier component wins.
fn induced_rows(rows: &[Row], leads: &[Term]) -> Vec<Row> {
    let induce = |Row { weights, shifts }: &Row| {
        let weigh = |lead: &Term| {
            monomial::weighted_degree(lead, weights) + shifts[lead[lead.len() - 1] as usize]
        };
        Row {
            weights: weights.clone(),
            shifts: leads.iter().map(weigh).collect(),
        }
    };
    let by_position = Row {
        weights: Vec::new(),
        shifts: (0..leads.len() as i64).rev().collect(),
    };
    rows.iter().map(induce).chain([by_position]).collect()
}
