//! Hensel lifting for a polynomial in `x` and `y` over a field, around `y = 0`.

use super::domain::Domain;
use crate::arith::{Context, Field};
use crate::poly::Univariate;
use crate::poly::modular::{Attempt, Failure::Unlucky, FiniteField, require};
use std::collections::HashMap;

/// The coefficients of the powers of `y`, each a polynomial in `x`.
pub type Series<F> = Vec<Univariate<F>>;

fn product<F: FiniteField>(
    domain: &Domain<F>,
    a: &[Univariate<F>],
    b: &[Univariate<F>],
    precision: usize,
    ctx: &Context,
) -> Attempt<Series<F>> {
    (0..precision)
        .map(|power| Ok(ctx.check().map(|()| domain.convolution(a, b, power, 0))?))
        .collect()
}

pub fn coefficient<F: Field>(series: &[Univariate<F>], power: usize) -> Univariate<F> {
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
    pub(super) poly: Series<F>,
    pub(super) lead: Series<F>,
    pub(super) factors: Vec<Series<F>>,
    pub(super) domain: Domain<F>,
    /// The factors again, in the domain.
    held: Vec<Series<F>>,
    /// `partial[i]` is `lead` times the factors before the i-th, in the domain.
    partial: Vec<Series<F>>,
    /// At `y = 0`, the inverse of `poly / factor` modulo each factor.
    inverses: Vec<Univariate<F>>,
    /// The scaled product of each group that was asked for.
    products: HashMap<Vec<usize>, Series<F>>,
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
        let (domain, mut held) = (Domain::new(field, degree, poly.len(), ctx)?, Vec::new());
        let mut so_far = lead[0].clone();
        for image in images.iter().map(Univariate::monic) {
            require(image.degree() > 0)?;
            inverses.push(
                start
                    .quotient(&image)
                    .inverse_mod(&image, ctx)?
                    .ok_or(Unlucky)?,
            );
            partial.push(vec![domain.enter(so_far.clone())]);
            held.push(vec![domain.enter(image.clone())]);
            so_far = &so_far * &image;
            factors.push(vec![image]);
        }
        require(so_far == *start)?;
        Ok(Lifting {
            poly,
            lead,
            factors,
            domain,
            held,
            partial,
            inverses,
            products: HashMap::new(),
        })
    }

    pub(super) fn lift_to(&mut self, precision: usize, ctx: &Context) -> Attempt<()> {
        let domain = &self.domain;
        for power in self.factors[0].len()..precision {
            ctx.check()?;
            // What the terms known so far give, apart from those with a new coefficient.
            let known: Series<F> = self
                .held
                .iter()
                .zip(&self.partial)
                .map(|(factor, partial)| domain.convolution(factor, partial, power, 1))
                .collect();
            let lead = domain.enter(coefficient(&self.lead, power));
            let reached = self
                .held
                .iter()
                .zip(&known)
                .fold(lead.clone(), |sum, (factor, known)| {
                    &domain.product(&sum, &factor[0]) + known
                });
            let error = &coefficient(&self.poly, power) - &domain.leave(reached);
            let mut sum = lead;
            for (index, (factor, held)) in self.factors.iter_mut().zip(&mut self.held).enumerate() {
                let correction = error
                    .remainder(&factor[0])
                    .mul_mod(&self.inverses[index], &factor[0]);
                held.push(domain.enter(correction.clone()));
                factor.push(correction);
                let next = &(&domain.product(&sum, &held[0]) + &known[index])
                    + &domain.product(&self.partial[index][0], &held[power]);
                self.partial[index].push(std::mem::replace(&mut sum, next));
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
        let domain = &self.domain;
        let known = self.lead.iter().rposition(|part| !part.is_zero());
        let lead = &self.lead[..=known.unwrap_or(0)];
        let multiply = |group: &Vec<usize>| {
            if let &[index] = group.as_slice() {
                return product(
                    &Domain::Coefficients,
                    lead,
                    &self.factors[index],
                    precision,
                    ctx,
                );
            }
            let lead = Vec::from_iter(lead.iter().map(|part| domain.enter(part.clone())));
            let held = group.iter().try_fold(lead, |so_far, &index| {
                product(domain, &so_far, &self.held[index], precision, ctx)
            })?;
            let leave = |part| Ok(ctx.check().map(|()| domain.leave(part))?);
            held.into_iter().map(leave).collect()
        };
        for group in groups {
            if !self.products.contains_key(group) {
                self.products.insert(group.clone(), multiply(group)?);
            }
        }
        Ok(groups
            .iter()
            .map(|group| self.products[group].clone())
            .collect())
    }
}
