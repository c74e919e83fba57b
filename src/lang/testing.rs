//! Runs programs for the tests of the language.

use super::{Error, Interpreter, Library, Outcome, Output, Result, Script, Source, Value};
use crate::arith::{Context, stack_size};
use crate::builtins::TABLES;
use std::sync::{Arc, Mutex};

#[derive(Default)]
struct Transcript(Mutex<Vec<String>>);

impl Output for Transcript {
    fn show(&self, line: usize, value: &Value) -> Result<()> {
        self.print(line, &value.to_string())
    }

    fn print(&self, _line: usize, text: &str) -> Result<()> {
        self.0.lock().unwrap().push(text.to_owned());
        Ok(())
    }

    fn is_for_people(&self) -> bool {
        true
    }
}

/// What a program shows, with `error: ..` for each failed statement, and those errors. `library` is all of `stdlib/`.
pub fn run_with(library: &str, program: &str) -> (Vec<String>, Vec<Error>) {
    run_among(&[("test.lr", library)], program)
}

fn run_among(files: &[(&str, &str)], program: &str) -> (Vec<String>, Vec<Error>) {
    let run = || {
        let files = files.iter().map(|&(path, text)| (path.into(), text.into()));
        let library = Library::from_files(TABLES, files.collect()).unwrap();
        let (transcript, mut errors) = (Arc::new(Transcript::default()), Vec::new());
        let mut interpreter = Interpreter::new(library, Context::default(), transcript.clone());
        for statement in Script::new(Source::new("test", program)) {
            match statement.and_then(|statement| interpreter.run(&statement)) {
                Ok(Outcome::Done) => {}
                Ok(Outcome::Quit) => break,
                Err(error) => {
                    transcript.print(0, &format!("error: {error}")).unwrap();
                    errors.push(error);
                }
            }
        }
        (transcript.0.lock().unwrap().clone(), errors)
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(stack_size())
            .spawn_scoped(scope, run)
            .unwrap()
            .join()
            .unwrap()
    })
}

/// Each expected line is what is shown, or `!` and a part of an error message.
#[track_caller]
pub fn check_with(library: &str, program: &str, expected: &[&str]) {
    check_among(&[("test.lr", library)], program, expected);
}

#[track_caller]
pub fn check_among(files: &[(&str, &str)], program: &str, expected: &[&str]) {
    let (shown, _) = run_among(files, program);
    let fits = |(line, wanted): (&String, &&str)| match wanted.strip_prefix('!') {
        Some(part) => line.starts_with("error: ") && line.contains(part),
        None => line == wanted,
    };
    assert!(
        shown.len() == expected.len() && shown.iter().zip(expected).all(fits),
        "shown {shown:#?}, expected {expected:?}"
    );
}

#[track_caller]
pub fn check(program: &str, expected: &[&str]) {
    check_with("", program, expected);
}
