//! Sums of rows of rationals over one denominator. In lowest terms, each product and each sum would cost two gcds.

use super::{Integer, Rational, integer_gcd};
use dashu_int::ops::{BitTest, DivRem};

/// Rationals over their least common denominator.
#[derive(Clone, Debug)]
pub struct IntegerRow {
    pub numerators: Vec<Integer>,
    pub denominator: Integer,
}

impl IntegerRow {
    pub fn new(values: &[&Rational]) -> Self {
        // The longest denominator is a multiple of most others.
        let denominators = values.iter().map(|value| value.denominator());
        let longest = denominators.max_by_key(|denominator| denominator.bit_len());
        let mut denominator = longest.map_or(Integer::ONE, |longest| longest.into_owned());
        let mut numerators = Vec::with_capacity(values.len());
        for value in values {
            let own = &*value.denominator();
            let (mut quotient, remainder) = (&denominator).div_rem(own);
            if !remainder.is_zero() {
                let missing = own / integer_gcd(own, &remainder);
                for earlier in &mut numerators {
                    *earlier *= &missing;
                }
                denominator *= missing;
                quotient = &denominator / own;
            }
            numerators.push(quotient * &*value.numerator());
        }
        IntegerRow {
            numerators,
            denominator,
        }
    }
}

/// A dense vector of fractions that are not in lowest terms.
pub struct FractionSum {
    /// A numerator, and the place of its denominator. It catches up with the last one only when it is touched.
    entries: Vec<(Integer, usize)>,
    /// Each divides the next.
    denominators: Vec<Integer>,
    /// For each denominator, a later one's place and quotient by it.
    ratios: Vec<(usize, Integer)>,
    work: usize,
}

fn words(value: &Integer) -> usize {
    value.bit_len() / 64 + 1
}

impl FractionSum {
    pub fn new(width: usize) -> Self {
        FractionSum {
            entries: vec![(Integer::ZERO, 0); width],
            denominators: vec![Integer::ONE],
            ratios: vec![(0, Integer::ONE)],
            work: 0,
        }
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominators[self.denominators.len() - 1]
    }

    #[inline]
    pub fn is_zero(&self, column: usize) -> bool {
        self.entries[column].0.is_zero()
    }

    pub fn get(&self, column: usize) -> Rational {
        let (numerator, place) = &self.entries[column];
        let denominator = self.denominators.get(*place);
        let value = denominator.and_then(|below| Rational::new(numerator.clone(), below.clone()));
        value.unwrap_or(Rational::ZERO)
    }

    /// The entry times [`Self::denominator`].
    #[inline]
    pub fn numerator(&mut self, column: usize) -> &mut Integer {
        let last = self.denominators.len() - 1;
        let (numerator, place) = &mut self.entries[column];
        if *place != last && !numerator.is_zero() {
            let ratio = &mut self.ratios[*place];
            if ratio.0 != last {
                *ratio = (last, &self.denominators[last] / &self.denominators[*place]);
            }
            *numerator *= &ratio.1;
        }
        *place = last;
        numerator
    }

    /// Starts afresh. All entries must be zero.
    pub fn forget_denominators(&mut self) {
        self.denominators.truncate(1);
        self.ratios = vec![(0, Integer::ONE)];
    }

    fn widen(&mut self, factor: Integer) {
        if !factor.is_one() {
            self.ratios.push((self.denominators.len(), Integer::ONE));
            self.denominators.push(self.denominator() * factor);
        }
    }

    fn add_numerators<'a>(
        &mut self,
        factor: &Integer,
        terms: impl Iterator<Item = (usize, &'a Integer)>,
    ) {
        let factor_words = words(factor);
        for (column, value) in terms.filter(|(_, value)| !value.is_zero()) {
            self.work += factor_words * words(value);
            *self.numerator(column) += factor * value;
        }
    }

    /// Adds `factor / denominator` times each of the terms to its column.
    pub fn add<'a>(
        &mut self,
        factor: &Rational,
        denominator: &Integer,
        terms: impl Iterator<Item = (usize, &'a Integer)>,
    ) {
        let cancelled = integer_gcd(&factor.numerator(), denominator);
        let own = denominator / &cancelled * &*factor.denominator();
        let shared = integer_gcd(self.denominator(), &own);
        let multiplier = &*factor.numerator() / cancelled * (self.denominator() / &shared);
        self.widen(own / shared);
        self.add_numerators(&multiplier, terms);
    }

    /// Makes the entry in `column` zero, by a multiple of the row that has `lead` there and the `tail` elsewhere.
    pub fn cancel<'a>(
        &mut self,
        column: usize,
        lead: &Integer,
        tail: impl Iterator<Item = (usize, &'a Integer)>,
    ) {
        let entry = std::mem::take(self.numerator(column));
        let shared = integer_gcd(&entry, lead);
        self.widen(lead / &shared);
        self.add_numerators(&-(entry / shared), tail);
    }

    /// The word operations since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;

    #[test]
    fn sums_agree_with_those_in_lowest_terms() {
        let mut random = Random::new(1);
        let mut draw = || {
            let [above, below] = [(); 2].map(|()| Integer::from(random.below(30)));
            Rational::new((above - 15u8).pow(21), (below + 1u8).pow(17)).unwrap()
        };
        let (mut sum, mut plain) = (FractionSum::new(8), vec![Rational::ZERO; 8]);
        for round in 0..60 {
            let (start, values) = (round % 5, [(); 4].map(|()| draw()));
            let row = IntegerRow::new(&values.each_ref());
            let terms = (start..).zip(&row.numerators);
            let factor = match values[0].inverse().filter(|_| round % 3 == 0) {
                Some(inverse) => {
                    sum.cancel(start, &row.numerators[0], terms.skip(1));
                    -&(&plain[start] * &inverse)
                }
                None => {
                    let factor = draw();
                    sum.add(&factor, &row.denominator, terms);
                    factor
                }
            };
            for (entry, value) in plain[start..].iter_mut().zip(&values) {
                *entry = &*entry + &(&factor * value);
            }
            assert_eq!(Vec::from_iter((0..8).map(|at| sum.get(at))), plain);
        }
    }
}
