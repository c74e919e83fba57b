//! Names with indices, as in `poly f(1..3);`. The name `f` holds a record with the fields `(1)`, `(2)` and `(3)`.

use super::Interpreter;
use super::assignment::wrong_number;
use super::rings::with_indices;
use crate::lang::operators::Key;
use crate::lang::syntax::{Arguments, Expr, Name, Suffix};
use crate::lang::{Error, Result, Span, Type, Value};
use std::sync::Arc;

fn is_family(value: &Value) -> bool {
    matches!(value, Value::Record(record) if record.fields.first().is_some_and(|(key, _)| key.starts_with('(')))
}

fn keys(indices: &Value) -> Result<Vec<String>> {
    with_indices(&[String::new()], indices)
}

/// Puts a value at a path of keys, and makes the records on the way.
fn put(family: &mut Value, path: &[String], value: Value) {
    let Some((key, inner)) = path.split_first() else {
        return *family = value;
    };
    if !is_family(family) {
        *family = Value::record([]);
    }
    if let Value::Record(record) = family {
        let fields = &mut Arc::make_mut(record).fields;
        put(fields.entry(key.as_str().into()).or_default(), inner, value);
    }
}

impl Interpreter {
    /// Declares one name with all the values, or several with one value each, or none.
    pub(super) fn declare_indexed(
        &mut self,
        name: Name,
        indices: &[Expr],
        mut values: Vec<Value>,
        make: impl Fn(&mut Self, Vec<Value>) -> Result<Value>,
    ) -> Result<()> {
        if self.is_indexed_variable(name.symbol) {
            return Err(Error::new(format!(
                "the names {}(..) belong to the current ring",
                name.symbol
            )));
        }
        let mut paths = vec![Vec::new()];
        for index in indices {
            let keys = keys(&self.evaluate(index)?)?;
            // This refuses too many names before they are made.
            with_indices(&keys, &Value::range(1, paths.len() as i64)?)?;
            let extended = |path: &Vec<String>| -> Vec<Vec<String>> {
                keys.iter()
                    .map(|key| [path.as_slice(), std::slice::from_ref(key)].concat())
                    .collect()
            };
            paths = paths.iter().flat_map(extended).collect();
        }
        if paths.len() > 1 && !values.is_empty() && values.len() != paths.len() {
            return Err(wrong_number(values.len(), paths.len()));
        }
        let ring = self.ring().cloned();
        let binding = self.own_binding(name).0;
        // Members from other rings stay with their rings.
        let old = match ring.as_ref().and_then(|ring| binding.made_in(ring)) {
            Some(own) => Some(own),
            None => Some(&*binding).filter(|binding| binding.value().first_ring().is_none()),
        };
        let mut family = old.map(|old| old.value().clone()).unwrap_or_default();
        for (position, path) in paths.iter().enumerate() {
            let own = match paths.len() {
                1 => std::mem::take(&mut values),
                _ => values.get(position).cloned().into_iter().collect(),
            };
            put(&mut family, path, make(self, own)?);
        }
        if is_family(&family) {
            self.bind(name, family, Type::Any)?;
        }
        Ok(())
    }

    /// The value of `f(i)(j)`, or the list `f(1..3)`, and how many suffixes it took; `None` if `f` has no indices.
    pub(super) fn indexed_name(
        &mut self,
        name: Name,
        suffixes: &[(Suffix, Span)],
    ) -> Result<Option<(Value, usize)>> {
        if self.in_library() {
            return Ok(None);
        }
        let found = self
            .local_value(name)
            .or_else(|| self.top_level_value(name));
        let Some(family) = found
            .filter(is_family)
            .filter(|_| !self.is_indexed_variable(name.symbol))
        else {
            return Ok(None);
        };
        let (mut members, mut is_list, mut used) = (vec![family], false, 0);
        while let Some((Suffix::Call(arguments), _)) = suffixes.get(used)
            && members.first().is_some_and(is_family)
        {
            let index = self.lone_index(arguments)?;
            let (keys, mut inner) = (keys(&index)?, Vec::new());
            for (member, key) in members
                .iter()
                .flat_map(|member| keys.iter().map(move |key| (member, key)))
            {
                inner.push(
                    member
                        .entry(&Key::Field(key.as_str().into()))
                        .map_err(|_| {
                            Error::new(format!(
                                "unknown name: `{}` has not been declared with the index {key}",
                                name.symbol
                            ))
                        })?,
                );
            }
            (members, is_list, used) = (inner, is_list || !index.is_scalar(), used + 1);
        }
        let value = if is_list {
            members.into()
        } else {
            members.swap_remove(0)
        };
        Ok(Some((value, used)))
    }

    /// The brackets of `f(i)` on the left of an assignment.
    pub(super) fn member_key(&mut self, arguments: &Arguments) -> Result<Key> {
        let index = self.lone_index(arguments)?.to_i64().map_err(|_| {
            Error::new("only a name, an entry or a field can be assigned to; a function is defined with `proc`")
        })?;
        Ok(Key::Field(format!("({index})").into()))
    }

    fn lone_index(&mut self, arguments: &Arguments) -> Result<Value> {
        match (arguments.positional.as_slice(), arguments.named.as_slice()) {
            ([index], []) => self.evaluate(index),
            _ => Err(Error::new(
                "a name takes one index in each pair of brackets",
            )),
        }
    }
}
