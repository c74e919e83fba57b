//! The Jupyter kernel. Cells run on the calling thread; the sockets have a thread of their own.

mod connection;
#[cfg_attr(not(unix), path = "no_gate.rs")]
mod gate;
mod history;
mod install;
mod kernel;
mod publisher;
mod queue;
mod sockets;
mod wire;

use super::RunMode;
use super::options::Options;
use super::printer::{Printer, write_text};
use super::session::Session;
use super::watchdog::Watchdog;
use crate::arith::{self, Context};
use crate::lang::{Error, Result};
use jupyter_protocol::{ConnectionInfo, InterruptReply, ShutdownReply};
use kernel::Kernel;
use publisher::Publisher;
use queue::Queue;
use sockets::{Receive, Sockets};
#[cfg(unix)]
use std::os::unix::process::parent_id;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use wire::{Request, Wire};
use zeromq::{PubSocket, RouterSocket};

/// How long printed text may wait before it is sent.
const TICK: Duration = Duration::from_millis(100);

#[derive(clap::Subcommand)]
pub enum Command {
    /// Register this binary as a kernel, for the current user, with the options that precede `jupyter`
    Install {
        /// Register it under DIR/share/jupyter instead, as for a virtual environment
        #[arg(long, value_name = "DIR")]
        prefix: Option<PathBuf>,
    },
    /// Serve a notebook; Jupyter calls this itself
    Kernel { connection_file: PathBuf },
}

impl Command {
    pub fn run(&self, options: &Options, ctx: Context, printer: &Arc<Printer>) -> Result<()> {
        match self {
            Command::Install { prefix } => {
                let folder = install::install(prefix.as_deref())?;
                write_text(&format!("Installed the kernel in {}\n", folder.display()))
            }
            Command::Kernel { connection_file } => {
                let connection = connection::read(connection_file)?;
                // It also serves the front ends that interrupt by a signal.
                let watchdog = Watchdog::start(&ctx, options, RunMode::Interactive, printer)?;
                let (publisher, requests) = listen(&connection, ctx.clone())?;
                let session = Session::new(ctx, publisher.clone(), printer.clone(), watchdog)?;
                Kernel::new(session, publisher).serve(Queue::new(requests));
                Ok(())
            }
        }
    }
}

/// Opens the five channels, and gives the requests that need the interpreter.
fn listen(
    connection: &ConnectionInfo,
    ctx: Context,
) -> Result<(Arc<Publisher>, Receiver<Request>)> {
    let no_thread = |cause| Error::new(format!("cannot start a thread: {cause}"));
    let sockets = Sockets::start().map_err(no_thread)?;
    let subscribers = sockets.open::<PubSocket>(&connection.iopub_url(), Box::new(|_, _| ()))?;
    let publisher = Arc::new(Publisher::new(Wire::new(&connection.key)?, subscribers));
    let (queue, requests) = channel();
    let on_control = move |publisher: &Publisher, request| control(publisher, &request, &ctx);
    let on_shell = move |publisher: &Publisher, request: Request| match request.kind() {
        "shutdown_request" => shut_down(publisher, &request),
        _ => drop(queue.send(request)),
    };
    let echo: Receive = Box::new(|outlet, frames| outlet.send(frames));
    for (url, receive) in [
        (connection.hb_url(), echo),
        // The language reads no input.
        (connection.stdin_url(), Box::new(|_, _| ())),
        (connection.control_url(), signed(&publisher, on_control)),
        (connection.shell_url(), signed(&publisher, on_shell)),
    ] {
        sockets.open::<RouterSocket>(&url, receive)?;
    }
    let ticking = publisher.clone();
    let clock = std::thread::Builder::new().spawn(move || tick(&ticking));
    clock.map_err(no_thread)?;
    Ok((publisher, requests))
}

/// Hands on the rightly signed messages, and drops the others.
fn signed(
    publisher: &Arc<Publisher>,
    handle: impl Fn(&Publisher, Request) + Send + 'static,
) -> Receive {
    let publisher = publisher.clone();
    Box::new(move |outlet, frames| {
        if let Some(request) = publisher.wire.read(outlet, &frames) {
            handle(&publisher, request);
        }
    })
}

/// These are answered at once, even while a cell runs.
fn control(publisher: &Publisher, request: &Request, ctx: &Context) {
    match request.kind() {
        "interrupt_request" => {
            ctx.stop(arith::Error::Interrupted);
            publisher.wire.reply(request, &InterruptReply::new().into());
        }
        "kernel_info_request" => publisher.wire.reply(request, &kernel::information()),
        "shutdown_request" => shut_down(publisher, request),
        _ => {}
    }
}

fn shut_down(publisher: &Publisher, request: &Request) {
    let reply = ShutdownReply {
        restart: request.fields.get("restart") == Some(&true.into()),
        ..ShutdownReply::default()
    };
    publisher.answer(request, || Some(reply.into()));
    sockets::exit_after([publisher.subscribers.clone(), request.outlet.clone()]);
}

/// Sends printed text on, and ends the kernel if the Jupyter that started it has died.
fn tick(publisher: &Publisher) {
    let is_supervised = std::env::var_os("JPY_PARENT_PID").is_some();
    let starter = parent_id();
    while !is_supervised || parent_id() == starter {
        std::thread::sleep(TICK);
        publisher.flush();
    }
    std::process::exit(0);
}

/// Only Unix gives an orphan a new parent.
#[cfg(not(unix))]
fn parent_id() -> u32 {
    0
}
