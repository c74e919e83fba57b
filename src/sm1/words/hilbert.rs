//! Hilbert polynomials of monomial ideals, in Kan's normalisations.

use super::Word;
use super::strings::names;
use crate::arith::{Context, Field, Integer};
use crate::groebner::{HilbertSeries, Staircase};
use crate::lang::{Error, Result};
use crate::poly::{Exponent, Poly};
use crate::sm1::Machine;
use crate::sm1::element::KanPoly;
use crate::sm1::object::Object;
use crate::sm1::ring::{COMPONENT, KanRing, Product};

pub static WORDS: &[Word] = &[
    Word::binary(
        "hilbert",
        |m, monomials, list| hilbert(m, monomials, list),
        "M (x,y) hilbert: [n p], where p is n! times the affine Hilbert polynomial, in h, of the monomial ideal M.",
    ),
    Word::binary(
        "hilb",
        |m, monomials, list| reduce(&hilbert(m, monomials, list)?, "h"),
        "M (x,y) hilb: d! times the affine Hilbert polynomial, of degree d, of the monomial ideal M.",
    ),
    Word::binary(
        "hilbReduce",
        |m, pair, name| reduce(pair, &name.bare(m.ctx())?),
        "[n p] (h) hilbReduce: the result of hilb from that of hilbert.",
    ),
];

fn hilbert(machine: &Machine, monomials: &Object, list: &Object) -> Result<Object> {
    let (ring, ctx) = (
        machine.polynomials_in(&names(list, machine.ctx())?)?,
        machine.ctx(),
    );
    let lead = |monomial: &Object| {
        let text = match monomial {
            Object::Poly(poly) => poly
                .ring
                .wrap(poly.ring.leading_term(&poly.terms)?)
                .bare(ctx)?,
            _ => monomial.text()?.to_owned(),
        };
        let term = ring.parse(&text, Product::Plain, ctx)?;
        if term.uses(COMPONENT) {
            return Err(Error::new("expected the monomials of an ideal, without e_"));
        }
        Ok(term
            .lead_monomial()
            .map(|lead| [&lead[1..ring.homogenizer()], &[0]].concat()))
    };
    let leads: Vec<Vec<Exponent>> = monomials.each(lead)?.into_iter().flatten().collect();
    hilbert_pair(&Staircase::new(ring.declared().len(), 1, leads), &ring, ctx)
}

/// `[n p]`. A term `c*t^k` of the series' numerator adds `c*(h-k+1)*..*(h-k+n)` to `p`.
pub fn hilbert_pair(staircase: &Staircase, ring: &KanRing, ctx: &Context) -> Result<Object> {
    let (terms, n) = (ring.terms(), staircase.nvars());
    let (h, mut sum) = (terms.variable(ring.homogenizer()), terms.zero());
    for (degree, coefficient) in HilbertSeries::new(staircase, &vec![1; n], ctx)?.numerator {
        let mut product = terms.constant(terms.field().integer(&coefficient));
        for step in 1..=n as i64 {
            product = product.checked_mul(&(&h + &terms.int(step - degree)), ctx)?;
        }
        sum = &sum + &product;
    }
    Ok(Object::list([Integer::from(n).into(), ring.wrap(sum)]))
}

pub fn reduce(pair: &Object, name: &str) -> Result<Object> {
    let [n, scaled] = pair.tuple("[n p]")?;
    let KanPoly { ring, terms } = scaled.poly()?;
    let (field, degree) = (terms.field(), terms.degree_in(ring.index_of(name)?));
    let mut reduced: Poly = terms.clone();
    // A false n is noticed after a few steps, since a coefficient then gets a denominator.
    for factor in (i64::from(degree) + 1..=n.int()?.into()).filter(|_| !terms.is_zero()) {
        let is_whole = |poly: &Poly| {
            poly.coefficients()
                .iter()
                .all(|value| value.as_rational().is_some_and(|value| value.is_integer()))
        };
        let quotient = field
            .inverse(&field.int(factor))
            .map(|inverse| reduced.scale(&inverse));
        reduced = quotient
            .filter(is_whole)
            .ok_or_else(|| Error::new("[n p] must be a result of hilbert"))?;
    }
    Ok(ring.wrap(reduced))
}
