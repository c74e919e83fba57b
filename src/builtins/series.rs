//! Relations among power series, and the numerical continuation of solutions, for the library.

use crate::algebra::continuation::{self, Complex, Equation, Leg};
use crate::algebra::{self, Matrix};
use crate::arith::{Context, Rational};
use crate::lang::{Builtin, Call, Error, Result, Value};
use crate::poly::univariate::check_dense_degree;
use crate::poly::{Number, Poly, Ring};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("hermite_pade", 4..=4, hermite_pade, "hermite_pade(series, weights, precision, degree)
For polys in a ring with one variable t, columns P of at most this degree with series*P == 0 modulo t^precision: one
of the least degree, and a combination of generators of all, with the ints in weights. The matrix is empty if only 0 fits.").library_only(),
    Builtin::new("continued_along", 3..=3, continued_along, "continued_along(legs, rank, digits)
The transition matrix {real, imaginary} along segments that have no singular point between their ends. A leg is a list:
the matrices that multiply the derivatives of order 0, 1, .., of which the last is scalar; its two ends, as [re, im];
and the increasing exponents at each end, or [] if it is ordinary. The ring has two variables: z, and i to degree 1.").library_only(),
];

fn hermite_pade(call: &mut Call) -> Result<Value> {
    let (ring, series) = (call.ring()?, call.polys(0)?);
    let (weights, precision, degree) = (call.ints(1)?, call.count(2)?, call.count(3)?);
    let columns = algebra::hermite_pade(ring, &series, &weights, precision, degree, call.ctx())?;
    Ok(Matrix::from_polys(ring, columns).into())
}

fn complex_coefficients(poly: &Poly) -> Result<Vec<Complex>> {
    check_dense_degree(poly.degree_in(0))?;
    let length = if poly.is_zero() {
        0
    } else {
        poly.degree_in(0) as usize + 1
    };
    let mut values = vec![Complex::from(Rational::ZERO); length];
    for (exponents, coefficient) in poly.terms() {
        let value = &mut values[exponents[0] as usize];
        let part = if exponents[1] == 0 {
            &mut value.re
        } else {
            &mut value.im
        };
        *part = coefficient
            .as_rational()
            .ok_or_else(|| Error::new("a coefficient is not rational"))?
            .clone();
    }
    Ok(values)
}

fn leg(value: &Value, ring: &Ring, ctx: &Context) -> Result<Leg> {
    let parts = value.to_list()?;
    let matrix = |value: &Value| {
        value
            .to_matrix(ring, ctx)?
            .polys()?
            .try_map(complex_coefficients)
    };
    let coefficients = parts[0]
        .to_list()?
        .iter()
        .map(matrix)
        .collect::<Result<Vec<_>>>()?;
    let rationals = |at: usize| {
        parts[at]
            .to_list()?
            .iter()
            .map(Value::to_rational)
            .collect::<Result<Vec<_>>>()
    };
    let point = |at| {
        rationals(at).map(|pair| Complex {
            re: pair[0].clone(),
            im: pair[1].clone(),
        })
    };
    let exponents =
        |at| rationals(at).map(|values| Some(values).filter(|values| !values.is_empty()));
    Ok(Leg {
        equation: Equation::new(&coefficients),
        ends: [point(1)?, point(2)?],
        exponents: [exponents(3)?, exponents(4)?],
    })
}

fn continued_along(call: &mut Call) -> Result<Value> {
    let (ring, ctx) = (call.ring()?, call.ctx());
    let legs = call
        .list(0)?
        .iter()
        .map(|value| leg(value, ring, ctx))
        .collect::<Result<Vec<_>>>()?;
    let matrix = continuation::transition_matrix(&legs, call.count(1)?, call.count(2)?, ctx)?;
    let part = |of: fn(&Complex) -> &Rational| {
        let numbers = matrix.map(|entry| Number::Rational(of(entry).clone()));
        Value::from(Matrix::from_numbers(&Ring::rationals(), numbers))
    };
    Ok(Value::record([
        ("real", part(|entry| &entry.re)),
        ("imaginary", part(|entry| &entry.im)),
    ]))
}
