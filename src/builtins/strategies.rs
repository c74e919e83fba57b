//! How the library runs its algorithms: modulo primes, and side by side.

use crate::arith::{self, Contestant, Context};
use crate::lang::{Builtin, Call, Error, ErrorKind, MANY, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("modular", 1..=MANY, modular, "modular(f, v, ..)
f(v, ..), computed modulo primes and at values of the parameters, and lifted to the field of the arguments.
f must compute alike over every field. Ints, strings and numbers without a ring are not lifted: they must
agree between primes. So must the monomials and the order of the parts. Values that f captures are mapped
like its arguments. Over a field that cannot be lifted, it is a plain call.").library_only(),
    Builtin::new("small_rational", 1..=1, small_rational, "small_rational(c)
The rational that a residue stands for, as a number without a ring. Inside modular, its numerator and
denominator must be below 2^14. A rational gives itself.").library_only(),
    Builtin::new("attempt", 2..=MANY, attempt, "attempt(work, f, v, ..)
The list [f(v, ..)], or [] if the kernels need more than about this many word operations for it.").library_only(),
    Builtin::new("certifying", 0..=0, |call| Ok(call.ctx().certifies().into()), "certifying()
Whether results must be proved. Then modular is a plain call, and no random choice may go unchecked.").library_only(),
    Builtin::new("unproved", 1..=MANY, unproved, "unproved(f, v, ..)
f(v, ..) as it is computed without --certify: a guess, for the caller to check exactly. An ideal or module keeps the
basis that was found for it, so only matrices may go in and come out.").library_only(),
    Builtin::new("race", 1..=MANY, race, "race([f, ..], v, ..)
Runs each f(v, ..) side by side, and gives the first result or error. A proc that returns nothing withdraws;
if all do, so does race. Which one wins depends on timing, so all must give the same value.").library_only(),
];

fn modular(call: &mut Call) -> Result<Value> {
    let (callee, arguments) = (call.callable(0)?, call.values()[1..].to_vec());
    call.interpreter.call_modular(&callee, arguments)
}

fn small_rational(call: &mut Call) -> Result<Value> {
    if let Some(value) = call.value(0).as_rational() {
        return Ok(value.into());
    }
    let residue = call
        .ring()?
        .field()
        .prime_field()
        .zip(call.number(0)?.as_modular());
    let value = residue.and_then(|(field, residue)| arith::small_rational(field, residue));
    value.map(Value::from).ok_or_else(|| {
        Error::new("a number that should be a small rational, within the limit of 2^14, is not one")
    })
}

fn attempt(call: &mut Call) -> Result<Value> {
    let (work, callee) = (call.count(0)?, call.callable(1)?);
    let outcome = call.ctx().attempt(work, |ctx| {
        let mut worker = call.interpreter.fork(ctx.clone());
        match worker.call(&callee, call.values()[2..].to_vec()) {
            Err(error) if error.kind() == ErrorKind::OverBudget => Err(error.into()),
            outcome => Ok(outcome),
        }
    })?;
    Ok(Value::list(outcome.transpose()?))
}

fn unproved(call: &mut Call) -> Result<Value> {
    let mut worker = call.interpreter.fork(call.ctx().with_certifying(false));
    worker.call(&call.callable(0)?, call.values()[1..].to_vec())
}

fn race(call: &mut Call) -> Result<Value> {
    let (routes, arguments) = (call.list(0)?, &call.values()[1..]);
    let interpreter = &*call.interpreter;
    // A route's error travels as its result, which keeps the trace.
    let contestants = routes.iter().map(|route| -> Contestant<Result<Value>> {
        Box::new(move |ctx: &Context| {
            let outcome = interpreter
                .fork(ctx.clone())
                .call(route, arguments.to_vec());
            Ok((!outcome.as_ref().is_ok_and(Value::is_nothing)).then_some(outcome))
        })
    });
    arith::race(contestants.collect(), call.ctx())?.unwrap_or(Ok(Value::Nothing))
}
