//! The interactive prompt.

use super::Status;
use super::editor::Assistant;
use super::history::History;
use super::printer::takes_colour;
use super::session::Session;
use crate::lang::{Error, Output, Source, is_incomplete, torn_statement};
use colored::Colorize;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{CompletionType, Config};
use std::io::Write;

const PROMPT: &str = "> ";
const CONTINUATION: &str = ". ";

type Editor<'a> = rustyline::Editor<Assistant<'a>, DefaultHistory>;

pub fn run(session: &mut Session) -> Status {
    match converse(session) {
        Ok(()) => Status::Success,
        Err(cause) => {
            session
                .printer
                .report(0, &Error::new(format!("cannot use the terminal: {cause}")));
            Status::Failure
        }
    }
}

fn converse(session: &mut Session) -> rustyline::Result<()> {
    let colour = takes_colour(&std::io::stdout());
    colored::control::set_override(colour);
    session.printer.abridge_results();
    let history = History::named("history");
    let mut editor = history.editor(Config::builder().completion_type(CompletionType::List))?;
    editor.set_helper(Some(Assistant {
        session,
        earlier: String::new(),
        colour,
    }));
    let version = env!("CARGO_PKG_VERSION");
    writeln!(
        std::io::stderr(),
        "logres {version}. `help;` lists the functions, Tab completes, and Ctrl-D ends the session."
    )?;
    let (mut count, mut before) = (0, String::new());
    while let Some(input) = read_input(&mut editor)? {
        if input.trim().is_empty() {
            continue;
        }
        history.record(&mut editor, &input);
        count += 1;
        let session = &mut assistant(&mut editor).session;
        session.watchdog.restart();
        let source = Source::new(&format!("<input {count}>"), &input);
        if let Some(warning) = torn_statement(&before, &source) {
            session.printer.warn(&warning);
        }
        before = match session.run(source) {
            Status::Success => input,
            _ => String::new(),
        };
        if session.has_quit {
            break;
        }
    }
    Ok(())
}

fn assistant<'e, 'a>(editor: &'e mut Editor<'a>) -> &'e mut Assistant<'a> {
    editor
        .helper_mut()
        .expect("the editor is given its helper first")
}

/// Lines up to the end of a statement; empty after Ctrl-C, and `None` after Ctrl-D.
fn read_input(editor: &mut Editor) -> rustyline::Result<Option<String>> {
    let mut lines = Vec::new();
    loop {
        let prompt = if lines.is_empty() {
            PROMPT
        } else {
            CONTINUATION
        };
        assistant(editor).earlier = lines.iter().map(|line| format!("{line}\n")).collect();
        let styled = prompt.green().bold().to_string();
        match editor.readline(&(prompt, styled.as_str())) {
            Ok(line) => lines.push(line),
            Err(ReadlineError::Interrupted) => return Ok(Some(String::new())),
            // An unfinished statement is handed on, so that the user learns what it lacks.
            Err(ReadlineError::Eof) => return Ok((!lines.is_empty()).then(|| lines.join("\n"))),
            // Bytes that are no UTF-8 cost the input, not the session.
            Err(ReadlineError::Io(cause)) if cause.kind() == std::io::ErrorKind::InvalidData => {
                writeln!(std::io::stderr(), "error: the input is not UTF-8")?;
                return Ok(Some(String::new()));
            }
            Err(cause) => return Err(cause),
        }
        let input = lines.join("\n");
        if !is_incomplete(&input) {
            return Ok(Some(input));
        }
    }
}
