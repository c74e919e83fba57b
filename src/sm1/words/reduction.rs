//! Division by a list as it stands, which need not be a basis.

use super::Word;
use super::groebner::divides;
use crate::arith::{Context, Field};
use crate::lang::{Error, Result};
use crate::poly::{Poly, TermSum, monomial};
use crate::sm1::Machine;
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
    machine: &Machine,
    dividend: &Object,
    divisors: &Object,
    product: Product,
) -> Result<Object> {
    let ring = machine.ring_of(&Object::list([dividend.clone(), divisors.clone()]))?;
    let divisors = divisors.each(|divisor| ring.adopt_vector(divisor))?;
    divide(
        &ring,
        ring.adopt_vector(dividend)?,
        divisors,
        product,
        None,
        machine.ctx(),
    )
}

fn vector_reduction(machine: &mut Machine, dividend: &Object, divisors: &Object) -> Result<Object> {
    let ring = machine.ring_of(&Object::list([dividend.clone(), divisors.clone()]))?;
    let (divisors, rank) = (
        divisors.each(|divisor| ring.adopt_vector(divisor))?,
        dividend.items()?.len(),
    );
    divide(
        &ring,
        ring.adopt_vector(dividend)?,
        divisors,
        machine.product(),
        Some(rank),
        machine.ctx(),
    )
}

/// Kan's `[r c Q G]`. With a `rank`, the remainder and the divisors come as vectors of that length.
pub fn divide(
    ring: &KanRing,
    dividend: Poly,
    divisors: Vec<Poly>,
    product: Product,
    rank: Option<usize>,
    ctx: &Context,
) -> Result<Object> {
    let (remainder, quotients) = reduce(ring, dividend, &divisors, product, ctx)?;
    // One factor clears all denominators. It is positive, and 1 modulo a prime.
    let all = [vec![ring.terms().one(), remainder], quotients].concat();
    let all = Poly::primitive_vector(&all, ctx)?;
    let (field, lead) = (ring.terms().field(), all[0].lead_coefficient());
    let unit = match lead.as_rational() {
        Some(lead) => field.int(if lead.is_negative() { -1 } else { 1 }),
        None => field.inverse(&lead).unwrap_or(lead),
    };
    let [factor, remainder] = [&all[0], &all[1]].map(|part| part.scale(&unit));
    let shaped = |poly: &Poly| ring.wrap_shaped(poly, rank);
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
    // The terms before `done` are irreducible, and no later step touches them.
    let (mut rest, mut done) = (dividend, 0);
    while done < rest.len() {
        ctx.check()?;
        let (lead, coefficient) = (rest.monomial(done), &rest.coefficients()[done]);
        let step = divisors
            .iter()
            .zip(&mut quotients)
            .find_map(|(divisor, quotient)| {
                let own = divisor.lead_monomial().filter(|own| divides(own, lead))?;
                let factor = field.neg(&field.div(coefficient, &divisor.lead_coefficient())?);
                Some((
                    terms.term(&monomial::quotient(lead, own)?, factor),
                    divisor,
                    quotient,
                ))
            });
        let Some((factor, divisor, quotient)) = step else {
            done += 1;
            continue;
        };
        let multiple = ring.multiply(&factor, divisor, product, ctx)?;
        if multiple.lead_monomial() != Some(lead) {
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
