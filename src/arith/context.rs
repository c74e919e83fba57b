//! The one value through which a caller steers a kernel.

use super::race::Lane;
use super::{Checkpoint, Error, Progress, Result, Share, WeakestStep};
use std::sync::atomic::{AtomicI64, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// How cancellation, budgets, progress and the thread count reach the kernels. Clones share their state.
#[derive(Clone, Default)]
pub struct Context {
    stop: Arc<StopRequest>,
    generation: u64,
    budget: Option<Arc<AtomicI64>>,
    lane: Option<Arc<Lane>>,
    extra_threads: usize,
    progress: Option<Arc<Mutex<Progress>>>,
    certifies: bool,
    pub weakest_step: WeakestStep,
    checkpoint: Option<Arc<Checkpoint>>,
    share: Option<Share>,
}

#[derive(Default)]
struct StopRequest {
    /// Contexts of an earlier generation are stopped.
    first_running: AtomicU64,
    latest_generation: AtomicU64,
    /// Nothing is allocated under this lock, since the allocator may ask for a stop.
    reason: Mutex<Option<Arc<Error>>>,
}

impl StopRequest {
    fn reason(&self) -> MutexGuard<'_, Option<Arc<Error>>> {
        self.reason.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Context {
    pub fn with_threads(&self, threads: usize) -> Self {
        Context {
            extra_threads: threads.saturating_sub(1),
            ..self.clone()
        }
    }

    pub fn with_certifying(&self, certifies: bool) -> Self {
        Context {
            certifies,
            ..self.clone()
        }
    }

    /// Whether every result must be proved, so that no step may rest on chance.
    pub fn certifies(&self) -> bool {
        self.certifies
    }

    /// For a guess that will be checked exactly: it may rest on chance, and the run does not.
    pub fn for_guesses(&self) -> Self {
        Context {
            weakest_step: WeakestStep::default(),
            ..self.with_certifying(false)
        }
    }

    /// A context whose liftings keep their images there, or nowhere.
    pub fn with_checkpoint(&self, checkpoint: Option<Arc<Checkpoint>>) -> Self {
        Context {
            checkpoint,
            ..self.clone()
        }
    }

    /// An attempt has none, or what the folder holds would decide whether its budget suffices.
    pub fn checkpoint(&self) -> Option<&Arc<Checkpoint>> {
        self.checkpoint.as_ref().filter(|_| self.budget.is_none())
    }

    pub fn with_share(&self, share: Option<Share>) -> Self {
        Context {
            share,
            ..self.clone()
        }
    }

    pub fn share(&self) -> Option<Share> {
        self.checkpoint().and(self.share)
    }

    /// How many threads a kernel may keep busy.
    pub fn threads(&self) -> usize {
        self.extra_threads + 1
    }

    /// A context whose kernels keep `progress` up to date.
    pub fn with_progress(&self, progress: Arc<Mutex<Progress>>) -> Self {
        Context {
            progress: Some(progress),
            ..self.clone()
        }
    }

    #[inline]
    pub fn is_watched(&self) -> bool {
        self.progress.is_some()
    }

    /// Updates the progress, if anyone watches it.
    #[inline]
    pub fn report(&self, update: impl FnOnce(&mut Progress)) {
        if let Some(progress) = &self.progress {
            update(&mut progress.lock().unwrap_or_else(PoisonError::into_inner));
        }
    }

    /// Makes every `check` fail with `reason` until `resume`.
    pub fn stop(&self, reason: Error) {
        let reason = Arc::new(reason);
        *self.stop.reason() = Some(reason);
        self.stop.first_running.store(u64::MAX, Relaxed);
    }

    pub fn resume(&self) {
        let latest = self.stop.latest_generation.load(Relaxed);
        self.stop.first_running.store(latest, Relaxed);
    }

    /// The context to go on with. `resume` no longer reaches the present one or its clones.
    pub fn successor(&self) -> Self {
        Context {
            generation: self.stop.latest_generation.fetch_add(1, Relaxed) + 1,
            checkpoint: self
                .checkpoint
                .as_ref()
                .map(|old| Arc::new(old.successor())),
            ..self.clone()
        }
    }

    /// Fails if the computation should end. Cheap enough for any loop but the innermost.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.stop.first_running.load(Relaxed) > self.generation {
            return Err(self.stop_reason());
        }
        self.lane.as_ref().map_or(Ok(()), |lane| lane.check())
    }

    #[cold]
    fn stop_reason(&self) -> Error {
        let reason = self.stop.reason().clone();
        reason.map_or(Error::Interrupted, Arc::unwrap_or_clone)
    }

    /// `check`, and charges `work` (about one unit per word operation) to the current attempt.
    #[inline]
    pub fn spend(&self, work: usize) -> Result<()> {
        if let Some(budget) = &self.budget
            && budget.fetch_sub(work as i64, Relaxed) < work as i64
        {
            return Err(Error::OverBudget);
        }
        self.check()
    }

    /// Runs `task`, giving `None` if it spends more than `budget`. Unlike a time-out, this repeats.
    pub fn attempt<T>(
        &self,
        budget: usize,
        task: impl FnOnce(&Context) -> Result<T>,
    ) -> Result<Option<T>> {
        // With no limit of its own, the task stays under that of an enclosing attempt.
        if budget == usize::MAX {
            return task(self).map(Some);
        }
        let budget = Some(Arc::new(AtomicI64::new(
            budget.min(i64::MAX as usize) as i64
        )));
        match task(&Context {
            budget,
            ..self.clone()
        }) {
            Err(Error::OverBudget) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    pub(super) fn lane(&self) -> Option<Arc<Lane>> {
        self.lane.clone()
    }

    pub(super) fn in_lane(&self, lane: Lane) -> Self {
        Context {
            lane: Some(Arc::new(lane)),
            extra_threads: 0,
            ..self.clone()
        }
    }
}
