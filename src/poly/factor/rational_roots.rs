//! The linear factors of an integer polynomial, from its roots modulo a prime.

use crate::arith::{
    Context, Field, Integer, PrimeField, Primes, Random, Rational, Result, reconstruct_rational,
    small_rational,
};
use crate::poly::Univariate;
use crate::poly::univariate::IntegerPoly;
use dashu_int::ops::{BitTest, RemEuclid};

/// The factor for `root` and the quotient by it, if it is a root.
fn divide_by_root(poly: &IntegerPoly, root: &Rational) -> Option<(IntegerPoly, IntegerPoly)> {
    let linear = IntegerPoly::new(vec![-&*root.numerator(), root.denominator().into_owned()]);
    poly.exact_quotient(&linear)
        .map(|quotient| (linear, quotient))
}

/// The linear factors that one prime reveals, with their multiplicities, and the rest.
pub fn split_off_small(
    mut poly: IntegerPoly,
    ctx: &Context,
) -> Result<(Vec<(IntegerPoly, u32)>, IntegerPoly)> {
    let field = Primes::new(Random::from_hash(&poly)).draw();
    let mut factors = Vec::new();
    for root in poly
        .reduce(field)
        .roots(ctx)?
        .into_iter()
        .filter_map(|root| small_rational(field, root))
    {
        let (mut found, mut multiplicity) = (None, 0);
        while let Some((linear, quotient)) = divide_by_root(&poly, &root) {
            ctx.check()?;
            (found, poly, multiplicity) = (Some(linear), quotient, multiplicity + 1);
        }
        factors.extend(found.map(|linear| (linear, multiplicity)));
    }
    Ok((factors, poly))
}

/// The image of a squarefree polynomial modulo the next prime that keeps its degree and keeps it squarefree.
pub fn faithful_image(
    poly: &IntegerPoly,
    primes: &mut Primes,
    ctx: &Context,
) -> Result<Univariate<PrimeField>> {
    loop {
        let image = poly.reduce(primes.draw());
        if image.degree() == poly.degree() && image.is_squarefree(ctx)? {
            return Ok(image);
        }
    }
}

/// All linear factors of a primitive squarefree polynomial, and the rest.
pub fn split_off_all(poly: &IntegerPoly, ctx: &Context) -> Result<(Vec<IntegerPoly>, IntegerPoly)> {
    let image = faithful_image(poly, &mut Primes::new(Random::from_hash(poly)), ctx)?;
    let (mut factors, mut rest) = (Vec::new(), poly.clone());
    for root in image.roots(ctx)? {
        if let Some((linear, quotient)) = lift_root(&rest, root, *image.field(), ctx)? {
            factors.push(linear);
            rest = quotient;
        }
    }
    Ok((factors, rest))
}

/// Newton's iteration on a simple root, until it shows as a rational one or is too precise to hide one.
fn lift_root(
    poly: &IntegerPoly,
    root: u32,
    field: PrimeField,
    ctx: &Context,
) -> Result<Option<(IntegerPoly, IntegerPoly)>> {
    let enough_bits = 2 * poly.lead().bit_len().max(poly.coefficients()[0].bit_len()) + 6;
    let slope = poly.derivative();
    let (mut modulus, mut root) = (Integer::from(field.prime()), Integer::from(root));
    let value_at = |poly: &IntegerPoly, point: &Integer, modulus: &Integer| {
        poly.coefficients()
            .iter()
            .rev()
            .fold(Integer::ZERO, |value, next| {
                (value * point + next).rem_euclid(modulus).into()
            })
    };
    let mut slope_inverse = Integer::from(
        field
            .inverse(&field.integer(&value_at(&slope, &root, &modulus)))
            .unwrap_or(0),
    );
    loop {
        ctx.check()?;
        let found =
            reconstruct_rational(&root, &modulus).and_then(|root| divide_by_root(poly, &root));
        if found.is_some() || modulus.bit_len() > enough_bits {
            return Ok(found);
        }
        modulus = &modulus * &modulus;
        root = (&root - value_at(poly, &root, &modulus) * &slope_inverse)
            .rem_euclid(&modulus)
            .into();
        let correction = Integer::from(2) - value_at(&slope, &root, &modulus) * &slope_inverse;
        slope_inverse = (slope_inverse * correction).rem_euclid(&modulus).into();
    }
}
