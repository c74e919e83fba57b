//! Elements of a lattice from their coordinates in a basis of polynomials.

use crate::algebra::Scalars;
use crate::arith::{Context, Error, Result};
use crate::linalg::Series;
use crate::poly::{Poly, Ring, TermSum, monomial};

/// The row `polys` times a matrix of power series in this variable of the ring.
pub fn combinations<F: Scalars>(
    ring: &Ring,
    variable: usize,
    polys: &[Poly],
    series: &Series<F>,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let (nrows, ncols) = series.shape();
    if series.low() < 0 || nrows != polys.len() {
        return Err(Error::invalid(
            "the coordinates must be a power series with a row for each polynomial",
        ));
    }
    let mut sums: Vec<_> = (0..ncols).map(|_| TermSum::new(ring)).collect();
    for (power, row, column, factor) in series.entries() {
        ctx.spend(polys[row].len())?;
        for (exponents, value) in polys[row].terms() {
            let mut exponents = exponents.to_vec();
            exponents[variable] =
                monomial::checked_exponent(u64::from(exponents[variable]) + power.unsigned_abs())?;
            sums[column].add_term_product(&exponents, value, &F::number(factor));
        }
    }
    Ok(sums.into_iter().map(TermSum::finish).collect())
}
