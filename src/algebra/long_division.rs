//! Division with remainder of one polynomial by another.

use super::Submodule;
use crate::arith::{Context, Error, Result};
use crate::poly::{Block, Poly, TermOrder};

/// As in Singular, it goes by the powers of the last variable first, whatever the ordering of the ring.
pub fn quotient_and_remainder(dividend: &Poly, divisor: &Poly, ctx: &Context) -> Result<[Poly; 2]> {
    let (ring, nvars) = (dividend.ring(), dividend.ring().nvars());
    if !ring.is_commutative() {
        return Err(Error::invalid(
            "a quotient with remainder needs a commutative ring; divide takes operators",
        ));
    }
    if divisor.is_zero() {
        return Err(Error::DivisionByZero);
    }
    let by_variable = |variable: usize| Block::new("a", &[vec![0; variable], vec![1]].concat());
    let blocks = (1..nvars).rev().map(by_variable);
    let order = TermOrder::new(blocks.chain([Block::new("lp", &[])]).collect(), nvars)?;
    let ideal = Submodule::ideal(ring, [divisor.clone()]).reordered(order)?;
    let division = ideal.divide(&vec![dividend.reordered(ideal.ring())], ctx)?;
    Ok([&division.quotients[0], &division.remainder[0]].map(|part| part.reordered(ring)))
}
