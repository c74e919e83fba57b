//! Arrays.

use super::Word;
use super::comparison::{compare, equal};
use crate::arith::Context;
use crate::lang::{Error, Result};
use crate::sm1::Machine;
use crate::sm1::object::Object;
use crate::sm1::sizes::check_entries;
use std::cmp::Ordering;

pub static WORDS: &[Word] = &[
    Word::binary(
        "get",
        |_, array, place| path(place)?.iter().try_fold(array.clone(), entry),
        "A i get: the entry i, from 0; [i j] reaches into nested arrays. A string gives a character code.",
    ),
    Word::new(
        "put",
        put,
        "A i v put: changes the entry i, or [i j], of A in place.",
    ),
    Word::unary(
        "length",
        length,
        "a length: the number of entries of an array, bytes of a string or terms of a polynomial.",
    ),
    Word::binary(
        "join",
        |_, a, b| concatenate([a.items(), b.items()]),
        "A B join: the entries of A and then those of B.",
    ),
    Word::binary(
        "append",
        |_, array, last| concatenate([array.items(), Ok(vec![last.clone()])]),
        "A x append: the entries of A and then x.",
    ),
    Word::unary(
        "rest",
        |_, array| Ok(Object::list(array.items()?.into_iter().skip(1))),
        "A rest: all entries but the first.",
    ),
    Word::unary(
        "reverse",
        |_, array| Ok(Object::list(array.items()?.into_iter().rev())),
        "A reverse: the entries from the last to the first.",
    ),
    Word::unary(
        "transpose",
        |_, matrix| transpose(matrix),
        "M transpose: the transposed matrix. A vector gives a column.",
    ),
    Word::unary(
        "aload",
        |m, array| m.stack.extend(array.items()?).map(|()| array.clone()),
        "A aload: pushes the entries of A, and then A.",
    ),
    Word::binary(
        "carN",
        |_, array, count| {
            Ok(Object::list(
                array.items()?.into_iter().take(count.count()?),
            ))
        },
        "A n carN: the first n entries.",
    ),
    Word::unary(
        "flatten",
        |_, array| {
            concatenate(
                array
                    .items()?
                    .into_iter()
                    .map(|part| Ok(part.items().unwrap_or(vec![part]))),
            )
        },
        "A flatten: A with one level of nesting removed.",
    ),
    Word::binary(
        "position",
        |m, array, x| position(array, x, m.ctx())?.map_or(Ok(Object::Int(-1)), Object::small),
        "A x position: the index of x in A, or -1.",
    ),
    Word::binary(
        "memberQ",
        |m, x, array| Ok(position(array, x, m.ctx())?.is_some().into()),
        "x A memberQ: whether x is an entry of A.",
    ),
    Word::binary(
        "setMinus",
        |m, a, b| difference(a, b, m.ctx()),
        "A B setMinus: the entries of A that are not in B.",
    ),
    Word::binary(
        "complement",
        |m, b, a| difference(a, b, m.ctx()),
        "B A complement: the entries of A that are not in B.",
    ),
    Word::unary("maxInArray", maximum, "A maxInArray: the greatest entry."),
    Word::unary(
        "shell",
        sort,
        "A shell: A, sorted in place in ascending order, except that its first entry stays first.",
    ),
    Word::unary(
        "newVector",
        |_, length| {
            check_entries(length.count()?)?;
            Ok(Object::list(vec![Object::Null; length.count()?]))
        },
        "n newVector: an array of n nulls.",
    ),
    Word::unary(
        "newMatrix",
        |_, size| {
            size.tuple("[m n]")
                .and_then(|[m, n]| table(m.count()?, n.count()?, |_, _| Object::Null))
        },
        "[m n] newMatrix: m rows of n nulls.",
    ),
    Word::unary(
        "matid",
        |_, size| table(size.count()?, size.count()?, |i, j| (i == j).into()),
        "n matid: the unit matrix of integers.",
    ),
];

fn path(place: &Object) -> Result<Vec<Object>> {
    place.items().or_else(|_| Ok(vec![place.clone()]))
}

