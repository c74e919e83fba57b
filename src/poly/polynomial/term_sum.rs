//! Sums of many terms, gathered in a hash table.

use crate::arith::{Context, Field, Result};
use crate::poly::ring::weyl;
use crate::poly::{Exponent, Poly, Ring};

const EMPTY: u32 = u32::MAX;

/// A sum under construction. Terms arrive in any order at constant cost, and are sorted once.
pub struct TermSum<F: Field> {
    ring: Ring<F>,
    exponents: Vec<Exponent>,
    coefficients: Vec<F::Element>,
    /// Open addressing; a slot holds the index of a term.
    slots: Vec<u32>,
}

#[inline]
fn hash(exponents: &[Exponent]) -> usize {
    let mix = |hash: u64, &exponent: &Exponent| {
        (hash.rotate_left(13) ^ u64::from(exponent)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    (exponents.iter().fold(0, mix) >> 32) as usize
}

impl<F: Field> TermSum<F> {
    pub fn new(ring: &Ring<F>) -> Self {
        TermSum {
            ring: ring.clone(),
            exponents: Vec::new(),
            coefficients: Vec::new(),
            slots: vec![EMPTY; 16],
        }
    }

    #[inline]
    fn monomial(&self, index: usize) -> &[Exponent] {
        let nvars = self.ring.nvars();
        &self.exponents[index * nvars..(index + 1) * nvars]
    }

    /// The slot that holds the monomial, or the empty one where it belongs.
    #[inline]
    fn slot_of(&self, exponents: &[Exponent]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash(exponents) & mask;
        while self.slots[slot] != EMPTY
            && !self
                .monomial(self.slots[slot] as usize)
                .iter()
                .eq(exponents)
        {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline]
    fn index_of(&mut self, exponents: &[Exponent]) -> usize {
        let slot = self.slot_of(exponents);
        if self.slots[slot] != EMPTY {
            return self.slots[slot] as usize;
        }
        let index = self.coefficients.len();
        self.slots[slot] = index as u32;
        self.exponents.extend_from_slice(exponents);
        self.coefficients.push(self.ring.field().zero());
        if 2 * index > self.slots.len() {
            self.slots = vec![EMPTY; 4 * self.slots.len()];
            for known in 0..=index {
                let slot = self.slot_of(self.monomial(known));
                self.slots[slot] = known as u32;
            }
        }
        index
    }

    #[inline]
    pub fn add_term(&mut self, exponents: &[Exponent], coefficient: &F::Element) {
        let index = self.index_of(exponents);
        self.coefficients[index] = self
            .ring
            .field()
            .add(&self.coefficients[index], coefficient);
    }

    /// Adds the term with coefficient `a * b`.
    #[inline]
    pub fn add_term_product(&mut self, exponents: &[Exponent], a: &F::Element, b: &F::Element) {
        let index = self.index_of(exponents);
        self.ring
            .field()
            .add_product(&mut self.coefficients[index], a, b);
    }

    pub fn add(&mut self, poly: &Poly<F>) {
        poly.terms()
            .for_each(|(exponents, coefficient)| self.add_term(exponents, coefficient));
    }

    /// Adds the term times `right`, in this order.
    pub fn add_multiple(
        &mut self,
        exponents: &[Exponent],
        coefficient: &F::Element,
        right: &Poly<F>,
    ) {
        let mut product = exponents.to_vec();
        let relations = right.ring().relations();
        let commutes = relations
            .iter()
            .all(|relation| exponents[relation.operator] == 0);
        for (right_exponents, right_coefficient) in right.terms() {
            for ((sum, a), b) in product.iter_mut().zip(exponents).zip(right_exponents) {
                *sum = a + b;
            }
            if commutes {
                self.add_term_product(&product, coefficient, right_coefficient);
            } else {
                let factor = right.field().mul(coefficient, right_coefficient);
                let factors = (exponents, right_exponents);
                weyl::expand(
                    right.field(),
                    relations,
                    factors,
                    &mut product,
                    &factor,
                    &mut |term, value| self.add_term(term, value),
                );
            }
        }
    }

    /// Adds `left * right`.
    pub fn add_product(&mut self, left: &Poly<F>, right: &Poly<F>, ctx: &Context) -> Result<()> {
        for (exponents, coefficient) in left.terms() {
            ctx.spend(right.len())?;
            self.add_multiple(exponents, coefficient, right);
        }
        Ok(())
    }

    pub fn finish(mut self) -> Poly<F> {
        let field = self.ring.field().clone();
        let mut indices: Vec<usize> = (0..self.coefficients.len())
            .filter(|&index| !field.is_zero(&self.coefficients[index]))
            .collect();
        indices.sort_by(|&a, &b| {
            self.ring
                .order()
                .compare(self.monomial(b), self.monomial(a))
        });
        let mut sum = self.ring.zero();
        for index in indices {
            let coefficient = std::mem::replace(&mut self.coefficients[index], field.zero());
            sum.push(self.monomial(index), coefficient);
        }
        sum
    }
}
