//! The operand stack, which can go back to how it stood before a word that failed.

use super::object::Object;
use super::sizes::check_entries;
use crate::lang::{Error, Result};

#[derive(Clone, Default)]
pub struct Stack {
    objects: Vec<Object>,
    /// This many objects are untouched since the checkpoint.
    floor: usize,
    /// Those that stood above them then, from the top down.
    removed: Vec<Object>,
}

fn underflow() -> Error {
    Error::new("stack underflow: an operand is missing")
}

impl Stack {
    pub fn objects(&self) -> &[Object] {
        &self.objects
    }

    pub fn push(&mut self, object: impl Into<Object>) -> Result<()> {
        check_entries(self.objects.len() + 1)?;
        self.objects.push(object.into());
        Ok(())
    }

    pub fn extend<T: Into<Object>>(&mut self, objects: impl IntoIterator<Item = T>) -> Result<()> {
        objects.into_iter().try_for_each(|object| self.push(object))
    }

    pub fn pop(&mut self) -> Result<Object> {
        let object = self.objects.pop().ok_or_else(underflow)?;
        if self.objects.len() < self.floor {
            self.floor -= 1;
            self.removed.push(object.clone());
        }
        Ok(object)
    }

    /// The top `count` objects, the deepest first. They stay.
    pub fn top(&self, count: usize) -> Result<&[Object]> {
        let start = self.objects.len().checked_sub(count);
        Ok(&self.objects[start.ok_or_else(underflow)?..])
    }

    /// Pops `count` objects, and gives them in the order in which they were pushed.
    pub fn take(&mut self, count: usize) -> Result<Vec<Object>> {
        self.top(count)?;
        let mut taken = (0..count).map(|_| self.pop()).collect::<Result<Vec<_>>>()?;
        taken.reverse();
        Ok(taken)
    }

    /// [`Self::take`] for a fixed count.
    pub fn operands<const N: usize>(&mut self) -> Result<[Object; N]> {
        let mut operands = [const { Object::Null }; N];
        for operand in operands.iter_mut().rev() {
            *operand = self.pop()?;
        }
        Ok(operands)
    }

    pub fn checkpoint(&mut self) {
        self.floor = self.objects.len();
        self.removed.clear();
    }

    pub fn restore(&mut self) {
        self.objects.truncate(self.floor);
        self.objects.extend(self.removed.drain(..).rev());
        self.floor = self.objects.len();
    }
}
