//! Functions on integers and rationals.

use crate::arith::{Context, Integer, Rational};
use crate::lang::{Builtin, Call, Error, MAX_INTEGER_BITS, Result, Value};
use dashu_int::ops::{BitTest, UnsignedAbs};
use std::ops::Range;

pub static BUILTINS: &[Builtin] = &[
    Builtin::new(
        "abs",
        1..=1,
        |call| Ok(call.rational(0)?.abs().into()),
        "abs(a)
The absolute value of a rational number.
> abs(-7/2);
7/2",
    ),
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
        |call| Ok(falling_factorial(&call.integer(0)?, call.count(0)?, call.ctx())?.into()),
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
        |call| Ok(parts(call)?.0),
        "numerator(v)
The numerator of a number or frac as it is shown, in lowest terms. A poly is its own numerator.
> numerator(-6/4);
-3",
    ),
    Builtin::new(
        "denominator",
        1..=1,
        |call| Ok(parts(call)?.1),
        "denominator(v)
The denominator of a number or frac as it is shown, in lowest terms. That of a poly is 1.
> ring r = 0,(x,y),dp;
> denominator(1/x + 1/y);
x*y",
    ),
    Builtin::new(
        "random",
        2..=2,
        random,
        "random(a, b)
An int from a to b, both included. The generator is seeded, so every run draws the same numbers.
> random(4, 4);
4",
    ),
];

/// The product of `term(i)` over the range, by halves so that the factors stay balanced.
fn product(
    range: Range<usize>,
    term: &impl Fn(usize) -> Integer,
    ctx: &Context,
) -> Result<Integer> {
    if range.len() <= 16 {
        return Ok(range.map(term).product());
    }
    ctx.check()?;
    let middle = range.start.midpoint(range.end);
    Ok(product(range.start..middle, term, ctx)? * product(middle..range.end, term, ctx)?)
}

/// `first * (first - step) * ..` with `count` factors.
fn progression(first: &Integer, step: &Integer, count: usize, ctx: &Context) -> Result<Integer> {
    let largest = first.unsigned_abs().max((step * count).unsigned_abs());
    if largest.bit_len().saturating_mul(count) > MAX_INTEGER_BITS {
        return Err(Error::new(format!(
            "the product would be longer than the limit of {MAX_INTEGER_BITS} bits"
        )));
    }
    product(0..count, &|index| first - step * index, ctx)
}

fn falling_factorial(top: &Integer, count: usize, ctx: &Context) -> Result<Integer> {
    progression(top, &Integer::ONE, count, ctx)
}

fn binomial(call: &mut Call) -> Result<Value> {
    let (top, mut count, ctx) = (call.rational(0)?, call.integer(1)?, call.ctx());
    if let Some(top) = top.to_integer().filter(|_| !top.is_negative()) {
        count = (top - &count).min(count);
    }
    if count < Integer::ZERO {
        return Ok(Value::Int(0));
    }
    let count = usize::try_from(count).unwrap_or(usize::MAX);
    let numerator = progression(&top.numerator(), &top.denominator(), count, ctx)?;
    let factorial = falling_factorial(&count.into(), count, ctx)?;
    if top.is_integer() {
        return Ok((numerator / factorial).into());
    }
    let quotient = Rational::new(numerator, factorial * top.denominator().pow(count));
    Ok(quotient.ok_or(crate::arith::Error::DivisionByZero)?.into())
}

fn parts(call: &Call) -> Result<(Value, Value)> {
    Ok(match call.value(0) {
        Value::Frac(fraction) => {
            let (numerator, denominator) = fraction.integral_parts();
            (numerator.into(), denominator.into())
        }
        Value::Poly(poly) => (call.value(0).clone(), poly.ring().one().into()),
        Value::Number(constant) => match constant.field().to_fraction(&constant.lead_coefficient())
        {
            Some(fraction) => {
                let number =
                    |part| Value::number(constant.ring(), constant.field().polynomial(part));
                let (numerator, denominator) = fraction.integral_parts();
                (number(numerator), number(denominator))
            }
            None => (call.value(0).clone(), Value::Int(1)),
        },
        value => {
            let number = value
                .as_rational()
                .ok_or_else(|| call.mismatch(0, "a number, poly or frac"))?;
            (
                number.numerator().into_owned().into(),
                number.denominator().into_owned().into(),
            )
        }
    })
}

fn random(call: &mut Call) -> Result<Value> {
    let (low, high) = (call.integer(0)?, call.integer(1)?);
    if low > high {
        return Err(Error::new(format!("there is no int from {low} to {high}")));
    }
    let count = high - &low + Integer::ONE;
    // A spare word makes the bias of the remainder negligible.
    let words = (&count).unsigned_abs().bit_len().div_ceil(64) + 1;
    let bytes = (0..words).flat_map(|_| call.interpreter.random().word().to_be_bytes());
    let drawn = Integer::from(dashu_int::UBig::from_be_bytes(&bytes.collect::<Vec<_>>()));
    Ok((low + drawn % count).into())
}
