//! The machine's input and output: the standard streams and the file system.

use crate::lang::{Error, Result, Source};
use crate::shell::printer::write_text;
use crate::sm1::{Host, Mode};
use std::cell::Cell;
use std::fs::OpenOptions;
use std::io::Write;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

pub const PROMPT: &str = "sm1>";

#[derive(Clone)]
pub struct Console {
    /// False under `-q`, and when the line editor shows the prompt.
    pub prints_prompt: bool,
    pub is_inside_line: Rc<Cell<bool>>,
}

impl Host for Console {
    fn write(&mut self, text: &str) -> Result<()> {
        if !text.is_empty() {
            self.is_inside_line.set(!text.ends_with('\n'));
        }
        write_text(text)
    }

    fn prompt(&mut self) -> Result<()> {
        self.write(if self.prints_prompt { PROMPT } else { "" })
    }

    fn read(&mut self, name: &Path, search: bool) -> Result<Option<Arc<Source>>> {
        let load_path = std::env::var_os("LOAD_SM1_PATH")
            .filter(|_| search)
            .unwrap_or_default();
        let elsewhere = std::env::split_paths(&load_path).map(|folder| folder.join(name));
        let found = std::iter::once(name.to_owned())
            .chain(elsewhere)
            .find(|path| path.is_file());
        found.map(|path| Source::read(&path)).transpose()
    }

    fn open(&mut self, name: &Path, mode: Mode) -> Result<Box<dyn Write>> {
        let mut options = OpenOptions::new();
        match (name.to_str(), mode) {
            (Some("%stdout"), _) => return Ok(Box::new(std::io::stdout())),
            (Some("%stderr"), _) => return Ok(Box::new(std::io::stderr())),
            (_, Mode::Read) => options.read(true),
            (_, Mode::Write) => options.write(true).create(true).truncate(true),
            (_, Mode::Append) => options.append(true).create(true),
        };
        match options.open(name) {
            Ok(file) => Ok(Box::new(file)),
            Err(cause) => Err(Error::new(format!(
                "cannot open {}: {cause}",
                name.display()
            ))),
        }
    }
}
