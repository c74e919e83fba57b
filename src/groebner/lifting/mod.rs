//! Computes over Q, rational functions and number fields by working in prime fields and lifting last.

mod algebraic;
mod cubic;
mod evaluator;
mod functions;
mod journal;
mod points;
mod program;
mod rationals;
mod sampler;
mod specialization;
#[cfg(test)]
mod tests;
mod vector_lift;

pub use cubic::CubicField;
pub use evaluator::Evaluator;
pub use functions::MAX_PARAMETER_VALUES;
pub use program::{Recorder, RecordingImager};
pub(super) use sampler::in_parallel;
pub use specialization::Specialization;

use crate::arith::{Certainty, Context, Error, Field, Progress, Random, Result};
use crate::poly::{Coefficients, Number};
use journal::Journal;
use sampler::{Lifted, Sampler, Setback};
use std::sync::Arc;

/// About a millisecond of exact arithmetic. Whatever needs more is cheaper modulo primes.
pub const DIRECT_BUDGET: usize = 20_000;

/// A result in a finite field. Its shape is all that must agree between images, such as the monomials.
pub struct Image<S, E = u32> {
    pub shape: S,
    pub values: Vec<E>,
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

/// Computes one image in full, with the parameters outside the prime field.
pub type CubicImager<'a, S> =
    dyn Fn(&Specialization<CubicField>, &Context) -> Result<Option<Image<S, [u32; 3]>>> + 'a;

/// An unlucky start is rare, so this many in a row mean that the images follow no one result.
const MAX_ROUNDS: usize = 10;

/// Whether [`reconstruct`] may be used. Where it may not, compute in the field itself.
pub fn can_lift(field: &Coefficients, ctx: &Context) -> bool {
    field.characteristic() == 0 && can_attempt(field, ctx)
}

/// Whether [`attempt`] may be used. It also serves parameters over a large prime field.
pub fn can_attempt(field: &Coefficients, ctx: &Context) -> bool {
    !ctx.certifies() && serves(field)
}

/// A prime, and values of the parameters there, for a field that can be lifted.
pub fn some_point(field: &Coefficients, random: Random, ctx: &Context) -> Result<Specialization> {
    points::Points::new(field, random).draw(ctx)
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
    random: Random,
    ctx: &Context,
    imager: &Imager<'_, S>,
) -> Result<(S, Vec<Number>)> {
    if !can_lift(field, ctx) {
        return Err(Error::invalid("this field cannot be lifted"));
    }
    first_lucky_round(field, random, ctx, imager, None)
}

/// The same in any characteristic; `None` if the caller must compute in the field itself after all.
///
/// No value in a prime field tells `t^p` from `t`, so there the result must also hold in an extension.
pub fn attempt<S: PartialEq + Send + Sync>(
    field: &Coefficients,
    random: Random,
    ctx: &Context,
    imager: &Imager<'_, S>,
    cubic_imager: &CubicImager<'_, S>,
) -> Result<Option<(S, Vec<Number>)>> {
    attempt_recording(field, random, ctx, imager, cubic_imager, None)
}

/// The same. If many images are needed, they come from a program that is recorded from one replay.
pub fn attempt_recording<S: PartialEq + Send + Sync>(
    field: &Coefficients,
    mut random: Random,
    ctx: &Context,
    imager: &Imager<'_, S>,
    cubic_imager: &CubicImager<'_, S>,
    recording: Option<&RecordingImager>,
) -> Result<Option<(S, Vec<Number>)>> {
    if !can_attempt(field, ctx) {
        return Ok(None);
    }
    let Some(base) = field.prime_field() else {
        return first_lucky_round(field, random, ctx, imager, recording).map(Some);
    };
    let cubic = CubicField::draw(base, &mut random, ctx)?;
    let names = field.parameter_names().iter();
    let point = Specialization {
        field: cubic,
        parameters: names.map(|_| cubic.random(&mut random)).collect(),
    };
    let (shape, numbers) = match first_lucky_round(field, random, ctx, imager, recording) {
        // The prime may just be too small. If the input is at fault, the caller meets the error again.
        Err(Error::Invalid(_)) => return Ok(None),
        outcome => outcome?,
    };
    let holds = cubic_imager(&point, &journal::inside(Role::Confirm, ctx))?
        .is_some_and(|image| image.shape == shape && point.confirms(&numbers, &image.values));
    Ok(holds.then_some((shape, numbers)))
}

fn first_lucky_round<S: PartialEq + Send + Sync>(
    field: &Coefficients,
    mut random: Random,
    ctx: &Context,
    imager: &Imager<'_, S>,
    recording: Option<&RecordingImager>,
) -> Result<(S, Vec<Number>)> {
    let imager = &|point: &Specialization, role, ctx: &Context| {
        let image = imager(point, role, &journal::inside(role, ctx));
        image.inspect(|_| ctx.report(Progress::finish_image))
    };
    ctx.weakest_step.note(Certainty::Confirmed);
    for _ in 0..MAX_ROUNDS {
        ctx.check()?;
        match round(field, random.word(), ctx, imager, recording) {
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
    seed: u64,
    ctx: &Context,
    imager: &Imager<'_, S>,
    recording: Option<&RecordingImager>,
) -> Lifted<(S, Vec<Number>)> {
    let mut points = points::Points::new(field, Random::new(seed));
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
    let journal = Journal::open(seed, &first, &values, ctx).map(Arc::new);
    let compute = |point: &Specialization, role: Role, ctx: &Context| {
        let afresh = || imager(point, role, ctx).map(matching);
        match &journal {
            Some(journal) => journal.image(point, role, afresh),
            None => afresh(),
        }
    };
    if let Some(journal) = journal.as_ref().filter(|_| field.is_rationals()) {
        points.follow(journal.clone(), ctx);
    }
    // The images of a program would pass the journal by.
    let recording = recording.filter(|_| journal.is_none());
    let mut sampler = Sampler::new(&compute, recording, points, (check, early), ctx);
    let numbers = match (field.minpoly(), field.parameter_ring()) {
        (Some(minpoly), _) => algebraic::lift(&mut sampler, field, minpoly, &first, values),
        (None, Some(ring)) => functions::lift(&mut sampler, field, ring, &first, &values),
        (None, None) => rationals::lift(&mut sampler, first.field, values),
    }?;
    Ok((shape, numbers))
}
