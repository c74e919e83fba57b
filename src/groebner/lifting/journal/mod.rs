//! Keeps the replayed images of one round in the checkpoint, and takes those of earlier runs and other shares.
//!
//! Shapes are not kept, so every run learns for itself; an image is kept only if it has the learnt shape.
//! The key is a hash of the seed, which is one of the input's data, and of all the learnt values. These depend on
//! whatever else decides the result, such as the algorithm and the ordering, so no client has to list that.
//! Should two liftings have one key after all, the confirmation tells, for it takes nothing from the folder.
//!
//! No share waits for another, or knows how many images will be needed. Each lifts from all that the folder has, and
//! computes first what the others will come to last. So each ends with the result, whichever of the others run.

#[cfg(test)]
mod tests;

use super::sampler::Outcome;
use super::{Role, Specialization};
use crate::arith::{Checkpoint, Context, PrimeField, Random};
use indexmap::IndexMap;
use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A run that shares nothing writes when it has this much work to lose.
const UNSAVED_WORK: Duration = Duration::from_millis(100);
/// Sound images hardly ever need so many confirmations, so after them those from the folder are to blame.
const MAX_CONFIRMATIONS: usize = 8;

/// The prime, and the values of the parameters.
type Point = Vec<u32>;

pub struct Journal {
    checkpoint: Arc<Checkpoint>,
    key: u64,
    /// The words in a point, and in a point with its image.
    point_length: usize,
    record_length: usize,
    is_shared: bool,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The images from the folder that have not been asked for yet.
    found: IndexMap<Point, Vec<u32>>,
    /// The points that this round has come to.
    met: HashSet<Point>,
    /// `None` before the first look at the folder.
    batches_seen: Option<usize>,
    unsaved: Vec<u32>,
    unsaved_work: Duration,
    has_taken: bool,
    confirmations: usize,
}

fn words_of(point: &Specialization) -> Point {
    [&[point.field.prime()], &point.parameters[..]].concat()
}

/// The context for the liftings inside an image.
pub fn inside(role: Role, ctx: &Context) -> Cow<'_, Context> {
    match (role, ctx.checkpoint()) {
        // Every share learns at the same point, so they split that work too.
        (Role::Learn, _) | (_, None) => Cow::Borrowed(ctx),
        (Role::Replay, Some(_)) => Cow::Owned(ctx.with_share(None)),
        (Role::Confirm, Some(_)) => Cow::Owned(ctx.with_checkpoint(None)),
    }
}

/// What `replay` gives for `points`. A share takes its own part first, and then the rest in an order of its own.
pub fn in_share_order(
    points: &[Specialization],
    ctx: &Context,
    replay: impl FnOnce(&[Specialization]) -> Vec<Outcome>,
) -> Vec<Outcome> {
    let Some(share) = ctx.share() else {
        return replay(points);
    };
    let mut order = Vec::from_iter(0..points.len());
    order.sort_by_cached_key(|&place| {
        let is_others = place % share.count != share.index;
        (is_others, Random::from_hash(&(share, place)).word())
    });
    let outcomes = replay(&Vec::from_iter(
        order.iter().map(|&place| points[place].clone()),
    ));
    let mut placed = Vec::from_iter(order.into_iter().zip(outcomes));
    placed.sort_by_key(|(place, _)| *place);
    placed.into_iter().map(|(_, outcome)| outcome).collect()
}

impl Journal {
    /// For the round that has learnt these values at `first`; `None` if there is nothing to keep, or no place for it.
    pub fn open(seed: u64, first: &Specialization, learnt: &[u32], ctx: &Context) -> Option<Self> {
        let checkpoint = ctx.checkpoint().filter(|_| !learnt.is_empty())?.clone();
        let first = words_of(first);
        Some(Journal {
            checkpoint,
            key: Random::from_hash(&(seed, &first, learnt)).word(),
            point_length: first.len(),
            record_length: first.len() + learnt.len(),
            is_shared: ctx.share().is_some(),
            state: Mutex::new(State {
                met: HashSet::from([first]),
                ..State::default()
            }),
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// With what is new in the folder. Only a share expects anything after its first look.
    fn updated_state(&self) -> MutexGuard<'_, State> {
        let mut state = self.state();
        if state.batches_seen.is_some() && !self.is_shared {
            return state;
        }
        for batch in self
            .checkpoint
            .read(self.key, state.batches_seen.get_or_insert(0))
        {
            for record in batch.chunks_exact(self.record_length) {
                let (point, values) = record.split_at(self.point_length);
                if !state.met.contains(point) && record[1..].iter().all(|word| *word < point[0]) {
                    state.found.insert(point.to_vec(), values.to_vec());
                }
            }
        }
        state
    }

    /// Over Q any primes will do. This claims one whose image is in the folder, if there is one that `suits`.
    pub fn claim_finished(&self, suits: impl Fn(u32) -> bool) -> Option<PrimeField> {
        let State { found, met, .. } = &mut *self.updated_state();
        let is_free = |point: &&Point| suits(point[0]) && !met.contains(*point);
        let point = found.keys().rev().find(is_free)?;
        met.insert(point.clone());
        PrimeField::new(point[0].into()).ok()
    }

    /// False if the round has had this point already.
    pub fn claim(&self, point: &Specialization) -> bool {
        self.state().met.insert(words_of(point))
    }

    /// What `compute` gives, or has given in another run.
    pub fn image(
        &self,
        point: &Specialization,
        role: Role,
        compute: impl FnOnce() -> Outcome,
    ) -> Outcome {
        if role != Role::Replay {
            // Disagreeing ends the round, and the next has another key.
            return if self.is_discredited() {
                Ok(None)
            } else {
                compute()
            };
        }
        let point = words_of(point);
        if let Some(values) = self.take(&point) {
            return Ok(Some(values));
        }
        let start = Instant::now();
        let values = compute()?;
        if let Some(values) = &values {
            self.keep(&point, values, start.elapsed());
        }
        Ok(values)
    }

    /// Counts one more confirmation.
    fn is_discredited(&self) -> bool {
        let mut state = self.state();
        state.confirmations += 1;
        state.has_taken && state.confirmations > MAX_CONFIRMATIONS
    }

    fn take(&self, point: &Point) -> Option<Vec<u32>> {
        let mut state = self.updated_state();
        state.met.insert(point.clone());
        let values = state.found.swap_remove(point)?;
        state.has_taken = true;
        self.checkpoint.tally().taken.fetch_add(1, Relaxed);
        Some(values)
    }

    fn keep(&self, point: &[u32], values: &[u32], work: Duration) {
        self.checkpoint.tally().computed.fetch_add(1, Relaxed);
        let mut state = self.state();
        state.unsaved.extend(point.iter().chain(values));
        state.unsaved_work += work;
        let is_worth_it = self.is_shared || state.unsaved_work >= UNSAVED_WORK;
        if is_worth_it && state.unsaved_work >= self.checkpoint.pause() {
            self.save(&mut state);
        }
    }

    fn save(&self, state: &mut State) {
        if !state.unsaved.is_empty() {
            self.checkpoint
                .append(self.key, &std::mem::take(&mut state.unsaved));
        }
        state.unsaved_work = Duration::ZERO;
    }
}

/// A round that is stopped keeps its images too.
impl Drop for Journal {
    fn drop(&mut self) {
        self.save(&mut self.state());
    }
}
