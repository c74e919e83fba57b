//! Mora's weak normal form, for local orderings whose full normal forms are infinite series.

use super::setting::{Setting, Term, divides};
use super::vectors::Vector;
use crate::arith::{Context, Error, Field, Result};
use crate::poly::{Poly, monomial};

struct Reducer {
    vector: Vector,
    lead: Term,
    ecart: i64,
}

impl Reducer {
    fn new(setting: &Setting, vector: Vector) -> std::result::Result<Self, Vector> {
        let ordered = &vector[..setting.rank];
        match (setting.leading_term(ordered), setting.degree(ordered)) {
            (Some(lead), Some(degree)) => Ok(Reducer {
                ecart: degree - setting.grading.of(&lead),
                lead,
                vector,
            }),
            _ => Err(vector),
        }
    }

    /// This vector less the multiple of `divisor` that has the same leading term.
    fn reduced_by(&self, divisor: &Reducer, ctx: &Context) -> Result<Vector> {
        let nvars = self.lead.len() - 1;
        let coefficient =
            |of: &Reducer| of.vector[of.lead[nvars] as usize].coefficient_of(&of.lead[..nvars]);
        let ring = self.vector[0].ring();
        let factor = ring.field().div(&coefficient(self), &coefficient(divisor));
        let (Some(factor), Some(shift)) = (
            factor,
            monomial::quotient(&self.lead[..nvars], &divisor.lead),
        ) else {
            return Err(Error::DivisionByZero);
        };
        ctx.spend(ring.field().size(&factor) * self.vector.iter().map(Poly::len).sum::<usize>())?;
        let multiplier = ring.term(&shift, factor);
        self.vector
            .iter()
            .zip(&divisor.vector)
            .map(|(ours, theirs)| Ok(ours - &multiplier.checked_mul(theirs, ctx)?))
            .collect()
    }
}

/// A vector that is congruent to a unit times `target`, and is zero or has a standard leading term.
/// Entries past the rank of the setting are carried along, and so can record the unit.
pub fn weak_normal_form(
    setting: &Setting,
    basis: &[Vector],
    mut target: Vector,
    ctx: &Context,
) -> Result<Vector> {
    let mut reducers: Vec<Reducer> = basis
        .iter()
        .filter_map(|vector| Reducer::new(setting, vector.clone()).ok())
        .collect();
    let is_global = setting.is_global();
    loop {
        let current = match Reducer::new(setting, target) {
            Ok(current) => current,
            Err(zero) => return Ok(zero),
        };
        let Some(divisor) = reducers
            .iter()
            .filter(|reducer| divides(&reducer.lead, &current.lead))
            .min_by_key(|reducer| reducer.ecart)
        else {
            return Ok(current.vector);
        };
        target = current.reduced_by(divisor, ctx)?;
        if !is_global && divisor.ecart > current.ecart {
            reducers.push(current);
        }
    }
}
