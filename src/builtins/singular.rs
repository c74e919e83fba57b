//! What the procs in `stdlib/singular` need, and the functions of Singular that look names up in another ring.

use crate::lang::{Builtin, Call, Follows, Result, Transfer, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("preimage", 3..=3, preimage, "preimage(r, f, I)
The preimage of the ideal I under the map f, both of the ring r. It lies in the source of f.
> ring s = 0,(x,y),dp;
> ring r = 0,(t),dp;
> map f = s, t^2, t^3;
> preimage(r, f, ideal(0));
ideal(x^3-y^2)").on_representatives().following(Follows::Ring).with_source_ring(),
    Builtin::new("printlevel", 0..=0, zero, "printlevel
A setting of Singular that may be read and assigned to, and has no effect. So are echo and short.
> printlevel;
0").without_brackets(),
    Builtin::new("echo", 0..=0, zero, "echo
A setting of Singular that may be read and assigned to, and has no effect.
> echo;
0").without_brackets(),
    Builtin::new("short", 0..=0, zero, "short
A setting of Singular that may be read and assigned to, and has no effect: output always has * and ^.
> short;
0").without_brackets(),
    Builtin::new("newline", 0..=0, |_| Ok("\n".into()), "newline
The string that ends a line.
> size(newline);
1").without_brackets(),
    Builtin::new("voice", 0..=0, |call| Ok((call.interpreter.level() + 1).into()), "voice
One more than the number of procs that are running.
> proc inner() { return voice; }
> [voice, inner()];
[1, 2]").without_brackets(),
    Builtin::new("ring_holding", 2..=2, ring_holding, "ring_holding(r, fields)
A ring equal to r in which each field of the record is a top-level name, for the user who makes that ring current.").on_representatives().library_only(),
    Builtin::new("ring_label", 1..=1, |call| Ok(call.ring_argument(0)?.label().unwrap_or_default().into()), "ring_label(r)
The name that the ring was declared with, or an empty string.").on_representatives().library_only(),
    Builtin::new("ordering_blocks", 1..=1, ordering_blocks, "ordering_blocks(r)
The blocks of the ordering as they were declared, each as [name, arguments].").on_representatives().library_only(),
    Builtin::new("with_derivations_last", 2..=2, with_derivations_last, "with_derivations_last(r, n)
The Weyl algebra with the names and ordering of r in which var(n+i) is the derivation by var(i).").library_only(),
    Builtin::new("set_warnings", 1..=1, set_warnings, "set_warnings(is_on)
Turns the warnings about differences from Singular on or off.").library_only(),
    Builtin::new("all_entries", 1..=1, |call| Ok(call.value(0).flattened().into()), "all_entries(v)
The list of the entries of a matrix or module row by row, or of those of any other container.").on_representatives().library_only(),
];

fn zero(_: &mut Call) -> Result<Value> {
    Ok(Value::Int(0))
}

fn set_warnings(call: &mut Call) -> Result<Value> {
    let is_on = call.int(0)? != 0;
    call.interpreter.set_warnings(is_on);
    Ok(Value::Nothing)
}

fn preimage(call: &mut Call) -> Result<Value> {
    let values = call.values().to_vec();
    call.interpreter.call_library("preimage_under_map", values)
}

fn ring_holding(call: &mut Call) -> Result<Value> {
    let ring = call.ring_argument(0)?.distinct();
    for (name, value) in call.record(1)?.fields.clone() {
        let value = value.moved(&ring, Transfer::ByName, call.ctx())?;
        call.interpreter.define_in_ring(&ring, &name, value);
    }
    Ok(ring.into())
}

fn ordering_blocks(call: &mut Call) -> Result<Value> {
    let ring = call.ring_argument(0)?;
    Ok(Value::list(ring.order().blocks().iter().map(|block| {
        vec![
            block.name.as_str().into(),
            Value::list(block.arguments.iter().copied()),
        ]
    })))
}

fn with_derivations_last(call: &mut Call) -> Result<Value> {
    let (ring, count) = (call.ring_argument(0)?, call.count(1)?);
    Ok(ring.with_derivations_after(count)?.distinct().into())
}
