//! The listening side of ZMTP 3.0, ZeroMQ's wire protocol, with the NULL mechanism.

use std::io::{BufReader, Error, ErrorKind, Read, Result, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

/// A peer that sends a larger message, or one in more frames, is cut off.
const MAX_MESSAGE_BYTES: u64 = 64 << 20;
const MAX_FRAMES: usize = 256;
/// On one port.
const MAX_PEERS: usize = 64;
/// For a peer that does not finish its greeting, or stops reading.
const PATIENCE: Duration = Duration::from_secs(30);

const MORE: u8 = 1;
const LONG: u8 = 2;
const COMMAND: u8 = 4;

pub type Frames = Vec<Vec<u8>>;

/// The writing end of a connection.
pub struct Peer(Mutex<TcpStream>);

impl Peer {
    /// A failure ends the connection, since half a message cannot be taken back.
    pub fn send(&self, frames: &[Vec<u8>]) {
        let mut bytes = Vec::new();
        for (index, frame) in frames.iter().enumerate() {
            let flags = if index + 1 < frames.len() { MORE } else { 0 };
            bytes.extend(encoded(flags, frame));
        }
        self.write(&bytes);
    }

    fn write(&self, bytes: &[u8]) {
        let mut stream = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if stream.write_all(bytes).is_err() {
            let _ = stream.shutdown(Shutdown::Both);
        }
    }
}

/// Serves each connection on a thread of its own, as a socket of this type, and hands on every message.
pub fn serve(
    listener: TcpListener,
    socket_type: &'static str,
    receive: impl Fn(&Arc<Peer>, Frames) + Send + Sync + 'static,
) -> Result<()> {
    let receive = Arc::new(receive);
    let accept = move || {
        for stream in listener.incoming().flatten() {
            // Each open connection holds one reference.
            if Arc::strong_count(&receive) <= MAX_PEERS {
                let receive = receive.clone();
                let talk = move || converse(stream, socket_type, &*receive);
                let _ = std::thread::Builder::new().spawn(talk);
            }
        }
    };
    std::thread::Builder::new().spawn(accept).map(drop)
}

fn converse(
    stream: TcpStream,
    socket_type: &str,
    receive: &dyn Fn(&Arc<Peer>, Frames),
) -> Result<()> {
    stream.set_nodelay(true)?;
    stream.set_write_timeout(Some(PATIENCE))?;
    stream.set_read_timeout(Some(PATIENCE))?;
    let peer = Arc::new(Peer(Mutex::new(stream.try_clone()?)));
    let mut reader = BufReader::new(&stream);
    let outcome = greet(&peer, &mut reader, socket_type).and_then(|()| {
        stream.set_read_timeout(None)?;
        loop {
            receive(&peer, read_message(&peer, &mut reader)?);
        }
    });
    let _ = stream.shutdown(Shutdown::Both);
    outcome
}

fn greet(peer: &Peer, reader: &mut impl Read, socket_type: &str) -> Result<()> {
    let mut greeting = [0; 64];
    (greeting[0], greeting[9], greeting[10]) = (0xff, 0x7f, 3);
    greeting[12..16].copy_from_slice(b"NULL");
    peer.write(&greeting);
    let mut answer = [0; 64];
    reader.read_exact(&mut answer)?;
    if answer[0] != 0xff || answer[10] < 3 || answer[12..32] != greeting[12..32] {
        return Err(Error::other("not ZMTP 3 with the NULL mechanism"));
    }
    let length = (socket_type.len() as u32).to_be_bytes();
    let ready = [
        b"\x05READY\x0bSocket-Type".as_slice(),
        &length,
        socket_type.as_bytes(),
    ];
    peer.write(&encoded(COMMAND, &ready.concat()));
    match read_frame(reader, MAX_MESSAGE_BYTES)? {
        (flags, body) if flags & COMMAND != 0 && body.starts_with(b"\x05READY") => Ok(()),
        _ => Err(Error::other("the peer is not ready")),
    }
}

fn read_message(peer: &Peer, reader: &mut impl Read) -> Result<Frames> {
    let (mut frames, mut room) = (Vec::new(), MAX_MESSAGE_BYTES);
    while frames.len() < MAX_FRAMES {
        let (flags, body) = read_frame(reader, room)?;
        if flags & COMMAND != 0 {
            // Two bytes for a time to live come before the part that is echoed.
            if let Some([_, _, echo @ ..]) = body.strip_prefix(b"\x04PING") {
                peer.write(&encoded(COMMAND, &[b"\x04PONG".as_slice(), echo].concat()));
            }
            continue;
        }
        room -= body.len() as u64;
        frames.push(body);
        if flags & MORE == 0 {
            return Ok(frames);
        }
    }
    Err(Error::other("too many frames"))
}

fn read_frame(reader: &mut impl Read, room: u64) -> Result<(u8, Vec<u8>)> {
    let (mut flags, mut length) = ([0], [0; 8]);
    reader.read_exact(&mut flags)?;
    reader.read_exact(&mut length[if flags[0] & LONG == 0 { 7 } else { 0 }..])?;
    let length = u64::from_be_bytes(length);
    if length > room {
        return Err(Error::other("the message is too large"));
    }
    // Memory is taken as the bytes arrive, not on the word of the peer.
    let mut body = Vec::new();
    if reader.take(length).read_to_end(&mut body)? as u64 != length {
        return Err(ErrorKind::UnexpectedEof.into());
    }
    Ok((flags[0], body))
}

fn encoded(flags: u8, body: &[u8]) -> Vec<u8> {
    match u8::try_from(body.len()) {
        Ok(length) => [[flags, length].as_slice(), body].concat(),
        Err(_) => [
            [flags | LONG].as_slice(),
            &(body.len() as u64).to_be_bytes(),
            body,
        ]
        .concat(),
    }
}
