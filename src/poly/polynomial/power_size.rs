//! Refuses at once the powers and products that no machine could hold.

use crate::arith::{Error, Field, MAX_INTEGER_BITS, Result};
use crate::poly::{Exponent, Poly};

const MAX_POWER_GIB: f64 = 32.0;
/// Moving `Dx^n` past `x^n` gives n terms as long as n!.
const MAX_EXCHANGES: Exponent = 100_000;
/// Smaller exponents are left to the memory limit, so that ordinary powers pay nothing.
const SMALL_EXPONENT: u64 = 32;
/// From this many words on, a coefficient that has doubled will go on doubling.
const CLEAR_TREND: usize = 1024;
/// The dimension of a support is judged by this many terms.
const SAMPLE: usize = 64;

impl<F: Field> Poly<F> {
    pub(super) fn check_power_size(&self, exponent: u64) -> Result<()> {
        let characteristic = u64::from(self.field().characteristic());
        // From the characteristic on, most terms may vanish.
        if exponent <= SMALL_EXPONENT || self.len() < 2 || (1..=exponent).contains(&characteristic)
        {
            return Ok(());
        }
        // As many terms as in the power of a simplex of the same dimension.
        let growth = |k: usize| (exponent as f64 + k as f64) / k as f64;
        let dimension = self.dimension_at(0).max(self.dimension_at(self.len() - 1));
        let terms: f64 = (1..=dimension).map(growth).product();
        let coefficient_bytes = if characteristic == 0 {
            exponent / 16
        } else {
            0
        };
        let bytes = terms * (coefficient_bytes as f64 + 16.0 + 4.0 * self.ring().nvars() as f64);
        if bytes > MAX_POWER_GIB * f64::from(1 << 30) {
            return Err(Error::invalid(format!(
                "the power would have some {terms:.0e} terms, and exceed the limit of {MAX_POWER_GIB} GiB"
            )));
        }
        Ok(())
    }

    /// Refuses to square `square` so many times more, if its leading coefficient would then be too long.
    pub(super) fn check_growth(&self, square: &Self, squarings: u32) -> Result<()> {
        let words = |poly: &Self| {
            poly.coefficients()
                .first()
                .map_or(0, |lead| poly.field().size(lead))
        };
        let doubles = words(square) > CLEAR_TREND && words(square) > words(self) / 2 * 3;
        if doubles && words(square) > (MAX_INTEGER_BITS / 64) >> squarings {
            return Err(Error::invalid(format!(
                "a coefficient of the power would be longer than the limit of {MAX_INTEGER_BITS} bits"
            )));
        }
        Ok(())
    }

    /// At most the dimension of the Newton polytope: edges from one term that each bring a new variable are independent.
    fn dimension_at(&self, corner: usize) -> usize {
        let mut is_used = vec![false; self.ring().nvars()];
        let brings_variable = |term: &usize| {
            let pairs = self.monomial(corner).iter().zip(self.monomial(*term));
            let mut is_new = false;
            for (is_used, _) in is_used.iter_mut().zip(pairs).filter(|(_, (a, b))| a != b) {
                is_new |= !std::mem::replace(is_used, true);
            }
            is_new
        };
        (0..self.len().min(SAMPLE)).filter(brings_variable).count()
    }

    /// `left` and `right` are the degrees of two factors in each variable.
    pub(super) fn check_exchanges(&self, left: &[Exponent], right: &[Exponent]) -> Result<()> {
        let mut relations = self.ring().relations().iter();
        if relations.any(|pair| left[pair.operator].min(right[pair.variable]) > MAX_EXCHANGES) {
            return Err(Error::invalid(format!(
                "in a product of operators, an order and a degree both exceed the limit of {MAX_EXCHANGES}"
            )));
        }
        Ok(())
    }
}
