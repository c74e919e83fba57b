//! Standard bases, and the driver that lifts results from prime fields.
//!
//! [`bases`] and [`reduction`] are the entry points. They hand an algorithm to [`solver`], which
//! runs it in the coefficient field or in prime fields. [`strategy`] chooses the route for an
//! ordering, [`f4`] builds the matrices, and [`elimination`] does all the arithmetic.

mod bases;
mod certificates;
mod elimination;
mod f4;
mod fglm;
mod fibre;
mod grading;
mod hilbert;
mod homogenization;
mod krylov;
pub mod lifting;
mod local;
mod mora;
mod quotient_map;
mod reduction;
mod resolution;
mod setting;
mod solver;
mod staircase;
mod strategy;
mod unfinished;
mod vectors;
mod weight;
mod workspace;

#[cfg(test)]
mod tests;

pub use bases::{leading_terms, partial_basis, sparse_partial_basis, standard_basis};
pub use fglm::{BasisShape, transporter};
pub use fibre::{Truncating, fibre_connection, fibre_coordinates, standard_derivatives};
pub use hilbert::HilbertSeries;
pub use krylov::{first_dependence, minimal_polynomial};
pub use mora::weak_normal_form;
pub use reduction::{normal_forms, remainders};
pub use resolution::{Detail, Request, minimal_multipliers, schreyer_relations};
pub use setting::{Setting, Term, divides};
pub use staircase::{LONGEST_LIST, Staircase, without_multiples};
pub use unfinished::{Until, unfinished_basis};
pub use vectors::{SparseVector, Vector, dense, sparse};
