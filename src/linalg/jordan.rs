//! The sizes of Jordan blocks.

use super::{Dense, IncrementalEchelon};
use crate::arith::{Context, Field, Result};

/// By how much the kernel grows with each power of a square matrix, while it does.
/// Entry k counts the Jordan blocks for the eigenvalue 0 that are larger than k.
///
/// One elimination serves all powers: a new kernel vector that depends on the rows and on
/// earlier kernel vectors has a preimage modulo those, which the next power kills.
pub fn kernel_growth<F: Field>(
    field: &F,
    matrix: &Dense<F::Element>,
    ctx: &Context,
) -> Result<Vec<usize>> {
    let mut basis = IncrementalEchelon::new(field);
    let mut kept_rows = Vec::new();
    let preimage = |kept_rows: &[usize], coefficients: Vec<F::Element>| {
        let mut vector = vec![field.zero(); matrix.nrows()];
        kept_rows
            .iter()
            .zip(coefficients)
            .for_each(|(&row, value)| vector[row] = value);
        vector
    };
    let mut layer = Vec::new();
    for (index, row) in matrix.rows().iter().enumerate() {
        match basis.insert(row.clone(), ctx)? {
            Some(coefficients) => {
                let mut vector = preimage(&kept_rows, coefficients);
                vector[index] = field.int(-1);
                layer.push(vector);
            }
            None => kept_rows.push(index),
        }
    }
    let mut growth = Vec::new();
    while !layer.is_empty() {
        growth.push(layer.len());
        for vector in std::mem::take(&mut layer) {
            layer.extend(
                basis
                    .insert(vector, ctx)?
                    .map(|coefficients| preimage(&kept_rows, coefficients)),
            );
        }
    }
    Ok(growth)
}
