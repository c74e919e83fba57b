//! Names that outlive a proc: `export`, and the values that live in a returned ring.

use super::Interpreter;
use crate::lang::symbol::Symbol;
use crate::lang::syntax::{Expr, Name};
use crate::lang::{Error, Result, Value};
use crate::poly::Ring;

/// A name of a running proc that has a copy at top level.
pub struct Export {
    symbol: Symbol,
    /// Its place among all locals.
    position: usize,
    ring: Option<Ring>,
}

impl Interpreter {
    /// The copy is made at once, for the procs that this one calls, and again when this one returns.
    pub(super) fn export(&mut self, name: Name) -> Result<()> {
        let (Some(slot), Some(_)) = (name.slot, self.own_value(name)) else {
            return match self.bound_value(name)? {
                Some(_) => Ok(()),
                None => Err(Error::new(format!(
                    "`{}` has no value to export",
                    name.symbol
                ))),
            };
        };
        let export = Export {
            symbol: name.symbol,
            position: self.frame.base + slot as usize,
            ring: self.ring().cloned(),
        };
        self.publish(&export);
        self.exports
            .retain(|known| known.position != export.position || !same_ring(known, &export));
        self.exports.push(export);
        Ok(())
    }

    /// Gives the exports of the proc that is ending their final values.
    pub(super) fn finish_exports(&mut self) {
        let base = self.frame.base;
        let own = self
            .exports
            .partition_point(|export| export.position < base);
        for export in self.exports.split_off(own) {
            self.publish(&export);
        }
    }

    fn publish(&mut self, export: &Export) {
        let ring = export.ring.as_ref();
        let own = self.locals[export.position].visible(ring);
        let (value, declared) = (own.value().clone(), own.declared);
        // From a file with walls it goes to that file, and to the user.
        let shared =
            Some(Symbol::new(export.symbol.text())).filter(|shared| *shared != export.symbol);
        for symbol in shared.into_iter().chain([export.symbol]) {
            let binding = self.top_level_binding(symbol);
            if value.is_nothing() {
                binding.unbind(ring);
            } else {
                binding.bind_inside(value.clone(), declared, ring);
            }
        }
    }

    /// Binds a top-level name in a ring that the library is about to return.
    pub fn define_in_ring(&mut self, ring: &Ring, name: &str, value: Value) {
        let declared = value.type_of();
        self.top_level_binding(Symbol::new(name))
            .bind_inside(value, declared, Some(ring));
    }

    /// Makes a ring current. What lives in it then shows through a proc's own names from other rings.
    pub(super) fn enter_ring(&mut self, ring: Ring) {
        let closure = self.frame.closure.clone();
        if let Some(closure) = closure.filter(|_| ring.is_distinct() && !self.in_library()) {
            for (position, name) in (self.frame.base..).zip(&closure.procedure.slots) {
                let own = &self.locals[position];
                if own.value().first_ring().is_none() || own.made_in(&ring).is_some() {
                    continue;
                }
                let resident = self
                    .top_level_binding(Symbol::new(name.symbol.text()))
                    .made_in(&ring);
                let resident = resident.map(|found| (found.value().clone(), found.declared));
                if let Some((value, declared)) =
                    resident.filter(|(value, _)| value.first_ring().is_some())
                {
                    self.locals[position].bind(value, declared, Some(&ring));
                }
            }
        }
        self.set_ring(ring);
    }

    /// The values that expressions have while another ring is current, as in `imap(r, f)`.
    pub(super) fn evaluate_inside(&mut self, ring: Ring, exprs: &[Expr]) -> Result<Vec<Value>> {
        let outside = self.current.clone();
        self.enter_ring(ring);
        let values = self.evaluate_all(exprs);
        self.current = outside;
        values
    }
}

fn same_ring(a: &Export, b: &Export) -> bool {
    match (&a.ring, &b.ring) {
        (Some(a), Some(b)) => a.is(b),
        (a, b) => a.is_none() && b.is_none(),
    }
}
