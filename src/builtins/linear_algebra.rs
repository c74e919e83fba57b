//! Linear algebra on matrices, over the field of fractions of their ring.

use crate::lang::{Builtin, Call, Error, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("det", 1..=1, |call| Ok(Value::from_entry(call.ring()?, call.matrix(0)?.determinant(call.ctx())?)),
        "det(M)
The determinant of a square matrix whose entries commute.
> ring r = 0,(x,y),dp;
> det([[x, 1], [2, y]]);
x*y-2").on_representatives(),
    Builtin::new("trace", 1..=1, |call| Ok(Value::from_entry(call.ring()?, call.matrix(0)?.trace(call.ctx())?)),
        "trace(M)
The sum of the diagonal of a square matrix.
> trace([[1, 2], [3, 4]]);
5").on_representatives(),
    Builtin::new("rank", 1..=1, |call| Ok(call.matrix(0)?.rank(call.ctx())?.into()),
        "rank(M)
The rank over the field of fractions.
> ring r = 0,(x,y),dp;
> rank([[x, y], [x^2, x*y]]);
1"),
    Builtin::new("inverse", 1..=1, |call| Ok(call.matrix(0)?.inverse(call.ctx())?.into()),
        "inverse(M)
The inverse of a square matrix; an error if it is singular. It holds fracs unless the determinant is constant.
> inverse([[2, 1], [1, 1]]);
[ 1, -1]
[-1,  2]"),
    Builtin::new("kernel", 1..=1, |call| Ok(Value::module(call.matrix(0)?.kernel(call.ctx())?)),
        "kernel(M)
The module of the relations among the columns, with coefficients in the ring. For a constant matrix its generators are a basis.
> ring r = 0,(x,y),dp;
> kernel([[1, 2], [2, 4]]);
module([-2, 1])"),
    Builtin::new("nullspace", 1..=1, |call| Ok(call.matrix(0)?.nullspace(call.ctx())?.into()),
        "nullspace(M)
A matrix whose columns are a basis of the kernel over the field of fractions.
Each is 1 in one unknown without a pivot in echelon(M), and 0 in the other such unknowns.
> nullspace([[1, 2, 3]]);
[-2, -3]
[ 1,  0]
[ 0,  1]").library_only(),
    Builtin::new("echelon", 1..=1, echelon,
        "echelon(M)
The record {matrix, pivots}: the non-zero rows of the reduced row echelon form, and the column of each one's leading 1.
> echelon([[0, 2, 4], [0, 1, 2]]).matrix;
[0, 1, 2]").library_only(),
    Builtin::new("solve", 2..=2, solve,
        "solve(A, B)
A matrix X with A*X == B over the field of fractions; an error if there is none. A flat list B is one column.
X is 0 in the unknowns without a pivot in echelon(A).
> solve([[1, 1], [1, -1]], [3, 1]);
[2]
[1]").library_only(),
    Builtin::new("is_solvable", 2..=2, |call| Ok(call.matrix(0)?.is_solvable(&*call.matrix(1)?, call.ctx())?.into()),
        "is_solvable(A, B)
1 if A*X == B has a solution over the field of fractions, else 0.
> is_solvable([[1, 1], [2, 2]], [1, 3]);
0").library_only(),
    Builtin::new("minor", 2..=2, |call| Ok(Value::ideal(call.matrix(0)?.minors(call.count(1)?, call.ctx())?)),
        "minor(M, k)
The ideal of the non-zero k by k minors, ordered by their rows and then by their columns.
> ring r = 0,(x,y),dp;
> minor([[x, y, 0], [0, x, y]], 2);
ideal(x^2, x*y, y^2)").on_representatives(),
    Builtin::new("charpoly", 2..=2, characteristic_polynomial,
        "charpoly(M, x)
The monic characteristic polynomial det(x - M), in the ring variable x.
> ring r = 0,(x),dp;
> charpoly([[1, 2], [3, 4]], x);
x^2-5*x-2"),
    Builtin::new("eigenvalues", 1..=1, eigenvalues,
        "eigenvalues(M)
The eigenvalues that lie in the coefficient field, as [eigenvalue, multiplicity]; increasing over Q.
> eigenvalues([[2, 1], [1, 2]]);
[[1, 1], [3, 1]]"),
    Builtin::new("jordan_blocks", 1..=1, jordan_blocks,
        "jordan_blocks(M)
The Jordan blocks of a constant matrix as [eigenvalue, size, count], sorted.
It is an error if an eigenvalue lies outside the coefficient field.
> jordan_blocks([[3, 1, 0], [0, 3, 0], [0, 0, 3]]);
eigenvalue  size  count
         3     1      1
         3     2      1").with_presenter(),
];

fn echelon(call: &mut Call) -> Result<Value> {
    let (matrix, pivots) = call.matrix(0)?.echelon(call.ctx())?;
    let pivots = Value::list(pivots.into_iter().map(|column| column + 1));
    Ok(Value::record([
        ("matrix", matrix.into()),
        ("pivots", pivots),
    ]))
}

fn solve(call: &mut Call) -> Result<Value> {
    let solution = call.matrix(0)?.solve(&*call.matrix(1)?, call.ctx())?;
    solution
        .map(Value::from)
        .ok_or_else(|| Error::new("the linear system has no solution"))
}

fn characteristic_polynomial(call: &mut Call) -> Result<Value> {
    // A constant matrix may come from any ring over the same field.
    if let (Err(_), Some(ring)) = (call.ring(), call.value(1).own_ring()) {
        call.use_ring(ring.clone());
    }
    let variable = call.ring()?.variable(call.variable(1)?);
    Ok(Value::from_entry(
        call.ring()?,
        call.matrix(0)?
            .characteristic_polynomial(&variable, call.ctx())?,
    ))
}

fn eigenvalues(call: &mut Call) -> Result<Value> {
    let (ring, eigenvalues) = (call.ring()?, call.matrix(0)?.eigenvalues(call.ctx())?);
    let pair = |(eigenvalue, multiplicity)| {
        Value::list([
            Value::number(ring, eigenvalue),
            Value::Int(i64::from(multiplicity)),
        ])
    };
    Ok(Value::list(eigenvalues.into_iter().map(pair)))
}

fn jordan_blocks(call: &mut Call) -> Result<Value> {
    let (ring, blocks) = (call.ring()?, call.matrix(0)?.jordan_blocks(call.ctx())?);
    Ok(Value::list(blocks.into_iter().map(|blocks| {
        Value::list([
            Value::number(ring, blocks.eigenvalue),
            blocks.size.into(),
            blocks.count.into(),
        ])
    })))
}
