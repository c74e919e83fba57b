//! Counts the memory in use, and acts when it passes a mark.
//!
//! Past the first mark an allocation still succeeds, and the computation is asked to stop. Past the second it cannot
//! succeed, and Rust does not let it fail gracefully, so it never returns.

use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

/// A thread reports its balance when it has changed by this much.
const BATCH: isize = 64 << 10;

/// What a thread may hold when nobody waits for its result any more.
const UNWANTED_BYTES: isize = 256 << 20;

static USED: AtomicIsize = AtomicIsize::new(0);
static ALARM_MARK: AtomicIsize = AtomicIsize::new(isize::MAX);
static REFUSAL_MARK: AtomicIsize = AtomicIsize::new(isize::MAX);
static HAS_ALARMED: AtomicBool = AtomicBool::new(false);
static GUARD: OnceLock<Box<dyn Guard>> = OnceLock::new();

thread_local! {
    static BALANCE: Cell<isize> = const { Cell::new(0) };
    static REPORTED: Cell<isize> = const { Cell::new(0) };
    static IS_EXEMPT: Cell<bool> = const { Cell::new(false) };
}

/// What to do about a lack of memory. It runs inside the allocator, on the thread that asks, and may allocate a little.
pub trait Guard: Send + Sync {
    /// Whether anyone still waits for what this thread computes.
    fn is_wanted(&self) -> bool;
    fn alarm(&self);
    /// `denied` is the size that the system would not give, if it was not the mark that was in the way.
    fn refuse(&self, denied: Option<usize>) -> !;
}

pub fn set_guard(guard: impl Guard + 'static) {
    let _ = GUARD.set(Box::new(guard));
}

pub fn set_marks(alarm: usize, refusal: usize) {
    ALARM_MARK.store(signed(alarm), Relaxed);
    REFUSAL_MARK.store(signed(refusal), Relaxed);
    HAS_ALARMED.store(false, Relaxed);
}

pub fn has_alarmed() -> bool {
    HAS_ALARMED.load(Relaxed)
}

pub fn used() -> usize {
    USED.load(Relaxed).try_into().unwrap_or(0)
}

/// Stops counting what was taken since `used` gave this figure, as it belongs to a computation that was given up.
pub fn write_off_since(used: usize) {
    USED.fetch_min(signed(used), Relaxed);
}

/// Runs `task` with no regard for the marks.
pub fn exempt<T>(task: impl FnOnce() -> T) -> T {
    let before = IS_EXEMPT.replace(true);
    let result = task();
    IS_EXEMPT.set(before);
    result
}

#[inline]
fn signed(size: usize) -> isize {
    size.min(isize::MAX as usize / 4) as isize
}

#[inline]
pub(super) fn charge(size: usize) {
    let balance = BALANCE.get() + signed(size);
    if balance < BATCH {
        BALANCE.set(balance);
    } else {
        report_growth(balance);
    }
}

#[inline]
pub(super) fn release(size: usize) {
    BALANCE.set(BALANCE.get() - signed(size));
    if BALANCE.get() < -BATCH {
        settle();
    }
}

/// What an unwanted thread holds has been written off.
fn is_counted() -> bool {
    GUARD.get().is_none_or(|guard| guard.is_wanted())
}

pub(super) fn settle() {
    let balance = BALANCE.take();
    REPORTED.set(REPORTED.get() + balance);
    if is_counted() {
        USED.fetch_add(balance, Relaxed);
    }
}

#[cold]
fn report_growth(balance: isize) {
    let (used, alarm, refusal) = if is_counted() {
        (
            USED.load(Relaxed),
            ALARM_MARK.load(Relaxed),
            REFUSAL_MARK.load(Relaxed),
        )
    } else {
        (REPORTED.get(), isize::MAX, UNWANTED_BYTES)
    };
    let guard = GUARD.get().filter(|_| !IS_EXEMPT.get());
    if let Some(guard) = guard.filter(|_| used + balance > refusal) {
        exempt(|| guard.refuse(None))
    }
    BALANCE.set(balance);
    settle();
    if let Some(guard) = guard
        && used + balance > alarm
        && !HAS_ALARMED.swap(true, Relaxed)
    {
        exempt(|| guard.alarm());
    }
}

#[cold]
pub(super) fn system_refused(size: usize) -> ! {
    release(size);
    if let Some(guard) = GUARD.get().filter(|_| !IS_EXEMPT.get()) {
        exempt(|| guard.refuse(Some(size)))
    }
    // Not even a proper report can be put together.
    let _ = std::io::Write::write_all(&mut std::io::stderr(), b"error: out of memory\n");
    std::process::exit(crate::shell::Status::Limit as i32)
}
