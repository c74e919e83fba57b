//! Rational functions of one parameter, from images along a line.

use super::vandermonde::lagrange_basis;
use super::{Dense, MAX_PARAMETER_VALUES, checks_needed};
use crate::arith::{Context, Error, Field, PrimeField, Result};
use crate::groebner::lifting::Specialization;
use crate::groebner::lifting::sampler::{Lifted, Sampler};

/// Attempts are this share of the points apart.
const ATTEMPT_SPACING: usize = 8;

/// A numerator and a denominator with no common factor.
pub type Quotient = [Dense; 2];

/// The points at which one parameter varies and the others stay, with the images there.
pub struct Line {
    through: Specialization,
    parameter: usize,
    nodes: Vec<u32>,
    images: Vec<Vec<u32>>,
}

impl Line {
    /// `image` is that at `through`, if it is known.
    pub fn new(through: Specialization, parameter: usize, image: Option<&[u32]>) -> Self {
        Line {
            nodes: Vec::from_iter(image.map(|_| through.parameters[parameter])),
            images: Vec::from_iter(image.map(<[u32]>::to_vec)),
            through,
            parameter,
        }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The functions for the `wanted` entries. As over Q, they are recovered in order, and an
    /// attempt ends at the first that needs more points. The first attempt has `points` of them.
    pub fn recover(
        &mut self,
        sampler: &mut Sampler,
        wanted: &[usize],
        mut points: usize,
    ) -> Lifted<Vec<Quotient>> {
        let field = self.through.field;
        let mut found = Vec::with_capacity(wanted.len());
        let mut denominator = Dense::one(&field);
        while found.len() < wanted.len() {
            if points > MAX_PARAMETER_VALUES {
                let cause = format!(
                    "the result does not settle at {MAX_PARAMETER_VALUES} parameter values"
                );
                return Err(Error::invalid(cause).into());
            }
            self.extend(sampler, points.max(1 + checks_needed(field)))?;
            let mut attempt = Attempt::new(field, &self.nodes, denominator);
            for &index in &wanted[found.len()..] {
                let values: Vec<u32> = self.images.iter().map(|image| image[index]).collect();
                match attempt.recover(&values, sampler.ctx)? {
                    Some(quotient) => found.push(quotient),
                    None => break,
                }
            }
            denominator = attempt.denominator;
            points = self.nodes.len() + 1 + self.nodes.len() / ATTEMPT_SPACING;
        }
        Ok(found)
    }

    fn extend(&mut self, sampler: &mut Sampler, count: usize) -> Lifted<()> {
        while self.nodes.len() < count {
            let mut nodes = Vec::new();
            while self.nodes.len() + nodes.len() < count {
                let node = sampler.points.value(self.through.field);
                if !self.nodes.contains(&node) && !nodes.contains(&node) {
                    nodes.push(node);
                }
            }
            let mut points = vec![self.through.clone(); nodes.len()];
            for (point, node) in points.iter_mut().zip(&nodes) {
                point.parameters[self.parameter] = *node;
            }
            for (node, outcome) in nodes.into_iter().zip(sampler.replay(&points)) {
                if let Some(image) = sampler.vote(outcome)? {
                    self.nodes.push(node);
                    self.images.push(image);
                }
            }
        }
        Ok(())
    }
}

struct Attempt<'a> {
    field: PrimeField,
    nodes: &'a [u32],
    vanishing: Dense,
    basis: Vec<Dense>,
    /// A multiple of the latest denominators. Times this, most entries are polynomials.
    denominator: Dense,
    denominator_values: Vec<u32>,
}

impl<'a> Attempt<'a> {
    fn new(field: PrimeField, nodes: &'a [u32], denominator: Dense) -> Self {
        let vanishing = Dense::from_roots(&field, nodes);
        Attempt {
            field,
            nodes,
            basis: lagrange_basis(&vanishing, nodes).flatten().collect(),
            vanishing,
            denominator_values: nodes.iter().map(|at| denominator.evaluate(at)).collect(),
            denominator,
        }
    }

    fn recover(&mut self, values: &[u32], ctx: &Context) -> Result<Option<Quotient>> {
        let field = self.field;
        if values.iter().all(|value| *value == values[0]) {
            let constant = Dense::new(&field, vec![values[0]]);
            return Ok(Some([constant, Dense::one(&field)]));
        }
        let pairs = values.iter().zip(&self.denominator_values);
        let scaled = pairs.map(|(value, scale)| field.mul(value, scale));
        let mut quotient = self.short_quotient(scaled, ctx)?;
        if let Some([_, factor]) = &mut quotient {
            *factor = &*factor * &self.denominator;
        } else if self.denominator.degree() > 0 {
            quotient = self.short_quotient(values.iter().copied(), ctx)?;
        }
        let Some([numerator, denominator]) = quotient else {
            return Ok(None);
        };
        let common = numerator.gcd(&denominator, ctx)?;
        let lowest = [&numerator, &denominator].map(|part| part.quotient(&common));
        if denominator != self.denominator {
            let values = self.nodes.iter().map(|node| denominator.evaluate(node));
            self.denominator_values = values.collect();
            self.denominator = denominator;
        }
        Ok(Some(lowest))
    }

    /// A quotient with monic denominator that takes the values with points to spare. At a point
    /// whose value contradicts the others, both parts vanish.
    fn short_quotient(
        &self,
        values: impl Iterator<Item = u32>,
        ctx: &Context,
    ) -> Result<Option<Quotient>> {
        let field = &self.field;
        ctx.spend(self.nodes.len().pow(2))?;
        let mut interpolant = Dense::zero(field);
        for (value, polynomial) in values.zip(&self.basis) {
            interpolant.add_scaled(&value, polynomial);
        }
        interpolant.short_quotient(&self.vanishing, checks_needed(*field), ctx)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;
    use crate::groebner::lifting::{points::Points, sampler::Setback};
    use crate::poly::testing::field;

    #[test]
    fn past_the_limit_on_values_no_image_is_computed() {
        let ctx = crate::arith::Context::default();
        let mut points = Points::new(&field("0,t"), Random::new(1));
        let (through, check) = (points.draw(&ctx).unwrap(), points.draw_check(&ctx).unwrap());
        let mut sampler =
            Sampler::new(&|_, _, _| unreachable!(), None, points, (check, None), &ctx);
        let outcome = Line::new(through, 0, None).recover(&mut sampler, &[0], 8193);
        let names_limit = |error: &Error| error.to_string().contains("8192 parameter values");
        assert!(matches!(outcome, Err(Setback::Failed(error)) if names_limit(&error)));
    }
}
