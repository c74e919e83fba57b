//! Values as LaTeX for math mode, with `amsmath` and `amssymb`.

use crate::algebra::{Class, Entry, Form};
use crate::arith::Rational;
use crate::lang::Value;
use crate::poly::{Coefficients, Exponent, Fraction, Number, Poly, Ring};

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho \
    sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";

impl Value {
    pub fn to_latex(&self) -> String {
        let column = |entries: &Vec<Poly>| array(1, entries.iter().map(poly));
        match self {
            Value::Nothing => String::new(),
            Value::Int(_) | Value::BigInt(_) => self.to_string(),
            Value::Rational(value) => rational(value),
            Value::Number(value) | Value::Poly(value) => poly(value),
            Value::Frac(value) => fraction(value),
            Value::Vector(entries) => column(entries),
            Value::Ideal(ideal) => generated_by(ideal.entries().map(poly)),
            Value::Module(module) => generated_by(module.generators().iter().map(column)),
            Value::Matrix(matrix) => {
                let entry = |entry: Entry| fraction(&entry.into_fraction(matrix.ring()));
                let rows = matrix
                    .rows()
                    .map(|row| join(row.into_iter().map(entry), " & "));
                array(matrix.ncols(), rows)
            }
            Value::Form(value) => form(value),
            Value::Class(value) => class(value),
            Value::IntVec(entries) | Value::List(entries) => {
                format!(
                    r"\left[{}\right]",
                    join(entries.iter().map(Value::to_latex), ", ")
                )
            }
            Value::Record(record) => {
                let fields = record
                    .visible()
                    .map(|(key, entry)| format!(r"{}\colon {}", text(key), entry.to_latex()));
                format!(r"\left\{{{}\right\}}", join(fields, r",\ "))
            }
            Value::Ring(value) => ring(value),
            Value::String(_) | Value::Proc(_) | Value::Builtin(_) => text(&self.to_string()),
        }
    }
}

fn join(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

/// An `array` rather than a `pmatrix`, which stops at ten columns.
fn array(columns: usize, rows: impl Iterator<Item = String>) -> String {
    let (format, body) = ("c".repeat(columns.max(1)), join(rows, r" \\ "));
    format!(r"\left(\begin{{array}}{{{format}}} {body} \end{{array}}\right)")
}

fn generated_by(generators: impl Iterator<Item = String>) -> String {
    let list = join(generators, ", ");
    format!(
        r"\left\langle {}\right\rangle",
        if list.is_empty() { "0" } else { &list }
    )
}

/// A user's text, in which no character is a command.
pub(super) fn text(words: &str) -> String {
    let escape = |letter: char| match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{letter}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        // Alone in a group, these form no ligature and no shorthand of babel.
        '-' | '`' | '\'' | '"' => format!("{{{letter}}}"),
        _ if letter.is_control() => " ".to_owned(),
        _ => letter.to_string(),
    };
    format!(
        r"\text{{{}}}",
        words.chars().map(escape).collect::<String>()
    )
}

/// `x(1)`, `x1` and `x_1` are all `x_{1}`.
fn name(name: &str) -> String {
    let stem =
        name.trim_end_matches(|letter: char| letter.is_ascii_digit() || "(),-_".contains(letter));
    let index = name[stem.len()..]
        .trim_matches(['(', ')', '_'])
        .replace(")(", ",")
        .replace('_', ",");
    if stem.is_empty() || !stem.chars().all(|letter| letter.is_ascii_alphabetic()) {
        return text(name);
    }
    let letters = match stem {
        _ if stem.len() == 1 => stem.to_owned(),
        _ if GREEK.split(' ').any(|greek| greek == stem) => format!(r"\{stem}"),
        _ => format!(r"\mathit{{{stem}}}"),
    };
    match index.is_empty() {
        true if stem.len() < name.len() => text(name),
        true => letters,
        false => format!("{letters}_{{{index}}}"),
    }
}

fn variable(ring: &Ring, index: usize) -> String {
    match ring
        .derivations()
        .find(|(_, derivation)| *derivation == index)
    {
        Some((variable, _)) => format!(r"\partial_{{{}}}", name(&ring.names()[variable])),
        None => name(&ring.names()[index]),
    }
}

fn monomial(ring: &Ring, exponents: &[Exponent]) -> String {
    let mut indices: Vec<usize> = (0..ring.nvars())
        .filter(|&index| exponents[index] > 0)
        .collect();
    // Operators are normally ordered, however they were declared.
    indices.sort_by_key(|&index| ring.is_operator(index));
    let power = |index| match exponents[index] {
        1 => variable(ring, index),
        exponent => format!("{}^{{{exponent}}}", variable(ring, index)),
    };
    join(indices.into_iter().map(power), " ")
}

