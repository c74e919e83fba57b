//! Division by a list of strings or polynomials.

use super::system::System;
use crate::lang::Result;
use crate::sm1::Machine;
use crate::sm1::object::{Object, wrong_shape};
use crate::sm1::ring::{KanRing, Product};
use crate::sm1::walk::Walk;
use crate::sm1::words::{Word, reduction};

pub static WORDS: &[Word] = &[
    Word::unary(
        "reduction*",
        reduce,
        "[f G V W] reduction*: as reduction; as reduction-noH if reduction*.noH is 1. Without W, polynomials G keep their order.",
    ),
    Word::unary(
        "mod_reduction*",
        reduce_vector,
        "[v G V W] mod_reduction*: as reduction*. [v G] reads strings in the current ring, and gives each quotient as the first entry of a vector.",
    ),
    Word::binary(
        "gb.reduction",
        |m, f, basis| in_gb_ring(m, f, basis, m.product()),
        "f [G V W] gb.reduction: as reduction, in the ring that gb would take; entry by entry for a list f.",
    ),
    Word::binary(
        "gb.reduction_noh",
        |m, f, basis| in_gb_ring(m, f, basis, Product::Plain),
        "f [G V W] gb.reduction_noh: as gb.reduction, with h = 1.",
    ),
];

fn divide(machine: &mut Machine, dividend: &Object, divisors: &System) -> Result<Object> {
    let dividend = machine.reread(dividend, &divisors.ring, divisors.product)?;
    reduction::divide(machine, dividend, divisors)
}

/// A basis is one only under the order of its own ring, so that ring stands for `V` if it has those variables.
fn ring_of_divisors(machine: &Machine, operands: &[Object]) -> Result<(Object, KanRing)> {
    if let [list, variables] = operands
        && !matches!(variables, Object::Ring(_))
        && let Some(own) = Walk::new(machine.ctx()).ring_of(list)?
    {
        let named = machine.polynomial_ring(variables)?;
        if named
            .declared()
            .iter()
            .all(|name| own.declared().contains(name))
        {
            return Ok((list.clone(), own));
        }
    }
    machine.ordered_ring(operands, Machine::weyl_algebra)
}

fn reduce(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let operands = operand.items()?;
    let (dividend, others) = operands
        .split_first()
        .ok_or_else(|| wrong_shape("[f G V] or [f G V W]"))?;
    let (list, ring) = ring_of_divisors(machine, others)?;
    let product = match machine.global("reduction*.noH").int()? {
        0 => machine.product(),
        _ => Product::Plain,
    };
    let divisors = machine.system(&list, &ring, product)?;
    divide(machine, dividend, &divisors)
}

fn reduce_vector(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let Ok([dividend, list]) = operand.tuple("") else {
        return reduce(machine, operand);
    };
    let divisors = machine.system(&list, &machine.ring_of(operand)?, machine.product())?;
    let mut result = divide(machine, &dividend, &divisors)?.items()?;
    let ring = &divisors.ring;
    let as_vector = |quotient: &Object| ring.wrap_shaped(&ring.adopt(quotient)?, divisors.rank);
    result[2] = Object::list(result[2].each(as_vector)?);
    Ok(Object::list(result))
}

fn in_gb_ring(
    machine: &mut Machine,
    dividends: &Object,
    operand: &Object,
    product: Product,
) -> Result<Object> {
    let (list, ring) = machine.ordered_ring(&operand.items()?, Machine::weyl_algebra)?;
    machine.remember_ring("gb", &ring);
    let divisors = machine.system(&list, &ring, product)?;
    divide_each(machine, dividends, &divisors)
}

pub fn divide_each(machine: &mut Machine, dividends: &Object, divisors: &System) -> Result<Object> {
    // Beside divisors that are vectors, an array is one vector.
    if dividends.is_array() && divisors.rank.is_none() {
        return dividends
            .each(|dividend| divide(machine, dividend, divisors))
            .map(Object::list);
    }
    divide(machine, dividends, divisors)
}
