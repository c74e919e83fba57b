//! Code that arrives while the program runs: `LIB`, `<` and `execute`.

use super::binding::Binding;
use super::{Frame, Interpreter};
use crate::lang::library::singular;
use crate::lang::{Error, Result, Script, Source, TopStatement};
use std::path::{Path, PathBuf};
use std::sync::Arc;

impl Interpreter {
    /// Runs a file once, at top level wherever it is asked for.
    pub(super) fn load(&mut self, name: &str) -> Result<()> {
        let Some(path) = self.find_file(name) else {
            if self.library.file_at(name).is_some() {
                return Ok(());
            }
            if let Some(libraries) = singular::brought_in_by(name) {
                self.bring_in(self.frame.source.namespace(), libraries);
                self.note_singular_library();
                return Ok(());
            }
            return Err(Error::new(format!(
                "cannot find \"{name}\" beside the script, in LOGRES_PATH or in the built-in library{}",
                singular::advice_for_missing(name)
            )));
        };
        if name.ends_with(".lib") {
            self.note_singular_library();
        }
        let identity = path.canonicalize().unwrap_or_else(|_| path.clone());
        let loading = (self.frame.source.namespace(), identity.clone());
        let is_running = self.frame.source.path().is_some_and(|running| {
            running
                .canonicalize()
                .is_ok_and(|running| running == identity)
        });
        if is_running || !self.loaded.insert(loading.clone()) {
            return Ok(());
        }
        let outcome = self.run_file(&path);
        if outcome.is_err() {
            // The user will mend the file and ask again.
            self.loaded.remove(&loading);
        }
        outcome
    }

    /// Lets the code of a namespace see the names of these libraries of Singular.
    pub(super) fn bring_in(&mut self, namespace: &'static str, libraries: Vec<&'static str>) {
        if !libraries.is_empty() {
            let wrapped = self.wrapped.entry(namespace).or_default();
            wrapped.extend(libraries);
            wrapped.sort_unstable();
            wrapped.dedup();
        }
    }

    /// Runs a file as `load` does, but every time.
    pub(super) fn include(&mut self, name: &str) -> Result<()> {
        let path = self.find_file(name).ok_or_else(|| {
            Error::new(format!(
                "cannot find \"{name}\" beside the script or in LOGRES_PATH"
            ))
        })?;
        self.run_file(&path)
    }

    fn run_file(&mut self, path: &Path) -> Result<()> {
        let source = Source::read_within(self.frame.source.namespace(), path)?;
        self.pass_on_dialect(&source);
        self.run_at_top_level(source).map(drop)
    }

    pub(super) fn run_at_top_level(&mut self, source: Arc<Source>) -> Result<Vec<TopStatement>> {
        let frame = Frame {
            base: self.locals.len(),
            ..Frame::top_level(source.clone())
        };
        let caller = std::mem::replace(&mut self.frame, frame);
        let outcome = self.run_script(Script::new(source));
        self.frame = caller;
        outcome
    }

    pub(super) fn find_file(&self, name: &str) -> Option<PathBuf> {
        let beside = self
            .frame
            .source
            .path()
            .and_then(Path::parent)
            .unwrap_or(Path::new(""));
        let search_path = std::env::var_os("LOGRES_PATH").unwrap_or_default();
        let folders =
            std::env::split_paths(&search_path).filter(|folder| !folder.as_os_str().is_empty());
        std::iter::once(beside.to_owned())
            .chain(folders)
            .map(|folder| folder.join(name))
            .find(|path| !cfg!(fuzzing) && path.is_file())
    }

    /// Runs text in the scope of the running code.
    pub fn execute(&mut self, text: &str) -> Result<()> {
        let source = self.frame.source.executed(text);
        let script = match &self.frame.closure {
            Some(closure) => {
                let own = || {
                    closure
                        .procedure
                        .slots
                        .iter()
                        .map(|name| name.symbol)
                        .collect()
                };
                Script::inside_proc(
                    source.clone(),
                    self.frame.extended_slots.clone().unwrap_or_else(own),
                )
            }
            None => Script::new(source.clone()),
        };
        let outer = std::mem::replace(&mut self.frame.source, source);
        let outcome = self.run_script(script);
        self.frame.source = outer;
        outcome.map(drop)
    }

    /// Nothing runs unless all of it parses.
    fn run_script(&mut self, mut script: Script) -> Result<Vec<TopStatement>> {
        let outcome = self.nested(|this| {
            let statements = script.by_ref().collect::<Result<Vec<_>>>()?;
            if let Some(slots) = script.slots() {
                this.locals
                    .resize_with(this.frame.base + slots.len(), Binding::default);
                this.frame.extended_slots = Some(slots.to_vec());
            }
            for statement in &statements {
                this.execute_statement(&statement.body)?;
            }
            Ok(statements)
        });
        outcome.map_err(Error::leaving)
    }
}
