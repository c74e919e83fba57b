//! The built-in types.

mod class;
mod class_coefficients;
mod coefficient_matrix;
mod duality;
mod finite;
mod form;
pub mod lattice;
mod linear_span;
mod matrix;
mod operator;
mod operator_cokernel;
mod restriction;
mod submodule;
mod task;

pub use class::Class;
pub use duality::QuotientForm;
pub use finite::FiniteAlgebra;
pub use form::Form;
pub use matrix::{Entry, Matrix, Scalars};
pub use operator::{act_on_class, act_on_fraction, act_on_poly, adjoint, fourier, fourier_along};
pub use operator_cokernel::cokernel_monomials;
pub use restriction::restricted_map;
pub use submodule::{Submodule, Vector};
