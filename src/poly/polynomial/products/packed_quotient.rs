//! Sparse exact quotients, with each monomial packed into one integer.
//!
//! The dividend is taken in slices from its leading term down. The multiples of the quotient so far are taken off a
//! slice in a hash table. That leaves few terms, and only those pass through a heap to become terms of the quotient.

use super::packed::{Key, Slice};
use crate::arith::Field;
use crate::poly::polynomial::sorting::Keys;
use crate::poly::{Exponent, Poly, monomial};
use std::collections::BinaryHeap;

/// The first slice has so few terms that a remainder shows early. Later ones grow while they fit the cache.
const SLICE_TERMS: [usize; 2] = [32, 2048];
/// In place of a term of the quotient, for an entry that is a term of the dividend.
const GIVEN: u32 = u32::MAX;

struct Division<F: Field> {
    negated: Poly<F>,
    divisor_keys: Vec<i128>,
    quotient: Poly<F>,
    /// For each term of the quotient, its key and the first term of the divisor that it has yet to meet.
    cursors: Vec<(i128, usize)>,
    slice: Slice<F::Element>,
}

impl<F: Field> Division<F> {
    /// Takes off the products of one term of the quotient, down to the key `end`.
    /// `arises` hears of each entry that was zero.
    fn subtract(&mut self, row: usize, end: i128, mut arises: impl FnMut(usize)) {
        let (field, (key, first)) = (self.negated.field(), self.cursors[row]);
        let others = self.divisor_keys[first..].iter();
        let count = others.take_while(|other| key + **other >= end).count();
        let (zero, factor) = (field.zero(), &self.quotient.coefficients()[row]);
        self.slice.reserve(count);
        for column in first..first + count {
            let product = (key + self.divisor_keys[column]) as Key;
            let place = (self.slice).place_of(product, [row as u32, column as u32], &zero);
            let sum = &mut self.slice.entries[place].sum;
            if field.is_zero(sum) {
                arises(place);
            }
            field.add_product(sum, factor, &self.negated.coefficients()[column]);
        }
        self.cursors[row].1 += count;
    }
}

/// The exact quotient, whose degrees would be `degrees`, or `Some(None)` if there is none;
/// `None` if the monomials cannot be packed, or it takes more than `budget` word operations.
pub fn quotient<F: Field>(
    multiple: &Poly<F>,
    divisor: &Poly<F>,
    degrees: &[Exponent],
    mut budget: usize,
) -> Option<Option<Poly<F>>> {
    let highest = monomial::product(degrees, &divisor.degrees());
    let keys = Keys::new(multiple.ring().order(), &highest)?;
    let field = multiple.field();
    let lead_inverse = field.inverse(&divisor.lead_coefficient())?;
    let divisor_size = super::size(divisor);
    let mut division = Division {
        negated: -divisor,
        divisor_keys: divisor.monomials().map(|term| keys.of(term)).collect(),
        quotient: multiple.ring().zero(),
        cursors: Vec::new(),
        slice: Slice::new(),
    };
    // The terms of the quotient before `active` have met the whole divisor. Each slice visits the others.
    let (mut start, mut active) = (0, 0);
    while start < multiple.len() {
        let visits = division.cursors.len() - active;
        let length = start.clamp(SLICE_TERMS[0], SLICE_TERMS[1]).max(visits);
        let stop = multiple.len().min(start + length);
        let end = match stop < multiple.len() {
            true => keys.of(multiple.monomial(stop - 1)),
            false => i128::MIN,
        };
        division.slice.clear();
        division.slice.reserve(stop - start);
        for place in start..stop {
            let key = keys.of(multiple.monomial(place)) as Key;
            let value = &multiple.coefficients()[place];
            division.slice.place_of(key, [GIVEN, place as u32], value);
        }
        (active..division.cursors.len()).for_each(|row| division.subtract(row, end, drop));
        let entries = division.slice.entries.iter().enumerate();
        let mut heap: BinaryHeap<(i128, usize)> = entries
            .filter(|(_, entry)| !field.is_zero(&entry.sum))
            .map(|(place, entry)| (entry.key as i128, place))
            .collect();
        let mut arisen = Vec::new();
        while let Some((key, place)) = heap.pop() {
            let entry = &mut division.slice.entries[place];
            let value = std::mem::replace(&mut entry.sum, field.zero());
            if field.is_zero(&value) {
                continue;
            }
            let exponents = match entry.pair {
                [GIVEN, given] => multiple.monomial(given as usize).to_vec(),
                [row, column] => monomial::product(
                    division.quotient.monomial(row as usize),
                    divisor.monomial(column as usize),
                ),
            };
            let shift = monomial::quotient(&exponents, divisor.monomial(0));
            let Some(shift) = shift.filter(|shift| monomial::divides(shift, degrees)) else {
                return Some(None);
            };
            let value = field.mul(&value, &lead_inverse);
            budget = budget.checked_sub(divisor_size * field.size(&value))?;
            division.quotient.push(&shift, value);
            division.cursors.push((key - division.divisor_keys[0], 1));
            division.subtract(division.cursors.len() - 1, end, |place| arisen.push(place));
            let keyed = |place: usize| (division.slice.entries[place].key as i128, place);
            heap.extend(arisen.drain(..).map(keyed));
        }
        let rows = division.cursors[active..].iter();
        active += rows.take_while(|row| row.1 == divisor.len()).count();
        start = stop;
    }
    Some(Some(division.quotient))
}
