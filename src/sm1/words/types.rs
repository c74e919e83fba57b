//! The types of objects.

use super::Word;
use crate::sm1::cmo::tag;
use crate::sm1::object::Object;

pub static WORDS: &[Word] = &[
    Word::unary(
        "tag",
        |_, a| Ok(a.tag().into()),
        "a tag: the number of the type: 0 null, 1 integer, 5 string, 6 array, 9 polynomial, 14 ring, 15 big integer, 16 fraction.",
    ),
    Word::unary(
        "isInteger",
        |_, a| Ok(matches!(a, Object::Int(_)).into()),
        "a isInteger: whether a is a 32-bit integer.",
    ),
    Word::unary(
        "isString",
        |_, a| Ok(matches!(a, Object::String(_)).into()),
        "a isString: whether a is a string.",
    ),
    Word::unary(
        "isArray",
        |_, a| Ok(a.is_array().into()),
        "a isArray: whether a is an array.",
    ),
    Word::unary(
        "isPolynomial",
        |_, a| Ok(matches!(a, Object::Poly(_)).into()),
        "a isPolynomial: whether a is a polynomial or operator.",
    ),
    Word::unary(
        "isRing",
        |_, a| Ok(matches!(a, Object::Ring(_)).into()),
        "a isRing: whether a is a ring.",
    ),
    Word::unary(
        "isUniversalNumber",
        |_, a| Ok(matches!(a, Object::Big(_)).into()),
        "a isUniversalNumber: whether a is a big integer.",
    ),
    Word::unary(
        "isClass",
        |_, a| Ok(matches!(a, Object::Foreign(_)).into()),
        "a isClass: whether a is an object of OpenXM with no other type, such as an error.",
    ),
    Word::unary(
        "isRational",
        |_, a| Ok(matches!(a, Object::Fraction(_)).into()),
        "a isRational: whether a is a fraction.",
    ),
    Word::unary(
        "isDouble",
        |_, a| Ok(matches!(cmo_tag(a), Some(tag::DOUBLE | tag::MACHINE_DOUBLE)).into()),
        "a isDouble: whether a is a floating-point number, which only an OpenXM client can push.",
    ),
    Word::unary(
        "isByteArray",
        |_, a| Ok((cmo_tag(a) == Some(tag::DATUM)).into()),
        "a isByteArray: whether a is an array of bytes, which only an OpenXM client can push.",
    ),
    Word::unary(
        "etag",
        |_, a| Ok(extended_tag(a).into()),
        "a etag: as tag, but 257 for an error, 260 for a mathcap, 262 for an indeterminate and 264 for a recursive polynomial.",
    ),
];

fn cmo_tag(object: &Object) -> Option<i32> {
    match object {
        Object::Foreign(cmo) => Some(cmo.tag()),
        _ => None,
    }
}

fn extended_tag(object: &Object) -> i32 {
    match cmo_tag(object) {
        Some(tag::ERROR) => 257,
        Some(tag::MATHCAP) => 260,
        Some(tag::INDETERMINATE) => 262,
        Some(tag::RECURSIVE) => 264,
        _ => object.tag(),
    }
}
