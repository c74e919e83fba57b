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
        |m, list| KanRing::polynomials(&names(list, m.ctx())?).map(Object::Ring),
        "(x,y) ring_of_polynomials: the commutative ring, for define_ring.",
    ),
    Word::unary(
        "ring_of_differential_operators",
        |m, list| KanRing::operators(&names(list, m.ctx())?).map(Object::Ring),
        "(x,y) ring_of_differential_operators: the Weyl algebra in x, y, Dx, Dy, for define_ring.",
    ),
    Word::binary(
        "weight_vector",
        |m, ring, rows| ring.ring()?.with_weights(rows, m.ctx()).map(Object::Ring),
        "RING [[(x) -1 (Dx) 1] ..] weight_vector: the ring ordered by these rows first, for define_ring.",
    ),
    Word::binary(
        "elimination_order",
        elimination_order,
        "RING (x,y) elimination_order: the ring ordered by the degree in these variables first, for define_ring.",
    ),
    Word::unary(
        "define_ring",
        define_ring,
        "[(x,y) KIND ORDER p] define_ring: makes the ring of characteristic p current, and pushes it.",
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
        [Object::Ring(_), _, Object::Array(_)] => {
            return Err(left_out::refusal(
                "define_ring with options",
                "hand-built rings and degree shifts",
            ));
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
