//! The systems of Gelfand, Kapranov and Zelevinsky, and those of Appell and Lauricella.

use super::library::polynomial;
use crate::lang::{Result, Value};
use crate::poly::{Fraction, Poly};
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
        "mgkz",
        modified_gkz,
        "[A w b] mgkz: [EQS VARS] of the modified system for the weight w. The last variable is that of the deformation.",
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
fn equations(machine: &Machine, operators: &[Value], count: usize) -> Result<Object> {
    let variables: Vec<String> = (1..=count).map(|index| format!("x{index}")).collect();
    let ring = machine.operators_in(&variables)?;
    let cleared = |operator: &Value| Ok(Fraction::from(polynomial(operator)?).integral_parts().0);
    let operators = ring.imported(&operators.iter().map(cleared).collect::<Result<Vec<_>>>()?)?;
    let texts = Object::list(operators.iter().map(Poly::to_string));
    Ok(Object::list([texts, Object::list(variables)]))
}

fn integer_row(row: &Object) -> Result<Vec<Value>> {
    row.each(|entry| entry.integer().map(Value::from))
}

/// The library lists the `count` Euler operators last, and Kan first.
fn euler_operators_first(ideal: &Value, count: usize) -> Result<Vec<Value>> {
    let mut operators = ideal.to_list()?.to_vec();
    let count = count.min(operators.len());
    operators.rotate_right(count);
    Ok(operators)
}

fn gkz(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let (matrix, beta) = match operand.items()?.as_slice() {
        [matrix] => (matrix.clone(), matrix.each(|_| Ok(Value::Int(0)))?),
        [matrix, beta] => (matrix.clone(), beta.each(number)?),
        _ => return Err(wrong_shape("[A b] or [A]")),
    };
    let rows = matrix.each(integer_row)?;
    let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
    let ideal = machine.library("gkz", [Value::list(rows), beta.into()])?;
    equations(machine, &euler_operators_first(&ideal, height)?, width)
}

fn modified_gkz(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let [matrix, weight, beta] = operand.tuple("[A w b]")?;
    let (rows, weight) = (matrix.each(integer_row)?, integer_row(&weight)?);
    let (height, width) = (rows.len() + 1, weight.len() + 1);
    let arguments = [Value::list(rows), weight.into(), beta.each(number)?.into()];
    let ideal = machine.library("modified_gkz", arguments)?;
    equations(machine, &euler_operators_first(&ideal, height)?, width)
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
            equations(machine, &operators.to_list()?, others.len())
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
    equations(machine, &operators.to_list()?, count)
}
