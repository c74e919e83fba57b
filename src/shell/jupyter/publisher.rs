//! What the kernel tells every front end: its state, and the output of the running cell.

use super::sockets::{GLANCE, Outlet};
use super::wire::{Request, Wire};
use crate::lang::{Error, Output, Result, Value};
use crate::shell::memory::ledger;
use crate::shell::report;
use crate::shell::supervisor::check_wanted;
use bytes::Bytes;
use jupyter_protocol::{
    DisplayData, ExecuteResult, JupyterMessageContent as Content, MediaType, Status, StreamContent,
    Transient,
};
use std::sync::{Mutex, PoisonError};

/// The width to which a result is laid out as text.
pub const COLUMNS: usize = 100;
/// A result of more bytes is not kept for the history.
const MAX_REMEMBERED: usize = 10_000;
/// Printed text is sent when it has reached this length, or else at the next `flush`. No message has more of it.
const MAX_PENDING: usize = 1 << 20;

pub struct Publisher {
    pub wire: Wire,
    pub subscribers: Outlet,
    cell: Mutex<Cell>,
}

#[derive(Default)]
struct Cell {
    /// The header of the request; `None` if that asked for silence.
    parent: Option<Bytes>,
    count: usize,
    /// Lines are sent in batches, since Jupyter drops output that comes in too many messages.
    pending: String,
    last_result: Option<String>,
}

impl Publisher {
    pub fn new(wire: Wire, subscribers: Outlet) -> Self {
        Publisher {
            wire,
            subscribers,
            cell: Mutex::default(),
        }
    }

    pub fn publish(&self, parent: &Bytes, content: impl Into<Content>) {
        let content = content.into();
        let topic = content.message_type().to_owned().into();
        self.subscribers
            .send(self.wire.message(vec![topic], parent, &content));
    }

    /// Is busy while `work` runs, and replies with what it gives.
    pub fn answer(&self, request: &Request, work: impl FnOnce() -> Option<Content>) {
        self.publish(&request.parent, Status::busy());
        if let Some(content) = work() {
            self.wire.reply(request, &content);
        }
        self.publish(&request.parent, Status::idle());
    }

    /// A thread that the memory limit halted here would keep the lock, and the kernel would never answer again.
    fn with_cell<T>(&self, action: impl FnOnce(&mut Cell) -> T) -> T {
        ledger::exempt(|| action(&mut self.cell.lock().unwrap_or_else(PoisonError::into_inner)))
    }

    pub fn begin_cell(&self, parent: Option<Bytes>, count: usize) {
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
    pub fn emit(&self, content: impl Into<Content>) {
        self.with_cell(|cell| {
            self.send_pending(cell);
            if let Some(parent) = &cell.parent {
                self.publish(parent, content);
            }
        });
    }

    pub fn flush(&self) {
        self.with_cell(|cell| self.send_pending(cell));
    }

    fn send_pending(&self, cell: &mut Cell) {
        let text = std::mem::take(&mut cell.pending);
        let mut rest = text.as_str();
        while let Some(parent) = cell.parent.as_ref().filter(|_| !rest.is_empty()) {
            let (piece, later) = rest.split_at(rest.floor_char_boundary(MAX_PENDING));
            self.publish(parent, StreamContent::stdout(piece));
            rest = later;
        }
    }

    /// Holds a cell back until the clients have caught up. Fails if it was given up.
    fn wait_for_room(&self) -> Result<()> {
        while self.subscribers.backlog.is_full() {
            check_wanted()?;
            std::thread::sleep(GLANCE);
        }
        check_wanted()
    }

    fn result(&self, text: String, typeset: Option<MediaType>) -> Result<()> {
        self.wait_for_room()?;
        let count = self.with_cell(|cell| {
            cell.last_result = (text.len() <= MAX_REMEMBERED).then(|| text.clone());
            cell.count
        });
        let data = Vec::from_iter([MediaType::Plain(text)].into_iter().chain(typeset));
        self.emit(ExecuteResult {
            // The crate would send null, which `nbconvert` does not take.
            transient: Some(Transient::default()),
            ..ExecuteResult::new(count.into(), data.into())
        });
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
        self.emit(StreamContent::stderr(&text));
    }

    fn show(&self, _line: usize, value: &Value) -> Result<()> {
        self.result(value.to_lines(COLUMNS), None)
    }

    fn show_typeset(&self, _line: usize, value: &Value, latex: &str) -> Result<()> {
        let formula = format!(r"$\displaystyle {latex}$");
        self.result(value.to_lines(COLUMNS), Some(MediaType::Latex(formula)))
    }

    fn show_picture(&self, _line: usize, svg: &str, _is_saved: bool) -> Result<()> {
        self.wait_for_room()?;
        let data = vec![
            MediaType::Plain("a plot".into()),
            MediaType::Svg(svg.into()),
        ];
        self.emit(DisplayData::from(data));
        Ok(())
    }

    fn print(&self, _line: usize, text: &str) -> Result<()> {
        self.wait_for_room()?;
        self.with_cell(|cell| {
            cell.pending.extend([text, "\n"]);
            if cell.pending.len() >= MAX_PENDING {
                self.send_pending(cell);
            }
        });
        Ok(())
    }
}
