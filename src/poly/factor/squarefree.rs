//! Musser's squarefree decomposition, over Q, number fields and finite fields.

use super::{polygon, rational_roots};
use crate::arith::{Context, Field, Rational, Result};
use crate::poly::gcd::cofactors;
use crate::poly::univariate::IntegerPoly;
use crate::poly::{Exponent, Poly};

/// From this degree on, a look at the Newton polygon costs less than a gcd.
const DEGREE_FOR_POLYGON: i64 = 100;

/// A product of distinct irreducible factors of one multiplicity, none with derivative zero in `variable`.
pub struct Part {
    pub poly: Poly,
    pub variable: usize,
    pub multiplicity: u32,
}

impl Part {
    pub fn is_univariate(&self) -> bool {
        self.poly
            .degrees()
            .iter()
            .filter(|&&degree| degree > 0)
            .count()
            == 1
    }
}

/// Coprime parts whose powers multiply to the non-zero `poly`, up to a constant.
pub fn decompose(poly: &Poly, ctx: &Context) -> Result<Vec<Part>> {
    let lowest = poly.monomial_content();
    let variables = lowest
        .iter()
        .enumerate()
        .filter(|(_, exponent)| **exponent > 0);
    let mut parts: Vec<Part> = variables
        .map(|(variable, &multiplicity)| Part {
            poly: poly.ring().variable(variable),
            variable,
            multiplicity,
        })
        .collect();
    let mut rest = without_small_roots(poly.divided_by_monomial(&lowest), &mut parts, ctx)?;
    let mut power = 1;
    while !rest.is_constant() {
        let Some(variable) = main_variable(&rest) else {
            power *= poly.field().characteristic();
            rest = frobenius_root(&rest);
            continue;
        };
        if rest.degree() >= DEGREE_FOR_POLYGON && polygon::shows_irreducible(&rest) {
            parts.push(Part {
                poly: rest,
                variable,
                multiplicity: power,
            });
            break;
        }
        let split = cofactors(&rest, &rest.derivative(variable), ctx)?;
        // Once each, the factors whose multiplicity is still to be found.
        let mut remaining = split.a_alone;
        rest = split.common;
        let mut multiplicity = 0;
        while !remaining.is_constant() {
            ctx.check()?;
            multiplicity += power;
            let split = cofactors(&remaining, &rest, ctx)?;
            let exact = split.a_alone;
            (remaining, rest) = (split.common, split.b_alone);
            if !exact.is_constant() {
                parts.push(Part {
                    poly: exact,
                    variable,
                    multiplicity,
                });
            }
        }
    }
    Ok(parts)
}

/// b-functions and characteristic polynomials have many small repeated roots, and dividing by
/// those costs far less than the gcds would.
fn without_small_roots(poly: Poly, parts: &mut Vec<Part>, ctx: &Context) -> Result<Poly> {
    let (ring, degrees) = (poly.ring(), poly.degrees());
    let used: Vec<usize> = (0..ring.nvars())
        .filter(|&variable| degrees[variable] > 0)
        .collect();
    let &[variable] = used.as_slice() else {
        return Ok(poly);
    };
    let is_dense = 2 * poly.len() > degrees[variable] as usize;
    if !poly.field().is_rationals() || !is_dense {
        return Ok(poly);
    }
    let (linear, rest) =
        rational_roots::split_off_small(IntegerPoly::from_poly(&poly, variable).1, ctx)?;
    let to_poly = |factor: &IntegerPoly| factor.to_poly(&Rational::ONE, ring, variable);
    parts.extend(linear.iter().map(|(factor, multiplicity)| Part {
        poly: to_poly(factor),
        variable,
        multiplicity: *multiplicity,
    }));
    Ok(to_poly(&rest))
}

/// Of the variables with a non-zero derivative, the one in which factoring is cheapest.
fn main_variable(poly: &Poly) -> Option<usize> {
    let characteristic = poly.field().characteristic();
    let degrees = poly.degrees();
    (0..poly.ring().nvars())
        .filter(|&variable| {
            poly.monomials()
                .any(|exponents| !exponents[variable].is_multiple_of(characteristic))
        })
        .min_by_key(|&variable| {
            (
                degrees[variable] > 1,
                poly.lead_terms_in(variable),
                degrees[variable],
            )
        })
}

/// The p-th root of a polynomial in the p-th powers of the variables, over a finite field.
fn frobenius_root(poly: &Poly) -> Poly {
    let field = poly.field();
    let prime: Exponent = field.characteristic();
    let degree = field.minpoly().map_or(1, Poly::degree);
    poly.map_exponents(|_, exponent| exponent / prime)
        .map_coefficients(|value| {
            (1..degree).fold(value.clone(), |power, _| field.pow(&power, prime.into()))
        })
}
