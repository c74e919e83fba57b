//! An interpreter that reports its errors, under the limits of the run.

use super::options::Definition;
use super::printer::Printer;
use super::watchdog::Watchdog;
use super::{RunMode, Status, meter, panics, supervisor};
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
    /// Whether `run` goes on after a statement that failed.
    pub keeps_going: bool,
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
            keeps_going: false,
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

    pub fn run(&mut self, source: Arc<Source>) -> Status {
        let mut status = Status::Success;
        let mut script = Script::new(source);
        while let (start, Some(statement)) = (script.next_line(), script.next()) {
            let line = statement.as_ref().map_or(start, TopStatement::line);
            self.watchdog.enter_line(line);
            let mode = self.watchdog.mode();
            let outcome = statement
                .and_then(|statement| meter::measure(line, mode, || self.execute(statement)));
            match outcome {
                Ok(Outcome::Done) => {}
                Ok(Outcome::Quit) => {
                    self.has_quit = true;
                    break;
                }
                Err(error) => {
                    status = self.fail(line, &error);
                    if !self.keeps_going || status != Status::Failure {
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
        self.interpreter.ctx().check()?;
        let statement = Arc::new(statement);
        let shared = statement.clone();
        let task = move |interpreter: &mut Interpreter| interpreter.run(&shared);
        let outcome = match self.watchdog.mode() {
            RunMode::Interactive => supervisor::run(&mut self.interpreter, task),
            RunMode::Batch => run_in_place(&mut self.interpreter, task),
        };
        outcome.map_err(|error| statement.locate(error))
    }

    fn fail(&self, line: usize, error: &Error) -> Status {
        self.printer.report(line, error);
        Status::of(error)
    }
}

/// Runs a statement on this thread, so that a panic does not cost the bindings. A stop that it missed is its error.
fn run_in_place(
    interpreter: &mut Interpreter,
    statement: impl FnOnce(&mut Interpreter) -> Result<Outcome>,
) -> Result<Outcome> {
    let ring = interpreter.ring().cloned();
    let outcome = panics::catch(|| statement(interpreter)).unwrap_or_else(|panic| {
        *interpreter = interpreter.twin(interpreter.ctx().clone());
        ring.into_iter().for_each(|ring| interpreter.set_ring(ring));
        Err(panic)
    })?;
    interpreter.ctx().check()?;
    Ok(outcome)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::Value;

    /// Panics as soon as anything is printed.
    struct Faulty;

    impl Output for Faulty {
        fn is_for_people(&self) -> bool {
            false
        }

        fn show(&self, _: usize, _: &Value) -> Result<()> {
            Ok(())
        }

        fn print(&self, _: usize, _: &str) -> Result<()> {
            panic!("a bug");
        }
    }

    fn run_all(interpreter: &mut Interpreter, code: &str) -> Result<Outcome> {
        Script::new(Source::new("test", code))
            .try_fold(Outcome::Done, |_, statement| interpreter.run(&statement?))
    }

    #[test]
    fn a_panic_costs_one_statement() {
        for mode in [RunMode::Interactive, RunMode::Batch] {
            let library = Library::standard(builtins::TABLES).unwrap();
            let mut interpreter = Interpreter::new(library, Context::default(), Arc::new(Faulty));
            let mut run = |code: &'static str| {
                let task = move |interpreter: &mut Interpreter| run_all(interpreter, code);
                match mode {
                    RunMode::Interactive => supervisor::run(&mut interpreter, task),
                    RunMode::Batch => run_in_place(&mut interpreter, task),
                }
            };
            run("ring r = 0,(x,y),dp; kept = 42;").unwrap();
            run("proc f(kept) { ring other = 7,(z),dp; print(kept); }").unwrap();
            let error = run("f(0);").unwrap_err();
            assert!(error.message().starts_with("internal error"), "{error}");
            run("after = kept*var(2);").unwrap();
            let after = interpreter.defined_value("after").unwrap();
            assert_eq!(after.to_string(), "42*y");
        }
    }
}
