//! The rank, the characteristic variety, the slopes and the dual of a D-module.

use super::library::field;
use super::system::System;
use crate::arith::Context;
use crate::groebner::Staircase;
use crate::lang::{Result, Value};
use crate::poly::Poly;
use crate::sm1::Machine;
use crate::sm1::object::Object;
use crate::sm1::order::Order;
use crate::sm1::ring::{COMPONENT, KanRing, Product};
use crate::sm1::words::arithmetic::fraction;
use crate::sm1::words::groebner::matrix;
use crate::sm1::words::{Word, hilbert};

pub static WORDS: &[Word] = &[
    Word::unary(
        "rank",
        rank,
        "[F V] rank: the holonomic rank, as a constant polynomial; if it is infinite, the hilb polynomial over the rational functions.",
    ),
    Word::unary("rrank", rank, "[F V] rrank: the same as rank."),
    Word::unary(
        "characteristic",
        characteristic,
        "[F V] characteristic: [[symbols]], generators of the characteristic ideal, with Dx for its symbol.",
    ),
    Word::unary(
        "ch",
        characteristic,
        "[F V] ch: the same as characteristic.",
    ),
    Word::unary(
        "res-dual",
        dual,
        "[F V] res-dual: the rows of relations of the holonomic dual.",
    ),
    Word::unary(
        "slope",
        slopes,
        "[F V f v] slope: [[p/q w] ..], the slopes between the filtrations f and v, such as [0 1] and [-1 1], from the greatest down, each with its weight w = p f + q v. They are the algebraic ones if slope.geometric is 0.",
    ),
];

fn rank(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let system = machine.operators(operand)?;
    match machine
        .library("holonomic_rank", [system.weyl_value()?])?
        .to_integer()?
    {
        rank if rank < 0.into() => growth_of_symbols(system, machine.ctx()),
        rank => {
            let ring = counting_ring(&system.ring)?;
            Ok(ring.wrap(ring.adopt(&rank.into())?))
        }
    }
}

/// A rank comes as a polynomial, but is not to be reduced modulo the characteristic.
fn counting_ring(ring: &KanRing) -> Result<KanRing> {
    ring.with_characteristic(0)
}

/// With the derivations compared first, a basis stays one when the coordinates become coefficients.
fn growth_of_symbols(system: System, ctx: &Context) -> Result<Object> {
    let derivations: Vec<usize> = system
        .ring
        .algebra(Product::Plain)
        .derivations()
        .map(|(_, d)| d)
        .collect();
    let mut rows = Order::Elimination(derivations.clone()).rows(system.ring.terms().nvars());
    // Keep the order, the component, and the reverse lexicographic order of the derivations.
    rows.swap(0, 1);
    rows.drain(2..3 + derivations.len());
    let problem = system.with_order(Order::Weights(rows))?.problem()?;
    let basis = problem.polynomials(&problem.basis(ctx)?, ctx)?;
    let lead = |element: &Poly| {
        derivations
            .iter()
            .chain(&[COMPONENT])
            .map(|&index| element.monomial(0)[index])
            .collect()
    };
    let staircase = Staircase::new(
        derivations.len(),
        problem.module.rank(),
        basis.iter().map(lead).collect(),
    );
    let pair = hilbert::hilbert_pair(&staircase, &counting_ring(&problem.kan)?, ctx)?;
    hilbert::reduce(&pair, "h")
}

fn characteristic(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let system = machine.operators(operand)?;
    let symbols = machine.library("characteristic_ideal", [system.weyl_value()?])?;
    Ok(Object::list([system
        .ring
        .wrap_all(system.ring.import(&symbols, machine.ctx())?)]))
}

fn dual(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let system = machine.operators(operand)?;
    let dual = machine.library("holonomic_dual", [system.weyl_value()?])?;
    Ok(matrix(
        &system.ring,
        system
            .ring
            .import_vectors(field(&dual, "relations")?, machine.ctx())?,
    ))
}

fn slopes(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let [list, variables, first, second] = operand.tuple("[F V f v]")?;
    let system = machine.operators(&Object::list([list, variables]))?;
    let (first, second) = (first.weights()?, second.weights()?);
    let arguments = [
        system.weyl_value()?,
        Value::list(first.clone()),
        Value::list(second.clone()),
        Value::Int(machine.global("slope.geometric").int()?.into()),
    ];
    let slope = |pair: &Value| {
        let pair = pair.to_list()?;
        let (p, q) = (pair[0].to_integer()?, pair[1].to_integer()?);
        let weights = first.iter().zip(&second).map(|(&f, &v)| &p * f + &q * v);
        let weights = Object::list(weights);
        Ok(Object::list([fraction(p.into(), q.into())?, weights]))
    };
    Object::try_list(
        machine
            .library("slopes_between", arguments)?
            .to_list()?
            .iter()
            .map(slope),
    )
}
