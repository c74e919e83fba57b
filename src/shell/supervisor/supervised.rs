//! What the supervisor needs of the interpreter of either language.

use crate::arith::Context;
use crate::lang::{Bindings, Interpreter, SavePoint};
use crate::sm1::Machine;
use std::sync::Arc;

pub trait Supervised: Send + 'static {
    /// What a running copy leaves when it is asked to.
    type Saved: Send;

    fn ctx(&self) -> &Context;

    /// A copy that can take the place of this one at top level.
    fn twin(&self, ctx: Context) -> Self;

    fn save_to(&mut self, save_point: Option<Arc<SavePoint<Self::Saved>>>);

    fn restore(&mut self, saved: Self::Saved);
}

impl Supervised for Interpreter {
    type Saved = Bindings;

    fn ctx(&self) -> &Context {
        self.ctx()
    }

    fn twin(&self, ctx: Context) -> Self {
        self.twin(ctx)
    }

    fn save_to(&mut self, save_point: Option<Arc<SavePoint<Bindings>>>) {
        self.save_to(save_point);
    }

    fn restore(&mut self, saved: Bindings) {
        self.restore(saved);
    }
}

impl Supervised for Machine {
    type Saved = Machine;

    fn ctx(&self) -> &Context {
        self.ctx()
    }

    fn twin(&self, ctx: Context) -> Self {
        self.twin(ctx)
    }

    fn save_to(&mut self, save_point: Option<Arc<SavePoint<Machine>>>) {
        self.save_to(save_point);
    }

    fn restore(&mut self, saved: Machine) {
        self.restore(saved);
    }
}
