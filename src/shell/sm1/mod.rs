//! The front end for Kan/sm1 programs: `logres sm1`, `logres FILE.sm1`, and a link named `sm1`.

pub mod arguments;
mod console;
mod input;

use super::options::Options;
use super::printer::Printer;
use super::watchdog::Watchdog;
use super::{RunMode, Status, panics, supervisor};
use crate::arith::Context;
use crate::builtins;
use crate::lang::{Error, ErrorKind, Interpreter, Library, Result, Source};
use crate::sm1::{Host, KAN_VERSION, Machine, Reader, Search};
use arguments::Plan;
pub use console::Console;
use console::find_file;
use input::{Event, Input};
use std::io::IsTerminal;
use std::sync::Arc;

struct Session {
    machine: Machine,
    console: Arc<Console>,
    printer: Arc<Printer>,
    watchdog: Watchdog,
    /// Whether an error on standard input was passed over.
    has_failed: bool,
}

pub fn run(plan: &Plan, options: &Options, ctx: Context, printer: &Arc<Printer>) -> Status {
    let prepared = read_scripts(plan, options)
        .and_then(|scripts| Ok((scripts, Session::new(plan, options, ctx, printer)?)));
    let (scripts, mut session) = match prepared {
        Ok(prepared) => prepared,
        Err(error) => {
            printer.report(0, &error);
            return Status::WrongCall;
        }
    };
    let status = match session.follow(plan, scripts) {
        Err(error) if error.kind() != ErrorKind::Quit => {
            printer.report(0, &error);
            Status::of(&error)
        }
        _ if session.has_failed && !session.is_interactive() => Status::Failure,
        _ => Status::Success,
    };
    // Freeing large values one by one would only delay the exit.
    std::mem::forget(session);
    status
}

fn read_scripts(plan: &Plan, options: &Options) -> Result<Vec<Arc<Source>>> {
    if options.needs_lr_script() {
        return Err(Error::new(
            "-D, -i, --json and --keep-going do not apply to an sm1 program",
        ));
    }
    let strings = plan
        .strings
        .iter()
        .map(|text| Ok(Source::new("<-s>", text)));
    let read = |path| find_file(path, Search::LoadPath)?.map_or_else(|| Source::read(path), Ok);
    let files = plan.files.iter().map(|path| read(path));
    strings.chain(files).collect()
}

impl Session {
    fn new(plan: &Plan, options: &Options, ctx: Context, printer: &Arc<Printer>) -> Result<Self> {
        let mode = match plan.reads_input && std::io::stdin().is_terminal() {
            true => RunMode::Interactive,
            false => RunMode::Batch,
        };
        let watchdog = Watchdog::start(&ctx, options, mode, printer)?;
        let console = Arc::new(Console::new(!plan.is_quiet && mode == RunMode::Batch));
        let interpreter =
            Interpreter::new(Library::standard(builtins::TABLES)?, ctx, printer.clone());
        let machine = Machine::new(interpreter, console.clone())?;
        Ok(Session {
            machine,
            console,
            printer: printer.clone(),
            watchdog,
            has_failed: false,
        })
    }

    fn is_interactive(&self) -> bool {
        self.watchdog.mode() == RunMode::Interactive
    }

    /// Runs `task` so that a panic does not cost the bindings, nor at a terminal a limit.
    fn execute(
        &mut self,
        task: impl FnOnce(&mut Machine) -> Result<()> + Send + 'static,
    ) -> Result<()> {
        if self.is_interactive() {
            return supervisor::run(&mut self.machine, task);
        }
        panics::catch(|| task(&mut self.machine)).unwrap_or_else(|panic| {
            self.machine.unwind();
            Err(panic)
        })
    }

    fn follow(&mut self, plan: &Plan, scripts: Vec<Arc<Source>>) -> Result<()> {
        if !plan.is_quiet {
            let version = env!("CARGO_PKG_VERSION");
            self.console.write(&format!(
                "logres {version}, in the language of Kan/sm1 {KAN_VERSION}.\n\
                 ? lists the words, (NAME) usage explains one, and quit ends the session.\n"
            ))?;
        }
        for script in scripts {
            self.execute(move |machine| {
                Reader::new(script.clone()).try_for_each(|token| machine.run(&token?, &script))?;
                machine.finish()
            })?;
        }
        if plan.reads_input {
            self.console.prompt()?;
            self.converse(plan.is_quiet)?;
        }
        Ok(())
    }

    fn converse(&mut self, is_quiet: bool) -> Result<()> {
        let unreadable = |cause| Error::new(format!("cannot read standard input: {cause}"));
        let mut input = match self.is_interactive() {
            true => Input::terminal(is_quiet).map_err(unreadable)?,
            false => Input::stream(),
        };
        // The start of a string or procedure that needs more lines, and the error if none come.
        let mut unfinished: Option<(String, Error)> = None;
        let mut lines = 0;
        loop {
            if self.is_interactive() {
                self.console.finish_line()?;
            }
            let text = match (
                input.next(unfinished.is_some()).map_err(unreadable)?,
                unfinished.take(),
            ) {
                (Event::Lines(text), None) => text,
                (Event::Lines(text), Some((start, _))) => {
                    lines -= start.matches('\n').count();
                    start + &text
                }
                (Event::Cancelled, _) => continue,
                (Event::End, Some((_, error))) => return self.pass_over(error),
                (Event::End, None) => return self.machine.finish(),
            };
            if self.is_interactive() {
                self.watchdog.restart();
            }
            unfinished = self.run_lines(&Source::continuing("<stdin>", &text, lines))?;
            lines += text.matches('\n').count();
            // At a terminal, a label that is still to come would make the prompt seem dead.
            if self.is_interactive() {
                self.machine
                    .finish()
                    .or_else(|error| self.pass_over(error))?;
            }
        }
    }

    /// An error costs the rest of its line.
    fn run_lines(&mut self, source: &Arc<Source>) -> Result<Option<(String, Error)>> {
        let mut reader = Reader::new(source.clone());
        while let Some(token) = reader.next() {
            let outcome = match token {
                Ok(token) => {
                    let (span, shared) = (token.span, source.clone());
                    let outcome = self.execute(move |machine| machine.run(&token, &shared));
                    outcome.map_err(|error| error.at(source, span, None))
                }
                Err(error) if error.kind() == ErrorKind::Incomplete => {
                    let start = error
                        .location()
                        .map_or(0, |location| location.span.range().start);
                    return Ok(Some((source.text()[start..].to_owned(), error)));
                }
                Err(error) => Err(error),
            };
            if let Err(error) = outcome {
                let is_stopped = Status::of(&error) != Status::Failure;
                self.pass_over(error)?;
                if is_stopped {
                    break;
                }
                reader.skip_line();
            }
        }
        Ok(None)
    }

    /// Reports an error after which the input goes on, and hands on any other.
    fn pass_over(&mut self, error: Error) -> Result<()> {
        if error.kind() == ErrorKind::Quit
            || (Status::of(&error) != Status::Failure && !self.is_interactive())
        {
            return Err(error);
        }
        self.has_failed = true;
        self.printer.report(0, &error);
        Ok(())
    }
}
