//! Exact linear algebra over any field, with vector instructions for prime fields.

mod dense;
mod echelon;
mod incremental;
mod krylov;
mod product;
mod row;

pub use dense::Dense;
pub use echelon::{Echelon, determinant, rank};
pub use incremental::IncrementalEchelon;
pub use krylov::characteristic_polynomial;
pub use product::{LinearMap, product};
