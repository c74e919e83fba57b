//! Help on words.

use super::Word;
use crate::lang::Result;
use crate::sm1::object::Object;
use crate::sm1::{Machine, left_out};

pub static WORDS: &[Word] = &[
    Word::new("usage", usage, "(NAME) usage: prints the help on a word."),
    Word::unary(
        "usages",
        |m, name| Ok(help_on(m, name.name()?.text()).into()),
        "(NAME) usages: the help on a word, as a string.",
    ),
    Word::new(
        "putUsages",
        put_usages,
        "[(NAME) [(line) ..]] putUsages: registers the help on a word of your own.",
    ),
    Word::new(
        "?",
        |m| list(m, super::all().map(|word| word.name.to_owned()).collect()),
        "?: lists the built-in words.",
    ),
    Word::new(
        "??",
        |m| {
            list(
                m,
                super::all()
                    .map(|word| word.name.to_owned())
                    .chain(m.usages.keys().cloned())
                    .collect(),
            )
        },
        "??: lists all words that have help, yours too.",
    ),
];

const NAMES_PER_LINE: usize = 6;

fn usage(machine: &mut Machine) -> Result<()> {
    let name = machine.stack.pop()?.name()?.text();
    machine.host.write(&(help_on(machine, name) + "\n"))
}

fn help_on(machine: &Machine, name: &str) -> String {
    let registered = machine.usages.get(name).map(|lines| lines.join("\n"));
    registered
        .or_else(|| Some(super::all().find(|word| word.name == name)?.help.to_owned()))
        .or_else(|| Some(left_out::word(name)?.to_string()))
        .unwrap_or_else(|| {
            format!("There is no help on {name}; ?? lists the words that have some.")
        })
}

fn put_usages(machine: &mut Machine) -> Result<()> {
    let [name, lines]: [Object; 2] = machine.stack.pop()?.tuple("[(NAME) [(line) ..]]")?;
    let lines = lines.each(|line| line.bare(machine.ctx()))?;
    machine.usages.insert(name.text()?.to_owned(), lines);
    Ok(())
}

fn list(machine: &mut Machine, mut names: Vec<String>) -> Result<()> {
    names.sort();
    names.dedup();
    names
        .chunks(NAMES_PER_LINE)
        .try_for_each(|row| machine.host.write(&(row.join("  ") + "\n")))
}
