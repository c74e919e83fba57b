//! Standard bases of modules over a ring in one variable, as echelon forms of all shifts of their generators.

use super::{PackedEchelon, PackedRow, Series};
use crate::arith::{Context, Error, Field, Result};

impl<F: Field> Series<F> {
    /// The reduced standard basis of the module that the columns generate, with the order of each member.
    /// The lowest power leads, and then the first row; member j leads in row j.
    ///
    /// With an `end` the module is over the power series, and `z^(end - 1)` times any vector must lie in it.
    /// With none it is over the polynomials in `1/z`, and must have full rank.
    pub fn standard_basis(&self, end: Option<i64>, ctx: &Context) -> Result<(Self, Vec<i64>)> {
        let (field, size) = (self.field(), self.shape().0);
        let levels = (end.unwrap_or(self.end()) - self.low()).max(0) as usize;
        let width = levels * size;
        let mut columns = vec![Vec::new(); self.shape().1];
        for (power, row, column, value) in self.entries() {
            let place = (power - self.low()) as usize * size + row;
            columns[column].extend((place < width).then(|| (place, value.clone())));
        }
        let mut echelon = PackedEchelon::new(field, width);
        for mut column in columns {
            // With each new vector, its multiples by the variable of the module.
            while let Some(start) = echelon.insert(PackedRow::from_entries(field, column), ctx)?
                && let Some(row) = echelon
                    .row(start)
                    .filter(|_| end.is_some() || start >= size)
            {
                let moved = row.nonzero(field).map(|(at, value)| match end {
                    Some(_) => (at + size, value.clone()),
                    None => (at - size, value.clone()),
                });
                column = moved.filter(|entry| entry.0 < width).collect();
            }
        }
        let (mut entries, mut orders) = (Vec::new(), Vec::new());
        for member in 0..size {
            let mut starts = (member..width)
                .step_by(size)
                .filter(|&at| echelon.row(at).is_some());
            let start = if end.is_some() {
                starts.next()
            } else {
                starts.next_back()
            };
            let start =
                start.ok_or_else(|| Error::invalid("the module does not have full rank"))?;
            echelon.reduce_row(start, ctx)?;
            let power = |at: usize| self.low() + (at / size) as i64;
            for (at, value) in echelon.row(start).iter().flat_map(|row| row.nonzero(field)) {
                entries.push((power(at), at % size, member, value.clone()));
            }
            orders.push(power(start));
        }
        Ok((Self::from_entries(field, (size, size), entries), orders))
    }
}
