//! Dense arithmetic against the equations that define it.

use super::*;
use crate::arith::{Context, PrimeField, Random};

fn random_univariate(
    field: &PrimeField,
    degree: usize,
    random: &mut Random,
) -> Univariate<PrimeField> {
    Univariate::new(
        field,
        (0..degree)
            .map(|_| field.random(random))
            .chain([1])
            .collect(),
    )
}

#[test]
fn products_quotients_and_inverses_satisfy_their_equations() {
    let (ctx, mut random) = (Context::default(), Random::new(1));
    let field = PrimeField::new((1 << 31) - 1).unwrap();
    for degrees in [[1, 0], [5, 5], [40, 3], [700, 600], [2500, 530]] {
        let [a, b] = degrees.map(|degree| random_univariate(&field, degree, &mut random));
        let point = field.random(&mut random);
        assert_eq!(
            (&a * &b).evaluate(&point),
            field.mul(&a.evaluate(&point), &b.evaluate(&point))
        );
        let (quotient, remainder) = a.div_rem(&b);
        assert!(remainder.coefficients().len() <= b.degree());
        assert_eq!(&(&quotient * &b) + &remainder, a);
        let inverse = b.inverse_mod(&a, &ctx).unwrap().unwrap();
        assert_eq!(inverse.mul_mod(&b, &a), Univariate::one(&field));
        assert_eq!(a.inverse_mod(&(&a * &b), &ctx), Ok(None));
    }
}

#[test]
fn roots_come_back_from_their_product() {
    for (prime, roots) in [
        (2, vec![0, 1]),
        (3, vec![0, 1, 2]),
        (32003, vec![5, 17, 900, 32002]),
    ] {
        let field = PrimeField::new(prime).unwrap();
        let product = Univariate::from_roots(&field, &roots);
        assert_eq!(
            (&product * &product).roots(&Context::default()).unwrap(),
            roots
        );
    }
}
