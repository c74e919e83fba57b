//! Checks multiplication matrices, radicals and components against each other.

use super::*;
use crate::arith::{Integer, Random};
use crate::poly::Ring;
use crate::poly::testing::{poly, polys, random_poly, ring};

fn ideal(ring: &Ring, generators: &str) -> Submodule {
    Submodule::ideal(ring, polys(ring, generators))
}

fn length(ideal: &Submodule) -> usize {
    usize::try_from(
        ideal
            .vdim(&Context::default())
            .unwrap()
            .unwrap_or(Integer::NEG_ONE),
    )
    .unwrap()
}

/// The degree of each prime with the length of its primary ideal, once the components are seen to fit together.
fn decompose(whole: &Submodule) -> Vec<(usize, usize)> {
    let (ctx, ring) = (Context::default(), whole.ring());
    // Without what they remember, so that each basis is checked too.
    let fresh = |ideal: &Submodule| Submodule::new(ring, 1, ideal.generators().to_vec());
    let (mut primaries, mut primes, mut sizes) = (ideal(ring, "1"), ideal(ring, "1"), Vec::new());
    for (primary, prime) in whole.primary_decomposition(&ctx).unwrap() {
        assert_eq!(
            primary.standard_basis(&ctx).unwrap(),
            fresh(&primary).standard_basis(&ctx).unwrap()
        );
        assert!(
            fresh(&primary)
                .radical(&ctx)
                .unwrap()
                .same_as(&prime, &ctx)
                .unwrap()
        );
        sizes.push((length(&fresh(&prime)), length(&fresh(&primary))));
        primaries = primaries.intersect(&primary, &ctx).unwrap();
        primes = primes.intersect(&prime, &ctx).unwrap();
    }
    assert!(primaries.same_as(whole, &ctx).unwrap());
    assert!(primes.same_as(&whole.radical(&ctx).unwrap(), &ctx).unwrap());
    sizes
}

#[test]
fn multiplication_matrices_multiply_as_their_elements_do() {
    let (ctx, mut random) = (Context::default(), Random::new(1));
    for (field, ordering) in [("0", "dp"), ("0", "ds"), ("3", "lp"), ("0,t", "ls")] {
        let ring = ring(field, "x,y", ordering);
        let ideal = ideal(&ring, "x^4-x^2*y+2*y^3,y^4+x^3-x*y^2");
        let algebra = FiniteAlgebra::new(&ideal, &ctx).unwrap();
        let [a, b] = [(); 2].map(|()| random_poly(&ring, 4, 2, &mut random));
        let of = |element: &Poly| algebra.multiplication_matrix(element, &ctx).unwrap();
        assert_eq!(of(&a).checked_mul(&of(&b), &ctx).unwrap(), of(&(&a * &b)));
        assert_eq!(
            of(&ring.one()),
            Matrix::identity(&ring, length(&ideal)).unwrap()
        );
    }
}

#[test]
fn components_are_found_where_no_variable_separates_them() {
    for ordering in ["dp", "lp"] {
        let ring = ring("0", "x,y", ordering);
        assert_eq!(
            decompose(&ideal(&ring, "(x^2-2)^2,y^2-2")),
            [(2, 4), (2, 4)]
        );
        assert_eq!(decompose(&ideal(&ring, "(x^2-2)^2,(y^3-3)^3")), [(6, 36)]);
        assert_eq!(
            decompose(&ideal(&ring, "x^3-y^2,x*y*(x+y-2)")),
            [(1, 1), (1, 5), (2, 2)]
        );
        assert_eq!(decompose(&ideal(&ring, "x,x-1")), []);
    }
}

#[test]
fn components_are_found_where_no_linear_form_separates_them() {
    let ring = ring("2", "x,y,z", "dp");
    assert_eq!(
        decompose(&ideal(&ring, "x^2+x+1,y^2+y+1,(z^2+z+1)^2")),
        [(2, 4); 4]
    );
}

#[test]
fn parameters_may_be_inseparable_in_one_variable_only() {
    assert_eq!(
        decompose(&ideal(&ring("0,t", "x,y", "dp"), "(x^2-t)^2,y^2-t")),
        [(2, 4), (2, 4)]
    );
    let ring = ring("2,t", "x,y", "dp");
    assert_eq!(decompose(&ideal(&ring, "(x^2-t)^2,y^2+y+1")), [(4, 8)]);
    assert!(
        ideal(&ring, "x^2-t,y^2-t")
            .radical(&Context::default())
            .is_err()
    );
}

#[test]
fn localising_drops_the_other_components() {
    let generators = "x^2*(x-1),y^2*(y-x-1)";
    assert_eq!(
        decompose(&ideal(&ring("0", "x,y", "ds"), generators)),
        [(1, 4)]
    );
    let mixed = ring("0", "x,y", "dp(1) ds(1)");
    assert_eq!(decompose(&ideal(&mixed, generators)), [(1, 2), (1, 4)]);
    let radical = ideal(&mixed, generators)
        .radical(&Context::default())
        .unwrap();
    assert!(
        radical
            .entries()
            .any(|generator| *generator == poly(&mixed, "y"))
    );
}
