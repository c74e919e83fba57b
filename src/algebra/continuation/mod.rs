//! Analytic continuation of the solutions of linear differential equations, with proved bounds on the error.
//!
//! A path is cut into steps (`path`). On each, the equation is free of singular points and has bounded coefficients
//! (`disc`), its series are summed (`summation`), and their error is bounded (`majorant`). The matrices of the steps
//! are multiplied as discs (`ball`). All of it is arithmetic on integers; estimates choose only lengths and precisions.

mod ball;
mod disc;
mod equation;
mod gaussian;
mod magnitude;
mod majorant;
mod path;
mod recurrence;
mod splitting;
mod step;
mod summation;
#[cfg(test)]
mod tests;

pub use equation::Equation;
pub use gaussian::Complex;
pub use path::Leg;

use crate::arith::{Context, Error, Integer, Rational, Result};
use crate::linalg::Dense;
use ball::Ball;
use magnitude::Magnitude;
use path::Continuation;
use summation::Method;

const MAX_BITS: usize = 1 << 24;

/// The matrix that continues the solutions along the legs. Each part of an entry is a multiple of `10^-digits`, and
/// is nearer than that to the truth: the disc has a radius below 2^-10 of it, and rounding adds a half.
pub fn transition_matrix(
    legs: &[Leg],
    rank: usize,
    digits: usize,
    ctx: &Context,
) -> Result<Dense<Complex>> {
    let unit = Integer::from(10).pow(digits);
    let wanted = Magnitude::of(&unit).bits() + 10;
    let mut bits = wanted as usize * 65 / 64 + 32 + 8 * rank;
    while bits <= MAX_BITS {
        let run = Continuation {
            bits,
            method: Method::Cheapest,
            ctx,
        };
        let Some(matrix) = run.along(legs, rank)? else {
            bits *= 2;
            continue;
        };
        let lacking =
            Magnitude::largest(matrix.entries().map(|entry| entry.radius)).bits() + wanted;
        if lacking <= 0 {
            return matrix
                .try_map(|entry| ctx.check().map(|()| nearest_decimal(entry, &unit, digits)));
        }
        if is_too_large(&matrix) {
            break;
        }
        // Discs that are wider than their centers overstate what is lacking.
        bits += (lacking as usize + 32 + bits / 16).min(7 * bits);
    }
    Err(Error::invalid(format!(
        "the numbers on the path need more bits than the limit of {MAX_BITS}"
    )))
}

fn is_too_large(matrix: &Dense<Ball>) -> bool {
    let bits = |entry: &Ball| entry.center.magnitude().shifted(entry.exponent).bits();
    matrix
        .entries()
        .any(|entry| bits(entry) > (MAX_BITS as i64).max(entry.radius.bits() + 3))
}

fn nearest_decimal(ball: &Ball, unit: &Integer, digits: usize) -> Complex {
    let doubled = ball.center.scaled(unit).shifted(ball.exponent + 1);
    let [re, im] = [doubled.re, doubled.im].map(|part| decimal((part + Integer::ONE) >> 1, digits));
    Complex { re, im }
}

/// `numerator/10^digits`. A gcd would take quadratic time.
fn decimal(mut numerator: Integer, digits: usize) -> Rational {
    let Some(twos) = numerator.trailing_zeros() else {
        return Rational::ZERO;
    };
    let (twos, mut fives) = (twos.min(digits), digits);
    numerator >>= twos;
    let mut count = 1;
    while count > 0 {
        let power = Integer::from(5).pow(count);
        if count <= fives && (&numerator % &power).is_zero() {
            (numerator, fives, count) = (numerator / power, fives - count, 2 * count);
        } else {
            count /= 2;
        }
    }
    Rational::from_coprime(numerator, Integer::from(5).pow(fives) << (digits - twos))
}
