//! Each kind of certificate proves the exact basis, and is refused once it is corrupted.

use super::*;
use crate::arith::Field;
use crate::groebner::unfinished::{Until, proved_elements};
use crate::poly::testing::{field, names, order, polys, random_poly, ring};
use crate::poly::{Exponent, Relation};

fn certifying() -> Context {
    Context::default().with_certifying(true)
}

fn vectors(ring: &Ring, list: &str) -> Vec<Vector> {
    Vec::from_iter(polys(ring, list).into_iter().map(|poly| vec![poly]))
}

fn point_for(ring: &Ring) -> Specialization {
    lifting::some_point(ring.field(), Random::new(1), &certifying()).unwrap()
}

fn weyl_algebra() -> Ring {
    let relations = vec![Relation::derivation(0, 2), Relation::derivation(1, 3)];
    Ring::with_relations(field("0"), names("x,y,a,b"), order("dp", 4), relations).unwrap()
}

/// With neither primes nor rows of integers.
fn exact_basis(ring: &Ring, generators: &[Vector]) -> Option<Vec<Vector>> {
    let setting = Setting::new(ring, 1);
    let algorithm = PartialBasis(&setting, &|_| true);
    let job = Job::new(&algorithm, ring.nvars(), generators);
    let found = Context::default().attempt(300_000, |ctx| job.exactly(ring.field(), ctx));
    found.unwrap().map(|found| found.into_vectors(ring, 1))
}

fn proved(ring: &Ring, generators: &[Vector]) -> Option<Vec<Vector>> {
    let setting = Setting::new(ring, 1);
    proved_basis(ring, &setting, generators, &point_for(ring), &certifying()).unwrap()
}

#[test]
fn corrupted_bases_are_refused() {
    let kinds = [
        (ring("0", "x,y,z", "dp"), "x^2+3*y*z+z^2,2*x*y^2-5*z^3+y^3"),
        (ring("0", "x,y,z", "lp"), "x^2+3*y^3+z^6,2*x*y-5*z^5"),
        (ring("0", "x,y", "dp"), "x^3+2*x*y^2-y+1,3*y^3-x^2*y+x-5"),
        (ring("0", "x,y", "dp"), "x^2*y+2*x-y+1,3*x*y^2-x^2+y-5"),
        (ring("0", "x,y", "lp"), "x^2-y^3+2,y^4-4*y,x*y^2+x*y-y^5"),
        (ring("0", "x,y", "ds"), "x^3+2*x*y^3+y^5,3*x^2*y+y^4+x^5"),
        (ring("0,t", "x,y", "ds"), "x^3+t*x*y^3+y^5,3*x^2*y+y^4"),
        (weyl_algebra(), "3*x*a+2*y*b+7,3*y^2*a+2*x*b"),
    ];
    for (ring, list) in kinds {
        let (setting, generators) = (Setting::new(&ring, 1), vectors(&ring, list));
        let basis = proved(&ring, &generators).expect(list);
        assert_eq!(Some(&basis), exact_basis(&ring, &generators).as_ref());
        let lead = |vector: &Vector| setting.leading_term(vector).unwrap();
        let leads = Vec::from_iter(basis.iter().map(lead));
        let accepts = |leads: &[Term], basis: &[Vector]| {
            passes(&ring, &setting, &generators, leads, basis, &certifying()).unwrap()
        };
        assert!(accepts(&leads, &basis), "{list}");
        let mut changed = 0;
        for index in 0..basis.len() {
            for (exponents, _) in basis[index][0].terms() {
                let mut wrong = basis.clone();
                wrong[index][0] = &wrong[index][0] + &ring.monomial(exponents);
                assert!(!accepts(&leads, &wrong), "{list}");
                changed += 1;
            }
            let (mut fewer, mut fewer_leads) = (basis.clone(), leads.clone());
            fewer.remove(index);
            fewer_leads.remove(index);
            assert!(!accepts(&fewer_leads, &fewer), "{list}");
        }
        assert!(changed > basis.len(), "{list}");
        // This one is a basis and holds the generators, so only the prime can refuse it.
        assert!(!accepts(&leads, &vectors(&ring, "1")), "{list}");
    }
}

/// At the prime P, each ideal has other leading terms.
#[test]
fn an_unlucky_prime_proves_nothing() {
    for (ordering, list) in [
        ("dp", "x^2+y^2,x^2+(P+1)*y^2"),
        ("ds", "x+y+x^3,x+(P+1)*y+y^2"),
        ("dp", "x+y+1,x+(P+1)*y+2"),
        ("dp", "x^2-1,y,x+P+1"),
        ("dp", "x*y+x+1,x*y+(P+1)*x+1"),
    ] {
        let ring = ring("0", "x,y", ordering);
        let prime = point_for(&ring).field.characteristic();
        let generators = vectors(&ring, &list.replace('P', &prime.to_string()));
        assert_eq!(proved(&ring, &generators), None, "{list}");
    }
}

/// The third ideal holds a linear polynomial in y only modulo the prime P, and the fourth everywhere but there.
#[test]
fn an_unlucky_prime_proves_no_eliminant() {
    let (ring, ctx) = (ring("0", "x,y", "lp"), certifying());
    let (setting, point) = (Setting::new(&ring, 1), point_for(&ring));
    let keep = |lead: &[Exponent]| lead[0] == 0 && lead[1] <= 1;
    let found = |list: &str| {
        let generators = vectors(&ring, &list.replace('P', &point.field.prime().to_string()));
        let until = Until::Found;
        proved_elements(&ring, &setting, &generators, &keep, until, &point, &ctx).unwrap()
    };
    assert_eq!(found("x+y+1,x+2*y"), Some(vectors(&ring, "y-1")));
    assert_eq!(found("x+y+1,x+y^2"), Some(Vec::new()));
    assert_eq!(found("x+y^2+1,(P+1)*x+y^2+y"), None);
    assert_eq!(found("x+y+1,x+(P+1)*y+1"), None);
}

#[test]
fn proved_bases_are_the_exact_ones() {
    let (mut random, mut compared) = (Random::new(1), 0);
    let rings = ["dp", "lp", "ds"].map(|ordering| ring("0", "x,y,z", ordering));
    for ring in rings.into_iter().chain([weyl_algebra()]) {
        for round in 0..20 {
            let draw = |_| vec![random_poly(&ring, 3, 2, &mut random)];
            let generators = Vec::from_iter((0..2 + round % 2).map(draw));
            if let Some(exact) = exact_basis(&ring, &generators)
                && let Some(basis) = proved(&ring, &generators)
            {
                assert_eq!(basis, exact);
                compared += 1;
            }
        }
    }
    assert!(compared >= 30, "{compared}");
}
