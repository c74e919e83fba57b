//! Collects a value or a session, with all that it refers to, in a document.

use super::rings::RingTable;
use super::schema::*;
use super::{algebra, layouts, procs};
use crate::lang::interpreter::NamedValue;
use crate::lang::value::{Capture, Closure, check_depth};
use crate::lang::{Error, Interpreter, Record, RecordKind, Result, Source, Value};
use std::collections::HashMap;
use std::sync::Arc;

struct Writer<'a> {
    interpreter: &'a Interpreter,
    document: Document,
    rings: RingTable,
    /// By address. All values outlive the writer.
    places: HashMap<(usize, &'static str), usize>,
    /// How deep each stored value nests.
    depths: Vec<usize>,
    libraries: HashMap<&'static str, usize>,
    /// The names that are stored only if something leads to them.
    waiting: HashMap<Home, Vec<NamedValue<'a>>>,
    wanted: Vec<Vec<NamedValue<'a>>>,
}

#[derive(PartialEq, Eq, Hash)]
enum Home {
    Script,
    Library(&'static str),
    /// The address of a ring that a proc has made.
    Ring(usize),
}

/// For the value, or else for the session.
pub fn document(interpreter: &Interpreter, value: Option<&Value>) -> Result<Document> {
    let mut writer = Writer::new(interpreter, value.is_none());
    let content = match value {
        Some(value) => Content::Value(writer.value(value, 0)?),
        None => writer.session()?,
    };
    while let Some(names) = writer.wanted.pop() {
        for named in names {
            let outcome = writer.name(&named);
            outcome.map_err(|error| error.about(&format!("`{}`", named.symbol)))?;
        }
    }
    Ok(Document {
        format: FORMAT.to_owned(),
        version: VERSION,
        rings: writer.rings.stored,
        content,
        ..writer.document
    })
}

/// Copies of a value share it. An ideal may share it with a module, and a number with a poly.
fn identity(value: &Value) -> Option<(usize, &'static str)> {
    let address = match value {
        Value::Nothing | Value::Int(_) | Value::Ring(_) | Value::Builtin(_) => return None,
        Value::BigInt(own) => Arc::as_ptr(own).addr(),
        Value::Rational(own) => Arc::as_ptr(own).addr(),
        Value::Number(own) | Value::Poly(own) => Arc::as_ptr(own).addr(),
        Value::Frac(own) => Arc::as_ptr(own).addr(),
        Value::Vector(own) => Arc::as_ptr(own).addr(),
        Value::Ideal(own) | Value::Module(own) => Arc::as_ptr(own).addr(),
        Value::Matrix(own) => Arc::as_ptr(own).addr(),
        Value::Form(own) => Arc::as_ptr(own).addr(),
        Value::Class(own) => Arc::as_ptr(own).addr(),
        Value::String(own) => Arc::as_ptr(own).addr(),
        Value::IntVec(own) | Value::List(own) => Arc::as_ptr(own).addr(),
        Value::Record(own) => Arc::as_ptr(own).addr(),
        Value::Proc(own) => Arc::as_ptr(own).addr(),
    };
    Some((address, value.type_name()))
}

impl<'a> Writer<'a> {
    fn new(interpreter: &'a Interpreter, is_session: bool) -> Self {
        let mut waiting: HashMap<Home, Vec<_>> = HashMap::new();
        for named in interpreter.named_values() {
            let home = match (named.symbol.namespace(), named.ring) {
                ("", _) if is_session => Home::Script,
                ("", Some(ring)) if ring.is_distinct() && named.value.first_ring().is_some() => {
                    Home::Ring(ring.address())
                }
                ("", _) => continue,
                (namespace, _) => Home::Library(namespace),
            };
            waiting.entry(home).or_default().push(named);
        }
        Writer {
            interpreter,
            document: Document::default(),
            rings: RingTable::default(),
            places: HashMap::new(),
            depths: Vec::new(),
            libraries: HashMap::new(),
            waiting,
            wanted: Vec::new(),
        }
    }

    fn want(&mut self, home: Home) {
        self.wanted.extend(self.waiting.remove(&home));
    }

    fn session(&mut self) -> Result<Content> {
        self.want(Home::Script);
        let (ring, ctx) = (self.interpreter.ring(), self.interpreter.ctx());
        Ok(Content::Session {
            ring: ring.map(|ring| self.rings.place(ring, ctx)).transpose()?,
            singular_libraries: self.interpreter.singular_libraries(""),
        })
    }

