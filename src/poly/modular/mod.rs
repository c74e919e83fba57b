//! What the modular algorithms for gcds, factors and resultants share: finite fields, evaluation,
//! interpolation and lifting to Q.
//!
//! Their polynomials are ordered lexicographically, and variable 0 is the main one.

mod extension;
mod lifter;
mod newton;
pub mod pointwise;
mod projection;
mod prony;
mod residues;
mod skeleton;
mod tables;

pub use extension::{Extension, FiniteField, Overfield};
pub use lifter::{Lifter, symmetric_residue};
pub use newton::Newton;
pub use projection::{Projection, monomial_value, monomial_values, specialize};
pub use prony::Prony;
pub use residues::{reduce_polynomial, residue};
pub use skeleton::{Progression, Skeleton};
pub use tables::TableField;

use crate::arith::{Error, Result};

/// Why a try with random choices gave no result.
pub enum Failure {
    /// Other choices may do better.
    Unlucky,
    Stopped(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Stopped(error)
    }
}

pub type Attempt<T> = std::result::Result<T, Failure>;

/// The first lucky outcome of at most `tries` tries.
pub fn retry<T>(tries: usize, mut attempt: impl FnMut() -> Attempt<T>) -> Result<Option<T>> {
    for _ in 0..tries {
        match attempt() {
            Ok(value) => return Ok(Some(value)),
            Err(Failure::Unlucky) => {}
            Err(Failure::Stopped(error)) => return Err(error),
        }
    }
    Ok(None)
}

/// Ends the try unless its choices have this property.
pub fn require(is_lucky: bool) -> Attempt<()> {
    if is_lucky {
        Ok(())
    } else {
        Err(Failure::Unlucky)
    }
}
