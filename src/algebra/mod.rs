//! The built-in types.

mod submodule;

pub use submodule::{Submodule, Vector};
