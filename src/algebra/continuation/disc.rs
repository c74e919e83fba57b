//! Proves that a step stays clear of the singular points, and bounds the coefficients of the equation on it.
//!
//! For a power series let |f| be the sum of the |f[j]|*R^j. Then |f*g| <= |f|*|g|. Let p(0) = 1. A few terms u of a/p,
//! computed with any rounding, leave a polynomial remainder w = a - p*u.
//!
//! - For a = 1 and |w| <= 1/2, p*u = 1 - w has no zero on the closed disc of radius R, so p has none. And
//!   1/p = u/(1 - w) gives |1/p| <= |u|*(1 + 2|w|).
//! - For any a, a/p = u + w/p gives |a/p| <= |u| + |w|*|1/p|.
//!
//! No root is located, and the bounds are nearly sharp however many roots there are.

use super::equation::{Local, fixed_point_over, norm};
use super::gaussian::Gaussian;
use super::magnitude::Magnitude;
use crate::arith::{Context, Result};

/// Norms are taken at the radius `1 + 2^-MARGIN`, where the step has the length 1.
pub const MARGIN: u32 = 4;

/// The leading coefficient p, with a proof that it has no zero within twice the step.
pub struct Disc {
    /// p(2x)/p(0), in fixed point.
    doubled: Vec<Gaussian>,
    bits: usize,
    /// |p(0)/p|.
    pub inverse: Magnitude,
}

/// The norms of the coefficients a(k) of a [`Local`]. That of a matrix is the largest sum of those in a row.
pub struct Norms {
    /// |p(0)/p|.
    pub inverse: Magnitude,
    /// |a(k)/p(0)| at the radius 1, up to the order.
    pub plain: Vec<Magnitude>,
    /// |a(k)/p|, below the order.
    pub divided: Vec<Magnitude>,
}

/// A division of power series in progress. The remainder has twice the bits after the point, and so is exact.
struct Division<'a> {
    disc: &'a Disc,
    quotient: Vec<Gaussian>,
    remainder: Vec<Gaussian>,
}

fn doubled(polynomial: &[Gaussian], unit: &Gaussian, bits: usize) -> Vec<Gaussian> {
    let (terms, quotient) = (polynomial.iter().enumerate(), fixed_point_over(unit));
    terms
        .map(|(degree, value)| quotient(value, bits + degree))
        .collect()
}

/// The radius of the norms, in the doubled variable.
fn inner_radius() -> Magnitude {
    Magnitude::new((1 << MARGIN) + 1, -i64::from(MARGIN) - 1)
}

impl<'a> Division<'a> {
    fn new(disc: &'a Disc, dividend: &[Gaussian]) -> Self {
        let remainder = dividend
            .iter()
            .map(|value| value.shifted(disc.bits as i64))
            .collect();
        Division {
            disc,
            quotient: Vec::new(),
            remainder,
        }
    }

    /// Finds eight more terms, unless there are so many that a shorter step is the cheaper way.
    fn advance(&mut self, ctx: &Context) -> Result<bool> {
        ctx.check()?;
        let (divisor, done) = (&self.disc.doubled, self.quotient.len());
        if done >= 2 * divisor.len() + 32 {
            return Ok(false);
        }
        self.remainder.resize(
            self.remainder.len().max(done + 8 + divisor.len()),
            Gaussian::ZERO,
        );
        for degree in done..done + 8 {
            let term = self.remainder[degree].shifted(-(self.disc.bits as i64));
            let opposite = -&term;
            for (sum, value) in self.remainder[degree..].iter_mut().zip(divisor) {
                sum.add_product(value, &opposite);
            }
            self.quotient.push(term);
        }
        Ok(true)
    }

    /// |u| and |w| at a radius of at most 1. The latter allows for the rounding of each coefficient of a and of p.
    fn norms(&self, radius: Magnitude) -> (Magnitude, Magnitude) {
        let point = -(self.disc.bits as i64);
        let quotient = norm(&self.quotient, radius).shifted(point);
        let rounding =
            Magnitude::count(2 * self.remainder.len()).shifted(point) * (Magnitude::ONE + quotient);
        (
            quotient,
            norm(&self.remainder, radius).shifted(2 * point) + rounding,
        )
    }
}

impl Disc {
    /// `None` if no proof was found. A short enough step has one.
    pub fn new(leading: &[Gaussian], ctx: &Context) -> Result<Option<Self>> {
        let bits = 64 + leading.len();
        let doubled = doubled(leading, &leading[0], bits);
        // With no zero in the disc, the coefficients are below binomial ones.
        if doubled.iter().any(|value| value.bits() > 2 * bits) {
            return Ok(None);
        }
        let disc = Disc {
            doubled,
            bits,
            inverse: Magnitude::ZERO,
        };
        let mut division = Division::new(&disc, &disc.doubled[..1]);
        while division.advance(ctx)? {
            let (quotient, remainder) = division.norms(Magnitude::ONE);
            if remainder <= Magnitude::power_of_two(-1) {
                let (quotient, remainder) = division.norms(inner_radius());
                let inverse = quotient * (Magnitude::ONE + remainder.shifted(1));
                return Ok(Some(Disc { inverse, ..disc }));
            }
            if quotient.bits() > bits as i64 {
                break;
            }
        }
        Ok(None)
    }

    fn quotient_norm(
        &self,
        dividend: &[Gaussian],
        unit: &Gaussian,
        ctx: &Context,
    ) -> Result<Magnitude> {
        if dividend.is_empty() {
            return Ok(Magnitude::ZERO);
        }
        let mut division = Division::new(self, &doubled(dividend, unit, self.bits));
        loop {
            let is_growing = division.advance(ctx)?;
            let (quotient, remainder) = division.norms(inner_radius());
            let rest = remainder * self.inverse;
            if !is_growing || rest.shifted(3) <= quotient {
                return Ok(quotient + rest);
            }
        }
    }

    /// The equation must have the leading coefficient of this disc, up to a constant.
    pub fn norms(&self, local: &Local, ctx: &Context) -> Result<Norms> {
        let unit = &local.leading()[0];
        let by_rows = |k: usize, norm: &dyn Fn(&[Gaussian]) -> Result<Magnitude>| {
            let rows = local.coefficients[k].rows().iter();
            let sums = rows.map(|row| row.iter().map(|entry| norm(entry)).sum());
            sums.collect::<Result<Vec<Magnitude>>>()
                .map(Magnitude::largest)
        };
        let plain =
            |entry: &[Gaussian]| Ok(norm(entry, Magnitude::ONE) * unit.reciprocal_magnitude());
        let divided = |entry: &[Gaussian]| self.quotient_norm(entry, unit, ctx);
        Ok(Norms {
            inverse: self.inverse,
            plain: (0..=local.order())
                .map(|k| by_rows(k, &plain))
                .collect::<Result<_>>()?,
            divided: (0..local.order())
                .map(|k| by_rows(k, &divided))
                .collect::<Result<_>>()?,
        })
    }
}
