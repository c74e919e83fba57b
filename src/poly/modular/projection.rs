//! Evaluating variables, and choosing the order of those that stay.

use crate::arith::Field;
use crate::poly::{Exponent, Poly, Ring, TermOrder};

pub fn monomial_value<F: Field>(
    field: &F,
    exponents: &[Exponent],
    point: &[F::Element],
) -> F::Element {
    let powers = point
        .iter()
        .zip(exponents)
        .filter(|(_, exponent)| **exponent > 0);
    powers.fold(field.one(), |value, (base, &exponent)| {
        field.mul(&value, &field.pow(base, exponent.into()))
    })
}

/// Puts `value` for `variable`, which must be the last one that a lexicographically ordered `poly` uses.
pub fn specialize<F: Field>(poly: &Poly<F>, variable: usize, value: &F::Element) -> Poly<F> {
    let field = poly.field();
    let mut powers = vec![field.one()];
    let mut image = poly.ring().zero();
    let (mut current, mut sum) = (vec![0; poly.ring().nvars()], field.zero());
    for (exponents, coefficient) in poly.terms() {
        if (0..variable).any(|earlier| exponents[earlier] != current[earlier]) {
            if !field.is_zero(&sum) {
                image.push(&current, std::mem::replace(&mut sum, field.zero()));
            }
            current[..variable].copy_from_slice(&exponents[..variable]);
        }
        while powers.len() <= exponents[variable] as usize {
            powers.push(field.mul(&powers[powers.len() - 1], value));
        }
        // Apart from the sum, so that a product need not wait for the one before.
        sum = field.add(
            &sum,
            &field.mul(coefficient, &powers[exponents[variable] as usize]),
        );
    }
    if !field.is_zero(&sum) {
        image.push(&current, sum);
    }
    image
}

/// The passage from a ring to the lexicographic ring in some of its variables.
pub struct Projection<F: Field> {
    source: Ring<F>,
    target: Ring<F>,
    kept: Vec<usize>,
}

impl<F: Field> Projection<F> {
    /// `main` becomes variable 0, and the other variables that pass `keep` follow.
    pub fn new(source: &Ring<F>, main: usize, keep: impl Fn(usize) -> bool) -> Self {
        let others = (0..source.nvars()).filter(|&variable| variable != main && keep(variable));
        let kept: Vec<usize> = std::iter::once(main).chain(others).collect();
        let target = Ring::anonymous(source.field().clone(), TermOrder::lexicographic(kept.len()));
        Projection {
            source: source.clone(),
            target,
            kept,
        }
    }

    /// The entries that belong to the kept variables.
    pub fn select(&self, entries: &[Exponent]) -> Vec<Exponent> {
        self.kept
            .iter()
            .map(|&variable| entries[variable])
            .collect()
    }

    /// For a polynomial in the kept variables alone.
    pub fn project(&self, poly: &Poly<F>) -> Poly<F> {
        Poly::from_terms(
            &self.target,
            poly.terms()
                .map(|(exponents, value)| (self.select(exponents), value.clone())),
        )
    }

    /// The other variables take their values at `point`.
    pub fn project_at(&self, poly: &Poly<F>, point: &[F::Element]) -> Poly<F> {
        let field = poly.field();
        let term = |(exponents, value): (&[Exponent], &F::Element)| {
            let mut dropped = exponents.to_vec();
            self.kept.iter().for_each(|&variable| dropped[variable] = 0);
            (
                self.select(exponents),
                field.mul(value, &monomial_value(field, &dropped, point)),
            )
        };
        Poly::from_terms(&self.target, poly.terms().map(term))
    }

    pub fn restore(&self, poly: &Poly<F>) -> Poly<F> {
        let term = |(exponents, value): (&[Exponent], &F::Element)| {
            let mut restored = vec![0; self.source.nvars()];
            self.kept
                .iter()
                .zip(exponents)
                .for_each(|(&variable, &exponent)| restored[variable] = exponent);
            (restored, value.clone())
        };
        Poly::from_terms(&self.source, poly.terms().map(term))
    }
}
