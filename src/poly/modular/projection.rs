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

/// The [`monomial_value`] of each term, from tables of powers where those are shorter than the polynomial.
pub fn monomial_values<C: Field, F: Field>(
    field: &F,
    poly: &Poly<C>,
    point: &[F::Element],
) -> Vec<F::Element> {
    let mut values = vec![field.one(); poly.len()];
    for (variable, (base, degree)) in point.iter().zip(poly.degrees()).enumerate() {
        if degree == 0 || field.is_one(base) {
            continue;
        }
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, base)));
        let powers = Vec::from_iter(powers.take(poly.len().min(degree as usize + 1)));
        for (value, exponents) in values.iter_mut().zip(poly.monomials()) {
            *value = match powers.get(exponents[variable] as usize) {
                Some(power) => field.mul(value, power),
                None => field.mul(value, &field.pow(base, exponents[variable].into())),
            };
        }
    }
    values
}

/// Puts `value` for `variable`, which must be the last one that a lexicographically ordered `poly` uses.
pub fn specialize<F: Field>(poly: &Poly<F>, variable: usize, value: &F::Element) -> Poly<F> {
    let field = poly.field();
    let mut powers = vec![field.one()];
    let mut image = poly.ring().zero();
    let (mut current, mut sum) = (vec![0; poly.ring().nvars()], field.zero());
    for (exponents, coefficient) in poly.terms() {
        // Neighbours most often differ late.
        if (0..variable)
            .rev()
            .any(|earlier| exponents[earlier] != current[earlier])
        {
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
        self.with_values(poly, poly.coefficients().to_vec())
    }

    fn with_values(&self, poly: &Poly<F>, values: Vec<F::Element>) -> Poly<F> {
        let mut kept = Vec::with_capacity(poly.len() * self.kept.len());
        for exponents in poly.monomials() {
            kept.extend(self.kept.iter().map(|&variable| exponents[variable]));
        }
        Poly::from_unsorted(&self.target, kept, values)
    }

    /// The other variables take their values at `point`.
    pub fn project_at(&self, poly: &Poly<F>, point: &[F::Element]) -> Poly<F> {
        let (field, mut dropped) = (poly.field(), point.to_vec());
        (self.kept.iter()).for_each(|&variable| dropped[variable] = field.one());
        let mut values = monomial_values(field, poly, &dropped);
        for (value, coefficient) in values.iter_mut().zip(poly.coefficients()) {
            *value = field.mul(value, coefficient);
        }
        self.with_values(poly, values)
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
