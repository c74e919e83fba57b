//! Arrays, which are shared and mutable. One may thus hold itself; [`super::walk`] goes through them safely.

use super::object::Object;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A thread may be halted for good wherever it allocates, so none allocates under the lock, and a reader takes the
/// entries away from it.
pub struct Array {
    entries: Mutex<Arc<Vec<Object>>>,
    attributes: Vec<Object>,
}

impl Array {
    pub fn new(entries: Vec<Object>) -> Self {
        Self::with_attributes(entries, Vec::new())
    }

    pub fn with_attributes(entries: Vec<Object>, attributes: Vec<Object>) -> Self {
        Array {
            entries: Mutex::new(Arc::new(entries)),
            attributes,
        }
    }

    pub fn attributes(&self) -> &[Object] {
        &self.attributes
    }

    fn locked(&self) -> MutexGuard<'_, Arc<Vec<Object>>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// As they are now. They are not copied.
    pub fn entries(&self) -> Arc<Vec<Object>> {
        self.locked().clone()
    }

    /// Gives the entry that stood there. The index must be in range.
    pub fn replace(&self, index: usize, value: Object) -> Object {
        if let Some(entries) = Arc::get_mut(&mut self.locked()) {
            return std::mem::replace(&mut entries[index], value);
        }
        let mut copy = self.entries().to_vec();
        let former = std::mem::replace(&mut copy[index], value);
        let mut entries = Arc::new(copy);
        std::mem::swap(&mut *self.locked(), &mut entries);
        former
    }

    /// The attributes, and the entries unless a reader holds them.
    fn take_contents(&mut self) -> Vec<Object> {
        let entries = self
            .entries
            .get_mut()
            .unwrap_or_else(PoisonError::into_inner);
        let entries = Arc::get_mut(entries).map(std::mem::take);
        let mut contents = entries.unwrap_or_default();
        contents.append(&mut self.attributes);
        contents
    }
}

/// Without recursion, since nothing limits how deep a program wraps an array.
impl Drop for Array {
    fn drop(&mut self) {
        let mut pending = self.take_contents();
        while let Some(object) = pending.pop() {
            if let Object::Array(inner) | Object::List(inner) = object
                && let Some(mut inner) = Arc::into_inner(inner)
            {
                pending.append(&mut inner.take_contents());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reader_that_never_returns_does_not_hold_up_a_change() {
        let array = Array::new(vec![Object::Int(1)]);
        let held = array.entries();
        array.replace(0, Object::Int(2));
        assert!(matches!(held[..], [Object::Int(1)]));
        assert!(matches!(array.entries()[..], [Object::Int(2)]));
    }
}
