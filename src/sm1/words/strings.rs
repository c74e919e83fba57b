//! Strings, and lists of names.

use super::Word;
use crate::arith::Context;
use crate::lang::Result;
use crate::sm1::Machine;
use crate::sm1::object::Object;
use crate::sm1::sizes::check_text;

pub static WORDS: &[Word] = &[
    Word::unary(
        "toString",
        |m, object| object.bare(m.ctx()).map(Object::from),
        "a toString: the text that message prints for a.",
    ),
    Word::unary(
        "cat",
        |m, array| concatenate(&array.items()?, "", m.ctx()),
        "A cat: the texts of the entries of A, one after another.",
    ),
    Word::unary(
        "cat_n",
        |m, count| concatenate(&m.stack.take(count.count()?)?, "", m.ctx()),
        "s1 .. sn n cat_n: the n strings, one after another.",
    ),
    Word::binary(
        "gensym",
        |m, stem, number| concatenate(&[stem.clone(), number.clone()], "", m.ctx()),
        "(x) 3 gensym: the string (x3).",
    ),
    Word::unary(
        "to_records",
        to_records,
        "(x,y) to_records: pushes (x), (y) and their number.",
    ),
    Word::unary(
        "from_records",
        |m, array| concatenate(&array.items()?, ",", m.ctx()),
        "[(x) (y)] from_records: the string (x,y,).",
    ),
    Word::unary(
        "toTokensBySpace",
        |_, text| Ok(Object::list(text.text()?.split_whitespace())),
        "(a b) toTokensBySpace: the array [(a) (b)].",
    ),
    Word::binary(
        "isSubstr",
        |_, part, text| {
            text.text()?
                .find(part.text()?)
                .map_or(Ok((-1).into()), Object::small)
        },
        "(part) (text) isSubstr: the index at which the part first stands in the text, or -1.",
    ),
    Word::unary(
        "getFileType",
        |_, name| Ok(name.text()?.rsplit('.').next().unwrap_or_default().into()),
        "(NAME) getFileType: what follows the last dot.",
    ),
    Word::unary(
        "tolower",
        |_, text| Ok(text.text()?.to_lowercase().into()),
        "s tolower: the string in small letters.",
    ),
];

fn concatenate(parts: &[Object], after_each: &str, ctx: &Context) -> Result<Object> {
    let mut text = String::new();
    for part in parts {
        text.extend([&part.bare(ctx)?, after_each]);
        check_text(text.len())?;
    }
    Ok(text.into())
}

fn trimmed<'a>(parts: impl Iterator<Item = &'a str>) -> impl Iterator<Item = &'a str> {
    parts.map(str::trim).filter(|part| !part.is_empty())
}

/// The outermost brackets and braces separate as commas do. What inner ones enclose stays whole.
fn to_records(machine: &mut Machine, text: &Object) -> Result<Object> {
    let mut depth = 0;
    let separates = |letter| {
        depth += i32::from(matches!(letter, '[' | '{'));
        let is_outermost = depth <= 1;
        depth -= i32::from(matches!(letter, ']' | '}'));
        is_outermost && matches!(letter, ',' | '[' | ']' | '{' | '}')
    };
    let records: Vec<&str> = trimmed(text.text()?.split(separates)).collect();
    machine.stack.extend(records.iter().copied())?;
    Object::small(records.len())
}

/// The names in `(x,y)`, `[(x) (y)]` or `[(x). (y).]`.
pub fn names(list: &Object, ctx: &Context) -> Result<Vec<String>> {
    let text = |entry: &Object| match entry {
        Object::String(_) | Object::Poly(_) => entry.bare(ctx),
        _ => Err(entry.mismatch("the names of variables, such as (x,y) or [(x) (y)]")),
    };
    let texts = if list.is_array() {
        list.each(text)?
    } else {
        vec![text(list)?]
    };
    Ok(texts
        .iter()
        .flat_map(|text| trimmed(text.split(',')))
        .map(str::to_owned)
        .collect())
}
