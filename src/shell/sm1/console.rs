//! The machine's input and output: the standard streams and the file system.

use crate::lang::{Error, Result, Source};
use crate::shell::printer::write_text;
use crate::sm1::{Host, Mode, Search, Stream};
use std::fs::OpenOptions;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub const PROMPT: &str = "sm1>";

pub struct Console {
    /// False under `-q`, and when the line editor shows the prompt.
    prints_prompt: bool,
    /// A server goes on when nobody reads its log.
    needs_reader: bool,
    is_inside_line: AtomicBool,
}

impl Console {
    pub fn new(prints_prompt: bool) -> Self {
        Console {
            prints_prompt,
            needs_reader: true,
            is_inside_line: false.into(),
        }
    }

    pub fn for_server() -> Self {
        Console {
            needs_reader: false,
            ..Console::new(false)
        }
    }

    /// Ends the line, if one was begun.
    pub fn finish_line(&self) -> Result<()> {
        match self.is_inside_line.load(Relaxed) {
            true => self.write("\n"),
            false => Ok(()),
        }
    }
}

pub fn find_file(name: &Path, search: Search) -> Result<Option<Arc<Source>>> {
    let load_path = match search {
        Search::CurrentFolder => Default::default(),
        Search::LoadPath => std::env::var_os("LOAD_SM1_PATH").unwrap_or_default(),
    };
    let elsewhere = std::env::split_paths(&load_path).map(|folder| folder.join(name));
    let found = std::iter::once(name.to_owned())
        .chain(elsewhere)
        .find(|path| path.is_file());
    found.map(|path| Source::read(&path)).transpose()
}

impl Host for Console {
    fn write(&self, text: &str) -> Result<()> {
        let outcome = write_text(text);
        if self.needs_reader {
            outcome?;
        }
        if !text.is_empty() {
            self.is_inside_line.store(!text.ends_with('\n'), Relaxed);
        }
        Ok(())
    }

    fn prompt(&self) -> Result<()> {
        self.write(if self.prints_prompt { PROMPT } else { "" })
    }

    fn read(&self, name: &Path, search: Search) -> Result<Option<Arc<Source>>> {
        find_file(name, search)
    }

    fn open(&self, name: &Path, mode: Mode) -> Result<Stream> {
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
