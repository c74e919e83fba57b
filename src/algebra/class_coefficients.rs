//! Changing the coefficients of a class.

use super::Class;
use crate::arith::Result;
use crate::poly::Poly;

impl Class {
    /// The class with the same polar variables whose [`Self::dual`] is the image of this one's.
    pub fn map_dual(&self, map: impl FnOnce(&Poly) -> Result<Poly>) -> Result<Self> {
        Ok(self.with_dual(map(self.dual())?))
    }
}
