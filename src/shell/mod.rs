//! The command line, the prompts and the notebook kernel.

mod commands;
mod editor;
#[cfg(fuzzing)]
pub mod fuzzing;
mod history;
#[cfg(feature = "jupyter")]
mod jupyter;
mod memory;
mod meter;
mod options;
mod ox;
mod panics;
mod printer;
mod repl;
mod report;
mod session;
mod sm1;
mod supervisor;
mod watchdog;

use crate::arith::Context;
use crate::lang::{Error, ErrorKind, Result, STACK_SIZE, Source};
use clap::Parser;
use options::Options;
use printer::Printer;
use session::Session;
use sm1::arguments::Plan;
use std::io::{IsTerminal, Read, Write};
use std::process::ExitCode;
use std::sync::Arc;
use watchdog::Watchdog;

/// How a run ended, as its exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Success = 0,
    Failure = 1,
    WrongCall = 2,
    Limit = 3,
    Interrupted = 130,
}

impl Status {
    fn of(error: &Error) -> Self {
        match error.kind() {
            ErrorKind::Limit => Status::Limit,
            ErrorKind::Interrupted => Status::Interrupted,
            _ => Status::Failure,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum RunMode {
    /// Ctrl-C and the limits end the run.
    Batch,
    /// They end the current input only.
    Interactive,
}

/// Runs the `logres` command with the arguments of this process.
pub fn run() -> ExitCode {
    memory::take_memory_in_large_steps();
    let arguments = ox::as_subcommand(std::env::args_os().collect());
    let (options, plan) = match sm1::arguments::read(&arguments) {
        Some(Ok((options, plan))) => (options, Some(plan)),
        Some(Err(usage)) => {
            let _ = writeln!(std::io::stderr(), "{usage}");
            return ExitCode::from(sm1::arguments::WRONG_CALL);
        }
        None => (Options::parse_from(&arguments), None),
    };
    let plan = plan.or_else(|| Plan::for_script(&options));
    let printer = Arc::new(Printer::new(options.json));
    panics::silence();
    let guarded = || {
        panics::catch(|| start(&options, plan, &printer)).unwrap_or_else(|error| {
            printer.report(0, &error);
            Status::Failure
        })
    };
    let status = std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_SIZE);
        match builder.spawn_scoped(scope, guarded) {
            Ok(thread) => thread.join().unwrap_or(Status::Failure),
            Err(cause) => {
                let message = format!("cannot reserve {} MiB of stack: {cause}", STACK_SIZE >> 20);
                printer.report(0, &Error::new(message));
                Status::Failure
            }
        }
    });
    ExitCode::from(status as u8)
}

fn start(options: &Options, plan: Option<Plan>, printer: &Arc<Printer>) -> Status {
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let ctx = Context::default()
        .with_certifying(options.certify)
        .with_threads(options.threads.map_or_else(cores, usize::from));
    if let Some(command) = &options.command {
        return command.run(options, ctx, printer);
    }
    if let Some(plan) = plan {
        return sm1::run(&plan, options, ctx, printer);
    }
    let has_script = !options.code.is_empty() || options.file.is_some();
    let mode = match !has_script && std::io::stdin().is_terminal() {
        true => RunMode::Interactive,
        false => RunMode::Batch,
    };
    let prepared = Watchdog::start(&ctx, options, mode, printer).and_then(|watchdog| {
        let script = (mode == RunMode::Batch)
            .then(|| read_script(options))
            .transpose()?;
        let ctx = meter::watch(ctx, mode);
        let session = Session::new(ctx, printer.clone(), printer.clone(), watchdog)?;
        Ok((script, session))
    });
    let (script, mut session) = match prepared {
        Ok(prepared) => prepared,
        Err(error) => {
            printer.report(0, &error);
            return Status::WrongCall;
        }
    };
    session.interpreter.set_warnings(!options.no_warnings);
    let status = match (session.define(&options.definitions), script) {
        (Status::Success, Some(script)) => {
            session.keeps_going = options.keep_going;
            session.run(script)
        }
        (Status::Success, None) => repl::run(&mut session),
        (status, _) => status,
    };
    // Freeing large values one by one would only delay the exit.
    std::mem::forget(session);
    status
}

fn read_script(options: &Options) -> Result<Arc<Source>> {
    match &options.file {
        _ if !options.code.is_empty() => Ok(Source::new("<-e>", &options.code.join("\n"))),
        Some(path) if path.as_os_str() != "-" => Source::read(path),
        _ => {
            let mut bytes = Vec::new();
            let outcome = std::io::stdin().read_to_end(&mut bytes);
            outcome.map_err(|cause| Error::new(format!("cannot read standard input: {cause}")))?;
            Ok(Source::new("<stdin>", &Source::decode(&bytes)))
        }
    }
}
