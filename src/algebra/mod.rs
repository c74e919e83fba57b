//! The built-in types.

mod approximants;
mod class;
pub mod continuation;
mod cyclic;
mod duality;
mod finite;
mod form;
pub mod lattice;
mod long_division;
mod matrix;
mod notation;
mod operator;
mod submodule;
mod task;
pub mod twisted;

pub use approximants::hermite_pade;
pub use class::Class;
pub use cyclic::cyclic_relation;
pub use duality::QuotientForm;
pub use finite::FiniteAlgebra;
pub use form::Form;
pub use long_division::quotient_and_remainder;
pub use matrix::{Entry, Matrix, Scalars};
pub use operator::{
    act_on_class, act_on_fraction, act_on_poly, adjoint, cokernel_monomials, fourier,
    fourier_along, restricted_map,
};
pub use submodule::{Extent, Submodule, Vector};
