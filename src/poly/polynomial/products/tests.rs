//! Every route against products that are summed term by term.

use crate::arith::{Context, Field, Integer, Random};
use crate::poly::testing::{poly, random_operand, ring, rings_over_all_fields};
use crate::poly::{Poly, TermSum};

fn check(a: &Poly, b: &Poly) {
    let (ring, ctx) = (a.ring(), Context::default());
    let mut sum = TermSum::new(ring);
    sum.add_product(a, b, &ctx).unwrap();
    let product = sum.finish();
    assert!(a.checked_mul(b, &ctx).unwrap() == product, "in {ring}");
    assert!(product.exact_quotient(b).as_ref() == Some(a), "in {ring}");
    assert!(
        product
            .quick_quotient(b)
            .is_none_or(|quotient| quotient == *a)
    );
    assert!((&product + &ring.one()).exact_quotient(b).is_none());
}

#[test]
fn products_and_quotients_agree_over_every_field_from_dense_to_sparse() {
    let mut random = Random::new(1);
    for ring in rings_over_all_fields() {
        for (terms, degree) in [(40, 4), (25, 9), (20, 300)] {
            let [a, b] = [(); 2].map(|()| random_operand(&ring, terms, degree, &mut random));
            check(&a, &b);
        }
    }
}

#[test]
fn long_products_agree_under_every_kind_of_ordering() {
    let mut random = Random::new(2);
    for field in ["0", "2147483647"] {
        for order in ["dp", "lp", "ds", "a(3,-2,0,1) Dp", "ls(2) wp(5,7)"] {
            for degree in [8, 60] {
                let ring = ring(field, "a,b,c,d", order);
                let [a, b] = [(); 2].map(|()| random_operand(&ring, 300, degree, &mut random));
                check(&a, &b);
            }
        }
    }
}

#[test]
fn coefficients_of_every_length_agree() {
    let (ring, mut random) = (ring("0", "x,y,z", "dp"), Random::new(3));
    let field = ring.field();
    for bits in [30, 56, 57, 58, 59, 60, 63, 114, 200, 700] {
        for (has_denominators, degree) in [(false, 4), (false, 20), (true, 20)] {
            let [a, b] = [(); 2].map(|()| {
                random_operand(&ring, 30, degree, &mut random).map_coefficients(|value| {
                    let large = field.integer(&((Integer::ONE << bits) - random.below(99)));
                    match has_denominators {
                        true => field.div(value, &large).unwrap(),
                        false => field.mul(value, &large),
                    }
                })
            });
            check(&a, &b);
        }
    }
}

#[test]
fn monomials_too_long_to_pack_are_multiplied_all_the_same() {
    let ring = ring("0", "a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p", "dp");
    let mut random = Random::new(4);
    let [a, b] = [(); 2].map(|()| random_operand(&ring, 10, 9000, &mut random));
    assert!(
        super::product(&a, &b, &Context::default())
            .unwrap()
            .is_none()
    );
    check(&a, &b);
}

#[test]
fn a_quotient_may_have_longer_coefficients_than_its_dividend() {
    let (ring, ctx) = (ring("0", "x,y", "dp"), Context::default());
    let power = |text, exponent| poly(&ring, text).pow(exponent, &ctx).unwrap();
    check(&power("(x+y)*(x^2+y^2)*(x^4+y^4)", 60), &power("x-y", 60));
}

#[test]
fn a_long_sparse_multiple_is_divided_at_once() {
    let (ring, mut random) = (ring("0", "a,b,c,d", "dp"), Random::new(5));
    let [a, b] = [90, 3].map(|terms| random_operand(&ring, terms, 50, &mut random));
    assert!((&a * &b).quick_quotient(&b) == Some(a));
}
