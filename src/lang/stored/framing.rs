//! Between a document and the bytes of its file.

use super::schema::{Document, FORMAT, VERSION};
use crate::lang::{Error, Result, Source};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::io::{self, Write};

/// What every version has.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

pub fn parse(bytes: &[u8]) -> Result<Document> {
    let text = decoded(bytes)?;
    let text = text.trim_start_matches('\u{FEFF}');
    if text.trim().is_empty() {
        return Err(Error::new("it is empty"));
    }
    if !text.trim_start().starts_with('{') {
        return Err(foreign());
    }
    let header: Header = serde_json::from_str(text).map_err(|cause| match cause {
        _ if cause.is_eof() => cut(),
        _ if cause.is_data() => foreign(),
        _ => damaged(cause),
    })?;
    if header.format != FORMAT || header.version == 0 {
        return Err(foreign());
    }
    if header.version > VERSION {
        return Err(Error::new(format!(
            "it has version {} of the format, and needs a newer logres: this one reads up to version {VERSION}",
            header.version
        )));
    }
    serde_json::from_str(text).map_err(damaged)
}

/// UTF-16 and UTF-32 show by their zeros. An older encoding would have to be guessed.
fn decoded(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if bytes.iter().take(8).any(|&byte| byte == 0) {
        return Ok(Source::decode(bytes).into());
    }
    str::from_utf8(bytes).map(Cow::from).map_err(|cause| {
        match (bytes.starts_with(b"{"), cause.error_len()) {
            (false, _) => foreign(),
            (true, None) => cut(),
            (true, Some(_)) => damaged(format!("byte {} is not UTF-8", cause.valid_up_to() + 1)),
        }
    })
}

fn foreign() -> Error {
    Error::new("it is no file that `save` wrote; to run a script, write `LIB \"file\";`")
}

fn cut() -> Error {
    Error::new("it is cut short")
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("it is damaged: {cause}"))
}

pub fn to_text(document: &Document) -> Result<String> {
    let mut bytes = Vec::new();
    let mut writer = serde_json::Serializer::with_formatter(&mut bytes, EntryPerLine { depth: 0 });
    let failure = |cause: &dyn std::fmt::Display| Error::new(cause.to_string());
    document
        .serialize(&mut writer)
        .map_err(|cause| failure(&cause))?;
    bytes.push(b'\n');
    String::from_utf8(bytes).map_err(|cause| failure(&cause))
}

/// Gives each field of the document and each entry of its tables a line, for `diff` and for error messages.
struct EntryPerLine {
    depth: usize,
}

impl serde_json::ser::Formatter for EntryPerLine {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(b"[")
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(b"]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(b"}")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(if first { b"" } else { b"," })?;
        out.write_all(if self.depth == 2 { b"\n" } else { b"" })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        match (first, self.depth) {
            (true, _) => Ok(()),
            (false, 1) => out.write_all(b",\n"),
            (false, _) => out.write_all(b","),
        }
    }
}
