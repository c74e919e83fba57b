//! `--session`: a request on each line of standard input, and a reply to each on standard output.

mod inbox;
mod reply;

use super::options::{Options, check_name};
use super::printer::{Printer, write_text};
use super::session::Session;
use super::watchdog::Watchdog;
use super::{RunMode, Status, supervisor};
use crate::arith::Context;
use crate::lang::{
    Error, ErrorKind, Interpreter, Outcome, Parcel, Result, Script, Source, TopStatement,
};
use inbox::{Inbox, Work};
use reply::{Events, Failure};
use std::collections::BTreeMap;
use std::sync::Arc;

pub fn serve(options: &Options, ctx: Context, printer: &Arc<Printer>) -> Status {
    match converse(options, ctx, printer) {
        Ok(status) => status,
        Err(error) if error.kind() == ErrorKind::Quit => Status::Success,
        Err(error) => {
            printer.report(0, &error);
            Status::Failure
        }
    }
}

fn converse(options: &Options, ctx: Context, printer: &Arc<Printer>) -> Result<Status> {
    let watchdog = Watchdog::start(&ctx, options, RunMode::Interactive, printer)?;
    let events = Arc::new(Events::new(ctx.clone(), printer.clone()));
    let mut session = Session::new(ctx.clone(), events.clone(), printer.clone(), watchdog)?;
    session.interpreter.set_warnings(!options.no_warnings);
    let status = session.define(&options.definitions);
    if status != Status::Success {
        return Ok(status);
    }
    let inbox = Inbox::open(ctx)?;
    while let Some(request) = inbox.next(|| session.watchdog.restart()) {
        events.begin(session.interpreter.ctx());
        let outcome = match request.work {
            Ok(work) => carry_out(&mut session, work, request.number),
            Err(message) => Err(Failure::Request(message)),
        };
        write_text(&events.reply(&request.id, &outcome))?;
        if matches!(outcome, Ok(Outcome::Quit)) {
            break;
        }
    }
    // Freeing large values one by one would only delay the exit.
    std::mem::forget(session);
    Ok(Status::Success)
}

fn carry_out(
    session: &mut Session,
    Work { code, bind }: Work,
    number: u64,
) -> std::result::Result<Outcome, Failure> {
    if !bind.is_empty() {
        supervisor::run(&mut session.interpreter, |own| define_all(own, bind))
            .map_err(|error| Failure::Statement(0, error))?;
    }
    let text = Source::decode(code.as_bytes());
    let mut script = Script::new(Source::new(&format!("<request {number}>"), &text));
    while let (start, Some(statement)) = (script.next_line(), script.next()) {
        let line = statement.as_ref().map_or(start, TopStatement::line);
        let outcome = statement.and_then(|statement| session.execute(statement));
        if outcome.map_err(|error| Failure::Statement(line, error))? == Outcome::Quit {
            return Ok(Outcome::Quit);
        }
    }
    Ok(Outcome::Done)
}

fn define_all(interpreter: &mut Interpreter, parcels: BTreeMap<String, Parcel>) -> Result<()> {
    for (name, parcel) in parcels {
        check_name(&name)
            .map_err(Error::new)
            .and_then(|()| parcel.unpack(interpreter))
            .and_then(|value| interpreter.define(&name, value))
            .map_err(|error| error.about(&format!("cannot bind `{name}`")))?;
    }
    Ok(())
}
