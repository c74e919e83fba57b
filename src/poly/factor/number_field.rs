//! Trager's factoring over a number field, through the norm.

use super::rational;
use crate::arith::{Context, Error, Result};
use crate::poly::coefficients::Flattening;
use crate::poly::gcd::{cofactors, gcd};
use crate::poly::{Poly, resultant};

/// The irreducible factors of a squarefree polynomial, none of which is free of `main`.
pub fn factors(poly: &Poly, main: usize, minpoly: &Poly, ctx: &Context) -> Result<Vec<Poly>> {
    let ring = poly.ring();
    let (flattening, generator) = Flattening::new(ring)
        .zip(ring.field().parameter(0))
        .ok_or_else(|| Error::invalid("a minpoly needs a parameter"))?;
    let (minpoly, generator) = (
        flattening.flatten_coefficient(minpoly),
        ring.constant(generator),
    );
    let variable = ring.variable(main);
    let mut shift = ring.zero();
    // All but finitely many shifts make the conjugates of the polynomial coprime.
    loop {
        let mut rest = poly.substitute(main, &(&variable + &shift), ctx)?;
        let norm = resultant(
            &minpoly,
            &flattening.flatten(&rest, ctx)?.0,
            ring.nvars(),
            ctx,
        )?;
        if gcd(&norm, &norm.derivative(main), ctx)?.is_constant() {
            let mut factors = Vec::new();
            for norm_factor in rational::factors(&norm, main, ctx)?.iter().skip(1) {
                let split = cofactors(&rest, &flattening.restore(norm_factor), ctx)?;
                factors.push(split.common);
                rest = split.a_alone;
            }
            factors.push(rest);
            return factors
                .iter()
                .map(|factor| factor.substitute(main, &(&variable - &shift), ctx))
                .collect();
        }
        shift = &shift + &generator;
    }
}
