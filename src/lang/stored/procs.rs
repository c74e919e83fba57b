//! A proc of the user's is stored as its text, which loading parses and never runs. One of the library is a name.

use super::schema::{StoredProc, StoredValue};
use crate::lang::syntax::{ExprKind, Procedure, StatementKind};
use crate::lang::value::{Capture, Closure};
use crate::lang::{Error, Library, Result, Script, Source, Value};
use std::collections::HashMap;
use std::sync::Arc;

/// Only public names are promised to mean the same in a later release.
pub fn store_function(function: &Value, library: &Library) -> Result<StoredValue> {
    let name = function.library_name().unwrap_or_default();
    for singular_library in [None, library.wrapped_in(name)] {
        let is_same = match (function, find_function(name, singular_library, library)) {
            (Value::Builtin(_), Ok(Value::Builtin(_))) => true,
            (Value::Proc(own), Ok(Value::Proc(found))) => {
                Arc::ptr_eq(&own.procedure, &found.procedure)
            }
            _ => false,
        };
        if is_same {
            return Ok(StoredValue::Function {
                name: name.to_owned(),
                singular_library: singular_library.map(str::to_owned),
            });
        }
    }
    let message = format!("`{function}` is internal to the library");
    Err(Error::new(message))
}

pub fn find_function(name: &str, singular: Option<&str>, library: &Library) -> Result<Value> {
    let found = match singular {
        None => library.find_from(None, name)?,
        Some(singular) => library.find_wrapper(name, &[singular])?,
    };
    found.ok_or_else(|| Error::new(format!("this logres has no function `{name}`")))
}

/// With no library and no captures yet.
pub fn store_text(procedure: &Procedure) -> StoredProc {
    let (source, range) = (&procedure.source, procedure.definition.range());
    let is_file = source.path() == Some(source.name().as_ref());
    let place = || (source.name().to_owned(), source.line_of(range.start) as u32);
    StoredProc {
        source: is_file.then(place),
        text: source.text()[range].to_owned(),
        help: procedure.help.clone(),
        library: None,
        singular: source.is_singulars(),
        captures: None,
    }
}

pub fn parse(stored: &StoredProc, namespace: &'static str) -> Result<Arc<Procedure>> {
    let place = stored.source.as_ref();
    let place = place.map(|(file, line)| (file.as_str(), *line as usize));
    let mut script = Script::new(Source::saved(
        &stored.text,
        place,
        namespace,
        stored.singular,
    ));
    // The place of a mistake would hide the line that asked for the file.
    let statement = script.next().transpose();
    let statement = statement.map_err(|error| Error::new(error.message()))?;
    let refuse = || Error::new("the text of a proc must be one definition");
    let only = statement.filter(|_| script.next().is_none());
    let (StatementKind::Define(_, expr) | StatementKind::Evaluate(expr)) =
        only.ok_or_else(refuse)?.body.kind
    else {
        return Err(refuse());
    };
    let ExprKind::Proc(mut procedure) = expr.kind else {
        return Err(refuse());
    };
    Arc::get_mut(&mut procedure).ok_or_else(refuse)?.help = stored.help.clone();
    Ok(procedure)
}

/// `captured` goes by name, since slots may be numbered in another way by a later release.
pub fn close(procedure: Arc<Procedure>, captured: Option<HashMap<&str, Capture>>) -> Result<Value> {
    let mut by_slot = Vec::new();
    if let Some(mut captured) = captured {
        let slots = procedure.slots.iter();
        let found = slots.map(|name| captured.remove(name.symbol.text()));
        by_slot.extend(found.map(|capture| capture.unwrap_or(Capture::Absent)));
        if let Some(name) = captured.keys().min() {
            let message = format!("a proc has a value for `{name}`, which is not in its text");
            return Err(Error::new(message));
        }
    }
    Ok(Value::Proc(Arc::new(Closure {
        procedure,
        captured: by_slot,
    })))
}
