//! Tells whoever watches the progress which function is running.

use super::Interpreter;
use crate::arith::Stage;
use crate::lang::{Result, Value};

impl Interpreter {
    /// Runs `call`, which calls `callee`, as a stage of the computation.
    #[inline]
    pub(super) fn as_stage(
        &mut self,
        callee: &Value,
        call: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        let outer = self.stage;
        let inner = self
            .ctx
            .is_watched()
            .then(|| self.stage_of(callee))
            .flatten();
        if let Some(inner) = inner {
            self.enter(inner);
        }
        let outcome = call(self);
        if inner.is_some() {
            self.enter(outer);
        }
        outcome
    }

    fn stage_of(&self, callee: &Value) -> Option<Stage> {
        let name = match callee {
            Value::Builtin(builtin) if !self.in_library() => builtin.name,
            Value::Proc(closure) if closure.procedure.source.is_library() => {
                closure.procedure.name?.text()
            }
            _ => return None,
        };
        let (task, step) = match self.in_library() {
            true => (self.stage.task, name),
            false => (name, ""),
        };
        Some(Stage { task, step })
    }

    fn enter(&mut self, stage: Stage) {
        self.stage = stage;
        self.ctx.report(|progress| progress.enter(stage));
    }
}
