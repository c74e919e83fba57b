//! Polynomials from their values: dense ones in one variable, and sparse ones with known monomials.

use super::Dense;
use crate::arith::residue_rows::values_at;
use crate::arith::{Context, Field, PrimeField, Result};

/// For each node, the polynomial that is 1 there and 0 at the others; `None` if the node repeats.
/// `vanishing` has the nodes as its roots.
pub fn lagrange_basis(vanishing: &Dense, nodes: &[u32]) -> impl Iterator<Item = Option<Dense>> {
    let field = vanishing.field();
    nodes.iter().map(|node| {
        let others = vanishing.quotient(&Dense::linear(field, node));
        Some(others.scale(&field.inverse(&others.evaluate(node))?))
    })
}

/// The coefficients of polynomials whose monomials take the values `nodes` at a point. Each
/// sequence holds one polynomial's values at the first, second, .. power of that point.
/// `None` if the point does not tell the monomials apart.
pub fn coefficients_from_powers(
    field: PrimeField,
    nodes: &[u32],
    sequences: &[Dense],
    ctx: &Context,
) -> Result<Option<Vec<Vec<u32>>>> {
    ctx.spend(nodes.len().pow(2))?;
    let vanishing = Dense::from_roots(&field, nodes);
    let slopes = values_at(field.prime(), vanishing.derivative().coefficients(), nodes);
    let scales = slopes
        .iter()
        .zip(nodes)
        .map(|(slope, node)| field.inverse(&field.mul(slope, node)));
    let Some(scales) = scales.collect::<Option<Vec<u32>>>() else {
        return Ok(None);
    };
    // The sequence as a series in 1/z is a sum of simple fractions, and these are its residues.
    let solve = |sequence: &Dense| {
        ctx.spend(nodes.len().pow(2))?;
        let reversed = (0..nodes.len())
            .rev()
            .map(|place| sequence.coefficient(place));
        let product = &vanishing * &Dense::new(&field, reversed.collect());
        let numerator = product.coefficients().get(nodes.len()..).unwrap_or(&[]);
        let values = values_at(field.prime(), numerator, nodes);
        Ok(values
            .iter()
            .zip(&scales)
            .map(|(value, scale)| field.mul(value, scale))
            .collect())
    };
    sequences.iter().map(solve).collect::<Result<_>>().map(Some)
}

/// The values at the first, second, .. power of a point, of the polynomial with these
/// coefficients whose monomials take the values `nodes` at that point.
pub fn values_at_powers(
    field: PrimeField,
    nodes: &[u32],
    coefficients: &[u32],
) -> impl Iterator<Item = u32> {
    let mut terms = coefficients.to_vec();
    std::iter::repeat_with(move || {
        let mut sum = 0;
        for (term, node) in terms.iter_mut().zip(nodes) {
            *term = field.mul(term, node);
            sum += u64::from(*term);
        }
        field.reduce(sum)
    })
}