    fn name(&mut self, named: &NamedValue) -> Result<()> {
        let ctx = self.interpreter.ctx();
        let ring = named.ring.map(|ring| self.rings.place(ring, ctx));
        let stored = StoredName {
            name: named.symbol.text().to_owned(),
            library: self.library(named.symbol.namespace()),
            ring: ring.transpose()?,
            declared: named.declared.name().to_owned(),
            value: self.value(named.value, 0)?,
        };
        self.document.names.push(stored);
        Ok(())
    }

    fn library(&mut self, namespace: &'static str) -> Option<usize> {
        if !namespace.is_empty() && !self.libraries.contains_key(namespace) {
            self.libraries.insert(namespace, self.libraries.len());
            self.document.libraries.push(StoredLibrary {
                name: Source::library_name(namespace).to_owned(),
                singular_libraries: self.interpreter.singular_libraries(namespace),
            });
            self.want(Home::Library(namespace));
        }
        self.libraries.get(namespace).copied()
    }

    /// Its place. `level` is the number of values around it.
    fn value(&mut self, value: &Value, level: usize) -> Result<usize> {
        self.interpreter.ctx().check()?;
        check_depth(level)?;
        let identity = identity(value);
        if let Some(&place) = identity.and_then(|identity| self.places.get(&identity)) {
            return Ok(place);
        }
        let stored = self.stored(value, level + 1)?;
        let place = self.document.values.len();
        // No file is written that loading would refuse.
        self.depths.push(stored.depth(&self.depths)?);
        self.document.values.push(stored);
        self.places.extend(identity.map(|own| (own, place)));
        let maker = self.interpreter.maker_of(value);
        let result = maker.map(|maker| (place, maker.to_owned()));
        self.document.results.extend(result);
        Ok(place)
    }

    fn stored(&mut self, value: &Value, level: usize) -> Result<StoredValue> {
        let ctx = self.interpreter.ctx();
        Ok(match value {
            Value::Int(_) | Value::BigInt(_) => StoredValue::Int(value.to_string()),
            Value::Rational(_) => StoredValue::Rational(value.to_string()),
            Value::String(text) => StoredValue::String(text.to_string()),
            Value::IntVec(entries) => {
                StoredValue::Intvec(entries.iter().map(Value::to_string).collect())
            }
            Value::List(entries) => {
                let places = entries.iter().map(|entry| self.value(entry, level));
                StoredValue::List(places.collect::<Result<_>>()?)
            }
            Value::Record(record) => self.record(record, level)?,
            Value::Ring(ring) => {
                self.want(Home::Ring(ring.address()));
                StoredValue::Ring(self.rings.place(ring, ctx)?)
            }
            Value::Proc(closure) if !closure.procedure.source.is_library() => {
                self.closure(closure, level)?
            }
            Value::Proc(_) | Value::Builtin(_) => {
                procs::store_function(value, self.interpreter.library())?
            }
            _ => {
                let ring = value.own_ring().ok_or_else(|| value.mismatch("a value"))?;
                algebra::store(value, self.rings.place(ring, ctx)?, ctx)?
            }
        })
    }

    fn record(&mut self, record: &Record, level: usize) -> Result<StoredValue> {
        layouts::check(record)?;
        let mut fields = Vec::new();
        for (key, value) in &record.fields {
            fields.push((key.to_string(), self.value(value, level)?));
        }
        Ok(match record.kind.map(RecordKind::name) {
            None => StoredValue::Record(fields),
            Some("map") => StoredValue::Map(fields),
            Some("dmodule") => StoredValue::Dmodule(fields),
            Some("lattice") => StoredValue::Lattice(fields),
            Some(other) => return Err(Error::new(format!("the format has no type {other}"))),
        })
    }

    fn closure(&mut self, closure: &Closure, level: usize) -> Result<StoredValue> {
        let (procedure, mut captures) = (&closure.procedure, Captures::default());
        for (name, capture) in procedure.slots.iter().zip(&closure.captured) {
            let (fields, value) = match capture {
                Capture::Absent => continue,
                Capture::Local(value) => (&mut captures.local, value),
                Capture::TopLevel(value) => (&mut captures.top_level, value),
            };
            fields.push((name.symbol.to_string(), self.value(value, level)?));
        }
        Ok(StoredValue::Proc(Box::new(StoredProc {
            library: self.library(procedure.source.namespace()),
            captures: (!closure.captured.is_empty()).then_some(captures),
            ..procs::store_text(procedure)
        })))
    }
}
