//! Questions about rings, and moving values between them.

use crate::arith::Field;
use crate::lang::{Builtin, Call, Follows, MANY, Result, Transfer, Value};
use crate::poly::Ring;

pub static BUILTINS: &[Builtin] = &[
    Builtin::new(
        "basering",
        0..=0,
        |call| Ok(call.interpreter.require_ring()?.clone().into()),
        "basering
The current ring.
> ring r = 0,(x,y),dp;
> basering;
0,(x,y),dp",
    )
    .following(Follows::Ring)
    .without_brackets(),
    Builtin::new(
        "ringof",
        1..=MANY,
        ringof,
        "ringof(v, ..)
The ring of a value, or the one in which several combine. Values with no ring give the current one.
> ring r = 0,(x,y),dp;
> nvars(ringof(x*Dx));
4",
    ).on_representatives(),
    Builtin::new(
        "nvars",
        0..=1,
        |call| Ok(call.ring_or_current(0)?.nvars().into()),
        "nvars(r)
The number of variables of a ring; of the current one if none is given.
> ring r = 0,(x,y),dp;
> nvars(r);
2",
    ).on_representatives(),
    Builtin::new(
        "npars",
        0..=1,
        |call| {
            Ok(call
                .ring_or_current(0)?
                .field()
                .parameter_names()
                .len()
                .into())
        },
        "npars(r)
The number of parameters of a ring.
> ring r = (0,t),(x,y),dp;
> npars(r);
1",
    ).on_representatives()
    .following(Follows::Ring),
    Builtin::new(
        "char",
        0..=1,
        |call| Ok(i64::from(call.ring_or_current(0)?.field().characteristic()).into()),
        "char(r)
The characteristic of a ring.
> ring r = 101,(x),dp;
> char(r);
101",
    ).on_representatives(),
    Builtin::new(
        "minpoly",
        0..=0,
        minpoly,
        "minpoly
The minimal polynomial of the parameter of the current ring, in a variable with its name; 0 if there is none.",
    )
    .without_brackets(),
    Builtin::new(
        "vars",
        0..=1,
        vars,
        "vars(r)
The list of the variables of a ring.
> ring r = 0,(x,y),dp;
> vars(r);
[x, y]",
    ).on_representatives(),
    Builtin::new(
        "var",
        1..=1,
        var,
        "var(i)
The i-th variable of the current ring.
> ring r = 0,(x,y),dp;
> var(2);
y",
    ),
    Builtin::new(
        "par",
        1..=1,
        par,
        "par(i)
The i-th parameter of the current ring.
> ring r = (0,t),(x,y),dp;
> par(1);
t",
    ),
    Builtin::new(
        "imap",
        2..=2,
        |call| transfer(call, Transfer::ByName),
        "imap(r, f)
The f of the ring r in the current ring, with variables and parameters matched by name.
It is an error if f uses one that the current ring lacks.
> ring r = 0,(x,y),dp;
> poly f = x^2 + y;
> ring s = 0,(y,x),lp;
> imap(r, f);
y+x^2",
    ).on_representatives()
    .following(Follows::Ring)
    .with_source_ring(),
    Builtin::new(
        "fetch",
        2..=2,
        |call| transfer(call, Transfer::ByPosition),
        "fetch(r, f)
The f of the ring r in the current ring, with variables and parameters matched by position.
> ring r = 0,(x,y),dp;
> poly f = x^2 + y;
> ring s = 0,(u,v),dp;
> fetch(r, f);
u^2+v",
    ).on_representatives()
    .following(Follows::Ring)
    .with_source_ring(),
];

fn ringof(call: &mut Call) -> Result<Value> {
    match call.values() {
        [ring @ Value::Ring(_)] => Ok(ring.clone()),
        _ => Ok(call.ring()?.clone().into()),
    }
}

fn minpoly(call: &mut Call) -> Result<Value> {
    let minpoly = call.interpreter.require_ring()?.field().minpoly();
    Ok(minpoly.map_or(Value::Int(0), |minpoly| minpoly.clone().into()))
}

fn vars(call: &mut Call) -> Result<Value> {
    let ring = call.ring_or_current(0)?;
    Ok(Value::list(
        (0..ring.nvars()).map(|index| ring.variable(index)),
    ))
}

fn var(call: &mut Call) -> Result<Value> {
    let ring = call.interpreter.require_ring()?;
    Ok(ring.variable(call.index(0, ring.nvars())?).into())
}

fn par(call: &mut Call) -> Result<Value> {
    let ring = call.interpreter.require_ring()?;
    let parameter = ring
        .field()
        .parameter(call.index(0, ring.field().parameter_names().len())?);
    Ok(parameter.map_or(Value::Nothing, |parameter| Value::number(ring, parameter)))
}

fn transfer(call: &mut Call, how: Transfer) -> Result<Value> {
    let (source, target) = (call.ring_argument(0)?, call.interpreter.require_ring()?);
    let mut value = call.value(1).clone();
    // Positions are those of the named ring, also for a value that came into it from another.
    if how == Transfer::ByPosition {
        value = call.read(1, |value| {
            value.moved(&source, Transfer::Inclusion, call.ctx())
        })?;
    }
    if source.field().characteristic() == 0 && target.field().characteristic() > 0 {
        value = match value {
            // A whole number of Q, such as a coefficient, is held as an int.
            Value::Int(_) | Value::BigInt(_) => Value::number(target, value.to_number(target)?),
            _ => with_residues(&value, target)?,
        };
    }
    value.moved(target, how, call.ctx())
}

/// Rational numbers carry no ring, so a move alone would leave them in Q. The ints in a list stay ints.
fn with_residues(value: &Value, target: &Ring) -> Result<Value> {
    Ok(match value {
        Value::Rational(_) => Value::number(target, value.to_number(target)?),
        Value::List(entries) => {
            let residues = entries.iter().map(|entry| with_residues(entry, target));
            residues.collect::<Result<Vec<_>>>()?.into()
        }
        _ => value.clone(),
    })
}
