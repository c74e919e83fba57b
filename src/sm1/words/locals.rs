//! Local variables that are saved apart from the operand stack, so that they can be inspected after an error.

use super::Word;
use super::operands::{restore, saved_values};
use crate::lang::{Error, Result};
use crate::sm1::Machine;
use crate::sm1::sizes::check_entries;

pub static WORDS: &[Word] = &[
    Word::new(
        "localVariables",
        save,
        "[/a /b] localVariables: saves the values of these names, and pushes nothing.",
    ),
    Word::new(
        "restoreVariables",
        restore_latest,
        "restoreVariables: restores the values that the latest localVariables saved.",
    ),
    Word::new(
        "db.where",
        |m| {
            let mut frames = m.locals.iter().rev();
            frames.try_for_each(|frame| m.host.write(&(frame.bare(m.ctx())? + "\n")))
        },
        "db.where: prints what localVariables has saved, the latest first.",
    ),
    Word::new(
        "db.clear",
        |m| {
            m.locals.clear();
            Ok(())
        },
        "db.clear: forgets what localVariables has saved.",
    ),
    Word::new(
        "db.restore",
        |m| (0..m.locals.len()).try_for_each(|_| restore_latest(m)),
        "db.restore: restores all that localVariables has saved.",
    ),
];

fn save(machine: &mut Machine) -> Result<()> {
    let names = machine.stack.pop()?;
    check_entries(machine.locals.len() + 1)?;
    let frame = saved_values(machine, &names)?;
    machine.locals.push(frame);
    Ok(())
}

fn restore_latest(machine: &mut Machine) -> Result<()> {
    let frame = machine.locals.pop();
    let frame = frame.ok_or_else(|| Error::new("no localVariables is open"))?;
    restore(machine, &frame)
}
