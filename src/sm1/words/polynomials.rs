//! The terms and coefficients of polynomials.

use super::Word;
use super::arithmetic::fraction;
use super::vectors::is_matrix;
use crate::arith::Field;
use crate::lang::Result;
use crate::poly::{Exponent, Poly, monomial};
use crate::sm1::Machine;
use crate::sm1::element::KanPoly;
use crate::sm1::object::Object;
use crate::sm1::ring::KanRing;
use crate::sm1::walk::Walk;

pub static WORDS: &[Word] = &[
    Word::unary(
        "homogenize",
        homogenize,
        "f homogenize: f padded with h to its total degree. An array is a vector, or a list of vectors. [(degreeShift) SHIFTS f] homogenize: padded to its order in the derivations.",
    ),
    Word::entrywise(
        "dehomogenize",
        dehomogenize,
        "X dehomogenize: X with h = 1 throughout.",
    ),
    Word::binary(
        "degree",
        degree,
        "f (x). degree: the degree of f in the variable.",
    ),
    Word::binary(
        "coefficients",
        |_, f, x| coefficients(f, x, as_polynomial),
        "f (x). coefficients: [exponents coefficients], from the highest power down; all are polynomials.",
    ),
    Word::binary(
        "coeff",
        |_, f, x| coefficients(f, x, |_, exponent| Object::small(exponent)),
        "f (x). coeff: as coefficients, with the exponents as integers.",
    ),
    Word::binary(
        "replace",
        replace,
        "f [[(x). g] ..] replace: f with all these variables replaced at once.",
    ),
    Word::entrywise(
        "cancelCoeff",
        cancel_coefficients,
        "f cancelCoeff: f divided by the gcd of its coefficients.",
    ),
];

/// Converts a polynomial, or those in a fraction. Anything else stays.
fn on_polynomials(object: &Object, convert: &dyn Fn(&KanPoly) -> Result<Object>) -> Result<Object> {
    match object {
        Object::Poly(poly) => convert(poly),
        Object::Fraction(parts) => fraction(
            on_polynomials(&parts[0], convert)?,
            on_polynomials(&parts[1], convert)?,
        ),
        _ => Ok(object.clone()),
    }
}

pub fn dehomogenize(_: &Machine, object: &Object) -> Result<Object> {
    on_polynomials(object, &|f| Ok(f.ring.wrap(f.ring.dehomogenize(&f.terms))))
}

fn homogenize(machine: &mut Machine, object: &Object) -> Result<Object> {
    let ring = machine.ring_of(object)?;
    if let Ok([Object::String(key), shifts, operand]) = object.tuple("")
        && *key == "degreeShift"
    {
        return homogenize_by_order(&ring, &operand, &shifts);
    }
    if ring.is_homogenized_by_order() {
        return homogenize_by_order(&ring, object, &Object::empty());
    }
    let vector = |vector: &Object| {
        let entries = vector.each(|entry| ring.homogenize(&ring.adopt(entry)?))?;
        let degrees = || {
            entries
                .iter()
                .zip(0..)
                .map(|(entry, component)| entry.degree() + component)
        };
        let nonzero = degrees()
            .zip(&entries)
            .filter(|(_, entry)| !entry.is_zero());
        let top = nonzero.map(|(degree, _)| degree).max().unwrap_or(0);
        Object::try_list(entries.iter().zip(degrees()).map(|(entry, degree)| {
            let power = monomial::checked_exponent((top - degree).max(0) as u64)?;
            let padding = ring.terms().monomial(&monomial::power(
                ring.terms().nvars(),
                ring.homogenizer(),
                power,
            ));
            Ok(ring.wrap(entry.checked_mul(&padding, machine.ctx())?))
        }))
    };
    match object {
        Object::Array(_) if is_matrix(object) => object.each(vector).map(Object::list),
        Object::Array(_) => vector(object),
        _ => Ok(ring.wrap(ring.homogenize(&ring.adopt(object)?)?)),
    }
}

