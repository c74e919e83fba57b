//! Jupyter's messages as signed frames.

use super::socket::Sender;
use super::zmtp::Frames;
use crate::arith::Random;
use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value as Json, json};
use sha2::Sha256;
use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

pub const PROTOCOL_VERSION: &str = "5.3";
const DELIMITER: &[u8] = b"<IDS|MSG>";

pub struct Request {
    pub sender: Sender,
    /// The frames that lead a reply back to the sender.
    route: Frames,
    pub header: Json,
    pub content: Json,
}

impl Request {
    pub fn kind(&self) -> &str {
        self.header["msg_type"].as_str().unwrap_or_default()
    }
}

pub struct Wire {
    keyed: Hmac<Sha256>,
    session: String,
    sent: AtomicU64,
    /// The signatures accepted so far, so that a recorded message cannot be played again.
    seen: Mutex<HashSet<Vec<u8>>>,
}

impl Wire {
    pub fn new(key: &str) -> Option<Self> {
        let unique = Random::from_hash(&(SystemTime::now(), std::process::id())).word();
        Some(Wire {
            keyed: Hmac::new_from_slice(key.as_bytes()).ok()?,
            session: format!("{unique:016x}"),
            sent: AtomicU64::new(0),
            seen: Mutex::default(),
        })
    }

    fn digest(&self, parts: &[Vec<u8>]) -> Hmac<Sha256> {
        parts.iter().fold(self.keyed.clone(), Mac::chain_update)
    }

    /// `None` unless the message is new and rightly signed. Nothing is parsed before that is known.
    pub fn read(&self, sender: Sender, frames: &[Vec<u8>]) -> Option<Request> {
        let (route, rest) = frames.split_at(frames.iter().position(|frame| frame == DELIMITER)?);
        let (signature, parts) = (from_hex(rest.get(1)?)?, rest.get(2..6)?);
        // This comparison takes constant time.
        self.digest(parts).verify_slice(&signature).ok()?;
        let mut seen = self.seen.lock().unwrap_or_else(PoisonError::into_inner);
        seen.insert(signature).then_some(())?;
        Some(Request {
            sender,
            route: route.to_vec(),
            header: serde_json::from_slice(&parts[0]).ok()?,
            content: serde_json::from_slice(&parts[3]).ok()?,
        })
    }

    pub fn reply(&self, request: &Request, content: &Json) {
        let kind = request.kind().replace("_request", "_reply");
        let frames = self.message(request.route.clone(), &kind, &request.header, content);
        request.sender.answer(&frames);
    }

    pub fn message(&self, mut route: Frames, kind: &str, parent: &Json, content: &Json) -> Frames {
        let header = json!({
            "msg_id": format!("{}_{}", self.session, self.sent.fetch_add(1, Relaxed)),
            "session": self.session,
            "username": "logres",
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
            "msg_type": kind,
            "version": PROTOCOL_VERSION,
        });
        let parts =
            [&header, parent, &json!({}), content].map(|part| part.to_string().into_bytes());
        let digest = self.digest(&parts).finalize().into_bytes();
        let signature: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
        route.extend([DELIMITER.to_vec(), signature.into_bytes()]);
        route.extend(parts);
        route
    }
}

fn from_hex(digits: &[u8]) -> Option<Vec<u8>> {
    let (pairs, []) = digits.as_chunks::<2>() else {
        return None;
    };
    let digit = |letter: u8| char::from(letter).to_digit(16);
    let byte = |&[high, low]: &[u8; 2]| Some((digit(high)? * 16 + digit(low)?) as u8);
    pairs.iter().map(byte).collect()
}
