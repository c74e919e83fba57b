//! Rows that are stored densely or sparsely, whichever suits them.

use crate::arith::{Field, IntegerRow};
use std::sync::OnceLock;

/// A row with fewer than one non-zero entry in this many is kept sparse.
const SPARSITY: usize = 6;

/// Zeros are passed over in blocks of this many.
const BLOCK: usize = 32;

/// A row without its outer zeros, or without any zeros if there are many.
#[derive(Clone, Debug)]
pub struct PackedRow<E> {
    pub(super) start: usize,
    pub(super) values: Vec<E>,
    /// The column of each value; empty if they follow one another from `start`.
    pub(super) columns: Vec<usize>,
    /// The sum of the sizes of the values.
    pub(super) size: usize,
    integers: OnceLock<Option<Box<IntegerRow>>>,
}

impl<E: Clone> PackedRow<E> {
    pub fn new<F: Field<Element = E>>(field: &F, row: &[E]) -> Self {
        let is_nonzero = |value: &E| !field.is_zero(value);
        // A count has no branch, so it passes the many zeros of a sparse row in vector instructions.
        let count_in = |part: &[E]| {
            part.iter()
                .map(|value| u32::from(is_nonzero(value)))
                .sum::<u32>() as usize
        };
        let count = count_in(row);
        if count * SPARSITY < row.len() {
            let mut entries = Vec::with_capacity(count);
            for (block, part) in row.chunks(BLOCK).enumerate() {
                if entries.len() == count {
                    break;
                }
                if count_in(part) > 0 {
                    let nonzero = (block * BLOCK..)
                        .zip(part)
                        .filter(|(_, value)| is_nonzero(value));
                    entries.extend(nonzero.map(|(column, value)| (column, value.clone())));
                }
            }
            return Self::from_entries(field, entries);
        }
        let start = row.iter().position(is_nonzero).unwrap_or(0);
        let end = row.iter().rposition(is_nonzero).map_or(0, |last| last + 1);
        let (columns, values) = (Vec::new(), row[start..end].to_vec());
        let size = values.iter().map(|value| field.size(value)).sum();
        PackedRow {
            start,
            values,
            columns,
            size,
            integers: OnceLock::new(),
        }
    }

    /// From non-zero entries by increasing column.
    pub fn from_entries<F: Field<Element = E>>(field: &F, entries: Vec<(usize, E)>) -> Self {
        let start = entries.first().map_or(0, |entry| entry.0);
        let span = entries.last().map_or(0, |entry| entry.0 + 1 - start);
        let size = entries.iter().map(|entry| field.size(&entry.1)).sum();
        let (mut columns, mut values) = (Vec::new(), Vec::new());
        if entries.len() * SPARSITY < span {
            (columns, values) = entries.into_iter().unzip();
        } else {
            values.resize(span, field.zero());
            for (column, value) in entries {
                values[column - start] = value;
            }
        }
        PackedRow {
            start,
            values,
            columns,
            size,
            integers: OnceLock::new(),
        }
    }

    /// The stored entries over one denominator, if they are rational.
    pub(super) fn integers<F: Field<Element = E>>(&self) -> Option<&IntegerRow> {
        let convert = || {
            let values: Option<Vec<_>> = self.values.iter().map(F::as_rational).collect();
            values.map(|values| Box::new(IntegerRow::new(&values)))
        };
        self.integers.get_or_init(convert).as_deref()
    }

    /// The number of stored entries: 0 exactly for the zero row.
    pub fn stored(&self) -> usize {
        self.values.len()
    }

    /// The stored entries with their columns; some may be zero.
    pub fn entries(&self) -> impl Iterator<Item = (usize, &E)> {
        let column = |index: usize| {
            self.columns
                .get(index)
                .copied()
                .unwrap_or(self.start + index)
        };
        self.values
            .iter()
            .enumerate()
            .map(move |(index, value)| (column(index), value))
    }

    pub fn nonzero<'a, F: Field<Element = E>>(
        &'a self,
        field: &'a F,
    ) -> impl Iterator<Item = (usize, &'a E)> {
        self.entries().filter(|(_, value)| !field.is_zero(value))
    }

    pub(super) fn end(&self) -> usize {
        self.start + self.values.len()
    }
}
