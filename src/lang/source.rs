//! Program texts, and places in them.

use super::{Error, Result, Symbol};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// Stands between the name and the number of a library that came from a saved file.
const SAVED_COPY: &str = ", saved copy ";

#[derive(Debug, Default)]
pub struct Source {
    name: String,
    text: String,
    path: Option<PathBuf>,
    /// That of its symbols; empty unless it has walls.
    namespace: &'static str,
    /// Its place among the files of the library, if it is one.
    library_file: Option<usize>,
    /// Whether it is evidently a script for Singular.
    is_singulars: AtomicBool,
    /// Whether it is a proc from a saved file.
    is_saved: bool,
    lines_before: usize,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// A text that is no file; `name` stands for it in messages.
    pub fn new(name: &str, text: &str) -> Arc<Self> {
        Self::continuing(name, text, 0)
    }

    /// A part of a stream, of which `lines_before` lines have passed.
    pub fn continuing(name: &str, text: &str, lines_before: usize) -> Arc<Self> {
        Arc::new(Source {
            is_singulars: loads_singular_library(text).into(),
            lines_before,
            ..Self::unshared(name, text)
        })
    }

    pub fn read(path: &Path) -> Result<Arc<Self>> {
        Self::read_within("", path)
    }

    /// A file whose names lie in this namespace.
    pub(super) fn read_within(namespace: &'static str, path: &Path) -> Result<Arc<Self>> {
        let name = path.display().to_string();
        if std::fs::metadata(path).is_ok_and(|file| file.len() > Span::MAX_OFFSET as u64) {
            return Err(Error::new(format!(
                "cannot read {name}: it is above the limit of 4 GiB"
            )));
        }
        let bytes = std::fs::read(path)
            .map_err(|error| Error::new(format!("cannot read {name}: {error}")))?;
        let text = Self::decode(&bytes);
        let has_extension = |wanted| {
            path.extension()
                .is_some_and(|own| own.eq_ignore_ascii_case(wanted))
        };
        let is_singulars =
            has_extension("sing") || has_extension("lib") || loads_singular_library(&text);
        Ok(Arc::new(Source {
            name,
            text,
            is_singulars: is_singulars.into(),
            path: Some(path.to_owned()),
            namespace,
            ..Self::default()
        }))
    }

    /// The text of a file in UTF-8, UTF-16, UTF-32, Latin-1 or a Japanese encoding.
    pub fn decode(bytes: &[u8]) -> String {
        super::decoding::decode(bytes)
    }

    pub(super) fn library(file: usize, path: &'static str, text: &str) -> Arc<Self> {
        Arc::new(Source {
            namespace: path,
            library_file: Some(file),
            ..Self::unshared(&format!("stdlib/{path}"), text)
        })
    }

    /// Code that this source hands to `execute`.
    pub(super) fn executed(&self, text: &str) -> Arc<Self> {
        Arc::new(Source {
            path: self.path.clone(),
            namespace: self.namespace,
            library_file: self.library_file,
            is_singulars: self.is_singulars().into(),
            ..Self::unshared("<execute>", text)
        })
    }

    /// A proc from a saved file, with the file and line that it was first written at.
    pub(super) fn saved(
        text: &str,
        place: Option<(&str, usize)>,
        namespace: &'static str,
        is_singulars: bool,
    ) -> Arc<Self> {
        let (name, line) = place.unwrap_or(("<saved proc>", 1));
        Arc::new(Source {
            path: place.map(|(file, _)| file.into()),
            namespace,
            is_singulars: is_singulars.into(),
            is_saved: true,
            lines_before: line.saturating_sub(1),
            ..Self::unshared(name, text)
        })
    }

    pub(super) fn is_saved(&self) -> bool {
        self.is_saved
    }

    /// For a library from a saved file, which must share no name with the library as it is now.
    pub(super) fn fresh_namespace(name: &str) -> &'static str {
        static COUNT: AtomicUsize = AtomicUsize::new(1);
        format!("{name}{SAVED_COPY}{}", COUNT.fetch_add(1, Relaxed)).leak()
    }

    /// The file that a namespace belongs to, without its folder.
    pub(super) fn library_name(namespace: &str) -> &str {
        let name = namespace.rsplit(std::path::is_separator).next();
        let name = name.unwrap_or(namespace);
        name.split_once(SAVED_COPY).map_or(name, |(own, _)| own)
    }

    fn unshared(name: &str, text: &str) -> Self {
        Source {
            name: name.to_owned(),
            text: text.to_owned(),
            ..Self::default()
        }
    }

    /// The name that this text is, here.
    pub(super) fn symbol(&self, text: &str) -> Symbol {
        Symbol::within(self.namespace, text)
    }

    pub(super) fn namespace(&self) -> &'static str {
        self.namespace
    }

    pub(super) fn library_file(&self) -> Option<usize> {
        self.library_file
    }

    #[inline]
    pub(super) fn is_singulars(&self) -> bool {
        self.is_singulars.load(Relaxed)
    }

    pub(super) fn mark_as_singulars(&self) {
        self.is_singulars.store(true, Relaxed);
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
        self.library_file.is_some()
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

/// Whether a statement is `LIB "NAME.lib"`. It tells about the lines before it too, so it is found before they run.
fn loads_singular_library(text: &str) -> bool {
    text.match_indices(".lib\"").any(|(end, _)| {
        let line = &text[text[..end].rfind('\n').map_or(0, |at| at + 1)..end];
        let command = line
            .rsplit_once('"')
            .map(|(before, _)| before.trim_end_matches([' ', '(']));
        command.is_some_and(|command| command.ends_with("LIB") && !command.contains("//"))
    })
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
