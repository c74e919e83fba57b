//! Schreyer's resolutions, in the shapes of Kan's packages, and the test of exactness.

use super::ideals::is_same;
use super::system::System;
use crate::arith::Context;
use crate::lang::Result;
use crate::sm1::Machine;
use crate::sm1::object::Object;
use crate::sm1::resolution::Step;
use crate::sm1::ring::{KanRing, Product};
use crate::sm1::walk::Walk;
use crate::sm1::words::groebner::matrix;
use crate::sm1::words::{Word, weights};
use Product::{Homogenized, Plain};

pub static WORDS: &[Word] = &[
    Word::unary(
        "resol1",
        resolution,
        "[F V W] resol1: [M0 M1 .. [ ]], a free resolution in the homogenised algebra, adapted to W. W may be left out.",
    ),
    Word::unary(
        "res*resol1",
        with_orders,
        "[F V W] res*resol1: [R INIT ORD]: resol1, the leading term of each entry, and its weight for the first row of W. Without W, ORD is left out.",
    ),
    Word::unary(
        "resol0",
        tower_of_text,
        "[d F V W] resol0: [G [M1 ..] LEADS]: as resol1, with the basis G as polynomials, at most d+1 further matrices, and the leading monomials of each map but the last, from the end. d and W may be left out.",
    ),
    Word::unary(
        "sResolution",
        tower_in_ring,
        "d F sResolution: as resol0, for polynomials or vectors of one ring. Any other object in the place of d sets no bound.",
    ),
    Word::entrywise(
        "tparse",
        |m, f| homogenized(m, f, &m.ring),
        "(text) tparse: the operator of the current ring, padded with h.",
    ),
    Word::entrywise(
        "sHomogenize",
        |m, f| homogenized(m, f, &m.ring_of(f)?),
        "f sHomogenize: f with h = 1, and then padded with h; e_ has no degree.",
    ),
    Word::entrywise(
        "res-init-m",
        leading_term,
        "A res-init-m: the leading term of each entry.",
    ),
    Word::binary(
        "res-ord_w-m",
        |m, array, row| orders(m, array, row),
        "A [(x) 1 ..] res-ord_w-m: ord_w of each entry.",
    ),
    Word::unary(
        "isExact",
        |m, operand| is_exact(m, operand, Plain),
        "[R V] isExact: whether the rows of each matrix generate the syzygies of the one before, with h = 1.",
    ),
    Word::unary(
        "isExact_h",
        |m, operand| is_exact(m, operand, Homogenized),
        "[R V] isExact_h: as isExact, in the homogenised algebra.",
    ),
];

fn homogenized(machine: &Machine, f: &Object, ring: &KanRing) -> Result<Object> {
    let system = machine.system(&Object::list([f.clone()]), ring, Plain)?;
    Ok(ring.wrap(system.homogenized_for_resolution()?.generators.remove(0)))
}

fn steps(system: System, length: usize, ctx: &Context) -> Result<Vec<Step>> {
    let problem = system.homogenized_for_resolution()?.problem()?;
    problem.resolution(length, ctx)
}

fn resolution(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let system = machine.operators(operand)?;
    let ring = system.ring.clone();
    let steps = steps(system, usize::MAX, machine.ctx())?;
    let matrices = steps.into_iter().map(|step| step.rows).chain([Vec::new()]);
    Ok(Object::list(matrices.map(|rows| matrix(&ring, rows))))
}

fn leading_term(_: &Machine, f: &Object) -> Result<Object> {
    let f = f.poly()?;
    Ok(f.ring.wrap(f.ring.leading_term(&f.terms)?))
}

fn orders(machine: &Machine, array: &Object, row: &Object) -> Result<Object> {
    let mut order = |f: &Object| weights::weight(machine, f, row, KanRing::leading_term);
    Walk::new(machine.ctx()).map(array, &mut order)
}

fn with_orders(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let matrices = resolution(machine, operand)?;
    let leads = Walk::new(machine.ctx()).map(&matrices, &mut |f| leading_term(machine, f))?;
    let mut result = vec![matrices, leads];
    if let Some(rows) = operand.items()?.get(2)
        && let Some(row) = rows.items()?.first()
    {
        result.push(orders(machine, &result[0], row)?);
    }
    Ok(Object::list(result))
}

fn tower(system: System, depth: Option<usize>, ctx: &Context) -> Result<Object> {
    let (ring, length) = (system.ring.clone(), depth.map_or(usize::MAX, |d| d + 2));
    let mut steps = steps(system, length, ctx)?;
    if steps.len() < length {
        let (rows, leads) = (Vec::new(), Vec::new());
        steps.push(Step { rows, leads });
    }
    let basis = steps[0]
        .rows
        .iter()
        .map(|row| Ok(ring.wrap(ring.join_components(row)?)));
    let matrices = steps[1..]
        .iter()
        .map(|step| matrix(&ring, step.rows.clone()));
    let leads = steps
        .iter()
        .rev()
        .skip(1)
        .map(|step| ring.wrap_all(step.leads.clone()));
    Ok(Object::list([
        Object::try_list(basis)?,
        Object::list(matrices),
        Object::list(leads),
    ]))
}

fn tower_of_text(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let mut operands = operand.items()?;
    let depth = match operands.first() {
        Some(Object::Int(_)) => Some(operands.remove(0).count()?),
        _ => None,
    };
    tower(
        machine.operators(&Object::list(operands))?,
        depth,
        machine.ctx(),
    )
}

fn tower_in_ring(machine: &mut Machine, generators: &Object) -> Result<Object> {
    // As in Kan, whatever lies below is taken for the bound.
    let depth = match machine.stack.objects().last() {
        None | Some(Object::Mark) => None,
        Some(_) => machine.stack.pop()?.count().ok(),
    };
    let system = machine.system(generators, &machine.ring_of(generators)?, Plain)?;
    tower(system, depth, machine.ctx())
}

fn is_exact(machine: &Machine, operand: &Object, product: Product) -> Result<Object> {
    let [complex, variables] = operand.tuple("[R V]")?;
    let ring = machine.weyl_algebra(&variables)?;
    for maps in complex.items()?.windows(2) {
        let syzygies = machine
            .system(&maps[0], &ring, product)?
            .problem()?
            .syzygies(machine.ctx())?;
        let comparison =
            Object::list([matrix(&ring, syzygies), maps[1].clone(), variables.clone()]);
        if is_same(machine, &comparison, product)?.int()? == 0 {
            return Ok(false.into());
        }
    }
    Ok(true.into())
}
