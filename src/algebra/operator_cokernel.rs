//! The polynomials of bounded degree, modulo the values of differential operators.

use crate::arith::{Context, Error, Field, Result};
use crate::linalg::{SparseEchelon, SparseRow, sparse_row};
use crate::poly::{Exponent, Number, Poly, monomial};

const MAX_MONOMIALS: usize = 20_000_000;

/// The monomials up to a weighted degree, numbered in the order of `wp`.
struct Numbering<'a> {
    weights: &'a [i64],
    /// `exact[i][k]` counts the monomials of degree `k` in the variables up to `i`.
    exact: Vec<Vec<usize>>,
    /// `below[k]` counts the monomials of degree less than `k`.
    below: Vec<usize>,
}

impl<'a> Numbering<'a> {
    fn new(weights: &'a [i64], bound: usize) -> Result<Self> {
        let too_many = || {
            Error::invalid(format!(
                "the degree bound {bound} needs more than {MAX_MONOMIALS} monomials"
            ))
        };
        if bound >= MAX_MONOMIALS {
            return Err(too_many());
        }
        let mut counts = vec![0_usize; bound + 1];
        counts[0] = 1;
        let mut exact = Vec::new();
        for &weight in weights {
            for degree in weight as usize..=bound {
                counts[degree] = counts[degree].saturating_add(counts[degree - weight as usize]);
            }
            exact.push(counts.clone());
        }
        let mut below = vec![0_usize];
        for (degree, count) in counts.into_iter().enumerate() {
            below.push(below[degree].saturating_add(count));
        }
        if below[bound + 1] > MAX_MONOMIALS {
            return Err(too_many());
        }
        Ok(Numbering {
            weights,
            exact,
            below,
        })
    }

    fn index(&self, exponents: &[Exponent]) -> usize {
        let mut rest = monomial::weighted_degree(exponents, self.weights);
        let mut index = self.below[rest as usize];
        for variable in (1..exponents.len()).rev() {
            // The smaller ones that first differ here have a higher power of this variable.
            rest -= i64::from(exponents[variable]) * self.weights[variable];
            if let Ok(degree) = usize::try_from(rest - self.weights[variable]) {
                index += self.exact[variable][degree];
            }
        }
        index
    }

    /// All of them, in increasing order.
    fn monomials(&self, ctx: &Context) -> Result<Vec<Vec<Exponent>>> {
        let bound = self.below.len() - 2;
        let mut monomials = vec![Vec::new(); self.below[bound + 1]];
        let mut exponents = vec![0; self.weights.len()];
        for _ in 0..monomials.len() {
            ctx.check()?;
            monomials[self.index(&exponents)] = exponents.clone();
            for variable in 0..exponents.len() {
                exponents[variable] += 1;
                if monomial::weighted_degree(&exponents, self.weights) <= bound as i64 {
                    break;
                }
                exponents[variable] = 0;
            }
        }
        Ok(monomials)
    }

    /// The value of an operator at a monomial; each term has its coordinates and then its derivations.
    fn image<F: Field>(
        &self,
        field: &F,
        terms: &[(&[Exponent], F::Element)],
        source: &[Exponent],
    ) -> SparseRow<F::Element> {
        let (mut row, mut target) = (Vec::with_capacity(terms.len()), source.to_vec());
        for (exponents, coefficient) in terms.iter().rev() {
            let (powers, orders) = exponents.split_at(source.len());
            if !monomial::divides(orders, source) {
                continue;
            }
            let mut value = coefficient.clone();
            for (variable, &exponent) in source.iter().enumerate() {
                for step in 0..orders[variable] {
                    value = field.mul(&value, &field.int((exponent - step).into()));
                }
                target[variable] = exponent - orders[variable] + powers[variable];
            }
            row.push((self.index(&target) as u32, value));
        }
        sparse_row(field, row)
    }
}

/// Let `F(k)` be the polynomials of weighted degree at most `k`, and let the operator `L` raise degrees
/// by `ord(L)`. Gives the monomials of `F(bound)`, in increasing order, that lead no element of the sum of
/// the `L(F(bound - ord(L)))`. The operators lie in a Weyl algebra with no central variable.
pub fn cokernel_monomials(
    operators: &[Poly],
    weights: &[i64],
    bound: usize,
    ctx: &Context,
) -> Result<Vec<Vec<Exponent>>> {
    let fits = |operator: &Poly| operator.ring().nvars() == 2 * weights.len();
    if !operators.iter().all(fits) || weights.iter().any(|&weight| weight <= 0) {
        return Err(Error::invalid(
            "one positive weight is needed for each coordinate",
        ));
    }
    let Some(field) = operators.first().map(Poly::field) else {
        return Numbering::new(weights, bound)?.monomials(ctx);
    };
    match field.as_prime_field() {
        Some(prime_field) => {
            let residue = |value: &Number| value.as_modular().unwrap_or(0);
            cokernel_over(&prime_field, residue, operators, weights, bound, ctx)
        }
        None => cokernel_over(field, Number::clone, operators, weights, bound, ctx),
    }
}

fn cokernel_over<F: Field>(
    field: &F,
    convert: impl Fn(&Number) -> F::Element,
    operators: &[Poly],
    weights: &[i64],
    bound: usize,
    ctx: &Context,
) -> Result<Vec<Vec<Exponent>>> {
    let signed = [weights, &weights.iter().map(|w| -w).collect::<Vec<_>>()].concat();
    let mut prepared: Vec<(i64, Vec<_>)> = Vec::new();
    for operator in operators {
        let terms = operator.terms().map(|(term, value)| (term, convert(value)));
        prepared.extend(operator.weighted_degree(&signed).zip(Some(terms.collect())));
    }
    prepared.sort_by_key(|(_, terms)| terms.len());
    let drop = prepared.iter().map(|(order, _)| -order).fold(0, i64::max);
    let numbering = Numbering::new(weights, bound.saturating_add(drop as usize))?;
    let mut monomials = numbering.monomials(ctx)?;
    let count = |degree: i64| usize::try_from(degree + 1).map_or(0, |end| numbering.below[end]);
    let mut echelon = SparseEchelon::new(field, count(bound as i64));
    let images = prepared.iter().flat_map(|(order, terms)| {
        let sources = monomials[..count(bound as i64 - order)].iter();
        sources.map(|source| numbering.image(field, terms, source))
    });
    echelon.extend(images, ctx)?;
    monomials.truncate(count(bound as i64));
    let is_left = |exponents: &Vec<Exponent>| echelon.row(numbering.index(exponents)).is_empty();
    monomials.retain(is_left);
    Ok(monomials)
}
