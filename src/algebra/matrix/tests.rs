//! Holds each route of the linear algebra against the equations that its answers must satisfy.

use super::*;
use crate::arith::{Context, Random};
use crate::poly::Fraction;
use crate::poly::testing::{poly, polys, random_poly, ring};

fn matrix(ring: &Ring, nrows: usize, entries: &str) -> Matrix {
    let entries = polys(ring, entries);
    Matrix::from_entries(ring, nrows, entries.len() / nrows, entries).unwrap()
}

/// Entries are small combinations of `atoms`.
fn random_matrix(
    ring: &Ring,
    atoms: &str,
    nrows: usize,
    ncols: usize,
    random: &mut Random,
) -> Matrix {
    let atoms = polys(ring, atoms);
    let entry = |_| {
        atoms.iter().fold(ring.zero(), |sum, atom| {
            sum.add_scaled(&ring.field().int(random.below(9) as i64 - 4), atom)
        })
    };
    Matrix::from_entries(ring, nrows, ncols, (0..nrows * ncols).map(entry)).unwrap()
}

/// Rings, atoms and sizes that between them take every route: residues, direct, lifted, fraction-free and interpolated.
fn samples() -> Vec<(Ring, &'static str, usize)> {
    vec![
        (ring("32003", "x", "dp"), "1", 20),
        (ring("0", "x", "dp"), "1,1/3", 3),
        (ring("0", "x", "dp"), "1,1/3,1000000007/11", 24),
        (ring("0,a", "x", "dp"), "1,a", 7),
        (ring("5,a", "x", "dp"), "1,a", 4),
        (ring("0,a,b,c,e", "x", "dp"), "a,b,c,e", 3),
        (ring("0", "x,y", "ds"), "1,x,y", 3),
        (ring("0", "x,y", "dp"), "1,y", 14),
        (ring("7", "x", "dp"), "1,x", 14),
    ]
}

#[test]
fn inverses_solutions_and_kernels_satisfy_their_equations() {
    let (ctx, mut random) = (Context::default(), Random::new(1));
    for (ring, atoms, size) in samples() {
        let times = |a: &Matrix, b: &Matrix| a.checked_mul(b, &ctx).unwrap();
        let square = random_matrix(&ring, atoms, size, size, &mut random);
        assert_eq!(
            times(&square, &square.inverse(&ctx).unwrap()),
            Matrix::identity(&ring, size).unwrap()
        );
        let wide = random_matrix(&ring, atoms, size - 1, size + 1, &mut random);
        let singular = wide
            .clone()
            .stack(&times(
                &random_matrix(&ring, "1", 2, size - 1, &mut random),
                &wide,
            ))
            .unwrap();
        let kernel = singular.nullspace(&ctx).unwrap();
        assert_eq!(
            (singular.rank(&ctx).unwrap(), kernel.ncols()),
            (size - 1, 2)
        );
        assert_eq!(
            times(&singular, &kernel),
            Matrix::zero(&ring, size + 1, 2).unwrap()
        );
        let right = times(
            &singular,
            &random_matrix(&ring, "1", size + 1, 1, &mut random),
        );
        assert_eq!(
            times(&singular, &singular.solve(&right, &ctx).unwrap().unwrap()),
            right
        );
        assert!(singular.is_solvable(&right, &ctx).unwrap());
        assert!(singular.inverse(&ctx).is_err());
    }
}

#[test]
fn the_characteristic_polynomial_holds_the_determinant_and_kills_the_matrix() {
    let (ctx, mut random) = (Context::default(), Random::new(2));
    for (ring, atoms, size) in samples() {
        let square = random_matrix(&ring, atoms, size, size, &mut random);
        let coefficients: Vec<Entry> = square
            .answer(question::Question::CharacteristicPolynomial, &ctx)
            .unwrap()
            .values
            .entries()
            .collect();
        assert_eq!(coefficients[0], square.negated().determinant(&ctx).unwrap());
        let zero = Matrix::zero(&ring, size, size).unwrap();
        let value = coefficients.iter().rfold(zero.clone(), |sum, coefficient| {
            let shift = Matrix::scalar(&ring, size, size, coefficient).unwrap();
            sum.checked_mul(&square, &ctx)
                .unwrap()
                .checked_add(&shift, &ctx)
                .unwrap()
        });
        assert_eq!(value, zero);
    }
}

