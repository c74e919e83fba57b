//! Differential operators at work.

mod action;
mod cokernel;
mod restriction;
mod transforms;

pub use action::{act_on_class, act_on_fraction, act_on_poly};
pub use cokernel::cokernel_monomials;
pub use restriction::restricted_map;
pub use transforms::{adjoint, fourier, fourier_along};
