//! The messages of the crate `jupyter-protocol` as signed frames.

use super::sockets::{Frames, Outlet};
use crate::arith::Random;
use crate::lang::{Error, Result};
use bytes::Bytes;
use chrono::{DateTime, SubsecRound, Utc};
use hmac::{Hmac, KeyInit, Mac};
use jupyter_protocol::{Header, JupyterMessageContent as Content, UnknownMessage};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Map, Value as Json, json};
use sha2::Sha256;
use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::{Instant, SystemTime};

pub const PROTOCOL_VERSION: &str = "5.3";
const DELIMITER: &[u8] = b"<IDS|MSG>";

pub struct Request {
    pub outlet: Outlet,
    /// The frames that lead a reply back to the sender.
    route: Frames,
    pub header: Header,
    /// The header as it came. Whatever answers the request repeats it.
    pub parent: Bytes,
    pub fields: Map<String, Json>,
    pub received: Instant,
}

impl Request {
    pub fn kind(&self) -> &str {
        &self.header.msg_type
    }

    /// The crate insists on fields that the protocol lets a client leave out, so those are filled in first.
    pub fn content<T: Default + Serialize + DeserializeOwned>(&self) -> serde_json::Result<T> {
        let mut content = serde_json::to_value(T::default())?;
        for (name, value) in self.fields.iter().filter(|(_, value)| !value.is_null()) {
            content[name] = value.clone();
        }
        serde_json::from_value(content)
    }

    /// When it was sent; `None` if the date has only whole seconds, which are too coarse.
    pub fn date(&self) -> Option<SystemTime> {
        let header: Json = serde_json::from_slice(&self.parent).ok()?;
        let is_fine = header["date"].as_str()?.contains('.');
        is_fine.then(|| self.header.date.into())
    }

    /// A reply that the types of the crate cannot hold.
    pub fn untyped_reply(&self, content: Json) -> Content {
        let msg_type = self.kind().replace("_request", "_reply");
        UnknownMessage { msg_type, content }.into()
    }

    pub fn refusal(&self, cause: &str) -> Content {
        let cause = format!("invalid {}: {cause}", self.kind());
        let error = json!({"status": "error", "ename": "Error", "evalue": cause, "traceback": []});
        self.untyped_reply(error)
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
    pub fn new(key: &str) -> Result<Self> {
        let unique = Random::from_hash(&(SystemTime::now(), std::process::id())).word();
        let keyed = Hmac::new_from_slice(key.as_bytes());
        Ok(Wire {
            keyed: keyed.map_err(|cause| Error::new(format!("cannot use the key: {cause}")))?,
            session: format!("{unique:016x}"),
            sent: AtomicU64::new(0),
            seen: Mutex::default(),
        })
    }

    fn digest(&self, parts: &[Bytes]) -> Hmac<Sha256> {
        parts.iter().fold(self.keyed.clone(), Mac::chain_update)
    }

    /// `None` unless the message is new and rightly signed. Nothing is parsed before that is known.
    pub fn read(&self, outlet: &Outlet, frames: &[Bytes]) -> Option<Request> {
        let (route, rest) = frames.split_at(frames.iter().position(|frame| frame == DELIMITER)?);
        let (signature, parts) = (from_hex(rest.get(1)?)?, rest.get(2..6)?);
        // This comparison takes constant time.
        self.digest(parts).verify_slice(&signature).ok()?;
        let mut seen = self.seen.lock().unwrap_or_else(PoisonError::into_inner);
        seen.insert(signature).then_some(())?;
        Some(Request {
            outlet: outlet.clone(),
            route: route.to_vec(),
            header: serde_json::from_slice(&parts[0]).ok()?,
            parent: parts[0].clone(),
            fields: serde_json::from_slice(&parts[3]).ok()?,
            received: Instant::now(),
        })
    }

    pub fn reply(&self, request: &Request, content: &Content) {
        let frames = self.message(request.route.clone(), &request.parent, content);
        request.outlet.send(frames);
    }

    pub fn message(&self, mut route: Frames, parent: &Bytes, content: &Content) -> Frames {
        let header = Header {
            msg_id: format!("{}_{}", self.session, self.sent.fetch_add(1, Relaxed)),
            session: self.session.clone(),
            username: "logres".into(),
            // Jupyter's client reads no more digits.
            date: DateTime::<Utc>::from(SystemTime::now()).trunc_subsecs(6),
            msg_type: content.message_type().into(),
            version: PROTOCOL_VERSION.into(),
        };
        let parts = [frame(&header), parent.clone(), "{}".into(), frame(content)];
        let digest = self.digest(&parts).finalize().into_bytes();
        let signature: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
        route.extend([DELIMITER.into(), signature.into()]);
        route.extend(parts);
        route
    }
}

/// Only a map whose keys are not text could fail, and the protocol has none.
fn frame(part: &impl Serialize) -> Bytes {
    serde_json::to_vec(part).unwrap_or_default().into()
}

fn from_hex(digits: &[u8]) -> Option<Vec<u8>> {
    let (pairs, []) = digits.as_chunks::<2>() else {
        return None;
    };
    let digit = |letter: u8| char::from(letter).to_digit(16);
    let byte = |&[high, low]: &[u8; 2]| Some((digit(high)? * 16 + digit(low)?) as u8);
    pairs.iter().map(byte).collect()
}
