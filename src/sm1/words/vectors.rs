//! Between vectors and polynomials in `e_`.

use super::Word;
use crate::lang::Result;
use crate::sm1::Machine;
use crate::sm1::element::KanPoly;
use crate::sm1::object::Object;
use crate::sm1::walk::Walk;

pub static WORDS: &[Word] = &[
    Word::unary(
        "fromVectors",
        |m, list| list.each(|vector| from_vector(m, vector)).map(Object::list),
        "[[a b] ..] fromVectors: the polynomials a + b e_, and so on.",
    ),
    Word::unary(
        "toe_",
        to_sparse,
        "v toe_: a vector as a polynomial in e_, or a list of vectors as a list of such.",
    ),
    Word::entrywise(
        "toVectors",
        |_, f| to_vector(f, 1),
        "f toVectors: the coefficients of the powers of e_; entry by entry for an array.",
    ),
    Word::unary(
        "toVectors2",
        |m, pair| {
            pair.tuple("[n f]")
                .and_then(|[rank, f]| padded(m, &f, &rank))
        },
        "[n f] toVectors2: as toVectors, with zeros up to the length n.",
    ),
    Word::binary(
        "tovec.with_size",
        |m, f, rank| padded(m, f, rank),
        "f n tovec.with_size: as toVectors, with zeros up to the length n.",
    ),
];

pub fn is_matrix(object: &Object) -> bool {
    object
        .array()
        .is_ok_and(|rows| rows.entries().iter().any(Object::is_array))
}

fn from_vector(machine: &Machine, vector: &Object) -> Result<Object> {
    let ring = machine.ring_of(vector)?;
    Ok(ring.wrap(ring.adopt_vector(vector)?))
}

fn to_sparse(machine: &mut Machine, object: &Object) -> Result<Object> {
    if is_matrix(object) {
        return object
            .each(|vector| from_vector(machine, vector))
            .map(Object::list);
    }
    from_vector(machine, object)
}

fn to_vector(poly: &Object, rank: usize) -> Result<Object> {
    let KanPoly { ring, terms } = poly.poly()?;
    Ok(ring.wrap_all(ring.components(terms, rank)?))
}

fn padded(machine: &Machine, polys: &Object, rank: &Object) -> Result<Object> {
    Walk::new(machine.ctx()).map(polys, &mut |poly| to_vector(poly, rank.count()?))
}
