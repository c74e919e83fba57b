//! The primitives under `stdlib/lattices`. A series is a record `{low, terms}`: the sum of the constant
//! matrices `terms[k]` times `z^(low + k - 1)`.

use crate::algebra::{Matrix, Scalars, lattice};
use crate::arith::Rational;
use crate::lang::{Builtin, Call, Error, Result, Value};
use crate::linalg::Series;
use crate::poly::{Poly, Ring};

/// A built-in that runs a generic function on machine words if the field is a prime field.
macro_rules! over_scalars {
    ($run:ident) => {
        |call| {
            let ring = call
                .value(0)
                .first_ring()
                .ok_or_else(|| call.mismatch(0, "a value in a ring"))?;
            call.use_ring(ring.clone());
            match ring.field().as_prime_field() {
                Some(field) => $run(call, &ring, &field),
                None => $run(call, &ring, ring.field()),
            }
        }
    };
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("series_product", 2..=3, over_scalars!(product), "series_product(X, Y, end)
The product of two series of matrices, without the powers from end on if that is given.").library_only(),
    Builtin::new("connection_image", 3..=4, over_scalars!(image), "connection_image(A, k, X, end)
A*X + z^k*dX/dz for series of matrices, without the powers from end on if that is given.").library_only(),
    Builtin::new("series_solve", 3..=3, over_scalars!(solve), "series_solve(T, X, end)
The powers below end of T^-1*X, for a power series T with an invertible constant term.").library_only(),
    Builtin::new("series_std", 1..=2, over_scalars!(standard_basis), "series_std(X, end)
The record {basis, orders}: the reduced standard basis of the columns, and the power that leads each member. The lowest
power leads, then the first row; member j leads in row j. With an end the module is over the power series, and must hold
z^(end-1) times every vector. With none it is over the polynomials in 1/z.").library_only(),
    Builtin::new("series_combinations", 3..=3, over_scalars!(combinations), "series_combinations(z, polys, X)
The list polys*X, for a power series X in the variable z.").library_only(),
    Builtin::new("connection_correction", 3..=3, over_scalars!(correction), "connection_correction(A, numbers, direction)
An entry of z^s in row i and column j has the degree s-1+numbers[i]-numbers[j]. The record {change, is_trivial, has_nilpotent_part}
holds 1 plus the sum of -entry/degree*z^(s-1) over s > 0 and non-zero degrees, whether that sum is empty, and whether an entry with s = 0
has degree 0. It is 0 unless all degrees are 0 or of the sign of direction, and those of degree 0 with s > 0 are z*diag(numbers).").library_only(),
    Builtin::new("rational_eigenspaces", 1..=1, over_scalars!(eigenspaces), "rational_eigenspaces(M)
For a matrix whose eigenvalues are small rationals, the record {basis, spaces}: a series of one term whose columns span the
generalised eigenspaces in turn, and {value, size, index} for each by increasing value. The index is its largest Jordan block.").library_only(),
    Builtin::new("local_products", 5..=5, over_scalars!(local_products), "local_products(f, weights, basis, leads, precision)
The series of multiplication by f on the standard monomials in the local Brieskorn lattice, below theta^precision.
The leads generate the leading ideal of jacob(f) for ws(weights).").library_only(),
    Builtin::new("global_products", 5..=5, over_scalars!(global_products), "global_products(f, weights, seeds, degree, slowness)
The record {generators, relations, products} of the least K[theta]-module that holds the seed monomials and that f keeps,
modulo the g*df/dx-theta*dg/dx up to the degree; 0 if it reaches past that. In their ordering, theta^slowness weighs as
much as the lightest variable.").library_only(),
];

fn series<F: Scalars>(call: &Call, index: usize, field: &F) -> Result<Series<F>> {
    let (record, ring) = (call.record(index)?, call.ring()?);
    let terms = record.field("terms")?.to_list()?;
    let terms = terms.iter().map(|term| term.to_matrix(ring, call.ctx()));
    let terms = terms.collect::<Result<Vec<_>>>()?;
    let shape = |term: &Matrix| (term.nrows(), term.ncols());
    let arrays = terms
        .iter()
        .map(|term| F::array(term).filter(|_| shape(term) == shape(&terms[0])));
    let arrays = arrays
        .collect::<Option<Vec<_>>>()
        .filter(|arrays| !arrays.is_empty());
    let arrays = arrays.ok_or_else(|| call.mismatch(index, "a series of constant matrices"))?;
    Ok(Series::from_terms(
        field,
        record.field("low")?.to_i64()?,
        &arrays,
    ))
}

fn series_value<F: Scalars>(ring: &Ring, series: &Series<F>) -> Value {
    let terms = series
        .dense_terms()
        .into_iter()
        .map(|term| series.field().matrix(ring, term));
    Value::record([("low", series.low().into()), ("terms", Value::list(terms))])
}

fn product<F: Scalars>(call: &Call, ring: &Ring, field: &F) -> Result<Value> {
    let (right, end) = (
        series(call, 1, field)?,
        call.optional(2, Call::int)?.unwrap_or(i64::MAX),
    );
    Ok(series_value(
        ring,
        &series(call, 0, field)?.product(&right, end, call.ctx())?,
    ))
}

fn image<F: Scalars>(call: &Call, ring: &Ring, field: &F) -> Result<Value> {
    let (vectors, end) = (
        series(call, 2, field)?,
        call.optional(3, Call::int)?.unwrap_or(i64::MAX),
    );
    let image =
        series(call, 0, field)?.connection_image(&vectors, call.int(1)?, end, call.ctx())?;
    Ok(series_value(ring, &image))
}

fn solve<F: Scalars>(call: &Call, ring: &Ring, field: &F) -> Result<Value> {
    let (right, end) = (series(call, 1, field)?, call.int(2)?);
    Ok(series_value(
        ring,
        &series(call, 0, field)?.solve(&right, end, call.ctx())?,
    ))
}

fn standard_basis<F: Scalars>(call: &Call, ring: &Ring, field: &F) -> Result<Value> {
    let (basis, orders) =
        series(call, 0, field)?.standard_basis(call.optional(1, Call::int)?, call.ctx())?;
    Ok(Value::record([
        ("basis", series_value(ring, &basis)),
        ("orders", Value::list(orders)),
    ]))
}

fn combinations<F: Scalars>(call: &Call, ring: &Ring, field: &F) -> Result<Value> {
    let (variable, polys, series) = (call.variable(0)?, call.polys(1)?, series(call, 2, field)?);
    let sums = lattice::combinations(ring, variable, &polys, &series, call.ctx())?;
    Ok(Value::list(sums))
}

fn correction<F: Scalars>(call: &Call, ring: &Ring, field: &F) -> Result<Value> {
    let numbers = call
        .list(1)?
        .iter()
        .map(Value::to_rational)
        .collect::<Result<Vec<Rational>>>()?;
    let connection = series(call, 0, field)?;
    if connection.shape() != (numbers.len(), numbers.len()) {
        return Err(call.mismatch(1, "a number for each row and column"));
    }
    Ok(
        match lattice::correction(&connection, &numbers, call.int(2)?)? {
            Some(found) => Value::record([
                ("change", series_value(ring, &found.change)),
                ("is_trivial", found.is_trivial.into()),
                ("has_nilpotent_part", found.has_nilpotent_part.into()),
            ]),
            None => Value::Int(0),
        },
    )
}

fn eigenspaces<F: Scalars>(call: &Call, ring: &Ring, field: &F) -> Result<Value> {
    let matrix = call.matrix(0)?;
    let array = F::array(&matrix).filter(|array| array.nrows() == array.ncols());
    let array = array.ok_or_else(|| call.mismatch(0, "a square constant matrix"))?;
    let (mut vectors, mut spaces) = (Vec::new(), Vec::new());
    for (value, space) in lattice::rational_eigenspaces(field, ring.field(), array, call.ctx())? {
        spaces.push(Value::record([
            ("value", value.into()),
            ("size", space.vectors.len().into()),
            ("index", space.index.into()),
        ]));
        vectors.extend(space.vectors);
    }
    let entries = vectors
        .into_iter()
        .enumerate()
        .flat_map(|(column, vector)| {
            vector
                .into_iter()
                .map(move |(row, value)| (0, row, column, value))
        });
    let basis = Series::from_entries(field, (array.nrows(), array.ncols()), entries.collect());
    Ok(Value::record([
        ("basis", series_value(ring, &basis)),
        ("spaces", spaces.into()),
    ]))
}

fn weights(call: &Call, ring: &Ring) -> Result<Vec<i64>> {
    let is_fit = |weights: &Vec<i64>| {
        weights.len() == ring.nvars() && weights.iter().all(|&weight| weight > 0)
    };
    Some(call.ints(1)?)
        .filter(is_fit)
        .ok_or_else(|| Error::new("each variable needs a positive weight"))
}

fn local_products<F: Scalars>(call: &Call, ring: &Ring, field: &F) -> Result<Value> {
    let (f, weights, basis, leads) = (
        call.poly(0)?,
        weights(call, ring)?,
        call.polys(2)?,
        call.polys(3)?,
    );
    let series = lattice::local_connection(
        field,
        &f,
        &weights,
        (&basis, &leads),
        call.count(4)?,
        call.ctx(),
    )?;
    Ok(series_value(ring, &series))
}

fn global_products<F: Scalars>(call: &Call, ring: &Ring, field: &F) -> Result<Value> {
    let (f, weights, seeds) = (call.poly(0)?, weights(call, ring)?, call.polys(2)?);
    let found = lattice::global_presentation(
        field,
        &f,
        &weights,
        &seeds,
        (call.int(3)?, call.count(4)?),
        call.ctx(),
    )?;
    Ok(found.map_or(Value::Int(0), |found| {
        let generators = found
            .generators
            .iter()
            .map(|exponents| -> Poly { ring.monomial(exponents) });
        Value::record([
            ("generators", Value::list(generators)),
            ("relations", series_value(ring, &found.relations)),
            ("products", series_value(ring, &found.products)),
        ])
    }))
}
