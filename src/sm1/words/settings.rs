//! System variables.

use super::Word;
use crate::arith::Field;
use crate::lang::{Error, Result};
use crate::sm1::object::{Object, wrong_shape};
use crate::sm1::ring::Product;
use crate::sm1::{KAN_VERSION, Machine, left_out};
use std::collections::HashMap;

pub static WORDS: &[Word] = &[
    Word::unary(
        "system_variable",
        system_variable,
        "[(KEY)] system_variable, [(KEY) v] system_variable: reads or changes a setting, and pushes it. Keys: Homogenize, AutoReduce, P, CurrentRingp, Version.",
    ),
    Word::unary(
        "pushEnv",
        |m, keys| {
            keys.each(|key| Ok(Object::list([key.clone(), read(m, key.text()?)?])))
                .map(Object::list)
        },
        "[(KEY) ..] pushEnv: the pairs of these system variables and their values, for popEnv.",
    ),
    Word::new(
        "popEnv",
        pop_env,
        "PAIRS popEnv: restores the system variables that pushEnv saved.",
    ),
];

#[derive(Clone)]
pub struct Settings {
    pub product: Product,
    /// Those that steer Kan's strategy or its progress output. They are only stored.
    others: HashMap<String, Object>,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            product: Product::Homogenized,
            others: HashMap::new(),
        }
    }
}

fn read(machine: &Machine, key: &str) -> Result<Object> {
    Ok(match key {
        "Homogenize" => (machine.product() == Product::Homogenized).into(),
        "CurrentRingp" => Object::Ring(machine.ring.clone()),
        "P" => Object::small(machine.ring.terms().field().characteristic())?,
        "Version" => KAN_VERSION.into(),
        "N" | "NN" | "M" | "MM" | "L" | "LL" | "C" | "CC" | "orderMatrix" => {
            return Err(left_out::refusal(key, "hand-built rings"));
        }
        _ => {
            let default = Object::from(matches!(
                key,
                "KanGBmessage" | "Homogenize_vec" | "ReduceLowerTerms"
            ));
            machine.settings.others.get(key).cloned().unwrap_or(default)
        }
    })
}

fn change(machine: &mut Machine, key: &str, value: &Object) -> Result<()> {
    match key {
        "Homogenize" if value.int()? == 0 => machine.settings.product = Product::Plain,
        "Homogenize" => machine.settings.product = Product::Homogenized,
        "CurrentRingp" => machine.ring = value.ring()?.clone(),
        "P" | "Version"
            if super::comparison::equal(value, &read(machine, key)?, machine.ctx())? => {}
        "COutput" if value.int()? != 0 => {
            return Err(left_out::refusal(key, "other ways of printing"));
        }
        "P" | "Version" => return Err(Error::new(format!("({key}) can only be read"))),
        _ => drop(
            machine
                .settings
                .others
                .insert(key.to_owned(), value.clone()),
        ),
    }
    Ok(())
}

fn system_variable(machine: &mut Machine, operand: &Object) -> Result<Object> {
    match operand.items()?.as_slice() {
        [key] => read(machine, key.text()?),
        [key, value] => change(machine, key.text()?, value).map(|()| value.clone()),
        _ => Err(wrong_shape("[(KEY)] or [(KEY) value]")),
    }
}

fn pop_env(machine: &mut Machine) -> Result<()> {
    for pair in machine.stack.pop()?.items()? {
        let [key, value] = pair.tuple("[[(KEY) value] ..]")?;
        change(machine, key.text()?, &value)?;
    }
    Ok(())
}
