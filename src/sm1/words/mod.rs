//! The built-in words, one file per topic. Each file has a table `WORDS`.

pub mod arithmetic;
mod arrays;
mod asir;
mod attributes;
mod combinatorics;
mod comparison;
mod control;
pub mod conversion;
mod files;
pub mod groebner;
mod help;
pub mod hilbert;
mod integers;
mod lists;
mod locals;
mod operands;
pub mod operators;
pub mod polynomials;
mod printing;
pub mod reduction;
mod rings;
mod settings;
pub mod strings;
mod types;
mod variables;
pub mod vectors;
pub mod weights;

pub use settings::Settings;

use super::Machine;
use super::object::Object;
use super::walk::Walk;
use crate::lang::Result;

/// What Kan gives as the weight of zero, with a minus sign.
const INFINITY: i32 = 999_999_999;

pub struct Word {
    pub name: &'static str,
    /// The operands, the word and what it does, in one line.
    pub help: &'static str,
    action: Action,
}

/// All but the first take their operands off the stack and push their result.
enum Action {
    General(fn(&mut Machine) -> Result<()>),
    Unary(fn(&mut Machine, &Object) -> Result<Object>),
    Binary(fn(&mut Machine, &Object, &Object) -> Result<Object>),
    /// Applied to each entry of nested arrays.
    Entrywise(fn(&Machine, &Object) -> Result<Object>),
}

impl Word {
    pub const fn new(
        name: &'static str,
        run: fn(&mut Machine) -> Result<()>,
        help: &'static str,
    ) -> Self {
        Word {
            name,
            help,
            action: Action::General(run),
        }
    }

    pub const fn unary(
        name: &'static str,
        run: fn(&mut Machine, &Object) -> Result<Object>,
        help: &'static str,
    ) -> Self {
        Word {
            name,
            help,
            action: Action::Unary(run),
        }
    }

    pub const fn binary(
        name: &'static str,
        run: fn(&mut Machine, &Object, &Object) -> Result<Object>,
        help: &'static str,
    ) -> Self {
        Word {
            name,
            help,
            action: Action::Binary(run),
        }
    }

    pub const fn entrywise(
        name: &'static str,
        run: fn(&Machine, &Object) -> Result<Object>,
        help: &'static str,
    ) -> Self {
        Word {
            name,
            help,
            action: Action::Entrywise(run),
        }
    }

    pub fn run(&self, machine: &mut Machine) -> Result<()> {
        let result = match self.action {
            Action::General(run) => return run(machine),
            Action::Unary(run) => {
                let operand = machine.stack.pop()?;
                run(machine, &operand)?
            }
            Action::Binary(run) => {
                let [left, right] = machine.stack.operands()?;
                run(machine, &left, &right)?
            }
            Action::Entrywise(run) => {
                let operand = machine.stack.pop()?;
                Walk::new(machine.ctx()).map(&operand, &mut |entry| run(machine, entry))?
            }
        };
        machine.stack.push(result)
    }
}

static TABLES: &[&[Word]] = &[
    operands::WORDS,
    control::WORDS,
    arithmetic::WORDS,
    integers::WORDS,
    comparison::WORDS,
    arrays::WORDS,
    strings::WORDS,
    conversion::WORDS,
    types::WORDS,
    printing::WORDS,
    files::WORDS,
    help::WORDS,
    settings::WORDS,
    rings::WORDS,
    polynomials::WORDS,
    vectors::WORDS,
    operators::WORDS,
    groebner::WORDS,
    reduction::WORDS,
    hilbert::WORDS,
    weights::WORDS,
    variables::WORDS,
    attributes::WORDS,
    lists::WORDS,
    locals::WORDS,
    combinatorics::WORDS,
    asir::WORDS,
];

/// The words and the library macros.
pub fn all() -> impl Iterator<Item = &'static Word> {
    TABLES
        .iter()
        .chain(super::macros::TABLES)
        .copied()
        .flatten()
}

pub fn constants() -> Vec<(&'static str, Object)> {
    let integers = [
        ("true", 1),
        ("false", 0),
        ("intInfinity", INFINITY),
        ("-intInfinity", -INFINITY),
        ("IntegerP", 1),
        ("LiteralP", 2),
        ("ExecutableArrayP", 3),
        ("StringP", 5),
        ("ArrayP", 6),
        ("PolyP", 9),
        ("FileP", 13),
        ("RingP", 14),
        ("UniversalNumberP", 15),
        ("RationalFunctionP", 16),
        ("@@@.quiet", 1),
    ];
    let strings = [("nl", "\n"), ("@@@.hsymbol", "h")];
    let integers = integers
        .into_iter()
        .map(|(name, value)| (name, value.into()));
    integers
        .chain(strings.map(|(name, text)| (name, text.into())))
        .chain([("null", Object::Null)])
        .collect()
}
