//! One step: how long it may be, and the Taylor coefficients at its end of the basis at its start.

use super::ball::Ball;
use super::disc::Disc;
use super::equation::{Equation, Local};
use super::gaussian::Complex;
use super::majorant::{Family, Majorant};
use super::path::Continuation;
use super::summation::sum_family;
use crate::arith::{Context, Integer, Rational, Result};
use crate::linalg::Dense;

pub struct Step {
    offset: Complex,
    local: Local,
    families: Vec<(Family, Majorant)>,
}

fn fraction(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Rational {
    Rational::new(numerator.into(), denominator.into()).expect("the denominator is positive")
}

/// The product of two power series, to the length of the first.
fn series_product(a: &[Ball], b: &[Ball], bits: usize) -> Vec<Ball> {
    let term = |k: usize| Ball::sum((0..=k).map(|i| a[i].times(&b[k - i], bits)), bits);
    (0..a.len()).map(term).collect()
}

impl Step {
    /// `None` unless twice the `offset` meets no further singular point, and the majorants grow by at most `budget`
    /// bits. A singular `point` comes with its `exponents`.
    pub fn new(
        equation: &Equation,
        point: &Complex,
        offset: Complex,
        exponents: Option<&[Rational]>,
        budget: usize,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let Some(disc) = Disc::new(&equation.leading_on_step(point, &offset, ctx)?, ctx)? else {
            return Ok(None);
        };
        let ordinary: Vec<Rational> = (0..equation.order() as i64).map(Rational::from).collect();
        let local = equation.on_step(point, &offset, exponents.unwrap_or(&ordinary), ctx)?;
        let (norms, mut families) = (disc.norms(&local, ctx)?, Vec::new());
        for family in Family::all(&local, exponents.is_none()) {
            match Majorant::new(&local, &norms, &family, budget, ctx)? {
                Some(majorant) => families.push((family, majorant)),
                None => return Ok(None),
            }
        }
        Ok(Some(Step {
            offset,
            local,
            families,
        }))
    }

    /// With h the offset, a solution is the sum of the f(c)*(h*x)^e*log(h*x)^c/c!, for power series f(c) in x. These
    /// are the expansions at x = 1 of the factors after f(c).
    fn cofactors(&self, family: &Family, run: &Continuation) -> Result<Vec<Vec<Ball>>> {
        let (order, bits) = (self.local.order() as i64, run.bits);
        let exponent = fraction(family.base.clone(), self.local.scale.clone());
        let mut power = vec![run.power(&self.offset, &exponent)?];
        for k in 1..order {
            let ratio = &(&exponent - &(k - 1).into()) * &fraction(1, k);
            power.push(power[k as usize - 1].times(&Ball::rational(ratio, bits), bits));
        }
        let mut cofactors = vec![power];
        if family.logs > 1 {
            let mut logarithm = vec![run.logarithm(&self.offset)?];
            logarithm.extend((1..order).map(|k| Ball::rational(fraction(k % 2 * 2 - 1, k), bits)));
            for c in 1..family.logs {
                run.ctx.check()?;
                let (next, share) = (
                    series_product(&cofactors[c - 1], &logarithm, bits),
                    Ball::rational(fraction(1, c), bits),
                );
                cofactors.push(next.iter().map(|value| value.times(&share, bits)).collect());
            }
        }
        Ok(cofactors)
    }

    pub fn matrix(&self, run: &Continuation) -> Result<Dense<Ball>> {
        let (order, size, bits) = (self.local.order(), self.local.size(), run.bits);
        let whole_power = |exponent: i64| run.power(&self.offset, &exponent.into());
        let by_row = (0..order as i64)
            .map(|k| whole_power(-k))
            .collect::<Result<Vec<_>>>()?;
        let mut matrix = Dense::filled(order * size, order * size, Ball::int(0));
        for (family, majorant) in &self.families {
            let sums = sum_family(&self.local, family, majorant, bits, run.method, run.ctx)?;
            let cofactors = self.cofactors(family, run)?;
            for (index, start) in family.starts.iter().enumerate() {
                // The series started with x^term*log^c/c!, and the basis starts with (h*x)^term*log^c.
                let factorial = (1..=start.log as i64).map(Ball::int);
                let by_column =
                    factorial.fold(whole_power(start.term as i64)?, |a, b| a.times(&b, bits));
                for (i, j) in (0..size * size).map(|at| (at / size, at % size)) {
                    let mut parts = Vec::new();
                    for (c, cofactor) in cofactors.iter().enumerate() {
                        run.ctx.check()?;
                        let series: Vec<Ball> = (0..order)
                            .map(|k| sums[(k * size + i, index * size + j)][c].clone())
                            .collect();
                        parts.push(series_product(&series, cofactor, bits));
                    }
                    for (k, by_row) in by_row.iter().enumerate() {
                        let value = Ball::sum(parts.iter().map(|part| part[k].clone()), bits);
                        let value = value.times(by_row, bits).times(&by_column, bits);
                        matrix[(k * size + i, start.place * size + j)] =
                            value.shifted(self.local.weights[i] - self.local.weights[j]);
                    }
                }
            }
        }
        Ok(matrix)
    }
}
