//! Falling factorials, monomials of a given weight, and vectors of numbers.

use super::Word;
use super::arithmetic::{difference, rational, times};
use crate::arith::{Integer, Rational, integer_gcd, integer_lcm};
use crate::lang::{Error, Result};
use crate::poly::{Poly, TermSum};
use crate::sm1::Machine;
use crate::sm1::object::Object;
use crate::sm1::ring::Product;
use crate::sm1::sizes::check_entries;

pub static WORDS: &[Word] = &[
    Word::binary(
        "factorial",
        falling_factorial,
        "f n factorial: f (f-1) .. (f-n+1), for a number or a polynomial f.",
    ),
    Word::unary(
        "ngcd",
        |_, list| Ok(gcd(&list.each(Object::integer)?).into()),
        "[a b ..] ngcd: the gcd, as a big integer.",
    ),
    Word::unary(
        "nnormalize_vec",
        normalize,
        "[a b ..] nnormalize_vec: the positive multiple of these fractions that has coprime integer entries.",
    ),
    Word::new(
        "evecw",
        unit_vector,
        "n i w evecw: n integers, of which the one at index i is w and the others are 0.",
    ),
    Word::new(
        "ip1",
        monomials_of_weight,
        "[(x). ..] [w ..] m ip1: the monomials of weight m, each times the number of orders of its factors.",
    ),
];

fn falling_factorial(machine: &mut Machine, f: &Object, count: &Object) -> Result<Object> {
    let mut product = Object::from(Integer::ONE);
    for step in 0..count.count()? {
        machine.ctx().check()?;
        let factor = difference(machine, f, &Integer::from(step).into())?;
        product = times(machine, &product, &factor)?;
    }
    Ok(product)
}

fn gcd(values: &[Integer]) -> Integer {
    let start = Integer::ZERO;
    values.iter().fold(start, |a, b| integer_gcd(&a, b))
}

fn normalize(_: &mut Machine, list: &Object) -> Result<Object> {
    let values = list.each(rational)?;
    let denominators = values.iter().map(|value| value.denominator());
    let common = denominators.fold(Integer::ONE, |a, b| integer_lcm(&a, &b));
    let scaled = |value: &Rational| &*value.numerator() * &common / &*value.denominator();
    let integers: Vec<Integer> = values.iter().map(scaled).collect();
    let content = gcd(&integers).max(Integer::ONE);
    Ok(Object::list(integers.iter().map(|entry| entry / &content)))
}

fn unit_vector(machine: &mut Machine) -> Result<()> {
    let [size, place, weight] = machine.stack.operands()?;
    let (size, place, weight) = (size.count()?, place.count()?, weight.int()?);
    check_entries(size)?;
    if place >= size {
        return Err(Error::new(format!("the index {place} is not below {size}")));
    }
    let entries = (0..size).map(|index| if index == place { weight } else { 0 });
    machine.stack.push(Object::list(entries))
}

fn monomials_of_weight(machine: &mut Machine) -> Result<()> {
    let [variables, weights, total] = machine.stack.operands()?;
    let (ring, ctx) = (machine.ring_of(&variables)?, machine.ctx());
    let variables = variables.each(|variable| ring.adopt(variable))?;
    let (weights, total) = (weights.each(Object::count)?, total.count()?);
    if weights.len() != variables.len() || weights.contains(&0) {
        return Err(Error::new("each variable needs a positive weight"));
    }
    check_entries(total)?;
    let mut by_weight: Vec<Poly> = vec![ring.terms().one()];
    for weight in 1..=total {
        let mut sum = TermSum::new(ring.terms());
        for (variable, &own) in variables.iter().zip(&weights) {
            ctx.check()?;
            if let Some(rest) = weight.checked_sub(own) {
                sum.add(&ring.multiply(variable, &by_weight[rest], Product::Plain, ctx)?);
            }
        }
        by_weight.push(sum.finish());
    }
    let terms = by_weight[total].terms();
    let terms = terms.map(|(exponents, value)| ring.terms().term(exponents, value.clone()));
    machine.stack.push(ring.wrap_all(terms))
}
