//! The connection file, which tells the kernel its key and where to listen.

use super::transport::{Listener, listen_on_ipc, listen_on_tcp};
use super::wire::Wire;
use crate::lang::{Error, Result};
use serde_json::Value as Json;
use std::path::Path;

pub struct Connection(Json);

impl Connection {
    pub fn read(path: &Path) -> Result<Self> {
        let unreadable = |cause: &dyn std::fmt::Display| {
            Error::new(format!("cannot read {}: {cause}", path.display()))
        };
        let bytes = std::fs::read(path).map_err(|cause| unreadable(&cause))?;
        let settings: Json = serde_json::from_slice(&bytes).map_err(|cause| unreadable(&cause))?;
        if settings["transport"] != "tcp" && settings["transport"] != "ipc" {
            return Err(lacking("the transport \"tcp\" or \"ipc\""));
        }
        if settings["signature_scheme"] != "hmac-sha256" {
            return Err(lacking("the signature_scheme \"hmac-sha256\""));
        }
        Ok(Connection(settings))
    }

    fn text(&self, name: &str) -> Option<&str> {
        self.0[name].as_str().filter(|text| !text.is_empty())
    }

    /// Without a key, anyone who reaches a port could run code, so that is refused.
    pub fn wire(&self) -> Result<Wire> {
        let wire = self.text("key").and_then(Wire::new);
        wire.ok_or_else(|| lacking("a key to sign messages with"))
    }

    pub fn listen(&self, channel: &str) -> Result<Listener> {
        let address = self.text("ip").ok_or_else(|| lacking("an ip"))?;
        let name = format!("{channel}_port");
        let port = self.0[&name]
            .as_u64()
            .and_then(|port| u16::try_from(port).ok());
        let port = port
            .filter(|port| *port != 0)
            .ok_or_else(|| lacking(&format!("a {name} from 1 to 65535")))?;
        let (place, listener) = match self.text("transport") {
            Some("ipc") => {
                let path = format!("{address}-{port}");
                (path.clone(), listen_on_ipc(&path))
            }
            _ => (format!("{address}:{port}"), listen_on_tcp(address, port)),
        };
        listener.map_err(|cause| Error::new(format!("cannot listen on {place}: {cause}")))
    }
}

fn lacking(what: &str) -> Error {
    Error::new(format!("the connection file must give {what}"))
}
