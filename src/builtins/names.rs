//! The user's own names.

use crate::lang::{Builtin, Call, Follows, Result, Value};

pub static BUILTINS: &[Builtin] = &[Builtin::new("listvar", 0..=0, listvar, "listvar()
Prints the names that you have bound, each with its type and any ring. A name has a line for each ring it is bound in.
> ring r = 0,(x,y),dp;
> f = x^3 - y^2; n = 6;
> listvar();
f  poly  in r = 0,(x,y),dp
n  int
r  ring  0,(x,y),dp (current)").following(Follows::Ring)];

fn listvar(call: &mut Call) -> Result<Value> {
    for line in call.interpreter.inventory() {
        call.interpreter.print(&line)?;
    }
    Ok(Value::Nothing)
}
