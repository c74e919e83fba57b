//! Continuation along a polygon, at one working precision.

use super::ball::{self, Ball};
use super::equation::Equation;
use super::gaussian::Complex;
use super::step::Step;
use super::summation::Method;
use crate::arith::{Context, Error, Integer, Rational, Result};
use crate::linalg::Dense;
use dashu_int::ops::UnsignedAbs;

const MAX_STEPS: usize = 100_000;

/// A segment with no singular point of the equation between its ends.
pub struct Leg {
    pub equation: Equation,
    pub ends: [Complex; 2],
    /// The exponents at an end that is singular, increasing. Their whole parts must fit a word.
    pub exponents: [Option<Vec<Rational>>; 2],
}

pub struct Continuation<'a> {
    pub bits: usize,
    pub method: Method,
    pub ctx: &'a Context,
}

/// A product of matrices, taken as a balanced tree. Each level widens the discs by a factor, and a chain would have as
/// many levels as factors.
#[derive(Default)]
struct Chain(Vec<(usize, Dense<Ball>)>);

impl Chain {
    /// Puts a factor on the left.
    fn push(&mut self, mut matrix: Dense<Ball>, run: &Continuation) -> Result<()> {
        let mut level = 0;
        while let Some((_, earlier)) = self.0.pop_if(|last| last.0 == level) {
            (level, matrix) = (
                level + 1,
                ball::product(&matrix, &earlier, run.bits, run.ctx)?,
            );
        }
        self.0.push((level, matrix));
        Ok(())
    }

    fn product(self, size: usize, run: &Continuation) -> Result<Dense<Ball>> {
        let mut factors = self.0.iter().rev();
        factors.try_fold(ball::identity(size), |later, (_, earlier)| {
            ball::product(&later, earlier, run.bits, run.ctx)
        })
    }
}

/// The share of a segment that a step takes: 1, 3/4, 1/2, 3/8, .. So the points on the way have few digits.
fn share(index: usize) -> Rational {
    let numerator = if index.is_multiple_of(2) { 1 } else { 3 };
    Rational::from_coprime(
        numerator.into(),
        Integer::ONE << (index / 2 + 2 * (index % 2)),
    )
}

/// Whether to give up after steps with these shares: at the limit, or when a long run of like steps got nowhere.
fn is_endless(indices: &[usize], left: &Rational) -> bool {
    const RUN: usize = 1024;
    let Some(run) = indices
        .last_chunk::<RUN>()
        .filter(|_| indices.len().is_multiple_of(RUN))
    else {
        return indices.len() >= MAX_STEPS;
    };
    let is_steady = run.iter().all(|index| index.abs_diff(run[0]) <= 2);
    is_steady && &share(run[0]) * &Rational::from(1i64 << 48) < *left
}

/// Walks from one end of a leg towards the other.
struct Walker<'a> {
    leg: &'a Leg,
    end: usize,
    /// The share of the leg behind it.
    done: Rational,
    /// Of the share that the last step took.
    index: usize,
}

impl<'a> Walker<'a> {
    fn new(leg: &'a Leg, end: usize) -> Self {
        Walker {
            leg,
            end,
            done: Rational::ZERO,
            index: 0,
        }
    }

    /// The matrix of the longest step that can be proved, up to the share `goal`.
    fn step(&mut self, goal: &Rational, run: &Continuation) -> Result<Dense<Ball>> {
        let Leg {
            equation,
            ends,
            exponents,
        } = self.leg;
        let direction = ends[1 - self.end].minus(&ends[self.end]);
        let point = ends[self.end].plus(&direction.scaled(&self.done));
        let exponents = exponents[self.end]
            .as_deref()
            .filter(|_| self.done.is_zero());
        self.index = self.index.saturating_sub(1);
        // The growth stays bounded as the step shrinks, so a budget that rises is met in the end.
        let mut budget = 64 + run.bits / 2;
        loop {
            let length = share(self.index).min(goal - &self.done);
            if let Some(step) = Step::new(
                equation,
                &point,
                direction.scaled(&length),
                exponents,
                budget,
                run.ctx,
            )? {
                self.done = &self.done + &length;
                return step.matrix(run);
            }
            while share(self.index) >= length {
                (self.index, budget) = (self.index + 1, budget + 1);
            }
        }
    }
}

