//! Random integers of any length.

use super::{Integer, Random};
use dashu_int::UBig;
use dashu_int::ops::BitTest;

impl Random {
    /// An integer from `low` to `high`, both included; `None` if there is none.
    pub fn integer_between(&mut self, low: &Integer, high: &Integer) -> Option<Integer> {
        let count = (low <= high).then(|| high - low + Integer::ONE)?;
        // A spare word makes the bias of the remainder negligible.
        let words = count.bit_len().div_ceil(64) + 1;
        let bytes: Vec<u8> = (0..words).flat_map(|_| self.word().to_be_bytes()).collect();
        Some(low + Integer::from(UBig::from_be_bytes(&bytes)) % count)
    }
}
