//! Program texts, and places in them.

use super::{Error, Result};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
    path: Option<PathBuf>,
    is_library: bool,
    lines_before: usize,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// A text that is no file; `name` stands for it in messages.
    pub fn new(name: &str, text: &str) -> Arc<Self> {
        Self::assemble(name.to_owned(), text.to_owned(), None, false)
    }

    /// A part of a stream, of which `lines_before` lines have passed.
    pub fn continuing(name: &str, text: &str, lines_before: usize) -> Arc<Self> {
        let mut source = Self::new(name, text);
        if let Some(source) = Arc::get_mut(&mut source) {
            source.lines_before = lines_before;
        }
        source
    }

    pub fn read(path: &Path) -> Result<Arc<Self>> {
        let name = path.display().to_string();
        let bytes = std::fs::read(path)
            .map_err(|error| Error::new(format!("cannot read {name}: {error}")))?;
        Ok(Self::assemble(
            name,
            Self::decode(&bytes),
            Some(path.to_owned()),
            false,
        ))
    }

    /// The text of a file in UTF-8, UTF-16, UTF-32, Latin-1 or a Japanese encoding.
    pub fn decode(bytes: &[u8]) -> String {
        super::decoding::decode(bytes)
    }

    pub(super) fn library(path: &str, text: &str) -> Arc<Self> {
        Self::assemble(format!("stdlib/{path}"), text.to_owned(), None, true)
    }

    /// Code that this source hands to `execute`.
    pub(super) fn executed(&self, text: &str) -> Arc<Self> {
        Self::assemble(
            "<execute>".to_owned(),
            text.to_owned(),
            self.path.clone(),
            self.is_library,
        )
    }

    fn assemble(name: String, text: String, path: Option<PathBuf>, is_library: bool) -> Arc<Self> {
        Arc::new(Source {
            name,
            text,
            path,
            is_library,
            lines_before: 0,
            line_starts: OnceLock::new(),
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn is_library(&self) -> bool {
        self.is_library
    }

    /// The line, counted from 1, that holds this byte.
    pub fn line_of(&self, offset: usize) -> usize {
        let find = || {
            self.text
                .match_indices('\n')
                .map(|(at, _)| at + 1)
                .collect()
        };
        self.line_starts
            .get_or_init(find)
            .partition_point(|&start| start <= offset)
            + self.lines_before
            + 1
    }
}

/// A range of bytes in a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub const MAX_OFFSET: usize = u32::MAX as usize;

    pub fn new(start: usize, end: usize) -> Self {
        Span {
            start: start as u32,
            end: end as u32,
        }
    }

    /// From the start of this span to the end of `last`.
    pub(super) fn to(self, last: Span) -> Self {
        Span {
            start: self.start,
            end: last.end,
        }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Debug)]
pub struct Location {
    pub source: Arc<Source>,
    pub span: Span,
}

impl Location {
    pub fn line(&self) -> usize {
        self.source.line_of(self.span.range().start)
    }
}
