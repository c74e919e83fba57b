//! Recovers a long vector of rationals from its residues modulo more and more primes.
//!
//! Entries are recovered in order, and an attempt ends at the first that needs more primes. So a
//! failed attempt costs one entry, and each entry is combined from few more primes than it needs.

use crate::arith::{
    Context, Error, Field, Integer, PrimeField, ProductTree, Rational, Result, integer_gcd,
    short_fraction, shortest_word_fraction,
};
use dashu_int::ops::BitTest;

/// Two million bits. Residues that follow no fraction would otherwise be collected for ever.
const MAX_PRIMES: usize = 1 << 16;
/// Attempts are this share of the primes apart, which bounds both their cost and the overshoot.
const ATTEMPT_SPACING: usize = 24;
/// How many fractions over one denominator share a gcd with it.
const GCD_BATCH: usize = 24;

pub struct VectorLift {
    fields: Vec<PrimeField>,
    images: Vec<Vec<u32>>,
    values: Vec<Rational>,
    /// The entries still to recover, the next one last.
    open: Vec<usize>,
    /// A multiple of the latest denominators. Times this, most entries are integers.
    denominator: Integer,
    received: usize,
    next_attempt: usize,
}

enum Entry {
    Exact(Rational),
    /// A numerator over the running denominator times the second integer.
    Scaled(Integer, Integer),
    /// A fraction whose denominator is unrelated to the running one.
    Unrelated(Rational),
    /// The product of the primes whose images contradict the others.
    Contradicted(Integer),
    Unknown,
}

impl VectorLift {
    pub fn new(field: PrimeField, image: Vec<u32>) -> Self {
        VectorLift {
            fields: vec![field],
            values: vec![Rational::ZERO; image.len()],
            open: (0..image.len()).rev().collect(),
            images: vec![image],
            denominator: Integer::ONE,
            received: 1,
            next_attempt: 1,
        }
    }

    /// Takes in the image modulo a new prime.
    pub fn add(&mut self, field: PrimeField, image: Vec<u32>) {
        self.fields.push(field);
        self.images.push(image);
        self.received += 1;
    }

    /// How many more images come before the next attempt.
    pub fn primes_wanted(&self) -> usize {
        self.next_attempt.saturating_sub(self.received).max(1)
    }

    /// A vector that fits the images, if it is time to look for one and there is one.
    pub fn candidate(&mut self, ctx: &Context) -> Result<Option<Vec<Rational>>> {
        if self.received < self.next_attempt {
            return Ok(None);
        }
        if self.received > MAX_PRIMES {
            return Err(Error::invalid(format!(
                "the result does not settle modulo {MAX_PRIMES} primes"
            )));
        }
        self.next_attempt = self.received + 1 + self.received / ATTEMPT_SPACING;
        let from_fewer_primes = self.open.len() < self.values.len();
        if !self.recover_open(ctx)? {
            return Ok(None);
        }
        // An entry that looked short by chance is caught by the newest image.
        if from_fewer_primes
            && let (Some(field), Some(image)) = (self.fields.last(), self.images.last())
        {
            let wrong = |&index: &usize| field.rational(&self.values[index]) != Some(image[index]);
            self.open = (0..image.len()).rev().filter(wrong).collect();
            if !self.recover_open(ctx)? {
                return Ok(None);
            }
        }
        self.next_attempt = self.received + 1;
        Ok(Some(self.values.clone()))
    }

    /// Whether every open entry could be recovered.
    fn recover_open(&mut self, ctx: &Context) -> Result<bool> {
        let mut basis = Basis::new(&self.fields, &self.denominator);
        let mut numerators = Vec::new();
        while let Some(&index) = self.open.last() {
            ctx.spend(self.fields.len().pow(2))?;
            let residues: Vec<u32> = self.images.iter().map(|image| image[index]).collect();
            match basis.recover(&residues) {
                Entry::Exact(value) => self.values[index] = value,
                Entry::Scaled(numerator, factor) => {
                    if !factor.is_one() || numerators.len() == GCD_BATCH {
                        self.cancel(&mut numerators);
                    }
                    if !factor.is_one() {
                        self.denominator *= factor;
                        basis.scale_by(&self.denominator);
                    }
                    numerators.push((index, numerator));
                }
                Entry::Unrelated(value) => {
                    self.cancel(&mut numerators);
                    self.denominator = value.denominator().into_owned();
                    basis.scale_by(&self.denominator);
                    self.values[index] = value;
                }
                Entry::Contradicted(primes) => {
                    let is_sound = |field: &PrimeField| field.integer(&primes) != 0;
                    let mut verdicts = self.fields.iter().map(is_sound);
                    self.images.retain(|_| verdicts.next() == Some(true));
                    self.fields.retain(is_sound);
                    basis = Basis::new(&self.fields, &self.denominator);
                    continue;
                }
                Entry::Unknown => break,
            }
            self.open.pop();
        }
        self.cancel(&mut numerators);
        Ok(self.open.is_empty())
    }

