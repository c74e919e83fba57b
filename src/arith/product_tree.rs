//! Chinese remaindering of many values modulo one list of primes.

use super::{Field, Integer, PrimeField};

/// A sum of this many products of as many primes fits 128 bits.
const LEAF_PRIMES: usize = 4;

/// The products of a list of distinct primes, by halves.
pub struct ProductTree {
    product: Integer,
    count: usize,
    parts: Parts,
}

enum Parts {
    /// For each prime, the product of the others in the leaf.
    Cofactors(Vec<u128>),
    Halves(Box<[ProductTree; 2]>),
}

impl ProductTree {
    pub fn new(fields: &[PrimeField]) -> Self {
        let count = fields.len();
        if count <= LEAF_PRIMES {
            let primes = fields.iter().map(|field| u128::from(field.prime()));
            let product: u128 = primes.clone().product();
            return ProductTree {
                product: product.into(),
                count,
                parts: Parts::Cofactors(primes.map(|prime| product / prime).collect()),
            };
        }
        let (left, right) = fields.split_at((count / 2).next_multiple_of(LEAF_PRIMES));
        let halves = [Self::new(left), Self::new(right)];
        ProductTree {
            product: &halves[0].product * &halves[1].product,
            count,
            parts: Parts::Halves(Box::new(halves)),
        }
    }

    pub fn modulus(&self) -> &Integer {
        &self.product
    }

    /// Modulo each prime, the inverse of the product of the others. `fields` are those of `new`.
    pub fn weights(&self, fields: &[PrimeField]) -> Vec<u32> {
        let mut weights = Vec::with_capacity(self.count);
        self.collect_weights(fields, Integer::ONE, &mut weights);
        weights
    }

    fn collect_weights(&self, fields: &[PrimeField], outside: Integer, weights: &mut Vec<u32>) {
        match &self.parts {
            Parts::Cofactors(cofactors) => {
                weights.extend(fields.iter().zip(cofactors).map(|(field, &cofactor)| {
                    let others = field.integer(&(&outside * cofactor));
                    field.inverse(&others).unwrap_or(0)
                }));
            }
            Parts::Halves(halves) => {
                let [left, right] = &**halves;
                let (first, second) = fields.split_at(left.count);
                left.collect_weights(first, &outside * &right.product % &left.product, weights);
                right.collect_weights(second, outside * &left.product % &right.product, weights);
            }
        }
    }

    /// The integer in `0..modulus` whose residues, each times its weight, are `weighted`.
    pub fn combine(&self, weighted: &[u32]) -> Integer {
        self.sum(weighted) % &self.product
    }

    fn sum(&self, weighted: &[u32]) -> Integer {
        match &self.parts {
            Parts::Cofactors(cofactors) => {
                let terms = cofactors.iter().zip(weighted);
                let terms = terms.map(|(cofactor, &value)| cofactor * u128::from(value));
                terms.sum::<u128>().into()
            }
            Parts::Halves(halves) => {
                let [left, right] = &**halves;
                let (first, second) = weighted.split_at(left.count);
                left.sum(first) * &right.product + right.sum(second) * &left.product
            }
        }
    }
}
