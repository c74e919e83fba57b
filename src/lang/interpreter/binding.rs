//! What a name holds: one value, or one for each ring that it was bound in.

use crate::lang::{Type, Value};
use crate::poly::Ring;

#[derive(Clone, Default)]
pub struct Binding {
    /// `Nothing` while the name is unbound.
    pub value: Value,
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
        !self.value.is_nothing()
    }

    /// How many steps along `earlier` lies the binding made in this ring.
    fn depth_of(&self, ring: Option<&Ring>) -> Option<usize> {
        std::iter::successors(Some(self), |binding| binding.earlier.as_deref())
            .position(|binding| is_same(binding.ring.as_ref(), ring))
    }

    /// The binding made in this ring, or else the latest.
    #[inline]
    pub fn visible(&self, ring: Option<&Ring>) -> &Binding {
        if self.earlier.is_none() {
            return self;
        }
        let mut chain = std::iter::successors(Some(self), |binding| binding.earlier.as_deref());
        chain
            .find(|binding| is_same(binding.ring.as_ref(), ring))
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

    /// Whether binding in this ring would just replace the value.
    #[inline]
    pub fn is_only_in(&self, ring: Option<&Ring>) -> bool {
        self.earlier.is_none() && is_same(self.ring.as_ref(), ring)
    }

    #[inline]
    pub fn bind(&mut self, value: Value, declared: Type, ring: Option<&Ring>) {
        if !self.is_only_in(ring) {
            self.make_room(&value, ring);
        }
        (self.value, self.declared) = (value, declared);
    }

    fn make_room(&mut self, value: &Value, ring: Option<&Ring>) {
        let mut old = std::mem::take(self);
        self.ring = ring.cloned();
        if old.is_bound() && value.first_ring().is_some() && old.value.first_ring().is_some() {
            if old.depth_of(ring).is_some() {
                old.unbind(ring);
            }
            self.earlier = old.is_bound().then(|| Box::new(old));
        }
    }

    /// The binding made in this very ring.
    pub fn made_in(&self, ring: &Ring) -> Option<&Binding> {
        let visible = self.visible(Some(ring));
        (visible.is_bound() && is_same(visible.ring.as_ref(), Some(ring))).then_some(visible)
    }

    /// Binds a value in its ring. Everywhere else the name keeps a value that has no ring.
    pub fn bind_inside(&mut self, value: Value, declared: Type, ring: Option<&Ring>) {
        let stays = self.is_bound()
            && self.value.first_ring().is_none()
            && value.first_ring().is_some()
            && !is_same(self.ring.as_ref(), ring);
        let place = if stays {
            self.earlier.get_or_insert_default()
        } else {
            self
        };
        place.bind(value, declared, ring);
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
