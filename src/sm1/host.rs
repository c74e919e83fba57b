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

pub trait Host {
    fn write(&mut self, text: &str) -> Result<()>;

    /// The word `;`.
    fn prompt(&mut self) -> Result<()>;

    /// The file of this name, if there is one; with `search`, also one on the load path.
    fn read(&mut self, name: &Path, search: bool) -> Result<Option<Arc<Source>>>;

    fn open(&mut self, name: &Path, mode: Mode) -> Result<Box<dyn Write>>;
}
