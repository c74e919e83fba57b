//! Matrices of Laurent polynomials in one variable z, which stand for truncated series.

use super::{Dense, PackedEchelon, PackedRow, combination};
use crate::arith::{Context, Error, Field, Result};

type Rows<F> = Vec<PackedRow<<F as Field>::Element>>;

/// The sum of `terms[k] * z^(low + k)`. There is at least one term, and no zero one at either end of several.
pub struct Series<F: Field> {
    field: F,
    ncols: usize,
    low: i64,
    terms: Vec<Rows<F>>,
}

fn misfit() -> Error {
    Error::invalid("the series do not fit together")
}

impl<F: Field> Series<F> {
    fn new(field: &F, (nrows, ncols): (usize, usize), low: i64, mut terms: Vec<Rows<F>>) -> Self {
        let is_nonzero = |rows: &Rows<F>| rows.iter().any(|row| row.stored() > 0);
        terms.truncate(
            terms
                .iter()
                .rposition(is_nonzero)
                .map_or(0, |last| last + 1),
        );
        let skipped = terms.iter().position(is_nonzero);
        match skipped {
            Some(skipped) => drop(terms.drain(..skipped)),
            None => terms.push(vec![PackedRow::new(field, &[]); nrows]),
        }
        Series {
            field: field.clone(),
            ncols,
            low: skipped.map_or(0, |skipped| low + skipped as i64),
            terms,
        }
    }

    /// There must be a term, and all must have one shape.
    pub fn from_terms(field: &F, low: i64, terms: &[&Dense<F::Element>]) -> Self {
        let pack = |term: &&Dense<F::Element>| {
            let rows = term.rows().iter();
            rows.map(|row| PackedRow::new(field, row)).collect()
        };
        let shape = (terms[0].nrows(), terms[0].ncols());
        Self::new(field, shape, low, terms.iter().map(pack).collect())
    }

