//! Values as other programs get and give them: trees in which every part has its type and its ring.
//!
//! `docs/programs.md` describes them. Rings and terms are written as in a saved file.

mod incoming;
mod outgoing;

use super::stored::rings::StoredRing;
use super::stored::terms::Terms;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Parcel {
    value: Node,
    #[serde(default)]
    rings: Vec<StoredRing>,
}

#[derive(Serialize, Deserialize, Default)]
#[serde(deny_unknown_fields)]
struct Node {
    #[serde(rename = "type")]
    kind: String,
    /// A place in `rings`.
    #[serde(skip_serializing_if = "Option::is_none")]
    ring: Option<usize>,
    /// In place of a ring: names of the current one, to which the exponents belong.
    #[serde(skip_serializing_if = "Option::is_none")]
    symbols: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    numerator: Option<Terms>,
    #[serde(skip_serializing_if = "Option::is_none")]
    denominator: Option<Terms>,
    /// Rows and columns. The generators of a module count as columns.
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<(usize, usize)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    keys: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    differentials: Option<Vec<Vec<usize>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    entries: Option<Vec<Node>>,
}
