//! The Kan/sm1 stack machine, on the engine and the library that `.lr` uses.
//!
//! A front end makes a [`Machine`] with its own [`Host`], which does all input and output. It takes
//! tokens from a [`Reader`] and hands each to [`Machine::run`].

mod array;
mod bases;
pub mod cmo;
mod cmo_polynomials;
mod display;
mod element;
mod exchange;
mod host;
mod left_out;
mod machine;
mod macros;
mod object;
mod order;
mod polynomial;
mod reader;
mod resolution;
mod ring;
mod sizes;
mod stack;
mod subring;
mod walk;
mod words;

pub use host::{Host, Mode, Search, Stream};
pub use machine::Machine;
pub use reader::{Reader, Token};

/// The release of Kan/sm1 whose behaviour is followed. Packages compare it with the one they need.
pub const KAN_VERSION: &str = "3.260202";

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/sm1.pest"]
struct Grammar;