fn checked_index(index: &Object, length: usize) -> Result<usize> {
    let index = index.int()?;
    let found = usize::try_from(index).ok().filter(|&index| index < length);
    found.ok_or_else(|| {
        Error::new(format!(
            "the index {index} is out of range for the length {length}"
        ))
    })
}

fn entry(container: Object, index: &Object) -> Result<Object> {
    if let Object::String(text) = &container {
        return Ok(Object::Int(
            text.as_bytes()[checked_index(index, text.len())?].into(),
        ));
    }
    let entries = container.array()?.entries();
    Ok(entries[checked_index(index, entries.len())?].clone())
}

fn put(machine: &mut Machine) -> Result<()> {
    let [array, place, value] = machine.stack.operands()?;
    let path = path(&place)?;
    let (last, outer) = path
        .split_last()
        .ok_or_else(|| Error::new("the index is empty"))?;
    let array = outer.iter().try_fold(array, entry)?;
    let index = checked_index(last, array.array()?.entries().len())?;
    array.array()?.replace(index, value);
    Ok(())
}

fn length(_: &mut Machine, object: &Object) -> Result<Object> {
    Object::small(match object {
        Object::Array(array) => array.entries().len(),
        Object::String(text) => text.len(),
        Object::Poly(poly) => poly.terms.len(),
        _ => return Err(object.mismatch("an array, a string or a polynomial")),
    })
}

fn concatenate(parts: impl IntoIterator<Item = Result<Vec<Object>>>) -> Result<Object> {
    let mut entries = Vec::new();
    for part in parts {
        entries.extend(part?);
        check_entries(entries.len())?;
    }
    Ok(Object::list(entries))
}

fn table(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Object) -> Result<Object> {
    check_entries(rows.saturating_mul(columns.max(1)))?;
    Ok(Object::list(
        (0..rows).map(|i| Object::list((0..columns).map(|j| entry(i, j)))),
    ))
}

pub fn transpose(matrix: &Object) -> Result<Object> {
    let mut rows = matrix.items()?;
    if !rows.iter().any(Object::is_array) {
        rows = vec![matrix.clone()];
    }
    let rows = rows
        .iter()
        .map(|row| Ok(row.array()?.entries()))
        .collect::<Result<Vec<_>>>()?;
    if rows.iter().any(|row| row.len() != rows[0].len()) {
        return Err(Error::new("the rows of the matrix differ in length"));
    }
    table(rows[0].len(), rows.len(), |i, j| rows[j][i].clone())
}

fn position(array: &Object, wanted: &Object, ctx: &Context) -> Result<Option<usize>> {
    ctx.check()?;
    for (index, entry) in array.array()?.entries().iter().enumerate() {
        if equal(entry, wanted, ctx)? {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

fn difference(a: &Object, b: &Object, ctx: &Context) -> Result<Object> {
    let kept = a.each(|entry| Ok(position(b, entry, ctx)?.is_none().then(|| entry.clone())))?;
    Ok(Object::list(kept.into_iter().flatten()))
}

fn maximum(_: &mut Machine, array: &Object) -> Result<Object> {
    let mut entries = array.items()?.into_iter();
    let first = entries
        .next()
        .ok_or_else(|| Error::new("the array is empty"))?;
    entries.try_fold(first, |best, next| {
        Ok(if compare(&next, &best)?.is_gt() {
            next
        } else {
            best
        })
    })
}

fn sort(_: &mut Machine, array: &Object) -> Result<Object> {
    let mut entries = array.items()?;
    if let [_, sorted @ ..] = entries.as_mut_slice() {
        // All that compare with one entry compare with each other, unless that one is the zero polynomial.
        let is_zero = |entry: &Object| entry.poly().is_ok_and(|poly| poly.terms.is_zero());
        if let Some(witness) = sorted.iter().find(|entry| !is_zero(entry)) {
            sorted
                .iter()
                .try_for_each(|entry| compare(entry, witness).map(drop))?;
        }
        sorted.sort_by(|a, b| compare(a, b).unwrap_or(Ordering::Equal));
    }
    for (index, entry) in entries.into_iter().enumerate() {
        array.array()?.replace(index, entry);
    }
    Ok(array.clone())
}
