//! Matrices as text.

use super::{Entry, Matrix};
use std::fmt::{Display, Formatter};

/// One line per row, in aligned columns.
impl Display for Matrix {
    fn fmt(&self, out: &mut Formatter<'_>) -> std::fmt::Result {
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
