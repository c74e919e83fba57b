//! How the library runs its algorithms: modulo primes, and side by side.

use crate::arith::{self, Certainty, Contestant, Context};
use crate::lang::{Builtin, Call, Error, ErrorKind, MANY, Result, Value};

/// The word operations that a proof may take without being asked for.
const QUICK_PROOF: usize = 3_000_000;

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
basis that was found for it, so none may go in or come out.").library_only(),
    Builtin::new("at_one_prime", 2..=MANY, at_one_prime, "at_one_prime(f, v, ..)
The list [f(v, ..)] modulo one prime and at values of the parameters, where no coefficient of the arguments has a pole
or vanishes; [] if no such place is found. The result must have no ring. No rank is higher there than in the field.").library_only(),
    Builtin::new("proved_if_quick", 2..=MANY, proved_if_quick, "proved_if_quick(f, v, ..)
f(v, ..): as under --certify if the field is Q and that takes under about a twentieth of a second, and else as usual.").library_only(),
    Builtin::new("as_guess", 1..=1, as_guess, "as_guess(v)
v, which is a guess. From here on --json marks the values so.").library_only(),
    Builtin::new("warn", 1..=1, warn, "warn(text)
Shows the text as a warning, apart from the results.").library_only(),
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
    let found = within(work, call.ctx(), call, &callee, &call.values()[2..])?;
    Ok(Value::list(found))
}

/// `None` if the call needs more work than this.
fn within(
    work: usize,
    ctx: &Context,
    call: &Call,
    callee: &Value,
    arguments: &[Value],
) -> Result<Option<Value>> {
    let outcome = ctx.attempt(work, |ctx| {
        let mut worker = call.interpreter.fork(ctx.clone());
        match worker.call(callee, arguments.to_vec()) {
            Err(error) if error.kind() == ErrorKind::OverBudget => Err(error.into()),
            outcome => Ok(outcome),
        }
    })?;
    outcome.transpose()
}

fn unproved(call: &mut Call) -> Result<Value> {
    let mut worker = call.interpreter.fork(call.ctx().for_guesses());
    worker.call(&call.callable(0)?, call.values()[1..].to_vec())
}

fn at_one_prime(call: &mut Call) -> Result<Value> {
    let (callee, arguments) = (call.callable(0)?, call.values()[1..].to_vec());
    Ok(Value::list(
        call.interpreter.call_at_one_prime(&callee, &arguments)?,
    ))
}

fn proved_if_quick(call: &mut Call) -> Result<Value> {
    let (callee, arguments) = (call.callable(0)?, call.values()[1..].to_vec());
    let ring = arguments.iter().find_map(Value::first_ring);
    if !call.ctx().certifies() && ring.is_some_and(|ring| ring.field().is_rationals()) {
        let certifying = call.ctx().with_certifying(true);
        if let Some(result) = within(QUICK_PROOF, &certifying, call, &callee, &arguments)? {
            return Ok(result);
        }
    }
    call.interpreter.call(&callee, arguments)
}

fn as_guess(call: &mut Call) -> Result<Value> {
    call.ctx().weakest_step.note(Certainty::Guessed);
    Ok(call.value(0).clone())
}

fn warn(call: &mut Call) -> Result<Value> {
    call.interpreter.warn(&Error::new(call.string(0)?));
    Ok(Value::Nothing)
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
