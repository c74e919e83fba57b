//! Where a running interpreter leaves a copy of its state, for a front end to go on from if it never returns.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

pub struct SavePoint<T> {
    is_due: AtomicBool,
    saved: Mutex<Option<T>>,
}

impl<T> Default for SavePoint<T> {
    fn default() -> Self {
        SavePoint {
            is_due: AtomicBool::new(false),
            saved: Mutex::new(None),
        }
    }
}

impl<T> SavePoint<T> {
    /// Asks for a copy, which the interpreter makes when it next can.
    pub fn request(&self) {
        self.is_due.store(true, Relaxed);
    }

    #[inline]
    pub fn is_due(&self) -> bool {
        self.is_due.load(Relaxed)
    }

    #[cold]
    pub fn save(&self, copy: impl FnOnce() -> T) {
        self.is_due.store(false, Relaxed);
        self.exchange(Some(copy()));
    }

    /// The latest copy, if there is a new one.
    pub fn take(&self) -> Option<T> {
        self.exchange(None)
    }

    fn exchange(&self, state: Option<T>) -> Option<T> {
        let mut saved = self.saved.lock().unwrap_or_else(PoisonError::into_inner);
        std::mem::replace(&mut saved, state)
    }
}
