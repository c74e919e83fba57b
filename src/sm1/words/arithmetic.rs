//! Sums, products and quotients of numbers, polynomials, fractions and arrays.

use super::Word;
use super::arrays::transpose;
use crate::arith::{self, Integer, Rational};
use crate::lang::{Error, Result};
use crate::poly::{self, Poly, TermOrder};
use crate::sm1::Machine;
use crate::sm1::object::Object;
use crate::sm1::ring::KanRing;
use crate::sm1::sizes::{self, bits, check_bits, check_power};
use crate::sm1::walk::Walk;
use Object::{Array, Big, Fraction, Int};
use std::sync::Arc;

pub static WORDS: &[Word] = &[
    Word::binary(
        "add",
        |m, a, b| apply(m, Operation::Add, a, b),
        "a b add: the sum; entry by entry for arrays. Integers wrap at 32 bits.",
    ),
    Word::binary(
        "sub",
        |m, a, b| apply(m, Operation::Subtract, a, b),
        "a b sub: the difference; entry by entry for arrays.",
    ),
    Word::binary(
        "mul",
        |m, a, b| apply(m, Operation::Multiply, a, b),
        "a b mul: the product of scalars, vectors or matrices, in this order.",
    ),
    Word::binary(
        "div",
        |m, a, b| divide(m, a, b),
        "a b div: the fraction of big integers or polynomials, not in lowest terms.",
    ),
    Word::entrywise(
        "cancel",
        cancel,
        "a cancel: the fraction in lowest terms, without a denominator if it needs none.",
    ),
    Word::binary(
        "power",
        power,
        "a n power: the n-th power. That of an integer is a big integer.",
    ),
    Word::binary("npower", power, "a n npower: the same as power."),
];

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Add,
    Subtract,
    Multiply,
}

fn apply(machine: &Machine, operation: Operation, a: &Object, b: &Object) -> Result<Object> {
    combine(machine, operation, a, b, &mut Walk::new(machine.ctx()))
}

pub fn difference(machine: &Machine, a: &Object, b: &Object) -> Result<Object> {
    apply(machine, Operation::Subtract, a, b)
}

pub fn times(machine: &Machine, a: &Object, b: &Object) -> Result<Object> {
    apply(machine, Operation::Multiply, a, b)
}

pub fn unfit(a: &Object, b: &Object) -> Error {
    let advice = match (a, b) {
        (Int(_), Object::Poly(_) | Int(_)) | (Object::Poly(_), Int(_)) => {
            "; write the number as a big integer, such as (2).."
        }
        _ => "",
    };
    Error::new(format!(
        "the operands do not fit: {} and {}{advice}",
        a.description(),
        b.description()
    ))
}

/// The ring and the terms of two scalars, of which at least one is a polynomial.
pub fn in_one_ring(a: &Object, b: &Object) -> Result<(KanRing, Poly, Poly)> {
    let ring = match (a, b) {
        (Object::Poly(zero), Object::Poly(poly)) if zero.terms.is_zero() => &poly.ring,
        (Object::Poly(poly), Object::Poly(_) | Big(_)) | (Big(_), Object::Poly(poly)) => &poly.ring,
        _ => return Err(unfit(a, b)),
    };
    Ok((ring.clone(), ring.adopt(a)?, ring.adopt(b)?))
}

fn combine(
    machine: &Machine,
    operation: Operation,
    a: &Object,
    b: &Object,
    walk: &mut Walk,
) -> Result<Object> {
    use Operation::{Add, Multiply, Subtract};
    Ok(match (a, b, operation) {
        (Int(a), Int(b), Add) => Int(a.wrapping_add(*b)),
        (Int(a), Int(b), Subtract) => Int(a.wrapping_sub(*b)),
        (Int(a), Int(b), Multiply) => Int(a.wrapping_mul(*b)),
        (Int(_) | Big(_), Int(_) | Big(_), _) => match (a.integer()?, b.integer()?, operation) {
            (a, b, Add) => (a + b).into(),
            (a, b, Subtract) => (a - b).into(),
            (a, b, Multiply) => {
                check_bits((bits(&a) + bits(&b)) as u64)?;
                (a * b).into()
            }
        },
        (Array(_), Array(_), Multiply) => matrix_product(machine, a, b, walk)?,
        (Array(_), Array(_), _) => Object::list(pairwise(machine, operation, a, b, walk)?),
        (Array(_), _, Multiply) => walk.map(a, &mut |entry| times(machine, entry, b))?,
        (_, Array(_), Multiply) => walk.map(b, &mut |entry| times(machine, a, entry))?,
        (Fraction(_), _, _) | (_, Fraction(_), _) => {
            let ([p, q], [r, s]) = parts(a).zip(parts(b)).ok_or_else(|| unfit(a, b))?;
            let numerator = match operation {
                Multiply => times(machine, &p, &r)?,
                _ => apply(
                    machine,
                    operation,
                    &times(machine, &p, &s)?,
                    &times(machine, &q, &r)?,
                )?,
            };
            fraction(numerator, times(machine, &q, &s)?)?
        }
        _ => {
            let (ring, a, b) = in_one_ring(a, b)?;
            ring.wrap(match operation {
                Add => &a + &b,
                Subtract => &a - &b,
                Multiply => ring.multiply(&a, &b, machine.product(), machine.ctx())?,
            })
        }
    })
}

