//! Copies of a machine, for a front end to go on from if a word never returns. Arrays and files stay shared.

use super::Machine;
use crate::arith::Context;
use crate::sm1::stack::Stack;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Default)]
pub struct SavePoint {
    is_due: AtomicBool,
    /// Its stack is empty.
    saved: Mutex<Option<Machine>>,
}

impl SavePoint {
    /// Asks for a copy. It is made after the next binding, and so holds the result of a long word that runs now.
    pub fn request(&self) {
        self.is_due.store(true, Relaxed);
    }

    /// Moves the names, the ring and the settings of the latest copy into `machine`; false if there is no new one.
    pub fn restore(&self, machine: &mut Machine) -> bool {
        let Some(saved) = self.exchange(None) else {
            return false;
        };
        machine.dictionary = saved.dictionary;
        machine.ring = saved.ring;
        machine.settings = saved.settings;
        machine.usages = saved.usages;
        true
    }

    fn exchange(&self, machine: Option<Machine>) -> Option<Machine> {
        let mut saved = self.saved.lock().unwrap_or_else(PoisonError::into_inner);
        std::mem::replace(&mut saved, machine)
    }
}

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

    pub fn save_to(&mut self, save_point: Option<Arc<SavePoint>>) {
        self.save_point = save_point;
    }

    #[inline]
    pub(super) fn save_if_due(&self) {
        if let Some(save_point) = &self.save_point
            && save_point.is_due.load(Relaxed)
        {
            self.save(save_point);
        }
    }

    #[cold]
    fn save(&self, save_point: &SavePoint) {
        save_point.is_due.store(false, Relaxed);
        save_point.exchange(Some(self.copy_with(Stack::default(), self.ctx().clone())));
    }
}
