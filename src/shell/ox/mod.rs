//! The OpenXM server that stands in for `ox_sm1`: `logres ox`, and a link named `ox_sm1` or `ox_sm1_forAsir`.
//!
//! A launcher holds the control channel and hands over the data channel, so no socket is opened here.

#[cfg(unix)]
mod channel;
pub mod commands;
pub mod decode;
pub mod encode;
#[cfg(unix)]
mod reset;
#[cfg(test)]
mod tests;

#[cfg(unix)]
pub use channel::serve;

use crate::sm1::cmo::Cmo;
use std::ffi::OsString;
use std::path::Path;

/// The first two start with the serial number that the client gave them.
#[derive(Debug, PartialEq)]
pub enum Message {
    Command(i32, i32),
    Data(i32, Cmo),
    SyncBall,
}

impl Message {
    const COMMAND: i32 = 513;
    const DATA: i32 = 514;
    const SYNC_BALL: i32 = 515;
}

/// Under the name of Kan's server the command is `logres ox`. A launcher may add `-display X`, which is dropped.
pub fn as_subcommand(arguments: Vec<OsString>) -> Vec<OsString> {
    let name = arguments.first().map(Path::new).and_then(Path::file_stem);
    if !name.is_some_and(|name| name == "ox_sm1" || name == "ox_sm1_forAsir") {
        return arguments;
    }
    let (mut flags, mut kept) = (arguments.into_iter().skip(1), vec!["logres".into()]);
    while let Some(flag) = flags.next() {
        match flag == "-display" {
            true => drop(flags.next()),
            false => kept.push(flag),
        }
    }
    kept.push("ox".into());
    kept
}

#[cfg(not(unix))]
pub fn serve(
    _: &super::options::Options,
    _: crate::arith::Context,
    _: &std::sync::Arc<super::printer::Printer>,
) -> crate::lang::Result<()> {
    Err(crate::lang::Error::new("the OpenXM server needs Unix"))
}
