//! Factors and roots of polynomials that are built from known ones.

use super::*;
use crate::arith::Random;
use crate::poly::testing::{poly, random_operand, ring, rings_over_all_fields, with_minpoly};
use crate::poly::{Ring, resultant};
use std::collections::HashMap;

fn factor_degrees(poly: &Poly) -> Vec<i64> {
    let ctx = Context::default();
    let factors = factor(poly, &ctx).unwrap();
    let product = factors
        .iter()
        .fold(poly.ring().one(), |product, (factor, power)| {
            &product * &factor.pow((*power).into(), &ctx).unwrap()
        });
    assert_eq!(product.monic(), poly.monic());
    factors.iter().map(|(factor, _)| factor.degree()).collect()
}

fn shown(ring: &Ring, text: &str) -> String {
    let factors = factor(&poly(ring, text), &Context::default()).unwrap();
    factors
        .iter()
        .map(|(factor, power)| format!("({factor})^{power}"))
        .collect()
}

/// The minimal polynomial of the sum of the square roots of the primes.
fn swinnerton_dyer(ring: &Ring, primes: &[i64]) -> Poly {
    let ctx = Context::default();
    primes.iter().fold(poly(ring, "x"), |so_far, prime| {
        let shifted = so_far.substitute(0, &poly(ring, "x+y"), &ctx).unwrap();
        resultant(&shifted, &poly(ring, &format!("y^2-{prime}")), 1, &ctx).unwrap()
    })
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts_over_every_field() {
    let (ctx, mut random) = (Context::default(), Random::new(1));
    for ring in rings_over_all_fields() {
        for round in 0..12 {
            let (mut product, mut expected) = (ring.one(), HashMap::new());
            for power in [1, 1, 1 + round % 3] {
                let part = random_operand(&ring, 3, 3, &mut random);
                product = &product * &part.pow(power.into(), &ctx).unwrap();
                for (factor, multiplicity) in factor(&part, &ctx).unwrap() {
                    *expected.entry(factor).or_insert(0) += multiplicity * power;
                }
            }
            assert_eq!(
                factor_degrees(&product).len(),
                expected.len(),
                "{product} in {ring}"
            );
            assert_eq!(
                HashMap::from_iter(factor(&product, &ctx).unwrap()),
                expected
            );
            let radical = expected
                .keys()
                .fold(ring.one(), |radical, factor| &radical * factor);
            assert_eq!(
                squarefree_part(&product, &ctx).unwrap().monic(),
                radical.monic()
            );
        }
    }
}

#[test]
fn swinnerton_dyer_polynomials_are_irreducible_and_are_told_apart() {
    let ring = ring("0", "x,y", "dp");
    assert_eq!(
        factor_degrees(&swinnerton_dyer(&ring, &[2, 3, 5, 7, 11, 13, 17])),
        [128]
    );
    let product =
        &swinnerton_dyer(&ring, &[2, 3, 5, 7, 11, 13]) * &swinnerton_dyer(&ring, &[2, 3, 5, 7, 19]);
    assert_eq!(factor_degrees(&product), [32, 64]);
}

#[test]
fn cyclotomic_factors_have_the_degrees_of_eulers_function() {
    assert_eq!(
        factor_degrees(&poly(&ring("0", "x", "dp"), "x^105-1")),
        [1, 2, 4, 6, 8, 12, 24, 48]
    );
    assert_eq!(
        factor_degrees(&poly(&ring("2", "x", "dp"), "x^16+x")),
        [1, 1, 2, 4, 4, 4]
    );
}

#[test]
fn images_that_always_split_do_not_split_the_polynomial() {
    for field in ["0", "3", "32003"] {
        let ring = ring(field, "x,y,z", "dp");
        assert_eq!(
            factor_degrees(&poly(&ring, "(x^4-2*(y+z)*x^2+(y-z)^2)*(x^2-y^2*z^3)")),
            [4, 5]
        );
    }
}

#[test]
fn the_field_decides_the_factors() {
    let parametric = ring("0,a", "x,y", "dp");
    assert_eq!(
        shown(&parametric, "(a+1)*(x^2-y^2/a^2)"),
        "(a*x-y)^1(a*x+y)^1"
    );
    assert_eq!(
        shown(&with_minpoly(&parametric, "a^2+1"), "x^2+y^2"),
        "(x-a*y)^1(x+a*y)^1"
    );
    let binary = ring("2,a", "x,y", "dp");
    assert_eq!(shown(&binary, "x^4+a^2"), "(x^2+a)^2");
    assert_eq!(
        factor_degrees(&poly(
            &with_minpoly(&binary, "a^2+a+1"),
            "(x^2+x*y+y^2)*(x^2+a)"
        )),
        [1, 1, 1]
    );
    assert_eq!(
        shown(&ring("2", "x,y", "dp"), "(x^2+x*y+y^2)*(x^4+y^2+1)"),
        "(x^2+x*y+y^2)^1(x^2+y+1)^2"
    );
}

#[test]
fn a_reducible_minpoly_is_refused() {
    for (field, minpoly) in [("0,a", "a^4+4"), ("5,a", "a^2+1"), ("0,a", "a^2")] {
        let ring = ring(field, "x", "dp");
        let refusal = ring.field().with_minpoly(
            &poly(&ring, minpoly).lead_coefficient(),
            &Context::default(),
        );
        assert!(
            refusal
                .unwrap_err()
                .to_string()
                .contains("must be irreducible")
        );
    }
}

#[test]
fn many_repeated_roots_and_large_ones_are_found() {
    let (ctx, ring) = (Context::default(), ring("0", "s", "ds"));
    let texts = (1..=200)
        .map(|step| format!("0-{}/77", 201 - step))
        .chain(["1/3^50".into(), "7^40".into()]);
    let expected: Vec<(Number, u32)> = texts
        .zip([1, 2, 3].into_iter().cycle())
        .map(|(text, power)| (poly(&ring, &text).lead_coefficient(), power))
        .collect();
    let product = expected
        .iter()
        .fold(poly(&ring, "s^2-2"), |product, (root, power)| {
            let linear = (&ring.variable(0) - &ring.constant(root.clone())).primitive_over_base();
            &product * &linear.pow((*power).into(), &ctx).unwrap()
        });
    assert_eq!(roots(&product, &ctx).unwrap(), expected);
    assert_eq!(factor(&product, &ctx).unwrap().len(), expected.len() + 1);
}

#[test]
fn factors_of_high_degree_in_two_variables_come_back() {
    let texts = [
        "x^30*y^2+y^31+x^7*y^9+x+1",
        "y*x^25+y^27+x^3*y^20+x+y+1",
        "(x^2+y)^9+y^18*x+y",
    ];
    for field in ["0", "2", "79", "101", "32003"] {
        let ring = ring(field, "x,y", "dp");
        let parts = texts.map(|text| poly(&ring, text));
        let mut expected = Vec::from_iter(parts.iter().flat_map(factor_degrees));
        expected.sort();
        let product = &(&parts[0] * &parts[1]) * &parts[2];
        assert_eq!(factor_degrees(&product), expected, "in {ring}");
    }
}
