//! Defining rings and switching between them. Until `define_ring` gives it its field, a ring is over Q.

use super::Word;
use super::strings::names;
use crate::lang::{Result, Symbol};
use crate::sm1::object::{Object, wrong_shape};
use crate::sm1::order::Order;
use crate::sm1::ring::KanRing;
use crate::sm1::walk::Walk;
use crate::sm1::{Machine, left_out};

pub static WORDS: &[Word] = &[
    Word::unary(
        "ring_of_polynomials",
        |m, list| m.polynomials_in(&names(list, m.ctx())?).map(Object::Ring),
        "(x,y) ring_of_polynomials: the commutative ring, for define_ring.",
    ),
    Word::unary(
        "ring_of_differential_operators",
        operators,
        "(x,y) ring_of_differential_operators: the Weyl algebra in x, y, Dx, Dy, for define_ring.",
    ),
    Word::binary(
        "weight_vector",
        weighted,
        "RING [[(x) -1 (Dx) 1] ..] weight_vector: the ring ordered by these rows first, for define_ring.",
    ),
    Word::unary(
        "s_ring_of_differential_operators",
        operators,
        "(x,y) s_ring_of_differential_operators: the same as ring_of_differential_operators.",
    ),
    Word::binary(
        "s_weight_vector",
        weighted,
        "RING W s_weight_vector: the same as weight_vector.",
    ),
    Word::binary(
        "ecart.weight_vector",
        weighted,
        "RING W ecart.weight_vector: the same as weight_vector.",
    ),
    Word::binary(
        "elimination_order",
        elimination_order,
        "RING (x,y) elimination_order: the ring ordered by the degree in these variables first, for define_ring.",
    ),
    Word::unary(
        "define_ring",
        define_ring,
        "[(x,y) KIND ORDER p OPTIONS] define_ring: makes the ring of characteristic p current, and pushes it. OPTIONS, such as [(degreeShift) [[0 1]] (weightedHomogenization) 1], may be left out.",
    ),
    Word::new(
        "ring_def",
        ring_def,
        "RING ring_def: makes the ring current.",
    ),
    Word::unary(
        "getRing",
        |m, object| {
            Ok(Walk::new(m.ctx())
                .ring_of(object)?
                .map_or(Object::Null, Object::Ring))
        },
        "a getRing: the ring of a polynomial, or of the first one in an array; null if all are zero.",
    ),
    Word::new(
        "define_ring_variables",
        define_variables,
        "define_ring_variables: binds the name of each variable of the current ring to that variable.",
    ),
    Word::new(
        "show_ring",
        |m| m.host.write(&format!("{}\n", m.ring)),
        "show_ring: prints the definition of the current ring.",
    ),
];

fn operators(machine: &mut Machine, list: &Object) -> Result<Object> {
    let names = names(list, machine.ctx())?;
    machine.operators_in(&names).map(Object::Ring)
}

fn weighted(machine: &mut Machine, ring: &Object, rows: &Object) -> Result<Object> {
    let ring = ring.ring()?.with_weights(rows, machine.ctx());
    ring.map(Object::Ring)
}

fn with_options(mut ring: KanRing, options: &Object) -> Result<KanRing> {
    for option in options.items()?.chunks(2) {
        let [key, value] = option else {
            return Err(wrong_shape("[(KEY) value ..] for the options"));
        };
        match key.text()? {
            "degreeShift" => ring = ring.with_shifts(value)?,
            "weightedHomogenization" if value.int()? != 0 => ring = ring.homogenized_by_order()?,
            // Every ring can hold a resolution, and the order alone says which variables are global.
            "weightedHomogenization" | "schreyer" | "partialEcartGlobalVarX" => {}
            other => return Err(left_out::refusal(other, "hand-built rings")),
        }
    }
    Ok(ring)
}

fn elimination_order(machine: &mut Machine, ring: &Object, list: &Object) -> Result<Object> {
    let ring = ring.ring()?;
    let named = names(list, machine.ctx())?
        .into_iter()
        .map(|name| ring.index_of(&name));
    let named: indexmap::IndexSet<usize> = named.collect::<Result<_>>()?;
    let order = match named.is_empty() {
        true => Order::Weights(Vec::new()),
        false => Order::Elimination(named.into_iter().collect()),
    };
    ring.with_order(order).map(Object::Ring)
}

fn define_ring(machine: &mut Machine, operand: &Object) -> Result<Object> {
    machine.ring = match operand.items()?.as_slice() {
        [Object::Ring(ring), characteristic] => {
            ring.with_characteristic(characteristic.count()?)?
        }
        [Object::Ring(ring), characteristic, options] => {
            with_options(ring.with_characteristic(characteristic.count()?)?, options)?
        }
        _ => return Err(wrong_shape("[(x,y) KIND ORDER p]")),
    };
    Ok(Object::Ring(machine.ring.clone()))
}

fn ring_def(machine: &mut Machine) -> Result<()> {
    machine.ring = machine.stack.pop()?.ring()?.clone();
    Ok(())
}

fn define_variables(machine: &mut Machine) -> Result<()> {
    let ring = machine.ring.clone();
    for (index, name) in ring.terms().names().iter().enumerate() {
        machine.bind(Symbol::new(name), ring.wrap(ring.terms().variable(index)));
    }
    Ok(())
}
