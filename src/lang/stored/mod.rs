//! The files of `save` and `load`. `docs/saved-files.md` describes the format, which every later release must read.

mod algebra;
mod framing;
mod layouts;
mod procs;
mod reading;
pub(super) mod rings;
mod schema;
pub(super) mod terms;
mod writing;

use super::{Interpreter, Result, Value};

impl Interpreter {
    /// The file for a value, or else for all top-level names and the current ring.
    pub fn to_saved(&self, value: Option<&Value>) -> Result<String> {
        framing::to_text(&writing::document(self, value)?)
    }

    /// The value in a file; or nothing, after binding the names in it. An error changes nothing.
    pub fn load_saved(&mut self, bytes: &[u8]) -> Result<Value> {
        let (value, restored) = reading::contents(self, framing::parse(bytes)?)?;
        self.ctx().check()?;
        self.take_over(restored);
        Ok(value)
    }
}
