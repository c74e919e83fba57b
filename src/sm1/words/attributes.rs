//! Attributes, which an array carries beside its entries, and other lists of keys and values.

use super::Word;
use super::comparison::equal;
use crate::arith::Context;
use crate::lang::{Error, Result};
use crate::sm1::Machine;
use crate::sm1::array::Array;
use crate::sm1::object::Object;
use crate::sm1::walk::Walk;
use std::sync::Arc;

pub static WORDS: &[Word] = &[
    Word::binary(
        "setAttributeList",
        |_, array, list| array.with_attributes(list.items()?),
        "A [(key) value ..] setAttributeList: a copy of the array A with these attributes.",
    ),
    Word::new(
        "setAttribute",
        set_attribute,
        "A (key) value setAttribute: a copy of the array A with this attribute too.",
    ),
    Word::unary(
        "getAttributeList",
        |_, object| {
            Ok(match object.attributes() {
                [] => Object::Null,
                list => Object::list(list.to_vec()),
            })
        },
        "a getAttributeList: [(key) value ..], or null if a has no attributes.",
    ),
    Word::binary(
        "getAttribute",
        |m, object, key| object.attribute(key, m.ctx()),
        "a (key) getAttribute: the value of the attribute, or null.",
    ),
    Word::binary(
        "getNode",
        |m, object, key| Ok(node(object, key, &mut Walk::new(m.ctx()))?.unwrap_or(Object::Null)),
        "A (key) getNode: the value of the first pair [(key) value] at any depth of A, or null.",
    ),
    Word::new(
        "localizedString",
        localize,
        "(text) localizedString: the value of its pair in localizedString.dic. If there are only other pairs, what the procedure localizedString.local makes of it; else the text.",
    ),
];

fn localize(machine: &mut Machine) -> Result<()> {
    let (text, pairs) = (machine.stack.pop()?, machine.global("localizedString.dic"));
    if let Some(translation) = node(&pairs, &text, &mut Walk::new(machine.ctx()))? {
        return machine.stack.push(translation);
    }
    machine.stack.push(text)?;
    match machine.global("localizedString.local") {
        Object::Null => Ok(()),
        _ if pairs.items()?.is_empty() => Ok(()),
        procedure => machine.call(&procedure),
    }
}

impl Object {
    /// Keys and values in turn.
    pub fn attributes(&self) -> &[Object] {
        self.array().map_or(&[], Array::attributes)
    }

    pub fn with_attributes(&self, attributes: Vec<Object>) -> Result<Object> {
        if !attributes.len().is_multiple_of(2) {
            return Err(Error::new("attributes must alternate keys and values"));
        }
        let array = Array::with_attributes(self.items()?, attributes);
        Ok(Object::Array(Arc::new(array)))
    }

    /// Null if there is none.
    pub fn attribute(&self, key: &Object, ctx: &Context) -> Result<Object> {
        let place = place_of_value(self.attributes(), key, ctx)?;
        Ok(place.map_or(Object::Null, |place| self.attributes()[place].clone()))
    }
}

fn place_of_value(attributes: &[Object], key: &Object, ctx: &Context) -> Result<Option<usize>> {
    for (place, known) in attributes.iter().enumerate().step_by(2) {
        if equal(known, key, ctx)? {
            return Ok(Some(place + 1));
        }
    }
    Ok(None)
}

fn set_attribute(machine: &mut Machine) -> Result<()> {
    let [array, key, value] = machine.stack.operands()?;
    let mut attributes = array.attributes().to_vec();
    match place_of_value(&attributes, &key, machine.ctx())? {
        Some(place) => attributes[place] = value,
        None => attributes.extend([key, value]),
    }
    machine.stack.push(array.with_attributes(attributes)?)
}

fn node(object: &Object, key: &Object, walk: &mut Walk) -> Result<Option<Object>> {
    if !object.is_array() {
        return Ok(None);
    }
    walk.enter(object, |walk, entries| match entries {
        [known, value] if equal(known, key, walk.ctx)? => Ok(Some(value.clone())),
        _ => {
            let mut found = entries.iter().map(|entry| node(entry, key, walk));
            found.find_map(Result::transpose).transpose()
        }
    })
}
