//! Annihilators of powers, b-functions, and what follows from them.

use super::factoring::factors;
use super::library::{in_own_ring, integers, polynomial};
use crate::lang::{Error, Result, Value};
use crate::poly::{Poly, Ring, TermOrder};
use crate::sm1::Machine;
use crate::sm1::object::{Object, wrong_shape};
use crate::sm1::ring::KanRing;
use crate::sm1::words::Word;
use crate::sm1::words::operators::integer_roots;
use crate::sm1::words::strings::names;

pub static WORDS: &[Word] = &[
    Word::binary(
        "genericAnn",
        generic_annihilator,
        "f [(s) (x) ..] genericAnn: generators of the annihilator of f^s. The first name is the exponent.",
    ),
    Word::unary(
        "annfs",
        annfs,
        "[f V] annfs: [A [r b]], the b-function b, its least integer root r and the annihilator A of f^r. [f V m r] annfs: the annihilator of f^m.",
    ),
    Word::unary(
        "genericAnnWithL",
        with_operator,
        "[f V] genericAnnWithL: [b [L A]] with L f^(s+1) = b(s) f^s, and the annihilator A of f^s.",
    ),
    Word::unary(
        "bfunction",
        bfunction,
        "[f V] bfunction: the global b-function of f, in s. V is (x,y,z) if it is left out.",
    ),
    Word::unary(
        "bfct",
        |m, operand| bfunction(m, operand).and_then(|b| with_factors(m, b)),
        "[f V] bfct: [b FACTORS], the b-function and its factors as fctr gives them.",
    ),
    Word::unary(
        "deRham",
        de_rham,
        "[f V] deRham: the dimensions of the de Rham cohomology of the complement of f = 0.",
    ),
    Word::new(
        "alc1",
        local_cohomology,
        "f [(x) (y) ..] 0 0 alc1: strings that generate the annihilator of the class of 1/f in the first local cohomology.",
    ),
];

/// The function of `[f V]` or `[f]`, and the Weyl algebra of its variables.
fn read(machine: &Machine, operands: &[Object]) -> Result<(Value, KanRing)> {
    let ring = match operands {
        [_] => machine.weyl_algebra(&machine.global("bfunction.v"))?,
        [_, variables] => machine.weyl_algebra(variables)?,
        _ => return Err(wrong_shape("[f V]")),
    };
    Ok((machine.function(&operands[0], &ring)?, ring))
}

/// Polynomials of the library's D[s] or Q[s], in a ring where the exponent has the first declared name.
fn with_exponent(ring: &KanRing, polys: &[Poly]) -> Result<Vec<Poly>> {
    let rename = |poly: &Poly| {
        let mut names = poly.ring().names().to_vec();
        names.pop();
        names.push(ring.declared()[0].clone());
        let renamed = Ring::new(
            poly.field().clone(),
            names,
            TermOrder::graded(poly.ring().nvars()),
        )?;
        Ok(poly.reordered(&renamed))
    };
    ring.imported(&polys.iter().map(rename).collect::<Result<Vec<_>>>()?)
}

fn annihilator_in(machine: &mut Machine, f: Value, ring: &KanRing) -> Result<Object> {
    let ideal = machine.library("annfs", [f])?;
    let generators = ideal
        .to_list()?
        .iter()
        .map(polynomial)
        .collect::<Result<Vec<_>>>()?;
    let primitive = |generator: &Poly| Ok(ring.wrap(generator.primitive_part(machine.ctx())?));
    Object::try_list(with_exponent(ring, &generators)?.iter().map(primitive))
}

fn generic_annihilator(machine: &mut Machine, f: &Object, variables: &Object) -> Result<Object> {
    let names = names(variables, machine.ctx())?;
    let (_, coordinates) = names
        .split_first()
        .ok_or_else(|| wrong_shape("[(s) (x) ..]"))?;
    let f = machine.function(f, &machine.operators_in(coordinates)?)?;
    annihilator_in(machine, f, &machine.operators_in(&names)?)
}

pub fn annfs(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let operands = operand.items()?;
    let annihilator = |machine: &mut Machine, f: Value, ring: &KanRing, exponent: Value| {
        let ideal = machine.library("annfs", [f, exponent])?;
        Ok::<_, Error>(ring.wrap_all(ring.import(&ideal, machine.ctx())?))
    };
    if let [_, _, exponent, _] = operands.as_slice() {
        let (f, ring) = read(machine, &operands[..2])?;
        return annihilator(machine, f, &ring, exponent.integer()?.into());
    }
    let (f, ring) = read(machine, &operands)?;
    let b = machine.library("bfunction", [f.clone()])?;
    let least = integer_roots(&polynomial(&b)?, machine.ctx())?
        .into_iter()
        .next();
    let least = least.ok_or_else(|| Error::new("the b-function of a constant has no root"))?;
    let details = Object::try_list([Object::small(&least), in_own_ring(machine, &b)])?;
    Ok(Object::list([
        annihilator(machine, f, &ring, least.into())?,
        details,
    ]))
}

fn with_operator(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let (f, coordinates) = read(machine, &operand.items()?)?;
    let ring = machine.operators_in(&[&["s".to_owned()], coordinates.declared()].concat())?;
    let b = polynomial(&machine.library("bfunction", [f.clone()])?)?;
    let operator = polynomial(&machine.library("bernstein_operator", [f.clone()])?)?;
    let both = Poly::primitive_vector(&with_exponent(&ring, &[b, operator])?, machine.ctx())?;
    let [b, operator] = [0, 1].map(|index| ring.wrap(both[index].clone()));
    Ok(Object::list([
        b,
        Object::list([operator, annihilator_in(machine, f, &ring)?]),
    ]))
}

fn bfunction(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let (f, _) = read(machine, &operand.items()?)?;
    let b = machine.library("bfunction", [f])?;
    in_own_ring(machine, &b)
}

pub fn with_factors(machine: &Machine, b: Object) -> Result<Object> {
    let factors = factors(b.poly()?, machine.ctx())?;
    Ok(Object::list([b, factors]))
}

fn de_rham(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let (f, _) = read(machine, &operand.items()?)?;
    integers(&machine.library("derham_dimensions", [f])?)
}

fn local_cohomology(machine: &mut Machine) -> Result<()> {
    let [f, variables, least, greatest] = machine.stack.operands()?;
    if (least.int()?, greatest.int()?) != (0, 0) {
        return Err(Error::new("only the bounds 0 0 are supported"));
    }
    let (f, ring) = read(machine, &[f, variables])?;
    let ideal = machine.library("cohomology_annihilator", [Value::list([f])])?;
    let basis = machine.library("std", [ideal])?;
    let generators = ring.import(&basis, machine.ctx())?;
    machine
        .stack
        .push(Object::list(generators.iter().map(Poly::to_string)))
}
