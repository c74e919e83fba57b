//! An interpreter that reports its errors, under the limits of the run.

use super::options::Definition;
use super::printer::Printer;
use super::watchdog::Watchdog;
use super::{Status, meter};
use crate::arith::{Context, Progress};
use crate::builtins;
use crate::lang::{
    Error, Interpreter, Library, Outcome, Output, Result, Script, Source, TopStatement,
};
use std::sync::Arc;

pub struct Session {
    pub interpreter: Interpreter,
    pub printer: Arc<Printer>,
    pub watchdog: Watchdog,
    /// Whether the program asked to end, or its output was closed.
    pub has_quit: bool,
    /// Whether a slow statement is followed by its time.
    pub shows_times: bool,
}

impl Session {
    /// Results go to `output`, and the errors of `run` to `printer`.
    pub fn new(
        ctx: Context,
        output: Arc<dyn Output>,
        printer: Arc<Printer>,
        watchdog: Watchdog,
    ) -> Result<Self> {
        let library = Library::standard(builtins::TABLES)?.with_topics(builtins::TOPICS);
        let interpreter = Interpreter::new(library, ctx, output);
        Ok(Session {
            interpreter,
            printer,
            watchdog,
            has_quit: false,
            shows_times: false,
        })
    }

    /// Binds the names given with `-D`.
    pub fn define(&mut self, definitions: &[Definition]) -> Status {
        for Definition { name, expression } in definitions {
            let source = Source::new(&format!("<-D {name}>"), expression);
            let outcome = self.interpreter.evaluate_source(source).and_then(|value| {
                if value.is_nothing() {
                    return Err(value.mismatch("a value"));
                }
                self.interpreter.define(name, value)
            });
            if let Err(error) = outcome {
                return match self.fail(0, &error.about(&format!("-D {name}"))) {
                    Status::Failure => Status::WrongCall,
                    status => status,
                };
            }
        }
        Status::Success
    }

    pub fn run(&mut self, source: Arc<Source>, keep_going: bool) -> Status {
        let mut status = Status::Success;
        let mut script = Script::new(source);
        while let (start, Some(statement)) = (script.next_line(), script.next()) {
            let line = statement.as_ref().map_or(start, TopStatement::line);
            self.watchdog.enter_line(line);
            let is_timed = self.shows_times;
            let outcome = statement
                .and_then(|statement| meter::measure(line, is_timed, || self.execute(statement)));
            match outcome {
                Ok(Outcome::Done) => {}
                Ok(Outcome::Quit) => {
                    self.has_quit = true;
                    break;
                }
                Err(error) => {
                    status = self.fail(line, &error);
                    if !keep_going || status != Status::Failure {
                        break;
                    }
                }
            }
        }
        status
    }

    pub fn execute(&mut self, statement: TopStatement) -> Result<Outcome> {
        // A statement that was given up never left its stage.
        self.interpreter
            .ctx()
            .report(|progress| *progress = Progress::default());
        self.watchdog.run(&mut self.interpreter, statement)
    }

    fn fail(&self, line: usize, error: &Error) -> Status {
        self.printer.report(line, error);
        Status::of(error)
    }
}
