//! All that the machine needs from the world around it.

use crate::lang::{Result, Source};
use std::io::Write;
use std::path::Path;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Read,
    Write,
    Append,
}

/// How far to look for a file.
#[derive(Clone, Copy)]
pub enum Search {
    CurrentFolder,
    /// The current folder, and then the load path.
    LoadPath,
}

pub type Stream = Box<dyn Write + Send>;

pub trait Host: Send + Sync {
    fn write(&self, text: &str) -> Result<()>;

    /// The word `;`.
    fn prompt(&self) -> Result<()>;

    /// The file of this name, if there is one.
    fn read(&self, name: &Path, search: Search) -> Result<Option<Arc<Source>>>;

    fn open(&self, name: &Path, mode: Mode) -> Result<Stream>;
}
