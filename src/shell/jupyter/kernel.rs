//! Answers the requests that need the interpreter.

use super::history::History;
use super::publisher::{COLUMNS, Publisher};
use super::queue::Queue;
use super::wire::{PROTOCOL_VERSION, Request};
use crate::lang::{Error, ErrorKind, Interpreter, Outcome, Result, Script, Source};
use crate::shell::session::Session;
use crate::shell::{editor, report, supervisor};
use jupyter_protocol::{
    CodeMirrorMode, CommClose, CommInfoReply, CommOpen, CompleteReply, CompleteRequest,
    ErrorOutput, ExecuteInput, ExecuteReply, ExecuteRequest, ExpressionResult, InspectReply,
    InspectRequest, IsCompleteReply, IsCompleteRequest, JupyterMessageContent as Content,
    KernelInfoReply, LanguageInfo, MediaType, ReplyError, ReplyStatus,
};
use serde_json::{Map, json};
use std::collections::BTreeMap;
use std::sync::Arc;

pub struct Kernel {
    session: Session,
    publisher: Arc<Publisher>,
    /// How many cells have run.
    count: usize,
    history: History,
}

pub fn information() -> Content {
    let version = env!("CARGO_PKG_VERSION");
    let reply = KernelInfoReply {
        status: ReplyStatus::Ok,
        protocol_version: PROTOCOL_VERSION.into(),
        implementation: "logres".into(),
        implementation_version: version.into(),
        // The comments, strings and control flow are those of C, whose highlighters every front end has.
        language_info: LanguageInfo {
            name: "logres".into(),
            version: version.into(),
            mimetype: Some("text/x-csrc".into()),
            file_extension: Some(".lr".into()),
            codemirror_mode: Some(CodeMirrorMode::Simple("text/x-csrc".into())),
            pygments_lexer: Some("c".into()),
            nbconvert_exporter: None,
        },
        banner: format!("logres {version}. `help;` lists the functions."),
        help_links: Vec::new(),
        debugger: false,
        error: None,
    };
    reply.into()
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
                    // The crate would add a count, which this cell does not have.
                    return Some(request.untyped_reply(json!({"status": "aborted"})));
                }
                self.reply(&request, &mut queue).unwrap_or_else(|cause| {
                    let awaits_reply = request.kind().ends_with("_request");
                    awaits_reply.then(|| request.refusal(&cause.to_string()))
                })
            });
        }
    }

    fn reply(
        &mut self,
        request: &Request,
        queue: &mut Queue,
    ) -> serde_json::Result<Option<Content>> {
        Ok(Some(match request.kind() {
            "kernel_info_request" => information(),
            "execute_request" => {
                let cell: ExecuteRequest = request.content()?;
                let reply = self.execute(request, &cell);
                if reply.status == ReplyStatus::Error && cell.stop_on_error && !cell.silent {
                    queue.cancel_behind(request);
                }
                reply.into()
            }
            "complete_request" => self.complete(&request.content()?).into(),
            "inspect_request" => self.inspect(&request.content()?).into(),
            "is_complete_request" => completeness(&request.content()?).into(),
            "history_request" => match self.history.reply(&request.fields.clone().into()) {
                Ok(reply) => request.untyped_reply(reply),
                Err(cause) => request.refusal(&cause),
            },
            "comm_info_request" => CommInfoReply::default().into(),
            // There are no targets, and the front end must be told at once.
            "comm_open" => {
                let (CommOpen { comm_id, .. }, data) = (request.content()?, Map::new());
                self.publisher
                    .publish(&request.parent, CommClose { comm_id, data });
                return Ok(None);
            }
            _ => return Ok(None),
        }))
    }

    fn execute(&mut self, request: &Request, cell: &ExecuteRequest) -> ExecuteReply {
        let is_stored = !cell.silent && cell.store_history;
        self.count += usize::from(is_stored);
        let (publisher, execution_count) = (self.publisher.clone(), self.count.into());
        self.session.watchdog.restart();
        publisher.begin_cell((!cell.silent).then(|| request.parent.clone()), self.count);
        publisher.emit(ExecuteInput {
            code: cell.code.clone(),
            execution_count,
        });
        let error = self.run(&cell.code).err().map(|error| failure(&error));
        if let Some(ReplyError {
            ename,
            evalue,
            traceback,
        }) = error.clone()
        {
            publisher.emit(ErrorOutput {
                ename,
                evalue,
                traceback,
            });
        }
        let result = publisher.end_cell();
        if is_stored {
            self.history.record(&cell.code, result);
        }
        let asked = cell.user_expressions.iter().filter(|_| error.is_none());
        let by_name = BTreeMap::from_iter(asked.flatten()).into_iter();
        let values = by_name.map(|(name, code)| (name.clone(), self.evaluate(name, code)));
        ExecuteReply {
            status: error
                .as_ref()
                .map_or(ReplyStatus::Ok, |_| ReplyStatus::Error),
            execution_count,
            payload: Vec::new(),
            user_expressions: Some(values.collect()),
            error: error.map(Box::new),
        }
    }

    /// One of the `user_expressions`, which shows nothing and fails alone.
    fn evaluate(&mut self, name: &str, code: &str) -> ExpressionResult {
        let source = Source::new(&format!("<{name}>"), code);
        let task = |interpreter: &mut Interpreter| {
            Ok(interpreter.evaluate_source(source)?.to_lines(COLUMNS))
        };
        match supervisor::run(&mut self.session.interpreter, task).map_err(|error| failure(&error))
        {
            Ok(text) => ExpressionResult::Ok {
                data: MediaType::Plain(text).into(),
                metadata: Map::new(),
            },
            Err(ReplyError {
                ename,
                evalue,
                traceback,
            }) => ExpressionResult::Error {
                ename,
                evalue,
                traceback,
            },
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

    fn complete(&self, asked: &CompleteRequest) -> CompleteReply {
        let (before, _) = split_at_cursor(&asked.code, asked.cursor_pos);
        let (start, matches) = editor::complete(&self.session.interpreter, before);
        CompleteReply {
            matches,
            cursor_start: before[..start].chars().count(),
            cursor_end: before.chars().count(),
            ..CompleteReply::default()
        }
    }

    /// The help for the name at the cursor, or before the bracket that was just opened.
    fn inspect(&mut self, asked: &InspectRequest) -> InspectReply {
        let (before, after) = split_at_cursor(&asked.code, asked.cursor_pos);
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
        InspectReply {
            found: help.is_some(),
            data: Vec::from_iter(help.map(MediaType::Plain)).into(),
            ..InspectReply::default()
        }
    }
}

/// The protocol counts characters, not bytes.
fn split_at_cursor(code: &str, position: usize) -> (&str, &str) {
    let cursor = code.char_indices().nth(position);
    code.split_at(cursor.map_or(code.len(), |(at, _)| at))
}

fn completeness(asked: &IsCompleteRequest) -> IsCompleteReply {
    let first_error = Script::new(Source::new("", &asked.code)).find_map(Result::err);
    match first_error.map(|error| error.kind()) {
        None => IsCompleteReply::complete(),
        Some(ErrorKind::Incomplete) => IsCompleteReply::incomplete(String::new()),
        Some(_) => IsCompleteReply::invalid(),
    }
}

fn failure(error: &Error) -> ReplyError {
    let name = match error.kind() {
        ErrorKind::Interrupted => "Interrupted",
        ErrorKind::Syntax | ErrorKind::Incomplete => "SyntaxError",
        _ => "Error",
    };
    ReplyError {
        ename: name.into(),
        evalue: error.message().into(),
        traceback: report::coloured(error).lines().map(String::from).collect(),
    }
}
