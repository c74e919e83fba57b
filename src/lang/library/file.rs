//! A file of the library, which is parsed when it is first needed.

use super::Library;
use crate::lang::syntax::{Script, StatementKind};
use crate::lang::value::Closure;
use crate::lang::{Error, Result, Source, Value};
use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

pub struct File {
    pub path: &'static str,
    text: &'static str,
    contents: OnceLock<Result<Contents>>,
}

#[derive(Default)]
pub struct Contents {
    pub procs: HashMap<&'static str, Value>,
    /// The files that its `use` lines name.
    pub uses: Vec<usize>,
}

impl File {
    pub fn new((path, text): (&'static str, &'static str)) -> Self {
        File {
            path,
            text,
            contents: OnceLock::new(),
        }
    }
}

impl Library {
    pub(super) fn contents_of(&self, file: usize) -> Result<&Contents> {
        let contents = self.files[file].contents.get_or_init(|| self.parse(file));
        contents.as_ref().map_err(Error::clone)
    }

    fn parse(&self, file: usize) -> Result<Contents> {
        let source = Source::library(file, self.files[file].path, self.files[file].text);
        let refuse =
            |line, cause: &str| Error::new(format!("{}, line {line}: {cause}", source.name()));
        let mut contents = Contents::default();
        for statement in Script::new(source.clone()) {
            let statement = statement.map_err(|error| {
                let line = error.location().map_or(0, |location| location.line());
                refuse(line, error.message())
            })?;
            if let Some((name, procedure)) = statement.body.defined_proc() {
                let closure = Closure {
                    procedure: procedure.clone(),
                    captured: Vec::new(),
                };
                let value = Value::Proc(Arc::new(closure));
                contents.procs.insert(name.symbol.text(), value);
            } else if let StatementKind::Use(names) = &statement.body.kind {
                for name in names {
                    let missing = || refuse(statement.line(), &format!("there is no {name}.lr"));
                    let used = self.file_at(&format!("{name}.lr"));
                    contents.uses.push(used.ok_or_else(missing)?);
                }
            } else {
                let cause = "a library file holds `use` lines and procs only";
                return Err(refuse(statement.line(), cause));
            }
        }
        Ok(contents)
    }
}
