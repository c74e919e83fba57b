//! The bridge from the language to the layers before it: one file per topic, and no mathematics.
//!
//! Each file has a table `BUILTINS`; see [`crate::lang::Call`] for reading arguments.

mod complexes;
mod conversions;
mod duality;
mod encoding;
mod entrywise;
mod factoring;
mod fibres;
mod forms;
mod homogenized_algebras;
mod ideal_operations;
mod integrals;
mod lattices;
mod linear_algebra;
mod linear_maps;
mod lists;
mod local_algebra;
mod matrices;
mod names;
mod normal_forms;
mod numbers;
mod operators;
mod polynomials;
mod ring_building;
mod rings;
mod series;
mod singular;
mod standard_bases;
mod strategies;
mod substitution;
mod system;
mod topics;
mod values;
mod zero_dimensional;

pub use system::lock_files;
pub use topics::TOPICS;

use crate::lang::Builtin;

pub static TABLES: &[&[Builtin]] = &[
    complexes::BUILTINS,
    conversions::BUILTINS,
    duality::BUILTINS,
    encoding::BUILTINS,
    factoring::BUILTINS,
    fibres::BUILTINS,
    forms::BUILTINS,
    homogenized_algebras::BUILTINS,
    ideal_operations::BUILTINS,
    integrals::BUILTINS,
    lattices::BUILTINS,
    linear_algebra::BUILTINS,
    linear_maps::BUILTINS,
    lists::BUILTINS,
    local_algebra::BUILTINS,
    matrices::BUILTINS,
    names::BUILTINS,
    numbers::BUILTINS,
    operators::BUILTINS,
    polynomials::BUILTINS,
    ring_building::BUILTINS,
    rings::BUILTINS,
    series::BUILTINS,
    singular::BUILTINS,
    standard_bases::BUILTINS,
    strategies::BUILTINS,
    substitution::BUILTINS,
    system::BUILTINS,
    values::BUILTINS,
    zero_dimensional::BUILTINS,
];