impl Continuation<'_> {
    /// `None` if the precision is too low to invert the basis at a singular end.
    pub fn along(&self, legs: &[Leg], rank: usize) -> Result<Option<Dense<Ball>>> {
        let mut chain = Chain::default();
        for leg in legs.iter().filter(|leg| leg.ends[0] != leg.ends[1]) {
            let (mut forth, mut back) = (Walker::new(leg, 0), Walker::new(leg, 1));
            let mut arrival = None;
            if leg.exponents[1].is_some() {
                arrival = ball::inverse(back.step(&Rational::ONE, self)?, self.bits, self.ctx)?;
                if arrival.is_none() {
                    return Ok(None);
                }
            }
            let (goal, mut indices) = (&Rational::ONE - &back.done, Vec::new());
            while forth.done < goal {
                if is_endless(&indices, &(&goal - &forth.done)) {
                    return Err(Error::invalid(format!(
                        "a segment of the path needs more steps than the limit of {MAX_STEPS}: \
                         it is too near to a singular point, or the solutions change too fast"
                    )));
                }
                chain.push(forth.step(&goal, self)?, self)?;
                indices.push(forth.index);
            }
            if let Some(matrix) = arrival {
                chain.push(matrix, self)?;
            }
        }
        chain.product(rank, self).map(Some)
    }

    /// The matrix from 1 to `point`, which is not 0, of the operator with these coefficients. It may be singular at 0.
    /// The way keeps the argument in (-pi, pi].
    fn principal(&self, operator: &[&[Rational]], point: &Complex) -> Result<Dense<Ball>> {
        let matrix = |values: &&[Rational]| {
            Dense::filled(1, 1, values.iter().cloned().map(Complex::from).collect())
        };
        let equation = Equation::new(&operator.iter().map(matrix).collect::<Vec<_>>());
        let mut corners = vec![Rational::ONE.into(), point.clone()];
        if point.re.is_negative() {
            let im = Rational::from(if point.im.is_negative() { -1 } else { 1 });
            corners.insert(
                1,
                Complex {
                    re: Rational::ZERO,
                    im,
                },
            );
        }
        let leg = |ends: &[Complex]| Leg {
            equation: equation.clone(),
            ends: [ends[0].clone(), ends[1].clone()],
            exponents: [None, None],
        };
        let legs: Vec<Leg> = corners.windows(2).map(leg).collect();
        Ok(self
            .along(&legs, equation.rank())?
            .expect("no end is singular"))
    }

    /// It solves z*y'' + y' = 0.
    pub fn logarithm(&self, point: &Complex) -> Result<Ball> {
        let operator: [&[Rational]; 3] = [&[], &[Rational::ONE], &[Rational::ZERO, Rational::ONE]];
        Ok(self.principal(&operator, point)?[(0, 1)].clone())
    }

    /// The point must not be 0. The power with the fractional part e of the exponent solves z*y' = e*y.
    pub fn power(&self, point: &Complex, exponent: &Rational) -> Result<Ball> {
        let whole = exponent.floor();
        let base = if whole < Integer::ZERO {
            &point.inverse()
        } else {
            point
        };
        let count = u64::try_from((&whole).unsigned_abs()).expect("exponents are bounded");
        let power = Ball::complex(base, self.bits).power(count, self.bits);
        if exponent.is_integer() {
            return Ok(power);
        }
        let operator: [&[Rational]; 2] = [
            &[&Rational::from(whole) - exponent],
            &[Rational::ZERO, Rational::ONE],
        ];
        Ok(power.times(&self.principal(&operator, point)?[(0, 0)], self.bits))
    }
}
