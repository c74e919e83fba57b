//! Reduced echelon forms, and what is read off them.

use super::row_sum::RowSum;
use super::{Dense, IncrementalEchelon, PackedRow};
use crate::arith::{Context, Field, Result};

/// A reduced row echelon form, without its zero rows and without the unit columns of its pivots.
#[derive(Clone, Debug, PartialEq)]
pub struct Echelon<E> {
    /// Increasing, one per row.
    pub pivots: Vec<usize>,
    /// The other columns.
    pub rest: Dense<E>,
}

fn row_space<F: Field>(
    field: &F,
    matrix: &Dense<F::Element>,
    ctx: &Context,
) -> Result<IncrementalEchelon<F>> {
    // Light rows first: as pivots they cause the least fill-in and growth.
    let mut rows: Vec<_> = matrix.rows().iter().collect();
    rows.sort_by_cached_key(|row| {
        let nonzero = row.iter().filter(|value| !field.is_zero(value));
        nonzero.map(|value| field.size(value)).sum::<usize>()
    });
    let mut basis = IncrementalEchelon::new(field);
    for row in rows {
        if basis.rank() < matrix.ncols() {
            basis.extend(row.clone(), ctx)?;
        }
    }
    Ok(basis)
}

pub fn rank<F: Field>(field: &F, matrix: &Dense<F::Element>, ctx: &Context) -> Result<usize> {
    Ok(row_space(field, matrix, ctx)?.rank())
}

/// Of a square matrix.
pub fn determinant<F: Field>(
    field: &F,
    matrix: &Dense<F::Element>,
    ctx: &Context,
) -> Result<F::Element> {
    let mut basis = IncrementalEchelon::new(field);
    for row in matrix.rows() {
        if !basis.extend(row.clone(), ctx)? {
            return Ok(field.zero());
        }
    }
    let mut inverse = (basis.steps.iter()).fold(field.one(), |product, step| {
        field.mul(&product, &step.scale)
    });
    let mut permutation: Vec<usize> = basis.pivots().collect();
    for index in 0..permutation.len() {
        while permutation[index] != index {
            let place = permutation[index];
            permutation.swap(index, place);
            inverse = field.neg(&inverse);
        }
    }
    Ok(field.inverse(&inverse).unwrap_or(inverse))
}

fn complement(increasing: &[usize], count: usize) -> Vec<usize> {
    (0..count)
        .filter(|index| increasing.binary_search(index).is_err())
        .collect()
}

impl<E: Clone> Echelon<E> {
    pub fn new<F: Field<Element = E>>(field: &F, matrix: &Dense<E>, ctx: &Context) -> Result<Self> {
        let mut steps = row_space(field, matrix, ctx)?.steps;
        steps.sort_by_key(|step| step.pivot);
        let pivots: Vec<usize> = steps.iter().map(|step| step.pivot).collect();
        // The row of each pivot column, or the place of another column among the rest.
        let places: Vec<_> = (0..matrix.ncols())
            .map(|column| {
                pivots
                    .binary_search(&column)
                    .map_err(|before| column - before)
            })
            .collect();
        let width = matrix.ncols() - pivots.len();
        let mut rest = vec![Vec::new(); pivots.len()];
        let mut packed = vec![PackedRow::new(field, &[]); pivots.len()];
        for (index, step) in steps.iter().enumerate().rev().filter(|_| width > 0) {
            let mut own = vec![field.zero(); width];
            for (column, value) in step.row.entries() {
                if let Err(place) = places[column] {
                    own[place] = value.clone();
                }
            }
            let mut sum = RowSum::new(field, own);
            for (column, value) in step.row.entries().skip(1) {
                if let Ok(later) = places[column] {
                    sum.add(&field.neg(value), &packed[later]);
                    ctx.spend(sum.take_work())?;
                }
            }
            rest[index] = sum.finish();
            packed[index] = PackedRow::new(field, &rest[index]);
        }
        Ok(Echelon {
            pivots,
            rest: Dense::from_rows(width, rest),
        })
    }

    pub fn ncols(&self) -> usize {
        self.pivots.len() + self.rest.ncols()
    }

    /// The columns without a pivot.
    pub fn free_columns(&self) -> Vec<usize> {
        complement(&self.pivots, self.ncols())
    }

    /// Columns that are a basis of the kernel: each is 1 at one free column and 0 at the others.
    pub fn kernel(&self, zero: E, one: E, negate: impl Fn(&E) -> E) -> Dense<E> {
        let mut rows = vec![vec![zero; self.rest.ncols()]; self.ncols()];
        for (place, column) in self.free_columns().into_iter().enumerate() {
            rows[column][place] = one.clone();
        }
        for (&pivot, values) in self.pivots.iter().zip(self.rest.rows()) {
            rows[pivot] = values.iter().map(&negate).collect();
        }
        Dense::from_rows(self.rest.ncols(), rows)
    }
}
