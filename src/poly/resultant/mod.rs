//! Resultants with respect to one variable.

mod interpolation;
mod subresultants;
#[cfg(test)]
mod tests;

use super::Poly;
use super::coefficients::Flattening;
use super::univariate::check_dense_degree;
use crate::arith::{Context, Error, Field, Result};
use interpolation::Plan;

/// The determinant of Sylvester's matrix of `a` and `b` in the variable; 0 if either is zero.
pub fn resultant(a: &Poly, b: &Poly, variable: usize, ctx: &Context) -> Result<Poly> {
    /// A product of two terms takes about as long as this many operations modulo a prime.
    const TERM_COST: f64 = 200.0;
    if a.is_zero() || b.is_zero() {
        return Ok(a.ring().zero());
    }
    check_dense_degree(a.degree_in(variable).max(b.degree_in(variable)))?;
    if let Some(flattening) = Flattening::new(a.ring()) {
        let field = a.field();
        let ((flat_a, a_denominator), (flat_b, b_denominator)) =
            (flattening.flatten(a, ctx)?, flattening.flatten(b, ctx)?);
        let denominator = field.mul(
            &field.pow(&a_denominator, b.degree_in(variable).into()),
            &field.pow(&b_denominator, a.degree_in(variable).into()),
        );
        let scale = field.inverse(&denominator).ok_or(Error::DivisionByZero)?;
        return Ok(flattening
            .restore(&resultant(&flat_a, &flat_b, variable, ctx)?)
            .scale(&scale));
    }
    let by_sequence = |ctx: &Context| subresultants::resultant(a, b, variable, ctx);
    let Some(plan) = Plan::new(a, b, variable) else {
        return by_sequence(ctx);
    };
    // The sequence wins on sparse input by margins that cannot be foreseen, so it gets a share of the time first.
    match ctx.attempt((plan.cost() / TERM_COST) as usize, by_sequence)? {
        Some(value) => Ok(value),
        None => plan.run(ctx),
    }
}

/// For degree n and leading coefficient c: `c^(2n-2)` times the product of the squared differences of the roots.
pub fn discriminant(poly: &Poly, variable: usize, ctx: &Context) -> Result<Poly> {
    let (degree, slope) = (poly.degree_in(variable), poly.derivative(variable));
    if degree == 0 {
        return Err(Error::invalid(format!(
            "a discriminant needs a polynomial of positive degree in {}",
            poly.ring().names()[variable]
        )));
    }
    // In positive characteristic the derivative may fall short of the degree n - 1 that the formula counts on.
    let (lead, shortfall) = (
        poly.lead_coefficient_in(variable),
        degree - 1 - slope.degree_in(variable),
    );
    let full = resultant(poly, &slope, variable, ctx)?
        .checked_mul(&lead.pow(shortfall.into(), ctx)?, ctx)?;
    let value = full.exact_quotient(&lead).ok_or(Error::DivisionByZero)?;
    Ok(if degree % 4 < 2 { value } else { -&value })
}
