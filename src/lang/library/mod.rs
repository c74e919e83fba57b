//! The names that every program starts with: built-in functions, and the procs of `stdlib/`.

#[cfg_attr(
    not(debug_assertions),
    allow(dead_code, reason = "only build.rs reads the folder")
)]
#[cfg(test)]
mod certificate_tests;
mod file;
mod index;
pub mod singular;
mod topics;

pub use topics::Topic;

#[cfg(any(debug_assertions, test))]
use super::Error;
use super::syntax::attributes;
use super::{Builtin, Result, Value};
use file::File;
use index::{Namespace, Visibility};
use std::collections::HashMap;

include!(concat!(env!("OUT_DIR"), "/stdlib.rs"));

pub struct Library {
    builtins: HashMap<&'static str, &'static Builtin>,
    /// Sorted by their keys.
    procs: &'static [index::Entry<'static>],
    hooks: &'static [index::Hook<'static>],
    files: Vec<File>,
    topics: &'static [Topic],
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
        Ok(Self::assemble(
            builtins,
            FILES.iter().copied(),
            PROCS,
            HOOKS,
        ))
    }

    /// A library made of these paths and texts, which stay in memory for good.
    #[cfg(any(debug_assertions, test))]
    pub fn from_files(
        builtins: &[&'static [Builtin]],
        files: Vec<(String, String)>,
    ) -> Result<Self> {
        let files: &'static [(String, String)] = files.leak();
        let (procs, hooks) = index::scan(files).map_err(Error::new)?;
        let files = files
            .iter()
            .map(|(path, text)| (path.as_str(), text.as_str()));
        Ok(Self::assemble(builtins, files, procs.leak(), hooks.leak()))
    }

    fn assemble(
        tables: &[&'static [Builtin]],
        files: impl Iterator<Item = (&'static str, &'static str)>,
        procs: &'static [index::Entry<'static>],
        hooks: &'static [index::Hook<'static>],
    ) -> Self {
        let builtins = tables
            .iter()
            .copied()
            .flatten()
            .map(|builtin| (builtin.name, builtin));
        Library {
            builtins: builtins.collect(),
            procs,
            hooks,
            files: files.map(File::new).collect(),
            topics: &[],
        }
    }

    /// The procs with this key. If one of them is not private, it comes first.
    fn namesakes(&self, key: (&str, Namespace)) -> &'static [index::Entry<'static>] {
        let later = &self.procs[self.procs.partition_point(|entry| entry.key() < key)..];
        &later[..later.iter().take_while(|entry| entry.key() == key).count()]
    }

    fn entry_at(&self, key: (&str, Namespace)) -> Option<&index::Entry<'static>> {
        let first = self.namesakes(key).first();
        first.filter(|entry| entry.visibility != Visibility::Private)
    }

    fn entry(&self, name: &str) -> Option<&index::Entry<'static>> {
        self.entry_at((name, Namespace::Own))
    }

    /// The built-in of this name, or the proc that is public or offered.
    pub fn find(&self, name: &str) -> Result<Option<Value>> {
        match self.builtins.get(name) {
            Some(builtin) => Ok(Some(Value::Builtin(builtin))),
            None => self
                .entry(name)
                .map_or(Ok(None), |entry| self.parsed(entry.file, name)),
        }
    }

    /// What the name means to the code in this file of the library, or to users.
    pub fn find_from(&self, file: Option<usize>, name: &str) -> Result<Option<Value>> {
        let is_visible = match (file, self.namesakes((name, Namespace::Own))) {
            (None, _) => self.is_public(name),
            (Some(_), []) => true,
            (Some(file), entries) if entries.iter().any(|entry| entry.file == file) => {
                return self.parsed(file, name);
            }
            (Some(file), [first, ..]) => self.contents_of(file)?.uses.contains(&first.file),
        };
        if is_visible {
            self.find(name)
        } else {
            Ok(None)
        }
    }

    /// The end of the message for a proc that library code cannot see.
    pub fn advice_for_hidden(&self, name: &str) -> Option<String> {
        let entry = self.namesakes((name, Namespace::Own)).first()?;
        let file = self.files[entry.file].path.trim_end_matches(".lr");
        Some(match entry.visibility {
            Visibility::Private => format!("; it is private to {file}, unless it is `@offered`"),
            _ => format!("; it comes with `use \"{file}\";`"),
        })
    }

    /// Whether users may see it.
    pub fn is_public(&self, name: &str) -> bool {
        match self.builtins.get(name) {
            Some(builtin) => builtin.is_public,
            None => self
                .entry(name)
                .is_some_and(|entry| entry.visibility == Visibility::Public),
        }
    }

    fn hook_entry(&self, role: &str, subject: &str) -> Option<&index::Hook<'static>> {
        let found = self
            .hooks
            .binary_search_by(|hook| hook.key().cmp(&(subject, role)));
        self.hooks.get(found.ok()?)
    }

    pub fn has_hook(&self, role: &str, subject: &str) -> bool {
        self.hook_entry(role, subject).is_some()
    }

    /// The proc with the attribute `@role(subject)`.
    pub fn hook(&self, role: &str, subject: &str) -> Result<Option<Value>> {
        let hook = self.hook_entry(role, subject);
        hook.map_or(Ok(None), |hook| self.parsed(hook.file, hook.name))
    }

    fn parsed(&self, file: usize, name: &str) -> Result<Option<Value>> {
        Ok(self.contents_of(file)?.procs.get(name).cloned())
    }

    /// Every name, public or not, but for the wrappers.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        let procs = self
            .procs
            .chunk_by(|a, b| a.key() == b.key())
            .map(|namesakes| &namesakes[0]);
        let procs = procs.filter(|entry| entry.namespace == Namespace::Own);
        let builtins = self.builtins.keys().copied();
        builtins.chain(procs.map(|entry| entry.name))
    }

    pub fn file_at(&self, path: &str) -> Option<usize> {
        self.files.iter().position(|file| file.path == path)
    }
}
