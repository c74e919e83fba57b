//! Lists, which differ from arrays in that they cannot be changed. The empty one is null.

use super::Word;
use crate::lang::Result;
use crate::sm1::array::Array;
use crate::sm1::object::Object;
use crate::sm1::sizes::check_entries;
use crate::sm1::walk::Walk;
use std::sync::Arc;

pub static WORDS: &[Word] = &[
    Word::unary(
        "arrayToList",
        |m, array| to_list(array, &mut Walk::new(m.ctx())),
        "A arrayToList: the list with the entries of A, in which arrays become lists too.",
    ),
    Word::unary(
        "listToArray",
        |m, list| to_array(list, &mut Walk::new(m.ctx())),
        "L listToArray: the array with the entries of the list L, in which lists become arrays too.",
    ),
    Word::binary(
        "cons",
        |_, first, rest| {
            let rest = entries(rest)?.items()?;
            check_entries(rest.len() + 1)?;
            Ok(list([vec![first.clone()], rest].concat()))
        },
        "a L cons: the list of a and then the entries of the list L, which may be null.",
    ),
];

fn list(entries: Vec<Object>) -> Object {
    match entries.is_empty() {
        true => Object::Null,
        false => Object::List(Arc::new(Array::new(entries))),
    }
}

/// As an array, which must not reach the program: it shares them.
fn entries(list: &Object) -> Result<Object> {
    match list {
        Object::Null => Ok(Object::empty()),
        Object::List(entries) => Ok(Object::Array(entries.clone())),
        _ => Err(list.mismatch("a list")),
    }
}

fn to_list(array: &Object, walk: &mut Walk) -> Result<Object> {
    walk.enter(array, |walk, entries| {
        let converted = entries.iter().map(|entry| match entry {
            Object::Array(_) => to_list(entry, walk),
            _ => Ok(entry.clone()),
        });
        converted.collect::<Result<_>>().map(list)
    })
}

fn to_array(list: &Object, walk: &mut Walk) -> Result<Object> {
    walk.enter(&entries(list)?, |walk, entries| {
        Object::try_list(entries.iter().map(|entry| match entry {
            Object::Null | Object::List(_) => to_array(entry, walk),
            _ => Ok(entry.clone()),
        }))
    })
}
