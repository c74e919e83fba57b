//! Copies of the top-level bindings, for a front end to go on from if a statement never returns.

use super::names::Global;
use super::presentation::Presenters;
use super::{CurrentRing, Interpreter};
use crate::arith::Context;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Default)]
pub struct SavePoint {
    is_due: AtomicBool,
    saved: Mutex<Option<Bindings>>,
}

struct Bindings {
    globals: Vec<Global>,
    current: CurrentRing,
    ring_changes: u64,
    presenters: Presenters,
    wrapped: Vec<&'static str>,
}

impl SavePoint {
    /// Asks for a copy, which is made before the next statement outside all procs.
    pub fn request(&self) {
        self.is_due.store(true, Relaxed);
    }

    /// Moves the latest copy into `interpreter`; false if there is no new one.
    pub fn restore(&self, interpreter: &mut Interpreter) -> bool {
        let Some(saved) = self.exchange(None) else {
            return false;
        };
        interpreter.globals = saved.globals;
        interpreter.current = saved.current;
        interpreter.ring_changes = saved.ring_changes;
        interpreter.presenters = saved.presenters;
        interpreter.wrapped = saved.wrapped;
        true
    }

    fn exchange(&self, bindings: Option<Bindings>) -> Option<Bindings> {
        let mut saved = self.saved.lock().unwrap_or_else(PoisonError::into_inner);
        std::mem::replace(&mut saved, bindings)
    }
}

impl Interpreter {
    /// An interpreter that can take the place of this one at top level.
    pub fn twin(&self, ctx: Context) -> Self {
        Interpreter {
            presenters: self.presenters.clone(),
            ..self.fork(ctx)
        }
    }

    pub fn save_to(&mut self, save_point: Option<Arc<SavePoint>>) {
        self.save_point = save_point;
    }

    #[inline]
    pub(super) fn save_if_due(&self) {
        if let Some(save_point) = &self.save_point
            && save_point.is_due.load(Relaxed)
            && self.frame.closure.is_none()
        {
            self.save(save_point);
        }
    }

    #[cold]
    fn save(&self, save_point: &SavePoint) {
        save_point.is_due.store(false, Relaxed);
        save_point.exchange(Some(Bindings {
            globals: self.globals.clone(),
            current: self.current.clone(),
            ring_changes: self.ring_changes,
            presenters: self.presenters.clone(),
            wrapped: self.wrapped.clone(),
        }));
    }
}
