//! Derivatives and substitutions, entry by entry.

use super::entrywise::map_scalars;
use crate::arith::{Context, Field};
use crate::lang::{Builtin, Call, Error, MANY, Result, Transfer, Value, polynomial_ring};
use crate::poly::{Fraction, Indeterminate, Poly, Ring, substitute};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("diff", 2..=2, diff,
        "diff(f, x)
The derivative of a poly or frac, or of each entry of a container, by a variable or parameter.
> ring r = 0,(x,y),dp;
> diff(x^3*y + y, x);
3*x^2*y"),
    Builtin::new("subst", 3..=MANY, subst,
        "subst(f, x, a, ..)
f with the poly or frac a in place of the variable or parameter x; entry by entry on a container.
Further pairs follow one after another; compose replaces all variables at once.
> ring r = 0,(x,y),dp;
> subst(x^2 + y, x, y + 1, y, 2);
11"),
    Builtin::new("compose", 2..=2, compose,
        "compose(f, images)
f with all variables of its ring replaced at once by the listed polys or fracs, which may lie in another ring.
It works entry by entry on a container.
> ring r = 0,(x,y),dp;
> compose(x^2 + y, [y, x]);
y^2+x"),
];

/// Fractions live in the polynomial ring of a Weyl algebra.
fn ring_for(values: &[&Value], ring: &Ring) -> Result<Ring> {
    if values.iter().any(|value| matches!(value, Value::Frac(_))) {
        return polynomial_ring(ring);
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
    let own_ring = |value: &Value| call.interpreter.common_ring(std::slice::from_ref(value));
    if call.value(0).first_ring().is_none() {
        return map_scalars(call.value(0), &Ring::rationals(), ctx, &|constant| {
            Ok(constant.clone())
        });
    }
    let source = own_ring(call.value(0))?;
    let target = if call.value(1).first_ring().is_some() {
        own_ring(call.value(1))?
    } else {
        source.clone()
    };
    if images.len() != source.nvars() {
        return Err(call.mismatch(
            1,
            &format!(
                "a list of {} images, one for each of {}",
                source.nvars(),
                source.names().join(", ")
            ),
        ));
    }
    let source = source.over(target.field().clone());
    let value = call.value(0).moved(&source, Transfer::Inclusion, ctx)?;
    let polys = call.read(1, |images| images.to_polys(&target));
    map_scalars(&value, &target, ctx, &|value| {
        let (numerator, denominator) = quotient(value, &source, ctx)?;
        if let (Ok(images), true) = (&polys, denominator.is_one()) {
            return Ok(numerator.compose(&target, images, ctx)?.into());
        }
        let ring = polynomial_ring(&target)?;
        let images: Vec<Fraction> = call.read(1, |_| {
            images
                .iter()
                .map(|image| image.to_fraction(&ring, ctx))
                .collect()
        })?;
        let [numerator, denominator] = [numerator, denominator].map(|part| -> Result<Fraction> {
            Ok(Value::from(part)
                .to_poly(&source)?
                .compose_fractions(&ring, &images, ctx)?)
        });
        Ok(numerator?
            .checked_mul(&denominator?.pow(-1, ctx)?, ctx)?
            .into())
    })
}
