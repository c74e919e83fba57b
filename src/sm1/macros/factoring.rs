//! Factoring and primary decomposition.

use crate::arith::{Context, Field, Integer};
use crate::lang::{Error, Result};
use crate::poly::{TermOrder, factor};
use crate::sm1::Machine;
use crate::sm1::element::KanPoly;
use crate::sm1::object::Object;
use crate::sm1::ring::Product;
use crate::sm1::words::Word;

pub static WORDS: &[Word] = &[
    Word::unary(
        "fctr",
        fctr,
        "f fctr, [f V] fctr: [[c 1] [g e] ..], the constant and the irreducible factors with their exponents.",
    ),
    Word::unary(
        "primadec",
        primary_decomposition,
        "[F V] primadec: [[primary prime] ..], a minimal primary decomposition over Q, by reduced bases.",
    ),
];

fn fctr(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let (f, ring) = match operand {
        Object::Poly(poly) => return factors(poly, machine.ctx()),
        Object::String(text) => (operand.clone(), machine.ring_for_text(text)?),
        _ => operand
            .tuple("f or [f V]")
            .and_then(|[f, variables]| Ok((f, machine.polynomial_ring(&variables)?)))?,
    };
    // The plain product would set `h` to 1.
    let terms = machine.reread(&f, &ring, Product::Homogenized)?;
    factors(&KanPoly { ring, terms }, machine.ctx())
}

/// All variables count as commuting.
pub fn factors(KanPoly { ring, terms }: &KanPoly, ctx: &Context) -> Result<Object> {
    let graded = ring
        .terms()
        .with_order(TermOrder::graded(ring.terms().nvars()))?;
    let (poly, field) = (terms.reordered(&graded), graded.field());
    let found = if poly.is_constant() {
        Vec::new()
    } else {
        factor::factor(&poly, ctx)?
    };
    let leads = found
        .iter()
        .filter(|(factor, _)| !field.is_one(&factor.lead_coefficient()))
        .flat_map(|(factor, exponent)| (0..*exponent).map(|_| factor.lead_coefficient()));
    let lead = leads.fold(field.one(), |product, lead| field.mul(&product, &lead));
    let constant = graded.constant(field.div(&poly.lead_coefficient(), &lead).unwrap_or(lead));
    let all = [(constant, 1)].into_iter().chain(found);
    Ok(Object::list(all.map(|(factor, exponent)| {
        Object::list([ring.wrap(factor), Integer::from(exponent).into()])
    })))
}

fn primary_decomposition(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let (list, ring) = machine.ordered_ring(&operand.items()?, Machine::polynomial_ring)?;
    if ring.terms().field().characteristic() != 0 {
        return Err(Error::new("the characteristic must be 0"));
    }
    let ideal = machine
        .system(&list, &ring, Product::Plain)?
        .value(&ring.library_polynomial_ring()?)?;
    let components = machine.library("primary_components", [ideal])?.to_list()?;
    let basis = |ideal| Ok(ring.wrap_all(ring.import(ideal, machine.ctx())?));
    let pairs = components
        .iter()
        .map(|pair| pair.to_list())
        .collect::<Result<Vec<_>>>()?;
    Object::try_list(
        pairs
            .iter()
            .map(|pair| Object::try_list(pair.iter().map(basis))),
    )
}
