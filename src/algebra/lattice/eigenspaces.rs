//! The generalised eigenspaces of a matrix with rational eigenvalues, block by block.

use crate::algebra::Scalars;
use crate::arith::{self, Context, Error, Random, Rational, Result};
use crate::linalg::{self, Dense, LinearMap, PackedEchelon, PackedRow};
use crate::poly::{Coefficients, Number, Ring, TermOrder, Univariate, factor};
use std::collections::BTreeMap;

pub struct Eigenspace<E> {
    /// In reduced echelon form on each block, so that they do not depend on any random choice.
    pub vectors: Vec<Vec<(usize, E)>>,
    /// The size of the largest Jordan block.
    pub index: usize,
}

struct Eigenvalue<E> {
    value: E,
    multiplicity: usize,
}

/// By eigenvalue. Modulo a prime, each eigenvalue is read as the small rational that it stands for.
pub fn rational_eigenspaces<F: Scalars>(
    field: &F,
    coefficients: &Coefficients,
    matrix: &Dense<F::Element>,
    ctx: &Context,
) -> Result<BTreeMap<Rational, Eigenspace<F::Element>>> {
    let mut spaces: BTreeMap<Rational, Eigenspace<F::Element>> = BTreeMap::new();
    for block in linked_indices(field, matrix, true, ctx)? {
        let part = matrix.submatrix(&block, &block);
        let eigenvalues = eigenvalues(field, coefficients, &part, ctx)?;
        let found = split(field, &part, &eigenvalues.values().collect::<Vec<_>>(), ctx)?;
        for (number, (echelon, index)) in eigenvalues.into_keys().zip(found) {
            let space = spaces.entry(number).or_insert(Eigenspace {
                vectors: Vec::new(),
                index,
            });
            space.index = space.index.max(index);
            for vector in echelon.into_reduced_rows(ctx)? {
                let entries = vector
                    .nonzero(field)
                    .map(|(at, value)| (block[at], value.clone()));
                space.vectors.push(entries.collect());
            }
        }
    }
    Ok(spaces)
}

/// The indices of the blocks of the finest block diagonal form, or else of the finest block triangular one.
fn linked_indices<F: Scalars>(
    field: &F,
    matrix: &Dense<F::Element>,
    is_diagonal: bool,
    ctx: &Context,
) -> Result<Vec<Vec<usize>>> {
    let size = matrix.nrows();
    let mut reach = vec![vec![0u64; size.div_ceil(64)]; size];
    let mut link = |from: usize, to: usize| reach[from][to / 64] |= 1 << (to % 64);
    for (row, values) in matrix.rows().iter().enumerate() {
        for column in (0..size).filter(|&column| column == row || !field.is_zero(&values[column])) {
            link(row, column);
            if is_diagonal {
                link(column, row);
            }
        }
    }
    for middle in 0..size {
        ctx.spend(size)?;
        let onward = reach[middle].clone();
        for row in reach
            .iter_mut()
            .filter(|row| row[middle / 64] >> (middle % 64) & 1 == 1)
        {
            row.iter_mut()
                .zip(&onward)
                .for_each(|(word, more)| *word |= more);
        }
    }
    // Two indices reach each other exactly if they reach the same ones.
    let mut blocks = indexmap::IndexMap::<_, Vec<usize>>::new();
    for (index, reached) in reach.into_iter().enumerate() {
        blocks.entry(reached).or_default().push(index);
    }
    Ok(blocks.into_values().collect())
}

fn eigenvalues<F: Scalars>(
    field: &F,
    coefficients: &Coefficients,
    matrix: &Dense<F::Element>,
    ctx: &Context,
) -> Result<BTreeMap<Rational, Eigenvalue<F::Element>>> {
    let mut roots: Vec<(Number, u32)> = Vec::new();
    for block in linked_indices(field, matrix, false, ctx)? {
        if let [index] = block[..] {
            roots.push((F::number(&matrix[(index, index)]), 1));
            continue;
        }
        let polynomial =
            linalg::characteristic_polynomial(field, &matrix.submatrix(&block, &block), ctx)?;
        let polynomial = Univariate::new(coefficients, polynomial.iter().map(F::number).collect());
        let line = Ring::anonymous(coefficients.clone(), TermOrder::graded(1));
        roots.extend(factor::roots(&polynomial.to_poly(&line, 0), ctx)?);
    }
    let (mut eigenvalues, mut count) = (BTreeMap::new(), 0);
    for (root, multiplicity) in roots {
        let residue = coefficients.prime_field().zip(root.as_modular());
        let small = residue.and_then(|(field, residue)| arith::small_rational(field, residue));
        if let Some(number) = small.or(root.as_rational().cloned()) {
            let new = Eigenvalue {
                value: F::element(&root),
                multiplicity: 0,
            };
            eigenvalues.entry(number).or_insert(new).multiplicity += multiplicity as usize;
            count += multiplicity as usize;
        }
    }
    if count < matrix.nrows() {
        return Err(Error::invalid(
            "an eigenvalue that should be a small rational is not one",
        ));
    }
    Ok(eigenvalues)
}

