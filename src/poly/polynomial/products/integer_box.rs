//! Products and exact quotients over Q in a box of integers, which spares the fractions.

use super::integer_cells::{Accumulator, Terms, longest};
use super::monomial_box::MonomialBox;
use crate::arith::{Context, Rational, Result};
use crate::poly::polynomial::integer_coefficients;
use crate::poly::{Exponent, Number, Poly};
use dashu_int::ops::DivRem;

/// A common factor, and the terms without it by increasing cell.
fn terms(poly: &Poly, layout: &MonomialBox) -> (Rational, Terms) {
    let (content, integers) = integer_coefficients(poly.coefficients());
    (content, layout.terms(poly, integers))
}

/// `a * b`, in a box that holds it.
pub fn product(a: &Poly, b: &Poly, layout: &MonomialBox, ctx: &Context) -> Result<Poly> {
    let ((a_content, a_terms), (b_content, b_terms)) = (terms(a, layout), terms(b, layout));
    let mut sum = Accumulator::new(layout.cells, Vec::new(), b_terms, longest(&a_terms));
    for (cell, value) in &a_terms {
        ctx.spend(b.len())?;
        sum.add_multiple(*cell, value);
    }
    let content = &a_content * &b_content;
    let terms = sum.nonzero().map(|(cell, value)| {
        let coefficient = Number::Rational(&content * &value.into());
        (layout.monomial(cell), coefficient)
    });
    Ok(Poly::from_distinct_terms(a.ring(), terms.collect()))
}

/// The exact quotient, whose degrees would be `degrees`, in a box that holds `multiple`.
pub fn quotient(
    multiple: &Poly,
    divisor: &Poly,
    degrees: &[Exponent],
    layout: &MonomialBox,
) -> Option<Poly> {
    let ((content, start), (divisor_content, mut lower_terms)) =
        (terms(multiple, layout), terms(divisor, layout));
    let content = &content * &divisor_content.inverse()?;
    let (lead_cell, lead) = lower_terms.pop()?;
    let lead_monomial = layout.monomial(lead_cell);
    let expected_bits = longest(&start).saturating_sub(longest(&lower_terms)) + 1;
    let mut rest = Accumulator::new(layout.cells, start, lower_terms, expected_bits);
    let (mut terms, mut end) = (Vec::new(), layout.cells);
    while let Some((cell, value)) = rest.last_below(end) {
        end = cell;
        // Both are primitive, so by Gauss's lemma the quotient is integral.
        let (factor, remainder) = value.div_rem(&lead);
        let shift = layout.shift(cell, &lead_monomial, degrees);
        let shift = shift.filter(|_| remainder.is_zero())?;
        rest.add_multiple(cell - lead_cell, &-&factor);
        terms.push((shift, Number::Rational(&content * &factor.into())));
    }
    Some(Poly::from_distinct_terms(multiple.ring(), terms))
}
