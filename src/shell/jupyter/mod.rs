//! The Jupyter kernel. Cells run on the calling thread; every connection has one thread that reads and one that writes.

mod connection;
mod history;
mod install;
mod kernel;
mod peer;
mod publisher;
mod queue;
mod socket;
mod transport;
mod wire;
mod zmtp;

use super::RunMode;
use super::options::Options;
use super::printer::{Printer, write_text};
use super::session::Session;
use super::watchdog::Watchdog;
use crate::arith::{self, Context};
use crate::lang::{Error, Result};
use connection::Connection;
use kernel::Kernel;
use publisher::Publisher;
use queue::Queue;
use serde_json::json;
use socket::{Sender, Socket};
#[cfg(unix)]
use std::os::unix::process::parent_id;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use wire::Request;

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
                let connection = Connection::read(connection_file)?;
                let publisher = Arc::new(Publisher::new(connection.wire()?));
                // It also serves the front ends that interrupt by a signal.
                let watchdog = Watchdog::start(&ctx, options, RunMode::Interactive, printer)?;
                let requests = listen(&connection, &publisher, ctx.clone())?;
                let session = Session::new(ctx, publisher.clone(), printer.clone(), watchdog)?;
                Kernel::new(session, publisher).serve(Queue::new(requests));
                Ok(())
            }
        }
    }
}

/// Opens the five channels, and gives the requests that need the interpreter.
fn listen(
    connection: &Connection,
    publisher: &Arc<Publisher>,
    ctx: Context,
) -> Result<Receiver<Request>> {
    let (queue, requests) = channel();
    let no_thread = |cause| Error::new(format!("cannot start a thread: {cause}"));
    let open = |channel, socket_type, receive: Receive| {
        let (listener, publisher) = (connection.listen(channel)?, publisher.clone());
        let socket = match channel {
            "iopub" => publisher.subscribers.clone(),
            _ => Arc::<Socket>::default(),
        };
        let receive = move |sender, frames| receive(&publisher, sender, frames);
        let served = socket.serve(listener, socket_type, receive);
        served.map_err(no_thread)
    };
    open(
        "hb",
        "REP",
        Box::new(|_, sender, frames| sender.answer(&frames)),
    )?;
    open("iopub", "PUB", Box::new(|_, _, _| ()))?;
    // The language reads no input.
    open("stdin", "ROUTER", Box::new(|_, _, _| ()))?;
    let on_control = move |publisher: &Publisher, request| control(publisher, &request, &ctx);
    open("control", "ROUTER", signed(on_control))?;
    let on_shell = move |publisher: &Publisher, request: Request| match request.kind() {
        "shutdown_request" => shut_down(publisher, &request),
        _ => drop(queue.send(request)),
    };
    open("shell", "ROUTER", signed(on_shell))?;
    let publisher = publisher.clone();
    let clock = std::thread::Builder::new().spawn(move || tick(&publisher));
    clock.map_err(no_thread)?;
    Ok(requests)
}

type Receive = Box<dyn Fn(&Publisher, Sender, zmtp::Frames) + Send + Sync>;

/// Hands on the rightly signed messages, and drops the others.
fn signed(handle: impl Fn(&Publisher, Request) + Send + Sync + 'static) -> Receive {
    Box::new(move |publisher, sender, frames| {
        if let Some(request) = publisher.wire.read(sender, &frames) {
            handle(publisher, request);
        }
    })
}

/// These are answered at once, even while a cell runs.
fn control(publisher: &Publisher, request: &Request, ctx: &Context) {
    match request.kind() {
        "interrupt_request" => {
            ctx.stop(arith::Error::Interrupted);
            publisher.wire.reply(request, &json!({"status": "ok"}));
        }
        "kernel_info_request" => publisher.wire.reply(request, &kernel::information()),
        "shutdown_request" => shut_down(publisher, request),
        _ => {}
    }
}

fn shut_down(publisher: &Publisher, request: &Request) {
    let reply = json!({"status": "ok", "restart": request.content["restart"] == true});
    publisher.answer(request, || Some(reply));
    request.sender.drain();
    publisher.subscribers.drain();
    std::process::exit(0);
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
