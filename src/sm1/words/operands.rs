//! The stack and the dictionary.

use super::Word;
use crate::lang::{Error, Result};
use crate::sm1::Machine;
use crate::sm1::object::Object;

pub static WORDS: &[Word] = &[
    Word::new(
        "pop",
        |m| m.stack.take(m.stack.objects().len().min(1)).map(drop),
        "a pop: drops a. An empty stack stays empty.",
    ),
    Word::new("dup", |m| copy(m, 1), "a dup: pushes a again."),
    Word::new(
        "copy",
        |m| m.stack.pop()?.count().and_then(|count| copy(m, count)),
        "a1 .. an n copy: pushes the n objects again.",
    ),
    Word::new(
        "roll",
        roll,
        "a1 .. an n j roll: moves the top j of the n objects below the others; j may be negative.",
    ),
    Word::unary(
        "index",
        index,
        "n index: the n-th object from the top, counting from 1.",
    ),
    Word::new("[", |m| m.stack.push(Object::Mark), "[: pushes a mark."),
    Word::new(
        "]",
        close_array,
        "]: the array of the objects above the latest mark.",
    ),
    Word::new(
        "<<",
        |_| Ok(()),
        "<<: does nothing; with >> it groups words for the eye.",
    ),
    Word::new(
        ">>",
        |_| Ok(()),
        ">>: does nothing; with << it groups words for the eye.",
    ),
    Word::new(
        "def",
        |m| {
            m.stack
                .operands()
                .and_then(|[name, value]| bind(m, &name, value))
        },
        "/a v def: binds the name a to v.",
    ),
    Word::new(
        "set",
        |m| {
            m.stack
                .operands()
                .and_then(|[value, name]| bind(m, &name, value))
        },
        "v /a set: binds the name a to v.",
    ),
    Word::unary(
        "load",
        |m, name| Ok(m.load(name.name()?)),
        "/a load: the value of a, without running it; null if there is none.",
    ),
    Word::unary(
        "boundp",
        |m, name| Ok((!matches!(m.load(name.name()?), Object::Null)).into()),
        "(a) boundp: whether a has a value.",
    ),
    Word::unary(
        "pushVariables",
        |m, names| saved_values(m, names),
        "[/a /b] pushVariables: the pairs of these names and their values, for popVariables.",
    ),
    Word::new(
        "popVariables",
        |m| m.stack.pop().and_then(|pairs| restore(m, &pairs)),
        "PAIRS popVariables: restores the values that pushVariables saved.",
    ),
];

fn copy(machine: &mut Machine, count: usize) -> Result<()> {
    let copies = machine.stack.top(count)?.to_vec();
    machine.stack.extend(copies)
}

fn roll(machine: &mut Machine) -> Result<()> {
    let [count, steps] = machine.stack.operands()?;
    let mut objects = machine.stack.take(count.count()?)?;
    let steps = steps.int()?.checked_rem_euclid(count.int()?).unwrap_or(0);
    objects.rotate_right(steps as usize);
    machine.stack.extend(objects)
}

fn index(machine: &mut Machine, place: &Object) -> Result<Object> {
    let found = machine.stack.top(place.count()?)?.first().cloned();
    found.ok_or_else(|| Error::new("places count from 1"))
}

fn close_array(machine: &mut Machine) -> Result<()> {
    let count = machine
        .stack
        .objects()
        .iter()
        .rev()
        .position(|object| matches!(object, Object::Mark));
    let entries = machine
        .stack
        .take(count.ok_or_else(|| Error::new("no `[` is open"))?)?;
    machine.stack.pop()?;
    machine.stack.push(Object::list(entries))
}

fn bind(machine: &mut Machine, name: &Object, value: Object) -> Result<()> {
    let Object::Name(name) = name else {
        return Err(name.mismatch("a literal name such as /a"));
    };
    machine.bind(*name, value);
    Ok(())
}

pub fn saved_values(machine: &Machine, names: &Object) -> Result<Object> {
    let pair = |name: &Object| {
        name.name()
            .map(|name| Object::list([Object::Name(name), machine.load(name)]))
    };
    names.each(pair).map(Object::list)
}

pub fn restore(machine: &mut Machine, pairs: &Object) -> Result<()> {
    for pair in pairs.items()? {
        let [name, value] = pair.tuple("[[/name value] ..]")?;
        bind(machine, &name, value)?;
    }
    Ok(())
}
