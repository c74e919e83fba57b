//! Upper bounds on the degrees of a gcd, from one evaluation.

use crate::arith::{Context, Field};
use crate::poly::modular::{Attempt, Failure::Unlucky, monomial_values, require};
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
    let degrees = operands.map(Poly::degrees);
    let is_shared = |&variable: &usize| degrees.iter().all(|list| list[variable] > 0);
    let shared = Vec::from_iter((0..point.len()).filter(is_shared));
    let images = |side: usize| -> Attempt<Vec<Vec<F::Element>>> {
        let zeros = |&variable: &usize| vec![field.zero(); degrees[side][variable] as usize + 1];
        let mut images = Vec::from_iter(shared.iter().map(zeros));
        let values = monomial_values(field, operands[side], point);
        for ((exponents, coefficient), value) in operands[side].terms().zip(values) {
            let value = field.mul(&reduce(coefficient).ok_or(Unlucky)?, &value);
            for (image, &variable) in images.iter_mut().zip(&shared) {
                let sum = &mut image[exponents[variable] as usize];
                *sum = field.add(sum, &value);
            }
        }
        Ok(images)
    };
    let mut bounds = vec![0; point.len()];
    for ((a, b), &variable) in images(0)?.into_iter().zip(images(1)?).zip(&shared) {
        let [a, b] = [a, b].map(|image| Univariate::new(field, image));
        let degrees = degrees.each_ref().map(|list| list[variable] as usize);
        // Only then is a common divisor sure to keep its degree too.
        require(a.degree() == degrees[0] || b.degree() == degrees[1])?;
        bounds[variable] = a.gcd(&b, ctx)?.degree() as Exponent;
    }
    Ok(bounds)
}
