//! The user's own names.

use crate::lang::{Builtin, Call, Follows, Result, Value};

pub static BUILTINS: &[Builtin] = &[Builtin::new("listvar", 0..=2, listvar, "listvar(), listvar(TYPE), listvar(NAME)
Prints the names that you have bound, each with its type and any ring. A name has a line for each ring it is bound in.
A type or a name chooses among them, and a ring chooses its values too.
> ring r = 0,(x,y),dp;
> f = x^3 - y^2; n = 6;
> listvar();
f  poly  in r = 0,(x,y),dp
n  int
r  ring  0,(x,y),dp (current)").on_representatives().following(Follows::Ring)];

fn listvar(call: &mut Call) -> Result<Value> {
    let choice = match call.values().last() {
        Some(Value::Ring(ring)) => ring.label().unwrap_or_default(),
        Some(_) => call.string(call.values().len() - 1)?,
        None => "all",
    };
    for line in call.interpreter.inventory(choice) {
        call.interpreter.print(&line)?;
    }
    Ok(Value::Nothing)
}
