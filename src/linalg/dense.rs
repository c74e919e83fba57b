//! The array in which matrices enter and leave this layer.

use std::ops::{Index, IndexMut};

/// A rectangular array, stored by rows. Either size may be zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dense<T> {
    ncols: usize,
    rows: Vec<Vec<T>>,
}

impl<T: Clone> Dense<T> {
    /// Every row must have `ncols` entries.
    pub fn from_rows(ncols: usize, rows: Vec<Vec<T>>) -> Self {
        debug_assert!(rows.iter().all(|row| row.len() == ncols));
        Dense { ncols, rows }
    }

    pub fn from_fn(nrows: usize, ncols: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let rows = (0..nrows).map(|row| (0..ncols).map(|column| entry(row, column)).collect());
        Self::from_rows(ncols, rows.collect())
    }

    pub fn filled(nrows: usize, ncols: usize, value: T) -> Self {
        Self::from_rows(ncols, vec![vec![value; ncols]; nrows])
    }

    pub fn nrows(&self) -> usize {
        self.rows.len()
    }

    pub fn ncols(&self) -> usize {
        self.ncols
    }

    pub fn rows(&self) -> &[Vec<T>] {
        &self.rows
    }

    pub fn into_rows(self) -> Vec<Vec<T>> {
        self.rows
    }

    /// Row by row.
    pub fn entries(&self) -> impl Iterator<Item = &T> {
        self.rows.iter().flatten()
    }

    pub fn map<U: Clone>(&self, mut map: impl FnMut(&T) -> U) -> Dense<U> {
        let rows = self
            .rows
            .iter()
            .map(|row| row.iter().map(&mut map).collect());
        Dense::from_rows(self.ncols, rows.collect())
    }

    pub fn try_map<U: Clone, E>(
        &self,
        mut map: impl FnMut(&T) -> Result<U, E>,
    ) -> Result<Dense<U>, E> {
        let rows = self
            .rows
            .iter()
            .map(|row| row.iter().map(&mut map).collect());
        Ok(Dense::from_rows(
            self.ncols,
            rows.collect::<Result<_, E>>()?,
        ))
    }

    /// Combines the entries in like places of two arrays of one shape.
    pub fn try_zip<E>(
        &self,
        other: &Self,
        mut combine: impl FnMut(&T, &T) -> Result<T, E>,
    ) -> Result<Self, E> {
        let mut combined = self.clone();
        for (ours, theirs) in combined.rows.iter_mut().zip(&other.rows) {
            for (a, b) in ours.iter_mut().zip(theirs) {
                *a = combine(a, b)?;
            }
        }
        Ok(combined)
    }

    pub fn transpose(&self) -> Self {
        Self::from_fn(self.ncols, self.nrows(), |row, column| {
            self[(column, row)].clone()
        })
    }

    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Self {
        let select = |row: &[T]| columns.iter().map(|&column| row[column].clone()).collect();
        Self::from_rows(
            columns.len(),
            rows.iter().map(|&row| select(&self.rows[row])).collect(),
        )
    }

    /// Puts `other`, which has as many rows, on the right.
    pub fn append_columns(&mut self, other: &Self) {
        for (ours, theirs) in self.rows.iter_mut().zip(&other.rows) {
            ours.extend_from_slice(theirs);
        }
        self.ncols += other.ncols;
    }

    /// Puts `other`, which has as many columns, below.
    pub fn append_rows(&mut self, other: &Self) {
        self.rows.extend_from_slice(&other.rows);
    }
}

impl<T> Index<(usize, usize)> for Dense<T> {
    type Output = T;

    #[inline]
    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.rows[row][column]
    }
}

impl<T> IndexMut<(usize, usize)> for Dense<T> {
    #[inline]
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self.rows[row][column]
    }
}
