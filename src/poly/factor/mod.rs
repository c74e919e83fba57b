//! Factoring into irreducibles, squarefree parts and roots.
//!
//! The algorithms make random choices, but each result is proved: the factors multiply to the
//! input, and their images show that none splits further.

mod bivariate;
mod constant;
mod domain;
mod finite;
pub(super) mod finite_univariate;
mod hensel;
mod integer_univariate;
mod knapsack;
mod lattice;
mod number_field;
mod polygon;
mod rational;
mod rational_roots;
mod recombination;
mod sparse_lifting;
mod squarefree;
#[cfg(test)]
mod tests;

use super::coefficients::Flattening;
use super::univariate::{IntegerPoly, check_dense_degree};
use super::{Number, Poly, Univariate, monomial};
use crate::arith::{Context, Error, Field, Rational, Result};
use squarefree::Part;
use std::cmp::Ordering;

/// The work for each term that a polynomial past the limit on the degree is given.
const SPARSE_BUDGET: usize = 100_000;

/// The irreducible factors with their multiplicities, without the constant. Each is its own
/// [`Poly::primitive_part`]; they are sorted by multiplicity, then by degree, then by their terms.
pub fn factor(poly: &Poly, ctx: &Context) -> Result<Vec<(Poly, u32)>> {
    let mut factors = Vec::new();
    for (factor, multiplicity) in split_within_limit(poly, irreducible_factors, ctx)? {
        factors.push((factor.primitive_part(ctx)?, multiplicity));
    }
    factors.sort_by(|(a, a_power), (b, b_power)| {
        (a_power, a.degree())
            .cmp(&(b_power, b.degree()))
            .then_with(|| compare_terms(a, b))
    });
    Ok(factors)
}

/// The product of the distinct irreducible factors, as a [`Poly::primitive_part`].
pub fn squarefree_part(poly: &Poly, ctx: &Context) -> Result<Poly> {
    let parts = split_parts(poly, |part, _| Ok(vec![part.poly.clone()]), ctx)?;
    Poly::product(poly.ring(), parts.iter().map(|(part, _)| part), ctx)?.primitive_part(ctx)
}

/// The roots of a univariate polynomial in its coefficient field, with their multiplicities.
/// Those in Q or the prime field come first, increasing.
pub fn roots(poly: &Poly, ctx: &Context) -> Result<Vec<(Number, u32)>> {
    let (ring, field) = (poly.ring(), poly.field());
    if poly.is_zero() {
        return Err(Error::invalid(
            "every number is a root of the zero polynomial",
        ));
    }
    let used: Vec<&str> = (0..ring.nvars())
        .filter(|&variable| poly.uses(variable))
        .map(|variable| ring.names()[variable].as_str())
        .collect();
    if used.len() > 1 {
        return Err(Error::invalid(format!(
            "roots need a polynomial in one variable, but this one has {}",
            used.join(", ")
        )));
    }
    let mut roots = Vec::new();
    let factors = split_within_limit(poly, linear_factors, ctx)?;
    for (linear, multiplicity) in factors
        .into_iter()
        .filter(|(factor, _)| factor.degree() == 1)
    {
        let root = field.neg(&linear.constant_term());
        let slope = linear
            .filter(|exponents| !monomial::is_one(exponents))
            .lead_coefficient();
        roots.push((
            field.div(&root, &slope).ok_or(Error::DivisionByZero)?,
            multiplicity,
        ));
    }
    roots.sort_by(|(a, _), (b, _)| compare_numbers(a, b));
    Ok(roots)
}

/// [`split_parts`], but past the limit on the degree only if sparse arithmetic does it at once.
fn split_within_limit(
    poly: &Poly,
    split: impl Fn(&Part, &Context) -> Result<Vec<Poly>>,
    ctx: &Context,
) -> Result<Vec<(Poly, u32)>> {
    let lowest = poly.monomial_content();
    let spans = poly.degrees().into_iter().zip(lowest);
    let Err(refusal) = spans
        .map(|(high, low)| high - low)
        .try_for_each(check_dense_degree)
    else {
        return split_parts(poly, split, ctx);
    };
    let budget = SPARSE_BUDGET.saturating_mul(poly.len());
    ctx.attempt(budget, |ctx| split_parts(poly, split, ctx))?
        .ok_or(refusal)
}

