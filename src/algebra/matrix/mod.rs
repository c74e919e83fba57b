//! Matrices of numbers, polynomials, operators or fractions. Indices start at 0.

mod arithmetic;
mod blocks;
mod conversion;
mod display;
mod eigenvalues;
mod elimination;
mod fraction_free;
mod products;
mod question;
mod scalars;
mod special;
mod storage;
#[cfg(test)]
mod tests;

pub use scalars::Scalars;
pub use storage::Entry;

use crate::arith::{Error, Field, Result};
use crate::linalg::Dense;
use crate::poly::{Number, Poly, Ring};
use std::borrow::Cow;
use storage::Storage;

/// More entries than this are refused before they are allocated.
const MAX_ENTRIES: usize = 1 << 28;

/// The operands of any operation on two matrices must share one ring.
#[derive(Clone, Debug)]
pub struct Matrix {
    ring: Ring,
    storage: Storage,
}

fn range(count: usize) -> Vec<usize> {
    (0..count).collect()
}

fn check_size(nrows: usize, ncols: usize) -> Result<()> {
    // An empty row costs about as much memory as a few entries.
    if nrows.max(1).saturating_mul(ncols.max(8)) > MAX_ENTRIES {
        return Err(Error::invalid(format!(
            "a {nrows} by {ncols} matrix is too large: the limit is {MAX_ENTRIES} entries"
        )));
    }
    Ok(())
}

impl Matrix {
    fn new(ring: &Ring, storage: Storage) -> Self {
        Matrix {
            ring: ring.clone(),
            storage: storage.narrowed(ring).unwrap_or(storage),
        }
    }

    pub fn zero(ring: &Ring, nrows: usize, ncols: usize) -> Result<Self> {
        check_size(nrows, ncols)?;
        Ok(Self::new(ring, Storage::zero(ring, nrows, ncols)))
    }

    pub fn identity(ring: &Ring, size: usize) -> Result<Self> {
        Self::scalar(ring, size, size, &ring.field().one().into())
    }

    /// The matrix with `value` all along its diagonal.
    pub fn scalar(ring: &Ring, nrows: usize, ncols: usize, value: &Entry) -> Result<Self> {
        let mut matrix = Self::zero(ring, nrows, ncols)?;
        (0..nrows.min(ncols))
            .for_each(|index| matrix.storage.set(ring, (index, index), value.clone()));
        Ok(matrix)
    }

    /// Fills row by row. Missing entries are zero, and too many are an error.
    pub fn from_entries(
        ring: &Ring,
        nrows: usize,
        ncols: usize,
        entries: impl IntoIterator<Item = impl Into<Entry>>,
    ) -> Result<Self> {
        let mut matrix = Self::zero(ring, nrows, ncols)?;
        for (index, entry) in entries.into_iter().enumerate() {
            if index >= nrows * ncols {
                return Err(Error::invalid(format!(
                    "too many entries for a {nrows} by {ncols} matrix"
                )));
            }
            matrix
                .storage
                .set(ring, (index / ncols, index % ncols), entry.into());
        }
        Ok(matrix)
    }

    /// The rows must be equally long.
    pub fn from_rows(ring: &Ring, rows: Vec<Vec<impl Into<Entry>>>) -> Result<Self> {
        let ncols = rows.first().map_or(0, Vec::len);
        if let Some(index) = rows.iter().position(|row| row.len() != ncols) {
            return Err(Error::invalid(format!(
                "the rows of a matrix must be equally long, but row 1 has length {ncols} and row {} has length {}",
                index + 1,
                rows[index].len()
            )));
        }
        Self::from_entries(ring, rows.len(), ncols, rows.into_iter().flatten())
    }

    pub fn from_numbers(ring: &Ring, numbers: Dense<Number>) -> Self {
        Self::new(ring, Storage::constants(ring, numbers))
    }

    pub fn from_polys(ring: &Ring, polys: Dense<Poly>) -> Self {
        Self::new(ring, Storage::Polys(polys))
    }

    fn narrowest(&self) -> Cow<'_, Storage> {
        self.storage
            .narrowed(&self.ring)
            .map_or(Cow::Borrowed(&self.storage), Cow::Owned)
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn nrows(&self) -> usize {
        self.storage.shape().0
    }

    pub fn ncols(&self) -> usize {
        self.storage.shape().1
    }

    /// `2 by 3`, for messages.
    fn size(&self) -> String {
        format!("{} by {}", self.nrows(), self.ncols())
    }

    fn check_place(&self, row: usize, column: usize) -> Result<()> {
        if row >= self.nrows() || column >= self.ncols() {
            let (row, column) = (row.wrapping_add(1), column.wrapping_add(1));
            return Err(Error::invalid(format!(
                "the index [{row},{column}] is out of range for a {} matrix",
                self.size()
            )));
        }
        Ok(())
    }

    /// In its narrowest kind.
    pub fn entry(&self, row: usize, column: usize) -> Result<Entry> {
        self.check_place(row, column)?;
        Ok(self.storage.get((row, column)))
    }

    /// Takes constant time, but for the first entry of a wider kind.
    pub fn set(&mut self, row: usize, column: usize, entry: impl Into<Entry>) -> Result<()> {
        self.check_place(row, column)?;
        self.storage.set(&self.ring, (row, column), entry.into());
        Ok(())
    }

    pub fn rows(&self) -> impl Iterator<Item = Vec<Entry>> {
        (0..self.nrows()).map(|row| {
            (0..self.ncols())
                .map(|column| self.storage.get((row, column)))
                .collect()
        })
    }

    /// Row by row.
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        self.rows().flatten()
    }

    fn mismatch(&self, other: &Self, verdict: &str) -> Error {
        Error::invalid(format!(
            "matrices of the sizes {} and {} {verdict}",
            self.size(),
            other.size()
        ))
    }

    fn square_size(&self, purpose: &str) -> Result<usize> {
        if self.nrows() != self.ncols() {
            return Err(Error::invalid(format!(
                "{purpose} needs a square matrix, not a {} one",
                self.size()
            )));
        }
        Ok(self.nrows())
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        self.narrowest() == other.narrowest()
    }
}
