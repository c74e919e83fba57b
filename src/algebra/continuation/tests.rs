//! The radii hold, not just the digits: a disc from a few bits must contain the one from many.

use super::ball::Ball;
use super::magnitude::Magnitude;
use super::path::Continuation;
use super::summation::Method;
use super::{Complex, Equation, Leg, decimal};
use crate::arith::{Context, Integer, Random, Rational};
use crate::linalg::Dense;

fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::new(numerator.into(), denominator.into()).unwrap()
}

fn small(random: &mut Random, bound: i64) -> i64 {
    random.below(2 * bound as u64 + 1) as i64 - bound
}

fn matrix_of(leg: &Leg, bits: usize, method: Method) -> Option<Dense<Ball>> {
    let run = Continuation {
        bits,
        method,
        ctx: &Context::default(),
    };
    run.along(std::slice::from_ref(leg), leg.equation.rank())
        .unwrap()
}

fn assert_contains(wide: &Dense<Ball>, narrow: &Dense<Ball>) {
    for (wide, narrow) in wide.entries().zip(narrow.entries()) {
        let gap = wide.plus(&narrow.times(&Ball::int(-1), 1 << 16), 1 << 16);
        let larger_part = gap.center.re.pow(2).max(gap.center.im.pow(2));
        let radius = wide.radius + narrow.radius;
        assert!(Magnitude::of(&larger_part).shifted(2 * gap.exponent) <= radius * radius);
    }
}

/// The leading coefficient has no zero in the unit disc but 0, where a singular equation has repeated exponents, and
/// others that differ by integers.
fn random_leg(random: &mut Random, kind: usize) -> Leg {
    let mut polynomial = |start: &[i64], bound: i64| -> Vec<Complex> {
        let mut values: Vec<Complex> = start
            .iter()
            .map(|&value| Rational::from(value).into())
            .collect();
        let mut part = || ratio(small(random, bound), 3);
        values.extend((0..2).map(|_| Complex {
            re: part(),
            im: part(),
        }));
        values
    };
    let scalar = |values| Dense::filled(1, 1, values);
    let (coefficients, exponents) = match kind % 3 {
        0 => (
            vec![
                scalar(polynomial(&[], 90)),
                scalar(polynomial(&[], 9)),
                scalar(polynomial(&[3], 3)),
            ],
            None,
        ),
        1 => {
            let leading = polynomial(&[3], 3);
            let diagonal = Dense::from_fn(
                2,
                2,
                |i, j| if i == j { leading.clone() } else { Vec::new() },
            );
            (
                vec![
                    Dense::from_fn(2, 2, |i, j| polynomial(&[], [3, 9, 9000][1 + i - j])),
                    diagonal,
                ],
                None,
            )
        }
        // (2*θ + 1)^2*(2*θ - 3) at 0.
        _ => {
            let starts: [&[i64]; 4] = [&[-3], &[0, -6], &[0, 0, 20], &[0, 0, 0, 8]];
            let exponents = vec![ratio(-1, 2), ratio(-1, 2), ratio(3, 2)];
            (
                starts.map(|start| scalar(polynomial(start, 7))).to_vec(),
                Some(exponents),
            )
        }
    };
    let far = Complex {
        re: ratio(2 * small(random, 2) + 1, 8),
        im: ratio(small(random, 3), 5),
    };
    let (mut ends, mut exponents) = ([Rational::ZERO.into(), far], [exponents, None]);
    if kind % 2 == 1 {
        ends.reverse();
        exponents.reverse();
    }
    Leg {
        equation: Equation::new(&coefficients),
        ends,
        exponents,
    }
}

#[test]
fn discs_from_few_bits_contain_those_from_many() {
    let mut random = Random::new(1);
    for kind in 0..18 {
        let leg = random_leg(&mut random, kind);
        let narrow = matrix_of(&leg, 200, Method::Cheapest).unwrap();
        assert!(narrow.entries().all(|entry| entry.radius.bits() < -80));
        for wide in [4, 20, 60]
            .into_iter()
            .filter_map(|bits| matrix_of(&leg, bits, Method::Cheapest))
        {
            assert_contains(&wide, &narrow);
        }
    }
}

#[test]
fn binary_splitting_agrees_with_term_by_term() {
    let mut random = Random::new(2);
    for kind in 0..3 {
        let leg = random_leg(&mut random, kind);
        let by_blocks = matrix_of(&leg, 2000, Method::Splitting).unwrap();
        assert!(by_blocks.entries().all(|entry| entry.radius.bits() < -1800));
        assert_contains(
            &by_blocks,
            &matrix_of(&leg, 2100, Method::Cheapest).unwrap(),
        );
    }
}

#[test]
fn magnitudes_round_up_and_by_little() {
    let mut random = Random::new(3);
    for _ in 0..500 {
        let [a, b] = [(); 2]
            .map(|()| Integer::from(1 + random.below(1 << 40)).pow(1 + random.below(3) as usize));
        let (above_a, above_b) = (Magnitude::of(&a), Magnitude::of(&-&b));
        for (bound, exact) in [
            (above_a + above_b, Magnitude::of(&(&a + &b))),
            (above_a * above_b, Magnitude::of(&(&a * &b))),
            (above_a * Magnitude::reciprocal_of(&a), Magnitude::ONE),
        ] {
            // `of` may itself be one place above the least bound.
            assert!(bound * Magnitude::new((1 << 31) + 1, -31) >= exact);
            assert!(bound <= exact * Magnitude::new((1 << 28) + 1, -28));
        }
        assert!(above_a * Magnitude::reciprocal_of(&a) >= Magnitude::ONE);
    }
}

#[test]
fn decimals_are_in_lowest_terms() {
    for numerator in [0, 1, -8, 125, -15_625, 1_000_000, 78_125, 128, 390_625_000] {
        assert_eq!(decimal(numerator.into(), 6), ratio(numerator, 1_000_000));
    }
}
