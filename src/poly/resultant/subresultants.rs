//! Collins's subresultant sequence, over any field.

use crate::arith::{Context, Error, Field, Result};
use crate::poly::Poly;

/// The coefficients in the variable, from the constant one up.
fn coefficient_list<F: Field>(poly: &Poly<F>, variable: usize) -> Vec<Poly<F>> {
    let mut list = vec![poly.ring().zero(); poly.degree_in(variable) as usize + 1];
    for (degree, coefficient) in poly.coefficients_in(variable) {
        list[degree as usize] = coefficient;
    }
    list
}

/// The remainder of `a` times `lead(b)^(deg a - deg b + 1)`.
fn pseudo_remainder<F: Field>(
    mut a: Vec<Poly<F>>,
    b: &[Poly<F>],
    ctx: &Context,
) -> Result<Vec<Poly<F>>> {
    let top = b.len() - 1;
    while a.len() > top
        && let Some(lead) = a.pop()
    {
        if !b[top].is_one() {
            for entry in a.iter_mut().filter(|entry| !entry.is_zero()) {
                *entry = entry.checked_mul(&b[top], ctx)?;
            }
        }
        for (entry, other) in a.iter_mut().rev().zip(b[..top].iter().rev()) {
            *entry = &*entry - &lead.checked_mul(other, ctx)?;
        }
    }
    while a.last().is_some_and(Poly::is_zero) {
        a.pop();
    }
    Ok(a)
}

/// For non-zero operands.
pub fn resultant<F: Field>(
    a: &Poly<F>,
    b: &Poly<F>,
    variable: usize,
    ctx: &Context,
) -> Result<Poly<F>> {
    let ring = a.ring();
    let divide = |multiple: &Poly<F>, divisor: &Poly<F>| {
        multiple
            .exact_quotient(divisor)
            .ok_or(Error::DivisionByZero)
    };
    // `new^steps / old^(steps - 1)`
    let advance = |old: &Poly<F>, new: &Poly<F>, steps: u64| match steps {
        0 => Ok(old.clone()),
        _ => divide(&new.pow(steps, ctx)?, &old.pow(steps - 1, ctx)?),
    };
    let degrees_are_odd = |a: &[Poly<F>], b: &[Poly<F>]| (a.len() | b.len()) & 1 == 0;
    let (mut a, mut b) = (coefficient_list(a, variable), coefficient_list(b, variable));
    let mut negated = false;
    if a.len() < b.len() {
        negated = degrees_are_odd(&a, &b);
        std::mem::swap(&mut a, &mut b);
    }
    let (mut lead, mut subresultant) = (ring.one(), ring.one());
    while b.len() > 1 {
        negated ^= degrees_are_odd(&a, &b);
        let gap = (a.len() - b.len()) as u64;
        let divisor = lead.checked_mul(&subresultant.pow(gap, ctx)?, ctx)?;
        let remainder = pseudo_remainder(a, &b, ctx)?;
        a = b;
        b = remainder
            .iter()
            .map(|entry| ctx.check().and_then(|()| divide(entry, &divisor)))
            .collect::<Result<_>>()?;
        lead = a[a.len() - 1].clone();
        subresultant = advance(&subresultant, &lead, gap)?;
    }
    let Some(last) = b.first() else {
        return Ok(ring.zero());
    };
    let value = advance(&subresultant, last, a.len() as u64 - 1)?;
    Ok(if negated { -&value } else { value })
}
