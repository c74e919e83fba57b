//! Kan's package for the tangent cone algorithm: operators at a point, homogenised by their order.

use super::ecart_operands::{
    Input, check_order, generators, homogeneous, local_ring, padded, read,
};
use super::reduction::divide_each;
use super::system::System;
use crate::lang::Result;
use crate::poly::Poly;
use crate::sm1::Machine;
use crate::sm1::object::Object;
use crate::sm1::order::Order;
use crate::sm1::ring::Product;
use crate::sm1::words::groebner::{Wanted, divides};
use crate::sm1::words::polynomials::homogenize_by_order;
use crate::sm1::words::strings::names;
use crate::sm1::words::vectors::is_matrix;
use crate::sm1::words::{Word, polynomials};
use Product::{Homogenized, Plain};

pub static WORDS: &[Word] = &[
    Word::unary(
        "ecartd.gb",
        basis,
        "[F V W OPTIONS] ecartd.gb: [G in], a standard basis at the origin with Dx x = x Dx + h, and its initial forms. OPTIONS may set degreeShift, startingShift, noAutoHomogenize and partialEcartGlobalVarX.",
    ),
    Word::unary(
        "ecart.gb",
        basis,
        "[F V W OPTIONS] ecart.gb: the same as ecartd.gb.",
    ),
    Word::unary(
        "ecarth.gb",
        basis,
        "[F V W OPTIONS] ecarth.gb: the same as ecartd.gb, since no polynomial holds H.",
    ),
    Word::unary(
        "ecart.syz",
        syzygies,
        "[F V W OPTIONS] ecart.syz: [S G B F], the syzygies S of the homogenised F, and a standard basis G = B F.",
    ),
    Word::binary(
        "ecartd.reduction",
        |m, f, operand| reduce(m, f, operand, m.product()),
        "f [G V W] ecartd.reduction: [r c Q G] with r = c f + Q G, where c is a unit at the origin and no leading term of G divides that of r.",
    ),
    Word::binary(
        "ecartd.reduction_noh",
        |m, f, operand| reduce(m, f, operand, Plain),
        "f [G V W] ecartd.reduction_noh: as ecartd.reduction, with h = 1.",
    ),
    Word::unary(
        "ecartd.isSameIdeal_h",
        |m, operand| is_same(m, operand, Homogenized),
        "[I J V GLOBAL] ecartd.isSameIdeal_h: whether the homogeneous I and J agree at the origin. The variables GLOBAL, if given, are not localised.",
    ),
    Word::unary(
        "ecartd.isSameIdeal_noh",
        |m, operand| is_same(m, operand, Plain),
        "[I J V GLOBAL] ecartd.isSameIdeal_noh: as ecartd.isSameIdeal_h, with h = 1.",
    ),
    Word::unary(
        "ecart.homogenize01",
        |m, f| homogenize_by_order(&m.ring_of(f)?, f, &Object::empty()),
        "f ecart.homogenize01: f padded with h to its order. An array is a vector, or a list of vectors.",
    ),
    Word::unary(
        "ecart.homogenize01Ideal",
        homogenized_ideal,
        "[F V] ecart.homogenize01Ideal: generators of the ideal of all elements of F, each padded with h to its order.",
    ),
    Word::entrywise(
        "ecart.dehomogenize",
        polynomials::dehomogenize,
        "X ecart.dehomogenize: the same as dehomogenize.",
    ),
    Word::unary(
        "ecart.dehomogenizeH",
        |_, object| Ok(object.clone()),
        "X ecart.dehomogenizeH: X, since no polynomial holds H.",
    ),
    Word::unary(
        "ecart.checkOrder",
        check_current_order,
        "[V GLOBAL] ecart.checkOrder: 1 if in the current ring the variables GLOBAL are larger than 1 and the others smaller; else an error. GLOBAL may be left out.",
    ),
    Word::unary(
        "ecart.stdOrder",
        |m, variables| Object::try_list([0, -1].map(|weight| uniform_row(m, variables, weight))),
        "V ecart.stdOrder: the rows that compare the order, and then the weights -1 of the variables and 1 of their derivations.",
    ),
    Word::unary(
        "ecart.wv_last",
        |m, variables| uniform_row(m, variables, -1),
        "V ecart.wv_last: the second row of ecart.stdOrder.",
    ),
];

