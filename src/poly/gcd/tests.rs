//! Gcds against remainder sequences and known values.

use super::*;
use crate::arith::{PrimeField, Random};
use crate::poly::testing::{poly, random_operand, ring, rings_over_all_fields, with_minpoly};

#[test]
fn gcds_agree_with_remainder_sequences_over_every_field() {
    let (ctx, mut random) = (Context::default(), Random::new(1));
    for ring in rings_over_all_fields() {
        for _ in 0..25 {
            let [common, a, b] = [(); 3].map(|()| random_operand(&ring, 3, 2, &mut random));
            let expected = (&common * &remainders::gcd(&a, &b, &ctx).unwrap()).monic();
            let (a, b) = (&a * &common, &b * &common);
            let split = cofactors(&a, &b, &ctx).unwrap();
            assert_eq!(split.common, expected, "{a} and {b} in {ring}");
            assert_eq!(
                (&expected * &split.a_alone, &expected * &split.b_alone),
                (a, b)
            );
        }
    }
}

#[test]
fn sparse_gcds_in_many_variables_come_back() {
    let (ctx, mut random) = (Context::default(), Random::new(2));
    for field in ["0", "2", "32003"] {
        let ring = ring(field, "a,b,c,d,e,f,g", "dp");
        let [common, a] = [(); 2].map(|()| random_operand(&ring, 12, 12, &mut random));
        let b = &a + &ring.one();
        assert_eq!(
            gcd(&(&a * &common), &(&b * &common), &ctx).unwrap(),
            common.monic()
        );
    }
}

#[test]
fn special_shapes_have_the_right_gcd() {
    let ring = ring("0", "x,y,z", "dp");
    for (a, b, expected) in [
        ("0", "0", "0"),
        ("0", "2*x+4", "x+2"),
        ("x^2*y", "x*y^3+x^3*y", "x*y"),
        ("x+1", "y+1", "1"),
        ("x^600000000-1", "x^840000000-1", "x^120000000-1"),
        (
            "(x^9000000+x+1)*(x+2)",
            "(x^9000000+x+1)*(x+3)",
            "x^9000000+x+1",
        ),
        ("x^536870912+x+1", "x+2", "1"),
        ("x^536870912+x+1", "x^3-1", "x^2+x+1"),
        ("x^536870912-1", "x^536870911-1", "x-1"),
        (
            "(y^2-z)*(x+y)*(x^3+1)",
            "(y^2-z)*(x+y)*(z-5)",
            "(y^2-z)*(x+y)",
        ),
        (
            "(3^200*x+2^300)*(x+1)",
            "(3^200*x+2^300)*(x-1)/7",
            "x+2^300/3^200",
        ),
        (
            "(3^200*x+2^300*y)*(x+1)",
            "(3^200*x+2^300*y)*(y-1)/7",
            "x+2^300/3^200*y",
        ),
    ] {
        let found = gcd(&poly(&ring, a), &poly(&ring, b), &Context::default()).unwrap();
        assert_eq!(found, poly(&ring, expected), "{a} and {b}");
    }
}

#[test]
fn a_prime_that_turns_a_common_divisor_into_one_is_not_used() {
    let (ctx, random) = (&Context::default(), &mut Random::new(3));
    let rational = ring("0", "x,y", "ds");
    let algebraic = with_minpoly(&ring("0,a", "x,y", "ds"), "a^2+1");
    let operands = |ring| ["1+x", "1+y"].map(|own| poly(ring, &format!("(1+101*x*y)*({own})")));
    for (prime, is_lucky) in [(101, false), (103, true)] {
        let field = PrimeField::new(prime).unwrap();
        let [a, b] = operands(&rational);
        let image = rational::gcd_image([&a, &b], field, random, ctx);
        assert_eq!(image.is_ok(), is_lucky);
        let ([a, b], minpoly) = (operands(&algebraic), algebraic.field().minpoly().unwrap());
        let image = number_field::monic_image([&a, &b], minpoly, field, random, ctx);
        assert_eq!(image.is_ok(), is_lucky);
    }
}

#[test]
fn gcds_of_high_degree_come_back_whether_sparse_or_dense() {
    let (ctx, mut random) = (Context::default(), Random::new(4));
    for field in ["0", "2", "3", "101", "32003"] {
        for (variables, terms, degree) in [("x,y", 5, 300), ("x,y,z", 6, 90), ("x,y", 400, 30)] {
            let ring = ring(field, variables, "dp");
            let [common, a] = [(); 2].map(|()| random_operand(&ring, terms, degree, &mut random));
            let b = &a + &ring.one();
            assert_eq!(
                gcd(&(&a * &common), &(&b * &common), &ctx).unwrap(),
                common.monic()
            );
        }
    }
}
