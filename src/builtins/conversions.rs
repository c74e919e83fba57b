//! The types as functions.

use super::matrices::chosen_size;
use crate::lang::{Builtin, Call, MANY, MAX_LENGTH, Result, Type, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new(
        "int",
        1..=1,
        |call| fill(call, Type::Int),
        "int(v)
A whole number or constant as an int. A residue gives its representative of least absolute value.
> int(6/3);
2",
    )
    .on_representatives(),
    Builtin::new(
        "bigint",
        1..=1,
        |call| fill(call, Type::Int),
        "bigint(v)
The same as int(v): every int is unbounded.
> bigint(2)^70;
1180591620717411303424",
    )
    .on_representatives(),
    Builtin::new(
        "number",
        1..=1,
        |call| fill(call, Type::Number),
        "number(v)
A constant as an element of its ring's coefficient field, or of the current ring's.
> ring r = 7,(x),dp;
> number(1/2);
-3",
    )
    .on_representatives(),
    Builtin::new(
        "poly",
        1..=1,
        |call| fill(call, Type::Poly),
        "poly(v)
A number as a constant polynomial.
> ring r = 0,(x,y),dp;
> typeof(poly(3));
poly",
    )
    .on_representatives(),
    Builtin::new(
        "vector",
        0..=MANY,
        |call| fill(call, Type::Vector),
        "vector(f, ..)
The vector with these entries, or with those of one list.
> ring r = 0,(x,y),dp;
> x*vector(1, y);
[x, x*y]",
    )
    .on_representatives(),
    Builtin::new(
        "ideal",
        0..=MANY,
        |call| fill(call, Type::Ideal),
        "ideal(f, ..)
The ideal with these generators. Lists, ideals and matrices give all their entries.
> ring r = 0,(x,y),dp;
> ideal(x^2, [x*y, y^2]);
ideal(x^2, x*y, y^2)",
    )
    .on_representatives(),
    Builtin::new(
        "module",
        0..=MANY,
        |call| fill(call, Type::Module),
        "module(v, ..)
The module that these vectors generate. A matrix gives its columns, and an ideal a module of rank 1.
> ring r = 0,(x,y),dp;
> module([x, 0], [1, y]);
module([x, 0], [1, y])",
    )
    .on_representatives(),
    Builtin::new(
        "intvec",
        0..=MANY,
        |call| fill(call, Type::IntVec),
        "intvec(k, ..)
The intvec with these entries. Lists give all theirs.
> 2*intvec(1, 2..3);
[2, 4, 6]",
    )
    .on_representatives(),
    Builtin::new(
        "intmat",
        1..=3,
        intmat,
        "intmat(v), intmat(v, rows, columns)
A matrix of ints that belongs to no ring. With a size, the entries of v fill it row by row.
> intmat(1..3, 2, 2);
[1, 2]
[3, 0]",
    )
    .on_representatives(),
    Builtin::new(
        "list",
        0..=MANY,
        |call| Ok(call.values().to_vec().into()),
        r#"list(v, ..)
The list of the arguments.
> list(1, "a");
[1, "a"]"#,
    )
    .on_representatives(),
    Builtin::new(
        "gen",
        1..=1,
        unit_vector,
        "gen(i)
The i-th unit vector over the current ring.
> ring r = 0,(x,y),dp;
> x*gen(1) + y*gen(3);
[x, 0, y]",
    ),
];

fn fill(call: &mut Call, wanted: Type) -> Result<Value> {
    let values = call.values().to_vec();
    call.interpreter.fill(wanted, values)
}

fn intmat(call: &mut Call) -> Result<Value> {
    let Some([rows, columns]) = chosen_size(call)? else {
        return fill(call, Type::IntMat);
    };
    let entries = [call.value(0).clone()];
    call.interpreter
        .fill_matrix(Type::IntMat, rows, columns, &entries)
}

fn unit_vector(call: &mut Call) -> Result<Value> {
    let ring = call.interpreter.require_ring()?;
    let mut entries = vec![ring.zero(); call.index(0, MAX_LENGTH)?];
    entries.push(ring.one());
    Ok(Value::vector(ring, entries))
}
