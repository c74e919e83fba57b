//! Initial forms and degrees for a weight, with or without degree shifts.

use super::{INFINITY, Word};
use crate::lang::{Error, Result};
use crate::poly::Poly;
use crate::sm1::Machine;
use crate::sm1::element::KanPoly;
use crate::sm1::object::Object;
use crate::sm1::ring::{KanRing, ShiftedWeight};

pub static WORDS: &[Word] = &[
    Word::unary(
        "weightv",
        |m, row| Object::integers(&m.ring.weight_row(row, m.ctx())?),
        "[(x) 1 ..] weightv: the weights of all variables of the current ring, for init.",
    ),
    Word::unary(
        "init",
        init,
        "f init: the leading term of a polynomial or vector. f w init, with w from weightv or [w SHIFTS]: the terms of greatest weight.",
    ),
    Word::unary(
        "principal",
        principal,
        "P principal: the terms of the highest order in the derivations.",
    ),
    Word::binary(
        "ord_w",
        |m, f, row| weight(m, f, row, KanRing::leading_term),
        "f [(x) 1 ..] ord_w: the weight of the leading term.",
    ),
    Word::binary(
        "ord_w_all",
        |m, f, row| weight(m, f, row, |_, all| Ok(all.clone())),
        "f [(x) 1 ..] ord_w_all: the greatest weight of a term.",
    ),
    Word::binary(
        "ord_ws_all",
        |m, f, weights| {
            let (ring, terms) = element(m, f)?;
            degree(&shifted_weight(&ring, &terms, weights)?, &terms)
        },
        "f w ord_ws_all: the greatest weight of a term of a polynomial or vector, for w from weightv or [w SHIFTS].",
    ),
];

/// A polynomial, or a vector as a polynomial in `e_`.
fn element(machine: &Machine, object: &Object) -> Result<(KanRing, Poly)> {
    let ring = match object {
        Object::Poly(poly) => poly.ring.clone(),
        _ => machine.ring_of(object)?,
    };
    let terms = ring.adopt_vector(object)?;
    Ok((ring, terms))
}

fn shifted_weight(ring: &KanRing, terms: &Poly, operand: &Object) -> Result<ShiftedWeight> {
    let (weights, shifts) = match operand.items()?.as_slice() {
        [weights @ Object::Array(_), shifts] => (weights.weights()?, shifts.weights()?),
        _ => (operand.weights()?, Vec::new()),
    };
    if weights.len() != ring.terms().nvars() && !terms.is_zero() {
        return Err(Error::new(
            "the weights must come from weightv in the ring of the polynomial",
        ));
    }
    Ok(ShiftedWeight { weights, shifts })
}

fn degree(weight: &ShiftedWeight, terms: &Poly) -> Result<Object> {
    degree_object(weight.degree(terms)?)
}

pub fn degree_object(degree: Option<i64>) -> Result<Object> {
    Object::small(degree.unwrap_or((-INFINITY).into()))
}

pub fn init(machine: &mut Machine, top: &Object) -> Result<Object> {
    let is_poly = |object: &Object| matches!(object, Object::Poly(_));
    let entries = match top {
        Object::Poly(_) => vec![top.clone()],
        _ => top
            .items()
            .map_err(|_| top.mismatch("a polynomial, or weights from weightv"))?,
    };
    let has_weights = !entries.iter().any(is_poly);
    let operand = match has_weights {
        true => machine.stack.pop()?,
        false => top.clone(),
    };
    let (ring, terms) = element(machine, &operand)?;
    let initial = match has_weights {
        true => shifted_weight(&ring, &terms, top)?.initial_form(&terms)?,
        false => ring.leading_term(&terms)?,
    };
    ring.wrap_shaped(&initial, operand.items().ok().map(|entries| entries.len()))
}

fn principal(_: &mut Machine, operator: &Object) -> Result<Object> {
    let KanPoly { ring, terms } = operator.poly()?;
    if !ring.is_weyl() && !terms.is_zero() {
        return Err(Error::new(
            "the ring has no derivations; `init` gives the leading term",
        ));
    }
    let mut order = ring.order_weight(Vec::new());
    order.weights[ring.homogenizer()] = 0;
    Ok(ring.wrap(order.initial_form(terms)?))
}

/// The greatest weight among the terms that `part` takes.
pub fn weight(
    machine: &Machine,
    poly: &Object,
    row: &Object,
    part: fn(&KanRing, &Poly) -> Result<Poly>,
) -> Result<Object> {
    let KanPoly { ring, terms } = poly.poly()?;
    if terms.is_zero() {
        return Ok(Object::Int(-INFINITY));
    }
    let weight = ShiftedWeight {
        weights: ring.weight_row(row, machine.ctx())?,
        shifts: Vec::new(),
    };
    degree(&weight, &part(ring, terms)?)
}
