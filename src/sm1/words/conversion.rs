//! Conversions between the types.

use super::Word;
use super::arithmetic::parts;
use crate::arith::Integer;
use crate::lang::{Error, Result};
use crate::poly::Number;
use crate::sm1::cmo::{Cmo, tag};
use crate::sm1::object::Object;
use crate::sm1::ring::KanRing;
use crate::sm1::sizes::check_entries;
use crate::sm1::walk::Walk;
use crate::sm1::{Machine, left_out};

pub static WORDS: &[Word] = &[
    Word::entrywise(
        ".",
        |m, text| to_poly(m, text, &m.ring),
        "(text) .: the polynomial of the current ring; entry by entry for an array.",
    ),
    Word::entrywise(
        "expand",
        |m, text| to_poly(m, text, &m.ring),
        "(text) expand: the same as the word . is.",
    ),
    Word::binary(
        "__",
        |m, text, ring| Walk::new(m.ctx()).map(text, &mut |text| to_poly(m, text, ring.ring()?)),
        "(text) RING __: the polynomial of that ring.",
    ),
    Word::new(
        "..",
        big_or_exec,
        "(digits) ..: the big integer. {P} .. runs P.",
    ),
    Word::binary(
        "dc",
        convert,
        "a (TYPE) dc: a as a string, integer, universalNumber, poly, array, ring, literal, numerator or denominator.",
    ),
    Word::binary(
        "data_conversion",
        convert,
        "a (TYPE) data_conversion: the same as dc.",
    ),
    Word::entrywise(
        "to_univNum",
        widen,
        "A to_univNum: A with big integers for its integers.",
    ),
    Word::entrywise("to_int", widen, "A to_int: the same as to_univNum."),
    Word::entrywise(
        "..int",
        |m, a| convert_scalar(m, a, "integer"),
        "a ..int: a big integer as a 32-bit one.",
    ),
    Word::entrywise(
        "to_int32",
        |_, a| a.integer().map_or_else(|_| Ok(a.clone()), Object::small),
        "A to_int32: A with integers for its big integers.",
    ),
    Word::entrywise(
        "numerator",
        |m, a| convert_scalar(m, a, "numerator"),
        "a numerator: the numerator of a fraction.",
    ),
    Word::entrywise(
        "denominator",
        |m, a| convert_scalar(m, a, "denominator"),
        "a denominator: the denominator of a fraction.",
    ),
];

fn widen(_: &Machine, a: &Object) -> Result<Object> {
    Ok(a.integer().map_or_else(|_| a.clone(), Object::from))
}

fn to_poly(machine: &Machine, object: &Object, ring: &KanRing) -> Result<Object> {
    Ok(match object {
        Object::Poly(_) => object.clone(),
        Object::Foreign(cmo) if cmo.tag() != tag::ERROR => {
            ring.wrap(ring.read_cmo(cmo, machine.ctx())?)
        }
        Object::Int(_) | Object::Big(_) => ring.wrap(ring.adopt(&object.integer()?.into())?),
        _ => ring.wrap(ring.parse(object.text()?, machine.product(), machine.ctx())?),
    })
}

/// The value of either kind of integer, of digits, or of a constant polynomial.
pub fn to_integer(object: &Object) -> Result<Integer> {
    match object {
        Object::String(text) => {
            let digits = text.trim().strip_prefix(['-', '+']).unwrap_or(text.trim());
            let value = text
                .trim()
                .parse()
                .ok()
                .filter(|_| digits.bytes().all(|digit| digit.is_ascii_digit()));
            value.ok_or_else(|| Error::new(format!("({text:.60}) is not an integer")))
        }
        Object::Poly(poly) => match poly.terms.as_constant() {
            Some(Number::Modular(residue)) => Ok(residue.into()),
            Some(Number::Rational(value)) => Ok(value.floor()),
            _ => Err(Error::new("the polynomial is not constant")),
        },
        _ => object.integer(),
    }
}

fn big_or_exec(machine: &mut Machine) -> Result<()> {
    let operand = machine.stack.pop()?;
    if operand.callable().is_ok() {
        return machine.call(&operand);
    }
    let converted =
        Walk::new(machine.ctx()).map(&operand, &mut |text| to_integer(text).map(Object::from))?;
    machine.stack.push(converted)
}

fn convert(machine: &mut Machine, object: &Object, target: &Object) -> Result<Object> {
    if let Ok([class, kind]) = target.tuple("")
        && class.text()? == "class"
    {
        return to_class(object, kind.text()?);
    }
    match (target.text()?, object) {
        ("oxRingStructure", _) => Ok(object.ring()?.structure()),
        ("type?", _) => Ok(object.tag().into()),
        ("array", Object::Array(_)) => Ok(object.clone()),
        (target, _) => Walk::new(machine.ctx())
            .map(object, &mut |entry| convert_scalar(machine, entry, target)),
    }
}

fn to_class(object: &Object, kind: &str) -> Result<Object> {
    if kind != "indeterminate" {
        return Err(left_out::refusal(kind, "doubles, lists, trees and classes"));
    }
    let name = Cmo::String(object.text()?.to_owned());
    let variable = Cmo::Tagged(tag::INDETERMINATE, vec![name]);
    Ok(Object::Foreign(variable.into()))
}

fn convert_scalar(machine: &Machine, object: &Object, target: &str) -> Result<Object> {
    match (target, object) {
        ("string", Object::Int(code)) => {
            let letter = u32::try_from(*code).ok().and_then(char::from_u32);
            Ok(letter
                .ok_or_else(|| Error::new(format!("no character has the code {code}")))?
                .to_string()
                .into())
        }
        ("string", _) => object.bare(machine.ctx()).map(Object::from),
        ("integer", _) => Object::small(to_integer(object)?),
        ("universalNumber", _) => to_integer(object).map(Object::from),
        ("poly", _) => to_poly(machine, object, &machine.ring),
        ("array", _) => {
            check_entries(object.text()?.len())?;
            Ok(Object::list(object.text()?.bytes().map(i32::from)))
        }
        ("literal", _) => object.name().map(Object::Name),
        ("ring", _) => Ok(Object::Ring(object.poly()?.ring.clone())),
        ("numerator" | "denominator", _) => {
            let [numerator, denominator] =
                parts(object).ok_or_else(|| object.mismatch("a fraction"))?;
            Ok(if target == "numerator" {
                numerator
            } else {
                denominator
            })
        }
        (
            "double"
            | "list"
            | "class"
            | "indeterminate"
            | "tree"
            | "byteArray"
            | "recursivePolynomial",
            _,
        ) => Err(left_out::refusal(
            target,
            "doubles, lists, trees and classes",
        )),
        _ => Err(Error::new(format!("there is no type ({target:.60})"))),
    }
}
