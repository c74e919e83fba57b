//! Finds which lifted factors belong to one true factor, by their logarithmic derivatives.

use super::bivariate::{Lifting, Series, coefficient};
use super::domain::Domain;
use super::knapsack::equal_columns;
use crate::arith::{Context, Field, Random};
use crate::poly::Univariate;
use crate::poly::modular::{Attempt, FiniteField, require};

/// This many more values of `x` are tried than there are equations to be found.
const SPARE_VALUES: usize = 2;

impl<F: FiniteField> Lifting<F> {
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
            let equations = match self.domain {
                Domain::Coefficients => self.all_equations(reached, ctx)?,
                Domain::Values { .. } => {
                    self.sampled_equations(reached, kernel.len() + SPARE_VALUES, random, ctx)?
                }
            };
            for equation in equations {
                restrict(&field, &mut kernel, &equation);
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

    /// One for each term of `poly*g'/g` from the power `first` of `y` on.
    fn all_equations(&self, first: usize, ctx: &Context) -> Attempt<Vec<Vec<F::Element>>> {
        let tails = (0..self.factors.len())
            .map(|index| self.log_derivative_from(index, first, ctx))
            .collect::<Attempt<Vec<_>>>()?;
        let mut equations = Vec::new();
        for power in 0..tails[0].len() {
            for degree in 0..self.poly[0].degree() {
                let entries = tails.iter().map(|tail| tail[power].coefficient(degree));
                equations.push(entries.collect());
            }
        }
        Ok(equations)
    }

    /// Combinations of those, from up to `count` random values of `x`. Missing one only costs another round.
    fn sampled_equations(
        &self,
        first: usize,
        count: usize,
        random: &mut Random,
        ctx: &Context,
    ) -> Attempt<Vec<Vec<F::Element>>> {
        let (field, precision) = (self.poly[0].field(), self.factors[0].len());
        let slopes: Vec<Series<F>> = (self.factors.iter())
            .map(|factor| factor.iter().map(Univariate::derivative).collect())
            .collect();
        let mut equations = Vec::new();
        for value in field.random_point(count, random) {
            if field.is_zero(&self.poly[0].evaluate(&value)) {
                continue;
            }
            let powers =
                std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &value)));
            let powers = Univariate::new(field, powers.take(self.poly[0].degree() + 1).collect());
            // With its coefficients backwards, a series is divided as a polynomial is.
            let backwards = |series: &Series<F>| {
                let values = series.iter().rev().map(|part| part.inner_product(&powers));
                Univariate::new(field, values.collect())
            };
            let whole = backwards(&self.poly);
            let mut tails = Vec::new();
            for (factor, slope) in self.factors.iter().zip(&slopes) {
                ctx.check()?;
                // These zeros bring the power k of y to the place `precision - 1 - k` of the quotient.
                let mut dividend = vec![field.zero(); precision - self.poly.len()];
                dividend.extend((&whole * &backwards(slope)).into_coefficients());
                tails.push(Univariate::new(field, dividend).quotient(&backwards(factor)));
            }
            let equation = |place| tails.iter().map(|tail| tail.coefficient(place)).collect();
            equations.extend((0..precision - first).map(equation));
        }
        Ok(equations)
    }

    /// The known coefficients of `poly*g'/g` for one factor `g`, from the power `first` of `y` on.
    fn log_derivative_from(&self, index: usize, first: usize, ctx: &Context) -> Attempt<Series<F>> {
        let factor = &self.factors[index];
        let mut quotient = Vec::new();
        for power in 0..factor.len() {
            ctx.check()?;
            let rest = &coefficient(&self.poly, power)
                - &Domain::Coefficients.convolution(factor, &quotient, power, 1);
            quotient.push(rest.quotient(&factor[0]));
        }
        let slope: Series<F> = factor.iter().map(Univariate::derivative).collect();
        Ok((first..factor.len())
            .map(|power| Domain::Coefficients.convolution(&slope, &quotient, power, 0))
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
