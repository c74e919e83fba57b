//! The encoder and the decoder against each other, and the decoder against damaged messages.

use super::{Message, decode, encode};
use crate::arith::Integer;
use crate::sm1::cmo::{Cmo, tag};
use proptest::collection::vec;
use proptest::prelude::*;

fn objects() -> impl Strategy<Value = Cmo> {
    let integer = || (any::<i64>(), 0..200_usize).prop_map(|(a, bits)| Integer::from(a) << bits);
    let leaf = prop_oneof![
        Just(Cmo::bare(tag::NULL)),
        Just(Cmo::Integer(Integer::ZERO)),
        any::<i32>().prop_map(Cmo::Int32),
        ".{0,8}".prop_map(Cmo::String),
        integer().prop_map(Cmo::Integer),
        [integer(), integer()].prop_map(|parts| Cmo::Rational(Box::new(parts))),
        vec(any::<u8>(), 8).prop_map(|bytes| Cmo::Opaque(tag::DOUBLE, bytes)),
    ];
    leaf.prop_recursive(4, 30, 4, |inner| {
        let several = || vec(inner.clone(), 0..4);
        let ring = || Box::new(Cmo::bare(tag::GENERIC_RING));
        prop_oneof![
            several().prop_map(Cmo::List),
            several().prop_map(move |terms| Cmo::Distributed(ring(), terms)),
            vec((0..9_u32, inner.clone()), 0..3).prop_map(|terms| Cmo::Univariate(1, terms)),
            (vec(0..9_u32, 0..5), inner.clone())
                .prop_map(|(exponents, value)| Cmo::Monomial(exponents, Box::new(value))),
            vec(inner.clone(), 2).prop_map(|parts| Cmo::Tagged(tag::FRACTION, parts)),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(100),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn what_is_written_reads_back(object in objects()) {
        let bytes = encode::data(7, &object);
        let mut rest = bytes.as_slice();
        prop_assert_eq!(decode::message(&mut rest).unwrap(), Some(Message::Data(7, object)));
        prop_assert!(rest.is_empty());
    }

    #[test]
    fn a_message_that_is_cut_short_is_refused(object in objects(), place: prop::sample::Index) {
        let bytes = encode::data(7, &object);
        let mut start = &bytes[..1 + place.index(bytes.len() - 1)];
        let error = decode::message(&mut start).unwrap_err();
        prop_assert!(error.message().contains("ends inside a message"));
    }
}
