//! The inner loops in any field, one row at a time.

use super::{Batch, Eliminate, RowView};
use crate::arith::{Context, Field, Result};
use crate::groebner::lifting::{CubicField, Recorder};
use crate::poly::Coefficients;

/// A field for which there are no vector instructions.
pub(in crate::groebner) trait RowByRow: Field {}

impl RowByRow for Coefficients {}
impl RowByRow for CubicField {}
impl RowByRow for Recorder {}

impl<F: RowByRow> Eliminate for F {
    const BATCH: usize = 1;
    type Column = F::Element;

    fn empty_column(&self) -> F::Element {
        self.zero()
    }

    fn load(
        &self,
        buffer: &mut [F::Element],
        _lane: usize,
        (columns, coefficients): RowView<F::Element>,
    ) {
        columns
            .iter()
            .zip(coefficients)
            .for_each(|(&column, value)| buffer[column as usize] = value.clone());
    }

    fn sweep(
        &self,
        buffer: &mut [F::Element],
        pivots: &[RowView<F::Element>],
        used: &mut [bool],
        ctx: &Context,
    ) -> Result<()> {
        let discarded = buffer.len() - 1;
        for ((columns, coefficients), used) in pivots.iter().zip(used) {
            if self.is_zero(&buffer[columns[0] as usize]) {
                continue;
            }
            *used = true;
            let factor = self.neg(&std::mem::replace(
                &mut buffer[columns[0] as usize],
                self.zero(),
            ));
            let factor_size = self.size(&factor);
            for (&column, value) in columns
                .iter()
                .zip(*coefficients)
                .skip(1)
                .filter(|(column, _)| **column as usize != discarded)
            {
                ctx.spend(factor_size * self.size(value))?;
                self.add_product(&mut buffer[column as usize], &factor, value);
            }
        }
        Ok(())
    }

    fn unload(
        &self,
        buffer: &mut [F::Element],
        columns: &[u32],
        _count: usize,
    ) -> Batch<F::Element> {
        let is_present = |column: &u32| !self.is_zero(&buffer[*column as usize]);
        let columns = Vec::from_iter(columns.iter().copied().filter(is_present));
        let take = |&column: &u32| std::mem::replace(&mut buffer[column as usize], self.zero());
        Batch {
            rows: vec![columns.iter().map(take).collect()],
            columns,
        }
    }
}
