//! The sockets of the crate `zeromq`, all on one thread.

use super::gate::Gate;
use crate::lang::{Error, Result};
use crate::shell::memory::ledger;
use bytes::Bytes;
use std::future::pending;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;
use tokio::runtime::{Builder, Handle};
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};
use tokio::time::{sleep, timeout};
use zeromq::{PubSocket, RouterSocket, Socket, SocketRecv, SocketSend, ZmqMessage, ZmqResult};

/// Beyond this many unsent bytes a cell waits, so that a slow client loses nothing.
const MAX_BACKLOG: usize = 4 << 20;
/// How long a client that reads nothing is waited for.
pub const PATIENCE: Duration = Duration::from_secs(3);
/// Whoever waits for a backlog looks at it this often.
pub const GLANCE: Duration = Duration::from_millis(2);

pub type Frames = Vec<Bytes>;

/// The bytes that a socket has been given, and still holds for some client.
#[derive(Clone, Default)]
pub struct Backlog(Arc<AtomicUsize>);

impl Backlog {
    pub fn is_full(&self) -> bool {
        self.0.load(Relaxed) > MAX_BACKLOG
    }

    fn count(&self, frame: Bytes) -> Bytes {
        self.0.fetch_add(frame.len(), Relaxed);
        Bytes::from_owner(Counted(frame, self.clone()))
    }
}

/// The crate tells nothing of its queues, but it drops a frame when the last client has been sent it.
struct Counted(Bytes, Backlog);

impl AsRef<[u8]> for Counted {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        let Counted(frame, Backlog(bytes)) = self;
        bytes.fetch_sub(frame.len(), Relaxed);
    }
}

/// The way to send on a socket, from any thread and without waiting.
#[derive(Clone)]
pub struct Outlet {
    /// `None` closes the socket.
    queue: UnboundedSender<Option<ZmqMessage>>,
    pub backlog: Backlog,
}

impl Outlet {
    pub fn send(&self, frames: Frames) {
        let counted = frames.into_iter().map(|frame| self.backlog.count(frame));
        if let Ok(message) = ZmqMessage::try_from(Frames::from_iter(counted)) {
            // A thread that the memory limit halted here would block the queue.
            let _ = ledger::exempt(|| self.queue.send(Some(message)));
        }
    }
}

/// Ends the process when these have sent what they hold. It is for the thread of the sockets.
pub fn exit_after(outlets: [Outlet; 2]) {
    tokio::spawn(async move {
        for Outlet { queue, .. } in outlets {
            let _ = queue.send(None);
            let _ = timeout(PATIENCE, queue.closed()).await;
        }
        std::process::exit(0)
    });
}

pub trait Channel: Socket + SocketSend + 'static {
    fn receive(&mut self) -> impl Future<Output = ZmqResult<ZmqMessage>> + Send;
}

impl Channel for RouterSocket {
    async fn receive(&mut self) -> ZmqResult<ZmqMessage> {
        self.recv().await
    }
}

impl Channel for PubSocket {
    async fn receive(&mut self) -> ZmqResult<ZmqMessage> {
        pending().await
    }
}

/// It runs on the thread of the sockets, so it must not wait.
pub type Receive = Box<dyn Fn(&Outlet, Frames) + Send>;

pub struct Sockets(Handle);

impl Sockets {
    pub fn start() -> std::io::Result<Self> {
        let runtime = Builder::new_current_thread().enable_all().build()?;
        let sockets = Sockets(runtime.handle().clone());
        let run = move || ledger::exempt(|| runtime.block_on(pending::<()>()));
        std::thread::Builder::new().spawn(run)?;
        Ok(sockets)
    }

    pub fn open<S: Channel>(&self, url: &str, receive: Receive) -> Result<Outlet> {
        let failed = |cause| Error::new(format!("cannot listen on {url}: {cause}"));
        let _inside = self.0.enter();
        let mut socket = S::new();
        let mut gate = self
            .0
            .block_on(Gate::open(url, &mut socket))
            .map_err(failed)?;
        let ((queue, mut outgoing), backlog) = (unbounded_channel(), Backlog::default());
        let outlet = Outlet { queue, backlog };
        let own = outlet.clone();
        self.0.spawn(async move {
            loop {
                tokio::select! {
                    Ok(message) = socket.receive() => receive(&own, message.into_vec()),
                    message = outgoing.recv() => match message.flatten() {
                        // It fails if the client has left.
                        Some(message) => drop(socket.send(message).await),
                        None => break,
                    },
                    client = gate.accept() => match client {
                        Ok(client) => drop(gate.admit(client, &mut socket, &own.backlog).await),
                        Err(_) => sleep(GLANCE).await,
                    },
                }
            }
            while own.backlog.0.load(Relaxed) > 0 {
                sleep(GLANCE).await;
            }
            drop(socket);
            gate.close().await;
            drop(outgoing);
        });
        Ok(outlet)
    }
}