/// For a polynomial, a vector or a list of vectors. The first row of `shifts` gives the orders of the components.
pub fn homogenize_by_order(ring: &KanRing, object: &Object, shifts: &Object) -> Result<Object> {
    let shifts = shifts.each(Object::weights)?.into_iter().next();
    let order = ring.order_weight(shifts.unwrap_or_default());
    let element = |element: &Object| {
        let terms = ring.dehomogenize(&ring.adopt_vector(element)?);
        let rank = element.items().ok().map(|entries| entries.len());
        ring.wrap_shaped(&order.padded(&terms, ring.homogenizer())?, rank)
    };
    match is_matrix(object) {
        true => object.each(element).map(Object::list),
        false => element(object),
    }
}

fn degree(_: &mut Machine, poly: &Object, variable: &Object) -> Result<Object> {
    match poly.poly()? {
        poly if poly.terms.is_zero() => Ok(Object::Int(0)),
        poly => Object::small(poly.terms.degree_in(poly.ring.variable(variable)?)),
    }
}

fn as_polynomial(ring: &KanRing, exponent: Exponent) -> Result<Object> {
    Ok(ring.wrap(ring.terms().int(exponent.into())))
}

fn coefficients(
    poly: &Object,
    variable: &Object,
    show: fn(&KanRing, Exponent) -> Result<Object>,
) -> Result<Object> {
    let KanPoly { ring, terms } = poly.poly()?;
    let parts = match terms.is_zero() {
        true => [(0, terms.clone())].into(),
        false => terms.coefficients_in(ring.variable(variable)?),
    };
    let exponents = parts.keys().rev().map(|&exponent| show(ring, exponent));
    Ok(Object::list([
        Object::try_list(exponents)?,
        ring.wrap_all(parts.into_values().rev()),
    ]))
}

/// Kan multiplies a term out from its last coordinate back to `e_`, and then from `h` back to its first derivation.
fn in_order_of_products<T>(ring: &KanRing, mut by_variable: Vec<T>) -> Vec<T> {
    let (coordinates, derivations) = by_variable.split_at_mut(1 + ring.declared().len());
    coordinates.reverse();
    derivations.reverse();
    by_variable
}

fn replace(machine: &mut Machine, object: &Object, rules: &Object) -> Result<Object> {
    let rules: Vec<[Object; 2]> = rules.each(|rule| rule.tuple("[[(x). g] ..]"))?;
    let substitute = |KanPoly { ring, terms }: &KanPoly| {
        if terms.is_zero() {
            return Ok(ring.wrap(terms.clone()));
        }
        let algebra = ring.algebra(machine.product());
        let mut images: Vec<Poly> = (0..algebra.nvars())
            .map(|index| algebra.variable(index))
            .collect();
        for [variable, image] in rules.iter().rev() {
            images[ring.variable(variable)?] = ring.adopt(image)?.reordered(algebra);
        }
        let terms = terms.terms().map(|(exponents, value)| {
            (
                in_order_of_products(ring, exponents.to_vec()),
                value.clone(),
            )
        });
        let images = in_order_of_products(ring, images);
        Ok(ring.wrap(Poly::from_terms(ring.terms(), terms).compose(
            algebra,
            &images,
            machine.ctx(),
        )?))
    };
    Walk::new(machine.ctx()).map(object, &mut |entry| match entry {
        Object::String(_) => Err(entry.mismatch("a polynomial")),
        _ => on_polynomials(entry, &substitute),
    })
}

fn cancel_coefficients(machine: &Machine, poly: &Object) -> Result<Object> {
    let KanPoly { ring, terms } = poly.poly()?;
    if terms.field().characteristic() != 0 {
        return Ok(poly.clone());
    }
    let primitive = terms.primitive_part(machine.ctx())?;
    let is_negative = terms
        .lead_coefficient()
        .as_rational()
        .is_some_and(|lead| lead.is_negative());
    Ok(ring.wrap(if is_negative { -&primitive } else { primitive }))
}
