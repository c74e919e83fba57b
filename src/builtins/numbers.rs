//! Functions on integers and rationals.

use crate::arith::{Integer, Random, growth};
use crate::lang::{Builtin, Call, Error, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new(
        "abs",
        1..=1,
        |call| Ok(call.rational(0)?.abs().into()),
        "abs(a)
The absolute value of a rational number.
> abs(-7/2);
7/2",
    ).on_representatives(),
    Builtin::new(
        "floor",
        1..=1,
        |call| Ok(call.rational(0)?.floor().into()),
        "floor(a)
The greatest int that is at most the rational number a.
> floor(-7/2);
-4",
    ),
    Builtin::new(
        "factorial",
        1..=1,
        |call| Ok(growth::factorial(call.count(0)?, call.ctx())?.into()),
        "factorial(n)
The product of the ints from 1 to n.
> factorial(5);
120",
    ),
    Builtin::new(
        "binomial",
        2..=2,
        binomial,
        "binomial(n, k)
n*(n-1)*..*(n-k+1)/k! for a rational n and an int k; 0 if k is negative.
> binomial(5, 2);
10",
    ),
    Builtin::new(
        "numerator",
        1..=1,
        |call| parts(call).map(|[numerator, _]| numerator),
        "numerator(v)
The numerator of a number or frac as it is shown, in lowest terms. A poly is its own numerator.
> numerator(-6/4);
-3",
    ).on_representatives(),
    Builtin::new(
        "denominator",
        1..=1,
        |call| parts(call).map(|[_, denominator]| denominator),
        "denominator(v)
The denominator of a number or frac as it is shown, in lowest terms. That of a poly is 1.
> ring r = 0,(x,y),dp;
> denominator(1/x + 1/y);
x*y",
    ).on_representatives(),
    Builtin::new(
        "random",
        2..=2,
        random,
        "random(a, b)
An int from a to b, both included. The generator is seeded, so every run draws the same numbers.
> random(4, 4);
4",
    ),
    Builtin::new("user_random", 2..=2, user_random, "user_random(low, high)
The next of the user's random numbers. In library code, those of random come from a hash of the arguments instead.").library_only(),
];

fn binomial(call: &mut Call) -> Result<Value> {
    Ok(growth::binomial(&call.rational(0)?, call.integer(1)?, call.ctx())?.into())
}

/// The numerator and the denominator.
fn parts(call: &Call) -> Result<[Value; 2]> {
    let value = call.value(0);
    Ok(match value {
        Value::Frac(fraction) => <[_; 2]>::from(fraction.integral_parts()).map(Value::from),
        Value::Poly(poly) => [value.clone(), poly.ring().one().into()],
        Value::Number(constant) => {
            let (ring, field) = (constant.ring(), constant.field());
            match field.to_fraction(&constant.lead_coefficient()) {
                Some(fraction) => <[_; 2]>::from(fraction.integral_parts())
                    .map(|part| Value::number(ring, field.polynomial(part))),
                None => [value.clone(), Value::Int(1)],
            }
        }
        _ => {
            let number = value
                .as_rational()
                .ok_or_else(|| call.mismatch(0, "a number, poly or frac"))?;
            [number.numerator(), number.denominator()].map(|part| part.into_owned().into())
        }
    })
}

fn random(call: &mut Call) -> Result<Value> {
    let (low, high) = (call.integer(0)?, call.integer(1)?);
    draw(call.interpreter.random()?, &low, &high)
}

fn user_random(call: &mut Call) -> Result<Value> {
    let (low, high) = (call.integer(0)?, call.integer(1)?);
    draw(call.interpreter.user_random(), &low, &high)
}

fn draw(random: &mut Random, low: &Integer, high: &Integer) -> Result<Value> {
    let drawn = random.integer_between(low, high).map(Value::from);
    drawn.ok_or_else(|| Error::new(format!("there is no int from {low} to {high}")))
}
