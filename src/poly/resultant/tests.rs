//! Resultants against products of values, and one method against the other.

use super::*;
use crate::arith::Random;
use crate::poly::testing::{poly, random_operand, ring, rings_over_all_fields};

#[test]
fn the_resultant_with_a_product_of_linear_factors_is_a_product_of_values() {
    let (ctx, mut random) = (Context::default(), Random::new(1));
    for ring in rings_over_all_fields() {
        for count in 0..4 {
            let other = &random_operand(&ring, 4, 3, &mut random) + &poly(&ring, "y*x^4");
            let (mut product, mut expected) = (poly(&ring, "z+1"), poly(&ring, "(z+1)^4"));
            for _ in 0..count {
                let root =
                    random_operand(&ring, 2, 2, &mut random).filter(|exponents| exponents[0] == 0);
                product = &product * &(&ring.variable(0) - &root);
                expected = &expected * &other.substitute(0, &root, &ctx).unwrap();
            }
            assert_eq!(
                resultant(&product, &other, 0, &ctx).unwrap(),
                expected,
                "in {ring}"
            );
        }
    }
}

#[test]
fn interpolation_agrees_with_the_subresultant_sequence() {
    let (ctx, mut random) = (Context::default(), Random::new(2));
    for field in ["0", "101"] {
        let ring = ring(field, "x,y,z", "ds");
        for _ in 0..40 {
            let [a, b] = ["y/3", "x*y"]
                .map(|term| &random_operand(&ring, 5, 4, &mut random) + &poly(&ring, term));
            let plan = Plan::new(&a, &b, 1).unwrap();
            assert_eq!(
                plan.run(&ctx).unwrap(),
                subresultants::resultant(&a, &b, 1, &ctx).unwrap()
            );
        }
    }
}
