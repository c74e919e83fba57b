//! logres: a REPL and small language for singularities, Grothendieck residues and D-modules.
//!
//! The modules are layers, each using only those before it in `docs/architecture.md`.

mod algebra;
mod arith;
mod builtins;
mod groebner;
mod lang;
mod linalg;
mod poly;
mod shell;
mod sm1;

#[cfg(fuzzing)]
pub use shell::fuzzing::fuzz;
pub use shell::run;
