//! The inner loops of the algorithms on Brieskorn lattices: the quotient of K[x, theta] by all
//! `g*df/dx[i] - theta*dg/dx[i]`, at a point and globally, and the eigenspaces of residues.

mod combinations;
mod correction;
mod division;
mod eigenspaces;
mod expansion;
mod keys;
mod presentation;
mod relations;

pub use combinations::combinations;
pub use correction::correction;
pub use eigenspaces::rational_eigenspaces;
pub use expansion::local_connection;
pub use presentation::global_presentation;
