//! The adjoint and the Fourier transform of a differential operator.

use crate::arith::{Context, Field, Result};
use crate::poly::{Exponent, Poly, TermSum, monomial};

/// The formal adjoint: `c(x)*D^k` goes to `(-D)^k*c(x)`.
pub fn adjoint(operator: &Poly, ctx: &Context) -> Result<Poly> {
    let pairs = Vec::from_iter(operator.ring().derivations());
    with_derivations_left(operator, &pairs, |_| {}, ctx)
}

/// The automorphism `x -> -Dx`, `Dx -> x` of a Weyl algebra.
pub fn fourier(operator: &Poly, ctx: &Context) -> Result<Poly> {
    fourier_along(operator, &Vec::from_iter(0..operator.ring().nvars()), ctx)
}

/// The same for some of the coordinates.
pub fn fourier_along(operator: &Poly, coordinates: &[usize], ctx: &Context) -> Result<Poly> {
    let mut pairs = Vec::from_iter(operator.ring().derivations());
    pairs.retain(|(variable, _)| coordinates.contains(variable));
    let swap = |exponents: &mut [Exponent]| {
        for &(variable, derivation) in &pairs {
            exponents.swap(variable, derivation);
        }
    };
    with_derivations_left(operator, &pairs, swap, ctx)
}

/// Lets `prepare` change each monomial, and then sends `x^a*D^b` to `(-D)^b*x^a` for these pairs `(x, D)`.
fn with_derivations_left(
    operator: &Poly,
    pairs: &[(usize, usize)],
    prepare: impl Fn(&mut [Exponent]),
    ctx: &Context,
) -> Result<Poly> {
    let (ring, field) = (operator.ring(), operator.field());
    let mut sum = TermSum::new(ring);
    for (exponents, coefficient) in operator.terms() {
        ctx.check()?;
        let (mut left, mut right) = (vec![0; ring.nvars()], exponents.to_vec());
        prepare(&mut right);
        for &(_, derivation) in pairs {
            left[derivation] = std::mem::take(&mut right[derivation]);
        }
        let signed = if monomial::degree(&left) % 2 == 1 {
            field.neg(coefficient)
        } else {
            coefficient.clone()
        };
        let left = ring.term(&left, signed);
        sum.add(&left.checked_mul(&ring.monomial(&right), ctx)?);
    }
    Ok(sum.finish())
}
