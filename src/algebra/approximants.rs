//! Hermite-Pade approximation, by the order bases of Beckermann and Labahn.

use crate::arith::{Context, Field, Result};
use crate::linalg::Dense;
use crate::poly::{Number, Poly, Ring, Univariate};

/// A vector of polynomials P, and what the sum of the `P[i]*series[i]` leaves.
struct Approximant<E> {
    degree: usize,
    /// The coefficient of t^j in `P[i]` is at `j*count + i`.
    coefficients: Vec<E>,
    /// From the last term that counts down to the first that may not be 0. So a product by t drops the first entry.
    residual: Vec<E>,
}

/// The vectors P of degree at most `degree`, for which the sum of the `P[i]*series[i]` is 0 modulo `t^precision`, are
/// the combinations of those returned, with polynomials that keep the degree. They come by increasing degree.
///
/// Each step makes one more term vanish: it clears that term by the vector of least degree that has it, and multiplies
/// this one by t. The vectors stay a basis that is reduced for the degree. One that passes `degree` could only ever be
/// added to others that have, so it is dropped.
fn order_basis<F: Field>(
    field: &F,
    series: &[Vec<F::Element>],
    precision: usize,
    degree: usize,
    ctx: &Context,
) -> Result<Vec<Vec<F::Element>>> {
    let count = series.len();
    let unit = |(place, series): (usize, &Vec<F::Element>)| Approximant {
        degree: 0,
        coefficients: [vec![field.zero(); place], vec![field.one()]].concat(),
        residual: series.iter().rev().cloned().collect(),
    };
    let mut basis: Vec<_> = series.iter().enumerate().map(unit).collect();
    for last in (0..precision).rev() {
        ctx.spend(basis.len() * precision)?;
        let has_term = |vector: &Approximant<F::Element>| !field.is_zero(&vector.residual[last]);
        let Some(first) = basis.iter().position(has_term) else {
            continue;
        };
        let mut pivot = basis.remove(first);
        let scale = field.neg(
            &field
                .inverse(&pivot.residual[last])
                .expect("the term is not 0"),
        );
        for vector in basis[first..].iter_mut().filter(|vector| has_term(vector)) {
            let (factor, length) = (
                field.mul(&scale, &vector.residual[last]),
                pivot.coefficients.len(),
            );
            field.add_multiple(
                &mut vector.residual[..last],
                &factor,
                &pivot.residual[..last],
            );
            vector
                .coefficients
                .resize(vector.coefficients.len().max(length), field.zero());
            field.add_multiple(
                &mut vector.coefficients[..length],
                &factor,
                &pivot.coefficients,
            );
        }
        if pivot.degree < degree {
            pivot.degree += 1;
            pivot.residual.remove(0);
            pivot.coefficients.splice(..0, vec![field.zero(); count]);
            basis.insert(
                basis.partition_point(|vector| vector.degree <= pivot.degree),
                pivot,
            );
        }
    }
    Ok(basis
        .into_iter()
        .map(|vector| vector.coefficients)
        .collect())
}

/// The first vector of [`order_basis`], and the combination of all with these weights; or none, if there is none.
fn least_and_mixed<F: Field>(
    field: &F,
    series: &[Poly],
    weights: &[i64],
    precision: usize,
    degree: usize,
    element: impl Fn(&Number) -> F::Element,
    ctx: &Context,
) -> Result<Vec<Vec<F::Element>>> {
    let dense = |series: &Poly| {
        let mut values = vec![field.zero(); precision];
        for (exponents, coefficient) in series.terms() {
            if let Some(value) = values.get_mut(exponents[0] as usize) {
                *value = element(coefficient);
            }
        }
        values
    };
    let series: Vec<_> = series.iter().map(dense).collect();
    let basis = order_basis(field, &series, precision, degree, ctx)?;
    let mut mixed = vec![field.zero(); series.len() * (degree + 1)];
    for (vector, &weight) in basis.iter().zip(weights) {
        field.add_multiple(&mut mixed[..vector.len()], &field.int(weight), vector);
    }
    Ok(basis
        .into_iter()
        .next()
        .map_or_else(Vec::new, |least| vec![least, mixed]))
}

/// The vectors of [`least_and_mixed`] as columns, for series in the one variable of `ring`.
pub fn hermite_pade(
    ring: &Ring,
    series: &[Poly],
    weights: &[i64],
    precision: usize,
    degree: usize,
    ctx: &Context,
) -> Result<Dense<Poly>> {
    let field = ring.field();
    let vectors = match field.as_prime_field() {
        Some(prime) => {
            let residue = |value: &Number| value.as_modular().expect("the field is prime");
            let vectors =
                least_and_mixed(&prime, series, weights, precision, degree, residue, ctx)?;
            vectors
                .into_iter()
                .map(|vector| vector.into_iter().map(Number::Modular).collect())
                .collect()
        }
        None => least_and_mixed(
            field,
            series,
            weights,
            precision,
            degree,
            Number::clone,
            ctx,
        )?,
    };
    Ok(Dense::from_fn(
        series.len(),
        vectors.len(),
        |row, column| {
            let values = vectors[column].iter().skip(row).step_by(series.len());
            Univariate::new(field, values.cloned().collect()).to_poly(ring, 0)
        },
    ))
}
