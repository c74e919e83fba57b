//! Short ways for tests to write rings and polynomials.

use super::{Block, Coefficients, Poly, Ring, TermOrder};
use crate::arith::{Context, Field, Integer, PrimeField, Random};

pub fn names(list: &str) -> Vec<String> {
    list.split_terminator(',').map(str::to_owned).collect()
}

/// `"0"`, `"32003"` or `"0,a,b"`.
pub fn field(text: &str) -> Coefficients {
    let (characteristic, parameters) = text.split_once(',').unwrap_or((text, ""));
    let base = match characteristic.parse().unwrap() {
        0 => Coefficients::rationals(),
        prime => Coefficients::modular(PrimeField::new(prime).unwrap()),
    };
    base.with_parameters(names(parameters)).unwrap()
}

/// Blocks apart by spaces: `"a(1,0) dp C"`.
pub fn order(text: &str, nvars: usize) -> TermOrder {
    let block = |text: &str| {
        let (name, arguments) = text
            .trim_end_matches(')')
            .split_once('(')
            .unwrap_or((text, ""));
        Block::new(
            name,
            &arguments
                .split_terminator(',')
                .map(|weight| weight.parse().unwrap())
                .collect::<Vec<_>>(),
        )
    };
    TermOrder::new(text.split(' ').map(block).collect(), nvars).unwrap()
}

pub fn ring(coefficients: &str, variables: &str, ordering: &str) -> Ring {
    Ring::new(
        field(coefficients),
        names(variables),
        order(ordering, names(variables).len()),
    )
    .unwrap()
}

/// Reads `+ - * ^`, brackets, and division by constants.
pub fn poly(ring: &Ring, text: &str) -> Poly {
    let text = text.trim();
    let mut depth = 0;
    let outer: Vec<(usize, char)> = text
        .char_indices()
        .filter(|&(_, letter)| {
            depth += i32::from(letter == '(') - i32::from(letter == ')');
            depth == 0
        })
        .collect();
    for operators in ["+-", "*/", "^"] {
        let Some(&(at, operator)) = outer
            .iter()
            .rfind(|(_, letter)| operators.contains(*letter))
        else {
            continue;
        };
        let (left, right) = (
            if at == 0 {
                ring.zero()
            } else {
                poly(ring, &text[..at])
            },
            &text[at + 1..],
        );
        return match operator {
            '+' => &left + &poly(ring, right),
            '-' => &left - &poly(ring, right),
            '*' => &left * &poly(ring, right),
            '/' => left.scale(
                &ring
                    .field()
                    .inverse(&poly(ring, right).as_constant().unwrap())
                    .unwrap(),
            ),
            _ => left
                .pow(right.trim().parse().unwrap(), &Context::default())
                .unwrap(),
        };
    }
    if let Some(inner) = text.strip_prefix('(') {
        return poly(ring, &inner[..inner.len() - 1]);
    }
    match (
        ring.index_of(text),
        ring.field()
            .parameter_names()
            .iter()
            .position(|name| name == text),
    ) {
        (Some(variable), _) => ring.variable(variable),
        (_, Some(parameter)) => ring.constant(ring.field().parameter(parameter).unwrap()),
        _ => ring.constant(ring.field().integer(&text.parse::<Integer>().unwrap())),
    }
}

pub fn polys(ring: &Ring, list: &str) -> Vec<Poly> {
    list.split_terminator(',')
        .map(|text| poly(ring, text))
        .collect()
}

/// At most `terms` terms of degree at most `degree`, with small coefficients.
pub fn random_poly<F: Field>(
    ring: &Ring<F>,
    terms: usize,
    degree: u64,
    random: &mut Random,
) -> Poly<F> {
    let term = |_| {
        let mut exponents = vec![0; ring.nvars()];
        for _ in 0..random.below(degree + 1).max(random.below(degree + 1)) {
            exponents[random.below(ring.nvars() as u64) as usize] += 1;
        }
        (exponents, ring.field().int(random.below(19) as i64 - 9))
    };
    Poly::from_terms(ring, (0..terms).map(term))
}

/// Rings in `x,y,z` over every kind of coefficient field, some with a local ordering.
pub fn rings_over_all_fields() -> Vec<Ring> {
    let plain = [
        ("0", "dp"),
        ("0", "ds"),
        ("2", "dp"),
        ("3", "ls"),
        ("101", "lp"),
        ("32003", "dp"),
        ("0,a", "dp"),
        ("2,a", "ds"),
    ];
    let algebraic = [
        ("0,a", "a^2+1"),
        ("0,a", "2*a^3-3"),
        ("2,a", "a^2+a+1"),
        ("7,a", "a^2+1"),
    ];
    let plain = plain.map(|(field, ordering)| ring(field, "x,y,z", ordering));
    let algebraic =
        algebraic.map(|(field, minpoly)| with_minpoly(&ring(field, "x,y,z", "dp"), minpoly));
    plain.into_iter().chain(algebraic).collect()
}

pub fn with_minpoly(ring: &Ring, minpoly: &str) -> Ring {
    let minpoly = poly(ring, minpoly).lead_coefficient();
    ring.over(
        ring.field()
            .with_minpoly(&minpoly, &Context::default())
            .unwrap(),
    )
}

/// A non-constant [`random_poly`] that also uses the first parameter, if there is one.
pub fn random_operand(ring: &Ring, terms: usize, degree: u64, random: &mut Random) -> Poly {
    loop {
        let mut operand = random_poly(ring, terms, degree, random);
        if let Some(parameter) = ring.field().parameter(0) {
            operand = operand.add_scaled(&parameter, &random_poly(ring, 1, degree, random));
        }
        if !operand.is_constant() {
            return operand;
        }
    }
}