fn quotient(numerator: &str, denominator: &str) -> String {
    format!(r"\frac{{{numerator}}}{{{denominator}}}")
}

/// With one term above the bar, its sign stands before it.
fn signed_quotient(term: &str, denominator: &str) -> String {
    match term.strip_prefix('-') {
        Some(positive) => format!("-{}", quotient(positive, denominator)),
        None => quotient(term, denominator),
    }
}

fn rational(value: &Rational) -> String {
    if value.is_integer() {
        return value.to_string();
    }
    signed_quotient(
        &value.numerator().to_string(),
        &value.denominator().to_string(),
    )
}

fn number(field: &Coefficients, value: &Number) -> String {
    match value {
        Number::Rational(value) => rational(value),
        Number::Modular(_) => field.show(value),
        Number::Parametric(value) => fraction(value),
    }
}

fn number_is_sum(value: &Number) -> bool {
    matches!(value, Number::Parametric(value) if value.as_polynomial().is_some_and(is_sum))
}

/// Whether it needs brackets as a factor.
fn is_sum(value: &Poly) -> bool {
    value.len() > 1
        || value
            .as_constant()
            .is_some_and(|constant| number_is_sum(&constant))
}

fn multiple(coefficient: String, is_sum: bool, factor: &str) -> String {
    match coefficient.as_str() {
        _ if factor.is_empty() => coefficient,
        "1" => factor.to_owned(),
        "-1" => format!("-{factor}"),
        _ if is_sum => format!(r"\left({coefficient}\right) {factor}"),
        _ => format!("{coefficient} {factor}"),
    }
}

fn sum(mut terms: impl Iterator<Item = String>) -> String {
    let first = terms.next().unwrap_or_else(|| "0".to_owned());
    terms.fold(first, |sum, term| match term.strip_prefix('-') {
        Some(positive) => sum + " - " + positive,
        None => sum + " + " + &term,
    })
}

fn poly(value: &Poly) -> String {
    sum(value.terms().map(|(exponents, coefficient)| {
        multiple(
            number(value.field(), coefficient),
            number_is_sum(coefficient),
            &monomial(value.ring(), exponents),
        )
    }))
}

fn fraction(value: &Fraction) -> String {
    if let Some(polynomial) = value.as_polynomial() {
        return poly(polynomial);
    }
    let (numerator, denominator) = value.integral_parts();
    let divide = if is_sum(&numerator) {
        quotient
    } else {
        signed_quotient
    };
    divide(&poly(&numerator), &poly(&denominator))
}

fn form(value: &Form) -> String {
    sum(value.terms().into_iter().map(|(variables, coefficient)| {
        let differentials = variables
            .iter()
            .map(|&index| format!("d{}", variable(value.ring(), index)));
        let is_sum = coefficient.as_polynomial().is_some_and(is_sum);
        multiple(
            fraction(coefficient),
            is_sum,
            &join(differentials, r" \wedge "),
        )
    }))
}

fn class(value: &Class) -> String {
    sum(value.terms().into_iter().map(|(above, below)| {
        multiple(
            poly(&above),
            is_sum(&above),
            &format!(r"\left[\frac{{1}}{{{}}}\right]", poly(&below)),
        )
    }))
}

fn ring(ring: &Ring) -> String {
    let field = ring.field();
    let base = field
        .prime_field()
        .map_or(r"\mathbb{Q}".to_owned(), |base| {
            format!(r"\mathbb{{F}}_{{{}}}", base.prime())
        });
    let parameters = join(
        field
            .parameter_names()
            .iter()
            .map(|parameter| name(parameter)),
        ", ",
    );
    let coefficients = match field.minpoly() {
        Some(minpoly) => format!(r"\left({base}[{parameters}]/({})\right)", poly(minpoly)),
        None if parameters.is_empty() => base,
        None => format!("{base}({parameters})"),
    };
    let list = |indices: &mut dyn Iterator<Item = usize>| {
        join(indices.map(|index| variable(ring, index)), ", ")
    };
    let variables = list(&mut (0..ring.nvars()));
    let local =
        list(&mut (0..ring.nvars()).filter(|&index| !ring.order().is_global_variable(index)));
    let ambient = match (ring.is_commutative(), local.is_empty()) {
        (false, _) => format!(r"{coefficients}\langle {variables}\rangle"),
        (true, true) => format!("{coefficients}[{variables}]"),
        (true, false) if local == variables => format!("{coefficients}[{variables}]_{{({local})}}"),
        // A mixed ordering inverts a set that has no short name.
        (true, false) => format!("{coefficients}[{variables}]_{{>}}"),
    };
    if !ring.is_quotient() {
        return ambient;
    }
    let equations = join(ring.equations().iter().map(poly), ", ");
    format!(r"{ambient}/\left({equations}\right)")
}
