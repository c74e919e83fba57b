//! Taking polynomials apart.

use super::entrywise::{map_polys, map_scalars};
use crate::algebra::{Submodule, Vector};
use crate::lang::{Builtin, Call, Follows, Result, Value};
use crate::poly::{Poly, monomial};
use std::sync::Arc;

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("deg", 1..=2, deg,
        "deg(f), deg(f, w)
The highest degree of a term of a poly or vector; -1 for zero.
The weights are w, or else those of wp, Wp, ws or Ws in the ring's ordering, and 1 for the other variables.
> ring r = 0,(x,y),wp(2,5);
> deg(x^3 + x*y);
7").on_representatives().following(Follows::Ordering),
    Builtin::new("ord", 1..=1, ord,
        "ord(f)
The degree of the leading monomial of a poly or vector, with the weights that deg uses; -1 for zero.
> ring r = 0,(x,y),ds;
> ord(x^3 + x*y);
2").on_representatives().following(Follows::Ordering),
    Builtin::new("degree_in", 2..=2, degree_in,
        "degree_in(f, x)
The highest power of the variable x in f; -1 for zero.
> ring r = 0,(x,y),dp;
> degree_in(x^3 + x*y^2, y);
2").on_representatives(),
    Builtin::new("lead", 1..=1, lead,
        "lead(f)
The leading term of a poly or vector, or of each generator or entry of a container.
lead(std(I)) is the leading ideal.
> ring r = 0,(x,y),ds;
> lead(x^3 + 2*x*y);
2*x*y").on_representatives().following(Follows::Ordering),
    Builtin::new("leadcoef", 1..=1,
        |call| Ok(Value::number(call.ring()?, leading_entry(call)?.lead_coefficient())),
        "leadcoef(f)
The coefficient of the leading term of a poly or vector; 0 for zero.
> ring r = 0,(x,y),ds;
> leadcoef(x^3 + 2*x*y);
2").on_representatives().following(Follows::Ordering),
    Builtin::new("leadmonom", 1..=1, leadmonom,
        "leadmonom(f)
The leading term of a poly or vector, with the coefficient 1; zero for zero.
> ring r = 0,(x,y),ds;
> leadmonom(x^3 + 2*x*y);
x*y").on_representatives().following(Follows::Ordering),
    Builtin::new("leadexp", 1..=1, leadexp,
        "leadexp(f)
The exponents of the leading monomial, as an intvec. For a vector, its component follows.
> ring r = 0,(x,y),dp;
> leadexp(x^3*y + y)[1];
3").on_representatives().following(Follows::Ordering),
    Builtin::new("monomial", 1..=1, from_exponents,
        "monomial(e)
The monomial of the current ring with these exponents. Missing ones are 0.
> ring r = 0,(x,y,z),dp;
> monomial([1, 0, 3]);
x*z^3"),
    Builtin::new("terms", 1..=1,
        |call| {
            let poly = call.poly(0)?;
            Ok(Value::list(poly.terms().map(|(exponents, value)| poly.ring().term(exponents, value.clone()))))
        },
        "terms(f)
The list of the terms of f, from the leading one down.
> ring r = 0,(x,y),dp;
> terms(3*x^2 - y);
[3*x^2, -y]").on_representatives().following(Follows::Ordering),
    Builtin::new("monomials", 1..=1,
        |call| {
            let poly = call.poly(0)?;
            Ok(Value::list(poly.monomials().map(|exponents| poly.ring().monomial(exponents))))
        },
        "monomials(f)
The list of the monomials of f, from the leading one down.
> ring r = 0,(x,y),dp;
> monomials(3*x^2 - y);
[x^2, y]").on_representatives().library_only(),
    Builtin::new("jet", 2..=3,
        |call| {
            let (degree, weights) = (call.int(1)?, weights(call, 2, &vec![1; call.ring()?.nvars()])?);
            map_polys(call, |poly| Ok(poly.jet(degree, &weights)))
        },
        "jet(f, k), jet(f, k, w)
The terms of degree at most k, with the weights w or else all 1; entry by entry on a container.
> ring r = 0,(x,y),ds;
> jet(x + x*y + y^3, 2);
x+x*y").on_representatives(),
    Builtin::new("initial_form", 2..=2,
        |call| {
            let weights = weights(call, 1, &[])?;
            map_polys(call, |poly| Ok(poly.highest_form(&weights)))
        },
        "initial_form(f, w)
The terms of the highest degree for the weights w; entry by entry on a container.
Negative weights give the terms of the lowest degree.
> ring r = 0,(x,y),dp;
> initial_form(x^3 + y^2 + x^2*y, [-2, -3]);
x^3+y^2").on_representatives(),
    Builtin::new("homog", 1..=2, homog,
        "homog(f), homog(f, z)
Whether a poly, or each generator of an ideal, is homogeneous for the weights that deg uses.
A module or the columns of a matrix are if some degrees of the components make them so.
With a variable z: each made homogeneous by powers of z.
> ring r = 0,(x,y,z),dp;
> homog(x^3 + x*y + 1, z);
x^3+x*y*z+z^3").on_representatives().following(Follows::Ordering),
    Builtin::new("coeffs", 2..=2, coeffs,
        "coeffs(f, x), coeffs(I, K)
A matrix with one column per generator of a poly, ideal or module. Its rows hold the coefficients
of 1, x, x^2, .., or those of the monomials in K; other monomials are left out.
> ring r = 0,(x,y),dp;
> coeffs(3*x^2*y + y, x)[3,1];
3*y").on_representatives(),
    Builtin::new("cleardenom", 1..=1,
        |call| match call.value(0) {
            Value::Vector(_) => Ok(Value::vector(call.ring()?, Poly::primitive_vector(&call.vector(0)?, call.ctx())?)),
            _ => Ok(call.poly(0)?.primitive_part(call.ctx())?.into()),
        },
        "cleardenom(f)
The multiple of a poly or vector whose coefficients have no denominator and no common factor,
the leading one positive. Over a prime field it is monic.
> ring r = 0,(x,y),dp;
> cleardenom(3/2*x - 9/4*y);
2*x-3*y").on_representatives().following(Follows::Ordering),
    Builtin::new("content", 1..=1,
        |call| Ok(Value::number(call.ring()?, call.poly(0)?.content(call.ctx())?)),
        "content(f)
The number c with f == c*cleardenom(f); 0 for zero.
> ring r = 0,(x,y),dp;
> content(3/2*x - 9/4*y);
3/4").on_representatives().following(Follows::Ordering),
];

/// Up to here, no weighted degree can overflow.
const MAX_TOTAL_WEIGHT: i128 = 1 << 32;

/// The argument with one weight per variable, or `default` if it is not given.
fn weights(call: &Call, index: usize, default: &[i64]) -> Result<Vec<i64>> {
    if !call.has(index) {
        return Ok(default.to_vec());
    }
    let (weights, nvars) = (call.ints(index)?, call.ring()?.nvars());
    if weights.len() != nvars {
        return Err(call.mismatch(index, &format!("{nvars} weights, one for each variable")));
    }
    let total: i128 = weights.iter().map(|&weight| i128::from(weight).abs()).sum();
    if total > MAX_TOTAL_WEIGHT {
        return Err(call.mismatch(index, "weights whose sizes add up to at most 2^32"));
    }
    Ok(weights)
}

/// The first argument, a poly or a vector, as a vector.
fn entries(call: &Call) -> Result<Vector> {
    match call.value(0) {
        Value::Vector(_) | Value::List(_) => call.vector(0),
        _ => Ok(vec![Poly::clone(&*call.poly(0)?)]),
    }
}

/// The first argument if it is a poly, and of a vector the entry with the leading term.
fn leading_entry(call: &Call) -> Result<Arc<Poly>> {
    let Value::Vector(entries) = call.value(0) else {
        return call.poly(0);
    };
    Ok(entries[Poly::leading_entry(entries).unwrap_or(0)]
        .clone()
        .into())
}

fn deg(call: &mut Call) -> Result<Value> {
    let weights = weights(call, 1, call.ring()?.order().degree_weights())?;
    Ok(entries(call)?
        .iter()
        .filter_map(|entry| entry.weighted_degree(&weights))
        .max()
        .unwrap_or(-1)
        .into())
}

fn ord(call: &mut Call) -> Result<Value> {
    let lead = leading_entry(call)?.first_term();
    Ok(lead
        .weighted_degree(lead.ring().order().degree_weights())
        .unwrap_or(-1)
        .into())
}

fn degree_in(call: &mut Call) -> Result<Value> {
    let (poly, variable) = (call.poly(0)?, call.variable(1)?);
    Ok(Value::Int(if poly.is_zero() {
        -1
    } else {
        poly.degree_in(variable).into()
    }))
}

fn lead(call: &mut Call) -> Result<Value> {
    lead_of(call, call.value(0))
}

fn lead_of(call: &Call, value: &Value) -> Result<Value> {
    let ring = call.ring()?;
    Ok(match value {
        Value::List(entries) => entries
            .iter()
            .map(|entry| lead_of(call, entry))
            .collect::<Result<Vec<_>>>()?
            .into(),
        Value::Vector(_) => Value::vector(ring, Poly::leading_vector(&value.to_vector(ring)?)),
        Value::Module(_) => {
            let module = value.to_module(ring)?;
            let generators = module
                .generators()
                .iter()
                .map(|generator| Poly::leading_vector(generator));
            Value::module(Submodule::new(ring, module.rank(), generators.collect()))
        }
        _ => call.read(0, |_| {
            map_scalars(value, ring, call.ctx(), &|entry| {
                Ok(entry.to_poly(ring)?.first_term().into())
            })
        })?,
    })
}

fn leadmonom(call: &mut Call) -> Result<Value> {
    Ok(match call.value(0) {
        Value::Vector(entries) => Value::vector(
            call.ring()?,
            Poly::leading_vector(entries)
                .iter()
                .map(Poly::monic)
                .collect(),
        ),
        _ => call.poly(0)?.first_term().monic().into(),
    })
}

fn leadexp(call: &mut Call) -> Result<Value> {
    let entry = leading_entry(call)?;
    let exponents = entry
        .lead_monomial()
        .map_or_else(|| vec![0; entry.ring().nvars()], <[_]>::to_vec);
    let component = match call.value(0) {
        Value::Vector(entries) => {
            Some(Poly::leading_entry(entries).map_or(0, |component| component as i64 + 1))
        }
        _ => None,
    };
    Ok(Value::intvec(
        exponents.into_iter().map(i64::from).chain(component),
    ))
}

fn from_exponents(call: &mut Call) -> Result<Value> {
    let (ring, given) = (call.ring()?, call.ints(0)?);
    if given.len() > ring.nvars() || given.iter().any(|&exponent| exponent < 0) {
        return Err(call.mismatch(
            0,
            &format!("at most {} exponents, none negative", ring.nvars()),
        ));
    }
    let mut exponents = vec![0; ring.nvars()];
    for (exponent, given) in exponents.iter_mut().zip(given) {
        *exponent = monomial::checked_exponent(given.unsigned_abs())?;
    }
    Ok(ring.monomial(&exponents).into())
}

fn homog(call: &mut Call) -> Result<Value> {
    let weights = call.ring()?.order().degree_weights();
    if !call.has(1) {
        return Ok(call.submodule(0)?.has_grading(weights).into());
    }
    // The entries of a vector would each get a degree of their own.
    if call.value(0).ambient_rank() > 1 {
        return Err(call.mismatch(0, "a poly or an ideal"));
    }
    let variable = call.variable(1)?;
    map_polys(call, |poly| poly.homogenized_by(variable, weights))
}

fn coeffs(call: &mut Call) -> Result<Value> {
    let generators = call.submodule(0)?;
    let matrix = if call.value(1).is_scalar() {
        generators.coefficients_of_powers(call.variable(1)?)?
    } else {
        generators.coefficients_of_terms(&*call.submodule(1)?)?
    };
    Ok(matrix.into())
}
