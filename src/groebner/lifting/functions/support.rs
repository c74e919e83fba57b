//! The monomials of a vector of rational functions, and their coefficients at a further prime.

use super::vandermonde::{coefficients_from_powers, values_at_powers};
use super::zippel::{self, Function, Sparse};
use super::{Dense, Monomial, monomial_values};
use crate::arith::{Context, Field, PrimeField, Result};
use crate::groebner::lifting::Specialization;
use crate::groebner::lifting::sampler::{Lifted, Outcome, Sampler};
use crate::linalg::{self, Echelon};
use crate::poly::{Coefficients, Fraction, Number, Poly, Ring};
use indexmap::IndexMap;
use std::collections::HashMap;

/// A denominator costs the cube of its terms; past this many, Zippel's method is cheaper again.
const MAX_DENOMINATOR_TERMS: usize = 1000;

/// The coefficients are listed group by group: the denominator's, of which the first is 1,
/// then those of each numerator.
#[derive(PartialEq)]
pub struct Support(Vec<Group>);

/// The entries that share a denominator.
#[derive(PartialEq)]
struct Group {
    denominator: Vec<Monomial>,
    /// An earlier group whose denominator has the same coefficients, as when they differ by a monomial.
    like: Option<usize>,
    /// Places in the vector with their numerators, the shortest first.
    numerators: Vec<(usize, Vec<Monomial>)>,
}

impl Support {
    /// The support of `functions`, and their coefficients.
    pub fn of(field: PrimeField, functions: Vec<Function>) -> (Self, Vec<u32>) {
        let mut sharing: IndexMap<_, Vec<(usize, Sparse)>> = IndexMap::new();
        for (index, mut function) in functions.into_iter().enumerate() {
            let scale = field.inverse(&function[1].coefficients[0]).unwrap_or(1);
            for coefficient in function.iter_mut().flat_map(|part| &mut part.coefficients) {
                *coefficient = field.mul(coefficient, &scale);
            }
            let [numerator, denominator] = function;
            let key = (denominator.monomials, denominator.coefficients);
            sharing.entry(key).or_default().push((index, numerator));
        }
        let (mut groups, mut coefficients) = (Vec::new(), Vec::new());
        let length = |(_, numerator): &(usize, Sparse)| numerator.monomials.len();
        sharing
            .values_mut()
            .for_each(|members| members.sort_by_key(length));
        // A denominator is found from the shortest numerator over it.
        sharing.sort_by_cached_key(|_, members| length(&members[0]));
        let mut first_with = HashMap::new();
        for ((denominator, values), members) in sharing {
            coefficients.extend(&values);
            let first = *first_with.entry(values).or_insert(groups.len());
            let mut numerators = Vec::new();
            for (index, numerator) in members {
                coefficients.extend(numerator.coefficients);
                numerators.push((index, numerator.monomials));
            }
            groups.push(Group {
                denominator,
                like: (first < groups.len()).then_some(first),
                numerators,
            });
        }
        (Support(groups), coefficients)
    }

    /// The vector with these coefficients, over `field` with its ring of `parameters`.
    pub fn assemble(
        &self,
        field: &Coefficients,
        parameters: &Ring,
        coefficients: &[Number],
    ) -> Vec<Number> {
        let mut coefficients = coefficients.iter().cloned();
        let mut next_poly = |monomials: &[Monomial]| {
            Poly::from_terms(parameters, monomials.iter().zip(&mut coefficients))
        };
        let length = self.0.iter().map(|group| group.numerators.len()).sum();
        let mut numbers = vec![field.zero(); length];
        for group in &self.0 {
            let denominator = next_poly(&group.denominator);
            for (index, monomials) in &group.numerators {
                let fraction = Fraction::from_coprime(next_poly(monomials), denominator.clone());
                numbers[*index] = field.fraction(fraction).unwrap_or_else(|| field.zero());
            }
        }
        numbers
    }

