//! Cuts, joins and turns matrices.

use super::storage::Side;
use super::{Matrix, check_size, range};
use crate::arith::{Error, Result};
use crate::poly::Ring;

impl Matrix {
    pub fn transpose(&self) -> Self {
        Self::new(&self.ring, self.storage.transpose())
    }

    /// Indices may repeat and come in any order.
    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Result<Self> {
        for (name, indices, count) in [
            ("row", rows, self.nrows()),
            ("column", columns, self.ncols()),
        ] {
            if indices.iter().any(|&index| index >= count) {
                return Err(Error::invalid(format!(
                    "a {name} is out of range for a {} matrix",
                    self.size()
                )));
            }
        }
        check_size(rows.len(), columns.len())?;
        Ok(Self::new(&self.ring, self.storage.submatrix(rows, columns)))
    }

    /// Cut off, or padded with zeros.
    pub fn resized(&self, nrows: usize, ncols: usize) -> Result<Self> {
        let (rows, columns) = (
            range(nrows.min(self.nrows())),
            range(ncols.min(self.ncols())),
        );
        let padding = Self::zero(&self.ring, nrows - rows.len(), ncols - columns.len())?;
        Self::block_diagonal(&self.ring, &[self.submatrix(&rows, &columns)?, padding])
    }

    /// With `other` on the right.
    pub fn concat(mut self, other: &Self) -> Result<Self> {
        if self.nrows() != other.nrows() {
            return Err(self.mismatch(other, "cannot stand side by side"));
        }
        check_size(self.nrows(), self.ncols() + other.ncols())?;
        self.storage.append(&self.ring, &other.storage, Side::Right);
        Ok(self)
    }

    /// With `other` below.
    pub fn stack(mut self, other: &Self) -> Result<Self> {
        if self.ncols() != other.ncols() {
            return Err(self.mismatch(other, "cannot be stacked"));
        }
        check_size(self.nrows() + other.nrows(), self.ncols())?;
        self.storage.append(&self.ring, &other.storage, Side::Below);
        Ok(self)
    }

    /// The matrix with these blocks along its diagonal.
    pub fn block_diagonal(ring: &Ring, blocks: &[Self]) -> Result<Self> {
        let mut matrix = Self::zero(
            ring,
            blocks.iter().map(Self::nrows).sum(),
            blocks.iter().map(Self::ncols).sum(),
        )?;
        let (mut top, mut left) = (0, 0);
        for block in blocks {
            for (row, entries) in block.rows().enumerate() {
                for (column, entry) in entries.into_iter().enumerate() {
                    matrix.set(top + row, left + column, entry)?;
                }
            }
            (top, left) = (top + block.nrows(), left + block.ncols());
        }
        Ok(matrix)
    }
}