    /// Stores fractions over the running denominator in lowest terms. Whatever one numerator shares
    /// with it divides the gcd with their product, which is mostly short.
    fn cancel(&mut self, numerators: &mut Vec<(usize, Integer)>) {
        if numerators.is_empty() {
            return;
        }
        let denominator = &self.denominator;
        let factors = numerators.iter().map(|(_, numerator)| numerator);
        let product = factors.fold(Integer::ONE, |product, next| product * next % denominator);
        let shared = integer_gcd(&product, denominator);
        for (index, numerator) in numerators.drain(..) {
            let common = integer_gcd(&numerator, &shared);
            self.values[index] = Rational::from_coprime(numerator / &common, denominator / common);
        }
    }
}

/// What combining residues modulo one list of primes needs.
struct Basis {
    fields: Vec<PrimeField>,
    tree: ProductTree,
    weights: Vec<u32>,
    /// The weights times the running denominator; `None` while that is of no use.
    scaled_weights: Option<Vec<u32>>,
}

impl Basis {
    fn new(fields: &[PrimeField], denominator: &Integer) -> Self {
        let tree = ProductTree::new(fields);
        let mut basis = Basis {
            fields: fields.to_vec(),
            weights: tree.weights(fields),
            tree,
            scaled_weights: None,
        };
        basis.scale_by(denominator);
        basis
    }

    fn scale_by(&mut self, denominator: &Integer) {
        let scale = |(field, weight): (&PrimeField, &u32)| {
            Some(field.mul(weight, &field.integer(denominator))).filter(|scaled| *scaled != 0)
        };
        let scaled: Option<_> = self.fields.iter().zip(&self.weights).map(scale).collect();
        self.scaled_weights = scaled.filter(|_| !denominator.is_one());
    }

    fn combine(&self, residues: &[u32], weights: &[u32]) -> Integer {
        let triples = self.fields.iter().zip(residues).zip(weights);
        let weighted = triples.map(|((field, residue), weight)| field.mul(residue, weight));
        self.tree.combine(&weighted.collect::<Vec<_>>())
    }

    fn recover(&self, residues: &[u32]) -> Entry {
        let modulus = self.tree.modulus();
        // A fraction is believed if it is shorter than the modulus by this many bits.
        let margin = (modulus.bit_len() / 4).min(32);
        if residues.iter().all(|residue| *residue == 0) {
            return Entry::Exact(Rational::ZERO);
        }
        // A small integer, such as a leading coefficient, should not displace the denominator.
        let small = self.fields[0].symmetric(residues[0]);
        let mut pairs = self.fields.iter().zip(residues);
        if residues.len() > 1 && pairs.all(|(field, residue)| field.int(small) == *residue) {
            return Entry::Exact(small.into());
        }
        if let Ok(modulus) = u64::try_from(modulus) {
            let residue = u64::try_from(self.combine(residues, &self.weights)).ok();
            let value = residue.and_then(|value| shortest_word_fraction(value, modulus, margin));
            return value.map_or(Entry::Unknown, Entry::Exact);
        }
        let attempts = [self.scaled_weights.as_ref(), Some(&self.weights)];
        for (weights, is_scaled) in attempts.into_iter().zip([true, false]) {
            let residue = weights.map(|weights| self.combine(residues, weights));
            let fraction = residue.and_then(|residue| short_fraction(&residue, modulus, margin));
            let Some((numerator, denominator)) = fraction else {
                continue;
            };
            let common = integer_gcd(&numerator, &denominator);
            if common.is_one() && is_scaled {
                return Entry::Scaled(numerator, denominator);
            } else if common.is_one() {
                return Entry::Unrelated(Rational::from_coprime(numerator, denominator));
            } else if 2 * common.bit_len() < modulus.bit_len() {
                return Entry::Contradicted(common);
            }
        }
        Entry::Unknown
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Primes, Random};

    #[test]
    fn past_the_limit_on_primes_no_attempt_is_made() {
        let mut primes = Primes::new(Random::new(1));
        let mut lift = VectorLift::new(primes.draw(), vec![1]);
        (0..MAX_PRIMES).for_each(|_| lift.add(primes.draw(), vec![1]));
        let refusal = lift.candidate(&Context::default()).unwrap_err();
        assert!(refusal.to_string().contains("65536 primes"));
    }
}
