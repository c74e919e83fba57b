//! Zero-dimensional ideals and their quotient algebras.

use crate::algebra::{FiniteAlgebra, Submodule};
use crate::arith::{self, Context, Field};
use crate::lang::{Builtin, Call, Follows, Result, Transfer, Value};
use crate::poly::{Poly, Univariate};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("coordinates", 2..=2, coordinates,
        "coordinates(polys, I)
The matrix with one column for each polynomial: its normal form on the basis kbase(I), for a zero-dimensional ideal I.
> ring r = 0,(x),dp;
> coordinates([x^3, x+5], ideal(x^2-2));
[2, 1]
[0, 5]").library_only(),
    Builtin::new("multiplication_matrix", 2..=2, multiplication_matrix,
        "multiplication_matrix(g, I)
The matrix of multiplication by g modulo a zero-dimensional ideal I: column j holds the coordinates of g*kbase(I)[j].
> ring r = 0,(x),dp;
> multiplication_matrix(x, ideal(x^2-2));
[0, 1]
[2, 0]").following(Follows::Ordering),
    Builtin::new("minimal_polynomial", 3..=3, minimal_polynomial,
        "minimal_polynomial(g, I, t)
The monic polynomial b of least degree, in the variable t, for which b(g) lies in the zero-dimensional ideal I.
For a left ideal of operators it runs until it finds one, so b must be known to exist.
> ring r = 0,(x,y),dp;
> minimal_polynomial(x+y, ideal(x^2-2, y^2-3), y);
y^4-10*y^2+1").following(Follows::Locality),
    Builtin::new("radical", 1..=1, radical,
        "radical(I)
The radical of an ideal, by its standard basis.
> ring r = 0,(x,y),dp;
> radical(ideal(x^3-x^2, y^2));
ideal(y, x^2-x)").following(Follows::Ordering),
    Builtin::new("primary_decomposition", 1..=1, primary_decomposition,
        "primary_decomposition(I)
The components of an ideal over its coefficient field, as [primary, prime]; none can be left out. Those of a
zero-dimensional one come by increasing degree and then multiplicity. An embedded component is not unique.
> ring r = 0,(x,y),dp;
> primary_decomposition(ideal(x^3-x^2, y));
[[ideal(y, x-1), ideal(y, x-1)], [ideal(y, x^2), ideal(y, x)]]").following(Follows::Ordering),
];

/// Reads polynomials and an ideal in the ideal's own ring, unless the polynomials need a larger one.
fn use_ring_of_ideal(call: &mut Call) -> Result<()> {
    let own = call.interpreter.common_ring([call.value(1)])?;
    let ring = match call.value(0).to_polys(&own) {
        Ok(_) => own,
        Err(_) => call.interpreter.common_ring(&call.values()[..2])?,
    };
    call.use_ring(ring);
    Ok(())
}

fn coordinates(call: &mut Call) -> Result<Value> {
    use_ring_of_ideal(call)?;
    let (polys, ideal) = (call.polys(0)?, call.ideal(1)?);
    Ok(FiniteAlgebra::new(&ideal, call.ctx())?
        .coordinates(&polys, call.ctx())?
        .into())
}

fn multiplication_matrix(call: &mut Call) -> Result<Value> {
    use_ring_of_ideal(call)?;
    let (factor, ideal) = (call.poly(0)?, call.ideal(1)?);
    Ok(FiniteAlgebra::new(&ideal, call.ctx())?
        .multiplication_matrix(&factor, call.ctx())?
        .into())
}

fn minimal_polynomial(call: &mut Call) -> Result<Value> {
    use_ring_of_ideal(call)?;
    let (element, ideal) = (call.poly(0)?, call.ideal(1)?);
    let target = call
        .value(2)
        .own_ring()
        .cloned()
        .ok_or_else(|| call.mismatch(2, "a ring variable"))?;
    call.use_ring(target.clone());
    let (variable, map) = (
        call.variable(2)?,
        Transfer::Inclusion.map(ideal.ring(), &target)?,
    );
    let moved = |coefficient| {
        let image: Poly = map.number(coefficient)?;
        image
            .as_constant()
            .ok_or_else(|| call.mismatch(2, "a variable of a ring with the ideal's parameters"))
    };
    let coefficients = ideal.minimal_polynomial(&element, call.ctx())?;
    let coefficients = coefficients.iter().map(moved).collect::<Result<_>>()?;
    Ok(Univariate::new(target.field(), coefficients)
        .to_poly(&target, variable)
        .into())
}

/// The kernels take finitely many separable zeros. The library's `general` proc brings any other ideal to that case.
fn decomposed(
    call: &mut Call,
    finite: fn(&Submodule, &Context) -> arith::Result<Value>,
    general: &str,
) -> Result<Value> {
    let ideal = call.ideal(0)?;
    let (ring, field) = (ideal.ring(), ideal.ring().field());
    let is_imperfect = field.characteristic() > 0
        && field.minpoly().is_none()
        && !field.parameter_names().is_empty();
    match finite(&ideal, call.ctx()) {
        Err(arith::Error::Invalid(_))
            if ring.is_commutative() && (is_imperfect || ideal.dimension(call.ctx())? > 0) =>
        {
            call.interpreter
                .call_library(general, vec![Value::Ideal(ideal.clone())])
        }
        outcome => Ok(outcome?),
    }
}

fn radical(call: &mut Call) -> Result<Value> {
    let finite = |ideal: &Submodule, ctx: &Context| Ok(Value::ideal(ideal.radical(ctx)?));
    decomposed(call, finite, "radical_ideal")
}

fn primary_decomposition(call: &mut Call) -> Result<Value> {
    let finite = |ideal: &Submodule, ctx: &Context| {
        let pair = |(primary, prime)| Value::list([Value::ideal(primary), Value::ideal(prime)]);
        Ok(Value::list(
            ideal.primary_decomposition(ctx)?.into_iter().map(pair),
        ))
    };
    decomposed(call, finite, "primary_components")
}
