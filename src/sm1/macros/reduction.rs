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
    Word::binary(
        "gb.reduction",
        reduce_each,
        "f [G V W] gb.reduction: as reduction, in the ring that gb would take; entry by entry for a list f.",
    ),
];

fn divide(machine: &Machine, dividend: &Object, divisors: &System) -> Result<Object> {
    let (ring, product) = (&divisors.ring, divisors.product);
    reduction::divide(
        ring,
        machine.reread(dividend, ring, product)?,
        divisors.generators.clone(),
        product,
        divisors.rank,
        machine.ctx(),
    )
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
    divide(machine, dividend, &machine.system(&list, &ring, product)?)
}

fn reduce_each(machine: &mut Machine, dividends: &Object, operand: &Object) -> Result<Object> {
    let (list, ring) = machine.ordered_ring(&operand.items()?, Machine::weyl_algebra)?;
    let divisors = machine.system(&list, &ring, machine.product())?;
    // Beside divisors that are vectors, an array is one vector.
    if dividends.is_array() && divisors.rank.is_none() {
        return dividends
            .each(|dividend| divide(machine, dividend, &divisors))
            .map(Object::list);
    }
    divide(machine, dividends, &divisors)
}
