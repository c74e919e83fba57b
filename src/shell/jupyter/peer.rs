//! The writing end of a connection. A thread of its own does the writing, so a client that is suspended holds up nobody.

use super::transport::Stream;
use crate::shell::memory::ledger;
use std::collections::VecDeque;
use std::io::Result;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Beyond this many unsent bytes a sender waits, so that a slow client loses nothing.
const MAX_BACKLOG: usize = 4 << 20;
/// A client that is waited for, and reads nothing for this long, is cut off. ZeroMQ connects it again when it wakes.
const PATIENCE: Duration = Duration::from_secs(3);
/// Progress is noted after this many bytes.
const CHUNK: usize = 64 << 10;
/// The threads of connections need little, and a limit on the address space counts all of it.
pub const STACK_SIZE: usize = 512 << 10;

pub struct Peer {
    stream: Box<dyn Stream>,
    outbox: Mutex<Outbox>,
    changed: Condvar,
}

struct Outbox {
    messages: VecDeque<Vec<u8>>,
    /// With the rest of the message that is being written.
    backlog: usize,
    /// When bytes were last written, or the backlog began.
    progressed: Instant,
    is_closed: bool,
}

impl Peer {
    pub fn start(stream: &dyn Stream) -> Result<Arc<Self>> {
        let peer = Arc::new(Peer {
            stream: stream.duplicate()?,
            outbox: Mutex::new(Outbox {
                messages: VecDeque::new(),
                backlog: 0,
                progressed: Instant::now(),
                is_closed: false,
            }),
            changed: Condvar::new(),
        });
        let (writer, mut stream) = (peer.clone(), stream.duplicate()?);
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE);
        thread.spawn(move || {
            let _ = ledger::exempt(|| writer.write_messages(&mut *stream));
            writer.close();
        })?;
        Ok(peer)
    }

    fn outbox(&self) -> MutexGuard<'_, Outbox> {
        self.outbox.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_closed(&self) -> bool {
        self.outbox().is_closed
    }

    pub fn close(&self) {
        let mut outbox = self.outbox();
        outbox.is_closed = true;
        outbox.messages.clear();
        self.stream.close();
        self.changed.notify_all();
    }

    pub fn write(&self, bytes: Vec<u8>) {
        self.wait_for_backlog(MAX_BACKLOG);
        // A thread that the memory limit halted here would keep the lock.
        ledger::exempt(|| {
            let mut outbox = self.outbox();
            if outbox.is_closed {
                return;
            }
            if outbox.backlog == 0 {
                outbox.progressed = Instant::now();
            }
            outbox.backlog += bytes.len();
            outbox.messages.push_back(bytes);
            self.changed.notify_all();
        });
    }

    /// Waits until everything is written, or the client is cut off.
    pub fn drain(&self) {
        self.wait_for_backlog(0);
    }

    fn wait_for_backlog(&self, most: usize) {
        let mut outbox = self.outbox();
        while !outbox.is_closed && outbox.backlog > most {
            let Some(left) = PATIENCE.checked_sub(outbox.progressed.elapsed()) else {
                drop(outbox);
                return self.close();
            };
            let woken = self.changed.wait_timeout(outbox, left);
            outbox = woken.unwrap_or_else(PoisonError::into_inner).0;
        }
    }

    fn write_messages(&self, stream: &mut dyn Stream) -> Result<()> {
        while let Some(message) = self.next_message() {
            for chunk in message.chunks(CHUNK) {
                stream.write_all(chunk)?;
                let mut outbox = self.outbox();
                outbox.backlog -= chunk.len();
                outbox.progressed = Instant::now();
                self.changed.notify_all();
            }
        }
        Ok(())
    }

    /// `None` once the connection is closed.
    fn next_message(&self) -> Option<Vec<u8>> {
        let is_idle = |outbox: &mut Outbox| outbox.messages.is_empty() && !outbox.is_closed;
        let woken = self.changed.wait_while(self.outbox(), is_idle);
        let mut outbox = woken.unwrap_or_else(PoisonError::into_inner);
        outbox.messages.pop_front()
    }
}
