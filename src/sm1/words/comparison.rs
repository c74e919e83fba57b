//! Equality, order and truth values.

use super::Word;
use super::arithmetic::{in_one_ring, rational, unfit};
use crate::arith::Context;
use crate::lang::Result;
use crate::sm1::object::Object;
use crate::sm1::walk::Walk;
use std::cmp::Ordering;
use std::sync::Arc;

pub static WORDS: &[Word] = &[
    Word::binary(
        "eq",
        |m, a, b| equal(a, b, m.ctx()).map(Object::from),
        "a b eq: whether a and b have the same type and the same contents.",
    ),
    Word::binary(
        "lt",
        |_, a, b| Ok(compare(a, b)?.is_lt().into()),
        "a b lt: whether a < b, for numbers, strings, or the leading monomials of polynomials.",
    ),
    Word::binary(
        "gt",
        |_, a, b| Ok(compare(a, b)?.is_gt().into()),
        "a b gt: whether a > b.",
    ),
    Word::binary(
        "le",
        |m, a, b| at_most(a, b, m.ctx()),
        "a b le: whether a <= b.",
    ),
    Word::binary(
        "ge",
        |m, a, b| at_most(b, a, m.ctx()),
        "a b ge: whether a >= b.",
    ),
    Word::binary(
        "and",
        |_, a, b| Ok(((a.int()? != 0) & (b.int()? != 0)).into()),
        "a b and: whether both are true.",
    ),
    Word::binary(
        "or",
        |_, a, b| Ok(((a.int()? != 0) | (b.int()? != 0)).into()),
        "a b or: whether either is true.",
    ),
    Word::unary(
        "not",
        |_, a| Ok((a.int()? == 0).into()),
        "a not: whether a is 0.",
    ),
];

pub fn equal(a: &Object, b: &Object, ctx: &Context) -> Result<bool> {
    equal_within(a, b, &mut Walk::new(ctx))
}

fn equal_within(a: &Object, b: &Object, walk: &mut Walk) -> Result<bool> {
    let all_equal = |walk: &mut Walk, left: &[Object], right: &[Object]| {
        let mut pairs = left.iter().zip(right);
        pairs.try_fold(left.len() == right.len(), |equal, (a, b)| {
            Ok(equal && equal_within(a, b, walk)?)
        })
    };
    Ok(match (a, b) {
        (Object::Null, Object::Null) | (Object::Mark, Object::Mark) => true,
        (Object::Int(a), Object::Int(b)) => a == b,
        (Object::Big(a), Object::Big(b)) => a == b,
        (Object::Name(a), Object::Name(b)) => a == b,
        (Object::String(a), Object::String(b)) => a == b,
        (Object::Ring(a), Object::Ring(b)) => a == b,
        (Object::Foreign(a), Object::Foreign(b)) => a == b,
        (Object::Procedure(a), Object::Procedure(b)) => Arc::ptr_eq(a, b),
        (Object::Word(a), Object::Word(b)) => a.name == b.name,
        (Object::File(a), Object::File(b)) => Arc::ptr_eq(a, b),
        (Object::Poly(f), Object::Poly(g)) if f.terms.is_constant() || g.terms.is_constant() => {
            f.terms.as_constant() == g.terms.as_constant()
                || (f.terms.is_zero() && g.terms.is_zero())
        }
        (Object::Poly(_), Object::Poly(_)) => in_one_ring(a, b).map(|(_, f, g)| f == g)?,
        (Object::Fraction(a), Object::Fraction(b)) => all_equal(walk, &**a, &**b)?,
        (Object::Array(a), Object::Array(b)) | (Object::List(a), Object::List(b)) => {
            let array = Object::Array(a.clone());
            walk.enter(&array, |walk, a| all_equal(walk, a, &b.entries()))?
        }
        _ => false,
    })
}

/// Two polynomials with one leading monomial are neither less nor greater, and yet need not be equal.
fn at_most(a: &Object, b: &Object, ctx: &Context) -> Result<Object> {
    Ok(match (compare(a, b)?, a) {
        (Ordering::Equal, Object::Poly(_)) => equal(a, b, ctx)?.into(),
        (order, _) => order.is_le().into(),
    })
}

pub fn compare(a: &Object, b: &Object) -> Result<Ordering> {
    match (a, b) {
        (Object::Int(a), Object::Int(b)) => Ok(a.cmp(b)),
        (Object::String(a), Object::String(b)) => Ok(a.cmp(b)),
        (Object::Poly(_), Object::Poly(_)) => {
            let (ring, f, g) = in_one_ring(a, b)?;
            let (f, g) = (ring.leading_term(&f)?, ring.leading_term(&g)?);
            Ok(match (f.lead_monomial(), g.lead_monomial()) {
                (Some(f), Some(g)) => ring.compare(f, g),
                (f, g) => f.is_some().cmp(&g.is_some()),
            })
        }
        _ => match (rational(a), rational(b)) {
            (Ok(a), Ok(b)) => Ok(a.cmp(&b)),
            _ => Err(unfit(a, b)),
        },
    }
}
