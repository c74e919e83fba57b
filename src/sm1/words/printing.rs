//! Words that print.

use super::Word;
use crate::lang::Result;
use crate::sm1::Machine;
use crate::sm1::object::Object;
use crate::sm1::sizes::check_text;
use crate::sm1::walk::Walk;

pub static WORDS: &[Word] = &[
    Word::new(
        "message",
        |m| print_bare(m, "\n"),
        "a message: prints a and a newline.",
    ),
    Word::new("==", |m| print_bare(m, "\n"), "a ==: the same as message."),
    Word::new(
        "messagen",
        |m| print_bare(m, ""),
        "a messagen: prints a, with no newline.",
    ),
    Word::new(
        "message-quiet",
        |m| m.stack.pop().map(drop),
        "a message-quiet: drops a loading notice.",
    ),
    Word::new(
        "messagen-quiet",
        |m| m.stack.pop().map(drop),
        "a messagen-quiet: drops a loading notice.",
    ),
    Word::new(
        "print",
        |m| print_quoted(m, ""),
        "a print: prints a, with strings between dollar signs and no newline.",
    ),
    Word::new(
        "::",
        |m| print_quoted(m, "\n").and_then(|()| m.host.prompt()),
        "a ::: prints a as print does, a newline and the prompt.",
    ),
    Word::new(";", |m| m.host.prompt(), ";: prints the prompt."),
    Word::new(
        "newline",
        |m| m.host.write("\n"),
        "newline: prints a newline.",
    ),
    Word::new(
        "pmat",
        pmat,
        "A pmat: prints each entry of A, or each row of a matrix in it, on a line of its own.",
    ),
    Word::new(
        "pstack",
        pstack,
        "pstack: lists the stack from the top down, and leaves it as it is.",
    ),
];

fn print_bare(machine: &mut Machine, end: &str) -> Result<()> {
    let text = machine.stack.pop()?.bare(machine.ctx())?;
    machine.host.write(&(text + end))
}

fn print_quoted(machine: &mut Machine, end: &str) -> Result<()> {
    let text = machine.stack.pop()?.quoted(machine.ctx())?;
    machine.host.write(&(text + end))
}

fn pmat(machine: &mut Machine) -> Result<()> {
    let (object, mut text) = (machine.stack.pop()?, String::new());
    lay_out(&object, 0, &mut text, &mut Walk::new(machine.ctx()))?;
    machine.host.write(&text)
}

fn lay_out(object: &Object, level: usize, out: &mut String, walk: &mut Walk) -> Result<()> {
    let indent = "  ".repeat(level);
    let is_spread = object
        .array()
        .is_ok_and(|entries| level == 0 || entries.entries().iter().any(Object::is_array));
    if is_spread {
        out.extend([&indent, " [\n"]);
        walk.enter(object, |walk, entries| {
            entries
                .iter()
                .try_for_each(|entry| lay_out(entry, level + 1, out, walk))
        })?;
        out.extend([&indent, " ]\n"]);
    } else {
        out.extend([&indent, " ", &object.bare(walk.ctx)?, "\n"]);
    }
    check_text(out.len())
}

fn pstack(machine: &mut Machine) -> Result<()> {
    for index in (0..machine.stack.objects().len()).rev() {
        machine.ctx().check()?;
        let text = machine.stack.objects()[index].quoted(machine.ctx())?;
        machine.host.write(&format!("[{index}] {text}\n"))?;
    }
    Ok(())
}
