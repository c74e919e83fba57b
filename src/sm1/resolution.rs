//! Schreyer's resolution: each matrix is a standard basis for the order that the one before induces.

use super::bases::{Problem, Row, refined};
use crate::algebra::Vector;
use crate::arith::Context;
use crate::groebner::{self, Setting, Term};
use crate::lang::{Error, Result};
use crate::poly::{Poly, monomial};

impl Problem {
    /// The matrices of a free resolution of a homogeneous problem, without the final zero map.
    pub fn resolution(&self, ctx: &Context) -> Result<Vec<Vec<Vector>>> {
        let ring = self.module.ring();
        let shifts = self
            .degree_shifts()
            .ok_or_else(|| Error::new("the input must be homogeneous"))?;
        let mut rows: Vec<Row> = vec![(vec![1; ring.nvars()], shifts)];
        for sparse in self.kan.terms().order().rows() {
            let mut weights = vec![0; self.kan.terms().nvars()];
            sparse
                .iter()
                .for_each(|&(variable, weight)| weights[variable] = weight);
            rows.push(self.row(&weights));
        }
        let setting =
            |rows: &[Row]| Setting::new(ring, rows[0].1.len()).with_degree_shifts(&rows[0].1);
        let (mut basis, mut matrices) = (self.basis(ctx)?, Vec::new());
        while !basis.is_empty() {
            // In this order one more variable leaves the leading terms at each step, so the steps end.
            let order = refined(setting(&rows), &rows);
            basis.sort_by_cached_key(|element| std::cmp::Reverse(order.leading_term(element)));
            let leads: Vec<Term> = basis
                .iter()
                .filter_map(|element| order.leading_term(element))
                .collect();
            let (rank, count) = (rows[0].1.len(), basis.len());
            let induced = induced_rows(&rows, &leads);

            // The syzygies are the elements of the graph of the basis whose first part is zero.
            rows.push((Vec::new(), vec![0; rank]));
            let join = |((weights, first), (_, second)): (&Row, &Row)| {
                (weights.clone(), [first.as_slice(), second].concat())
            };
            let both: Vec<Row> = rows.iter().zip(&induced).map(join).collect();
            let is_first: Vec<i64> = (0..rank + count)
                .map(|component| (component < rank).into())
                .collect();
            let track = |(index, element): (usize, &Vector)| {
                let unit = (0..count).map(|component| ring.int((component == index).into()));
                element.iter().cloned().chain(unit).collect()
            };
            let graph: Vec<Vector> = basis.iter().enumerate().map(track).collect();
            let eliminating = refined(setting(&both), &both).refining(&[], &is_first);
            let keep = |lead: &[u32]| lead[ring.nvars()] as usize >= rank;
            let syzygies = groebner::partial_basis(ring, &eliminating, &graph, &keep, ctx)?;

            matrices.push(basis.iter().map(|element| self.widen(element)).collect());
            let second_part = |syzygy: &Vector| Ok(Poly::primitive_vector(&syzygy[rank..], ctx)?);
            basis = syzygies.iter().map(second_part).collect::<Result<_>>()?;
            rows = induced;
        }
        Ok(matrices)
    }
}

/// A term of the next module weighs what its image's leading term does; in a tie the earlier component wins.
fn induced_rows(rows: &[Row], leads: &[Term]) -> Vec<Row> {
    let induce = |(weights, shifts): &Row| {
        let weigh = |lead: &Term| {
            monomial::weighted_degree(lead, weights) + shifts[lead[lead.len() - 1] as usize]
        };
        (weights.clone(), leads.iter().map(weigh).collect())
    };
    let by_position = (Vec::new(), (0..leads.len() as i64).rev().collect());
    rows.iter().map(induce).chain([by_position]).collect()
}
