//! Files, and code that arrives while the program runs.

use super::Word;
use crate::lang::{Error, Result, Source};
use crate::sm1::object::{Object, wrong_shape};
use crate::sm1::sizes::check_text;
use crate::sm1::{Machine, Mode, Search, Stream, left_out};
use std::io::Write;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub static WORDS: &[Word] = &[
    Word::new(
        "run",
        |m| {
            m.stack
                .pop()
                .and_then(|name| find(m, &name))
                .and_then(|source| m.run_source(source))
        },
        "(NAME) run: runs a file of the current folder or of LOAD_SM1_PATH.",
    ),
    Word::unary(
        "pushfile",
        pushfile,
        "(NAME) pushfile: the text of a file, found as by run.",
    ),
    Word::unary(
        "extension",
        extension,
        "[(parse) (text)] extension: runs the text, then pushes 0. [(flush)] extension pushes null.",
    ),
    Word::binary(
        "file",
        open,
        "(NAME) (w) file: opens a file to read (r), write (w) or append (a).",
    ),
    Word::new(
        "writestring",
        write_string,
        "FILE (text) writestring: writes the text to an open file.",
    ),
    Word::new("closefile", close, "FILE closefile: closes the file."),
    Word::new(
        "output",
        output,
        "a output: appends the text of a and an empty line to the file sm1out.txt.",
    ),
];

/// The packages of Kan whose macros are built in.
const PACKAGES: &str = "cohom hol gkz appell bfunction resol0 complex intw restall restall_s r-interface var ox \
    oxasir bfrest bspoly toasir dr module1 ecart slope tower tower-sugar callsm1 callsm1b";

/// A file in the current folder comes first. A built-in package hides Kan's own on the load path.
fn find(machine: &mut Machine, name: &Object) -> Result<Arc<Source>> {
    let name = name.text()?;
    let plain = name.strip_prefix("lib/").unwrap_or(name);
    let is_package = plain
        .strip_suffix(".sm1")
        .is_some_and(|stem| PACKAGES.split(' ').any(|known| known == stem));
    let search = match is_package {
        true => Search::CurrentFolder,
        false => Search::LoadPath,
    };
    match machine.host.read(Path::new(name), search)? {
        Some(source) => Ok(source),
        None if is_package => Ok(Source::new(name, " ")),
        None => Err(left_out::file(plain).unwrap_or_else(|| {
            Error::new(format!(
                "cannot find {name} in the current folder or in LOAD_SM1_PATH"
            ))
        })),
    }
}

fn pushfile(machine: &mut Machine, name: &Object) -> Result<Object> {
    let source = find(machine, name)?;
    check_text(source.text().len())?;
    machine.pushed_file = Some(source.clone());
    Ok(source.text().into())
}

fn extension(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let operands = operand.items()?;
    let (key, operands) = operands
        .split_first()
        .ok_or_else(|| wrong_shape("[(KEY) ..]"))?;
    match (key.text()?, operands) {
        ("parse", [text]) => {
            let text = text.text()?;
            let file = machine
                .pushed_file
                .take()
                .filter(|file| file.text() == text);
            machine.run_source(file.unwrap_or_else(|| Source::new("<parse>", text)))?;
            Ok(Object::Int(0))
        }
        ("parse", _) => Err(wrong_shape("[(parse) (text)]")),
        // Output is never held back, and no name is ever protected.
        ("flush" | "chattr" | "chattrs" | "or_attr" | "or_attrs", _) => Ok(Object::Null),
        (key, _) => Err(left_out::refusal(
            key,
            "the keys of extension other than parse and flush",
        )),
    }
}

fn open(machine: &mut Machine, name: &Object, mode: &Object) -> Result<Object> {
    let mode = match mode.text()? {
        "r" => Mode::Read,
        "w" => Mode::Write,
        "a" => Mode::Append,
        _ => return Err(Error::new("the mode must be (r), (w) or (a)")),
    };
    let file = machine.host.open(Path::new(name.text()?), mode)?;
    Ok(Object::File(Arc::new(Mutex::new(Some(file)))))
}

fn handle(file: &Object) -> Result<MutexGuard<'_, Option<Stream>>> {
    match file {
        Object::File(handle) => Ok(handle.lock().unwrap_or_else(PoisonError::into_inner)),
        _ => Err(file.mismatch("a file")),
    }
}

fn write(writer: &mut dyn Write, text: &str) -> Result<()> {
    let outcome = writer
        .write_all(text.as_bytes())
        .and_then(|()| writer.flush());
    outcome.map_err(|cause| Error::new(format!("cannot write to the file: {cause}")))
}

fn write_string(machine: &mut Machine) -> Result<()> {
    let [file, text] = machine.stack.operands()?;
    let mut handle = handle(&file)?;
    write(
        handle
            .as_mut()
            .ok_or_else(|| Error::new("the file is closed"))?,
        text.text()?,
    )
}

fn output(machine: &mut Machine) -> Result<()> {
    let text = machine.stack.pop()?.bare(machine.ctx())? + "\n\n";
    write(
        &mut machine.host.open(Path::new("sm1out.txt"), Mode::Append)?,
        &text,
    )
}

fn close(machine: &mut Machine) -> Result<()> {
    handle(&machine.stack.pop()?).map(|mut handle| drop(handle.take()))
}
