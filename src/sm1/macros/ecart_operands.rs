//! How the words of the ecart package read their rings, options and generators.

use super::system::System;
use crate::lang::{Error, Result};
use crate::sm1::object::{Object, wrong_shape};
use crate::sm1::order::Order;
use crate::sm1::ring::KanRing;
use crate::sm1::ring::Product::{Homogenized, Plain};
use crate::sm1::words::strings::names;
use crate::sm1::{Machine, left_out};

pub struct Input {
    pub list: Object,
    pub ring: KanRing,
    /// The orders of the components, unless the generators are homogeneous as given.
    pub starting_shifts: Option<Vec<i64>>,
}

pub fn read(machine: &Machine, operand: &Object) -> Result<Input> {
    let mut operands = operand.items()?;
    let options = match operands.len() {
        4 => operands.remove(3).items()?,
        _ => Vec::new(),
    };
    let (list, mut ring) = machine.ordered_ring(&operands, super::bases::gb_algebra)?;
    let pads = machine.global("ecart.autoHomogenize").int()? != 0;
    let (mut starting_shifts, mut global) = (pads.then(Vec::new), Vec::new());
    for option in options.chunks(2) {
        let [key @ Object::String(_), value] = option else {
            return Err(wrong_shape("[F V W [(KEY) value ..]]"));
        };
        match key.text()? {
            "degreeShift" => ring = ring.with_shifts(value)?,
            "startingShift" => {
                let first = value.each(Object::weights)?.into_iter().next();
                starting_shifts = Some(first.unwrap_or_default());
            }
            "noAutoHomogenize" if value.int()? != 0 => starting_shifts = None,
            "partialEcartGlobalVarX" => global = names(value, machine.ctx())?,
            "noAutoHomogenize" | "sugar" => {}
            other => return Err(left_out::refusal(other, "the other options of ecart")),
        }
    }
    // A ring that the package has made was checked then.
    if !ring.is_homogenized_by_order() || operands.len() > 2 {
        check_order(&ring, ring.declared(), &global)?;
    }
    Ok(Input {
        list,
        ring: ring.homogenized_by_order()?,
        starting_shifts,
    })
}

pub fn check_order(ring: &KanRing, variables: &[String], global: &[String]) -> Result<()> {
    for name in variables {
        let sum = &ring.terms().variable(ring.index_of(name)?) + &ring.terms().one();
        match (sum.first_term().is_constant(), global.contains(name)) {
            (false, false) => {
                return Err(Error::new(format!(
                    "{name} is larger than 1; give it a negative weight, as ecart.wv_last does"
                )));
            }
            (true, true) => {
                return Err(Error::new(format!(
                    "the global variable {name} is smaller than 1"
                )));
            }
            _ => {}
        }
    }
    Ok(())
}

pub fn padded(system: System, shifts: Vec<i64>) -> Result<System> {
    let (order, h) = (system.ring.order_weight(shifts), system.ring.homogenizer());
    let generators = system
        .generators
        .iter()
        .map(|generator| order.padded(generator, h));
    Ok(System {
        generators: generators.collect::<Result<_>>()?,
        product: Homogenized,
        ..system
    })
}

/// The shifts of vectors are not known, so only operators are checked.
pub fn homogeneous(system: System) -> Result<System> {
    let order = system.ring.order_weight(Vec::new());
    for generator in system.generators.iter().filter(|_| system.rank.is_none()) {
        if order.initial_form(generator)? != *generator {
            return Err(Error::new(format!(
                "{generator} is not homogeneous in the derivations and h"
            )));
        }
    }
    Ok(system)
}

pub fn generators(machine: &mut Machine, operand: &Object) -> Result<System> {
    let Input {
        list,
        ring,
        starting_shifts,
    } = read(machine, operand)?;
    machine.remember_ring("ecartd.gb", &ring);
    match starting_shifts {
        Some(shifts) => padded(machine.system(&list, &ring, Plain)?, shifts),
        None => homogeneous(machine.system(&list, &ring, Homogenized)?),
    }
}

/// The rows compare the order, the degree in the `global` variables, and then the others locally.
pub fn local_ring(machine: &Machine, variables: &Object, global: &[String]) -> Result<KanRing> {
    let ring = machine.weyl_algebra(variables)?;
    let mut rows = vec![ring.order_weight(Vec::new()).weights; 3];
    rows.iter_mut().for_each(|row| row[ring.homogenizer()] = 0);
    rows[2][1..=ring.declared().len()].fill(-1);
    for name in global {
        rows[1][ring.index_of(name)?] = 1;
    }
    ring.with_order(Order::Weights(rows))?
        .homogenized_by_order()
}
