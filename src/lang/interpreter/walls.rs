//! `use "file";` for a library of the user's: the file keeps its names to itself, but for the procs that it offers.

use super::Interpreter;
use crate::lang::symbol::Symbol;
use crate::lang::syntax::Procedure;
use crate::lang::{Error, Result, Source, Type, Value};
use std::path::Path;

fn is_offered(procedure: &Procedure) -> bool {
    let declared = procedure.declared;
    !declared.is_static && (declared.is_offered || !procedure.help.is_empty())
}

impl Interpreter {
    /// Runs the file, once, and gives the running file the procs that it offers.
    pub(super) fn use_file(&mut self, name: &str) -> Result<()> {
        let found = self.find_file(name);
        let Some(path) = found.or_else(|| self.find_file(&format!("{name}.lr"))) else {
            return Err(Error::new(format!(
                "cannot find \"{name}\" beside the script or in LOGRES_PATH; the built-in library needs no `use`"
            )));
        };
        for offered in self.offers_of(&path)? {
            let value = self.top_level_binding(offered).value().clone();
            let own = self.frame.source.symbol(offered.text());
            if let Value::Proc(known) = self.top_level_binding(own).value()
                && let source = &known.procedure.source
                && !source.is_saved()
                && ![own.namespace(), offered.namespace()].contains(&source.namespace())
            {
                return Err(Error::new(format!(
                    "`{own}` is offered by both {} and {}",
                    source.name(),
                    path.display()
                )));
            }
            self.top_level_binding(own).bind(value, Type::Any, None);
        }
        Ok(())
    }

    fn offers_of(&mut self, path: &Path) -> Result<Vec<Symbol>> {
        let identity = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if let Some(known) = self.used.get(&identity) {
            let circle = || {
                Error::new(format!(
                    "{} uses itself, perhaps through other files",
                    path.display()
                ))
            };
            return known.clone().ok_or_else(circle);
        }
        let source = Source::read_within(Symbol::new(&identity.to_string_lossy()).text(), path)?;
        self.used.insert(identity.clone(), None);
        let ring = self.current.clone();
        let outcome = self.run_at_top_level(source);
        self.current = ring;
        // After an error the user will mend the file and ask again.
        self.used.remove(&identity);
        let statements = outcome?;
        let procs = statements
            .iter()
            .filter_map(|statement| statement.body.defined_proc());
        let offered = procs.filter(|(_, procedure)| is_offered(procedure));
        let offered: Vec<Symbol> = offered.map(|(name, _)| name.symbol).collect();
        self.used.insert(identity, Some(offered.clone()));
        Ok(offered)
    }

    /// The end of the message for a name that another file has.
    pub(super) fn behind_walls(&self, name: &str) -> Option<String> {
        if self.in_library() {
            return self.library.advice_for_hidden(name);
        }
        let mut bindings = self.top_level_bindings();
        let (symbol, binding) = bindings.find(|(symbol, _)| symbol.text() == name)?;
        Some(match binding.value() {
            _ if symbol.namespace().is_empty() => {
                "; a file that is loaded by `use` sees no name of the script, so pass it as an argument".into()
            }
            Value::Proc(closure) if is_offered(&closure.procedure) => {
                format!("; it comes with `use \"{}\";`", closure.procedure.source.name())
            }
            _ => format!("; it is private to {}", symbol.namespace()),
        })
    }
}
