//! The kernels against textbook algorithms, over several fields.

use super::*;
use crate::arith::{Context, Field, PrimeField, Random, Rationals};

type Array<F> = Dense<<F as Field>::Element>;

/// Runs a generic check over tiny, middling and the largest primes, and over Q on smaller sizes.
macro_rules! in_every_field {
    ($check:ident) => {
        let mut random = Random::new(line!().into());
        for prime in [2, 3, 32003, (1 << 31) - 1] {
            for size in [0, 1, 2, 5, 13, 40, 67] {
                $check(&PrimeField::new(prime).unwrap(), size, &mut random);
            }
        }
        (0..8).for_each(|size| $check(&Rationals, size, &mut random));
    };
}

/// Rows of all densities, so that every way of packing them occurs.
fn random_matrix<F: Field>(field: &F, nrows: usize, ncols: usize, random: &mut Random) -> Array<F> {
    let bound = if field.characteristic() == 0 {
        9
    } else {
        field.characteristic().into()
    };
    let rarity: Vec<u64> = (0..nrows)
        .map(|_| [1, 1, 2, 12][random.below(4) as usize])
        .collect();
    Dense::from_fn(nrows, ncols, |row, _| {
        field.int(if random.below(rarity[row]) == 0 {
            random.below(bound) as i64 - 4
        } else {
            0
        })
    })
}

fn plain_product<F: Field>(field: &F, left: &Array<F>, right: &Array<F>) -> Array<F> {
    Dense::from_fn(left.nrows(), right.ncols(), |row, column| {
        (0..left.ncols()).fold(field.zero(), |sum, index| {
            field.add(
                &sum,
                &field.mul(&left[(row, index)], &right[(index, column)]),
            )
        })
    })
}

fn low_rank_matrix<F: Field>(
    field: &F,
    nrows: usize,
    ncols: usize,
    random: &mut Random,
) -> Array<F> {
    let inner = random.below(nrows as u64 + 2) as usize;
    plain_product(
        field,
        &random_matrix(field, nrows, inner, random),
        &random_matrix(field, inner, ncols, random),
    )
}

/// The textbook Gauss-Jordan elimination: the rows, the pivots, and the signed product of the pivot entries.
fn plain_echelon<F: Field>(
    field: &F,
    matrix: &Array<F>,
) -> (Vec<Vec<F::Element>>, Vec<usize>, F::Element) {
    let (mut rows, mut pivots, mut product) = (matrix.rows().to_vec(), Vec::new(), field.one());
    for column in 0..matrix.ncols() {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&row| !field.is_zero(&rows[row][column])) else {
            product = field.zero();
            continue;
        };
        rows.swap(rank, found);
        let pivot = rows[rank][column].clone();
        product = field.mul(
            &product,
            &if found == rank {
                pivot.clone()
            } else {
                field.neg(&pivot)
            },
        );
        let monic: Vec<_> = rows[rank]
            .iter()
            .map(|value| field.div(value, &pivot).unwrap())
            .collect();
        for row in &mut rows {
            let factor = field.neg(&row[column]);
            row.iter_mut()
                .zip(&monic)
                .for_each(|(value, other)| field.add_product(value, &factor, other));
        }
        rows[rank] = monic;
        pivots.push(column);
    }
    (rows, pivots, product)
}

#[test]
fn products_agree_with_the_definition() {
    fn check<F: Field>(field: &F, size: usize, random: &mut Random) {
        let (left, right) = (
            random_matrix(field, size + 1, size, random),
            random_matrix(field, size, size + 3, random),
        );
        assert_eq!(
            product(field, &left, &right, &Context::default()).unwrap(),
            plain_product(field, &left, &right)
        );
    }
    in_every_field!(check);
}

#[test]
fn sums_of_the_largest_residues_do_not_overflow() {
    let field = PrimeField::new((1 << 31) - 1).unwrap();
    let (left, right) = (
        Dense::filled(1, 4003, field.int(-1)),
        Dense::filled(4003, 19, field.int(-1)),
    );
    assert_eq!(
        product(&field, &left, &right, &Context::default()).unwrap(),
        Dense::filled(1, 19, 4003)
    );
}

