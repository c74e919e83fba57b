//! Diagonal and Jacobian matrices.

use super::{Entry, Matrix};
use crate::arith::Result;
use crate::poly::{Poly, Ring};

impl Matrix {
    pub fn diagonal(ring: &Ring, entries: Vec<Entry>) -> Result<Self> {
        let mut matrix = Self::zero(ring, entries.len(), entries.len())?;
        for (index, entry) in entries.into_iter().enumerate() {
            matrix.set(index, index, entry)?;
        }
        Ok(matrix)
    }

    /// One row of partial derivatives for each polynomial.
    pub fn jacobian(ring: &Ring, polys: &[Poly]) -> Result<Self> {
        let derivatives = polys
            .iter()
            .flat_map(|poly| (0..ring.nvars()).map(|variable| poly.derivative(variable)));
        Self::from_entries(ring, polys.len(), ring.nvars(), derivatives)
    }
}
