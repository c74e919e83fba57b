//! Builds all that a document holds, and leaves the interpreter as it is.

use super::rings::{build_rings, entry_at};
use super::schema::*;
use super::terms::{integer, rational};
use super::{algebra, layouts, procs};
use crate::lang::interpreter::{Restored, RestoredName};
use crate::lang::library::singular;
use crate::lang::value::Capture;
use crate::lang::{Error, Interpreter, Record, RecordKind, Result, Source, Symbol, Type, Value};
use crate::poly::Ring;
use std::collections::HashMap;
use std::sync::Arc;

struct Reader<'a> {
    interpreter: &'a Interpreter,
    rings: Vec<Ring>,
    namespaces: Vec<&'static str>,
    values: Vec<Value>,
}

/// The value, which is nothing for a session, and what the interpreter is to take over.
pub fn contents(interpreter: &Interpreter, document: Document) -> Result<(Value, Restored)> {
    let namespace = |library: &StoredLibrary| Source::fresh_namespace(&library.name);
    let mut reader = Reader {
        interpreter,
        rings: build_rings(&document.rings, interpreter.ctx())?,
        namespaces: document.libraries.iter().map(namespace).collect(),
        values: Vec::with_capacity(document.values.len()),
    };
    reader.build_values(document.values)?;
    let mut restored = Restored {
        has_quotients: reader.rings.iter().any(Ring::is_quotient),
        ..Restored::default()
    };
    for (library, &namespace) in document.libraries.iter().zip(&reader.namespaces) {
        let known = known_libraries(&library.singular_libraries)?;
        restored.singular_libraries.push((namespace, known));
    }
    for (place, maker) in document.results {
        restored.results.push((reader.value(place)?, maker));
    }
    let mut value = Value::Nothing;
    match &document.content {
        Content::Value(place) => value = reader.value(*place)?,
        Content::Session {
            ring,
            singular_libraries,
        } => {
            restored.ring = reader.optional_ring(*ring)?;
            let known = known_libraries(singular_libraries)?;
            restored.singular_libraries.push(("", known));
        }
    }
    for stored in &document.names {
        let about = |error: Error| error.about(&format!("the name `{}`", stored.name));
        let name = reader.name(stored).map_err(about)?;
        match &name.ring {
            _ if value.is_nothing() || stored.library.is_some() => restored.names.push(name),
            Some(ring) if ring.is_distinct() => restored.residents.push(name),
            _ => return Err(about(Error::new("beside a value it needs a distinct ring"))),
        }
    }
    Ok((value, restored))
}

fn known_libraries(names: &[String]) -> Result<Vec<&'static str>> {
    let all = singular::brought_in_by("all").unwrap_or_default();
    let find = |name: &String| {
        let found = all.iter().find(|known| *known == name).copied();
        found.ok_or_else(|| Error::new(format!("this logres has no {name}.lib")))
    };
    names.iter().map(find).collect()
}

impl Reader<'_> {
    fn value(&self, place: usize) -> Result<Value> {
        entry_at(&self.values, place, "value").cloned()
    }

    fn optional_ring(&self, place: Option<usize>) -> Result<Option<Ring>> {
        let ring = place.map(|place| entry_at(&self.rings, place, "ring").cloned());
        ring.transpose()
    }

    fn namespace(&self, library: Option<usize>) -> Result<&'static str> {
        library.map_or(Ok(""), |place| {
            entry_at(&self.namespaces, place, "library").copied()
        })
    }

    fn name(&self, stored: &StoredName) -> Result<RestoredName> {
        let unknown = || Error::new(format!("there is no type {}", stored.declared));
        Ok(RestoredName {
            symbol: Symbol::within(self.namespace(stored.library)?, &stored.name),
            ring: self.optional_ring(stored.ring)?,
            declared: Type::named(&stored.declared).ok_or_else(unknown)?,
            value: self.value(stored.value)?,
        })
    }

    fn build_values(&mut self, stored: Vec<StoredValue>) -> Result<()> {
        let mut depths = Vec::with_capacity(stored.len());
        for (place, value) in stored.into_iter().enumerate() {
            self.interpreter.ctx().check()?;
            let about = |error: Error| error.about(&format!("value {place}"));
            depths.push(value.depth(&depths).map_err(about)?);
            self.values.push(self.build(value).map_err(about)?);
        }
        Ok(())
    }

    fn build(&self, stored: StoredValue) -> Result<Value> {
        Ok(match stored {
            StoredValue::Int(text) => integer(&text)?.into(),
            StoredValue::Rational(text) => Value::Rational(Arc::new(rational(&text)?)),
            StoredValue::String(text) => text.into(),
            StoredValue::Intvec(entries) => {
                let entries = entries.iter().map(|text| Ok(integer(text)?.into()));
                Value::IntVec(Arc::new(entries.collect::<Result<_>>()?))
            }
            StoredValue::List(places) => {
                let entries = places.into_iter().map(|place| self.value(place));
                entries.collect::<Result<Vec<_>>>()?.into()
            }
            StoredValue::Record(fields) => self.record(None, fields)?,
            StoredValue::Map(fields) => self.record(RecordKind::named("map"), fields)?,
            StoredValue::Dmodule(fields) => self.record(RecordKind::named("dmodule"), fields)?,
            StoredValue::Lattice(fields) => self.record(RecordKind::named("lattice"), fields)?,
            StoredValue::Ring(place) => entry_at(&self.rings, place, "ring")?.clone().into(),
            StoredValue::Proc(stored) => self.closure(&stored)?,
            StoredValue::Function {
                name,
                singular_library,
            } => {
                let library = self.interpreter.library();
                procs::find_function(&name, singular_library.as_deref(), library)?
            }
            _ => algebra::build(stored, &self.rings, self.interpreter.ctx())?,
        })
    }

    fn record(&self, kind: Option<RecordKind>, fields: Fields) -> Result<Value> {
        let mut record = Record::new(kind, []);
        for (key, place) in fields {
            let value = self.value(place)?;
            if record.fields.insert(key.as_str().into(), value).is_some() {
                return Err(Error::new(format!("the field `{key}` comes twice")));
            }
        }
        layouts::check(&record)?;
        Ok(record.into())
    }

    fn closure(&self, stored: &StoredProc) -> Result<Value> {
        let procedure = procs::parse(stored, self.namespace(stored.library)?)?;
        let Some(Captures { local, top_level }) = &stored.captures else {
            return procs::close(procedure, None);
        };
        let mut captured = HashMap::new();
        for (name, place) in local {
            captured.insert(name.as_str(), Capture::Local(self.value(*place)?));
        }
        for (name, place) in top_level {
            captured.insert(name.as_str(), Capture::TopLevel(self.value(*place)?));
        }
        procs::close(procedure, Some(captured))
    }
}
