//! Schreyer's frame and the relations of terms, against the general route for relations.

use super::extended::Extended;
use super::{Extent, Submodule};
use crate::arith::{Context, Random};
use crate::groebner::{Detail, SparseVector};
use crate::poly::testing::{random_operand, ring, with_minpoly};
use crate::poly::{Poly, Ring, monomial};

/// Up to this many terms of one degree.
fn form(ring: &Ring, terms: usize, degree: u64, random: &mut Random) -> Poly {
    let operand = random_operand(ring, terms, degree, random);
    let raised = |(exponents, value): (&[u32], &_)| {
        let mut exponents = exponents.to_vec();
        while monomial::degree(&exponents) < degree as i64 {
            exponents[random.below(ring.nvars() as u64) as usize] += 1;
        }
        (exponents, Clone::clone(value))
    };
    Poly::from_terms(ring, operand.terms().map(raised))
}

/// Graded with the degrees 0, 1, .. for its components, and with a zero and a redundant generator.
fn random_module(ring: &Ring, rank: usize, random: &mut Random) -> Submodule {
    let mut generators: Vec<Vec<Poly>> = Vec::new();
    for _ in 0..3 + random.below(3) {
        let (degree, terms) = (2 + random.below(2), 1 + random.below(3) as usize);
        generators.push(
            (0..rank as u64)
                .map(|shift| form(ring, terms, degree - shift, random))
                .collect(),
        );
    }
    let multiple = generators[0].iter().map(|entry| entry * &ring.variable(0));
    generators.splice(1..1, [multiple.collect(), Vec::new()]);
    Submodule::new(ring, rank, generators)
}

fn general_syzygies(module: &Submodule, ctx: &Context) -> Submodule {
    let extended = Extended::tracking(module, &vec![0; module.rank], &[]).unwrap();
    extended.second_parts(&module.ring, ctx).unwrap()
}

fn ranks(levels: &[Vec<SparseVector>]) -> Vec<usize> {
    levels.iter().map(Vec::len).collect()
}

#[test]
fn frames_give_exact_resolutions_with_the_least_ranks() {
    let mut random = Random::new(1);
    let plain = ["0", "2", "3", "32003"].map(|field| (ring(field, "x,y,z,w", "dp"), 24));
    let parametric = ring("0,a", "x,y,z", "dp");
    let algebraic = with_minpoly(&parametric, "a^2+1");
    for (ring, rounds) in plain.into_iter().chain([(parametric, 6), (algebraic, 6)]) {
        for round in 0..rounds {
            let ctx = Context::default().with_certifying(round % 3 == 2);
            let module = random_module(&ring, 1 + round / 2 % 2, &mut random);
            let extent = Extent {
                keeps_generators: round % 2 == 1,
                ..Extent::WHOLE
            };
            let graded = module.as_graded().unwrap().unwrap();
            let levels = graded.by_frame(extent, &ctx).unwrap();
            assert_eq!(
                ranks(&levels),
                ranks(&graded.stepwise(extent, &ctx).unwrap())
            );
            let start = graded
                .by_frame(
                    Extent {
                        length: 2,
                        ..extent
                    },
                    &ctx,
                )
                .unwrap();
            assert_eq!(start, levels[..levels.len().min(2)]);
            let (mut expected, ctx) = (module, Context::default());
            for level in levels {
                let map = Submodule::from_sparse(&ring, expected.rank, level);
                assert!(
                    map.same_as(&expected, &ctx).unwrap(),
                    "round {round} in {ring}"
                );
                expected = general_syzygies(&map, &ctx);
            }
            assert!(expected.generators.is_empty());
        }
    }
}

#[test]
fn betti_degrees_of_a_power_of_the_maximal_ideal_are_linear() {
    let (ring, ctx) = (ring("0", "x,y,z", "ds"), Context::default());
    let power = Submodule::power_of_maximal_ideal(&ring, 30, &ctx).unwrap();
    let expected = [vec![30; 496], vec![31; 960], vec![32; 465]];
    assert_eq!(
        power.betti_degrees(&[1; 3], usize::MAX, &ctx).unwrap(),
        expected
    );
}

#[test]
fn pairs_give_all_relations_among_terms() {
    let (ctx, mut random) = (Context::default(), Random::new(2));
    for (field, order, rank) in [("0", "dp", 1), ("5", "lp", 2), ("0", "ds", 1)] {
        let ring = ring(field, "x,y,z,w", order);
        let term = |_| {
            let mut vector = vec![ring.zero(); random.below(rank) as usize];
            vector.push(form(&ring, 1, 5 + random.below(3), &mut random));
            vector
        };
        let module = Submodule::new(&ring, 1, (0..120).map(term).collect());
        let relations = module.syzygies_of_terms(&ctx).unwrap().unwrap();
        assert!(
            relations
                .same_as(&general_syzygies(&module, &ctx), &ctx)
                .unwrap()
        );
    }
}

#[test]
fn schreyers_resolution_of_any_standard_basis_is_exact() {
    let mut random = Random::new(3);
    for (field, order) in [
        ("0", "dp"),
        ("3", "lp"),
        ("32003", "ds"),
        ("0,a", "wp(2,1,3)"),
    ] {
        let ring = ring(field, "x,y,z", order);
        for round in 0..12 {
            let ctx = Context::default().with_certifying(round % 3 == 2);
            let given = match round % 2 == 0 && ring.order().is_global() {
                true => Submodule::ideal(
                    &ring,
                    [(); 3].map(|()| random_operand(&ring, 2, 3, &mut random)),
                ),
                false => random_module(&ring, 1 + round / 2 % 2, &mut random),
            };
            // Neither monic, nor sorted, nor minimal.
            let mut basis = given.standard_basis(&ctx).unwrap().to_vec();
            let factor = &ring.variable(1) * &ring.int(2);
            basis.push(basis[0].iter().map(|entry| entry * &factor).collect());
            let turn = round % basis.len();
            basis.rotate_left(turn);
            let mut expected = Submodule::new(&ring, given.rank, basis);
            let maps = expected.schreyer_resolution(usize::MAX, Detail::Whole, &ctx);
            let ctx = Context::default();
            for map in maps.unwrap().unwrap() {
                assert!(
                    map.same_as(&expected, &ctx).unwrap(),
                    "round {round} in {ring}"
                );
                expected = general_syzygies(&map, &ctx);
            }
            assert!(expected.generators.is_empty());
        }
    }
}

#[test]
fn the_fewest_terms_are_those_that_the_frame_keeps() {
    let (ring, ctx, mut random) = (ring("0", "x,y,z", "dp"), Context::default(), Random::new(4));
    let term = |_| {
        let mut vector = vec![ring.zero(); random.below(2) as usize];
        vector.push(form(&ring, 1, 4 + random.below(4), &mut random));
        vector
    };
    let module = Submodule::new(&ring, 2, (0..80).map(term).collect());
    let first = Extent {
        length: 1,
        ..Extent::WHOLE
    };
    let expected = module
        .as_graded()
        .unwrap()
        .unwrap()
        .by_frame(first, &ctx)
        .unwrap();
    let found = module.minimal_terms(&ctx).unwrap().unwrap();
    assert_eq!(*found.generators.sparse(), *expected[0]);
}
