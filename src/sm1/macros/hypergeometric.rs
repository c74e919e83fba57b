//! The systems of Gelfand, Kapranov and Zelevinsky, and those of Appell and Lauricella.

use super::library::polynomial;
use crate::lang::{Result, Value};
use crate::poly::Fraction;
use crate::sm1::Machine;
use crate::sm1::object::{Object, wrong_shape};
use crate::sm1::words::Word;
use crate::sm1::words::arithmetic::rational;

pub static WORDS: &[Word] = &[
    Word::unary(
        "gkz",
        gkz,
        "[A b] gkz: [EQS VARS], as strings: the Euler operators and the toric ideal of the matrix A. b is 0 if it is left out.",
    ),
    Word::unary(
        "appell1",
        appell1,
        "[[a c b1 .. bn]] appell1: [EQS VARS] of Lauricella's F_D, which is Appell's F_1 for n = 2.",
    ),
    Word::unary(
        "appell1r",
        appell1,
        "[[a c b1 .. bn]] appell1r: the same as appell1; the parameters may be fractions.",
    ),
    Word::unary(
        "appell2",
        appell2,
        "[[a [b1 ..] [c1 ..]]] appell2: [EQS VARS] of Lauricella's F_A, which is Appell's F_2 for n = 2.",
    ),
    Word::unary(
        "appell2r",
        appell2,
        "[[a [b1 ..] [c1 ..]]] appell2r: the same as appell2; the parameters may be fractions.",
    ),
    Word::unary(
        "appell4",
        appell4,
        "[[a b c1 .. cn]] appell4: [EQS VARS] of Lauricella's F_C, which is Appell's F_4 for n = 2.",
    ),
    Word::unary(
        "appell4r",
        appell4,
        "[[a b c1 .. cn]] appell4r: the same as appell4; the parameters may be fractions.",
    ),
];

fn number(object: &Object) -> Result<Value> {
    rational(object).map(Value::from)
}

/// `[EQS VARS]`. Denominators are cleared.
fn equations(operators: &[Value], count: usize) -> Result<Object> {
    let text = |operator: &Value| {
        Ok(Fraction::from(polynomial(operator)?)
            .integral_parts()
            .0
            .to_string())
    };
    let variables = Object::list((1..=count).map(|index| format!("x{index}")));
    Ok(Object::list([
        Object::try_list(operators.iter().map(text))?,
        variables,
    ]))
}

fn gkz(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let (matrix, beta) = match operand.items()?.as_slice() {
        [matrix] => (matrix.clone(), matrix.each(|_| Ok(Value::Int(0)))?),
        [matrix, beta] => (matrix.clone(), beta.each(number)?),
        _ => return Err(wrong_shape("[A b] or [A]")),
    };
    let rows = matrix.each(|row| row.each(|entry| entry.integer().map(Value::from)))?;
    let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
    let mut operators = machine
        .library("gkz", [Value::list(rows), beta.into()])?
        .to_list()?
        .to_vec();
    // The library lists the Euler operators last.
    let euler = height.min(operators.len());
    operators.rotate_right(euler);
    equations(&operators, width)
}

/// For the two functions whose parameters are two numbers and then one for each variable.
fn lauricella(machine: &mut Machine, operand: &Object, name: &str, shape: &str) -> Result<Object> {
    let [parameters] = operand.tuple(shape)?;
    match parameters.each(number)?.as_slice() {
        [first, second, others @ ..] if !others.is_empty() => {
            let operators = machine.library(
                name,
                [first.clone(), second.clone(), others.to_vec().into()],
            )?;
            equations(&operators.to_list()?, others.len())
        }
        _ => Err(wrong_shape(shape)),
    }
}

fn appell1(machine: &mut Machine, operand: &Object) -> Result<Object> {
    lauricella(machine, operand, "lauricella_d", "[[a c b1 .. bn]]")
}

fn appell4(machine: &mut Machine, operand: &Object) -> Result<Object> {
    lauricella(machine, operand, "lauricella_c", "[[a b c1 .. cn]]")
}

fn appell2(machine: &mut Machine, operand: &Object) -> Result<Object> {
    const SHAPE: &str = "[[a [b1 .. bn] [c1 .. cn]]]";
    let [parameters] = operand.tuple(SHAPE)?;
    let [a, b, c] = parameters.tuple(SHAPE)?;
    let (b, c) = (b.each(number)?, c.each(number)?);
    let count = Some(b.len())
        .filter(|&count| count > 0 && count == c.len())
        .ok_or_else(|| wrong_shape(SHAPE))?;
    let operators = machine.library("lauricella_a", [number(&a)?, b.into(), c.into()])?;
    equations(&operators.to_list()?, count)
}
