//! Random linear forms that vanish on the pivots of a matrix, in blocks of eight.
//!
//! A block depends on its number alone, so it does not matter which thread draws it, or how many share a pass.

use super::RowView;
#[cfg(target_arch = "x86_64")]
use super::avx512;
use super::lanes::{LANES, Residues, gather};
use crate::arith::{Field, PrimeField, Random};

/// The values of a block of forms on each row.
pub type Block = Vec<Residues>;

/// What the forms of one matrix have in common.
pub struct Source<'a> {
    field: &'a PrimeField,
    width: usize,
    /// Those that the rows can reach.
    pivots: Vec<RowView<'a, u32>>,
    rows: &'a [RowView<'a, u32>],
    /// The columns that the rows can reach, and that lead no pivot.
    free: Vec<u32>,
    /// The entries that a pass reads.
    pub size: usize,
    seed: u64,
}

/// The room for one pass.
pub enum Table {
    Single(Vec<Residues>),
    #[cfg(target_arch = "x86_64")]
    Double(Vec<avx512::Forms>),
}

impl Table {
    pub fn new() -> Self {
        #[cfg(target_arch = "x86_64")]
        if avx512::is_available() {
            return Table::Double(Vec::new());
        }
        Table::Single(Vec::new())
    }
}

impl<'a> Source<'a> {
    /// No pivot may have an entry in the leading column of an earlier one.
    pub fn new(
        field: &'a PrimeField,
        width: usize,
        pivots: &[RowView<'a, u32>],
        rows: &'a [RowView<'a, u32>],
    ) -> Self {
        let (mut reached, mut kept, mut size) = (vec![false; width + 1], Vec::new(), 0);
        let mut visit = |columns: &[u32], reached: &mut [bool]| {
            size += columns.len();
            (columns.iter()).for_each(|&column| reached[column as usize] = true);
        };
        rows.iter().for_each(|row| visit(row.0, &mut reached));
        for pivot in pivots {
            if reached[pivot.0[0] as usize] {
                visit(pivot.0, &mut reached);
                reached[pivot.0[0] as usize] = false;
                kept.push(*pivot);
            }
        }
        Source {
            field,
            width,
            pivots: kept,
            rows,
            free: Vec::from_iter((0..width as u32).filter(|&column| reached[column as usize])),
            size,
            seed: Random::from_hash(&(field.prime(), size, rows.last())).word(),
        }
    }

    fn draw(&self, block: usize, mut store: impl FnMut(usize, Residues)) {
        let mut random = Random::from_hash(&(self.seed, block));
        for &column in &self.free {
            store(
                column as usize,
                std::array::from_fn(|_| self.field.random(&mut random)),
            );
        }
    }

    /// The blocks of the pass with this number.
    pub fn pass(&self, number: usize, table: &mut Table) -> Vec<Block> {
        let (field, pivots, rows) = (self.field, &self.pivots, self.rows);
        match table {
            Table::Single(forms) => {
                forms.resize(self.width + 1, [0; LANES]);
                self.draw(number, |column, values| forms[column] = values);
                for (columns, coefficients) in pivots.iter().rev() {
                    let values = gather(field, forms, (&columns[1..], &coefficients[1..]));
                    forms[columns[0] as usize] = values.map(|value| field.neg(&value));
                }
                vec![rows.iter().map(|row| gather(field, forms, *row)).collect()]
            }
            #[cfg(target_arch = "x86_64")]
            Table::Double(forms) => {
                forms.resize(self.width + 1, avx512::Forms::default());
                for half in 0..2 {
                    self.draw(2 * number + half, |column, values| {
                        forms[column].0[half] = values
                    });
                }
                // SAFETY: `Table::new` found AVX-512.
                let values = unsafe { avx512::evaluate(field.prime(), forms, pivots, rows) };
                let block = |half: usize| values.iter().map(|forms| forms.0[half]).collect();
                vec![block(0), block(1)]
            }
        }
    }
}
