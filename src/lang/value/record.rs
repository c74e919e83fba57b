//! Records, plain and typed.

use super::Value;
use crate::lang::suggestion::suggest;
use crate::lang::{Error, Result};
use indexmap::IndexMap;
use std::sync::Arc;

/// The types that are records with a name. A new one needs only its entry here.
const KINDS: &[&str] = &["map", "dmodule", "lattice"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RecordKind(u8);

impl RecordKind {
    /// A map between rings, which is called like a proc and indexed like its ideal of images.
    pub const MAP: Self = RecordKind(0);

    pub fn all() -> impl Iterator<Item = Self> {
        (0..KINDS.len() as u8).map(RecordKind)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|kind| kind.name() == name)
    }

    pub fn name(self) -> &'static str {
        KINDS[usize::from(self.0)]
    }
}

/// Named fields in order. With a kind, the record is a type of its own, and its fields are read-only.
#[derive(Clone, Debug)]
pub struct Record {
    pub kind: Option<RecordKind>,
    pub fields: IndexMap<Arc<str>, Value>,
}

impl Record {
    pub fn new<'a>(
        kind: Option<RecordKind>,
        fields: impl IntoIterator<Item = (&'a str, Value)>,
    ) -> Self {
        Record {
            kind,
            fields: fields
                .into_iter()
                .map(|(key, value)| (key.into(), value))
                .collect(),
        }
    }

    /// The fields that are shown. A typed record keeps those that start with `_` to itself.
    pub fn visible(&self) -> impl Iterator<Item = (&str, &Value)> {
        let fields = self.fields.iter().map(|(key, value)| (&**key, value));
        fields.filter(|(key, _)| self.kind.is_none() || !key.starts_with('_'))
    }

    pub fn field(&self, key: &str) -> Result<&Value> {
        self.fields.get(key).ok_or_else(|| {
            let keys: Vec<&str> = self.visible().map(|(key, _)| key).collect();
            let mut advice = suggest(key, keys.iter().copied());
            if advice.is_empty() && !keys.is_empty() {
                advice = format!("; it has {}", keys.join(", "));
            }
            Error::new(format!(
                "the {} has no field `{key}`{advice}",
                self.kind.map_or("record", RecordKind::name)
            ))
        })
    }
}
