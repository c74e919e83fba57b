//! Copies of the top-level bindings, for a front end to go on from if a statement never returns.

use super::names::Global;
use super::presentation::Presenters;
use super::{CurrentRing, Interpreter, Wrapped};
use crate::arith::Context;
use crate::lang::SavePoint;
use std::sync::Arc;

pub struct Bindings {
    globals: Vec<Global>,
    current: CurrentRing,
    ring_changes: u64,
    presenters: Presenters,
    wrapped: Wrapped,
    has_quotients: bool,
}

impl Interpreter {
    /// An interpreter that can take the place of this one at top level.
    pub fn twin(&self, ctx: Context) -> Self {
        Interpreter {
            presenters: self.presenters.clone(),
            ..self.fork(ctx)
        }
    }

    pub fn save_to(&mut self, save_point: Option<Arc<SavePoint<Bindings>>>) {
        self.save_point = save_point;
    }

    pub fn restore(&mut self, saved: Bindings) {
        self.globals = saved.globals;
        self.current = saved.current;
        self.ring_changes = saved.ring_changes;
        self.presenters = saved.presenters;
        self.wrapped = saved.wrapped;
        self.has_quotients = saved.has_quotients;
    }

    /// A copy is made only before a statement outside all procs.
    #[inline]
    pub(super) fn save_if_due(&self) {
        if let Some(save_point) = &self.save_point
            && save_point.is_due()
            && self.frame.closure.is_none()
        {
            save_point.save(|| Bindings {
                globals: self.globals.clone(),
                current: self.current.clone(),
                ring_changes: self.ring_changes,
                presenters: self.presenters.clone(),
                wrapped: self.wrapped.clone(),
                has_quotients: self.has_quotients,
            });
        }
    }
}
