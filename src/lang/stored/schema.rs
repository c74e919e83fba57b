//! Version 1 of the format, as it is on disk. Rings, libraries and values are referred to by their places, from 0.

use super::rings::{StoredRing, entry_at};
use super::terms::{Quotient, Terms};
use crate::lang::Result;
use crate::lang::value::check_depth;
use serde::{Deserialize, Serialize};

pub const FORMAT: &str = "logres";
pub const VERSION: u64 = 1;

#[derive(Serialize, Deserialize, Default)]
#[serde(deny_unknown_fields)]
pub struct Document {
    pub format: String,
    pub version: u64,
    pub rings: Vec<StoredRing>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub libraries: Vec<StoredLibrary>,
    /// Each refers to earlier ones only. So the JSON stays flat, and what is shared is written once.
    pub values: Vec<StoredValue>,
    /// The values that show in a special way, each with the function that made it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub results: Vec<(usize, String)>,
    /// Of the entries for one name, the latest comes first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub names: Vec<StoredName>,
    pub content: Content,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub enum Content {
    Value(usize),
    Session {
        ring: Option<usize>,
        singular_libraries: Vec<String>,
    },
}

impl Default for Content {
    fn default() -> Self {
        Content::Value(0)
    }
}

/// A file that `use` has loaded.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredLibrary {
    pub name: String,
    pub singular_libraries: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredName {
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub library: Option<usize>,
    /// The ring that was current when the name was bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ring: Option<usize>,
    #[serde(rename = "type")]
    pub declared: String,
    pub value: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub enum StoredValue {
    Int(String),
    Rational(String),
    String(String),
    Intvec(Vec<String>),
    List(Vec<usize>),
    Record(Fields),
    Map(Fields),
    Dmodule(Fields),
    Lattice(Fields),
    Ring(usize),
    Proc(Box<StoredProc>),
    Function {
        name: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        singular_library: Option<String>,
    },
    Number {
        ring: usize,
        terms: Terms,
    },
    Poly {
        ring: usize,
        terms: Terms,
    },
    Frac {
        ring: usize,
        numerator: Terms,
        denominator: Terms,
    },
    Vector {
        ring: usize,
        entries: Vec<Terms>,
    },
    Ideal {
        ring: usize,
        generators: Vec<Terms>,
    },
    /// A generator is its non-zero entries, each after its component.
    Module {
        ring: usize,
        rank: usize,
        generators: Vec<Vec<(usize, Terms)>>,
    },
    /// The non-zero entries, each after its row and column.
    Matrix {
        ring: usize,
        rows: usize,
        columns: usize,
        entries: Vec<(usize, usize, Quotient)>,
    },
    /// Each coefficient comes after the variables of its differentials.
    Form {
        ring: usize,
        terms: Vec<(Vec<usize>, Quotient)>,
    },
    Class {
        ring: usize,
        poles: Vec<usize>,
        terms: Terms,
    },
}

pub type Fields = Vec<(String, usize)>;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredProc {
    pub text: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub help: String,
    /// The file that it was written in, and its first line there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<(String, u32)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub library: Option<usize>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub singular: bool,
    /// Absent for a named proc at top level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub captures: Option<Captures>,
}

#[derive(Serialize, Deserialize, Default)]
#[serde(deny_unknown_fields)]
pub struct Captures {
    pub local: Fields,
    pub top_level: Fields,
}

impl StoredValue {
    /// How deep it nests, given that of the values before it.
    pub fn depth(&self, earlier: &[usize]) -> Result<usize> {
        let places = |fields: &Fields| fields.iter().map(|field| field.1).collect::<Vec<_>>();
        let parts = match self {
            Self::List(entries) => entries.clone(),
            Self::Record(own) | Self::Map(own) | Self::Dmodule(own) | Self::Lattice(own) => {
                places(own)
            }
            Self::Proc(own) => own.captures.as_ref().map_or_else(Vec::new, |captures| {
                [places(&captures.local), places(&captures.top_level)].concat()
            }),
            _ => Vec::new(),
        };
        let mut depth = 0;
        for place in parts {
            depth = depth.max(entry_at(earlier, place, "earlier value")? + 1);
        }
        check_depth(depth).map(|()| depth)
    }
}
