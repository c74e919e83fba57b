//! Matrices of numbers, polynomials, operators or fractions. Indices start at 0.

mod arithmetic;
mod eigenvalues;
mod elimination;
mod fraction_free;
mod question;
mod scalars;
mod special;
mod storage;
#[cfg(test)]
mod tests;

pub use scalars::Scalars;
pub use storage::Entry;

use super::{Submodule, Vector};
use crate::arith::{Context, Error, Field, Result};
use crate::linalg::Dense;
use crate::poly::{Fraction, Number, Poly, Ring, RingMap};
use std::borrow::Cow;
use std::fmt::{Display, Formatter};
use storage::{Kind, Storage};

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

    /// Every column must have `nrows` entries.
    pub fn from_columns(ring: &Ring, nrows: usize, columns: &[Vector]) -> Self {
        Self::from_polys(
            ring,
            Dense::from_fn(nrows, columns.len(), |row, column| {
                columns[column][row].clone()
            }),
        )
    }

    /// The generators as columns.
    pub fn from_submodule(module: &Submodule) -> Self {
        Self::from_columns(module.ring(), module.rank(), module.generators())
    }

    /// The submodule that the columns generate.
    pub fn to_submodule(&self) -> Result<Submodule> {
        Ok(Submodule::new(
            &self.ring,
            self.nrows(),
            self.polys()?.transpose().into_rows(),
        ))
    }

    /// The ideal of all entries, row by row.
    pub fn to_ideal(&self) -> Result<Submodule> {
        Ok(Submodule::ideal(
            &self.ring,
            self.polys()?.entries().cloned(),
        ))
    }

    /// The entries, unless one is a proper fraction.
    pub fn polys(&self) -> Result<Dense<Poly>> {
        match self
            .narrowest()
            .widened(&self.ring, Kind::Poly)
            .into_owned()
        {
            Storage::Polys(polys) => Ok(polys),
            _ => Err(Error::invalid(
                "the entries of the matrix must be polynomials, not fractions",
            )),
        }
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

    /// The matrix over `ring` of the images of the entries.
    pub fn map_entries(
        &self,
        ring: &Ring,
        map: impl FnMut(Entry) -> Result<Entry>,
    ) -> Result<Self> {
        let images: Vec<Entry> = self.entries().map(map).collect::<Result<_>>()?;
        Self::from_entries(ring, self.nrows(), self.ncols(), images)
    }

    pub fn mapped(&self, map: &RingMap, ctx: &Context) -> Result<Self> {
        let (target, field) = (map.target(), map.target().field());
        let storage = self.narrowest();
        match &*storage {
            Storage::Residues(..) | Storage::Numbers(_)
                if field == self.ring.field() && field.parameter_ring().is_none() =>
            {
                Ok(Self::new(target, storage.into_owned()))
            }
            Storage::Numbers(numbers) if self.ring.field().is_rationals() => {
                let image = |value: &Number| {
                    value
                        .as_rational()
                        .and_then(|value| field.rational(value))
                        .ok_or(Error::DivisionByZero)
                };
                Ok(Self::from_numbers(target, numbers.try_map(image)?))
            }
            Storage::Fractions(_) if !target.is_commutative() => Err(Error::invalid(
                "a matrix of operators cannot hold fractions",
            )),
            _ => self.map_entries(target, |entry| match entry {
                // A parameter in a denominator may become a variable.
                Entry::Number(Number::Parametric(value)) if target.is_commutative() => {
                    let part =
                        |part: &Poly| map.number(&self.ring.field().polynomial(part.clone()));
                    Fraction::new(&part(value.numerator())?, &part(value.denominator())?, ctx)
                        .map(Entry::from)
                }
                Entry::Number(value) => map.number(&value).map(Entry::from),
                Entry::Poly(value) => map.poly(&value).map(Entry::from),
                Entry::Fraction(value) => map.fraction(&value, ctx).map(Entry::from),
            }),
        }
    }

    pub fn transpose(&self) -> Self {
        Self::new(&self.ring, self.storage.transpose())
    }

    /// Indices may repeat and come in any order.
    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Result<Self> {
        for (name, indices, count) in [
            ("row", rows, self.nrows()),
            ("column", columns, self.ncols()),
        ] {
            if let Some(index) = indices.iter().find(|&&index| index >= count) {
                return Err(Error::invalid(format!(
                    "{name} {} is out of range for a {} matrix",
                    index.wrapping_add(1),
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
        self.storage.append(&self.ring, &other.storage, false);
        Ok(self)
    }

    /// With `other` below.
    pub fn stack(mut self, other: &Self) -> Result<Self> {
        if self.ncols() != other.ncols() {
            return Err(self.mismatch(other, "cannot be stacked"));
        }
        check_size(self.nrows() + other.nrows(), self.ncols())?;
        self.storage.append(&self.ring, &other.storage, true);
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

/// One line per row, in aligned columns.
impl Display for Matrix {
    fn fmt(&self, out: &mut Formatter<'_>) -> std::fmt::Result {
        if self.nrows() == 0 || self.ncols() == 0 {
            return write!(out, "zeromat({}, {})", self.nrows(), self.ncols());
        }
        let show = |row: Vec<Entry>| row.iter().map(|entry| entry.show(&self.ring)).collect();
        let cells: Vec<Vec<String>> = self.rows().map(show).collect();
        let widths: Vec<usize> = (0..self.ncols())
            .map(|column| cells.iter().map(|row| row[column].len()).max().unwrap_or(0))
            .collect();
        for (index, row) in cells.iter().enumerate() {
            let padded: Vec<String> = row
                .iter()
                .zip(&widths)
                .map(|(cell, width)| " ".repeat(width - cell.len()) + cell)
                .collect();
            write!(
                out,
                "{}[{}]",
                if index > 0 { "\n" } else { "" },
                padded.join(", ")
            )?;
        }
        Ok(())
    }
}
