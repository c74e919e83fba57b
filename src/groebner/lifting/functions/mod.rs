//! Lifting to rational functions in the parameters.
//!
//! At the first prime, `zippel` finds the functions one parameter at a time. That gives their
//! monomials, so at later primes `support` only solves for the coefficients.

mod line;
mod support;
mod vandermonde;
mod zippel;

use super::Specialization;
use super::rationals::lift_coordinates;
use super::sampler::{Lifted, Sampler, Setback, Verdict};
use crate::arith::PrimeField;
use crate::poly::{Coefficients, Exponent, Number, Ring};
use support::Support;

/// Values that follow no function would otherwise be collected for ever.
pub const MAX_PARAMETER_VALUES: usize = 1 << 13;

/// The size in bits of the least prime field that has room for the values of one parameter, and of several.
const BITS_FOR_ONE: u32 = 14;
const BITS_FOR_SEVERAL: u32 = 28;
/// The primes that are drawn have more bits than this.
const LARGE_PRIME_BITS: usize = 30;

type Monomial = Vec<Exponent>;
type Dense = crate::poly::univariate::Univariate<PrimeField>;

/// Whether the parameters have room for random values. Zippel's method needs the most: it takes
/// any coefficient that vanishes at one point for zero.
pub fn has_enough_points(field: &Coefficients) -> bool {
    let needed_bits = if field.parameter_names().len() == 1 {
        BITS_FOR_ONE
    } else {
        BITS_FOR_SEVERAL
    };
    field
        .prime_field()
        .is_none_or(|base| base.prime() >> needed_bits > 0)
}

/// How many random points must agree with a guess for it to be as safe as at one large prime.
fn checks_needed(field: PrimeField) -> usize {
    LARGE_PRIME_BITS.div_ceil(field.prime().ilog2() as usize)
}

fn monomial_values(monomials: &[Monomial], point: &Specialization) -> Vec<u32> {
    let values = monomials.iter().map(|monomial| point.term(monomial, 1));
    values.collect()
}

pub fn lift(
    sampler: &mut Sampler,
    field: &Coefficients,
    parameters: &Ring,
    first: &Specialization,
    learnt: &[u32],
) -> Lifted<Vec<Number>> {
    let functions = zippel::interpolate(sampler, first, learnt)?;
    let (support, residues) = Support::of(first.field, functions);
    if parameters.field().is_rationals() {
        let assemble = |coefficients: &[Number]| support.assemble(field, parameters, coefficients);
        let image = |sampler: &mut Sampler| {
            let point = sampler.points.draw(sampler.ctx)?;
            Ok((point.field, support.fit(sampler, &point)?))
        };
        return lift_coordinates(sampler, (first.field, residues), image, assemble);
    }
    let coefficients: Vec<_> = residues.into_iter().map(Number::Modular).collect();
    let numbers = support.assemble(field, parameters, &coefficients);
    for _ in 0..checks_needed(first.field) {
        if let Verdict::Premature(..) = sampler.confirm(&numbers)? {
            return Err(Setback::Unlucky);
        }
    }
    Ok(numbers)
}
