//! Divisibility of integers.

use super::Word;
use super::arithmetic::cancel;
use crate::arith::{self, Integer, integer_gcd};
use crate::lang::Result;
use crate::sm1::object::Object::{self, Int};
use crate::sm1::object::wrong_shape;
use crate::sm1::{Machine, left_out};

pub static WORDS: &[Word] = &[
    Word::binary(
        "idiv",
        idiv,
        "a b idiv: the quotient, rounded towards zero for integers and down for big integers.",
    ),
    Word::unary(
        "gcd",
        |_, list| {
            Ok(list
                .each(Object::integer)?
                .iter()
                .fold(Integer::ZERO, |a, b| integer_gcd(&a, b))
                .into())
        },
        "[a b ..] gcd: the greatest common divisor.",
    ),
    Word::unary("lcm", lcm, "[a b ..] lcm: the least common multiple."),
    Word::unary(
        "mpzext",
        mpzext,
        "[(gcd) a b] mpzext, [(tdiv_qr) a b] mpzext: the gcd; the truncated quotient and the remainder.",
    ),
    Word::unary(
        "evenQ",
        |_, n| Ok((n.integer()? % 2_i32 == 0).into()),
        "n evenQ: whether n is even.",
    ),
];

fn idiv(_: &mut Machine, a: &Object, b: &Object) -> Result<Object> {
    let divisor = b.integer()?;
    if divisor.is_zero() {
        return Err(arith::Error::DivisionByZero.into());
    }
    Ok(match (a, b) {
        (Int(a), Int(b)) => Int(a.wrapping_div(*b)),
        _ => num_integer::Integer::div_floor(&a.integer()?, &divisor).into(),
    })
}

fn lcm(machine: &mut Machine, list: &Object) -> Result<Object> {
    let mut multiple = Integer::ONE;
    for value in list.each(Object::integer)? {
        machine.ctx().check()?;
        multiple = num_integer::Integer::lcm(&multiple, &value);
    }
    Ok(multiple.into())
}

fn mpzext(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let operands = operand.items()?;
    let Some((key, operands)) = operands.split_first() else {
        return Err(wrong_shape("[(KEY) a b]"));
    };
    match (key.text()?, operands) {
        ("gcd", [a, b]) => Ok(integer_gcd(&a.integer()?, &b.integer()?).into()),
        ("lcm", [_, _]) => lcm(machine, &Object::list(operands.to_vec())),
        ("cancel", [fraction]) => cancel(machine, fraction),
        ("tdiv_qr", [a, b]) => match (a.integer()?, b.integer()?) {
            (_, b) if b.is_zero() => Err(arith::Error::DivisionByZero.into()),
            (a, b) => Ok(Object::list([&a / &b, &a % &b])),
        },
        ("gcd" | "lcm" | "cancel" | "tdiv_qr", _) => Err(wrong_shape("[(KEY) a b]")),
        (key, _) => Err(left_out::refusal(
            key,
            "the keys of mpzext other than gcd, lcm, cancel and tdiv_qr",
        )),
    }
}
