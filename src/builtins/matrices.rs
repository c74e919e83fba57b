//! Building matrices and taking them apart.

use crate::algebra::{Entry, Matrix};
use crate::arith;
use crate::lang::{Builtin, Call, Error, MANY, Result, Value};
use crate::poly::Ring;

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("matrix", 1..=3, matrix,
        "matrix(v), matrix(v, rows, columns)
A list of lists gives the rows; an ideal or module gives its generators as columns; a flat list is one column.
With a size, an ideal or flat list fills it row by row, and anything else is cut or padded with zeros.
> matrix([1, 2, 3], 2, 2);
[1, 2]
[3, 0]").on_representatives(),
    Builtin::new("nrows", 1..=1, |call| shape(call).map(|[nrows, _]| nrows.into()),
        "nrows(M)
The number of rows of a matrix, the rank of the free module around a module, or the length of a vector.
> nrows([[1, 2, 3], [4, 5, 6]]);
2").on_representatives(),
    Builtin::new("ncols", 1..=1, |call| shape(call).map(|[_, ncols]| ncols.into()),
        "ncols(M)
The number of columns of a matrix, or of generators of an ideal or module, zero ones included.
> ncols([[1, 2, 3], [4, 5, 6]]);
3").on_representatives(),
    Builtin::new("transpose", 1..=1, transpose,
        "transpose(M)
The transposed matrix. A module gives a module.
> transpose([[1, 2], [3, 4]]);
[1, 3]
[2, 4]").on_representatives(),
    Builtin::new("unitmat", 1..=2, |call| Ok(Matrix::identity(&chosen_ring(call, 1)?, call.count(0)?)?.into()),
        "unitmat(n), unitmat(n, r)
The n by n identity matrix, over the ring r or the current one.
> unitmat(2);
[1, 0]
[0, 1]").on_representatives(),
    Builtin::new("zeromat", 2..=3, |call| Ok(Matrix::zero(&chosen_ring(call, 2)?, call.count(0)?, call.count(1)?)?.into()),
        "zeromat(rows, columns), zeromat(rows, columns, r)
The zero matrix of this size, over the ring r or the current one. Either size may be 0.
> zeromat(1, 3);
[0, 0, 0]").on_representatives(),
    Builtin::new("diag", 1..=2, diagonal,
        "diag(entries), diag(f, n)
The diagonal matrix with these entries, or with f in all n places.
> diag([1, 2]);
[1, 0]
[0, 2]").on_representatives(),
    Builtin::new("dsum", 1..=MANY, |call| Ok(Matrix::block_diagonal(call.ring()?, &all_matrices(call)?)?.into()),
        "dsum(A, B, ..)
The direct sum: the matrix with these blocks along its diagonal.
> dsum([[1, 2]], [[3]]);
[1, 2, 0]
[0, 0, 3]").on_representatives(),
    Builtin::new("concat", 1..=MANY, |call| join(call, Matrix::concat),
        "concat(A, B, ..)
The matrices side by side. They must have equally many rows. One list of matrices serves too.
> concat(unitmat(2), [5, 6]);
[1, 0, 5]
[0, 1, 6]").on_representatives(),
    Builtin::new("stack", 1..=MANY, |call| join(call, Matrix::stack),
        "stack(A, B, ..)
The matrices one below the other. They must have equally many columns. One list of matrices serves too.
> stack([[1, 2]], [[3, 4]]);
[1, 2]
[3, 4]").on_representatives().library_only(),
    Builtin::new("submat", 3..=3, submatrix,
        "submat(M, rows, columns)
The matrix on these rows and columns, each an index or a list of indices in any order.
> submat([[1, 2, 3], [4, 5, 6]], 2, [3, 1]);
[6, 4]").on_representatives(),
    Builtin::new("row", 2..=2, row,
        "row(M, i)
The i-th row as a list.
> row([[1, 2], [3, 4]], 2);
[3, 4]").on_representatives(),
    Builtin::new("column", 2..=2, column,
        "column(M, j)
The j-th column as a list.
> column([[1, 2], [3, 4]], 2);
[2, 4]").on_representatives(),
    Builtin::new("jacob", 1..=1, jacobian,
        "jacob(f), jacob(I)
The ideal of the partial derivatives of f. An ideal or list gives the Jacobian matrix, with one row for each generator.
> ring r = 0,(x,y),dp;
> jacob(x^2*y);
ideal(2*x*y, x^2)").on_representatives(),
];

fn chosen_ring(call: &Call, index: usize) -> Result<Ring> {
    if call.has(index) {
        call.ring_argument(index)
    } else {
        call.ring().cloned()
    }
}

fn all_entries(call: &Call, index: usize) -> Result<Vec<Entry>> {
    let ring = call.ring()?;
    call.read(index, |value| {
        value
            .flattened()
            .iter()
            .map(|entry| entry.to_entry(ring, call.ctx()))
            .collect()
    })
}

/// The second and third arguments, if they are given.
pub fn chosen_size(call: &Call) -> Result<Option<[usize; 2]>> {
    if call.has(1) && !call.has(2) {
        return Err(Error::new(
            "a matrix takes both numbers, of rows and of columns, or neither",
        ));
    }
    call.optional(1, |call, index| {
        Ok([call.count(index)?, call.count(index + 1)?])
    })
}

fn matrix(call: &mut Call) -> Result<Value> {
    if let Value::Matrix(given) = call
        .interpreter
        .in_current_characteristic(call.value(0).clone())?
    {
        call.use_ring(given.ring().clone());
    } else {
        call.use_ring(call.interpreter.matrix_ring(call.values())?);
    }
    let Some([nrows, ncols]) = chosen_size(call)? else {
        return call.matrix(0).map(Value::Matrix);
    };
    let ring = call.ring()?;
    if call.value(0).is_ideal_like() {
        return Ok(Matrix::from_entries(ring, nrows, ncols, all_entries(call, 0)?)?.into());
    }
    Ok(call.matrix(0)?.resized(nrows, ncols)?.into())
}

/// The numbers of rows and of columns.
fn shape(call: &Call) -> Result<[usize; 2]> {
    match call.value(0) {
        Value::Ideal(module) | Value::Module(module) => {
            Ok([module.rank(), module.generators().len()])
        }
        _ => call
            .matrix(0)
            .map(|matrix| [matrix.nrows(), matrix.ncols()]),
    }
}

fn transpose(call: &mut Call) -> Result<Value> {
    let transposed = call.matrix(0)?.transpose();
    Ok(match call.value(0) {
        Value::Module(_) => Value::module(transposed.to_submodule()?),
        _ => transposed.into(),
    })
}

fn diagonal(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    if call.has(1) {
        let (entry, size) = (
            call.read(0, |value| value.to_entry(ring, call.ctx()))?,
            call.count(1)?,
        );
        return Ok(Matrix::scalar(ring, size, size, &entry)?.into());
    }
    Ok(Matrix::diagonal(ring, all_entries(call, 0)?)?.into())
}

/// The arguments, or the entries of a single list of matrices.
fn all_matrices(call: &Call) -> Result<Vec<Matrix>> {
    let ring = call.ring()?;
    let convert = |value: &Value| Ok(Matrix::clone(&*value.to_matrix(ring, call.ctx())?));
    match call.values() {
        [Value::List(entries)]
            if entries.iter().any(|entry| {
                matches!(entry, Value::Matrix(_) | Value::Ideal(_) | Value::Module(_))
            }) =>
        {
            call.read(0, |_| entries.iter().map(convert).collect())
        }
        values => (0..values.len())
            .map(|index| call.read(index, convert))
            .collect(),
    }
}

fn join(call: &Call, append: fn(Matrix, &Matrix) -> arith::Result<Matrix>) -> Result<Value> {
    let mut matrices = all_matrices(call)?.into_iter();
    let first = matrices
        .next()
        .ok_or_else(|| call.mismatch(0, "a matrix"))?;
    Ok(matrices
        .try_fold(first, |joined, next| append(joined, &next))?
        .into())
}

fn indices(call: &Call, index: usize, length: usize) -> Result<Vec<usize>> {
    call.read(index, |value| match value.elements() {
        Some(entries) => entries.iter().map(|entry| entry.to_index(length)).collect(),
        None => Ok(vec![value.to_index(length)?]),
    })
}

fn submatrix(call: &mut Call) -> Result<Value> {
    let matrix = call.matrix(0)?;
    Ok(matrix
        .submatrix(
            &indices(call, 1, matrix.nrows())?,
            &indices(call, 2, matrix.ncols())?,
        )?
        .into())
}

fn entries_at(matrix: &Matrix, places: impl Iterator<Item = (usize, usize)>) -> Result<Value> {
    let entries = places
        .map(|(row, column)| Ok(Value::from_entry(matrix.ring(), matrix.entry(row, column)?)));
    entries.collect::<Result<Vec<_>>>().map(Value::from)
}

fn row(call: &mut Call) -> Result<Value> {
    let matrix = call.matrix(0)?;
    let row = call.index(1, matrix.nrows())?;
    entries_at(&matrix, (0..matrix.ncols()).map(|column| (row, column)))
}

fn column(call: &mut Call) -> Result<Value> {
    let matrix = call.matrix(0)?;
    let column = call.index(1, matrix.ncols())?;
    entries_at(&matrix, (0..matrix.nrows()).map(|row| (row, column)))
}

fn jacobian(call: &mut Call) -> Result<Value> {
    let ring = call.use_polynomial_ring()?;
    let matrix = Matrix::jacobian(&ring, &call.polys(0)?)?;
    if call.value(0).is_scalar() {
        return Ok(Value::ideal(matrix.to_ideal()?));
    }
    Ok(matrix.into())
}
