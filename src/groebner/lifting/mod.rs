//! Computes over Q, rational functions and number fields by working in prime fields and lifting last.

mod algebraic;
mod functions;
mod points;
mod rationals;
mod sampler;
#[cfg(test)]
mod tests;
mod vector_lift;

use crate::arith::{Context, Error, Field, PrimeField, Progress, Random, Result};
use crate::poly::{Coefficients, Exponent, Number, Poly, Ring};
use sampler::{Sampler, Setback};

/// A homomorphism onto a prime field: a prime, and a value for each parameter.
#[derive(Clone, Debug)]
pub struct Specialization {
    pub field: PrimeField,
    parameters: Vec<u32>,
}

impl Specialization {
    /// `None` where a denominator vanishes.
    pub fn number(&self, value: &Number) -> Option<u32> {
        match value {
            Number::Rational(value) => self.field.rational(value),
            Number::Modular(value) => Some(*value),
            Number::Parametric(value) => self.field.div(
                &self.evaluate(value.numerator())?,
                &self.evaluate(value.denominator())?,
            ),
        }
    }

    fn evaluate(&self, poly: &Poly) -> Option<u32> {
        poly.terms().try_fold(0, |sum, (monomial, coefficient)| {
            let term = self.term(monomial, self.number(coefficient)?);
            Some(self.field.add(&sum, &term))
        })
    }

    fn term(&self, monomial: &[Exponent], coefficient: u32) -> u32 {
        let powers = self.parameters.iter().zip(monomial);
        powers.fold(coefficient, |term, (value, &exponent)| {
            self.field
                .mul(&term, &self.field.pow(value, exponent.into()))
        })
    }

    /// The image in `ring`; `None` where a coefficient has a pole or vanishes.
    pub fn poly(&self, poly: &Poly, ring: &Ring<PrimeField>) -> Option<Poly<PrimeField>> {
        poly.try_convert(ring, |coefficient| {
            self.number(coefficient).filter(|image| *image != 0)
        })
    }
}

/// A result in a prime field. Its shape is all that must agree between images, such as the monomials.
pub struct Image<S> {
    pub shape: S,
    pub values: Vec<u32>,
}

/// Why an image is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Compute in full, and remember what makes later images cheap, replacing anything remembered.
    Learn,
    /// May use what was remembered.
    Replay,
    /// Compute in full, using nothing remembered. It may run while another image is learnt.
    Confirm,
}

/// Computes one image; `None` if the specialization is seen to be unlucky.
pub type Imager<'a, S> =
    dyn Fn(&Specialization, Role, &Context) -> Result<Option<Image<S>>> + Sync + 'a;

/// An unlucky start is rare, so this many in a row mean that the images follow no one result.
const MAX_ROUNDS: usize = 10;

/// Whether [`reconstruct`] may be used. Where it may not, compute in the field itself.
pub fn can_lift(field: &Coefficients, ctx: &Context) -> bool {
    !ctx.certifies() && serves(field)
}

fn serves(field: &Coefficients) -> bool {
    match (field.minpoly(), field.parameter_ring()) {
        (Some(minpoly), _) => field.characteristic() == 0 && algebraic::splits_often(minpoly),
        (None, Some(_)) => functions::has_enough_points(field),
        (None, None) => field.is_rationals(),
    }
}

/// The result over `field` whose images `imager` gives, confirmed by an image that took no part in it.
/// Seed `random` with a hash of the input. With no values, this is a vote on the shape.
pub fn reconstruct<S: PartialEq + Send + Sync>(
    field: &Coefficients,
    mut random: Random,
    ctx: &Context,
    imager: &Imager<'_, S>,
) -> Result<(S, Vec<Number>)> {
    if !can_lift(field, ctx) {
        return Err(Error::invalid("this field cannot be lifted"));
    }
    let imager = &|point: &Specialization, role, ctx: &Context| {
        imager(point, role, ctx).inspect(|_| ctx.report(Progress::finish_image))
    };
    for _ in 0..MAX_ROUNDS {
        ctx.check()?;
        match round(field, Random::new(random.word()), ctx, imager) {
            Ok(result) => return Ok(result),
            Err(Setback::Failed(error)) => return Err(error),
            Err(Setback::Unlucky) => {}
        }
    }
    Err(Error::invalid(
        "the computation keeps failing or disagreeing modulo primes, so no result can be lifted",
    ))
}

/// Learns at one specialization, and lifts the images that agree with it.
fn round<S: PartialEq + Send + Sync>(
    field: &Coefficients,
    random: Random,
    ctx: &Context,
    imager: &Imager<'_, S>,
) -> std::result::Result<(S, Vec<Number>), Setback> {
    let mut points = points::Points::new(field, random);
    let (first, check) = (points.draw(ctx)?, points.draw_check(ctx)?);
    // With a thread to spare, the confirmation need not wait for the candidate.
    let mut tasks = vec![(&first, Role::Learn)];
    tasks.extend((ctx.threads() > 1).then_some((&check, Role::Confirm)));
    let mut images =
        sampler::in_parallel(&tasks, ctx, |(point, role), ctx| imager(point, *role, ctx))
            .into_iter();
    let Some(Image { shape, values }) = images.next().transpose()?.flatten() else {
        return Err(Setback::Unlucky);
    };
    let length = values.len();
    let matching = |image: Option<Image<S>>| {
        image
            .filter(|image| image.shape == shape && image.values.len() == length)
            .map(|image| image.values)
    };
    let early = images.next().map(|outcome| outcome.map(matching));
    let compute =
        |point: &Specialization, role: Role, ctx: &Context| imager(point, role, ctx).map(matching);
    let mut sampler = Sampler::new(&compute, points, (check, early), ctx);
    let numbers = match (field.minpoly(), field.parameter_ring()) {
        (Some(minpoly), _) => algebraic::lift(&mut sampler, field, minpoly, &first, values),
        (None, Some(ring)) => functions::lift(&mut sampler, field, ring, &first, &values),
        (None, None) => rationals::lift(&mut sampler, first.field, values),
    }?;
    Ok((shape, numbers))
}
