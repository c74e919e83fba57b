//! The connection file, which tells the kernel its key and where to listen.

use crate::lang::{Error, Result};
use jupyter_protocol::ConnectionInfo;
use serde_json::{Map, Value as Json};
use std::path::Path;

const PORTS: [&str; 5] = [
    "hb_port",
    "iopub_port",
    "stdin_port",
    "control_port",
    "shell_port",
];

pub fn read(path: &Path) -> Result<ConnectionInfo> {
    let unreadable = |cause: &dyn std::fmt::Display| {
        Error::new(format!("cannot read {}: {cause}", path.display()))
    };
    let bytes = std::fs::read(path).map_err(|cause| unreadable(&cause))?;
    let mut settings: Map<String, Json> =
        serde_json::from_slice(&bytes).map_err(|cause| unreadable(&cause))?;
    // The errors of the crate would not name a port that is wrong.
    let mut wrong_ports = Vec::new();
    for name in PORTS {
        let port = settings.entry(name).or_insert(Json::Null);
        if !matches!(port.as_u64(), Some(1..=65535)) {
            *port = 0.into();
            wrong_ports.push(format!("a {name} from 1 to 65535"));
        }
    }
    let file: ConnectionInfo =
        serde_json::from_value(settings.into()).map_err(|cause| unreadable(&cause))?;
    let lacking = if file.signature_scheme != "hmac-sha256" {
        "the signature_scheme \"hmac-sha256\""
    } else if file.key.is_empty() {
        // Anyone who reaches a port could run code.
        "a key to sign messages with"
    } else if file.ip.is_empty() {
        "an ip"
    } else if let Some(port) = wrong_ports.first() {
        port
    } else {
        return Ok(file);
    };
    Err(Error::new(format!(
        "the connection file must give {lacking}"
    )))
}
