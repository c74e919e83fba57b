//! Going through nested arrays, which may hold themselves or share their parts many times over.

use super::Machine;
use super::object::Object;
use super::ring::KanRing;
use super::sizes::{MAX_ENTRIES, MAX_NESTING};
use crate::arith::Context;
use crate::lang::{Error, Result};

const MAX_VISITS: usize = 5 * MAX_ENTRIES;

pub struct Walk<'a> {
    pub ctx: &'a Context,
    depth: usize,
    visits: usize,
}

impl<'a> Walk<'a> {
    pub fn new(ctx: &'a Context) -> Self {
        Walk {
            ctx,
            depth: 0,
            visits: 0,
        }
    }

    /// Runs `visit` on the entries of an array, one level deeper.
    pub fn enter<T>(
        &mut self,
        array: &Object,
        visit: impl FnOnce(&mut Self, &[Object]) -> Result<T>,
    ) -> Result<T> {
        self.ctx.check()?;
        let entries = array.array()?.entries();
        self.visits += entries.len();
        if self.depth >= MAX_NESTING {
            return Err(Error::new(format!(
                "the array holds itself, or nests beyond the limit of {MAX_NESTING}"
            )));
        }
        if self.visits > MAX_VISITS {
            return Err(Error::new(format!(
                "the nested array exceeds the limit of {MAX_VISITS} entries"
            )));
        }
        self.depth += 1;
        let outcome = visit(self, &entries);
        self.depth -= 1;
        outcome
    }

    /// The same nesting, with everything that is no array converted.
    pub fn map(
        &mut self,
        object: &Object,
        convert: &mut dyn FnMut(&Object) -> Result<Object>,
    ) -> Result<Object> {
        if !object.is_array() {
            self.ctx.check()?;
            return convert(object);
        }
        self.enter(object, |walk, entries| {
            Object::try_list(entries.iter().map(|entry| walk.map(entry, convert)))
        })
    }

    /// The ring of the first polynomial that is not zero.
    pub fn ring_of(&mut self, object: &Object) -> Result<Option<KanRing>> {
        match object {
            Object::Poly(poly) if !poly.terms.is_zero() => Ok(Some(poly.ring.clone())),
            Object::Array(_) => self.enter(object, |walk, entries| {
                entries
                    .iter()
                    .find_map(|entry| walk.ring_of(entry).transpose())
                    .transpose()
            }),
            _ => Ok(None),
        }
    }
}

impl Machine {
    /// The ring of the polynomials in the object; the current one if all are zero.
    pub(super) fn ring_of(&self, object: &Object) -> Result<KanRing> {
        Ok(Walk::new(self.ctx())
            .ring_of(object)?
            .unwrap_or_else(|| self.ring.clone()))
    }
}
