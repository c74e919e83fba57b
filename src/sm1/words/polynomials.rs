//! The terms and coefficients of polynomials.

use super::arithmetic::fraction;
use super::vectors::is_matrix;
use super::{INFINITY, Word};
use crate::arith::Field;
use crate::lang::{Error, Result};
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
        "f homogenize: f padded with h to its total degree. An array is a vector, or a list of vectors.",
    ),
    Word::entrywise(
        "dehomogenize",
        |_, f| on_polynomials(f, &|f| Ok(f.ring.wrap(f.ring.dehomogenize(&f.terms)))),
        "X dehomogenize: X with h = 1 throughout.",
    ),
    Word::unary(
        "weightv",
        |m, row| {
            Object::try_list(
                m.ring
                    .weight_row(row, m.ctx())?
                    .into_iter()
                    .map(Object::small),
            )
        },
        "[(x) 1 ..] weightv: the weights of all variables of the current ring, for init.",
    ),
    Word::unary(
        "init",
        init,
        "f init: the leading term. f w init, with w from weightv: the terms of greatest weight.",
    ),
    Word::unary(
        "principal",
        principal,
        "P principal: the terms of the highest order in the derivations.",
    ),
    Word::binary(
        "ord_w",
        |m, f, row| weight(m, f, row, Poly::first_term),
        "f [(x) 1 ..] ord_w: the weight of the leading term.",
    ),
    Word::binary(
        "ord_w_all",
        |m, f, row| weight(m, f, row, Poly::clone),
        "f [(x) 1 ..] ord_w_all: the greatest weight of a term.",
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

fn homogenize(machine: &mut Machine, object: &Object) -> Result<Object> {
    let ring = machine.ring_of(object)?;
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

fn init(machine: &mut Machine, top: &Object) -> Result<Object> {
    if let Object::Poly(poly) = top {
        return Ok(poly.ring.wrap(poly.terms.first_term()));
    }
    let weights = top.each(|weight| weight.int().map(i64::from));
    let weights = weights.map_err(|_| top.mismatch("a polynomial, or weights from weightv"))?;
    let operand = machine.stack.pop()?;
    let KanPoly { ring, terms } = operand.poly()?;
    if weights.len() != ring.terms().nvars() && !terms.is_zero() {
        return Err(Error::new(
            "the weights must come from weightv in the ring of the polynomial",
        ));
    }
    Ok(ring.wrap(terms.highest_form(&weights)))
}

fn principal(machine: &mut Machine, operator: &Object) -> Result<Object> {
    let KanPoly { ring, terms } = operator.poly()?;
    if !ring.is_weyl() && !terms.is_zero() {
        return Err(Error::new(
            "the ring has no derivations; `init` gives the leading term",
        ));
    }
    let mut weights = vec![0; ring.terms().nvars()];
    ring.algebra(machine.product())
        .derivations()
        .for_each(|(_, derivation)| weights[derivation] = 1);
    Ok(ring.wrap(terms.highest_form(&weights)))
}

/// The greatest weight among the terms that `part` takes.
fn weight(
    machine: &Machine,
    poly: &Object,
    row: &Object,
    part: fn(&Poly) -> Poly,
) -> Result<Object> {
    let KanPoly { ring, terms } = poly.poly()?;
    if terms.is_zero() {
        return Ok(Object::Int(-INFINITY));
    }
    let weights = ring.weight_row(row, machine.ctx())?;
    let terms = part(terms);
    let degrees = terms
        .monomials()
        .map(|exponents| monomial::weighted_degree(exponents, &weights));
    Object::small(degrees.max().unwrap_or(0))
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