/// Each eigenspace with its index. A random vector is projected to all of them at once, as combinations
/// of its iterates, until they have their dimensions.
fn split<F: Scalars>(
    field: &F,
    matrix: &Dense<F::Element>,
    eigenvalues: &[&Eigenvalue<F::Element>],
    ctx: &Context,
) -> Result<Vec<(PackedEchelon<F>, usize)>> {
    let (size, map) = (matrix.nrows(), LinearMap::new(field, &matrix.transpose()));
    let mut spaces: Vec<_> = eigenvalues
        .iter()
        .map(|_| (PackedEchelon::new(field, size), 0))
        .collect();
    let mut missing: Vec<usize> = eigenvalues.iter().map(|each| each.multiplicity).collect();
    // A bound on the indices, raised when it proves too small.
    let (mut random, mut bound) = (Random::new(size as u64), 1);
    while missing.iter().any(|&count| count > 0) {
        let mut minimal = vec![field.one()];
        for each in eigenvalues {
            for _ in 0..bound.min(each.multiplicity) {
                minimal = times_linear(field, &minimal, &each.value);
            }
        }
        let mut iterates = vec![
            (0..size)
                .map(|_| field.int(random.below(1 << 16) as i64))
                .collect::<Vec<_>>(),
        ];
        while iterates.len() < minimal.len() {
            iterates.push(map.apply(&iterates[iterates.len() - 1], ctx)?);
        }
        let evaluate = LinearMap::new(field, &Dense::from_rows(size, iterates));
        let is_zero = |vector: &[F::Element]| vector.iter().all(|value| field.is_zero(value));
        if !is_zero(&evaluate.apply(&minimal, ctx)?) {
            bound += 1;
            continue;
        }
        for ((each, (echelon, index)), missing) in
            eigenvalues.iter().zip(&mut spaces).zip(&mut missing)
        {
            if *missing == 0 {
                continue;
            }
            let others = (0..bound.min(each.multiplicity)).fold(minimal.clone(), |rest, _| {
                over_linear(field, &rest, &each.value)
            });
            let (mut vector, mut length) = (evaluate.apply(&others, ctx)?, 0);
            while !is_zero(&vector) {
                *missing -= usize::from(
                    echelon
                        .insert(PackedRow::new(field, &vector), ctx)?
                        .is_some(),
                );
                length += 1;
                if length == bound.min(each.multiplicity) {
                    break;
                }
                let (mut image, shift) = (map.apply(&vector, ctx)?, field.neg(&each.value));
                (image.iter_mut().zip(&vector))
                    .for_each(|(sum, value)| field.add_product(sum, &shift, value));
                vector = image;
            }
            *index = length.max(*index);
        }
    }
    Ok(spaces)
}

/// The product with `t - root`; coefficients run from the constant one up.
fn times_linear<F: Scalars>(
    field: &F,
    factor: &[F::Element],
    root: &F::Element,
) -> Vec<F::Element> {
    let (mut product, shift) = ([&[field.zero()], factor].concat(), field.neg(root));
    (product.iter_mut().zip(factor)).for_each(|(sum, value)| field.add_product(sum, &shift, value));
    product
}

/// The quotient by `t - root`.
fn over_linear<F: Scalars>(
    field: &F,
    multiple: &[F::Element],
    root: &F::Element,
) -> Vec<F::Element> {
    let mut quotient = multiple[1..].to_vec();
    for index in (1..quotient.len()).rev() {
        let carried = quotient[index].clone();
        field.add_product(&mut quotient[index - 1], root, &carried);
    }
    quotient
}
