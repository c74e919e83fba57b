//! Exact linear algebra over any field, with vector instructions for prime fields.

mod dense;
mod echelon;
mod incremental;
mod jordan;
mod krylov;
mod packed;
mod product;
mod row;
mod row_sum;
mod series;
mod series_basis;
mod sparse;
#[cfg(test)]
mod tests;

pub use dense::Dense;
pub use echelon::{Echelon, determinant, rank};
pub use incremental::IncrementalEchelon;
pub use jordan::kernel_growth;
pub use krylov::characteristic_polynomial;
pub use packed::{PackedEchelon, combination};
pub use product::{LinearMap, product};
pub use row::PackedRow;
pub use series::Series;
pub use sparse::{SparseEchelon, SparseRow, sparse_row};
