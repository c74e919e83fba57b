//! Lifts known values back from their images, with faults put in on purpose.

use super::*;
use crate::arith::{Integer, Rational};
use crate::poly::Poly;
use crate::poly::testing::{field, poly, polys, random_poly, ring};
use std::sync::Mutex;

/// What a test imager does in place of the true image.
#[derive(Clone, Copy)]
enum Fault {
    Refusal,
    Shape,
    Values,
}

/// Lifts `wanted` from its images, and gives the roles asked for. `fault` sees the number of the
/// specialization, in the order of first use.
fn lift_back(
    field: &Coefficients,
    wanted: &[Number],
    fault: impl Fn(usize) -> Option<Fault> + Sync,
) -> Vec<Role> {
    let mut roles = Vec::new();
    for threads in [3, 1] {
        let log = Mutex::new((Vec::new(), Vec::new()));
        let imager = |point: &Specialization, role, _: &Context| {
            let (roles, seen) = &mut *log.lock().unwrap();
            roles.push(role);
            let key = (point.field, point.parameters.clone());
            let number = seen.iter().position(|known| *known == key);
            let number = number.unwrap_or(seen.len());
            seen.extend((number == seen.len()).then_some(key));
            let values: Option<Vec<u32>> = wanted.iter().map(|value| point.number(value)).collect();
            Ok(values.and_then(|mut values| {
                let mut shape = 0;
                match fault(number) {
                    Some(Fault::Refusal) => return None,
                    Some(Fault::Shape) => shape = number + 1,
                    Some(Fault::Values) => {
                        *values.last_mut()? = point.field.random(&mut Random::new(number as u64));
                    }
                    None => {}
                }
                Some(Image { shape, values })
            }))
        };
        let ctx = Context::default().with_threads(threads);
        let lifted = first_lucky_round(field, Random::new(7), &ctx, &imager, None);
        assert_eq!(lifted, Ok((0, wanted.to_vec())));
        roles = log.into_inner().unwrap().0;
    }
    roles
}

