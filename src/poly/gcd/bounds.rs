//! Upper bounds on the degrees of a gcd, from one evaluation.

use crate::arith::{Context, Field};
use crate::poly::modular::{Attempt, Failure::Unlucky, monomial_value, require};
use crate::poly::{Exponent, Poly, Univariate};

/// For each variable, the degree of the gcd of the images along the parallel to its axis through
/// `point`, which has no zero coordinate. `reduce` brings a coefficient into `field`.
pub fn degree_bounds<C: Field, F: Field>(
    operands: [&Poly<C>; 2],
    field: &F,
    point: &[F::Element],
    reduce: impl Fn(&C::Element) -> Option<F::Element>,
    ctx: &Context,
) -> Attempt<Vec<Exponent>> {
    let term_values = |poly: &Poly<C>| {
        let values = poly.terms().map(|(exponents, value)| {
            Some(field.mul(&reduce(value)?, &monomial_value(field, exponents, point)))
        });
        values.collect::<Option<Vec<_>>>().ok_or(Unlucky)
    };
    let values = [term_values(operands[0])?, term_values(operands[1])?];
    let bound = |variable: usize| {
        let degrees = operands.map(|poly| poly.degree_in(variable) as usize);
        if degrees.contains(&0) {
            return Ok(0);
        }
        let [a, b] = [0, 1].map(|side| {
            let mut image = vec![field.zero(); degrees[side] + 1];
            for (exponents, value) in operands[side].monomials().zip(&values[side]) {
                let sum = &mut image[exponents[variable] as usize];
                *sum = field.add(sum, value);
            }
            Univariate::new(field, image)
        });
        // Only then is a common divisor sure to keep its degree too.
        require(a.degree() == degrees[0] || b.degree() == degrees[1])?;
        Ok(a.gcd(&b, ctx)?.degree() as Exponent)
    };
    (0..point.len()).map(bound).collect()
}
