//! Characteristic polynomials from Krylov sequences.

use super::{Dense, IncrementalEchelon, LinearMap};
use crate::arith::{Context, Field, Result};

/// The coefficients of `det(t - matrix)` from the constant one up, for a square matrix.
///
/// The iterates of unit vectors form a basis in which the matrix is block triangular with
/// companion blocks, so the relations that end the chains multiply to the result.
pub fn characteristic_polynomial<F: Field>(
    field: &F,
    matrix: &Dense<F::Element>,
    ctx: &Context,
) -> Result<Vec<F::Element>> {
    let (size, map) = (matrix.nrows(), LinearMap::new(field, matrix));
    let mut basis = IncrementalEchelon::new(field);
    let mut product = vec![field.one()];
    // A unit vector at a column without a pivot is independent of the basis.
    while let Some(start) = (0..size).find(|&column| basis.pivots().all(|pivot| pivot != column)) {
        let earlier = basis.rank();
        let mut iterate = vec![field.zero(); size];
        iterate[start] = field.one();
        let relation = loop {
            match basis.insert(iterate.clone(), ctx)? {
                Some(relation) => break relation,
                None => iterate = map.apply(&iterate, ctx)?,
            }
        };
        let mut longer = vec![field.zero(); relation.len() - earlier];
        longer.extend_from_slice(&product);
        for (shift, coefficient) in relation[earlier..].iter().enumerate() {
            let negated = field.neg(coefficient);
            for (sum, value) in longer[shift..].iter_mut().zip(&product) {
                field.add_product(sum, &negated, value);
            }
        }
        product = longer;
    }
    Ok(product)
}
