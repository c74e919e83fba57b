//! The errors for a name that means nothing and for a value that cannot be called, with what the user may have meant.

use super::Interpreter;
use super::implicit::{is_indexed, ring_name, spell};
use super::keywords::is_ordering;
use crate::lang::foreign::{equivalent, lacking};
use crate::lang::suggestion::suggest;
use crate::lang::symbol::Symbol;
use crate::lang::{Error, Value};
use crate::poly::Ring;

/// A value may be huge, so only its first few parts are searched for a ring, and only so far down.
const SEARCHED_PARTS: usize = 8;
const SEARCHED_DEPTH: usize = 3;

impl Interpreter {
    pub(super) fn unknown(&self, symbol: Symbol) -> Error {
        let name = symbol.text();
        let advice = if let Some(advice) = self.in_other_ring(name) {
            advice
        } else if let Some(advice) = self.behind_walls(name) {
            advice
        } else if let Some(library) = self.library.wrapped_in(name) {
            format!("; it comes with `LIB \"{library}.lib\";`")
        } else if let Some(message) = lacking(name) {
            format!(": {message}")
        } else if let Some(own) = equivalent(name) {
            format!("; in logres, use {own}")
        } else if name.len() > 1 && is_ordering(name) {
            "; it is an ordering, which ends a declaration such as `ring r = 0,(x,y),dp;`".into()
        } else {
            self.guess(name)
        };
        Error::new(format!("unknown name `{name}`{advice}"))
    }

    fn guess(&self, name: &str) -> String {
        let nearest = suggest(name, self.visible_names());
        match self.ring() {
            _ if !nearest.is_empty() || name.len() > 1 || name == "_" => nearest,
            None => format!(
                "; if it is a variable, declare a ring first, as in `ring r = 0,({name}),dp;`"
            ),
            Some(_) if name == "s" => {
                "; for the s of a b-function, write `b = bfunction(f); setring ringof(b);`".into()
            }
            Some(ring) => format!("; the current ring is {}", ring.describe()),
        }
    }

    /// The way to a ring that has this name, among the user's rings and those of the user's values.
    fn in_other_ring(&self, name: &str) -> Option<String> {
        if self.in_library() {
            return None;
        }
        let bindings = self.bindings();
        let mut held: Vec<_> = bindings
            .map(|(holder, binding)| (holder.text(), binding.visible(self.ring()).value()))
            .collect();
        held.sort_by_key(|(holder, value)| (!matches!(value, Value::Ring(_)), *holder == "_"));
        let search = |(holder, value)| way_to(name, holder, value, SEARCHED_DEPTH);
        held.into_iter().find_map(search)
    }
}

/// `path` is an expression for `value`.
fn way_to(name: &str, path: &str, value: &Value, depth: usize) -> Option<String> {
    let (ring, whose, expression) = match value {
        Value::Ring(ring) => (ring, "the ring", path.to_owned()),
        Value::List(_) | Value::Record(_) => {
            let depth = depth.checked_sub(1)?;
            let search = |(step, part)| way_to(name, &format!("{path}{step}"), part, depth);
            return first_parts(value).into_iter().find_map(search);
        }
        _ => (value.own_ring()?, "the ring of", format!("ringof({path})")),
    };
    let role = role_in(ring, name)?;
    Some(format!(
        "; it is a {role} of {whose} `{path}`, which `setring {expression};` makes current"
    ))
}

/// Each with the suffix that selects it.
fn first_parts(value: &Value) -> Vec<(String, &Value)> {
    match value {
        Value::List(entries) => (1..=SEARCHED_PARTS)
            .map(|index| format!("[{index}]"))
            .zip(entries.iter())
            .collect(),
        Value::Record(record) => {
            // The keys of an indexed name are `(1)` and so on.
            let suffix = |key: &str| match key.starts_with('(') {
                true => key.to_owned(),
                false => format!(".{key}"),
            };
            let fields = record.visible().take(SEARCHED_PARTS);
            fields.map(|(key, field)| (suffix(key), field)).collect()
        }
        _ => Vec::new(),
    }
}

fn role_in(ring: &Ring, name: &str) -> Option<&'static str> {
    if ring.index_of(name).is_some() || is_indexed(ring, name) {
        Some("variable")
    } else if ring_name(ring, name).is_some() {
        Some("parameter")
    } else {
        spell(ring, name).map(|_| "monomial")
    }
}

/// The end of the message for a value that stands before `(` and is no proc.
pub fn instead_of_calling(value: &Value) -> &'static str {
    match value {
        Value::Poly(poly) if !poly.ring().is_commutative() => {
            "; `act(P, f)` applies an operator, and a product needs `*`"
        }
        Value::Poly(_) | Value::Frac(_) => {
            "; a product needs `*`, and `subst(f, x, a)` puts in a value"
        }
        Value::List(_)
        | Value::IntVec(_)
        | Value::Vector(_)
        | Value::Ideal(_)
        | Value::Module(_)
        | Value::Matrix(_) => "; an index stands in `[ ]`",
        _ if value.is_scalar() => "; a product needs `*`",
        _ => "",
    }
}
