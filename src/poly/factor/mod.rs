//! Factoring into irreducibles, squarefree parts and roots.

use super::{Number, Poly};
use crate::arith::{Context, Error, Result};

/// The irreducible factors with their multiplicities, without the constant.
pub fn factor(_poly: &Poly, _ctx: &Context) -> Result<Vec<(Poly, u32)>> {
    Err(Error::invalid("factoring is not available yet"))
}

/// The product of the distinct irreducible factors.
pub fn squarefree_part(_poly: &Poly, _ctx: &Context) -> Result<Poly> {
    Err(Error::invalid("factoring is not available yet"))
}

/// The roots of a univariate polynomial in its coefficient field, with their multiplicities; increasing over Q.
pub fn roots(_poly: &Poly, _ctx: &Context) -> Result<Vec<(Number, u32)>> {
    Err(Error::invalid("factoring is not available yet"))
}
