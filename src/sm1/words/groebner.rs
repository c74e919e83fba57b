//! Bases of left ideals and submodules, in the ring of their generators.

use super::Word;
use super::strings::names;
use crate::algebra::Vector;
use crate::arith::Context;
use crate::lang::{Error, Result};
use crate::poly::{Exponent, Poly, monomial};
use crate::sm1::bases::Problem;
use crate::sm1::macros::System;
use crate::sm1::object::{Object, wrong_shape};
use crate::sm1::ring::{COMPONENT, KanRing, Product};
use crate::sm1::walk::Walk;
use crate::sm1::{Machine, left_out};

pub static WORDS: &[Word] = &[
    Word::unary(
        "groebner",
        |m, operand| groebner(m, operand, m.product()),
        "[F] groebner: [G], the reduced basis of homogeneous F. [F [(needBack)]] adds B with G = B F, and [F [(needSyz)]] also the syzygies of F.",
    ),
    Word::unary(
        "groebner_sugar",
        |m, operand| groebner(m, operand, Product::Plain),
        "[F] groebner_sugar: as groebner, for any F and a well-order, with Dx x = x Dx + 1.",
    ),
    Word::binary(
        "eliminatev",
        eliminate,
        "G [(x) (Dx)] eliminatev: the elements of G that are free of these variables and not zero.",
    ),
    Word::unary(
        "reducedBase",
        reduced_base,
        "G reducedBase: G without the elements whose leading monomial is a multiple of another's.",
    ),
];

pub fn matrix(ring: &KanRing, rows: Vec<Vector>) -> Object {
    Object::list(rows.into_iter().map(|row| ring.wrap_all(row)))
}

/// How much of `[G B S]` is asked for. Each includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wanted {
    Basis,
    Transformation,
    Syzygies,
}

pub fn read_options(options: &Object) -> Result<Wanted> {
    let mut wanted = Wanted::Basis;
    for option in options.items()? {
        match option.text()? {
            "needBack" => wanted = wanted.max(Wanted::Transformation),
            "needSyz" => wanted = Wanted::Syzygies,
            // The basis is always reduced.
            "forceReduction" => {}
            other => {
                return Err(left_out::refusal(
                    other,
                    "the options of groebner other than needBack and needSyz",
                ));
            }
        }
    }
    Ok(wanted)
}

fn groebner(machine: &mut Machine, operand: &Object, product: Product) -> Result<Object> {
    let (generators, wanted) = match operand.items()?.as_slice() {
        [generators] => (generators.clone(), Wanted::Basis),
        [generators, options] => (generators.clone(), read_options(options)?),
        _ => return Err(wrong_shape("[F] or [F OPTIONS]")),
    };
    let ring = machine.ring_of(&generators)?;
    let system = System {
        generators: generators.each(|generator| ring.adopt_vector(generator))?,
        ring: ring.clone(),
        product,
        rank: None,
    };
    if ring.is_homogenized_by_order() && machine.product() == Product::Homogenized {
        return machine.ecart_groebner(&system, wanted);
    }
    let (problem, ctx) = (system.problem()?, machine.ctx());
    if product == Product::Homogenized && problem.degree_shifts().is_none() {
        return Err(Error::new(
            "the input is not homogeneous; apply `homogenize` first, or use `groebner_sugar`",
        ));
    }
    Ok(solve(&problem, wanted, ctx)?.1)
}

/// The basis, and as much of `[G B S]` as is wanted.
pub fn solve(problem: &Problem, wanted: Wanted, ctx: &Context) -> Result<(Vec<Poly>, Object)> {
    let (ring, mut parts) = (&problem.kan, Vec::new());
    let basis = if wanted == Wanted::Basis {
        problem.polynomials(&problem.basis(ctx)?, ctx)?
    } else {
        let (basis, back) = problem.basis_with_transformation(ctx)?;
        parts.push(matrix(ring, back));
        basis
    };
    if wanted == Wanted::Syzygies {
        parts.push(matrix(ring, problem.syzygies(ctx)?));
    }
    parts.insert(0, ring.wrap_all(basis.clone()));
    Ok((basis, Object::list(parts)))
}

fn eliminate(machine: &mut Machine, elements: &Object, list: &Object) -> Result<Object> {
    let names = names(list, machine.ctx())?;
    let mut kept = Vec::new();
    for element in elements.items()? {
        let ring = Walk::new(machine.ctx()).ring_of(&element)?;
        let terms = ring
            .as_ref()
            .unwrap_or(&machine.ring)
            .adopt_vector(&element)?;
        let Some(ring) = ring else { continue };
        let variables = names
            .iter()
            .map(|name| ring.index_of(name))
            .collect::<Result<Vec<_>>>()?;
        if !variables.into_iter().any(|variable| terms.uses(variable)) {
            kept.push(element);
        }
    }
    Ok(Object::list(kept))
}

/// Whether one leading monomial is a multiple of the other, in the same component.
pub fn divides(divisor: &[Exponent], multiple: &[Exponent]) -> bool {
    divisor[COMPONENT] == multiple[COMPONENT] && monomial::divides(divisor, multiple)
}

fn reduced_base(machine: &mut Machine, elements: &Object) -> Result<Object> {
    let ring = machine.ring_of(elements)?;
    let mut kept: Vec<(Poly, Poly)> = Vec::new();
    for element in elements.each(|element| ring.adopt(element))? {
        machine.ctx().check()?;
        let term = ring.leading_term(&element)?;
        if let Some(lead) = term.lead_monomial()
            && !kept
                .iter()
                .any(|(known, _)| divides(known.monomial(0), lead))
        {
            kept.retain(|(known, _)| !divides(lead, known.monomial(0)));
            kept.push((term, element));
        }
    }
    Ok(ring.wrap_all(kept.into_iter().map(|(_, element)| element)))
}
