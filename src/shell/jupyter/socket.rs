//! A listening socket of ZeroMQ: the connections to one port, and the way back to the sender of a message.

use super::peer::{Peer, STACK_SIZE};
use super::transport::{Listener, Stream};
use super::zmtp::{self, Frames};
use crate::shell::memory::ledger;
use std::io::{BufReader, Result};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

const MAX_PEERS: usize = 64;
/// For a peer that does not finish its greeting.
const PATIENCE: Duration = Duration::from_secs(30);

#[derive(Clone)]
struct Member {
    peer: Arc<Peer>,
    /// The name that the client gave itself, and gives again when it reconnects. It may be empty.
    identity: Arc<[u8]>,
    joined: Instant,
}

#[derive(Default)]
pub struct Socket(Mutex<Vec<Member>>);

/// Where a message came from.
pub struct Sender {
    socket: Arc<Socket>,
    member: Member,
    pub received: Instant,
}

impl Sender {
    /// If the client has connected again since it asked, the new connection gets the answer. The old one does too
    /// while it is open, since two clients may share a name.
    pub fn answer(&self, frames: &[Vec<u8>]) {
        let Member { peer, identity, .. } = &self.member;
        let (bytes, is_gone) = (zmtp::message(frames), peer.is_closed());
        for other in self.socket.members() {
            let is_namesake = !identity.is_empty() && other.identity == *identity;
            if is_namesake && (is_gone || other.joined > self.received) {
                other.peer.write(bytes.clone());
            }
        }
        peer.write(bytes);
    }

    pub fn drain(&self) {
        self.socket.drain();
    }
}

impl Socket {
    /// Those that are closed are forgotten first. No thread may be halted under the lock.
    fn with_members<T>(&self, action: impl FnOnce(&mut Vec<Member>) -> T) -> T {
        ledger::exempt(|| {
            let mut members = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            members.retain(|member| !member.peer.is_closed());
            action(&mut members)
        })
    }

    fn members(&self) -> Vec<Member> {
        self.with_members(|members| members.clone())
    }

    /// Each subscriber gets every message; its own socket drops the topics that it did not ask for.
    pub fn broadcast(&self, frames: &[Vec<u8>]) {
        for member in self.members() {
            member.peer.write(zmtp::message(frames));
        }
    }

    pub fn drain(&self) {
        self.members().iter().for_each(|member| member.peer.drain());
    }

    /// Reads each connection on a thread of its own, as a socket of this type, and hands on every message.
    pub fn serve(
        self: Arc<Self>,
        listener: Listener,
        socket_type: &'static str,
        receive: impl Fn(Sender, Frames) + Send + Sync + 'static,
    ) -> Result<()> {
        let receive = Arc::new(receive);
        let thread = || std::thread::Builder::new().stack_size(STACK_SIZE);
        let accept = move || {
            for stream in std::iter::repeat_with(listener).flatten() {
                // Each open connection holds one reference.
                if Arc::strong_count(&receive) <= MAX_PEERS {
                    let (socket, receive) = (self.clone(), receive.clone());
                    let _ = thread().spawn(move || {
                        let peer = Peer::start(&*stream)?;
                        let outcome = socket.converse(stream, &peer, socket_type, &*receive);
                        peer.drain();
                        peer.close();
                        outcome
                    });
                }
            }
        };
        thread().spawn(accept).map(drop)
    }

    fn converse(
        self: &Arc<Self>,
        stream: Box<dyn Stream>,
        peer: &Arc<Peer>,
        socket_type: &str,
        receive: &dyn Fn(Sender, Frames),
    ) -> Result<()> {
        stream.limit_reading(Some(PATIENCE))?;
        let mut reader = BufReader::new(stream);
        let member = Member {
            identity: zmtp::greet(peer, &mut reader, socket_type)?.into(),
            peer: peer.clone(),
            joined: Instant::now(),
        };
        reader.get_ref().limit_reading(None)?;
        self.with_members(|members| members.push(member.clone()));
        loop {
            let frames = zmtp::read_message(peer, &mut reader)?;
            let sender = Sender {
                socket: self.clone(),
                member: member.clone(),
                received: Instant::now(),
            };
            receive(sender, frames);
        }
    }
}
