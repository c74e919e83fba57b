//! What the supervisor needs of the interpreter of either language.

use crate::arith::Context;
use crate::lang::{self, Interpreter};
use crate::sm1::{self, Machine};
use std::sync::Arc;

pub trait Supervised: Send + 'static {
    /// Where a running copy leaves its bindings when it is asked to.
    type SavePoint: Default + Send + Sync;

    fn ctx(&self) -> &Context;

    /// A copy that can take the place of this one at top level.
    fn twin(&self, ctx: Context) -> Self;

    fn save_to(&mut self, save_point: Option<Arc<Self::SavePoint>>);

    fn request_save(save_point: &Self::SavePoint);

    /// Takes over the bindings that were saved last; false if there are no new ones.
    fn restore_from(&mut self, save_point: &Self::SavePoint) -> bool;
}

impl Supervised for Interpreter {
    type SavePoint = lang::SavePoint;

    fn ctx(&self) -> &Context {
        self.ctx()
    }

    fn twin(&self, ctx: Context) -> Self {
        self.twin(ctx)
    }

    fn save_to(&mut self, save_point: Option<Arc<Self::SavePoint>>) {
        self.save_to(save_point);
    }

    fn request_save(save_point: &Self::SavePoint) {
        save_point.request();
    }

    fn restore_from(&mut self, save_point: &Self::SavePoint) -> bool {
        save_point.restore(self)
    }
}

impl Supervised for Machine {
    type SavePoint = sm1::SavePoint;

    fn ctx(&self) -> &Context {
        self.ctx()
    }

    fn twin(&self, ctx: Context) -> Self {
        self.twin(ctx)
    }

    fn save_to(&mut self, save_point: Option<Arc<Self::SavePoint>>) {
        self.save_to(save_point);
    }

    fn request_save(save_point: &Self::SavePoint) {
        save_point.request();
    }

    fn restore_from(&mut self, save_point: &Self::SavePoint) -> bool {
        save_point.restore(self)
    }
}
