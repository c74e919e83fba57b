//! Kernels, quotients and linear equations for matrices of operators, which act on rows from the right.
//!
//! A word with `-` takes polynomials, and keeps their ring. Its twin with `*` takes `[OPERAND V]`, with strings too.

use super::ideals::Pair;
use crate::lang::Result;
use crate::poly::Poly;
use crate::sm1::Machine;
use crate::sm1::object::{Object, wrong_shape};
use crate::sm1::ring::{KanRing, Product, ShiftedWeight};
use crate::sm1::sizes::check_entries;
use crate::sm1::walk::Walk;
use crate::sm1::words::arithmetic::times;
use crate::sm1::words::conversion::to_integer;
use crate::sm1::words::groebner::matrix;
use crate::sm1::words::{Word, operators, weights};
use Product::{Homogenized, Plain};

pub static WORDS: &[Word] = &[
    Word::unary(
        "res-syz",
        |m, rows| syzygies(m, rows, &m.ring_of(rows)?),
        "M res-syz: rows that generate the syzygies of the rows of M, with h = 1.",
    ),
    Word::unary(
        "res-sub2Q",
        |m, rows| syzygies(m, rows, &m.ring_of(rows)?),
        "M res-sub2Q: the same as res-syz: the relations of the module that the rows of M generate.",
    ),
    Word::unary(
        "res*syz",
        |m, operand| in_variables(m, operand, syzygies),
        "[M V] res*syz: as res-syz, in the variables V.",
    ),
    Word::unary(
        "res-div",
        |m, pair| quotient(m, pair, &m.ring_of(pair)?),
        "[M N] res-div: the rows of relations of (M + N)/N, on the rows of M.",
    ),
    Word::unary(
        "res-subsub2Q",
        |m, pair| quotient(m, pair, &m.ring_of(pair)?),
        "[M N] res-subsub2Q: the same as res-div.",
    ),
    Word::unary(
        "res*div",
        |m, operand| in_variables(m, operand, quotient),
        "[[M N] V] res*div: as res-div, in the variables V.",
    ),
    Word::unary(
        "res-kernel-image",
        homology,
        "[M N V] res-kernel-image: the rows of relations of the kernel of M modulo the rows of N, on the rows of M res-syz.",
    ),
    Word::unary(
        "res-solv",
        |m, operand| solve_in_ring(m, operand, Plain),
        "[M d] res-solv: [c r] with c M = r d for a big integer r, or null if there is none; h is 1. A ring may follow d.",
    ),
    Word::unary(
        "res-solv-h",
        |m, operand| solve_in_ring(m, operand, Homogenized),
        "[M d] res-solv-h: as res-solv, in the homogenised algebra.",
    ),
    Word::unary(
        "res*solv",
        |m, operand| in_variables(m, operand, |m, pair, ring| solve(m, pair, ring, Plain)),
        "[[M d] V] res*solv: as res-solv, in the variables V.",
    ),
    Word::unary(
        "res*solv*h",
        |m, operand| {
            in_variables(m, operand, |m, pair, ring| {
                solve(m, pair, ring, Homogenized)
            })
        },
        "[[M d] V] res*solv*h: as res-solv-h, in the variables V.",
    ),
    Word::unary(
        "res*mul",
        |m, operand| in_variables(m, operand, plain_product),
        "[[A B] V] res*mul: the product of operators or matrices in the variables V, with h = 1.",
    ),
    Word::unary(
        "res*mul*h",
        |m, operand| in_variables(m, operand, product),
        "[[A B] V] res*mul*h: as res*mul, in the homogenised algebra.",
    ),
    Word::unary(
        "res*adjoint",
        |m, operand| in_variables(m, operand, adjoints),
        "[A V] res*adjoint: the formal adjoint in the variables V; entry by entry for an array.",
    ),
    Word::unary(
        "res-gb",
        basis,
        "M res-gb: the rows of a basis of the homogenised rows of M, in the order of their ring.",
    ),
    Word::unary(
        "res-init",
        |m, vector| weights::init(m, vector).map(|lead| Object::list([lead])),
        "v res-init: the leading term of the vector, as a matrix of one row.",
    ),
    Word::unary(
        "res-nextShift",
        |m, operand| next_shifts(m, operand.tuple("[M SHIFTS]")?),
        "[M SHIFTS] res-nextShift: the greatest weight in each row of M, for the row uli.weight and these shifts.",
    ),
    Word::unary(
        "res-isVadapted",
        is_adapted,
        "[M NEXT SHIFTS] res-isVadapted: whether NEXT is the result of res-nextShift.",
    ),
    Word::unary(
        "res-newpvec",
        |m, length| {
            check_entries(length.count()?)?;
            Ok(m.ring
                .wrap_all(vec![m.ring.terms().zero(); length.count()?]))
        },
        "n res-newpvec: the zero vector of length n.",
    ),
    Word::entrywise(
        "res-toString",
        |m, entry| match entry {
            Object::Poly(_) => entry.bare(m.ctx()).map(Object::from),
            _ => Ok(entry.clone()),
        },
        "A res-toString: A with strings for its polynomials.",
    ),
    Word::unary(
        "res-setRing",
        |m, variables| {
            m.ring = m.weyl_algebra(variables)?;
            Ok(Object::Ring(m.ring.clone()))
        },
        "V res-setRing: makes the Weyl algebra of these variables current, and pushes it.",
    ),
];

