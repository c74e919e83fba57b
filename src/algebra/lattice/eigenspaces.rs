//! The generalised eigenspaces of a matrix with rational eigenvalues, block by block.

use crate::algebra::Scalars;
use crate::arith::{self, Context, Error, Random, Rational, Result};
use crate::linalg::{self, Dense, LinearMap, PackedEchelon, PackedRow};
use crate::poly::{Coefficients, Number, Ring, TermOrder, Univariate, factor};
use std::collections::BTreeMap;

/// The entries of a random vector stay below this. A poor vector costs another round, never the result.
const RANDOM_RANGE: u64 = 1 << 16;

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
    for block in linked_indices(field, matrix, BlockForm::Diagonal, ctx)? {
        let part = matrix.submatrix(&block, &block);
        let eigenvalues = eigenvalues(field, coefficients, &part, ctx)?;
        let found = split(field, &part, &eigenvalues.values().collect::<Vec<_>>(), ctx)?;
        for (number, Span { echelon, index, .. }) in eigenvalues.into_keys().zip(found) {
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

#[derive(Clone, Copy, PartialEq)]
enum BlockForm {
    Diagonal,
    Triangular,
}

/// The indices of each block in the finest form of this kind.
fn linked_indices<F: Scalars>(
    field: &F,
    matrix: &Dense<F::Element>,
    form: BlockForm,
    ctx: &Context,
) -> Result<Vec<Vec<usize>>> {
    let size = matrix.nrows();
    let mut reach = vec![vec![0u64; size.div_ceil(64)]; size];
    let mut link = |from: usize, to: usize| reach[from][to / 64] |= 1 << (to % 64);
    for (row, values) in matrix.rows().iter().enumerate() {
        for column in (0..size).filter(|&column| column == row || !field.is_zero(&values[column])) {
            link(row, column);
            if form == BlockForm::Diagonal {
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
    for block in linked_indices(field, matrix, BlockForm::Triangular, ctx)? {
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
            "an eigenvalue that should be a small rational, within the limit of 2^14, is not one",
        ));
    }
    Ok(eigenvalues)
}

/// The part of an eigenspace that is known, and the longest Jordan chain met in it.
struct Span<F: Scalars> {
    echelon: PackedEchelon<F>,
    dimension: usize,
    index: usize,
}

impl<F: Scalars> Span<F> {
    /// Adds the images of `vector` under the powers of `map - eigenvalue`, of which at most `longest` are non-zero.
    fn add_chain(
        &mut self,
        field: &F,
        map: &LinearMap<F>,
        eigenvalue: &F::Element,
        mut vector: Vec<F::Element>,
        longest: usize,
        ctx: &Context,
    ) -> Result<()> {
        let (shift, mut length) = (field.neg(eigenvalue), 0);
        while !is_zero(field, &vector) {
            let inserted = self.echelon.insert(PackedRow::new(field, &vector), ctx)?;
            self.dimension += usize::from(inserted.is_some());
            length += 1;
            if length == longest {
                break;
            }
            let mut image = map.apply(&vector, ctx)?;
            (image.iter_mut().zip(&vector))
                .for_each(|(sum, value)| field.add_product(sum, &shift, value));
            vector = image;
        }
        self.index = self.index.max(length);
        Ok(())
    }
}

fn is_zero<F: Scalars>(field: &F, vector: &[F::Element]) -> bool {
    vector.iter().all(|value| field.is_zero(value))
}

/// A random vector is projected to all eigenspaces at once, as combinations of its iterates, until they
/// have their dimensions. The chains then span each one, so the longest gives its index for certain.
fn split<F: Scalars>(
    field: &F,
    matrix: &Dense<F::Element>,
    eigenvalues: &[&Eigenvalue<F::Element>],
    ctx: &Context,
) -> Result<Vec<Span<F>>> {
    let (size, map) = (matrix.nrows(), LinearMap::new(field, &matrix.transpose()));
    let empty = |_| Span {
        echelon: PackedEchelon::new(field, size),
        dimension: 0,
        index: 0,
    };
    let mut spans: Vec<_> = eigenvalues.iter().map(empty).collect();
    // A bound on the indices, raised when it proves too small.
    let (mut random, mut bound) = (Random::new(size as u64), 1);
    while spans.iter().map(|span| span.dimension).sum::<usize>() < size {
        let roots =
            |each: &&Eigenvalue<F::Element>| vec![each.value.clone(); bound.min(each.multiplicity)];
        let minimal =
            Univariate::from_roots(field, &Vec::from_iter(eigenvalues.iter().flat_map(roots)));
        let start = (0..size).map(|_| field.int(random.below(RANDOM_RANGE) as i64));
        let mut iterates = vec![start.collect::<Vec<_>>()];
        for power in 0..minimal.degree() {
            iterates.push(map.apply(&iterates[power], ctx)?);
        }
        let evaluate = LinearMap::new(field, &Dense::from_rows(size, iterates));
        if !is_zero(field, &evaluate.apply(minimal.coefficients(), ctx)?) {
            bound += 1;
            continue;
        }
        for (each, span) in eigenvalues.iter().zip(&mut spans) {
            if span.dimension < each.multiplicity {
                let own = roots(each);
                let others = minimal.quotient(&Univariate::from_roots(field, &own));
                let vector = evaluate.apply(others.coefficients(), ctx)?;
                span.add_chain(field, &map, &each.value, vector, own.len(), ctx)?;
            }
        }
    }
    Ok(spans)
}