    /// From non-zero entries `(power, row, column, value)` in distinct places.
    pub fn from_entries(
        field: &F,
        shape: (usize, usize),
        entries: Vec<(i64, usize, usize, F::Element)>,
    ) -> Self {
        let powers = entries.iter().map(|entry| entry.0);
        let (low, high) = (powers.clone().min().unwrap_or(0), powers.max().unwrap_or(0));
        let mut terms = vec![vec![Vec::new(); shape.0]; (high - low) as usize + 1];
        for (power, row, column, value) in entries {
            terms[(power - low) as usize][row].push((column, value));
        }
        let pack = |mut row: Vec<(usize, F::Element)>| {
            row.sort_by_key(|entry| entry.0);
            PackedRow::from_entries(field, row)
        };
        let terms = (terms.into_iter()).map(|rows| rows.into_iter().map(pack).collect());
        Self::new(field, shape, low, terms.collect())
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.terms[0].len(), self.ncols)
    }

    pub fn low(&self) -> i64 {
        self.low
    }

    /// The least power past the last term.
    pub fn end(&self) -> i64 {
        self.low + self.terms.len() as i64
    }

    /// The non-zero entries as `(power, row, column, value)`.
    pub fn entries(&self) -> impl Iterator<Item = (i64, usize, usize, &F::Element)> {
        (self.low..)
            .zip(&self.terms)
            .flat_map(move |(power, rows)| {
                rows.iter().enumerate().flat_map(move |(index, row)| {
                    let entries = row.nonzero(&self.field);
                    entries.map(move |(column, value)| (power, index, column, value))
                })
            })
    }

    pub fn dense_terms(&self) -> Vec<Dense<F::Element>> {
        let zero = Dense::filled(self.shape().0, self.ncols, self.field.zero());
        let mut terms = vec![zero; self.terms.len()];
        for (power, row, column, value) in self.entries() {
            terms[(power - self.low) as usize][(row, column)] = value.clone();
        }
        terms
    }

    fn row(&self, power: i64, row: usize) -> Option<&PackedRow<F::Element>> {
        Some(&self.terms.get(usize::try_from(power - self.low).ok()?)?[row])
    }

    /// The multiples of rows of `right` that sum to one row of one term of `self * right`.
    fn multiples<'a>(
        &self,
        right: &'a Self,
        power: i64,
        row: usize,
    ) -> Vec<(F::Element, &'a PackedRow<F::Element>)> {
        let mut multiples = Vec::new();
        for (other, rows) in (right.low..).zip(&right.terms) {
            if let Some(factors) = self.row(power - other, row) {
                let useful =
                    (factors.nonzero(&self.field)).filter(|(at, _)| rows[*at].stored() > 0);
                multiples.extend(useful.map(|(at, factor)| (factor.clone(), &rows[at])));
            }
        }
        multiples
    }

    /// The terms of `self * right` below `z^end`.
    pub fn product(&self, right: &Self, end: i64, ctx: &Context) -> Result<Self> {
        let (field, nrows, low) = (&self.field, self.shape().0, self.low + right.low);
        if self.ncols != right.shape().0 {
            return Err(misfit());
        }
        let term = |power| {
            let row =
                |row| combination(field, right.ncols, &self.multiples(right, power, row), ctx);
            (0..nrows).map(row).collect()
        };
        let terms = (low..end.min(self.end() + right.end() - 1)).map(term);
        let terms = terms.collect::<Result<_>>()?;
        Ok(Self::new(field, (nrows, right.ncols), low, terms))
    }

    /// The terms of `self * vectors + z^order * d(vectors)/dz` below `z^end`, for a square matrix.
    pub fn connection_image(
        &self,
        vectors: &Self,
        order: i64,
        end: i64,
        ctx: &Context,
    ) -> Result<Self> {
        let (field, shape) = (&self.field, vectors.shape());
        if self.shape() != (shape.0, shape.0) {
            return Err(misfit());
        }
        let term = |power: i64| {
            let derived = power + 1 - order;
            let row = |row| {
                let mut multiples = self.multiples(vectors, power, row);
                multiples.extend(
                    vectors
                        .row(derived, row)
                        .map(|own| (field.int(derived), own)),
                );
                combination(field, shape.1, &multiples, ctx)
            };
            (0..shape.0).map(row).collect()
        };
        let low = vectors.low + self.low.min(order - 1);
        let terms = (low..end.min(vectors.end() + self.end().max(order) - 1)).map(term);
        Ok(Self::new(field, shape, low, terms.collect::<Result<_>>()?))
    }

    /// The inverse of the constant term of a square power series.
    fn constant_inverse(&self, ctx: &Context) -> Result<Self> {
        let (field, size) = (&self.field, self.ncols);
        let singular = || Error::invalid("the series has no inverse");
        if self.low != 0 || self.shape().0 != size {
            return Err(singular());
        }
        let mut echelon = PackedEchelon::new(field, 2 * size);
        for (index, row) in self.terms[0].iter().enumerate() {
            let entries = row.nonzero(field).map(|(at, value)| (at, value.clone()));
            let marked = entries.chain([(size + index, field.one())]).collect();
            let start = echelon.insert(PackedRow::from_entries(field, marked), ctx)?;
            start.filter(|&start| start < size).ok_or_else(singular)?;
        }
        let marks = |row: PackedRow<F::Element>| {
            let entries = row.nonzero(field).skip(1);
            let moved = entries.map(|(at, value)| (at - size, value.clone()));
            PackedRow::from_entries(field, moved.collect())
        };
        let rows = echelon.into_reduced_rows(ctx)?.into_iter().map(marks);
        Ok(Self::new(field, (size, size), 0, vec![rows.collect()]))
    }

    /// The terms of `self^-1 * right` below `z^end`, for a power series with an invertible constant term.
    pub fn solve(&self, right: &Self, end: i64, ctx: &Context) -> Result<Self> {
        let (field, shape, inverse) = (&self.field, right.shape(), self.constant_inverse(ctx)?);
        if self.ncols != shape.0 {
            return Err(misfit());
        }
        let mut solution = Series {
            field: field.clone(),
            terms: Vec::new(),
            ..*right
        };
        for power in right.low..end {
            let rest = |row| {
                let mut multiples = self.multiples(&solution, power, row);
                (multiples.iter_mut()).for_each(|(factor, _)| *factor = field.neg(factor));
                multiples.extend(right.row(power, row).map(|given| (field.one(), given)));
                combination(field, shape.1, &multiples, ctx)
            };
            let rest = (0..shape.0).map(rest).collect::<Result<_>>()?;
            let term = inverse.product(&Self::new(field, shape, 0, vec![rest]), 1, ctx)?;
            solution.terms.extend(term.terms);
        }
        Ok(Self::new(field, shape, right.low, solution.terms))
    }
}
