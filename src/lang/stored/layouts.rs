//! The fields of the record types, hidden ones included, are part of the format.
//!
//! `save` holds each record against this table too, so a change in `stdlib/` fails the tests until old files are seen
//! to: that takes a new version, and a step on loading that turns the old fields into the new.

use crate::lang::{Error, Record, RecordKind, Result, Value};

/// The fields that it must have, and those that it may have.
type Layout = (&'static [&'static str], &'static [&'static str]);

const MAP: Layout = (&["source", "images"], &[]);
const DMODULE: Layout = (&["rank", "relations"], &[]);
const LATTICE: Layout = (
    &["basis", "_source", "_is_good"],
    &["A0", "A1", "precision"],
);
const LATTICE_SOURCE: Layout = (
    &["f", "theta_name", "direction", "round", "depth", "index"],
    &[],
);

pub fn check(record: &Record) -> Result<()> {
    match record.kind.map(RecordKind::name) {
        None => Ok(()),
        Some("map") => check_fields(record, "map", MAP),
        Some("dmodule") => check_fields(record, "dmodule", DMODULE),
        Some("lattice") => {
            check_fields(record, "lattice", LATTICE)?;
            match record.field("_source")? {
                Value::Record(source) => check_fields(source, "lattice's source", LATTICE_SOURCE),
                other => Err(other.mismatch("a record as the source of a lattice")),
            }
        }
        Some(other) => Err(Error::new(format!("the format has no type {other}"))),
    }
}

fn check_fields(record: &Record, what: &str, (required, optional): Layout) -> Result<()> {
    let is_known = |key: &str| required.contains(&key) || optional.contains(&key);
    if let Some(key) = record.fields.keys().find(|key| !is_known(key)) {
        let message = format!("the format has no field `{key}` for a {what}");
        return Err(Error::new(message));
    }
    let is_missing = |key: &&&str| !record.fields.contains_key(**key);
    required.iter().find(is_missing).map_or(Ok(()), |key| {
        Err(Error::new(format!("a {what} lacks the field `{key}`")))
    })
}
