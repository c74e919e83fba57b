//! What a name holds: one value, or one for each ring that it was bound in.

use super::content::Content;
use crate::lang::{Type, Value};
use crate::poly::Ring;

#[derive(Clone, Default)]
pub struct Binding {
    /// `Nothing` while the name is unbound.
    pub content: Content,
    pub declared: Type,
    /// The ring that was current when the value was bound.
    ring: Option<Ring>,
    /// The values bound in other rings, the latest first.
    earlier: Option<Box<Binding>>,
}

/// A ring that is declared again in the same words is the same ring, so a loop leaves no pile of values.
/// Those that procs make are distinct, as each may be returned with values of its own.
#[inline]
fn is_same(a: Option<&Ring>, b: Option<&Ring>) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => {
            a.is(b) || (!a.is_distinct() && !b.is_distinct() && a.label() == b.label() && a == b)
        }
        _ => a.is_none() && b.is_none(),
    }
}

impl Binding {
    #[inline]
    pub fn is_bound(&self) -> bool {
        !self.content.is_nothing()
    }

    #[inline]
    pub fn value(&self) -> &Value {
        self.content.value()
    }

    /// This binding and the earlier ones.
    pub fn chain(&self) -> impl Iterator<Item = &Binding> {
        std::iter::successors(Some(self), |binding| binding.earlier.as_deref())
    }

    /// How many steps along `earlier` lies the binding made in this ring.
    fn depth_of(&self, ring: Option<&Ring>) -> Option<usize> {
        self.chain().position(|binding| binding.is_latest_in(ring))
    }

    /// The binding made in this ring, or else the latest.
    #[inline]
    pub fn visible(&self, ring: Option<&Ring>) -> &Binding {
        if self.earlier.is_none() {
            return self;
        }
        self.chain()
            .find(|binding| binding.is_latest_in(ring))
            .unwrap_or(self)
    }

    #[inline]
    pub fn visible_mut(&mut self, ring: Option<&Ring>) -> &mut Binding {
        let depth = if self.earlier.is_none() {
            0
        } else {
            self.depth_of(ring).unwrap_or(0)
        };
        let mut binding = self;
        for _ in 0..depth {
            binding = binding.earlier.get_or_insert_default();
        }
        binding
    }

    /// Whether the latest value was bound in this ring.
    #[inline]
    pub fn is_latest_in(&self, ring: Option<&Ring>) -> bool {
        is_same(self.ring.as_ref(), ring)
    }

    #[inline]
    pub fn bind(&mut self, value: Value, declared: Type, ring: Option<&Ring>) {
        if self.earlier.is_some() || !self.is_latest_in(ring) {
            self.make_room(&value, ring);
        }
        (self.content, self.declared) = (value.into(), declared);
    }

    fn make_room(&mut self, value: &Value, ring: Option<&Ring>) {
        let mut old = std::mem::take(self);
        self.ring = ring.cloned();
        if old.is_bound() && value.first_ring().is_some() && old.value().first_ring().is_some() {
            if old.depth_of(ring).is_some() {
                old.unbind(ring);
            }
            self.earlier = old.is_bound().then(|| Box::new(old));
        }
    }

    /// The binding made in this very ring.
    pub fn made_in(&self, ring: &Ring) -> Option<&Binding> {
        let visible = self.visible(Some(ring));
        (visible.is_bound() && visible.is_latest_in(Some(ring))).then_some(visible)
    }

    /// Binds a value in its ring. Everywhere else the name keeps a value that has no ring.
    pub fn bind_inside(&mut self, value: Value, declared: Type, ring: Option<&Ring>) {
        let stays = self.is_bound()
            && self.value().first_ring().is_none()
            && value.first_ring().is_some()
            && !self.is_latest_in(ring);
        let place = if stays {
            self.earlier.get_or_insert_default()
        } else {
            self
        };
        place.bind(value, declared, ring);
    }

    pub fn ring(&self) -> Option<&Ring> {
        self.ring.as_ref()
    }

    /// Unlike `bind`, it removes no other value.
    pub fn push_latest(&mut self, value: Value, declared: Type, ring: Option<Ring>) {
        let old = std::mem::take(self);
        *self = Binding {
            content: value.into(),
            declared,
            ring,
            earlier: old.is_bound().then(|| Box::new(old)),
        };
    }

    pub fn push_earliest(&mut self, value: Value, declared: Type, ring: Option<Ring>) {
        let mut last = self;
        while last.is_bound() {
            last = last.earlier.get_or_insert_default();
        }
        last.push_latest(value, declared, ring);
    }

    /// Removes the visible value.
    pub fn unbind(&mut self, ring: Option<&Ring>) {
        let visible = self.visible_mut(ring);
        *visible = visible
            .earlier
            .take()
            .map_or_else(Binding::default, |earlier| *earlier);
        let mut last = self;
        while last
            .earlier
            .as_ref()
            .is_some_and(|earlier| earlier.is_bound())
        {
            last = last.earlier.get_or_insert_default();
        }
        last.earlier = None;
    }
}
