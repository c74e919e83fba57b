//! Runs a session's statement, or its word of Kan/sm1, on a thread of its own, which can be given up.
//!
//! A computation normally ends at its next [`Context::check`](crate::arith::Context::check). One that is inside a
//! single huge multiplication, has been refused memory or has panicked does not. The session then goes on from the
//! bindings that the statement saved last.

mod supervised;

use super::memory::ledger;
use super::panics;
use crate::arith::{self, stack_size};
use crate::lang::{Error, Result, SavePoint};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use supervised::Supervised;

/// How long a computation may take to notice that it was stopped.
pub const GRACE: Duration = Duration::from_millis(500);
const GLANCE: Duration = Duration::from_millis(50);
/// Each save makes the next change to a list copy it, so saves must be rare.
const SAVE_INTERVAL: Duration = Duration::from_millis(250);

static IS_WATCHING: AtomicBool = AtomicBool::new(false);
/// Why a thread of the running statement will never go on.
static STRANDED: Mutex<Option<arith::Error>> = Mutex::new(None);
static GIVEN_UP: AtomicU64 = AtomicU64::new(0);

thread_local! {
    /// On a statement's thread, how many had been given up when it started.
    static GIVEN_UP_BEFORE: Cell<Option<u64>> = const { Cell::new(None) };
}

/// Fails on the thread of a statement that was given up, which must show nothing more.
pub fn check_wanted() -> Result<()> {
    if is_given_up() {
        return Err(arith::Error::Interrupted.into());
    }
    Ok(())
}

pub fn is_given_up() -> bool {
    let before = GIVEN_UP_BEFORE.get();
    before.is_some_and(|before| before < GIVEN_UP.load(Relaxed))
}

/// Halts this thread for good, unless no session would go on without it.
pub fn strand(reason: &arith::Error) {
    if !is_given_up() {
        if !IS_WATCHING.load(Relaxed) {
            return;
        }
        *STRANDED.lock().unwrap_or_else(PoisonError::into_inner) = Some(reason.clone());
    }
    loop {
        std::thread::park();
    }
}

fn take_stranded() -> Option<arith::Error> {
    let mut reason = STRANDED.lock().unwrap_or_else(PoisonError::into_inner);
    reason.take()
}

/// Runs `statement` so that neither a limit nor a panic costs the bindings. The errors for those have no place yet.
pub fn run<S: Supervised, T: Send + 'static>(
    interpreter: &mut S,
    statement: impl FnOnce(&mut S) -> Result<T> + Send + 'static,
) -> Result<T> {
    take_stranded();
    IS_WATCHING.store(true, Relaxed);
    let outcome = ledger::exempt(|| watch(interpreter, statement));
    IS_WATCHING.store(false, Relaxed);
    outcome
}

/// Meanwhile `spare` holds the saved bindings.
fn watch<S: Supervised, T: Send + 'static>(
    spare: &mut S,
    statement: impl FnOnce(&mut S) -> Result<T> + Send + 'static,
) -> Result<T> {
    let (ctx, save_point) = (spare.ctx().clone(), Arc::new(SavePoint::default()));
    let mut working = spare.twin(ctx.clone());
    working.save_to(Some(save_point.clone()));
    let (sender, finished) = channel();
    let given_up = GIVEN_UP.load(Relaxed);
    let work = move || {
        GIVEN_UP_BEFORE.set(Some(given_up));
        let outcome = panics::catch(|| statement(&mut working));
        working.save_to(None);
        let _ = sender.send(outcome.map(|outcome| (outcome, working)));
    };
    let (mut used, mut saved, mut running) = (ledger::used(), Instant::now(), Instant::now());
    let thread = std::thread::Builder::new().stack_size(stack_size());
    thread
        .spawn(work)
        .map_err(|cause| Error::new(format!("cannot start a thread: {cause}")))?;
    loop {
        let news = finished.recv_timeout(GLANCE);
        if let Some(copy) = save_point.take() {
            spare.restore(copy);
            used = ledger::used();
        }
        let failure = match (news, ctx.check()) {
            // What the statement has bound does not fit.
            (Ok(Ok((Ok(_), _))), Err(reason)) if ledger::has_alarmed() => reason.into(),
            (Ok(Ok((outcome, working))), _) => {
                *spare = working;
                return outcome;
            }
            (Ok(Err(panic)), _) => panic,
            (Err(RecvTimeoutError::Disconnected), _) => Error::new("the computation vanished"),
            (Err(RecvTimeoutError::Timeout), state) => match (take_stranded(), state) {
                (Some(reason), _) => give_up(spare, reason, used),
                (None, Err(reason)) if running.elapsed() > GRACE => give_up(spare, reason, used),
                (None, Err(_)) => continue,
                (None, Ok(())) => {
                    running = Instant::now();
                    if saved.elapsed() > SAVE_INTERVAL {
                        saved = running;
                        save_point.request();
                    }
                    continue;
                }
            },
        };
        return Err(failure);
    }
}

/// `used` is the memory that was in use when the bindings were saved.
fn give_up(spare: &mut impl Supervised, reason: arith::Error, used: usize) -> Error {
    GIVEN_UP.fetch_add(1, Relaxed);
    ledger::write_off_since(used);
    spare.ctx().stop(reason.clone());
    *spare = spare.twin(spare.ctx().successor());
    reason.into()
}
