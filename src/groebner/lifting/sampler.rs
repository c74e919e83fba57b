//! Asks for images on several threads, and keeps the vote on the learnt shape.

use super::journal::in_share_order;
use super::points::Points;
use super::program::{LANES, RecordingImager, Shortcut};
use super::{Role, Specialization};
use crate::arith::{Context, Error, Progress, Result, stack_size};
use crate::poly::Number;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The learnt shape is given up when the images against it lead by this many, or come in a row.
pub const DISSENT_LIMIT: usize = 4;

/// Why a round ended without a result.
pub enum Setback {
    /// What was learnt cannot be trusted: learn again elsewhere.
    Unlucky,
    Failed(Error),
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Setback::Failed(error)
    }
}

/// A part of a round's work, unless the round ends there.
pub type Lifted<T> = std::result::Result<T, Setback>;

/// The values of an image; `None` unless it has the learnt shape.
pub type Outcome = Result<Option<Vec<u32>>>;

type Compute<'a> = dyn Fn(&Specialization, Role, &Context) -> Outcome + Sync + 'a;

pub enum Verdict {
    Confirmed,
    /// The candidate came from too few images; here is one more.
    Premature(Specialization, Vec<u32>),
}

pub struct Sampler<'a> {
    compute: &'a Compute<'a>,
    shortcut: Shortcut<'a>,
    pub points: Points,
    pub ctx: &'a Context,
    /// The first check, with its image if that was computed ahead.
    first_check: Option<(Specialization, Option<Outcome>)>,
    dissent: usize,
}

impl<'a> Sampler<'a> {
    pub fn new(
        compute: &'a Compute<'a>,
        recording: Option<&'a RecordingImager<'a>>,
        points: Points,
        first_check: (Specialization, Option<Outcome>),
        ctx: &'a Context,
    ) -> Self {
        Sampler {
            compute,
            shortcut: Shortcut::new(recording),
            points,
            ctx,
            first_check: Some(first_check),
            dissent: 0,
        }
    }

    /// Replays at each point. Nothing is counted until an outcome goes through `vote`.
    pub fn replay(&mut self, points: &[Specialization]) -> Vec<Outcome> {
        let (compute, ctx) = (self.compute, self.ctx);
        let replay = |point: &Specialization, ctx: &Context| compute(point, Role::Replay, ctx);
        let program = match self.shortcut.program_for(points, replay, ctx) {
            Ok(Some(program)) => program,
            Ok(None) => {
                return in_share_order(points, ctx, |points| in_parallel(points, ctx, replay));
            }
            Err(error) => return vec![Err(error); points.len()],
        };
        let batches: Vec<_> = points.chunks(LANES).collect();
        let results = in_parallel(&batches, ctx, |batch, ctx| {
            ctx.report(|progress| batch.iter().for_each(|_| Progress::finish_image(progress)));
            program.run(batch, ctx)
        });
        let outcomes = |(batch, result): (&&[Specialization], Result<Vec<_>>)| match result {
            Ok(images) => images.into_iter().map(Ok).collect(),
            Err(error) => vec![Err(error); batch.len()],
        };
        batches.iter().zip(results).flat_map(outcomes).collect()
    }

    pub fn vote(&mut self, outcome: Outcome) -> Lifted<Option<Vec<u32>>> {
        let values = outcome?;
        self.dissent = match values {
            Some(_) => self.dissent.saturating_sub(1),
            None => self.dissent + 1,
        };
        if self.dissent >= DISSENT_LIMIT {
            return Err(Setback::Unlucky);
        }
        Ok(values)
    }

    /// Holds `candidate` against an image computed in full at a fresh specialization.
    pub fn confirm(&mut self, candidate: &[Number]) -> Lifted<Verdict> {
        for _ in 0..DISSENT_LIMIT {
            let (point, early) = match self.first_check.take() {
                Some(check) => check,
                None => (self.points.draw_check(self.ctx)?, None),
            };
            let outcome = early.unwrap_or_else(|| (self.compute)(&point, Role::Confirm, self.ctx));
            let Some(values) = outcome? else {
                // A vote with no values has nothing to lose by starting again.
                if candidate.is_empty() {
                    break;
                }
                continue;
            };
            if point.confirms(candidate, &values) {
                return Ok(Verdict::Confirmed);
            }
            // Either the candidate is at fault, or what was learnt: then a replay goes wrong here.
            if (self.compute)(&point, Role::Replay, self.ctx)?.as_ref() != Some(&values) {
                break;
            }
            return Ok(Verdict::Premature(point, values));
        }
        Err(Setback::Unlucky)
    }
}

/// The outcomes of `work` in the order of `tasks`, among which the threads of `ctx` are shared.
pub fn in_parallel<T: Sync, U: Send>(
    tasks: &[T],
    ctx: &Context,
    work: impl Fn(&T, &Context) -> Result<U> + Sync,
) -> Vec<Result<U>> {
    let workers = ctx.threads().min(tasks.len()).max(1);
    let ctx = &ctx.with_threads(ctx.threads() / workers);
    let next = AtomicUsize::new(0);
    let run = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        let claimed = indices.map_while(|index| Some((index, tasks.get(index)?)));
        claimed
            .map(|(index, task)| (index, ctx.check().and_then(|()| work(task, ctx))))
            .collect::<Vec<_>>()
    };
    let mut outcomes = std::thread::scope(|scope| {
        // If a thread cannot be started, the others do its share.
        let spawn = |_| {
            let builder = std::thread::Builder::new().stack_size(stack_size());
            builder.spawn_scoped(scope, run).ok()
        };
        let threads: Vec<_> = (1..workers).filter_map(spawn).collect();
        let mut outcomes = run();
        for thread in threads {
            let share = thread.join();
            outcomes.extend(share.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        outcomes
    });
    outcomes.sort_by_key(|(index, _)| *index);
    outcomes.into_iter().map(|(_, outcome)| outcome).collect()
}