/// The weight 1 for each derivation, and `weight` for each coordinate.
fn uniform_row(machine: &Machine, variables: &Object, weight: i32) -> Result<Object> {
    let (names, spelling) = (names(variables, machine.ctx())?, machine.spelling()?);
    let coordinates = names.iter().filter(|_| weight != 0);
    let coordinates = coordinates.map(|name| [name.as_str().into(), Object::Int(weight)]);
    let derivations = names
        .iter()
        .map(|name| [spelling.derivation(name).into(), 1.into()]);
    Ok(Object::list(coordinates.chain(derivations).flatten()))
}

fn check_current_order(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let lists = operand.each(|list| names(list, machine.ctx()))?;
    let list = |index: usize| lists.get(index).map_or(&[][..], Vec::as_slice);
    check_order(&machine.ring, list(0), list(1)).map(|()| true.into())
}

fn basis(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let system = generators(machine, operand)?;
    let basis = machine.ecart_basis(&system)?;
    system.with_initial_forms(&basis)
}

fn syzygies(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let system = generators(machine, operand)?;
    let [basis, back, syzygies] = machine
        .ecart_groebner(&system, Wanted::Syzygies)?
        .tuple("")?;
    let basis = system.shaped(&basis.each(|element| system.ring.adopt(element))?)?;
    let rank = Some(system.rank.unwrap_or(1));
    let rows = System { rank, ..system };
    Ok(Object::list([
        syzygies,
        basis,
        back,
        rows.shaped(&rows.generators)?,
    ]))
}

fn reduce(machine: &mut Machine, f: &Object, operand: &Object, product: Product) -> Result<Object> {
    let Input { list, ring, .. } = read(machine, operand)?;
    machine.remember_ring("ecartd.gb", &ring);
    let divisors = machine.system(&list, &ring, product)?;
    divide_each(machine, f, &divisors)
}

/// A submodule of another is the same at the origin if it has the same leading terms.
fn is_same(machine: &mut Machine, operand: &Object, product: Product) -> Result<Object> {
    let mut operands = operand.items()?;
    // Options such as [[(noRecomputation) 1]] change no answer.
    if operands.len() > 3 {
        operands.pop_if(|last| is_matrix(last));
    }
    let global = match operands.len() {
        4 => names(&operands.remove(3), machine.ctx())?,
        _ => Vec::new(),
    };
    let [first, second, variables] = Object::list(operands).tuple("[I J V] or [I J V GLOBAL]")?;
    let ring = local_ring(machine, &variables, &global)?;
    let both = Object::list([first.items()?, second.items()?].concat());
    let mut leads = Vec::new();
    for list in [both, first, second] {
        let system = match machine.system(&list, &ring, product)? {
            system if product == Plain => padded(system, Vec::new())?,
            system => homogeneous(System {
                rank: None,
                ..system
            })?,
        };
        let lead = |element: &Poly| match product {
            Plain => ring.dehomogenize(&element.first_term()),
            Homogenized => element.first_term(),
        };
        leads.push(
            machine
                .ecart_basis(&system)?
                .iter()
                .map(lead)
                .collect::<Vec<_>>(),
        );
    }
    let covers = |part: &Vec<Poly>| {
        let is_covered = |lead: &Poly| {
            part.iter()
                .any(|own| divides(own.monomial(0), lead.monomial(0)))
        };
        leads[0].iter().all(is_covered)
    };
    Ok(leads[1..].iter().all(covers).into())
}

/// A basis for the order filtration stays one when its elements are padded.
fn homogenized_ideal(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let [list, variables] = operand.tuple("[F V]")?;
    let local = local_ring(machine, &variables, &[])?;
    let system = machine.system(&list, &machine.weyl_algebra(&variables)?, Plain)?;
    let system = system.with_order(Order::Weights(local.weights()[..1].to_vec()))?;
    let (problem, ctx) = (system.problem()?, machine.ctx());
    let basis = problem.polynomials(&problem.basis(ctx)?, ctx)?;
    let system = System {
        generators: basis
            .iter()
            .map(|element| element.reordered(local.terms()))
            .collect(),
        ring: local,
        ..system
    };
    let system = padded(system, Vec::new())?;
    system.shaped(&system.generators)
}