fn fraction(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Number {
    Number::Rational(Rational::new(numerator.into(), denominator.into()).unwrap())
}

fn long_integer(words: usize, random: &mut Random) -> Integer {
    (0..words).fold(Integer::ONE, |high, _| (high << 64) + random.word())
}

/// Runs of fractions that share most of a denominator, as the coefficients of a basis do.
fn long_fractions(words: usize, count: usize) -> Vec<Number> {
    let mut random = Random::new(3);
    let mut values = Vec::new();
    for _ in 0..4 {
        let denominator = long_integer(words, &mut random) * 720;
        values.extend([fraction(1, 1), fraction(0, 1)]);
        for index in 0..count / 4 {
            let numerator = long_integer(words, &mut random) * (index as i64 % 7 - 3);
            values.push(fraction(numerator, &denominator * (index % 3 + 1)));
        }
    }
    values
}

#[test]
fn a_small_result_costs_two_images() {
    let small = [fraction(-7, 12), fraction(0, 1), fraction(100_000, 1)];
    for wanted in [&small[..], &[]] {
        let roles = lift_back(&Coefficients::rationals(), wanted, |_| None);
        assert_eq!(roles, [Role::Learn, Role::Confirm]);
    }
}

#[test]
fn long_values_take_few_more_primes_than_their_bits() {
    let rationals = Coefficients::rationals();
    let roles = lift_back(&rationals, &long_fractions(30, 400), |_| None);
    assert!(roles.len() < 2 * 30 * 64 / 30 + 10, "{}", roles.len());
    let integer = [fraction(-long_integer(30, &mut Random::new(1)), 1)];
    assert!(lift_back(&rationals, &integer, |_| None).len() < 30 * 64 / 30 + 8);
}

#[test]
fn unlucky_primes_are_outvoted_wherever_they_fall() {
    for wanted in [vec![fraction(2, 3)], long_fractions(2, 8)] {
        for fault in [Fault::Refusal, Fault::Shape, Fault::Values] {
            for unlucky in 0..14 {
                lift_back(&Coefficients::rationals(), &wanted, |number| {
                    (number == unlucky || number == 2 * unlucky + 3).then_some(fault)
                });
            }
        }
    }
}

#[test]
fn replays_of_an_unlucky_lesson_are_not_believed() {
    let lessons = Mutex::new(0);
    let imager = |point: &Specialization, role, _: &Context| {
        let mut lessons = lessons.lock().unwrap();
        *lessons += usize::from(role == Role::Learn);
        let misled = *lessons == 1 && role != Role::Confirm;
        let values = vec![point.field.int(if misled { 1 << 50 } else { 1 << 60 })];
        Ok(Some(Image { shape: (), values }))
    };
    let (field, ctx) = (Coefficients::rationals(), Context::default());
    let lifted = reconstruct(&field, Random::new(1), &ctx, &imager);
    assert_eq!(lifted, Ok(((), vec![fraction(1i64 << 60, 1)])));
}

#[test]
fn images_that_never_agree_end_in_an_error() {
    let (field, ctx) = (Coefficients::rationals(), Context::default());
    let lift = |imager: &Imager<u32>| reconstruct(&field, Random::new(1), &ctx, imager);
    let changing = lift(&|point, _, _| {
        let (shape, values) = (point.field.prime(), Vec::new());
        Ok(Some(Image { shape, values }))
    });
    for outcome in [changing, lift(&|_, _, _| Ok(None))] {
        assert!(outcome.unwrap_err().to_string().contains("keeps failing"));
    }
    let failing = lift(&|_, _, _| Err(Error::DivisionByZero));
    assert_eq!(failing, Err(Error::DivisionByZero));
}

fn numbers(field: &Coefficients, list: &str) -> Vec<Number> {
    let ring = ring("0", "x", "dp").over(field.clone());
    polys(&ring, list).iter().map(Poly::constant_term).collect()
}

fn number_field(minpoly: &str) -> Coefficients {
    let minpoly = poly(&ring("0,a", "x", "dp"), minpoly).constant_term();
    let ctx = Context::default();
    field("0,a").with_minpoly(&minpoly, &ctx).unwrap()
}

const FUNCTIONS: &str = "1, 0, t, (t^5-3)/(t^3+27), 1/(t+3), 12345678901234567890*t^2/(7*t^3+189)";

#[test]
fn functions_of_one_parameter_come_back() {
    for field in ["0,t", "32003,t", "2147483647,t"].map(field) {
        let roles = lift_back(&field, &numbers(&field, FUNCTIONS), |_| None);
        assert!(roles.len() < 45, "{}", roles.len());
    }
    assert!(!serves(&field("7,t")) && !serves(&field("32003")));
}

#[test]
fn an_attempt_keeps_only_what_also_holds_outside_the_prime_field() {
    fn image<F: Field>(at: &Specialization<F>, wanted: &[Number]) -> Option<Image<(), F::Element>> {
        let values: Option<_> = wanted.iter().map(|value| at.number(value)).collect();
        values.map(|values| Image { shape: (), values })
    }
    let (field, ctx) = (field("32003,t"), Context::default());
    let lift = |wanted: &[Number]| {
        let imager = |at: &Specialization, _, _: &Context| Ok(image(at, wanted));
        attempt(&field, Random::new(1), &ctx, &imager, &|at, _| {
            Ok(image(at, wanted))
        })
    };
    let wanted = numbers(&field, FUNCTIONS);
    assert_eq!(lift(&wanted), Ok(Some(((), wanted))));
    assert_eq!(lift(&numbers(&field, "t^32003")), Ok(None));
    assert!(!can_lift(&field, &ctx) && !can_attempt(&field, &ctx.with_certifying(true)));
}

#[test]
fn a_vote_at_random_points_costs_two_images() {
    for field in [field("0,s,t"), number_field("a^3-2")] {
        let roles = lift_back(&field, &[], |_| None);
        assert_eq!(roles, [Role::Learn, Role::Confirm]);
    }
}

#[test]
fn sparse_functions_of_many_parameters_take_few_images() {
    let field = field("0,s,t,u,v,w");
    let wanted = "(s^9*w-t^8*u^7)/(s*v^9+w^9), 3*u/(s*v^9+w^9), 10^40*s*t*u*v*w, 0, 1/(s*t)";
    let roles = lift_back(&field, &numbers(&field, wanted), |_| None);
    assert!(roles.len() < 200, "{}", roles.len());
}

#[test]
fn random_functions_come_back() {
    let mut random = Random::new(5);
    for field in ["0,s,t", "0,s,t,u", "2147483647,s,t"].map(field) {
        let mut draw = |terms| {
            let parameters = field.parameter_ring().unwrap();
            field.polynomial(random_poly(parameters, terms, 4, &mut random))
        };
        let (shared, scale) = (draw(5), field.pow(&field.int(3), 70));
        let quotients = (0..12).filter_map(|index| {
            let numerator = field.add(&field.mul(&draw(6), &scale), &draw(2));
            field.div(&numerator, &field.mul(&shared, &draw(1 + index % 3)))
        });
        lift_back(&field, &quotients.collect::<Vec<_>>(), |_| None);
    }
}

#[test]
fn a_program_gives_most_images_unless_it_disagrees() {
    let (field, ctx) = (field("0,s,t,u"), Context::default());
    let wanted = numbers(&field, "(s+2*t-u+1000)^14/(s*t-u^2), 0, 1/(3*s-t)");
    let replays = |recorded: &[Number]| {
        let count = Mutex::new(0);
        let imager = |at: &Specialization, _, _: &Context| {
            *count.lock().unwrap() += 1;
            let values: Option<_> = wanted.iter().map(|value| at.number(value)).collect();
            Ok(values.map(|values| Image { shape: (), values }))
        };
        let recording: &RecordingImager =
            &|at, _| Ok(recorded.iter().map(|value| at.number(value)).collect());
        let lifted = first_lucky_round(&field, Random::new(1), &ctx, &imager, Some(recording));
        assert_eq!(lifted, Ok(((), wanted.clone())));
        count.into_inner().unwrap()
    };
    assert!(5 * replays(&wanted) < replays(&numbers(&field, "s, 0, t")));
}

#[test]
fn unlucky_parameter_values_are_outvoted_wherever_they_fall() {
    let plane = field("0,s,t");
    let cubic = number_field("a^3-a-1/2");
    for (field, wanted) in [
        (&field("32003,t"), FUNCTIONS),
        (&plane, "s/(s-t), (10^20*s*t+1)/(s^2+t)"),
        (&cubic, "1/(a+5), 10^20*a^2"),
    ] {
        let wanted = numbers(field, wanted);
        for fault in [Fault::Refusal, Fault::Shape, Fault::Values] {
            for unlucky in 0..40 {
                lift_back(field, &wanted, |at| (at == unlucky).then_some(fault));
            }
        }
    }
}

#[test]
fn a_term_that_vanishes_at_the_first_prime_is_found() {
    let (field, ctx) = (field("0,t"), Context::default());
    let first_prime = Mutex::new(None);
    let imager = |point: &Specialization, _, _: &Context| {
        let mut first_prime = first_prime.lock().unwrap();
        let prime = first_prime.get_or_insert(point.field.prime());
        let wanted = numbers(&field, &format!("({prime}*t^2+t+1)/(t-2)"));
        let values = point.number(&wanted[0]).map(|value| vec![value]);
        Ok(values.map(|values| Image {
            shape: wanted,
            values,
        }))
    };
    let (wanted, lifted) = reconstruct(&field, Random::new(1), &ctx, &imager).unwrap();
    assert_eq!(lifted, wanted);
}

#[test]
fn number_fields_are_served_where_split_primes_are_common() {
    for minpoly in ["a^2+1", "a^5-a-1", "a^8+1"] {
        let field = number_field(minpoly);
        lift_back(&field, &numbers(&field, "a, 2/3, (a+7)^40/(a-3)"), |_| None);
    }
    assert!(!serves(&number_field("a^9-a-1")));
}
