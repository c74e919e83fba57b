//! Reads requests on a thread of its own, so that an interrupt arrives while one of them runs.

use crate::arith::{self, Context};
use crate::builtins::lock_files;
use crate::lang::{Error, Parcel, Result};
use crate::shell::memory::ledger;
use serde::Deserialize;
use serde_json::Value as Json;
use std::collections::BTreeMap;
use std::io::BufRead;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Line {
    #[serde(default)]
    id: Json,
    code: Option<String>,
    #[serde(default)]
    bind: BTreeMap<String, Parcel>,
    #[serde(default)]
    interrupt: bool,
}

pub struct Request {
    /// Counted from 1.
    pub number: u64,
    pub id: Json,
    /// Or what is wrong with the line.
    pub work: std::result::Result<Work, String>,
}

pub struct Work {
    pub code: String,
    pub bind: BTreeMap<String, Parcel>,
}

pub struct Inbox {
    requests: Receiver<Request>,
    brake: Brake,
}

#[derive(Clone)]
struct Brake {
    ctx: Context,
    /// The last request that an interrupt came after. The lock orders stopping against starting afresh.
    interrupted: Arc<Mutex<u64>>,
}

impl Inbox {
    pub fn open(ctx: Context) -> Result<Self> {
        let (sender, requests) = channel();
        let interrupted = Arc::default();
        let brake = Brake { ctx, interrupted };
        let shared = brake.clone();
        let listen = move || {
            ledger::exempt(|| read_all(sender, &shared));
            exit_when_deserted();
        };
        let thread = std::thread::Builder::new().spawn(listen);
        thread.map_err(|cause| Error::new(format!("cannot start a thread: {cause}")))?;
        Ok(Inbox { requests, brake })
    }

    /// Waits for a request. `restart` forgets the stops so far, but an interrupt that came after the request holds.
    pub fn next(&self, restart: impl FnOnce()) -> Option<Request> {
        let request = self.requests.recv().ok()?;
        let interrupted = self.brake.interrupted.lock();
        let interrupted = interrupted.unwrap_or_else(PoisonError::into_inner);
        restart();
        if request.number <= *interrupted {
            self.brake.ctx.stop(arith::Error::Interrupted);
        }
        Some(request)
    }
}

fn read_all(requests: Sender<Request>, brake: &Brake) {
    let lines = std::io::stdin().lock().split(b'\n');
    let mut number = 0;
    for line in lines.map_while(std::io::Result::ok) {
        let line = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&line);
        if line.trim_ascii().is_empty() {
            continue;
        }
        let (id, work) = match serde_json::from_slice::<Line>(line) {
            Ok(line) if line.interrupt && line.code.is_none() && line.bind.is_empty() => {
                let interrupted = brake.interrupted.lock();
                let mut interrupted = interrupted.unwrap_or_else(PoisonError::into_inner);
                *interrupted = number;
                brake.ctx.stop(arith::Error::Interrupted);
                continue;
            }
            Ok(line) if line.interrupt => (line.id, Err("an interrupt stands alone".to_owned())),
            Ok(Line { id, code, bind, .. }) => {
                let code = code.unwrap_or_default();
                (id, Ok(Work { code, bind }))
            }
            Err(cause) => {
                let json: Json = serde_json::from_slice(line).unwrap_or_default();
                let message =
                    format!("a request is an object such as {{\"code\":\"1+1;\"}}: {cause}");
                (json["id"].clone(), Err(message))
            }
        };
        number += 1;
        if requests.send(Request { number, id, work }).is_err() {
            return;
        }
    }
}

/// A client that was killed closes both pipes. Its computation must not run on for hours.
fn exit_when_deserted() {
    #[cfg(unix)]
    loop {
        let mut output = libc::pollfd {
            fd: libc::STDOUT_FILENO,
            events: 0,
            revents: 0,
        };
        // SAFETY: the call fills the one structure that it is given.
        if unsafe { libc::poll(&raw mut output, 1, -1) } > 0 {
            let _files = lock_files();
            std::process::exit(0);
        }
        if std::io::Error::last_os_error().kind() != std::io::ErrorKind::Interrupted {
            return;
        }
    }
}
