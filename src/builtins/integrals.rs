//! The primitives of integrals with parameters: reduction modulo exact forms, and cyclic vectors.

use crate::algebra::twisted::{self, ExactForms, Polytope, TwistedForm, Wanted};
use crate::algebra::{self, Matrix};
use crate::lang::{Builtin, Call, Error, Result, Value};
use crate::poly::Exponent;

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("reduced_forms", 8..=8, reduced_forms,
        r#"reduced_forms(factors, M, twists, normals, bounds, numerators, missing, wanted)
Reduces the forms numerators[k]*h/D, each times the factors to the powers missing[k], modulo the derivatives of the
x^u*x[i]*M*h/D by x[i], for the u with normals[j]*u <= bounds[j]. twists[i] is the derivative of M*h/D times x[i]*D/h.
The record has the pivots: the places of the forms that are independent of the earlier ones. If wanted is a place, it has
the supports of the forms from there on: the pivots that they depend on. For "coordinates" it has a row of these for each
form that is no pivot, and for "certificates" also the C[i] such that the derivatives of the C[i]*M*h/D add up to what is
left of that form. Nothing is proved, even under --certify."#).library_only(),
    Builtin::new("monomials_within", 4..=4, monomials_within,
        "monomials_within(normals, bounds, base, polys)
The x^u with normals[j]*u <= bounds[j], the deepest inside first, for which u - base is an integer combination of
differences of exponents within each of the polys.").library_only(),
    Builtin::new("facet_normals", 1..=1, facet_normals,
        "facet_normals(f)
The outer normals of the facets of the sum of the unit simplex and the Newton polytope of f, as lists of ints.").library_only(),
    Builtin::new("cyclic_relation", 3..=3, cyclic_relation,
        "cyclic_relation(A, v, t)
The list of the c[i] in the shortest relation among the row v, v' + v*A, and so on, with derivatives by t. They are
coprime polynomials in t alone, over a field in which the other variables are parameters. The last is monic.").library_only(),
];

fn rows(call: &Call, index: usize) -> Result<Vec<Vec<i64>>> {
    let row = |row: &Value| row.to_list()?.iter().map(Value::to_i64).collect();
    call.read(index, |rows| rows.to_list()?.iter().map(row).collect())
}

fn polytope(call: &Call, index: usize) -> Result<Polytope> {
    let (normals, bounds) = (rows(call, index)?, call.ints(index + 1)?);
    Ok(Polytope { normals, bounds })
}

fn places(indices: Vec<usize>) -> Value {
    Value::list(indices.into_iter().map(|index| index + 1))
}

fn reduced_forms(call: &mut Call) -> Result<Value> {
    let exact = ExactForms {
        factors: call.polys(0)?,
        multiplier: (*call.poly(1)?).clone(),
        twists: call.polys(2)?,
        seeds: polytope(call, 3)?,
    };
    let form = |(numerator, missing): (_, Vec<i64>)| {
        let missing: Option<_> = missing
            .into_iter()
            .map(|count| count.try_into().ok())
            .collect();
        let missing = missing.ok_or_else(|| Error::new("a form has too high a pole"))?;
        Ok(TwistedForm { numerator, missing })
    };
    let forms = call.polys(5)?.into_iter().zip(rows(call, 6)?).map(form);
    let forms = forms.collect::<Result<Vec<_>>>()?;
    let wanted = match call.string(7) {
        Ok("coordinates") => Wanted::Coordinates,
        Ok("certificates") => Wanted::Certificates,
        _ => Wanted::SupportsFrom(call.index(7, forms.len() + 1)?),
    };
    let found = exact.reduce(&forms, wanted, call.ctx())?;
    Ok(Value::record([
        ("pivots", places(found.pivots)),
        (
            "supports",
            Value::list(found.supports.into_iter().map(places)),
        ),
        (
            "coordinates",
            Matrix::from_numbers(call.ring()?, found.coordinates).into(),
        ),
        (
            "certificates",
            Value::list(found.certificates.into_iter().map(Value::list)),
        ),
    ]))
}

fn monomials_within(call: &mut Call) -> Result<Value> {
    let (base, polys, ring) = (call.ints(2)?, call.polys(3)?, call.ring()?);
    let points = polytope(call, 0)?.points_like(&base, &polys, call.ctx())?;
    let monomial = |point: &Vec<i64>| {
        ring.monomial(&Vec::from_iter(
            point.iter().map(|&entry| entry as Exponent),
        ))
    };
    Ok(Value::list(points.iter().map(monomial)))
}

fn facet_normals(call: &mut Call) -> Result<Value> {
    let poly = call.poly(0)?;
    if poly.is_zero() {
        return Err(Error::new("zero has no Newton polytope"));
    }
    let normals = twisted::facet_normals(&poly, call.ctx())?;
    Ok(Value::list(normals.into_iter().map(Value::list)))
}

fn cyclic_relation(call: &mut Call) -> Result<Value> {
    let (matrix, start) = (call.matrix(0)?, call.matrix(1)?);
    let relation = algebra::cyclic_relation(&matrix, &start, call.variable(2)?, call.ctx())?;
    Ok(Value::list(relation))
}
