//! Hensel lifting and recombination for a polynomial in `x` and `y` over a field, around `y = 0`.

use super::knapsack::equal_columns;
use crate::arith::{Context, Field, Random};
use crate::poly::Univariate;
use crate::poly::modular::{Attempt, Failure::Unlucky, FiniteField, require};

/// The coefficients of the powers of `y`, each a polynomial in `x`.
pub type Series<F> = Vec<Univariate<F>>;

/// The terms of `a[i] * b[power - i]` for `i` from `first` on, where both are known.
fn convolution<F: Field>(
    a: &[Univariate<F>],
    b: &[Univariate<F>],
    power: usize,
    first: usize,
) -> Univariate<F> {
    let indices = first.max((power + 1).saturating_sub(b.len()))..a.len().min(power + 1);
    let pairs = indices
        .map(|index| (&a[index], &b[power - index]))
        .filter(|(a, b)| !a.is_zero() && !b.is_zero());
    Univariate::sum_of_products(a[0].field(), &Vec::from_iter(pairs))
}

fn product<F: Field>(
    a: &[Univariate<F>],
    b: &[Univariate<F>],
    precision: usize,
    ctx: &Context,
) -> Attempt<Series<F>> {
    (0..precision)
        .map(|power| Ok(ctx.check().map(|()| convolution(a, b, power, 0))?))
        .collect()
}

fn coefficient<F: Field>(series: &[Univariate<F>], power: usize) -> Univariate<F> {
    series
        .get(power)
        .cloned()
        .unwrap_or_else(|| Univariate::zero(series[0].field()))
}

/// The series with `y + shift` in place of `y`.
pub fn translated<F: Field>(
    mut series: Series<F>,
    shift: &F::Element,
    ctx: &Context,
) -> Attempt<Series<F>> {
    while series.len() > 1 && series.last().is_some_and(Univariate::is_zero) {
        series.pop();
    }
    for done in 1..series.len() {
        ctx.check()?;
        for power in (done..series.len()).rev() {
            let (low, high) = series.split_at_mut(power);
            low[power - 1].add_scaled(shift, &high[0]);
        }
    }
    Ok(series)
}

/// `poly = lead * factors[0] * factors[1] * ..` up to some power of `y`, with factors monic in `x`.
pub struct Lifting<F: Field> {
    poly: Series<F>,
    lead: Series<F>,
    factors: Vec<Series<F>>,
    /// `partial[i]` is `lead` times the factors before the i-th.
    partial: Vec<Series<F>>,
    /// At `y = 0`, the inverse of `poly / factor` modulo each factor.
    inverses: Vec<Univariate<F>>,
}

impl<F: FiniteField> Lifting<F> {
    /// Starts from the factors at `y = 0`, which must be coprime and account for the whole `degree` in `x`.
    pub fn new(
        poly: Series<F>,
        degree: usize,
        images: &[Univariate<F>],
        ctx: &Context,
    ) -> Attempt<Self> {
        let start = poly
            .first()
            .filter(|start| start.degree() == degree)
            .ok_or(Unlucky)?;
        let field = start.field();
        let lead: Series<F> = poly
            .iter()
            .map(|part| Univariate::new(field, vec![part.coefficient(degree)]))
            .collect();
        let (mut factors, mut partial, mut inverses) = (Vec::new(), Vec::new(), Vec::new());
        let mut so_far = lead[0].clone();
        for image in images.iter().map(Univariate::monic) {
            require(image.degree() > 0)?;
            inverses.push(
                start
                    .quotient(&image)
                    .inverse_mod(&image, ctx)?
                    .ok_or(Unlucky)?,
            );
            partial.push(vec![so_far.clone()]);
            so_far = &so_far * &image;
            factors.push(vec![image]);
        }
        require(so_far == *start)?;
        Ok(Lifting {
            poly,
            lead,
            factors,
            partial,
            inverses,
        })
    }

    fn lift_to(&mut self, precision: usize, ctx: &Context) -> Attempt<()> {
        for power in self.factors[0].len()..precision {
            ctx.check()?;
            // What the terms known so far give, apart from those with a new coefficient.
            let known: Series<F> = self
                .factors
                .iter()
                .zip(&self.partial)
                .map(|(factor, partial)| convolution(factor, partial, power, 1))
                .collect();
            let lead = coefficient(&self.lead, power);
            let reached = self
                .factors
                .iter()
                .zip(&known)
                .fold(lead.clone(), |sum, (factor, known)| {
                    &(&sum * &factor[0]) + known
                });
            let error = &coefficient(&self.poly, power) - &reached;
            let mut sum = lead;
            for (index, factor) in self.factors.iter_mut().enumerate() {
                let correction = error
                    .remainder(&factor[0])
                    .mul_mod(&self.inverses[index], &factor[0]);
                let next = &(&(&sum * &factor[0]) + &known[index])
                    + &(&self.partial[index][0] * &correction);
                self.partial[index].push(std::mem::replace(&mut sum, next));
                factor.push(correction);
            }
        }
        Ok(())
    }

