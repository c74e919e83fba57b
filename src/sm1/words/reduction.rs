//! Division by a list as it stands, which need not be a basis.

use super::Word;
use super::groebner::divides;
use crate::arith::{Context, Field};
use crate::lang::{Error, Result};
use crate::poly::{Poly, TermSum, monomial};
use crate::sm1::Machine;
use crate::sm1::macros::System;
use crate::sm1::object::Object;
use crate::sm1::ring::{KanRing, Product};

pub static WORDS: &[Word] = &[
    Word::binary(
        "reduction",
        |m, f, divisors| reduction(m, f, divisors, m.product()),
        "f G reduction: [r c Q G] with r = c f + Q G, where no term of r can be reduced by G.",
    ),
    Word::binary(
        "reduction-noH",
        |m, f, divisors| reduction(m, f, divisors, Product::Plain),
        "f G reduction-noH: as reduction, with Dx x = x Dx + 1.",
    ),
    Word::binary(
        "mod_reduction",
        vector_reduction,
        "v G mod_reduction: as reduction, for a vector and a list of vectors.",
    ),
];

/// Without a well-order a division may never end. It is given up once the degree has grown by this much.
const MAX_GROWTH: i64 = 100;

fn reduction(
    machine: &mut Machine,
    dividend: &Object,
    divisors: &Object,
    product: Product,
) -> Result<Object> {
    let ring = machine.ring_of(&Object::list([dividend.clone(), divisors.clone()]))?;
    let divisors = divisors.each(|divisor| ring.adopt_vector(divisor))?;
    let system = System {
        ring,
        product,
        generators: divisors,
        rank: None,
    };
    divide(machine, system.ring.adopt_vector(dividend)?, &system)
}

fn vector_reduction(machine: &mut Machine, dividend: &Object, divisors: &Object) -> Result<Object> {
    let ring = machine.ring_of(&Object::list([dividend.clone(), divisors.clone()]))?;
    let system = System {
        product: machine.product(),
        generators: divisors.each(|divisor| ring.adopt_vector(divisor))?,
        rank: Some(dividend.items()?.len()),
        ring,
    };
    divide(machine, system.ring.adopt_vector(dividend)?, &system)
}

/// Kan's `[r c Q G]`. A ring that is homogenised by the order divides by the tangent cone algorithm.
pub fn divide(machine: &mut Machine, dividend: Poly, system: &System) -> Result<Object> {
    let (ring, divisors) = (&system.ring, &system.generators);
    let all = if ring.is_homogenized_by_order() {
        machine.ecart_division(&dividend, system)?
    } else {
        let (remainder, quotients) =
            reduce(ring, dividend, divisors, system.product, machine.ctx())?;
        [vec![ring.terms().one(), remainder], quotients].concat()
    };
    // One factor clears all denominators. It is positive, and 1 modulo a prime.
    let all = Poly::primitive_vector(&all, machine.ctx())?;
    let (field, lead) = (ring.terms().field(), all[0].lead_coefficient());
    let unit = match lead.as_rational() {
        Some(lead) => field.int(if lead.is_negative() { -1 } else { 1 }),
        None => field.inverse(&lead).unwrap_or(lead),
    };
    let [factor, remainder] = [&all[0], &all[1]].map(|part| part.scale(&unit));
    let shaped = |poly: &Poly| ring.wrap_shaped(poly, system.rank);
    Ok(Object::list([
        shaped(&remainder)?,
        ring.wrap(factor),
        ring.wrap_all(all[2..].iter().map(|quotient| quotient.scale(&unit))),
        Object::try_list(divisors.iter().map(shaped))?,
    ]))
}

/// The remainder `f + Q G`, and `Q`.
fn reduce(
    ring: &KanRing,
    dividend: Poly,
    divisors: &[Poly],
    product: Product,
    ctx: &Context,
) -> Result<(Poly, Vec<Poly>)> {
    let (terms, field) = (ring.terms(), ring.terms().field());
    let bound = if terms.order().is_global() {
        i64::MAX
    } else {
        dividend.degree() + MAX_GROWTH
    };
    let mut quotients: Vec<_> = divisors.iter().map(|_| TermSum::new(terms)).collect();
    let leads = divisors.iter().map(|divisor| ring.leading_term(divisor));
    let leads = leads.collect::<Result<Vec<_>>>()?;
    // The terms before `done` are irreducible, and no later step touches them.
    let (mut rest, mut done) = (dividend, 0);
    while done < rest.len() {
        ctx.check()?;
        let index = ring.nth_term(&rest, done)?;
        let (lead, coefficient) = (rest.monomial(index), &rest.coefficients()[index]);
        let step = divisors.iter().zip(&leads).zip(&mut quotients).find_map(
            |((divisor, term), quotient)| {
                let own = term.lead_monomial().filter(|own| divides(own, lead))?;
                let factor = field.neg(&field.div(coefficient, &term.lead_coefficient())?);
                Some((
                    terms.term(&monomial::quotient(lead, own)?, factor),
                    divisor,
                    quotient,
                ))
            },
        );
        let Some((factor, divisor, quotient)) = step else {
            done += 1;
            continue;
        };
        let multiple = ring.multiply(&factor, divisor, product, ctx)?;
        if ring.leading_term(&multiple)?.lead_monomial() != Some(lead) {
            return Err(Error::new(
                "the order is not admissible: x*Dx must be the leading term of Dx*x",
            ));
        }
        if monomial::degree(lead) > bound {
            return Err(Error::new(
                "the division does not end, as the order is no well-order; homogenize the operands",
            ));
        }
        quotient.add(&factor);
        rest = &rest + &multiple;
    }
    Ok((rest, quotients.into_iter().map(TermSum::finish).collect()))
}
