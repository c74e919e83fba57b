//! Echelon forms of large matrices that are sparse and nearly triangular.

use crate::arith::{Certainty, Context, Field, Random, Result};

/// In a prime field of at least this size, a random combination of rows stands for all of them.
const LARGE_PRIME: u32 = 1 << 24;

/// A block of rows that are combined has about one entry for this many of the pivots.
const BLOCK_SHARE: usize = 4;

/// Non-zero entries by increasing column. The last one leads.
pub type SparseRow<E> = Vec<(u32, E)>;

/// Sorts entries by column, adds those that share one, and drops zeros.
pub fn sparse_row<F: Field, C: Copy + Ord>(
    field: &F,
    mut row: Vec<(C, F::Element)>,
) -> Vec<(C, F::Element)> {
    row.sort_by_key(|(column, _)| *column);
    row.dedup_by(|later, kept| {
        let is_shared = later.0 == kept.0;
        if is_shared {
            kept.1 = field.add(&kept.1, &later.1);
        }
        is_shared
    });
    row.retain(|(_, value)| !field.is_zero(value));
    row
}

/// Rows with distinct leading columns. Only leading entries are cancelled, which keeps the rows sparse.
pub struct SparseEchelon<F: Field> {
    field: F,
    /// By leading column, where each is 1; empty if no row leads there.
    rows: Vec<SparseRow<F::Element>>,
    entries: usize,
    /// The row that is being reduced; zero between calls.
    sum: Vec<F::Element>,
}

impl<F: Field> SparseEchelon<F> {
    pub fn new(field: &F, width: usize) -> Self {
        SparseEchelon {
            field: field.clone(),
            rows: vec![Vec::new(); width],
            entries: 0,
            sum: vec![field.zero(); width],
        }
    }

    /// The row that leads in this column, or an empty one.
    pub fn row(&self, column: usize) -> &SparseRow<F::Element> {
        &self.rows[column]
    }

    /// Adds a row to the span, and says whether that grew.
    pub fn insert(&mut self, row: SparseRow<F::Element>, ctx: &Context) -> Result<bool> {
        if self.is_fresh(&row) {
            self.keep(row);
            return Ok(true);
        }
        self.insert_sum(&[row], |field| field.one(), ctx)
    }

    /// Adds rows to the span; earlier ones are preferred as pivots. Modulo a large prime p it may
    /// miss some, with a probability of about 1/p for each row that it keeps.
    pub fn extend(
        &mut self,
        rows: impl IntoIterator<Item = SparseRow<F::Element>>,
        ctx: &Context,
    ) -> Result<()> {
        let mut clashing = Vec::new();
        for row in rows {
            ctx.spend(row.len() + 1)?;
            if self.is_fresh(&row) {
                self.keep(row);
            } else if !row.is_empty() {
                clashing.push(row);
            }
        }
        clashing.sort_by_key(|row| row.last().map(|(column, _)| *column));
        let prime = self.field.characteristic();
        if prime < LARGE_PRIME || ctx.certifies() || clashing.is_empty() {
            let mut rows = clashing.into_iter();
            return rows.try_for_each(|row| self.insert(row, ctx).map(drop));
        }
        ctx.weakest_step.note(Certainty::Confirmed);
        // Most of these rows reduce to zero. A block costs as much to combine as one row to reduce.
        let mut random = Random::new(prime.into());
        let mut draw = |field: &F| field.int(1 + random.below(u64::from(prime) - 1) as i64);
        let mut rest = &clashing[..];
        while !rest.is_empty() {
            let (mut length, mut entries) = (0, 0);
            while length < rest.len() && entries <= self.entries / BLOCK_SHARE {
                entries += rest[length].len();
                length += 1;
            }
            for _ in 0..length {
                if !self.insert_sum(&rest[..length], &mut draw, ctx)? {
                    break;
                }
            }
            rest = &rest[length..];
        }
        Ok(())
    }

    fn is_fresh(&self, row: &SparseRow<F::Element>) -> bool {
        row.last()
            .is_some_and(|(column, _)| self.rows[*column as usize].is_empty())
    }

    fn keep(&mut self, mut row: SparseRow<F::Element>) {
        let lead = row
            .last()
            .and_then(|(column, value)| Some((*column, self.field.inverse(value)?)));
        if let Some((column, scale)) = lead {
            for (_, value) in &mut row {
                *value = self.field.mul(value, &scale);
            }
            self.entries += row.len();
            self.rows[column as usize] = row;
        }
    }

    fn insert_sum(
        &mut self,
        rows: &[SparseRow<F::Element>],
        mut factor: impl FnMut(&F) -> F::Element,
        ctx: &Context,
    ) -> Result<bool> {
        let field = &self.field;
        let add = |sum: &mut [F::Element], factor: F::Element, row: &SparseRow<F::Element>| {
            for (column, value) in row {
                field.add_product(&mut sum[*column as usize], &factor, value);
            }
            ctx.spend(row.len() * field.size(&factor))
        };
        for row in rows {
            add(&mut self.sum, factor(field), row)?;
        }
        let ends = rows.iter().filter_map(|row| Some(row.last()?.0 + 1));
        for lead in (0..ends.max().unwrap_or(0)).rev() {
            let (value, pivot) = (&self.sum[lead as usize], &self.rows[lead as usize]);
            if field.is_zero(value) {
                continue;
            }
            if pivot.is_empty() {
                let entries = (0..=lead).zip(&mut self.sum);
                let row = entries
                    .filter(|(_, value)| !field.is_zero(value))
                    .map(|(column, value)| (column, std::mem::replace(value, field.zero())))
                    .collect();
                self.keep(row);
                return Ok(true);
            }
            let factor = field.neg(value);
            add(&mut self.sum, factor, pivot)?;
        }
        Ok(false)
    }
}