    /// The coefficients at the prime of `base`; `None` if the images there have another support.
    pub fn fit(&self, sampler: &mut Sampler, base: &Specialization) -> Lifted<Option<Vec<u32>>> {
        let field = base.field;
        let mut groups = self.0.iter();
        let is_large = groups.any(|group| group.denominator.len() > MAX_DENOMINATOR_TERMS);
        let needed = self.0.iter().map(Group::unknowns).max().unwrap_or(0);
        // The last point only checks.
        let mut powers = vec![base.clone(); if is_large { 1 } else { needed + 1 }];
        for (point, exponent) in powers.iter_mut().zip(1..) {
            for value in &mut point.parameters {
                *value = field.pow(value, exponent);
            }
        }
        let images: Result<Option<Vec<_>>> = sampler.replay(&powers).into_iter().collect();
        let Some(images) = images? else {
            return Ok(None);
        };
        if is_large {
            let (support, coefficients) =
                Self::of(field, zippel::interpolate(sampler, base, &images[0])?);
            return Ok((support == *self).then_some(coefficients));
        }
        let mut fitted: Vec<Vec<u32>> = Vec::new();
        for group in &self.0 {
            let known = group
                .like
                .map(|first| &fitted[first][..group.denominator.len()]);
            match group.fit(base, &images, known, sampler.ctx)? {
                Some(coefficients) => fitted.push(coefficients),
                None => return Ok(None),
            }
        }
        Ok(Some(fitted.concat()))
    }
}

impl Group {
    /// The most coefficients that are solved for at once.
    fn unknowns(&self) -> usize {
        let lengths = self.numerators.iter().map(|(_, monomials)| monomials.len());
        let shortest = self.numerators[0].1.len();
        let below = self.like.map_or(self.denominator.len() - 1, |_| 0);
        lengths.fold(shortest + below, usize::max)
    }

    /// The group's coefficients, from the images at the powers of `base`. Those of the denominator may be known.
    fn fit(
        &self,
        base: &Specialization,
        images: &[Vec<u32>],
        known: Option<&[u32]>,
        ctx: &Context,
    ) -> Outcome {
        let field = base.field;
        let images = &images[..=self.unknowns()];
        let nodes = monomial_values(&self.denominator, base);
        let denominator = match known {
            Some(known) => Some(known.to_vec()),
            None => self.fit_denominator(base, &nodes, images, ctx)?,
        };
        let Some(mut coefficients) = denominator else {
            return Ok(None);
        };
        let scales = values_at_powers(field, &nodes, &coefficients).take(images.len());
        let scales: Vec<u32> = scales.collect();
        for (index, monomials) in &self.numerators {
            let pairs = images.iter().zip(&scales);
            let values = pairs.map(|(image, scale)| field.mul(&image[*index], scale));
            let sequence = [Dense::new(&field, values.collect())];
            let nodes = monomial_values(monomials, base);
            let Some(solutions) = coefficients_from_powers(field, &nodes, &sequence, ctx)? else {
                return Ok(None);
            };
            let last = Vec::from_iter(
                nodes
                    .iter()
                    .map(|node| field.pow(node, images.len() as u64)),
            );
            let predicted = values_at_powers(field, &last, &solutions[0]).next();
            if predicted != Some(sequence[0].coefficient(images.len() - 1)) {
                return Ok(None);
            }
            coefficients.extend(&solutions[0]);
        }
        Ok(Some(coefficients))
    }

    /// The shortest numerator's values satisfy the recurrence whose roots are the values of its
    /// monomials. They are the denominator's times the images, so this is linear in the former.
    fn fit_denominator(
        &self,
        base: &Specialization,
        nodes: &[u32],
        images: &[Vec<u32>],
        ctx: &Context,
    ) -> Outcome {
        let field = base.field;
        let (index, numerator) = &self.numerators[0];
        let recurrence = Dense::from_roots(&field, &monomial_values(numerator, base));
        let mut rows = vec![Vec::with_capacity(nodes.len()); nodes.len() - 1];
        for node in nodes {
            ctx.spend(nodes.len() * numerator.len())?;
            let powers = values_at_powers(field, std::slice::from_ref(node), &[1]);
            let pairs = images.iter().zip(powers);
            let weighted = pairs.map(|(image, power)| field.mul(&image[*index], &power));
            let weighted: Vec<u32> = weighted.collect();
            for (row, window) in rows.iter_mut().zip(weighted.windows(numerator.len() + 1)) {
                row.push(recurrence.inner_product(&Dense::new(&field, window.to_vec())));
            }
        }
        let equations = linalg::Dense::from_rows(nodes.len(), rows);
        let kernel = Echelon::new(&field, &equations, ctx)?.kernel(0, 1, |value| field.neg(value));
        if kernel.ncols() != 1 {
            return Ok(None);
        }
        let normalise = |row: &Vec<u32>| field.div(&row[0], &kernel[(0, 0)]);
        Ok(kernel.rows().iter().map(normalise).collect())
    }
}
