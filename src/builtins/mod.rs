//! The bridge from the language to the layers before it: one file per topic, and no mathematics.
//!
//! Each file has a table `BUILTINS`; see [`crate::lang::Call`] for reading arguments.

mod conversions;
mod encoding;
mod entrywise;
mod factoring;
mod ideal_operations;
mod lists;
mod numbers;
mod polynomials;
mod ring_building;
mod rings;
mod standard_bases;
mod strategies;
mod substitution;
mod system;
mod values;

use crate::lang::Builtin;

pub static TABLES: &[&[Builtin]] = &[
    conversions::BUILTINS,
    factoring::BUILTINS,
    encoding::BUILTINS,
    ideal_operations::BUILTINS,
    lists::BUILTINS,
    numbers::BUILTINS,
    polynomials::BUILTINS,
    ring_building::BUILTINS,
    rings::BUILTINS,
    strategies::BUILTINS,
    standard_bases::BUILTINS,
    substitution::BUILTINS,
    system::BUILTINS,
    values::BUILTINS,
];
