//! Ben-Or and Tiwari's interpolation of the last variable: two images for each term, whatever the degree.

use super::FiniteField;
use crate::arith::{Field, Random};
use crate::poly::{Exponent, Poly, TermSum, Univariate};
use std::collections::BTreeMap;

/// Below this degree, dense interpolation is as cheap.
const LEAST_DEGREE: usize = 24;
/// Guesses end when the images number this share of the degree.
const DEGREES_PER_IMAGE: usize = 3;
const RATIO_TRIES: usize = 4;

/// Takes images at the points `start * ratio^k`, and guesses a sparse polynomial that has them.
pub struct Prony<F: Field> {
    start: F::Element,
    /// The powers of the ratio up to the degree, which all differ.
    powers: Vec<F::Element>,
    images: Vec<Poly<F>>,
    next_guess: usize,
}

impl<F: FiniteField> Prony<F> {
    /// For a variable of at most this degree; `None` if that is low, or the field too small.
    pub fn new(field: &F, degree: usize, random: &mut Random) -> Option<Self> {
        if degree < LEAST_DEGREE {
            return None;
        }
        let powers = (0..RATIO_TRIES).find_map(|_| {
            let ratio = field.random_unit(random);
            let next = |power: &F::Element| {
                Some(field.mul(power, &ratio)).filter(|next| !field.is_one(next))
            };
            let powers =
                Vec::from_iter(std::iter::successors(Some(field.one()), next).take(degree + 1));
            (powers.len() > degree).then_some(powers)
        })?;
        Some(Prony {
            start: field.random_unit(random),
            powers,
            images: Vec::new(),
            next_guess: 3,
        })
    }

    /// Where to take the image with this number, up to the degree.
    pub fn point(&self, field: &F, number: usize) -> F::Element {
        field.mul(&self.start, &self.powers[number])
    }

    /// Takes in the next image, and gives the polynomial if its terms have become clear.
    pub fn add(&mut self, image: &Poly<F>, variable: usize) -> Option<Poly<F>> {
        if self.next_guess * DEGREES_PER_IMAGE > self.powers.len() {
            return None;
        }
        self.images.push(image.clone());
        if self.images.len() < self.next_guess {
            return None;
        }
        self.next_guess += (self.next_guess / 3).max(2);
        let (field, count) = (image.field(), self.images.len());
        let mut sequences: BTreeMap<&[Exponent], Vec<F::Element>> = BTreeMap::new();
        for (number, image) in self.images.iter().enumerate() {
            for (exponents, value) in image.terms() {
                let sequence = sequences.entry(exponents);
                sequence.or_insert_with(|| vec![field.zero(); count])[number] = value.clone();
            }
        }
        let recurrences = sequences.values().map(|values| recurrence(field, values));
        let recurrences: Vec<_> = recurrences.collect::<Option<_>>()?;
        let mut sum = TermSum::new(image.ring());
        for ((exponents, values), recurrence) in sequences.into_iter().zip(recurrences) {
            let (mut exponents, values) = (exponents.to_vec(), Univariate::new(field, values));
            let is_root =
                |(_, power): &(usize, &F::Element)| field.is_zero(&recurrence.evaluate(power));
            let roots = Vec::from_iter(self.powers.iter().enumerate().filter(is_root));
            if roots.len() < recurrence.degree() {
                return None;
            }
            for (degree, root) in roots {
                let others = recurrence.quotient(&Univariate::linear(field, root));
                let scale = field.mul(
                    &others.evaluate(root),
                    &field.pow(&self.start, degree as u64),
                );
                exponents[variable] = degree as Exponent;
                sum.add_term(
                    &exponents,
                    &field.div(&others.inner_product(&values), &scale)?,
                );
            }
        }
        Some(sum.finish())
    }
}

/// The characteristic polynomial of the shortest linear recurrence, by Berlekamp and Massey;
/// `None` unless a value is left over to confirm it.
fn recurrence<F: Field>(field: &F, values: &[F::Element]) -> Option<Univariate<F>> {
    let (mut current, mut previous) = (vec![field.one()], vec![field.one()]);
    let (mut length, mut gap, mut previous_error) = (0, 1, field.one());
    for number in 0..values.len() {
        let mut error = field.zero();
        for (factor, value) in current.iter().zip(values[..=number].iter().rev()) {
            field.add_product(&mut error, factor, value);
        }
        if !field.is_zero(&error) {
            let (before, factor) = (
                current.clone(),
                field.neg(&field.div(&error, &previous_error)?),
            );
            current.resize(current.len().max(previous.len() + gap), field.zero());
            for (sum, value) in current[gap..].iter_mut().zip(&previous) {
                field.add_product(sum, &factor, value);
            }
            if 2 * length <= number {
                (length, previous, previous_error, gap) = (number + 1 - length, before, error, 0);
            }
        }
        gap += 1;
    }
    current.resize(length + 1, field.zero());
    current.reverse();
    (2 * length < values.len()).then(|| Univariate::new(field, current))
}
