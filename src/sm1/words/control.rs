//! Branches, loops and jumps.

use super::Word;
use crate::lang::{Error, ErrorKind, Result};
use crate::sm1::Machine;
use crate::sm1::machine::Jump;
use crate::sm1::object::Object;
use std::time::Instant;

pub static WORDS: &[Word] = &[
    Word::new(
        "exec",
        |m| m.stack.pop().and_then(|body| m.call(&body)),
        "{P} exec: runs P.",
    ),
    Word::new(
        "ifelse",
        ifelse,
        "c {A} {B} ifelse: runs A if the integer c is not 0, and else B.",
    ),
    Word::new(
        "for",
        count_through,
        "a step b {P} for: pushes each of a, a+step, .. up to b, and runs P.",
    ),
    Word::new(
        "loop",
        repeat,
        "{P} loop: runs P again and again, until exit.",
    ),
    Word::new(
        "exit",
        |m| jump(m, Some(Jump::Exit)),
        "exit: leaves the innermost loop, for or map.",
    ),
    Word::new(
        "break",
        |m| {
            m.stack
                .pop()?
                .int()
                .and_then(|c| jump(m, (c != 0).then_some(Jump::Exit)))
        },
        "c break: exit, if c is not 0.",
    ),
    Word::new(
        "goto",
        |m| {
            m.stack
                .pop()?
                .name()
                .and_then(|label| jump(m, Some(Jump::Goto(label))))
        },
        "/L goto: skips forward to /L, leaving procedures and loops on the way.",
    ),
    Word::binary(
        "map",
        map,
        "A {P} map: runs P on each entry of A, and collects what it leaves.",
    ),
    Word::new(
        "timer",
        timer,
        "{P} timer: runs P and prints the time that it took.",
    ),
    Word::new("error", raise, "(text) error: raises an error."),
    Word::new("quit", quit, "quit: ends the program."),
    Word::new("QUIT", quit, "QUIT: the same as quit."),
    Word::new("bye", quit, "bye: the same as quit."),
];

fn jump(machine: &mut Machine, jump: Option<Jump>) -> Result<()> {
    machine.jump = jump;
    Ok(())
}

fn ifelse(machine: &mut Machine) -> Result<()> {
    let [condition, yes, no] = machine.stack.operands()?;
    let (yes, no) = (yes.callable()?, no.callable()?);
    machine.call(if condition.int()? != 0 { yes } else { no })
}

/// Runs the body of a loop once, and tells whether the loop goes on.
fn iterate(machine: &mut Machine, body: &Object) -> Result<bool> {
    machine.call(body)?;
    let goes_on = machine.jump.is_none();
    machine.jump.take_if(|jump| *jump == Jump::Exit);
    Ok(goes_on)
}

fn count_through(machine: &mut Machine) -> Result<()> {
    let [first, step, last, body] = machine.stack.operands()?;
    let (step, last, body) = (step.int()?, last.int()?, body.callable()?);
    if step == 0 {
        return Err(Error::new("the step may not be 0"));
    }
    let counters = std::iter::successors(Some(first.int()?), |counter| counter.checked_add(step));
    for counter in counters.take_while(|counter| counter.cmp(&last) != step.cmp(&0)) {
        machine.stack.push(counter)?;
        if !iterate(machine, body)? {
            break;
        }
    }
    Ok(())
}

fn repeat(machine: &mut Machine) -> Result<()> {
    let body = machine.stack.pop()?;
    while iterate(machine, &body)? {}
    Ok(())
}

fn map(machine: &mut Machine, array: &Object, body: &Object) -> Result<Object> {
    let (start, body) = (machine.stack.objects().len(), body.callable()?);
    for entry in array.items()? {
        machine.stack.push(entry)?;
        if !iterate(machine, body)? {
            break;
        }
    }
    let count = machine.stack.objects().len().saturating_sub(start);
    machine.stack.take(count).map(Object::list)
}

fn timer(machine: &mut Machine) -> Result<()> {
    let (body, start) = (machine.stack.pop()?, Instant::now());
    machine.call(&body)?;
    let seconds = start.elapsed().as_secs_f64();
    machine
        .host
        .write(&format!("Real time: {seconds:.6} seconds\n"))
}

/// Scripts often print their message first, and call `error` with no operand.
fn raise(machine: &mut Machine) -> Result<()> {
    let text = machine
        .stack
        .objects()
        .last()
        .and_then(|top| top.text().ok());
    Err(Error::new(text.unwrap_or("the program raised an error")))
}

fn quit(_: &mut Machine) -> Result<()> {
    Err(Error::of_kind(ErrorKind::Quit, "quit"))
}
