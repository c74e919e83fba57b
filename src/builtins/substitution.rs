//! Derivatives and substitutions, entry by entry.

use super::entrywise::map_scalars;
use crate::arith::{Context, Field};
use crate::lang::{Builtin, Call, Error, MANY, Result, Transfer, Value};
use crate::poly::{Fraction, Indeterminate, Poly, Ring, substitute};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("diff", 2..=2, diff,
        "diff(f, x)
The derivative of a poly or frac, or of each entry of a container, by a variable or parameter.
> ring r = 0,(x,y),dp;
> diff(x^3*y + y, x);
3*x^2*y").on_representatives(),
    Builtin::new("subst", 3..=MANY, subst,
        "subst(f, x, a, ..)
f with the poly or frac a in place of the variable or parameter x; entry by entry on a container.
Further pairs follow one after another; compose replaces all variables at once.
> ring r = 0,(x,y),dp;
> subst(x^2 + y, x, y + 1, y, 2);
11").on_representatives(),
    Builtin::new("compose", 2..=2, compose,
        "compose(f, images)
f with all variables of its ring replaced at once by the listed polys or fracs, which may lie in another ring.
It works entry by entry on a container.
> ring r = 0,(x,y),dp;
> compose(x^2 + y, [y, x]);
y^2+x").on_representatives(),
];

/// Fractions live in the polynomial ring of a Weyl algebra.
fn ring_for(values: &[&Value], ring: &Ring) -> Result<Ring> {
    if values.iter().any(|value| matches!(value, Value::Frac(_))) {
        return Ok(ring.polynomial_ring()?);
    }
    Ok(ring.clone())
}

fn indeterminate(call: &Call, index: usize, ring: &Ring) -> Result<Indeterminate> {
    let poly = call.value(index).to_poly(ring).ok();
    poly.and_then(|poly| poly.as_indeterminate())
        .ok_or_else(|| call.mismatch(index, "a ring variable or parameter"))
}

fn quotient(value: &Value, ring: &Ring, ctx: &Context) -> Result<(Poly, Poly)> {
    if matches!(value, Value::Frac(_)) {
        let fraction = value.to_fraction(ring, ctx)?;
        return Ok((fraction.numerator().clone(), fraction.denominator().clone()));
    }
    Ok((Poly::clone(&*value.to_poly(ring)?), ring.one()))
}

/// A number stays a number as long as the result is constant.
fn like(original: &Value, result: Poly) -> Value {
    match result.as_constant() {
        Some(number) if !matches!(original, Value::Poly(_) | Value::Frac(_)) => {
            Value::number(result.ring(), number)
        }
        _ => result.into(),
    }
}

fn diff(call: &mut Call) -> Result<Value> {
    let (ring, ctx) = (call.ring()?, call.ctx());
    let by = indeterminate(call, 1, ring)?;
    let derivative = |value: &Value| {
        if matches!(value, Value::Frac(_)) {
            let fraction = value.to_fraction(ring, ctx)?;
            return Ok(fraction
                .derivative_by(indeterminate(call, 1, fraction.ring())?, ctx)?
                .into());
        }
        Ok(like(value, value.to_poly(ring)?.derivative_by(by, ctx)?))
    };
    call.read(0, |value| map_scalars(value, ring, ctx, &derivative))
}

fn subst(call: &mut Call) -> Result<Value> {
    let (ring, ctx) = (call.ring()?, call.ctx());
    if call.values().len().is_multiple_of(2) {
        return Err(Error::new("subst needs a value after each variable"));
    }
    let mut result = call.value(0).clone();
    for index in (1..call.values().len()).step_by(2) {
        indeterminate(call, index, ring)?;
        call.read(index + 1, |image| quotient(image, ring, ctx))?;
        result = map_scalars(&result, ring, ctx, &|value| {
            subst_scalar(call, index, value)
        })?;
    }
    Ok(result)
}

/// Applies the pair of arguments that starts at `index`.
fn subst_scalar(call: &Call, index: usize, value: &Value) -> Result<Value> {
    let (image, ctx) = (call.value(index + 1), call.ctx());
    let ring = ring_for(&[value, image], call.ring()?)?;
    let (old, image) = (quotient(value, &ring, ctx)?, quotient(image, &ring, ctx)?);
    let (numerator, denominator) = substitute(
        (&old.0, &old.1),
        indeterminate(call, index, &ring)?,
        (&image.0, &image.1),
        ctx,
    )?;
    if let Some(scale) = denominator
        .as_constant()
        .and_then(|constant| ring.field().inverse(&constant))
    {
        return Ok(like(value, numerator.scale(&scale)));
    }
    let [numerator, denominator] =
        [numerator, denominator].map(|part| Value::from(part).to_fraction(&ring, ctx));
    Ok(Fraction::new(numerator?.numerator(), denominator?.numerator(), ctx)?.into())
}

fn compose(call: &mut Call) -> Result<Value> {
    let (images, ctx) = (call.list(1)?, call.ctx());
    let own_ring = |index| {
        let ring = call.value(index).first_ring();
        ring.map(|_| call.interpreter.common_ring([call.value(index)]))
    };
    let Some(source) = own_ring(0).transpose()? else {
        return map_scalars(call.value(0), &Ring::rationals(), ctx, &|constant| {
            Ok(constant.clone())
        });
    };
    let target = own_ring(1).transpose()?.unwrap_or_else(|| source.clone());
    if images.len() != source.nvars() {
        let (count, names) = (source.nvars(), source.names().join(", "));
        let wanted = format!("a list of {count} images, one for each of {names}");
        return Err(call.mismatch(1, &wanted));
    }
    let source = source.over(target.field().clone());
    let value = call.value(0).moved(&source, Transfer::Inclusion, ctx)?;
    let polys = call.value(1).to_polys(&target).ok();
    map_scalars(&value, &target, ctx, &|value| {
        let (numerator, denominator) = quotient(value, &source, ctx)?;
        if let Some(images) = polys.as_ref().filter(|_| denominator.is_one()) {
            return Ok(numerator.compose(&target, images, ctx)?.into());
        }
        let ring = target.polynomial_ring()?;
        let images: Vec<Fraction> = call.read(1, |_| {
            let fraction = |image: &Value| image.to_fraction(&ring, ctx);
            images.iter().map(fraction).collect()
        })?;
        let [numerator, denominator] =
            [numerator, denominator].map(|part| Value::from(part).to_poly(&source));
        let fraction =
            Fraction::from_coprime(Poly::clone(&*numerator?), Poly::clone(&*denominator?));
        Ok(fraction.compose(&ring, &images, ctx)?.into())
    })
}