fn pairwise(
    machine: &Machine,
    operation: Operation,
    a: &Object,
    b: &Object,
    walk: &mut Walk,
) -> Result<Vec<Object>> {
    let right = b.items()?;
    walk.enter(a, |walk, left| {
        if left.len() != right.len() {
            return Err(Error::new(format!(
                "the arrays have the lengths {} and {}",
                left.len(),
                right.len()
            )));
        }
        left.iter()
            .zip(&right)
            .map(|(a, b)| combine(machine, operation, a, b, walk))
            .collect()
    })
}

fn matrix_product(machine: &Machine, a: &Object, b: &Object, walk: &mut Walk) -> Result<Object> {
    let has_rows =
        |array: &Object| Ok::<_, Error>(array.array()?.entries().first().map(Object::is_array));
    let dot = |row: &Object, column: &Object, walk: &mut Walk| {
        let mut products = pairwise(machine, Operation::Multiply, row, column, walk)?.into_iter();
        let first = products.next().unwrap_or(Int(0));
        products.try_fold(first, |sum, product| {
            apply(machine, Operation::Add, &sum, &product)
        })
    };
    let columns = match has_rows(b)? {
        Some(true) => Some(transpose(b)?.items()?),
        _ => None,
    };
    let times_b = |row: &Object, walk: &mut Walk| match &columns {
        Some(columns) => Object::try_list(columns.iter().map(|column| dot(row, column, walk))),
        None => dot(row, b, walk),
    };
    match (has_rows(a)?, has_rows(b)?) {
        (Some(true), _) | (None, Some(_)) => walk.enter(a, |walk, rows| {
            Object::try_list(rows.iter().map(|row| times_b(row, walk)))
        }),
        _ => times_b(a, walk),
    }
}

/// The numerator and denominator of a scalar.
pub fn parts(scalar: &Object) -> Option<[Object; 2]> {
    match scalar {
        Fraction(parts) => Some((**parts).clone()),
        Int(value) => Some([Integer::from(*value).into(), Integer::ONE.into()]),
        Big(_) | Object::Poly(_) => Some([scalar.clone(), Integer::ONE.into()]),
        _ => None,
    }
}

pub fn fraction(numerator: Object, denominator: Object) -> Result<Object> {
    match &denominator {
        Big(value) if value.is_zero() => Err(arith::Error::DivisionByZero.into()),
        Object::Poly(poly) if poly.terms.is_zero() => Err(arith::Error::DivisionByZero.into()),
        _ => Ok(Fraction(Arc::new([numerator, denominator]))),
    }
}

fn divide(machine: &Machine, a: &Object, b: &Object) -> Result<Object> {
    let both = parts(a)
        .zip(parts(b))
        .filter(|_| !matches!((a, b), (Int(_), Int(_))));
    let ([p, q], [r, s]) = both.ok_or_else(|| unfit(a, b))?;
    fraction(times(machine, &p, &s)?, times(machine, &q, &r)?)
}

/// An integer, or a fraction of big integers.
pub fn rational(number: &Object) -> Result<Rational> {
    let Some([Big(numerator), Big(denominator)]) = parts(number) else {
        return Err(number.mismatch("a rational number"));
    };
    Ok(
        Rational::new(Integer::clone(&numerator), Integer::clone(&denominator))
            .ok_or(arith::Error::DivisionByZero)?,
    )
}

pub fn cancel(machine: &Machine, scalar: &Object) -> Result<Object> {
    let Fraction(parts) = scalar else {
        return Ok(scalar.clone());
    };
    if let Ok(value) = rational(scalar) {
        return match value.to_integer() {
            Some(whole) => Ok(whole.into()),
            None => fraction(
                value.numerator().into_owned().into(),
                value.denominator().into_owned().into(),
            ),
        };
    }
    let (ring, numerator, denominator) = in_one_ring(&parts[0], &parts[1])?;
    let mut derivations = ring.algebra(machine.product()).derivations();
    if derivations.any(|(_, derivation)| numerator.uses(derivation) || denominator.uses(derivation))
    {
        return Err(Error::new(
            "a fraction of differential operators has no lowest terms",
        ));
    }
    let commutative = ring
        .terms()
        .with_order(TermOrder::graded(ring.terms().nvars()))?;
    let lowest = poly::Fraction::new(
        &numerator.reordered(&commutative),
        &denominator.reordered(&commutative),
        machine.ctx(),
    )?;
    match lowest.integral_parts() {
        (numerator, denominator) if denominator.is_one() => Ok(ring.wrap(numerator)),
        (numerator, denominator) => fraction(ring.wrap(numerator), ring.wrap(denominator)),
    }
}

fn power(machine: &mut Machine, base: &Object, exponent: &Object) -> Result<Object> {
    let exponent = exponent.int()?;
    let count = exponent.unsigned_abs();
    let raise = |base: &Object| match base {
        Object::Poly(poly) => {
            let base = poly.terms.reordered(poly.ring.algebra(machine.product()));
            Ok(poly
                .ring
                .wrap(sizes::power(&base, count.into(), machine.ctx())?))
        }
        _ => {
            let base = base.integer()?;
            check_power(&base, count.into())?;
            Ok(base.pow(count as usize).into())
        }
    };
    let [numerator, denominator] =
        parts(base).ok_or_else(|| base.mismatch("a number or a polynomial"))?;
    match base {
        _ if exponent < 0 => fraction(raise(&denominator)?, raise(&numerator)?),
        Fraction(_) => fraction(raise(&numerator)?, raise(&denominator)?),
        _ => raise(&numerator),
    }
}
