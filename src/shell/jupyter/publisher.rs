//! What the kernel tells every front end: its state, and the output of the running cell.

use super::socket::Socket;
use super::wire::{Request, Wire};
use crate::lang::{Error, Output, Result, Value};
use crate::shell::memory::ledger;
use crate::shell::report;
use crate::shell::supervisor::check_wanted;
use serde_json::{Value as Json, json};
use std::sync::{Arc, Mutex, PoisonError};

/// The width to which a result is laid out as text.
pub const COLUMNS: usize = 100;
/// A result of more bytes is not kept for the history.
const MAX_REMEMBERED: usize = 10_000;
/// Printed text is sent when it has reached this length, or else at the next `flush`.
const MAX_PENDING: usize = 1 << 20;

pub struct Publisher {
    pub wire: Wire,
    pub subscribers: Arc<Socket>,
    cell: Mutex<Cell>,
}

#[derive(Default)]
struct Cell {
    /// The header of the request; `None` if that asked for silence.
    parent: Option<Json>,
    count: usize,
    /// Lines are sent in batches, since Jupyter drops output that comes in too many messages.
    pending: String,
    last_result: Option<String>,
}

impl Publisher {
    pub fn new(wire: Wire) -> Self {
        Publisher {
            wire,
            subscribers: Arc::default(),
            cell: Mutex::default(),
        }
    }

    pub fn publish(&self, kind: &str, parent: &Json, content: &Json) {
        let frames = self.wire.message(vec![kind.into()], kind, parent, content);
        self.subscribers.broadcast(&frames);
    }

    /// Is busy while `work` runs, and replies with what it gives.
    pub fn answer(&self, request: &Request, work: impl FnOnce() -> Option<Json>) {
        let status = |state| {
            self.publish(
                "status",
                &request.header,
                &json!({"execution_state": state}),
            )
        };
        status("busy");
        if let Some(content) = work() {
            self.wire.reply(request, &content);
        }
        status("idle");
    }

    /// A thread that the memory limit halted here would keep the lock, and the kernel would never answer again.
    fn with_cell<T>(&self, action: impl FnOnce(&mut Cell) -> T) -> T {
        ledger::exempt(|| action(&mut self.cell.lock().unwrap_or_else(PoisonError::into_inner)))
    }

    pub fn begin_cell(&self, parent: Option<Json>, count: usize) {
        self.with_cell(|cell| (cell.parent, cell.count) = (parent, count));
    }

    /// Gives the text of the last result. Nothing more is sent for this cell.
    pub fn end_cell(&self) -> Option<String> {
        self.with_cell(|cell| {
            self.send_pending(cell);
            cell.parent = None;
            cell.last_result.take()
        })
    }

    /// Sends a message that belongs to the running cell, after the text printed before it.
    pub fn emit(&self, kind: &str, content: &Json) {
        self.with_cell(|cell| {
            self.send_pending(cell);
            if let Some(parent) = &cell.parent {
                self.publish(kind, parent, content);
            }
        });
    }

    pub fn flush(&self) {
        self.with_cell(|cell| self.send_pending(cell));
    }

    fn send_pending(&self, cell: &mut Cell) {
        let text = std::mem::take(&mut cell.pending);
        if let Some(parent) = cell.parent.as_ref().filter(|_| !text.is_empty()) {
            self.publish("stream", parent, &json!({"name": "stdout", "text": text}));
        }
    }

    fn result(&self, data: Json) -> Result<()> {
        check_wanted()?;
        let text = data["text/plain"].as_str();
        let count = self.with_cell(|cell| {
            let text = text.filter(|text| text.len() <= MAX_REMEMBERED);
            cell.last_result = text.map(String::from);
            cell.count
        });
        let content = json!({"execution_count": count, "data": data, "metadata": {}});
        self.emit("execute_result", &content);
        Ok(())
    }
}

impl Output for Publisher {
    fn is_for_people(&self) -> bool {
        true
    }

    fn typesets(&self) -> bool {
        true
    }

    fn warn(&self, warning: &Error) {
        let text = report::warning(warning, false) + "\n";
        self.emit("stream", &json!({"name": "stderr", "text": text}));
    }

    fn show(&self, _line: usize, value: &Value) -> Result<()> {
        self.result(json!({"text/plain": value.to_lines(COLUMNS)}))
    }

    fn show_typeset(&self, _line: usize, value: &Value, latex: &str) -> Result<()> {
        let formula = format!(r"$\displaystyle {latex}$");
        self.result(json!({"text/plain": value.to_lines(COLUMNS), "text/latex": formula}))
    }

    fn show_picture(&self, _line: usize, svg: &str, _is_saved: bool) -> Result<()> {
        check_wanted()?;
        let data = json!({"text/plain": "a plot", "image/svg+xml": svg});
        self.emit("display_data", &json!({"data": data, "metadata": {}}));
        Ok(())
    }

    fn print(&self, _line: usize, text: &str) -> Result<()> {
        check_wanted()?;
        self.with_cell(|cell| {
            cell.pending.extend([text, "\n"]);
            if cell.pending.len() >= MAX_PENDING {
                self.send_pending(cell);
            }
        });
        Ok(())
    }
}
