//! The command line, the prompts and the notebook kernel.

mod abridging;
mod checkpoint;
mod commands;
mod editor;
#[cfg(fuzzing)]
pub mod fuzzing;
mod history;
#[cfg(feature = "jupyter")]
mod jupyter;
mod manual;
mod memory;
mod meter;
mod options;
mod ox;
mod panics;
mod printer;
mod repl;
mod report;
mod requests;
mod session;
mod sm1;
mod supervisor;
mod watchdog;

use crate::arith::{Context, stack_size};
use crate::lang::{Error, ErrorKind, Result, Source};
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
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let threads = memory::fit_address_space(options.threads.map_or_else(cores, usize::from));
    let ctx = Context::default()
        .with_certifying(options.certify)
        .with_threads(threads);
    let ctx = match checkpoint::attach(ctx, &options, &printer) {
        Ok(ctx) => ctx,
        Err(error) => {
            printer.report(0, &error);
            return ExitCode::from(Status::WrongCall as u8);
        }
    };
    panics::silence();
    let guarded = || {
        panics::catch(|| start(&options, plan, ctx.clone(), &printer)).unwrap_or_else(|error| {
            printer.report(0, &error);
            Status::Failure
        })
    };
    let status = std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(stack_size());
        match builder.spawn_scoped(scope, guarded) {
            Ok(thread) => thread.join().unwrap_or(Status::Failure),
            Err(cause) => {
                let message = format!(
                    "cannot reserve {} MiB of stack: {cause}",
                    stack_size() >> 20
                );
                printer.report(0, &Error::new(message));
                Status::Failure
            }
        }
    });
    if options.command.is_none() && status != Status::WrongCall {
        checkpoint::report(&ctx);
    }
    ExitCode::from(status as u8)
}

fn start(options: &Options, plan: Option<Plan>, ctx: Context, printer: &Arc<Printer>) -> Status {
    if let Some(command) = &options.command {
        return command.run(options, ctx, printer);
    }
    if let Some(plan) = plan {
        return sm1::run(&plan, options, ctx, printer);
    }
    if options.session {
        return requests::serve(options, ctx, printer);
    }
    let page = match &options.example {
        Some(name) => Some(manual::print_example(name.as_deref())),
        None => options.tutorial.then(manual::print_tutorial),
    };
    match page {
        Some(Err(error)) if error.kind() != ErrorKind::Quit => {
            printer.report(0, &error);
            Status::WrongCall
        }
        Some(_) => Status::Success,
        None => run_script_or_prompt(options, ctx, printer),
    }
}

fn run_script_or_prompt(options: &Options, ctx: Context, printer: &Arc<Printer>) -> Status {
    let has_script = !options.code.is_empty() || options.file.is_some();
    let mode = match options.then_prompts || !has_script && std::io::stdin().is_terminal() {
        true => RunMode::Interactive,
        false => RunMode::Batch,
    };
    let prepared = Watchdog::start(&ctx, options, mode, printer).and_then(|watchdog| {
        let script = (has_script || mode == RunMode::Batch)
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
    let mut status = session.define(&options.definitions);
    if status == Status::Success {
        if let Some(script) = script {
            session.keeps_going = options.keep_going;
            status = session.run(script);
            session.keeps_going = false;
        }
        if mode == RunMode::Interactive && !session.has_quit {
            status = repl::run(&mut session);
        }
    }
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
