//! ZMTP 3.0, ZeroMQ's wire protocol, with the NULL mechanism.
//!
//! The crate `zeromq` (0.7) reserves as much memory as an unsigned frame claims, and hangs up on ZMTP's heartbeats.
//! `tests/tools/connections.py` holds both, for whatever takes the place of this file.

use super::peer::Peer;
use std::io::{Error, ErrorKind, Read, Result};

/// A peer that sends a larger message, or one in more frames, is cut off.
const MAX_MESSAGE_BYTES: u64 = 64 << 20;
const MAX_FRAMES: usize = 256;

const MORE: u8 = 1;
const LONG: u8 = 2;
const COMMAND: u8 = 4;

pub type Frames = Vec<Vec<u8>>;

pub fn message(frames: &[Vec<u8>]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (index, frame) in frames.iter().enumerate() {
        let flags = if index + 1 < frames.len() { MORE } else { 0 };
        bytes.extend(encoded(flags, frame));
    }
    bytes
}

/// Gives the identity of the peer, which is empty if it names none.
pub fn greet(peer: &Peer, reader: &mut impl Read, socket_type: &str) -> Result<Vec<u8>> {
    let mut greeting = [0; 64];
    (greeting[0], greeting[9], greeting[10]) = (0xff, 0x7f, 3);
    greeting[12..16].copy_from_slice(b"NULL");
    peer.write(greeting.to_vec());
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
    peer.write(encoded(COMMAND, &ready.concat()));
    let (flags, body) = read_frame(reader, MAX_MESSAGE_BYTES)?;
    match body.strip_prefix(b"\x05READY") {
        Some(properties) if flags & COMMAND != 0 => {
            Ok(identity(properties).unwrap_or_default().to_vec())
        }
        _ => Err(Error::other("the peer is not ready")),
    }
}

/// Each property is a name and a value, after their lengths in one byte and in four.
fn identity(mut properties: &[u8]) -> Option<&[u8]> {
    loop {
        let (length, rest) = properties.split_first()?;
        let (name, rest) = rest.split_at_checked((*length).into())?;
        let (length, rest) = rest.split_first_chunk()?;
        let (value, rest) = rest.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        if name.eq_ignore_ascii_case(b"Identity") {
            return Some(value);
        }
        properties = rest;
    }
}

pub fn read_message(peer: &Peer, reader: &mut impl Read) -> Result<Frames> {
    let (mut frames, mut room) = (Vec::new(), MAX_MESSAGE_BYTES);
    while frames.len() < MAX_FRAMES {
        let (flags, body) = read_frame(reader, room)?;
        if flags & COMMAND != 0 {
            // Two bytes for a time to live come before the part that is echoed.
            if let Some([_, _, echo @ ..]) = body.strip_prefix(b"\x04PING") {
                peer.write(encoded(COMMAND, &[b"\x04PONG".as_slice(), echo].concat()));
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
