//! Sparse exact quotients, by Johnson's heap with each monomial packed into one integer.

use crate::arith::Field;
use crate::poly::{Exponent, Poly, monomial};
use std::collections::binary_heap::{BinaryHeap, PeekMut};

/// For each variable, what it adds to a key. Keys compare as monomials do, up to these degrees.
fn key_weights<F: Field>(multiple: &Poly<F>) -> Option<Vec<i128>> {
    let degrees = multiple.degrees();
    let (mut weights, mut place_value) = (vec![0; degrees.len()], 1i128);
    for row in multiple.ring().order().rows().iter().rev() {
        let used = || row.iter().filter(|(variable, _)| degrees[*variable] > 0);
        let spans = used()
            .map(|&(variable, weight)| i128::from(weight.abs()) * i128::from(degrees[variable]));
        let next = place_value.checked_mul(spans.sum::<i128>() + 1)?;
        used()
            .for_each(|&(variable, weight)| weights[variable] += i128::from(weight) * place_value);
        place_value = next;
    }
    Some(weights)
}

/// The exact quotient, whose degrees would be `degrees`, or `Some(None)` if there is none;
/// `None` if the monomials cannot be packed. The divisor has at least two terms.
pub fn quotient<F: Field>(
    multiple: &Poly<F>,
    divisor: &Poly<F>,
    degrees: &[Exponent],
) -> Option<Option<Poly<F>>> {
    let weights = key_weights(multiple)?;
    let key = |exponents: &[Exponent]| -> i128 {
        weights
            .iter()
            .zip(exponents)
            .map(|(weight, &exponent)| weight * i128::from(exponent))
            .sum()
    };
    let (field, negated) = (multiple.field(), -divisor);
    let lead_inverse = field.inverse(&divisor.lead_coefficient())?;
    let divisor_keys: Vec<i128> = divisor.monomials().map(key).collect();
    let mut dividend = multiple.terms().map(|term| (key(term.0), term)).peekable();
    let mut quotient = multiple.ring().zero();
    // For each term of the quotient, the key of its next product, its place, and that of the divisor's term.
    let mut heap: BinaryHeap<(i128, u32, u32)> = BinaryHeap::new();
    while let Some(current) = dividend
        .peek()
        .map(|next| next.0)
        .max(heap.peek().map(|top| top.0))
    {
        let given = dividend
            .next_if(|next| next.0 == current)
            .map(|next| next.1);
        let mut coefficient = given.map_or_else(|| field.zero(), |term| term.1.clone());
        let mut pair = (0, 0);
        while let Some(mut top) = heap.peek_mut().filter(|top| top.0 == current) {
            pair = (top.1 as usize, top.2 as usize);
            field.add_product(
                &mut coefficient,
                &quotient.coefficients()[pair.0],
                &negated.coefficients()[pair.1],
            );
            match divisor_keys.get(pair.1 + 1) {
                Some(next) => *top = (current - divisor_keys[pair.1] + next, top.1, top.2 + 1),
                None => drop(PeekMut::pop(top)),
            }
        }
        if field.is_zero(&coefficient) {
            continue;
        }
        let product = || monomial::product(quotient.monomial(pair.0), divisor.monomial(pair.1));
        let exponents = given.map_or_else(product, |term| term.0.to_vec());
        let shift = monomial::quotient(&exponents, divisor.monomial(0));
        let Some(shift) = shift.filter(|shift| monomial::divides(shift, degrees)) else {
            return Some(None);
        };
        heap.push((
            current - divisor_keys[0] + divisor_keys[1],
            quotient.len() as u32,
            1,
        ));
        quotient.push(&shift, field.mul(&coefficient, &lead_inverse));
    }
    Some(Some(quotient))
}
