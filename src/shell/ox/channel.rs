//! The conversation on the data channel, which is open on the descriptors 3 and 4.

use super::commands::{Server, Task, failure};
use super::reset::Reset;
use super::{Message, decode, encode};
use crate::arith::{Context, stack_size};
use crate::builtins;
use crate::lang::{Error, Interpreter, Library, Result};
use crate::shell::options::Options;
use crate::shell::printer::Printer;
use crate::shell::sm1::Console;
use crate::shell::watchdog::Watchdog;
use crate::shell::{RunMode, panics, supervisor};
use crate::sm1::Machine;
use crate::sm1::cmo::Cmo;
use std::fs::File;
use std::io::{BufReader, Read, Write};
use std::os::fd::{FromRawFd, RawFd};
use std::sync::Arc;
use std::sync::mpsc::{SyncSender, sync_channel};

const INPUT: RawFd = 3;
const OUTPUT: RawFd = 4;
const NETWORK_BYTE_ORDER: u8 = 0;

/// How many messages are read ahead of the one that is being served.
const READ_AHEAD: usize = 4;

enum Event {
    /// `None` at the end of the input.
    Input(Result<Option<Message>>),
    Signal,
}

struct Output {
    file: File,
    serial: i32,
}

impl Output {
    fn send(&mut self, encode: impl FnOnce(i32) -> Vec<u8>) -> Result<()> {
        self.serial = self.serial.wrapping_add(1);
        self.file.write_all(&encode(self.serial)).map_err(broken)
    }

    fn reply(&mut self, object: &Cmo) -> Result<()> {
        self.send(|serial| encode::data(serial, object))
    }
}

fn broken(cause: std::io::Error) -> Error {
    Error::new(format!("the connection to the client failed: {cause}"))
}

fn inherited(descriptor: RawFd) -> Result<File> {
    // SAFETY: the call only asks for flags.
    if unsafe { libc::fcntl(descriptor, libc::F_GETFD) } < 0 {
        return Err(Error::new(format!(
            "the descriptor {descriptor} is not open; the OpenXM server is started by a launcher, \
             such as `sm1.start()` in Asir, with its input on 3 and its output on 4"
        )));
    }
    // SAFETY: it is open, and was so before this process opened any file, so nothing else owns it.
    Ok(unsafe { File::from_raw_fd(descriptor) })
}

fn read_messages(input: File, events: &SyncSender<Event>) {
    let mut input = BufReader::new(input);
    loop {
        let message = decode::message(&mut input);
        let is_last = !matches!(message, Ok(Some(_)));
        if events.send(Event::Input(message)).is_err() || is_last {
            return;
        }
    }
}

/// Ends the process once nobody can read a reply, so that no computation outlives a client that was killed.
fn exit_when_deserted() {
    let mut channel = libc::pollfd {
        fd: OUTPUT,
        events: 0,
        revents: 0,
    };
    // SAFETY: the pointer is to one valid entry.
    while unsafe { libc::poll(&mut channel, 1, -1) } <= 0 {}
    if channel.revents & (libc::POLLHUP | libc::POLLERR) != 0 {
        std::process::exit(0);
    }
}

/// Serves until a shutdown, the end of the input, or a message that cannot be read.
pub fn serve(options: &Options, ctx: Context, printer: &Arc<Printer>) -> Result<()> {
    let (mut input, file) = (inherited(INPUT)?, inherited(OUTPUT)?);
    let mut output = Output { file, serial: 0 };
    let (sender, events) = sync_channel(READ_AHEAD);
    let on_signal = sender.clone();
    // A full queue wakes the server anyway.
    let wake = move || drop(on_signal.try_send(Event::Signal));
    let reset = Reset::listen(ctx.clone(), wake).map_err(broken)?;
    let watchdog = Watchdog::start(&ctx, options, RunMode::Interactive, printer)?;
    let interpreter = Interpreter::new(Library::standard(builtins::TABLES)?, ctx, printer.clone());
    let machine = Machine::new(interpreter, Arc::new(Console::for_server()))?;
    let mut server = Server::new(machine, |machine, task: Task| {
        supervisor::run(machine, task)
    });

    // Unless both sides ask for another order it is the network's, so the client's wish does not matter.
    output.send(|_| vec![NETWORK_BYTE_ORDER])?;
    input.read_exact(&mut [0]).map_err(broken)?;
    let reader = std::thread::Builder::new().stack_size(stack_size());
    let reader = reader.spawn(move || read_messages(input, &sender));
    reader.map_err(broken)?;
    let lookout = std::thread::Builder::new().spawn(exit_when_deserted);
    lookout.map_err(broken)?;

    let mut awaits_sync_ball = false;
    for event in events {
        if reset.take(|| watchdog.restart()) {
            output.send(|serial| encode::header(Message::SYNC_BALL, serial))?;
            awaits_sync_ball = true;
        }
        match event {
            Event::Signal => {}
            Event::Input(Ok(None)) => break,
            Event::Input(Err(error)) => return output.reply(&failure(-1, &error)).and(Err(error)),
            Event::Input(Ok(Some(Message::SyncBall))) => awaits_sync_ball = false,
            Event::Input(Ok(Some(_))) if awaits_sync_ball => {}
            Event::Input(Ok(Some(message))) => {
                let serve = || server.handle(message, &|| reset.is_pending());
                if let Some(reply) = panics::catch(serve)?? {
                    output.reply(&reply)?;
                }
            }
        }
    }
    Ok(())
}
