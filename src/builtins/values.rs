//! Functions on values of any type.

use crate::lang::{Builtin, Call, Error, MANY, Record, RecordKind, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("typeof", 1..=1, |call| Ok(call.value(0).type_name().into()), "typeof(v)
The name of the type of v.
> typeof(1/2);
number").on_representatives(),
    Builtin::new("string", 0..=MANY, |call| Ok(joined(call.values(), "").into()), r#"string(v, ..)
The values as they are shown, one after another.
> string("mu = ", 5 + 6);
mu = 11"#).on_representatives(),
    Builtin::new("print", 0..=MANY, print, r#"print(v, ..)
Prints the values on one line, with spaces between them.
> print("half:", 1/2);
half: 1/2"#).on_representatives(),
    Builtin::new("size", 1..=1, size, "size(v)
The entries of a list, vector or record, the letters of a string, the terms of a poly, or the non-zero
generators of an ideal or module. A number has size 1, or 0 if it is zero.
> ring r = 0,(x,y),dp;
> size(ideal(x, 0, y));
2").on_representatives(),
    Builtin::new("defined", 1..=1, |_| Err(Error::new("write the name itself, as in defined(f)")), "defined(name)
1 if the name is bound, else 0. The name is not evaluated.
> defined(nowhere);
0"),
    Builtin::new("assert", 1..=2, assert, r#"assert(condition, message)
Fails if the condition is 0. The message is optional.
> assert(1 < 2, "order is lost");"#).on_representatives(),
    Builtin::new("error", 1..=MANY, error, r#"error(v, ..)
Fails, with the values as the message, one after another.
> proc half(n) { if (n mod 2) { error(n, " is odd"); } return n/2; }
> half(4);
2"#).on_representatives(),
    Builtin::new("ERROR", 1..=MANY, error, r#"ERROR(message)
Singular's name for error.
> if (0) { ERROR("not reached"); }"#).on_representatives(),
    Builtin::new("keys", 1..=1, |call| Ok(Value::list(call.record(0)?.visible().map(|(key, _)| key))), r#"keys(r)
The names of a record's fields, in order. r[name] is the field with that name.
> keys({b: 1, a: 2});
["b", "a"]"#).on_representatives(),
    Builtin::new("typed_record", 2..=2, typed_record, r#"typed_record(type, fields)
A value of a record type such as "dmodule". Its fields are read-only, and those that start with _ are not shown."#).on_representatives().library_only(),
];

fn joined(values: &[Value], separator: &str) -> String {
    values
        .iter()
        .map(Value::to_string)
        .collect::<Vec<_>>()
        .join(separator)
}

fn print(call: &mut Call) -> Result<Value> {
    if let [table @ Value::Matrix(_), Value::String(format)] = call.values()
        && **format == "betti"
    {
        let table = vec![table.clone()];
        return call.interpreter.call_library("print_betti_table", table);
    }
    call.interpreter.print(&joined(call.values(), " "))?;
    Ok(Value::Nothing)
}

fn size(call: &mut Call) -> Result<Value> {
    Ok(Value::from(match call.value(0) {
        Value::List(entries) | Value::IntVec(entries) => entries.len(),
        Value::String(text) => text.chars().count(),
        Value::Record(record) => record.visible().count(),
        Value::Poly(poly) | Value::Number(poly) => poly.len(),
        Value::Vector(entries) => entries.len(),
        Value::Matrix(matrix) => matrix.nrows() * matrix.ncols(),
        Value::Form(form) => form.terms().len(),
        Value::Class(class) => class.dual().len(),
        Value::Ideal(submodule) | Value::Module(submodule) => {
            submodule.nonzero_generators().count()
        }
        value => match value.as_rational() {
            Some(number) => usize::from(!number.is_zero()),
            None => return Err(call.mismatch(0, "a list, string, record, poly, ideal or module")),
        },
    }))
}

fn assert(call: &mut Call) -> Result<Value> {
    match (call.integer(0)?.is_zero(), call.has(1)) {
        (false, _) => Ok(Value::Nothing),
        (true, true) => Err(Error::new(call.value(1).to_string())),
        (true, false) => Err(Error::new("the assertion does not hold")),
    }
}

fn error(call: &mut Call) -> Result<Value> {
    Err(Error::new(joined(call.values(), "")))
}

fn typed_record(call: &mut Call) -> Result<Value> {
    let kind = RecordKind::named(call.string(0)?)
        .ok_or_else(|| call.mismatch(0, "the name of a record type"))?;
    Ok(Record {
        kind: Some(kind),
        fields: call.record(1)?.fields.clone(),
    }
    .into())
}
