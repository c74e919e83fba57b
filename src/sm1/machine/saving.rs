//! Copies of a machine, for a front end to go on from if a word never returns. Arrays and files stay shared.

use super::Machine;
use crate::arith::Context;
use crate::lang::SavePoint;
use crate::sm1::stack::Stack;
use std::sync::Arc;

impl Machine {
    /// A machine that can take the place of this one at top level.
    pub fn twin(&self, ctx: Context) -> Self {
        self.copy_with(self.stack.clone(), ctx)
    }

    fn copy_with(&self, stack: Stack, ctx: Context) -> Self {
        Machine {
            stack,
            ring: self.ring.clone(),
            settings: self.settings.clone(),
            usages: self.usages.clone(),
            locals: self.locals.clone(),
            jump: self.jump,
            pushed_file: self.pushed_file.clone(),
            host: self.host.clone(),
            interpreter: self.interpreter.twin(ctx),
            dictionary: self.dictionary.clone(),
            depth: 0,
            inside: None,
            lost_label: self.lost_label.clone(),
            save_point: None,
        }
    }

    pub fn save_to(&mut self, save_point: Option<Arc<SavePoint<Machine>>>) {
        self.save_point = save_point;
    }

    /// Takes over the names, the ring and the settings.
    pub fn restore(&mut self, saved: Machine) {
        self.dictionary = saved.dictionary;
        self.ring = saved.ring;
        self.settings = saved.settings;
        self.usages = saved.usages;
        self.locals = saved.locals;
    }

    /// A copy, with an empty stack, is made after a binding, and so holds the result of a long word.
    #[inline]
    pub(super) fn save_if_due(&self) {
        if let Some(save_point) = &self.save_point
            && save_point.is_due()
        {
            save_point.save(|| self.copy_with(Stack::default(), self.ctx().clone()));
        }
    }
}
