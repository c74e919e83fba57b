//! The gcd by sparse remainder sequences: slow, but the only way for degrees too large for dense images.

use crate::arith::{Context, Error, Field, Result};
use crate::poly::{Exponent, Poly, monomial};

/// About the word operations that one step of a division takes for each word of a coefficient.
const STEP_COST: usize = 16;
/// Squaring takes about this many steps for each term of the dividend and each degree of the divisor.
const STEPS_OF_SQUARING: usize = 64;

fn size<F: Field>(poly: &Poly<F>) -> usize {
    let values = poly.coefficients().iter();
    values.map(|value| poly.field().size(value)).sum()
}

/// The product, with the growth of coefficients charged too.
fn product<F: Field>(a: &Poly<F>, b: &Poly<F>, ctx: &Context) -> Result<Poly<F>> {
    ctx.spend((STEP_COST * size(a)).saturating_mul(size(b)))?;
    a.checked_mul(b, ctx)
}

/// [`Poly::exact_quotient`] with its work charged, since a short dividend may have a long quotient.
pub fn quotient<F: Field>(multiple: &Poly<F>, divisor: &Poly<F>, ctx: &Context) -> Result<Poly<F>> {
    let degrees = monomial::quotient(&multiple.degrees(), &divisor.degrees());
    let degrees = degrees.ok_or(Error::DivisionByZero)?;
    let (cost, field) = (STEP_COST * size(divisor), divisor.field());
    let mut spent = Ok(());
    let quotient = multiple.long_division(divisor, Some(&degrees), |value| {
        spent = ctx.spend(cost * field.size(value));
        spent.is_ok()
    });
    spent?;
    Ok(quotient.ok_or(Error::DivisionByZero)?.0)
}

/// The remainder of `a` times a power of the leading coefficient of `b`, a step for each degree.
fn stepwise_remainder<F: Field>(
    mut a: Poly<F>,
    b: &Poly<F>,
    variable: usize,
    ctx: &Context,
) -> Result<Poly<F>> {
    let (ring, lead) = (b.ring(), b.lead_coefficient_in(variable));
    while !a.is_zero()
        && let Some(gap) = a.degree_in(variable).checked_sub(b.degree_in(variable))
    {
        let shift = ring.monomial(&monomial::power(ring.nvars(), variable, gap));
        let factor = &shift * &a.lead_coefficient_in(variable);
        a = &product(&a, &lead, ctx)? - &product(&factor, b, ctx)?;
    }
    Ok(a)
}

/// The same, but by squaring where `b` has a far lower degree and no other variable.
fn remainder<F: Field>(a: Poly<F>, b: &Poly<F>, variable: usize, ctx: &Context) -> Result<Poly<F>> {
    let (ring, degree) = (b.ring(), b.degree_in(variable));
    if degree == 0 {
        return Ok(ring.zero());
    }
    let is_univariate = (0..ring.nvars()).all(|other| other == variable || !b.uses(other));
    if !is_univariate || ((a.degree_in(variable) / degree) as usize) < STEPS_OF_SQUARING * a.len() {
        return stepwise_remainder(a, b, variable, ctx);
    }
    let lead = b.lead_coefficient_in(variable).lead_coefficient();
    let b = &b.scale(&b.field().inverse(&lead).ok_or(Error::DivisionByZero)?);
    let mut sum = ring.zero();
    for (exponent, coefficient) in a.coefficients_in(variable) {
        let mut power = ring.one();
        for bit in (0..Exponent::BITS - exponent.leading_zeros()).rev() {
            let odd = monomial::power(ring.nvars(), variable, exponent >> bit & 1);
            let square = &product(&power, &power, ctx)? * &ring.monomial(&odd);
            power = stepwise_remainder(square, b, variable, ctx)?;
        }
        sum = &sum + &product(&coefficient, &power, ctx)?;
    }
    Ok(sum)
}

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
        let primitive = quotient(poly, &content, ctx)?;
        Ok((content, primitive.monic()))
    };
    let ((a_content, mut a), (b_content, mut b)) = (split(a)?, split(b)?);
    loop {
        a = remainder(a, &b, variable, ctx)?;
        if a.is_zero() {
            return Ok((&b * &gcd(&a_content, &b_content, ctx)?).monic());
        }
        (a, b) = (b, split(&a)?.1);
    }
}