    /// For each group, `lead` times its factors, as far as a divisor of `poly` can reach.
    pub fn scaled_products(
        &mut self,
        groups: &[Vec<usize>],
        ctx: &Context,
    ) -> Attempt<Vec<Series<F>>> {
        let precision = self.poly.len();
        self.lift_to(precision, ctx)?;
        let multiply = |group: &Vec<usize>| {
            group.iter().try_fold(self.lead.clone(), |so_far, &index| {
                product(&so_far, &self.factors[index], precision, ctx)
            })
        };
        groups.iter().map(multiply).collect()
    }

    /// The groups of factors that multiply to polynomials. Whatever the luck, no group reaches over two true factors.
    ///
    /// For a true factor `g`, `poly*g'/g` has no higher degree in `y` than `poly`. That is a linear
    /// condition on the 0-1 vector of its factors, and at a high enough precision the only one.
    pub fn groups(&mut self, random: &mut Random, ctx: &Context) -> Attempt<Vec<Vec<usize>>> {
        let (field, count) = (self.poly[0].field().clone(), self.factors.len());
        let unit = |index| {
            (0..count)
                .map(|column| field.int((column == index).into()))
                .collect()
        };
        let mut kernel: Vec<Vec<F::Element>> = (0..count).map(unit).collect();
        let (mut reached, mut step) = (self.poly.len(), 2);
        loop {
            let groups = equal_columns(&kernel, count);
            if groups.len() == 1
                || (groups.len() == kernel.len() && self.seem_true(&groups, random, ctx)?)
            {
                return Ok(groups);
            }
            require(reached <= 2 * self.poly.len() * self.poly[0].degree())?;
            self.lift_to(reached + step, ctx)?;
            let tails = (0..count)
                .map(|index| self.log_derivative_from(index, reached, ctx))
                .collect::<Attempt<Vec<_>>>()?;
            for power in 0..step {
                for degree in 0..self.poly[0].degree() {
                    let equation: Vec<_> = tails
                        .iter()
                        .map(|tail| tail[power].coefficient(degree))
                        .collect();
                    restrict(&field, &mut kernel, &equation);
                }
            }
            (reached, step) = (reached + step, (2 * step).max(reached / 2));
        }
    }

    /// Whether the groups multiply to `poly` at a random value of `y`.
    fn seem_true(
        &mut self,
        groups: &[Vec<usize>],
        random: &mut Random,
        ctx: &Context,
    ) -> Attempt<bool> {
        let field = self.poly[0].field().clone();
        let value = field.random_unit(random);
        let at_value = |series: &Series<F>| {
            series
                .iter()
                .rev()
                .fold(Univariate::zero(&field), |sum, part| {
                    &sum.scale(&value) + part
                })
        };
        // In a tiny field this may be the only value, and no precision would help.
        require(!at_value(&self.lead).is_zero())?;
        let product = self
            .scaled_products(groups, ctx)?
            .iter()
            .fold(Univariate::one(&field), |product, series| {
                &product * &at_value(series)
            });
        Ok(product.monic() == at_value(&self.poly).monic())
    }

    /// The known coefficients of `poly*g'/g` for one factor `g`, from the power `first` of `y` on.
    fn log_derivative_from(&self, index: usize, first: usize, ctx: &Context) -> Attempt<Series<F>> {
        let factor = &self.factors[index];
        let mut quotient = Vec::new();
        for power in 0..factor.len() {
            ctx.check()?;
            let rest = &coefficient(&self.poly, power) - &convolution(factor, &quotient, power, 1);
            quotient.push(rest.quotient(&factor[0]));
        }
        let slope: Series<F> = factor.iter().map(Univariate::derivative).collect();
        Ok((first..factor.len())
            .map(|power| convolution(&slope, &quotient, power, 0))
            .collect())
    }
}

/// Shrinks a basis to that of the vectors which solve one more equation.
fn restrict<F: Field>(field: &F, basis: &mut Vec<Vec<F::Element>>, equation: &[F::Element]) {
    let value = |vector: &[F::Element]| {
        vector
            .iter()
            .zip(equation)
            .fold(field.zero(), |sum, (a, b)| {
                field.add(&sum, &field.mul(a, b))
            })
    };
    let Some((position, inverse)) = basis
        .iter()
        .enumerate()
        .find_map(|(position, vector)| Some((position, field.inverse(&value(vector))?)))
    else {
        return;
    };
    let pivot = basis.remove(position);
    for vector in &mut basis[position..] {
        let factor = field.neg(&field.mul(&value(vector), &inverse));
        vector
            .iter_mut()
            .zip(&pivot)
            .for_each(|(entry, other)| field.add_product(entry, &factor, other));
    }
}
