//! Holds the engine against a plain Buchberger and Mora, on seeded random input.

use super::*;
use crate::arith::{Context, Field, Random};
use crate::poly::testing::{field, names, order, polys, random_poly, ring};
use crate::poly::{Relation, RelationKind, Ring, monomial};

/// Buchberger's algorithm with no criterion; `None` if it takes too long for a quick test.
fn plain_basis(ring: &Ring, setting: &Setting, generators: &[Vector]) -> Option<Vec<Vector>> {
    let nvars = ring.nvars();
    let run = |ctx: &Context| {
        let mut basis: Vec<(Term, Vector)> = Vec::new();
        let mut waiting = generators.to_vec();
        while let Some(next) =
            (0..waiting.len()).min_by_key(|&index| setting.degree(&waiting[index]))
        {
            let known: Vec<Vector> = basis.iter().map(|(_, vector)| vector.clone()).collect();
            let reduced = weak_normal_form(setting, &known, waiting.swap_remove(next), ctx)?;
            let Some(lead) = setting.leading_term(&reduced) else {
                continue;
            };
            let scale = ring
                .field()
                .inverse(&reduced[lead[nvars] as usize].coefficient_of(&lead[..nvars]))
                .unwrap();
            let monic: Vector = reduced.iter().map(|entry| entry.scale(&scale)).collect();
            for (other_lead, other) in basis
                .iter()
                .filter(|(other, _)| other[nvars] == lead[nvars])
            {
                let lcm = monomial::lcm(&lead[..nvars], other_lead);
                let [ours, theirs] = [&lead, other_lead]
                    .map(|lead| ring.monomial(&monomial::quotient(&lcm, lead).unwrap()));
                waiting.push(
                    monic
                        .iter()
                        .zip(other)
                        .map(|(a, b)| &(&ours * a) - &(&theirs * b))
                        .collect(),
                );
            }
            basis.push((lead, monic));
        }
        Ok(basis.into_iter().map(|(_, vector)| vector).collect())
    };
    Context::default().attempt(60_000, run).unwrap()
}

fn minimal_leads(setting: &Setting, basis: &[Vector]) -> Vec<Term> {
    let mut leads: Vec<Term> = basis
        .iter()
        .filter_map(|vector| setting.leading_term(vector))
        .collect();
    leads.sort_by(|a, b| setting.compare(a, b));
    leads.dedup();
    leads
        .iter()
        .filter(|lead| {
            !leads
                .iter()
                .any(|other| other != *lead && divides(other, lead))
        })
        .cloned()
        .collect()
}

/// Random vectors; most have no constant term, so that local ideals are proper.
fn random_generators(ring: &Ring, rank: usize, count: usize, random: &mut Random) -> Vec<Vector> {
    let mut entry = || {
        let poly = random_poly(ring, 4 - rank.min(2), 3, random);
        let poly = if random.below(5) == 0 {
            poly
        } else {
            poly.filter(|exponents| !monomial::is_one(exponents))
        };
        let parameter = ring.field().parameter(0).filter(|_| random.below(2) == 0);
        parameter.map_or(poly.clone(), |parameter| {
            poly.add_scaled(&parameter, &ring.variable(random.below(2) as usize))
        })
    };
    (0..count)
        .map(|_| (0..rank).map(|_| entry()).collect())
        .collect()
}

fn check_against_plain(ring: &Ring, rank: usize, count: usize, rounds: usize) {
    let (setting, ctx) = (Setting::new(ring, rank), Context::default());
    let mut random = Random::from_hash(&ring.to_string());
    let mut compared = 0;
    for _ in 0..rounds {
        let generators = random_generators(ring, rank, count, &mut random);
        let Some(plain) = plain_basis(ring, &setting, &generators) else {
            continue;
        };
        let basis = standard_basis(ring, &setting, &generators, &ctx).unwrap();
        let leads: Vec<Term> = basis
            .iter()
            .map(|vector| setting.leading_term(vector).unwrap())
            .collect();
        assert_eq!(
            leads,
            minimal_leads(&setting, &plain),
            "{ring}: {generators:?}"
        );
        assert_eq!(
            leads,
            leading_terms(ring, &setting, &generators, &ctx)
                .unwrap()
                .leads()
        );
        for vector in &basis {
            let remainder = ctx
                .attempt(60_000, |ctx| {
                    weak_normal_form(&setting, &plain, vector.clone(), ctx)
                })
                .unwrap();
            assert!(
                remainder.iter().flatten().all(|entry| entry.is_zero()),
                "{ring}: {generators:?}"
            );
        }
        if let Some(remainders) = normal_forms(ring, &setting, &basis, &generators, &ctx).unwrap() {
            assert!(
                remainders.iter().flatten().all(|entry| entry.is_zero()),
                "{ring}: {generators:?}"
            );
        }
        compared += 1;
    }
    assert!(
        3 * compared > rounds,
        "{ring}: only {compared} inputs were compared"
    );
}

#[test]
fn global_orderings_agree_with_buchberger() {
    for coefficients in ["0", "2", "32003", "2147483647"] {
        for ordering in ["dp", "lp", "Wp(3,1,2)", "a(0,1,0) dp", "dp(1) dp(2)"] {
            check_against_plain(&ring(coefficients, "x,y,z", ordering), 1, 2, 10);
            check_against_plain(&ring(coefficients, "x,y,z", ordering), 1, 3, 15);
        }
    }
}

