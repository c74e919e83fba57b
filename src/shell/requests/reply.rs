//! Collects what a request shows, and writes its reply.

use crate::arith::Context;
use crate::lang::{Error, ErrorKind, Outcome, Output, Parcel, Result, Value};
use crate::shell::memory::ledger;
use crate::shell::printer::Printer;
use crate::shell::{report, supervisor};
use serde::Serialize;
use serde_json::{Value as Json, json};
use std::sync::{Arc, Mutex, PoisonError};

pub enum Failure {
    /// The line was no request.
    Request(String),
    /// With the line on which the statement starts.
    Statement(usize, Error),
}

pub struct Events {
    printer: Arc<Printer>,
    collected: Mutex<Collected>,
}

struct Collected {
    ctx: Context,
    /// Each is JSON already.
    events: Vec<String>,
}

#[derive(Serialize)]
struct Shown {
    line: usize,
    #[serde(flatten)]
    parcel: Parcel,
}

impl Events {
    pub fn new(ctx: Context, printer: Arc<Printer>) -> Self {
        let events = Vec::new();
        Events {
            printer,
            collected: Mutex::new(Collected { ctx, events }),
        }
    }

    /// The memory limit must not halt a thread that holds the lock.
    fn with<T>(&self, task: impl FnOnce(&mut Collected) -> T) -> T {
        let lock = || self.collected.lock();
        ledger::exempt(|| task(&mut lock().unwrap_or_else(PoisonError::into_inner)))
    }

    /// After a statement was given up, the session has another context.
    pub fn begin(&self, ctx: &Context) {
        self.with(|collected| collected.ctx = ctx.clone());
    }

    fn add(&self, event: String) -> Result<()> {
        self.with(|collected| supervisor::check_wanted().map(|()| collected.events.push(event)))
    }

    /// One line, with its end.
    pub fn reply(&self, id: &Json, outcome: &std::result::Result<Outcome, Failure>) -> String {
        let ending = match outcome {
            Ok(Outcome::Done) => String::new(),
            Ok(Outcome::Quit) => r#","quit":true"#.to_owned(),
            Err(failure) => format!(r#","error":{}"#, failure.to_json()),
        };
        self.with(|collected| {
            let events = std::mem::take(&mut collected.events).join(",");
            format!("{{\"id\":{id},\"events\":[{events}]{ending}}}\n")
        })
    }
}

impl Failure {
    fn to_json(&self) -> Json {
        match self {
            Failure::Request(message) => {
                json!({"kind": "request", "line": 0, "message": message, "report": message})
            }
            Failure::Statement(line, error) => {
                let kind = match error.kind() {
                    ErrorKind::Syntax | ErrorKind::Incomplete => "syntax",
                    ErrorKind::Interrupted => "interrupted",
                    ErrorKind::Limit => "limit",
                    _ => "failure",
                };
                let (message, report) = (error.message(), report::plain(error));
                json!({"kind": kind, "line": line, "message": message, "report": report})
            }
        }
    }
}

impl Output for Events {
    fn show(&self, line: usize, value: &Value) -> Result<()> {
        let parcel = Parcel::of(value, &self.with(|collected| collected.ctx.clone()))?;
        let event = serde_json::to_string(&Shown { line, parcel });
        self.add(event.map_err(|cause| Error::new(cause.to_string()))?)
    }

    fn print(&self, line: usize, text: &str) -> Result<()> {
        self.add(json!({"line": line, "output": text}).to_string())
    }

    fn warn(&self, warning: &Error) {
        self.printer.warn(warning);
    }
}