fn in_variables(
    machine: &Machine,
    operand: &Object,
    task: fn(&Machine, &Object, &KanRing) -> Result<Object>,
) -> Result<Object> {
    let [inner, variables] = operand.tuple("[OPERAND V]")?;
    task(machine, &inner, &machine.weyl_algebra(&variables)?)
}

fn syzygies(machine: &Machine, rows: &Object, ring: &KanRing) -> Result<Object> {
    let problem = machine.system(rows, ring, Plain)?.problem()?;
    Ok(matrix(ring, problem.syzygies(machine.ctx())?))
}

/// As in Kan, a free module has one row of zeros, which tells its rank.
fn quotient(machine: &Machine, operand: &Object, ring: &KanRing) -> Result<Object> {
    let [numerator, denominator] = operand.tuple("[M N]")?;
    let pair = Pair::new(machine, [&numerator, &denominator], ring, Plain)?;
    let relations = pair.first.modulo(&pair.second, machine.ctx())?;
    let mut rows = pair.problem.rows_of(&relations, machine.ctx())?;
    if rows.is_empty() {
        rows.push(vec![ring.terms().zero(); pair.first.generators().len()]);
    }
    Ok(matrix(ring, rows))
}

fn homology(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let [map, boundaries, variables] = operand.tuple("[M N V]")?;
    let ring = machine.weyl_algebra(&variables)?;
    let cycles = syzygies(machine, &map, &ring)?;
    if cycles.items()?.is_empty() {
        return Ok(matrix(&ring, vec![vec![ring.terms().one()]]));
    }
    quotient(machine, &Object::list([cycles, boundaries]), &ring)
}

fn solve_in_ring(machine: &Machine, operand: &Object, product: Product) -> Result<Object> {
    let operands = operand.items()?;
    let ring = match operands.as_slice() {
        [_, _] => machine.ring_of(operand)?,
        [_, _, ring] => ring.ring()?.clone(),
        _ => return Err(wrong_shape("[M d] or [M d RING]")),
    };
    solve(
        machine,
        &Object::list(operands[..2].to_vec()),
        &ring,
        product,
    )
}

fn solve(machine: &Machine, operand: &Object, ring: &KanRing, product: Product) -> Result<Object> {
    let ([rows, target], ctx) = (operand.tuple("[M d]")?, machine.ctx());
    // A matrix of one row stands for that row.
    let targets = match target.tuple("") {
        Ok([Object::Array(_)]) => target,
        _ => Object::list([target]),
    };
    let Pair {
        problem,
        first,
        second,
        ..
    } = Pair::new(machine, [&rows, &targets], ring, product)?;
    if !first.contains_all(second.generators(), ctx)? {
        return Ok(Object::Null);
    }
    let (unit, factors) = first.lift(&second, ctx)?.remove(0);
    let mut all = problem.widen(&Poly::primitive_vector(
        &[vec![unit], factors].concat(),
        ctx,
    )?);
    if to_integer(&ring.wrap(all[0].clone()))? < 0.into() {
        all = all.iter().map(|entry| -entry).collect();
    }
    let scale = to_integer(&ring.wrap(all.remove(0)))?;
    Ok(Object::list([ring.wrap_all(all), scale.into()]))
}

fn product(machine: &Machine, operand: &Object, ring: &KanRing) -> Result<Object> {
    let read = Walk::new(machine.ctx()).map(operand, &mut |entry| machine.reparse(entry, ring))?;
    let [left, right] = read.tuple("[A B]")?;
    times(machine, &left, &right)
}

fn plain_product(machine: &Machine, operand: &Object, ring: &KanRing) -> Result<Object> {
    let mut plain = |entry: &Object| Ok(ring.wrap(ring.dehomogenize(&ring.adopt(entry)?)));
    Walk::new(machine.ctx()).map(&product(machine, operand, ring)?, &mut plain)
}

fn adjoints(machine: &Machine, operand: &Object, ring: &KanRing) -> Result<Object> {
    let variables = Object::list(ring.declared().to_vec());
    Walk::new(machine.ctx()).map(operand, &mut |entry| {
        operators::adjoint(machine, &machine.reparse(entry, ring)?, &variables)
    })
}

fn basis(machine: &mut Machine, rows: &Object) -> Result<Object> {
    let (ring, ctx) = (machine.ring_of(rows)?, machine.ctx());
    let system = machine.system(rows, &ring, Plain)?;
    let problem = system.homogenized_for_basis()?.problem()?;
    let basis = problem.basis(ctx)?;
    Ok(matrix(
        &ring,
        basis.iter().map(|row| problem.widen(row)).collect(),
    ))
}

fn next_shifts(machine: &Machine, [rows, shifts]: [Object; 2]) -> Result<Object> {
    let ring = machine.ring_of(&rows)?;
    let weight = ShiftedWeight {
        weights: ring.weight_row(&machine.global("uli.weight"), machine.ctx())?,
        shifts: shifts.weights()?,
    };
    let next = rows.each(|row| weight.degree(&ring.adopt_vector(row)?))?;
    Object::try_list(next.into_iter().map(weights::degree_object))
}

fn is_adapted(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let [rows, next, shifts] = operand.tuple("[M NEXT SHIFTS]")?;
    let is_empty = matches!(rows.tuple(""), Ok([row]) if row.items()?.is_empty());
    Ok((is_empty || next_shifts(machine, [rows, shifts])?.weights()? == next.weights()?).into())
}
