//! The names that every program starts with: built-in functions, and the procs of `stdlib/`.

mod equivalents;
#[cfg_attr(
    not(debug_assertions),
    allow(dead_code, reason = "only build.rs reads the folder")
)]
mod index;
mod lacking;
pub mod singular;
mod topics;

pub use equivalents::equivalent;
pub use lacking::lacking;
pub use topics::Topic;

use super::syntax::{ExprKind, Script, StatementKind};
use super::value::Closure;
use super::{Builtin, Error, Result, Source, Value};
use index::Namespace;
use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

include!(concat!(env!("OUT_DIR"), "/stdlib.rs"));

pub struct Library {
    builtins: HashMap<&'static str, &'static Builtin>,
    /// Sorted by their keys.
    procs: &'static [index::Entry<'static>],
    files: Vec<File>,
    topics: &'static [Topic],
}

struct File {
    path: &'static str,
    text: &'static str,
    procs: OnceLock<Result<HashMap<&'static str, Value>>>,
}

impl Library {
    /// These built-ins and the embedded `stdlib/`. In a debug build, `LOGRES_STDLIB` may name a folder to read instead.
    pub fn standard(builtins: &[&'static [Builtin]]) -> Result<Self> {
        #[cfg(debug_assertions)]
        if let Some(folder) = std::env::var_os("LOGRES_STDLIB") {
            let files = index::read_folder(folder.as_ref())
                .map_err(|error| Error::new(format!("cannot read LOGRES_STDLIB: {error}")))?;
            return Self::from_files(builtins, files);
        }
        Ok(Self::assemble(builtins, FILES.iter().copied(), PROCS))
    }

    /// A library made of these paths and texts, which stay in memory for good.
    #[cfg(any(debug_assertions, test))]
    pub fn from_files(
        builtins: &[&'static [Builtin]],
        files: Vec<(String, String)>,
    ) -> Result<Self> {
        let files: &'static [(String, String)] = files.leak();
        let procs = index::entries(files).map_err(Error::new)?.leak();
        let files = files
            .iter()
            .map(|(path, text)| (path.as_str(), text.as_str()));
        Ok(Self::assemble(builtins, files, procs))
    }

    fn assemble(
        tables: &[&'static [Builtin]],
        files: impl Iterator<Item = (&'static str, &'static str)>,
        procs: &'static [index::Entry<'static>],
    ) -> Self {
        let files = files.map(|(path, text)| File {
            path,
            text,
            procs: OnceLock::new(),
        });
        let builtins = tables
            .iter()
            .copied()
            .flatten()
            .map(|builtin| (builtin.name, builtin));
        Library {
            builtins: builtins.collect(),
            procs,
            files: files.collect(),
            topics: &[],
        }
    }

    fn entry_at(&self, key: (&str, Namespace)) -> Option<&index::Entry<'static>> {
        let position = self.procs.binary_search_by(|entry| entry.key().cmp(&key));
        self.procs.get(position.ok()?)
    }

    fn entry(&self, name: &str) -> Option<&index::Entry<'static>> {
        self.entry_at((name, Namespace::Own))
    }

    /// The built-in or proc of this name, public or not.
    pub fn find(&self, name: &str) -> Result<Option<Value>> {
        match self.builtins.get(name) {
            Some(builtin) => Ok(Some(Value::Builtin(builtin))),
            None => self
                .entry(name)
                .map_or(Ok(None), |entry| self.parsed(entry)),
        }
    }

    /// Whether users may see it.
    pub fn is_public(&self, name: &str) -> bool {
        match self.builtins.get(name) {
            Some(builtin) => builtin.is_public,
            None => self.entry(name).is_some_and(|entry| entry.is_public),
        }
    }

    fn parsed(&self, entry: &index::Entry) -> Result<Option<Value>> {
        let file = &self.files[entry.file];
        let procs = file.procs.get_or_init(|| file.parse()).as_ref();
        Ok(procs.map_err(Error::clone)?.get(entry.name).cloned())
    }

    /// Every name, public or not, but for the wrappers.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        let procs = self.procs.iter();
        let procs = procs.filter(|entry| entry.namespace == Namespace::Own);
        let builtins = self.builtins.keys().copied();
        builtins.chain(procs.map(|entry| entry.name))
    }

    pub fn has_proc(&self, name: &str) -> bool {
        self.entry(name).is_some()
    }

    pub fn has_file(&self, path: &str) -> bool {
        self.files.iter().any(|file| file.path == path)
    }
}

impl File {
    fn parse(&self) -> Result<HashMap<&'static str, Value>> {
        let source = Source::library(self.path, self.text);
        let mut procs = HashMap::new();
        for statement in Script::new(source.clone()) {
            let statement = statement.map_err(|error| {
                let line = error.location().map_or(0, |location| location.line());
                Error::new(format!("{}, line {line}: {error}", source.name()))
            })?;
            if let StatementKind::Define(name, definition) = &statement.body.kind
                && let ExprKind::Proc(procedure) = &definition.kind
            {
                let closure = Closure {
                    procedure: procedure.clone(),
                    captured: Vec::new(),
                };
                procs.insert(name.symbol.text(), Value::Proc(Arc::new(closure)));
            } else {
                return Err(Error::new(format!(
                    "{}, line {}: a library file holds procs only",
                    source.name(),
                    statement.line()
                )));
            }
        }
        Ok(procs)
    }
}