#[test]
fn expansion_and_elimination_give_the_same_minors() {
    let (ctx, mut random, ring) = (Context::default(), Random::new(3), ring("0", "x,y", "dp"));
    let entries: Vec<Poly> = (0..20)
        .map(|_| random_poly(&ring, 2, 2, &mut random))
        .collect();
    let whole = Matrix::from_entries(&ring, 4, 5, entries).unwrap();
    let mut expected = Vec::new();
    for dropped in (0..5).rev() {
        let columns: Vec<usize> = (0..5).filter(|&column| column != dropped).collect();
        // The padding makes it too large to be expanded.
        let blocks = [
            whole.submatrix(&range(4), &columns).unwrap(),
            Matrix::identity(&ring, 10).unwrap(),
        ];
        let padded = Matrix::block_diagonal(&ring, &blocks).unwrap();
        expected.extend(
            padded
                .determinant(&ctx)
                .unwrap()
                .into_poly(&ring)
                .filter(|minor| !minor.is_zero()),
        );
    }
    assert_eq!(
        whole
            .minors(4, &ctx)
            .unwrap()
            .entries()
            .cloned()
            .collect::<Vec<_>>(),
        expected
    );
    assert!(!expected.is_empty());
}

#[test]
fn jordan_blocks_survive_a_change_of_basis() {
    let (ctx, mut random) = (Context::default(), Random::new(4));
    for field in ["0", "32003"] {
        let ring = ring(field, "x", "dp");
        let expected = [(1, 1, 2), (1, 4, 1), (2, 2, 3), (2, 3, 1), (5, 1, 1)];
        let block = |eigenvalue: i64, size: usize| {
            let entry = |row: usize, column: usize| {
                ring.int(if row == column {
                    eigenvalue
                } else {
                    (column == row + 1).into()
                })
            };
            Matrix::from_polys(&ring, Dense::from_fn(size, size, entry))
        };
        let blocks: Vec<Matrix> = expected
            .iter()
            .flat_map(|&(eigenvalue, size, count)| vec![block(eigenvalue, size); count])
            .collect();
        let basis = random_matrix(&ring, "1", 16, 16, &mut random);
        let image = Matrix::block_diagonal(&ring, &blocks)
            .unwrap()
            .checked_mul(&basis, &ctx)
            .unwrap();
        let found = basis
            .solve(&image, &ctx)
            .unwrap()
            .unwrap()
            .jordan_blocks(&ctx)
            .unwrap();
        let found: Vec<_> = found
            .into_iter()
            .map(|blocks| (blocks.eigenvalue, blocks.size, blocks.count))
            .collect();
        assert_eq!(
            found,
            expected.map(|(eigenvalue, size, count)| (ring.field().int(eigenvalue), size, count))
        );
    }
}

#[test]
fn equality_ignores_how_the_entries_are_stored() {
    let ring = ring("7", "x", "dp");
    let (constant, mut updated) = (matrix(&ring, 2, "1,2,3,4"), matrix(&ring, 2, "1,2,3,4"));
    updated
        .set(0, 1, Fraction::from_coprime(ring.one(), poly(&ring, "x")))
        .unwrap();
    assert_ne!(updated, constant);
    updated.set(0, 1, ring.int(2)).unwrap();
    assert_eq!(updated, constant);
    assert!(updated.set(2, 0, ring.one()).is_err());
}

#[test]
fn matrices_may_have_no_rows_or_no_columns() {
    let (ctx, ring) = (Context::default(), Ring::rationals());
    let zero = |nrows, ncols| Matrix::zero(&ring, nrows, ncols).unwrap();
    assert_eq!(
        zero(2, 0).checked_mul(&zero(0, 3), &ctx).unwrap(),
        zero(2, 3)
    );
    assert_eq!(
        zero(0, 2).nullspace(&ctx).unwrap(),
        Matrix::identity(&ring, 2).unwrap()
    );
    assert_eq!(zero(0, 0).determinant(&ctx).unwrap(), ring.one().into());
    assert_eq!(
        zero(0, 2).solve(&zero(0, 1), &ctx).unwrap(),
        Some(zero(2, 1))
    );
    assert_ne!(zero(0, 2), zero(0, 3));
}
