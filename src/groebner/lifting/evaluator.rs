//! Takes the same numbers to many specializations, at one product for each of their distinct monomials.

use super::Specialization;
use crate::arith::{Field, Integer, Rational};
use crate::poly::{Exponent, Number, Poly, integer_coefficients};
use indexmap::IndexSet;

/// A polynomial in the parameters: a factor, and integer coefficients with the numbers of their monomials.
#[derive(PartialEq, Eq, Hash)]
struct Sum {
    factor: Rational,
    terms: Vec<(usize, Integer)>,
}

enum Entry {
    Constant(Number),
    /// The numbers of two sums.
    Quotient([usize; 2]),
}

#[derive(Default)]
pub struct Evaluator {
    /// Each is a parameter and its exponent.
    powers: IndexSet<(usize, Exponent)>,
    /// The monomial 0 is 1. Those after it are each the product of an earlier one and a power.
    monomials: IndexSet<(usize, usize)>,
    sums: IndexSet<Sum>,
    lists: Vec<Vec<Entry>>,
}

impl Evaluator {
    pub fn new(lists: &[Vec<Number>]) -> Self {
        let mut evaluator = Evaluator::default();
        for list in lists {
            let entry = |number: &Number| match number {
                Number::Parametric(value) => Entry::Quotient(
                    [value.numerator(), value.denominator()].map(|part| evaluator.sum(part)),
                ),
                constant => Entry::Constant(constant.clone()),
            };
            let entries = list.iter().map(entry).collect();
            evaluator.lists.push(entries);
        }
        evaluator
    }

    fn monomial(&mut self, exponents: &[Exponent]) -> usize {
        let powers = exponents
            .iter()
            .copied()
            .enumerate()
            .filter(|(_, exponent)| *exponent > 0);
        powers.fold(0, |earlier, power| {
            let power = self.powers.insert_full(power).0;
            self.monomials.insert_full((earlier, power)).0 + 1
        })
    }

    fn sum(&mut self, poly: &Poly) -> usize {
        let (factor, integers) = if poly.field().is_rationals() {
            integer_coefficients(poly.coefficients())
        } else {
            let residues = poly.coefficients().iter().filter_map(Number::as_modular);
            (Rational::ONE, residues.map(Integer::from).collect())
        };
        let terms = poly
            .monomials()
            .map(|exponents| self.monomial(exponents))
            .zip(integers)
            .collect();
        self.sums.insert_full(Sum { factor, terms }).0
    }

    /// The images of all the numbers; `None` if one has a pole or vanishes.
    pub fn nonzero_images<F: Field>(&self, at: &Specialization<F>) -> Option<Vec<Vec<F::Element>>> {
        let field = &at.field;
        let power = |&(parameter, exponent): &(usize, Exponent)| {
            field.pow(&at.parameters[parameter], exponent.into())
        };
        let (powers, mut monomials) = (
            Vec::from_iter(self.powers.iter().map(power)),
            vec![field.one()],
        );
        for &(earlier, power) in &self.monomials {
            monomials.push(field.mul(&monomials[earlier], &powers[power]));
        }
        let value = |sum: &Sum| {
            let mut total = field.zero();
            for (monomial, coefficient) in &sum.terms {
                field.add_product(
                    &mut total,
                    &monomials[*monomial],
                    &field.integer(coefficient),
                );
            }
            Some(field.mul(&total, &field.rational(&sum.factor)?))
        };
        let sums: Vec<F::Element> = self.sums.iter().map(value).collect::<Option<_>>()?;
        let image = |entry: &Entry| match entry {
            Entry::Constant(number) => at.nonzero_number(number),
            Entry::Quotient([above, below]) => field
                .div(&sums[*above], &sums[*below])
                .filter(|image| !field.is_zero(image)),
        };
        self.lists
            .iter()
            .map(|list| list.iter().map(image).collect())
            .collect()
    }
}