/// Splits `poly` into coprime squarefree parts, and each of those further with `split`.
fn split_parts(
    poly: &Poly,
    split: impl Fn(&Part, &Context) -> Result<Vec<Poly>>,
    ctx: &Context,
) -> Result<Vec<(Poly, u32)>> {
    if poly.is_zero() {
        return Err(Error::invalid("the zero polynomial has no factorization"));
    }
    let flattening = Flattening::new(poly.ring()).filter(|_| poly.field().minpoly().is_none());
    let flat = match &flattening {
        Some(flattening) => flattening.flatten(poly, ctx)?.0,
        None => poly.clone(),
    };
    let nvars = poly.ring().nvars();
    let mut pieces = Vec::new();
    for part in squarefree::decompose(&flat, ctx)? {
        if !(0..nvars).any(|variable| part.poly.uses(variable)) {
            continue;
        }
        let split = if part.poly.degree() == 1 {
            vec![part.poly.clone()]
        } else {
            split(&part, ctx)?
        };
        for piece in split {
            let piece = flattening
                .as_ref()
                .map_or_else(|| piece.clone(), |flattening| flattening.restore(&piece));
            if !piece.is_constant() {
                pieces.push((piece, part.multiplicity));
            }
        }
    }
    Ok(pieces)
}

fn irreducible_factors(part: &Part, ctx: &Context) -> Result<Vec<Poly>> {
    let (poly, variable) = (&part.poly, part.variable);
    let (ring, field) = (poly.ring(), poly.field());
    if poly.degree_in(variable) == 1 || polygon::shows_irreducible(poly) {
        return Ok(vec![poly.clone()]);
    }
    poly.degrees()
        .into_iter()
        .try_for_each(check_dense_degree)?;
    match (
        field.prime_field(),
        field.as_finite_extension(),
        field.minpoly(),
    ) {
        (Some(prime), Some(extension), _) => {
            let image = poly
                .to_extension(prime, &ring.over(extension))
                .ok_or(Error::DivisionByZero)?;
            Ok(finite::factors(&image, variable, ctx)?
                .iter()
                .map(|factor| ring.adopt_extension(factor))
                .collect())
        }
        (Some(prime), None, _) => {
            let image = poly.to_prime_field(&ring.over(prime));
            Ok(finite::factors(&image, variable, ctx)?
                .iter()
                .map(|factor| ring.adopt_residues(factor))
                .collect())
        }
        (None, _, Some(minpoly)) => number_field::factors(poly, variable, minpoly, ctx),
        (None, _, None) => rational::factors(poly, variable, ctx),
    }
}

/// The linear factors, and the others too where there is no faster way.
fn linear_factors(part: &Part, ctx: &Context) -> Result<Vec<Poly>> {
    let (poly, variable) = (&part.poly, part.variable);
    let (ring, field) = (poly.ring(), poly.field());
    if field.minpoly().is_some() || !part.is_univariate() {
        return irreducible_factors(part, ctx);
    }
    check_dense_degree(poly.degree_in(variable))?;
    if let Some(prime) = field.prime_field() {
        let roots =
            Univariate::from_poly(&poly.to_prime_field(&ring.over(prime)), variable).roots(ctx)?;
        return Ok(roots
            .into_iter()
            .map(|root| &ring.variable(variable) - &ring.int(root.into()))
            .collect());
    }
    let (linear, _) =
        rational_roots::split_off_all(&IntegerPoly::from_poly(poly, variable).1, ctx)?;
    Ok(linear
        .iter()
        .map(|factor| factor.to_poly(&Rational::ONE, ring, variable))
        .collect())
}

fn compare_numbers(a: &Number, b: &Number) -> Ordering {
    match (a, b) {
        (Number::Rational(a), Number::Rational(b)) => a.cmp(b),
        (Number::Modular(a), Number::Modular(b)) => a.cmp(b),
        (Number::Parametric(a), Number::Parametric(b)) => {
            compare_terms(a.denominator(), b.denominator())
                .then_with(|| compare_terms(a.numerator(), b.numerator()))
        }
        (Number::Parametric(_), _) => Ordering::Greater,
        _ => Ordering::Less,
    }
}

/// Term by term: larger monomials first, then smaller coefficients.
fn compare_terms(a: &Poly, b: &Poly) -> Ordering {
    let order = a.ring().order();
    let mut differences = a.terms().zip(b.terms()).map(|(a, b)| {
        order
            .compare(b.0, a.0)
            .then_with(|| compare_numbers(a.1, b.1))
    });
    differences
        .find(|difference| difference.is_ne())
        .unwrap_or_else(|| a.len().cmp(&b.len()))
}
