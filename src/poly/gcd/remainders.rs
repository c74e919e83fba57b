//! The gcd by sparse remainder sequences: slow, but the only way for degrees too large for dense images.

use crate::arith::{Context, Error, Field, Result};
use crate::poly::{Poly, monomial};

/// About the word operations that one step of a division takes for each term.
const STEP_COST: usize = 32;

/// The monic gcd, by primitive remainder sequences.
pub fn gcd<F: Field>(a: &Poly<F>, b: &Poly<F>, ctx: &Context) -> Result<Poly<F>> {
    let ring = a.ring();
    if a.is_zero() || b.is_zero() {
        return Ok((a + b).monic());
    }
    // A division can take a step for each degree, so the lowest one leads.
    let degrees = monomial::lcm(&a.degrees(), &b.degrees());
    let used = (0..ring.nvars()).filter(|&variable| degrees[variable] > 0);
    let Some(variable) = used.min_by_key(|&variable| degrees[variable]) else {
        return Ok(ring.one());
    };
    let split = |poly: &Poly<F>| -> Result<(Poly<F>, Poly<F>)> {
        let content = poly
            .coefficients_in(variable)
            .values()
            .try_fold(ring.zero(), |content, next| gcd(&content, next, ctx))?;
        let primitive = poly.exact_quotient(&content).ok_or(Error::DivisionByZero)?;
        Ok((content, primitive.monic()))
    };
    let ((a_content, mut a), (b_content, mut b)) = (split(a)?, split(b)?);
    loop {
        while !a.is_zero() && a.degree_in(variable) >= b.degree_in(variable) {
            ctx.spend(STEP_COST * (a.len() + b.len()))?;
            let shift = ring.monomial(&monomial::power(
                ring.nvars(),
                variable,
                a.degree_in(variable) - b.degree_in(variable),
            ));
            let factor = &shift * &a.lead_coefficient_in(variable);
            a = &a.checked_mul(&b.lead_coefficient_in(variable), ctx)?
                - &factor.checked_mul(&b, ctx)?;
        }
        if a.is_zero() {
            return Ok((&b * &gcd(&a_content, &b_content, ctx)?).monic());
        }
        (a, b) = (b, split(&a)?.1);
    }
}