#[test]
fn local_and_mixed_orderings_agree_with_mora() {
    for coefficients in ["0", "3", "32003"] {
        for ordering in ["ds", "ls", "ws(3,2,4)", "dp(1) ds(2)", "ds(2) lp(1)"] {
            check_against_plain(&ring(coefficients, "x,y,z", ordering), 1, 2, 10);
            check_against_plain(&ring(coefficients, "x,y,z", ordering), 1, 3, 20);
        }
    }
}

#[test]
fn modules_agree_with_buchberger_and_mora() {
    for ordering in ["dp", "c dp", "C lp", "ds c", "c ds"] {
        check_against_plain(&ring("0", "x,y", ordering), 2, 3, 20);
    }
}

#[test]
fn parameters_agree_with_buchberger_and_mora() {
    for coefficients in ["0,t", "5,t"] {
        for ordering in ["dp", "lp", "ds"] {
            check_against_plain(&ring(coefficients, "x,y", ordering), 1, 2, 10);
        }
    }
}

#[test]
fn weyl_algebras_agree_with_buchberger() {
    let plain = vec![Relation::derivation(0, 2), Relation::derivation(1, 3)];
    let shift = vec![
        Relation::derivation(0, 2),
        Relation {
            kind: RelationKind::Euler,
            ..Relation::derivation(1, 3)
        },
    ];
    let homogenized = vec![Relation {
        homogenizer: Some((3, 2)),
        ..Relation::derivation(0, 2)
    }];
    for relations in [plain, shift, homogenized] {
        for ordering in ["dp", "lp", "a(0,0,1) dp"] {
            let algebra = Ring::with_relations(
                field("32003"),
                names("a,b,c,d"),
                order(ordering, 4),
                relations.clone(),
            )
            .unwrap();
            check_against_plain(&algebra, 1, 2, 20);
            check_against_plain(&algebra, 2, 2, 10);
        }
    }
}

fn as_vectors(ring: &Ring, list: &str) -> Vec<Vector> {
    polys(ring, list)
        .into_iter()
        .map(|poly| vec![poly])
        .collect()
}

#[test]
fn the_lifted_basis_is_the_exact_one() {
    let rationals = ring("0", "x,y,z,w", "dp");
    let generators = as_vectors(
        &rationals,
        "3*x^2+5*y*z-7*w^3+1,2*y^3-11*x*w+z-4,13*z^3+x*y-6*y+2,w^2+17*x*z-9*x+y",
    );
    let setting = Setting::new(&rationals, 1);
    let certifying = Context::default().with_certifying(true);
    let exact = standard_basis(&rationals, &setting, &generators, &certifying).unwrap();
    for threads in [1, 2] {
        let lifted = standard_basis(
            &rationals,
            &setting,
            &generators,
            &Context::default().with_threads(threads),
        )
        .unwrap();
        assert_eq!(lifted, exact);
    }
}

#[test]
fn exponents_outgrow_their_packing() {
    let lex = ring("7", "a,b,c,d,e,f,g,h,i,j,k,l", "lp");
    let basis = standard_basis(
        &lex,
        &Setting::new(&lex, 1),
        &as_vectors(&lex, "a-b^20,b-c^20,c-d^20,d-l^20"),
        &Context::default(),
    );
    assert_eq!(
        basis.unwrap(),
        as_vectors(&lex, "d-l^20,c-l^400,b-l^8000,a-l^160000")
    );
}

/// A further multiple of a generator keeps the ideal, and hides both a grading and the binomials.
#[test]
fn toric_routes_agree_with_the_general_one() {
    let (ctx, mut random) = (Context::default(), Random::new(1));
    for coefficients in ["0", "2", "3", "7", "0,t"] {
        for round in 0..24 {
            let ring = ring(
                coefficients,
                "s,u,x,y,z",
                ["a(1,1) dp", "lp", "dp"][round % 3],
            );
            let setting = Setting::new(&ring, 1);
            let mut generator = |variable| {
                let [s, u] = [(); 2].map(|()| random.below(5) as u32);
                let coefficient = ring.field().int([1, 1, -1, 5][round % 4]);
                vec![&ring.variable(variable) - &ring.term(&[s, u, 0, 0, 0], coefficient)]
            };
            let mut generators = vec![generator(2), generator(3), generator(4)];
            if round % 5 == 0 {
                generators.extend(as_vectors(&ring, "3*x^2*y*z^3"));
            }
            let basis = standard_basis(&ring, &setting, &generators, &ctx).unwrap();
            let hiding = &generators[0][0] * &polys(&ring, "1+s+u")[0];
            generators.push(vec![hiding]);
            assert_eq!(
                basis,
                standard_basis(&ring, &setting, &generators, &ctx).unwrap()
            );
        }
    }
}

#[test]
fn lexicographic_bases_with_parameters_are_the_exact_ones() {
    let ring = ring("0,a,b,c", "x,y", "lp");
    let (setting, ctx) = (Setting::new(&ring, 1), Context::default());
    for list in [
        "(a*x+b*y+1)^2+(x-c*y)^2-1,(x+a*y+c)^2/3+b*y^2-1",
        "x^5+a*y+c/b,y^5-x-b",
    ] {
        let generators = as_vectors(&ring, list);
        let basis = |ctx: &Context| standard_basis(&ring, &setting, &generators, ctx).unwrap();
        assert_eq!(basis(&ctx), basis(&ctx.with_certifying(true)));
    }
}
