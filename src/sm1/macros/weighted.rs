//! Indicial ideals, b-functions and integrals for one row of weights.

use super::bfunctions::{annfs, with_factors};
use super::filtered::Filtered;
use super::filtered::Operation::{self, Integration, Restriction};
use super::library::{field, in_own_ring, integers};
use super::system::System;
use crate::lang::{Error, Result, Value};
use crate::poly::Poly;
use crate::sm1::Machine;
use crate::sm1::object::Object;
use crate::sm1::ring::Product;
use crate::sm1::words::Word;
use crate::sm1::words::operators::{Surplus, distract, fourier};

pub static WORDS: &[Word] = &[
    Word::unary(
        "wbf",
        |m, operand| wbf(m, operand, Restriction),
        "[F VARS w] wbf: the indicial ideal for the generic row w, such as [(x) -1 (Dx) 1 (y) -3 (Dy) 3], with x for x Dx.",
    ),
    Word::unary(
        "intwbf",
        |m, operand| wbf(m, operand, Integration),
        "[F VARS w] intwbf: as wbf, for integration.",
    ),
    Word::unary(
        "wbfRoots",
        |m, operand| roots(m, operand, Restriction),
        "[F VARS w] wbfRoots: the integer values of w on the rational zeros of the indicial ideal.",
    ),
    Word::unary(
        "intwbfRoots",
        |m, operand| roots(m, operand, Integration),
        "[F VARS w] intwbfRoots: as wbfRoots, for integration.",
    ),
    Word::unary(
        "generic_bfct",
        generic_bfunction,
        "[F w VARS] generic_bfct: [b FACTORS], the b-function for any row w.",
    ),
    Word::unary(
        "wIntegration0",
        |m, operand| presentation(m, operand.tuple("[F VARS w]")?, Integration),
        "[F VARS w] wIntegration0: [REL BASIS], the integral along the variables of w, by monomials in them and their relations.",
    ),
    Word::unary(
        "wRestriction0",
        |m, operand| presentation(m, operand.tuple("[F VARS w]")?, Restriction),
        "[F VARS w] wRestriction0: [REL BASIS], the restriction to the zeros of the variables of w, by monomials in their derivations and their relations.",
    ),
    Word::unary(
        "wdeRham0",
        top_cohomology,
        "[f VARS w] wdeRham0: [REL BASIS] for the top de Rham cohomology of the complement of f = 0: wIntegration0 of annfs.",
    ),
];

fn read(
    machine: &Machine,
    [list, variables, row]: [Object; 3],
    operation: Operation,
) -> Result<Filtered> {
    let ring = machine.weyl_algebra(&variables)?;
    let all = ring.weight_row(&row, machine.ctx())?;
    let pairs = || ring.algebra(Product::Plain).derivations();
    if pairs().any(|(x, d)| all[x] != -all[d]) || pairs().all(|(_, d)| all[d] == 0) {
        return Err(Error::new(
            "a variable and its derivation need opposite weights, as in [(x) -1 (Dx) 1]",
        ));
    }
    let weights = pairs().map(|(_, d)| all[d]).collect();
    Filtered::new(
        machine,
        machine.system(&list, &ring, Product::Plain)?,
        weights,
        operation,
    )
}

fn indicial_ideal(machine: &mut Machine, filtered: &Filtered) -> Result<Vec<Poly>> {
    let ring = &filtered.system.ring;
    let initial = machine.library(
        "sm1_weighted_initial_ideal",
        [filtered.relations()?, filtered.weight_list()],
    )?;
    let pairs: Vec<(usize, usize)> = ring.algebra(Product::Plain).derivations().collect();
    let thetas: Vec<Poly> = pairs
        .iter()
        .map(|&(x, _)| ring.terms().variable(x))
        .collect();
    let distraction = |generator: &Poly| {
        let distracted = distract(generator, &pairs, &thetas, Surplus::Balanced, machine.ctx())?;
        distracted.ok_or_else(|| Error::new("the weight is not generic for this system"))
    };
    ring.import(&initial, machine.ctx())?
        .iter()
        .map(distraction)
        .collect()
}

fn wbf(machine: &mut Machine, operand: &Object, operation: Operation) -> Result<Object> {
    let filtered = read(machine, operand.tuple("[F VARS w]")?, operation)?;
    Ok(filtered
        .system
        .ring
        .wrap_all(indicial_ideal(machine, &filtered)?))
}

fn roots(machine: &mut Machine, operand: &Object, operation: Operation) -> Result<Object> {
    let filtered = read(machine, operand.tuple("[F VARS w]")?, operation)?;
    let generators = indicial_ideal(machine, &filtered)?;
    let coordinates = filtered
        .system
        .ring
        .declared()
        .iter()
        .cloned()
        .zip(filtered.weights.iter().copied());
    let (names, weights): (Vec<String>, Vec<i64>) =
        coordinates.filter(|(_, weight)| *weight != 0).unzip();
    let ideal = System {
        generators,
        ..filtered.system
    }
    .value(&machine.polynomials_in(&names)?.library_polynomial_ring()?)?;
    integers(&machine.library("sm1_integer_values", [ideal, Value::list(weights)])?)
}

fn generic_bfunction(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let [list, row, variables] = operand.tuple("[F w VARS]")?;
    let b = read(machine, [list, variables, row], Restriction)?.indicial(machine)?;
    with_factors(machine, in_own_ring(machine, &b)?)
}

fn top_cohomology(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let [f, variables, row] = operand.tuple("[f VARS w]")?;
    let [annihilator, _] = annfs(machine, &Object::list([f, variables.clone()]))?.tuple("")?;
    presentation(machine, [annihilator, variables, row], Integration)
}

fn presentation(
    machine: &mut Machine,
    operands: [Object; 3],
    operation: Operation,
) -> Result<Object> {
    let filtered = read(machine, operands, operation)?;
    if filtered.weights.iter().any(|&weight| weight < 0) {
        return Err(Error::new(
            "the derivations need positive weights, as in [(t) -1 (Dt) 1]",
        ));
    }
    let high = filtered
        .root_bounds(machine)?
        .map_or(Value::Int(-1), |[_, high]| high);
    let presentation = machine.library(
        "sm1_restricted_presentation",
        [filtered.relations()?, filtered.weight_list(), high],
    )?;
    let (ring, listed, ctx) = (
        &filtered.system.ring,
        filtered.weighted_pairs(),
        machine.ctx(),
    );
    // The Fourier transform has order 4.
    let turns = if operation == Integration { 3 } else { 0 };
    let restore = |operator| {
        let restored = (0..turns).try_fold(operator, |operator, _| {
            fourier(ring, &operator, &listed, ctx)
        })?;
        Ok(ring.wrap(restored.primitive_part(ctx)?))
    };
    let part = |name| {
        Object::try_list(
            ring.import(field(&presentation, name)?, ctx)?
                .into_iter()
                .map(restore),
        )
    };
    Object::try_list(["relations", "basis"].map(part))
}
