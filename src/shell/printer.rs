//! Writes values, text and errors, for people or as JSON lines.

use super::abridging::abridged;
use super::{meter, report};
use crate::arith::Certainty;
use crate::lang::{Error, ErrorKind, Output, Result, Value};
use serde_json::json;
use std::io::{IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub struct Printer {
    json: bool,
    abridges: AtomicBool,
}

/// Whether text for this stream may be coloured.
pub fn takes_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
}

fn write_line(text: impl std::fmt::Display) -> Result<()> {
    write_text(&format!("{text}\n"))
}

pub fn write_text(text: &str) -> Result<()> {
    super::supervisor::check_wanted()?;
    let _screen = meter::hidden();
    let mut stdout = std::io::stdout().lock();
    stdout
        .write_all(text.as_bytes())
        .and_then(|()| stdout.flush())
        .map_err(|cause| match cause.kind() {
            // The reader has all that it wants.
            std::io::ErrorKind::BrokenPipe => {
                Error::of_kind(ErrorKind::Quit, "the output was closed")
            }
            _ => Error::new(format!("cannot write the output: {cause}")),
        })
}

impl Printer {
    pub fn new(json: bool) -> Self {
        Printer {
            json,
            abridges: false.into(),
        }
    }

    /// From now on, a terminal gets only the ends of a huge result.
    pub fn abridge_results(&self) {
        self.abridges
            .store(std::io::stdout().is_terminal(), Relaxed);
    }

    /// `line` is 0 for an error that belongs to no statement.
    pub fn report(&self, line: usize, error: &Error) {
        if self.json {
            let written = write_line(json!({"line": line, "error": error.message()}));
            if written
                .err()
                .is_none_or(|cause| cause.kind() == ErrorKind::Quit)
            {
                return;
            }
        }
        write_aside(&match takes_colour(&std::io::stderr()) {
            true => report::coloured(error),
            false => report::plain(error),
        });
    }
}

pub fn write_aside(text: &str) {
    let _screen = meter::hidden();
    // If this fails too, only the exit status is left to tell.
    let _ = writeln!(std::io::stderr(), "{text}");
}

impl Output for Printer {
    fn is_for_people(&self) -> bool {
        !self.json
    }

    fn warn(&self, warning: &Error) {
        write_aside(&report::warning(warning, takes_colour(&std::io::stderr())));
    }

    #[cfg(unix)]
    fn columns(&self) -> Option<usize> {
        // SAFETY: the structure holds only integers, and the call fills it or, on what is no terminal, leaves it zero.
        let size = unsafe {
            let mut size: libc::winsize = std::mem::zeroed();
            libc::ioctl(libc::STDOUT_FILENO, libc::TIOCGWINSZ, &raw mut size);
            size
        };
        (size.ws_col > 0 && !self.json).then_some(size.ws_col.into())
    }

    fn show(&self, line: usize, value: &Value) -> Result<()> {
        self.show_marked(line, value, None)
    }

    fn show_marked(&self, line: usize, value: &Value, mark: Option<Certainty>) -> Result<()> {
        if self.json {
            let mut event =
                json!({"line": line, "type": value.type_name(), "value": value.to_json()});
            if let Some(certainty) = mark {
                event["certainty"] = certainty.name().into();
            }
            return write_line(event);
        }
        let text = match self.columns() {
            Some(columns) => value.to_lines(columns),
            None => value.to_string(),
        };
        let short = self.abridges.load(Relaxed).then(|| abridged(&text));
        write_line(short.flatten().unwrap_or(text))
    }

    fn print(&self, line: usize, text: &str) -> Result<()> {
        if self.json {
            return write_line(json!({"line": line, "output": text}));
        }
        write_line(text)
    }
}
