//! Answers the requests that need the interpreter.

use super::publisher::Publisher;
use super::wire::{PROTOCOL_VERSION, Request};
use crate::lang::{Error, ErrorKind, Outcome, Result, Script, Source, is_incomplete};
use crate::shell::session::Session;
use crate::shell::{editor, report};
use serde_json::{Value as Json, json};
use std::sync::Arc;
use std::sync::mpsc::Receiver;

pub struct Kernel {
    session: Session,
    publisher: Arc<Publisher>,
    /// How many cells have run.
    count: usize,
}

pub fn information() -> Json {
    let version = env!("CARGO_PKG_VERSION");
    json!({
        "status": "ok",
        "protocol_version": PROTOCOL_VERSION,
        "implementation": "logres",
        "implementation_version": version,
        // The comments, strings and control flow are those of C, whose highlighters every front end has.
        "language_info": {
            "name": "logres",
            "version": version,
            "mimetype": "text/x-csrc",
            "file_extension": ".lr",
            "codemirror_mode": "text/x-csrc",
            "pygments_lexer": "c",
        },
        "banner": format!("logres {version}. `help;` lists the functions."),
        "help_links": [],
    })
}

impl Kernel {
    pub fn new(session: Session, publisher: Arc<Publisher>) -> Self {
        Kernel {
            session,
            publisher,
            count: 0,
        }
    }

    pub fn serve(&mut self, requests: &Receiver<Request>) {
        let publisher = self.publisher.clone();
        for request in requests {
            let mut waiting = Vec::new();
            publisher.answer(&request, || {
                let reply = self.reply(&request)?;
                // Taken before the reply, since what is sent in answer to that is meant to run.
                if reply["status"] == "error" && request.content["stop_on_error"] != false {
                    waiting.extend(requests.try_iter());
                }
                Some(reply)
            });
            for request in waiting {
                publisher.answer(&request, || match request.kind() {
                    "execute_request" => Some(json!({"status": "aborted"})),
                    _ => self.reply(&request),
                });
            }
        }
    }

    fn reply(&mut self, request: &Request) -> Option<Json> {
        let code = request.content["code"].as_str().unwrap_or_default();
        // The protocol counts characters, not bytes.
        let position = request.content["cursor_pos"].as_u64().unwrap_or(u64::MAX);
        let cursor = code.char_indices().nth(position as usize);
        let (before, after) = code.split_at(cursor.map_or(code.len(), |(at, _)| at));
        Some(match request.kind() {
            "kernel_info_request" => information(),
            "execute_request" => self.execute(request, code),
            "complete_request" => {
                let (start, matches) = editor::complete(&self.session.interpreter, before);
                let [start, end] = [&before[..start], before].map(|text| text.chars().count());
                json!({"status": "ok", "matches": matches, "cursor_start": start, "cursor_end": end, "metadata": {}})
            }
            "inspect_request" => self.inspect(before, after),
            "is_complete_request" if is_incomplete(code) => {
                json!({"status": "incomplete", "indent": ""})
            }
            "is_complete_request" => json!({"status": "complete"}),
            "history_request" => json!({"status": "ok", "history": []}),
            "comm_info_request" => json!({"status": "ok", "comms": {}}),
            _ => return None,
        })
    }

    fn execute(&mut self, request: &Request, code: &str) -> Json {
        let is_silent = request.content["silent"] == true;
        self.count += usize::from(!is_silent && request.content["store_history"] != false);
        let (publisher, count) = (self.publisher.clone(), self.count);
        self.session.watchdog.restart();
        publisher.begin_cell((!is_silent).then(|| request.header.clone()), count);
        publisher.emit(
            "execute_input",
            &json!({"code": code, "execution_count": count}),
        );
        let mut reply = match self.run(code) {
            Ok(()) => json!({"status": "ok", "payload": [], "user_expressions": {}}),
            Err(error) => {
                let mut content = failure(&error);
                publisher.emit("error", &content);
                content["status"] = "error".into();
                content
            }
        };
        publisher.flush();
        reply["execution_count"] = count.into();
        reply
    }

    /// `quit` ends the cell only: a front end takes the end of its kernel for a crash.
    fn run(&mut self, code: &str) -> Result<()> {
        for statement in Script::new(Source::new(&format!("<cell {}>", self.count), code)) {
            if self.session.execute(statement?)? == Outcome::Quit {
                break;
            }
        }
        Ok(())
    }

    /// The help for the name at the cursor, or before the bracket that was just opened.
    fn inspect(&mut self, before: &str, after: &str) -> Json {
        let (before, after) = before
            .strip_suffix('(')
            .map_or((before, after), |callee| (callee, ""));
        let head = &before[before.trim_end_matches(editor::is_letter).len()..];
        let tail = &after[..after.len() - after.trim_start_matches(editor::is_letter).len()];
        let word = format!("{head}{tail}");
        let help = self
            .session
            .interpreter
            .explain(&word)
            .ok()
            .filter(|_| !word.is_empty());
        let data = help
            .as_ref()
            .map_or(json!({}), |help| json!({"text/plain": help}));
        json!({"status": "ok", "found": help.is_some(), "data": data, "metadata": {}})
    }
}

fn failure(error: &Error) -> Json {
    let name = match error.kind() {
        ErrorKind::Interrupted => "Interrupted",
        ErrorKind::Syntax | ErrorKind::Incomplete => "SyntaxError",
        _ => "Error",
    };
    let report = report::coloured(error);
    let traceback: Vec<&str> = report.lines().collect();
    json!({"ename": name, "evalue": error.message(), "traceback": traceback})
}