#[test]
fn echelon_forms_and_determinants_agree_with_plain_elimination() {
    fn check<F: Field>(field: &F, size: usize, random: &mut Random) {
        let ctx = Context::default();
        for (nrows, ncols) in [(size, 2 * size), (2 * size, size), (size, size)] {
            let matrix = low_rank_matrix(field, nrows, ncols, random);
            let (rows, pivots, _) = plain_echelon(field, &matrix);
            let free: Vec<usize> = (0..ncols)
                .filter(|column| !pivots.contains(column))
                .collect();
            let rest = Dense::from_fn(pivots.len(), free.len(), |row, place| {
                rows[row][free[place]].clone()
            });
            assert_eq!(rank(field, &matrix, &ctx).unwrap(), pivots.len());
            assert_eq!(
                Echelon::new(field, &matrix, &ctx).unwrap(),
                Echelon { pivots, rest }
            );
        }
        let square = random_matrix(field, size, size, random);
        assert_eq!(
            determinant(field, &square, &ctx).unwrap(),
            plain_echelon(field, &square).2
        );
    }
    in_every_field!(check);
}

#[test]
fn a_dependent_vector_is_the_combination_reported() {
    fn check<F: Field>(field: &F, size: usize, random: &mut Random) {
        let matrix = low_rank_matrix(field, 2 * size, size, random);
        let (mut basis, mut kept) = (IncrementalEchelon::new(field), Vec::new());
        for row in matrix.rows() {
            let length = row
                .iter()
                .rposition(|value| !field.is_zero(value))
                .map_or(0, |last| last + 1);
            match basis
                .insert(row[..length].to_vec(), &Context::default())
                .unwrap()
            {
                Some(factors) => {
                    let factors = Dense::from_rows(kept.len(), vec![factors]);
                    assert_eq!(
                        plain_product(field, &factors, &Dense::from_rows(size, kept.clone()))
                            .rows()[0],
                        *row
                    );
                }
                None => kept.push(row.clone()),
            }
        }
        assert_eq!(kept.len(), plain_echelon(field, &matrix).1.len());
    }
    in_every_field!(check);
}

#[test]
fn the_characteristic_polynomial_takes_the_values_of_the_determinant() {
    fn check<F: Field>(field: &F, size: usize, random: &mut Random) {
        let matrix = low_rank_matrix(field, size, size, random);
        let coefficients = characteristic_polynomial(field, &matrix, &Context::default()).unwrap();
        assert_eq!(coefficients.len(), size + 1);
        for point in [0, 1, 1234].map(|point| field.int(point)) {
            let mut shifted = matrix.map(|value| field.neg(value));
            (0..size).for_each(|index| {
                shifted[(index, index)] = field.add(&shifted[(index, index)], &point)
            });
            let value = coefficients.iter().rfold(field.zero(), |sum, next| {
                field.add(&field.mul(&sum, &point), next)
            });
            assert_eq!(value, plain_echelon(field, &shifted).2);
        }
    }
    in_every_field!(check);
}

#[test]
fn kernels_grow_as_the_ranks_of_the_powers_fall() {
    fn check<F: Field>(field: &F, size: usize, random: &mut Random) {
        let size = size.min(24);
        let entries = low_rank_matrix(field, size, size, random);
        // Nilpotent but for its last columns; the permutation hides the triangle.
        let place = |index: usize| index * 29 % size;
        let matrix = Dense::from_fn(size, size, |row, column| {
            match place(row) < place(column) || place(column) + 2 > size {
                true => entries[(row, column)].clone(),
                false => field.zero(),
            }
        });
        let (mut expected, mut power, mut previous) = (Vec::new(), matrix.clone(), size);
        loop {
            let rank = plain_echelon(field, &power).1.len();
            if rank == previous {
                break;
            }
            expected.push(previous - rank);
            (previous, power) = (rank, plain_product(field, &power, &matrix));
        }
        assert_eq!(
            kernel_growth(field, &matrix, &Context::default()).unwrap(),
            expected
        );
    }
    in_every_field!(check);
}
