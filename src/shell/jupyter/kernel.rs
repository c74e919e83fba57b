//! Answers the requests that need the interpreter.

use super::history::History;
use super::publisher::{COLUMNS, Publisher};
use super::queue::Queue;
use super::wire::{PROTOCOL_VERSION, Request};
use crate::lang::{Error, ErrorKind, Interpreter, Outcome, Result, Script, Source};
use crate::shell::session::Session;
use crate::shell::{editor, report, supervisor};
use serde_json::{Value as Json, json};
use std::sync::Arc;

pub struct Kernel {
    session: Session,
    publisher: Arc<Publisher>,
    /// How many cells have run.
    count: usize,
    history: History,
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
            history: History::default(),
        }
    }

    pub fn serve(&mut self, mut queue: Queue) {
        let publisher = self.publisher.clone();
        while let Some((request, is_cancelled)) = queue.take() {
            publisher.answer(&request, || {
                if is_cancelled {
                    return Some(json!({"status": "aborted"}));
                }
                let (reply, asked) = (self.reply(&request)?, &request.content);
                let stops = asked["stop_on_error"] != false && asked["silent"] != true;
                if request.kind() == "execute_request" && reply["status"] == "error" && stops {
                    queue.cancel_behind(&request);
                }
                Some(reply)
            });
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
            "is_complete_request" => completeness(code),
            "history_request" => self.history.reply(&request.content),
            "comm_info_request" => json!({"status": "ok", "comms": {}}),
            // There are no targets, and the front end must be told at once.
            "comm_open" => {
                let closing = json!({"comm_id": request.content["comm_id"], "data": {}});
                self.publisher
                    .publish("comm_close", &request.header, &closing);
                return None;
            }
            _ => return None,
        })
    }

    fn execute(&mut self, request: &Request, code: &str) -> Json {
        let is_silent = request.content["silent"] == true;
        let is_stored = !is_silent && request.content["store_history"] != false;
        self.count += usize::from(is_stored);
        let (publisher, count) = (self.publisher.clone(), self.count);
        self.session.watchdog.restart();
        publisher.begin_cell((!is_silent).then(|| request.header.clone()), count);
        publisher.emit(
            "execute_input",
            &json!({"code": code, "execution_count": count}),
        );
        let outcome = self.run(code).map_err(|error| failure(&error));
        if let Err(content) = &outcome {
            publisher.emit("error", content);
        }
        let result = publisher.end_cell();
        if is_stored {
            self.history.record(code, result);
        }
        let mut reply = outcome.map_or_else(failed, |()| {
            let asked = request.content["user_expressions"].as_object();
            let values = asked.into_iter().flatten();
            let values = values.map(|(name, code)| (name, self.evaluate(name, code)));
            json!({"status": "ok", "payload": [], "user_expressions": values.collect::<Json>()})
        });
        reply["execution_count"] = count.into();
        reply
    }

    /// One of the `user_expressions`, which shows nothing and fails alone.
    fn evaluate(&mut self, name: &str, code: &Json) -> Json {
        let source = Source::new(&format!("<{name}>"), code.as_str().unwrap_or_default());
        let task = |interpreter: &mut Interpreter| {
            Ok(interpreter.evaluate_source(source)?.to_lines(COLUMNS))
        };
        match supervisor::run(&mut self.session.interpreter, task) {
            Ok(text) => json!({"status": "ok", "data": {"text/plain": text}, "metadata": {}}),
            Err(error) => failed(failure(&error)),
        }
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

fn completeness(code: &str) -> Json {
    let first_error = Script::new(Source::new("", code)).find_map(Result::err);
    match first_error.map(|error| error.kind()) {
        None => json!({"status": "complete"}),
        Some(ErrorKind::Incomplete) => json!({"status": "incomplete", "indent": ""}),
        Some(_) => json!({"status": "invalid"}),
    }
}

fn failed(mut failure: Json) -> Json {
    failure["status"] = "error".into();
    failure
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
