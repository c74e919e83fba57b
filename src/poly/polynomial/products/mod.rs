//! Products and exact quotients of long commutative polynomials. This file chooses the route.

mod integer_box;
mod integer_cells;
mod monomial_box;
mod packed;
mod packed_quotient;
mod residue_box;
#[cfg(test)]
mod tests;

use crate::arith::{Context, Field, PrimeField, Result};
use crate::poly::{Exponent, Number, Poly, monomial};
use monomial_box::MonomialBox;
use std::any::Any;

/// With a shorter operand, setting up costs more than it saves.
const FEWEST_TERMS: usize = 6;
/// A box pays up to this many cells for each pair of terms in a product.
const CELLS_PER_PAIR: usize = 2;
/// A box pays up to this many cells for each term that is divided.
const CELLS_PER_TERM: usize = 128;

/// A division on the off chance pays from this many terms on, and may take this many times their size.
const FEWEST_TERMS_TO_TRY: usize = 128;
const WORK_PER_WORD: usize = 16;

fn size<F: Field>(poly: &Poly<F>) -> usize {
    let values = poly.coefficients().iter();
    values.map(|value| poly.field().size(value)).sum()
}

fn are_long<F: Field>(a: &Poly<F>, b: &Poly<F>) -> bool {
    a.len().min(b.len()) >= FEWEST_TERMS && a.ring().is_commutative()
}

/// The polynomial itself, if its field is Q.
fn over_rationals<F: Field>(poly: &Poly<F>) -> Option<&Poly> {
    let poly: &Poly = (poly as &dyn Any).downcast_ref()?;
    poly.field().is_rationals().then_some(poly)
}

/// The field and the coefficients, if the field is a prime field.
fn residues<F: Field>(poly: &Poly<F>) -> Option<(PrimeField, Vec<u32>)> {
    if let Some(poly) = (poly as &dyn Any).downcast_ref::<Poly<PrimeField>>() {
        return Some((*poly.field(), poly.coefficients().to_vec()));
    }
    let poly: &Poly = (poly as &dyn Any).downcast_ref()?;
    let values = poly.coefficients().iter().filter_map(Number::as_modular);
    Some((poly.field().as_prime_field()?, values.collect()))
}

/// Undoes the cast in [`over_rationals`].
fn generic<F: Field>(poly: Poly) -> Option<Poly<F>> {
    (&mut Some(poly) as &mut dyn Any)
        .downcast_mut::<Option<Poly<F>>>()?
        .take()
}

/// `a * b`; `None` if no route here suits them.
pub fn product<F: Field>(a: &Poly<F>, b: &Poly<F>, ctx: &Context) -> Result<Option<Poly<F>>> {
    if !are_long(a, b) {
        return Ok(None);
    }
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let layout = MonomialBox::new(
        monomial::product(&a.degrees(), &b.degrees()),
        (CELLS_PER_PAIR * a.len()).saturating_mul(b.len()),
    );
    if let (Some(a), Some(b)) = (over_rationals(a), over_rationals(b)) {
        let product = match layout {
            Some(layout) => Some(integer_box::product(a, b, &layout, ctx)?),
            None => packed::rational_product(a, b, ctx)?,
        };
        return Ok(product.and_then(generic));
    }
    match (layout, residues(a), residues(b)) {
        (Some(layout), Some((field, left)), Some((_, right))) => {
            residue_box::product(field, (a, left), (b, right), &layout, ctx).map(Some)
        }
        (None, Some((field, left)), Some((_, right))) => {
            packed::residue_product(field, (a, left), (b, right), ctx)
        }
        _ => packed::product(a, b, ctx),
    }
}

/// The exact quotient, whose degrees would be `degrees`, or `Some(None)` if there is none; `None` if no route here suits them.
pub fn quotient<F: Field>(
    multiple: &Poly<F>,
    divisor: &Poly<F>,
    degrees: &[Exponent],
) -> Option<Option<Poly<F>>> {
    if !are_long(multiple, divisor) {
        return None;
    }
    let layout = MonomialBox::new(multiple.degrees(), CELLS_PER_TERM * multiple.len());
    if let Some(layout) = &layout {
        if let (Some(multiple), Some(divisor)) = (over_rationals(multiple), over_rationals(divisor))
        {
            return Some(
                integer_box::quotient(multiple, divisor, degrees, layout).and_then(generic),
            );
        }
        if let (Some((field, above)), Some((_, below))) = (residues(multiple), residues(divisor)) {
            let (multiple, divisor) = ((multiple, above), (divisor, below));
            return Some(residue_box::quotient(
                field, multiple, divisor, degrees, layout,
            ));
        }
    }
    packed_quotient::quotient(multiple, divisor, degrees, usize::MAX)
}

/// The exact quotient, if there is one and it comes cheaply.
pub fn quick_quotient<F: Field>(multiple: &Poly<F>, divisor: &Poly<F>) -> Option<Poly<F>> {
    if multiple.len() < FEWEST_TERMS_TO_TRY.max(divisor.len()) {
        return None;
    }
    // The least terms multiply, as the greatest do.
    if !monomial::divides(divisor.lead_monomial()?, multiple.lead_monomial()?)
        || !monomial::divides(
            divisor.monomials().next_back()?,
            multiple.monomials().next_back()?,
        )
    {
        return None;
    }
    let degrees = monomial::quotient(&multiple.degrees(), &divisor.degrees())?;
    packed_quotient::quotient(multiple, divisor, &degrees, WORK_PER_WORD * size(multiple))?
}
