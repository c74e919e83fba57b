//! The bridge from the language to the layers before it: one file per topic, and no mathematics.
//!
//! Each file has a table `BUILTINS`; see [`crate::lang::Call`] for reading arguments.

mod conversions;
mod encoding;
mod lists;
mod numbers;
mod ring_building;
mod rings;
mod strategies;
mod system;
mod values;

use crate::lang::Builtin;

pub static TABLES: &[&[Builtin]] = &[
    conversions::BUILTINS,
    encoding::BUILTINS,
    lists::BUILTINS,
    numbers::BUILTINS,
    ring_building::BUILTINS,
    rings::BUILTINS,
    strategies::BUILTINS,
    system::BUILTINS,
    values::BUILTINS,
];
