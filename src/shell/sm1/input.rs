//! Standard input, in whole lines as they arrive: from a pipe or file, or through the line editor.

use super::console::PROMPT;
use crate::lang::Source;
use crate::shell::history::History;
use rustyline::error::ReadlineError;
use rustyline::{Config, DefaultEditor};
use std::io::{BufRead, BufReader, ErrorKind, Read, Stdin, Write};

const BUFFER_SIZE: usize = 1 << 20;
const CONTINUATION: &str = "...>";

pub enum Input {
    Stream(BufReader<Stdin>),
    Terminal {
        editor: Box<DefaultEditor>,
        history: History,
        is_quiet: bool,
    },
}

pub enum Event {
    Lines(String),
    /// Ctrl-C at the prompt, or input that was refused.
    Cancelled,
    End,
}

impl Input {
    pub fn stream() -> Self {
        Input::Stream(BufReader::with_capacity(BUFFER_SIZE, std::io::stdin()))
    }

    pub fn terminal(is_quiet: bool) -> rustyline::Result<Self> {
        let history = History::named("sm1-history");
        let editor = Box::new(history.editor(Config::builder())?);
        Ok(Input::Terminal {
            editor,
            history,
            is_quiet,
        })
    }

    /// `continues` tells that a string or procedure is open.
    pub fn next(&mut self, continues: bool) -> rustyline::Result<Event> {
        let (editor, history, is_quiet) = match self {
            Input::Stream(stream) => return Ok(available_lines(stream)?),
            Input::Terminal {
                editor,
                history,
                is_quiet,
            } => (editor, history, *is_quiet),
        };
        let prompt = if continues { CONTINUATION } else { PROMPT };
        match editor.readline(if is_quiet { "" } else { prompt }) {
            Ok(line) => {
                history.record(editor, &line);
                Ok(Event::Lines(line + "\n"))
            }
            Err(ReadlineError::Interrupted) => Ok(Event::Cancelled),
            Err(ReadlineError::Io(cause)) if cause.kind() == ErrorKind::InvalidData => {
                writeln!(std::io::stderr(), "error: the input is not UTF-8")?;
                Ok(Event::Cancelled)
            }
            Err(ReadlineError::Eof) => Ok(Event::End),
            Err(cause) => Err(cause),
        }
    }
}

/// Waits for one line only, so that another program can hold a dialogue through a pipe.
fn available_lines(stream: &mut BufReader<Stdin>) -> std::io::Result<Event> {
    let mut bytes = Vec::new();
    while stream.read_until(b'\n', &mut bytes)? > 0 && stream.buffer().contains(&b'\n') {}
    // UTF-16 cannot be cut at the byte of a newline.
    if matches!(bytes[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]) {
        stream.read_to_end(&mut bytes)?;
    }
    Ok(if bytes.is_empty() {
        Event::End
    } else {
        Event::Lines(Source::decode(&bytes))
    })
}
