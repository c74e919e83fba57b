//! Orderings, products, quotients and maps between rings.

use super::testing::{field, names, order, poly, random_poly, ring};
use super::*;
use crate::arith::{Context, Field, Random};

#[test]
fn orderings_sort_terms_as_singular_does() {
    for (ordering, expected) in [
        ("lp", "x*z+x+y^2+z^3"),
        ("dp", "z^3+y^2+x*z+x"),
        ("Dp", "z^3+x*z+y^2+x"),
        ("ls", "z^3+y^2+x+x*z"),
        ("ds", "x+y^2+x*z+z^3"),
        ("Ds", "x+x*z+y^2+z^3"),
        ("ws(5,1,1)", "y^2+z^3+x+x*z"),
        ("a(0,1) dp", "y^2+z^3+x*z+x"),
    ] {
        assert_eq!(
            poly(&ring("0", "x,y,z", ordering), "x+y^2+x*z+z^3").to_string(),
            expected,
            "{ordering}"
        );
    }
}

#[test]
fn products_obey_the_relations_and_associate() {
    let shift = Relation {
        kind: RelationKind::Euler,
        ..Relation::derivation(2, 3)
    };
    let algebra = Ring::with_relations(
        field("0"),
        names("x,Dx,t,s"),
        order("dp", 4),
        vec![Relation::derivation(0, 1), shift],
    )
    .unwrap();
    assert_eq!(poly(&algebra, "Dx^2*x^2").to_string(), "x^2*Dx^2+4*x*Dx+2");
    assert_eq!(poly(&algebra, "s^2*t^3"), poly(&algebra, "t^3*(s+3)^2"));
    let mut random = Random::new(1);
    for _ in 0..50 {
        let [a, b, c] = [(); 3].map(|()| random_poly(&algebra, 3, 5, &mut random));
        assert_eq!(&(&a * &b) * &c, &a * &(&b * &c));
    }
}

#[test]
fn exact_division_undoes_a_product_under_any_ordering() {
    let mut random = Random::new(2);
    for ordering in ["dp", "lp", "ds", "dp(1) ls(2)"] {
        let ring = ring("0", "x,y,z", ordering);
        for _ in 0..20 {
            let (a, b) = (
                random_poly(&ring, 5, 4, &mut random),
                &random_poly(&ring, 4, 3, &mut random) + &poly(&ring, "x^4"),
            );
            assert_eq!((&a * &b).exact_quotient(&b), Some(a.clone()));
            assert_eq!((&(&a * &b) + &ring.one()).exact_quotient(&b), None);
        }
    }
}

#[test]
fn parameters_cancel_and_algebraic_numbers_invert() {
    let family = ring("0,t", "x", "dp");
    assert_eq!(
        poly(&family, "(t^2-1)/(2*t+2)*x-x/t").to_string(),
        "(t^2-t-2)/(2*t)*x"
    );
    let minpoly = poly(&family, "t^3-2").lead_coefficient();
    let cubic = family.over(
        family
            .field()
            .with_minpoly(&minpoly, &Context::default())
            .unwrap(),
    );
    assert_eq!(poly(&cubic, "1/(1+t)").to_string(), "1/3*t^2-1/3*t+1/3");
    assert!(
        cubic
            .field()
            .is_zero(&poly(&cubic, "t^4-2*t").lead_coefficient())
    );
}

#[test]
fn a_derivation_commutes_only_through_imap() {
    let algebra = ring("0", "x", "dp").weyl_algebra().unwrap();
    let symbols = ring("0", "Dx,x", "dp");
    let operator = poly(&algebra, "x*Dx");
    assert!(
        RingMap::inclusion(&algebra, &symbols)
            .unwrap()
            .poly(&operator)
            .is_err()
    );
    assert_eq!(
        RingMap::by_name(&algebra, &symbols)
            .poly(&operator)
            .unwrap()
            .to_string(),
        "Dx*x"
    );
}

#[test]
fn dense_products_and_quotients_agree_with_term_by_term_ones_at_every_coefficient_size() {
    let (ctx, mut random) = (Context::default(), Random::new(3));
    for (field, ordering) in [("0", "dp"), ("0", "ds"), ("2147483647", "lp"), ("3", "dp")] {
        let ring = ring(field, "x,y,z", ordering);
        for bits in [0, 30, 55, 58, 61, 63, 64, 130] {
            let large = poly(&ring, &format!("(2^{bits}-1)*(1-x+y+z)^2/7"));
            let [a, b] = [(); 2].map(|()| &random_poly(&ring, 20, 3, &mut random) - &large);
            let product = a.checked_mul(&b, &ctx).unwrap();
            assert_eq!(product, &a * &b);
            assert_eq!(product.exact_quotient(&b), Some(a));
            assert_eq!((&product + &poly(&ring, "x*z")).exact_quotient(&b), None);
        }
    }
}
