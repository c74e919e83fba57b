//! Functions on lists, and on whatever else `for .. in` runs over.

use crate::lang::{Builtin, Call, Error, Interpreter, MANY, Operator, Result, Sum, Value};
use std::cmp::Ordering;
use std::sync::Arc;

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("map", 2..=2, map, "map(f, xs)
The list of f(v) for each v in a list, or for each generator of an ideal or module.
> map(proc(k) { return k^2; }, 1..3);
[1, 4, 9]").on_representatives(),
    Builtin::new("filter", 2..=2, filter, "filter(f, xs)
The list of those v in xs for which f(v) is not 0.
> filter(proc(k) { return k mod 2; }, 1..5);
[1, 3, 5]").on_representatives(),
    Builtin::new("sum", 1..=1, sum, "sum(xs)
The sum of the entries; 0 if there are none.
> sum(1..100);
5050").on_representatives(),
    Builtin::new("product", 1..=1, product, "product(xs)
The product of the entries from left to right; 1 if there are none.
> product([1/2, 2/3]);
1/3").on_representatives(),
    Builtin::new("sort", 1..=2, sort, "sort(xs, key)
The list in increasing order of its entries, or of key(entry) if the proc key is given. Ties keep their order.
Lists compare entry by entry, and polynomials by their monomials.
> sort([3, -1, 1/2]);
[-1, 1/2, 3]").on_representatives(),
    Builtin::new("reverse", 1..=1, |call| Ok(Value::list(call.list(0)?.iter().rev().cloned())), "reverse(xs)
The list from its last entry to its first.
> reverse(1..3);
[3, 2, 1]").on_representatives(),
    Builtin::new("min", 1..=MANY, |call| extreme(call, Ordering::Less), "min(xs), min(a, b, ..)
The least entry of a list, or the least argument.
> min(3, -2);
-2").on_representatives(),
    Builtin::new("max", 1..=MANY, |call| extreme(call, Ordering::Greater), "max(xs), max(a, b, ..)
The greatest entry of a list, or the greatest argument.
> max([1/2, 2/3]);
2/3").on_representatives(),
    Builtin::new("append", 2..=2, append, "append(xs, v)
The list with v added at its end. xs = append(xs, v) does not copy the list.
> append([1, 2], [3]);
[1, 2, [3]]").on_representatives(),
];

fn apply(interpreter: &mut Interpreter, function: &Value, entry: &Value) -> Result<Value> {
    match interpreter.call(function, vec![entry.clone()])? {
        Value::Nothing => Err(Error::new(format!("{function} returns no value"))),
        result => Ok(result),
    }
}

fn images(
    interpreter: &mut Interpreter,
    function: &Value,
    entries: &[Value],
) -> Result<Vec<Value>> {
    entries
        .iter()
        .map(|entry| apply(interpreter, function, entry))
        .collect()
}

fn map(call: &mut Call) -> Result<Value> {
    let (function, entries) = (call.callable(0)?, call.list(1)?);
    images(call.interpreter, &function, &entries).map(Value::from)
}

fn filter(call: &mut Call) -> Result<Value> {
    let (test, mut kept) = (call.callable(0)?, Vec::new());
    for entry in call.list(1)?.iter() {
        let verdict = apply(call.interpreter, &test, entry)?;
        let verdict = verdict
            .as_integer()
            .ok_or_else(|| verdict.mismatch("an int").about("the test of filter"))?;
        if !verdict.is_zero() {
            kept.push(entry.clone());
        }
    }
    Ok(kept.into())
}

fn sum(call: &mut Call) -> Result<Value> {
    let entries = call.list(0)?;
    let mut sum = Sum::new(entries.first().cloned().unwrap_or(Value::Int(0)));
    for entry in entries.iter().skip(1) {
        call.ctx().check()?;
        sum.push(call.interpreter, Operator::Add, entry)?;
    }
    Ok(sum.finish())
}

fn product(call: &mut Call) -> Result<Value> {
    let entries = call.list(0)?;
    entries.iter().skip(1).try_fold(
        entries.first().cloned().unwrap_or(Value::Int(1)),
        |product, entry| {
            call.ctx().check()?;
            call.interpreter.binary(Operator::Multiply, &product, entry)
        },
    )
}

fn sort(call: &mut Call) -> Result<Value> {
    let entries = call.list(0)?;
    let keys = if call.has(1) {
        let key = call.callable(1)?;
        Arc::new(images(call.interpreter, &key, &entries)?)
    } else {
        entries.clone()
    };
    let order = sorted_positions(call.interpreter, &keys, 0..keys.len())?;
    Ok(Value::list(
        order.into_iter().map(|position| entries[position].clone()),
    ))
}

/// A merge sort, because a comparison may fail or be interrupted, which the standard sorts do not allow.
fn sorted_positions(
    interpreter: &Interpreter,
    keys: &[Value],
    range: std::ops::Range<usize>,
) -> Result<Vec<usize>> {
    if range.len() < 2 {
        return Ok(range.collect());
    }
    interpreter.ctx().check()?;
    let middle = range.start.midpoint(range.end);
    let mut later = sorted_positions(interpreter, keys, middle..range.end)?
        .into_iter()
        .peekable();
    let mut merged = Vec::with_capacity(range.len());
    for position in sorted_positions(interpreter, keys, range.start..middle)? {
        while let Some(&other) = later.peek()
            && interpreter.compare(&keys[other], &keys[position])?.is_lt()
        {
            merged.extend(later.next());
        }
        merged.push(position);
    }
    merged.extend(later);
    Ok(merged)
}

fn extreme(call: &mut Call, wanted: Ordering) -> Result<Value> {
    let listed = call.value(0).elements().filter(|_| !call.has(1));
    let candidates = listed.as_ref().map_or(call.values(), |entries| entries);
    let mut best = candidates
        .first()
        .ok_or_else(|| Error::new("an empty list has no least or greatest entry"))?;
    for candidate in candidates {
        if call.interpreter.compare(candidate, best)? == wanted {
            best = candidate;
        }
    }
    Ok(best.clone())
}

fn append(call: &mut Call) -> Result<Value> {
    Ok([call.list(0)?.as_slice(), &call.values()[1..]]
        .concat()
        .into())
}
