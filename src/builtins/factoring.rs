//! Common divisors, factors, roots and resultants.

use crate::algebra::Submodule;
use crate::arith::{self, Context, Integer, integer_gcd, integer_lcm};
use crate::lang::{Builtin, Call, Follows, MANY, Result, Value};
use crate::poly::{Number, Poly, discriminant, factor, gcd, resultant};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("gcd", 1..=MANY,
        |call| combine(call, 0, integer_gcd, gcd::gcd),
        "gcd(a, b, ..), gcd(list)
The greatest common divisor of ints or polys. That of polys is scaled as by cleardenom.
> ring r = 0,(x,y),dp;
> gcd(4*x^2 - y^2, 2*x^2 + x*y);
2*x+y").following(Follows::Ordering),
    Builtin::new("lcm", 1..=MANY,
        |call| combine(call, 1, integer_lcm, gcd::lcm),
        "lcm(a, b, ..), lcm(list)
The least common multiple of ints or polys. That of polys is scaled as by cleardenom.
> lcm(4, 6);
12").following(Follows::Ordering),
    Builtin::new("factor", 1..=1,
        |call| {
            call.use_polynomial_ring()?;
            let factors = factor::factor(&*call.poly(0)?, call.ctx())?;
            Ok(with_multiplicities(factors))
        },
        "factor(f)
The list of [irreducible factor, multiplicity] of a non-zero poly over its coefficient field, without
the constant. The factors are scaled as by cleardenom, and sorted by multiplicity and then by degree.
> ring r = 0,(x,y),dp;
> factor(6*x^4 - 6*x^2*y^2);
[[x-y, 1], [x+y, 1], [x, 2]]").following(Follows::Ordering),
    Builtin::new("factorize", 1..=2, factorize,
        "factorize(f), factorize(f, mode)
The factors as Singular gives them: a list of an ideal, with the constant first, and an intvec of
multiplicities. Mode 2 leaves out the constant, and mode 1 gives just the ideal without it.
> ring r = 0,(x,y),dp;
> factorize(6*x^2*(y + 1))[1][1];
6").following(Follows::Ordering),
    Builtin::new("squarefree_part", 1..=1,
        |call| {
            call.use_polynomial_ring()?;
            Ok(factor::squarefree_part(&*call.poly(0)?, call.ctx())?.into())
        },
        "squarefree_part(f)
The product of the distinct irreducible factors of a non-zero poly, scaled as by cleardenom.
> ring r = 0,(x,y),dp;
> squarefree_part(4*x^3*(y + 1)^2);
x*y+x").following(Follows::Ordering),
    Builtin::new("roots", 1..=1, roots,
        "roots(p)
The list of [root, multiplicity] of a poly in one variable: its roots in Q, increasing, or in the prime field.
Roots that depend on a parameter are left out; factor shows them.
> ring r = 0,(x),dp;
> roots(x^2*(2*x + 3)*(x^2 - 2));
[[-3/2, 1], [0, 2]]"),
    Builtin::new("resultant", 3..=3,
        |call| {
            call.use_polynomial_ring()?;
            Ok(resultant(&*call.poly(0)?, &*call.poly(1)?, call.variable(2)?, call.ctx())?.into())
        },
        "resultant(f, g, x)
The determinant of Sylvester's matrix of f and g as polynomials in the variable x; 0 if either is zero.
> ring r = 0,(x,p,q),dp;
> resultant(x^3 + p*x + q, 3*x^2 + p, x);
4*p^3+27*q^2"),
    Builtin::new("discriminant", 2..=2,
        |call| {
            call.use_polynomial_ring()?;
            Ok(discriminant(&*call.poly(0)?, call.variable(1)?, call.ctx())?.into())
        },
        "discriminant(f, x)
The discriminant of f as a polynomial of degree n > 0 in the variable x: the product of the squared differences of
its roots, times the leading coefficient to the power 2*n-2.
> ring r = 0,(x,p,q),dp;
> discriminant(x^3 + p*x + q, x);
-4*p^3-27*q^2"),
];

/// Folds the arguments, or the entries of the only one, starting from `neutral`.
fn combine(
    call: &mut Call,
    neutral: i64,
    on_integers: fn(&Integer, &Integer) -> Integer,
    on_polys: fn(&Poly, &Poly, &Context) -> arith::Result<Poly>,
) -> Result<Value> {
    let listed = call.value(0).elements().filter(|_| !call.has(1));
    let operands = listed
        .as_deref()
        .map_or(call.values(), Vec::as_slice)
        .to_vec();
    let whole = |value: &Value| value.as_integer().filter(|_| value.own_ring().is_none());
    if let Some(operands) = operands.iter().map(whole).collect::<Option<Vec<_>>>() {
        return Ok(operands
            .iter()
            .fold(neutral.into(), |so_far, next| on_integers(&so_far, next))
            .into());
    }
    let ring = call.use_polynomial_ring()?;
    let (field, ctx) = (ring.field(), call.ctx());
    let fold = |start: Poly, operands: &[Poly]| {
        operands
            .iter()
            .try_fold(start, |so_far, next| on_polys(&so_far, next, ctx))?
            .primitive_part(ctx)
    };
    // Numbers that are polynomials in the parameters count as such, as in Singular.
    let in_parameters = |value: &Value| {
        let number = value
            .to_number(&ring)
            .ok()
            .filter(|_| !matches!(value, Value::Poly(_)))?;
        field.to_fraction(&number)?.as_polynomial().cloned()
    };
    if let Some(parameters) = field.parameter_ring().filter(|_| field.minpoly().is_none())
        && let Some(operands) = operands
            .iter()
            .map(in_parameters)
            .collect::<Option<Vec<_>>>()
    {
        return Ok(Value::number(
            &ring,
            field.polynomial(fold(parameters.int(neutral), &operands)?),
        ));
    }
    let operands = match listed {
        Some(_) => call.polys(0)?,
        None => (0..operands.len())
            .map(|index| Ok(Poly::clone(&*call.poly(index)?)))
            .collect::<Result<_>>()?,
    };
    Ok(fold(ring.int(neutral), &operands)?.into())
}

fn with_multiplicities<T: Into<Value>>(pairs: impl IntoIterator<Item = (T, u32)>) -> Value {
    Value::list(
        pairs
            .into_iter()
            .map(|(value, multiplicity)| vec![value.into(), Value::Int(multiplicity.into())]),
    )
}

fn factorize(call: &mut Call) -> Result<Value> {
    let ring = call.use_polynomial_ring()?;
    let poly = call.poly(0)?;
    let mode = call.optional(1, Call::int)?.unwrap_or(0);
    if !(0..=2).contains(&mode) {
        return Err(call.mismatch(1, "0, 1 or 2"));
    }
    let mut factors = if poly.is_zero() {
        vec![(ring.zero(), 1)]
    } else {
        factor::factor(&poly, call.ctx())?
    };
    match poly.constant_beside(&factors) {
        Some(constant) if mode == 0 => factors.insert(0, (ring.constant(constant), 1)),
        _ if factors.is_empty() => factors.push((ring.one(), 1)),
        _ => {}
    }
    let multiplicities = Value::intvec(factors.iter().map(|(_, power)| i64::from(*power)));
    let ideal = Value::ideal(Submodule::ideal(
        &ring,
        factors.into_iter().map(|(factor, _)| factor),
    ));
    Ok(if mode == 1 {
        ideal
    } else {
        vec![ideal, multiplicities].into()
    })
}

fn roots(call: &mut Call) -> Result<Value> {
    let ring = call.use_polynomial_ring()?;
    let roots = factor::roots(&*call.poly(0)?, call.ctx())?
        .into_iter()
        .filter(|(root, _)| !matches!(root, Number::Parametric(_)));
    Ok(with_multiplicities(roots.map(|(root, multiplicity)| {
        (Value::number(&ring, root), multiplicity)
    })))
}
