//! A Groebner basis over K[theta] of a submodule of a free module that has a generator for each monomial.

use crate::arith::{Context, Error, Field, Result};
use std::collections::BinaryHeap;

#[derive(Clone)]
pub struct Term<E> {
    /// Its place in the increasing list of all.
    pub monomial: usize,
    /// Of theta.
    pub power: usize,
    pub value: E,
}

/// Which terms a division reduces.
#[derive(Clone, Copy, PartialEq)]
enum Depth {
    Leading,
    All,
}

pub struct Relations<'a, F: Field> {
    field: &'a F,
    /// The degree of each monomial, and that of theta. The greater monomial breaks a tie.
    degrees: Vec<usize>,
    theta_degree: usize,
    /// For each monomial the monic relation, if any, that it leads times a power of theta.
    pivots: Vec<Vec<Term<F::Element>>>,
    /// The vector under division, by power and monomial; `touched` holds the degree, monomial
    /// and power of its terms, some twice or zero.
    cells: Vec<Vec<F::Element>>,
    touched: BinaryHeap<(usize, usize, usize)>,
}

impl<'a, F: Field> Relations<'a, F> {
    pub fn new(field: &'a F, degrees: Vec<usize>, theta_degree: usize) -> Self {
        Relations {
            field,
            pivots: vec![Vec::new(); degrees.len()],
            degrees,
            theta_degree,
            cells: Vec::new(),
            touched: BinaryHeap::new(),
        }
    }

    pub fn normal_form(
        &mut self,
        terms: &[Term<F::Element>],
        ctx: &Context,
    ) -> Result<Vec<Term<F::Element>>> {
        self.remainder(terms, Depth::All, ctx)
    }

    /// The relation that the monomial leads, with its tail reduced; empty if there is none.
    pub fn led_by(&mut self, monomial: usize, ctx: &Context) -> Result<Vec<Term<F::Element>>> {
        let mut relation = self.pivots[monomial].clone();
        let tail = relation.split_off(relation.len().min(1));
        relation.extend(self.normal_form(&tail, ctx)?);
        Ok(relation)
    }

    fn add(&mut self, factor: &F::Element, shift: usize, terms: &[Term<F::Element>]) {
        for Term {
            monomial,
            power,
            value,
        } in terms
        {
            let power = power + shift;
            while self.cells.len() <= power {
                self.cells.push(vec![self.field.zero(); self.degrees.len()]);
            }
            let cell = &mut self.cells[power][*monomial];
            if self.field.is_zero(cell) {
                let degree = self.degrees[*monomial] + power * self.theta_degree;
                self.touched.push((degree, *monomial, power));
            }
            self.field.add_product(cell, factor, value);
        }
    }

    /// The remainder, from its leading term down.
    fn remainder(
        &mut self,
        terms: &[Term<F::Element>],
        depth: Depth,
        ctx: &Context,
    ) -> Result<Vec<Term<F::Element>>> {
        let (field, mut remainder) = (self.field, Vec::new());
        self.add(&field.one(), 0, terms);
        while let Some((_, monomial, power)) = self.touched.pop() {
            let value = std::mem::replace(&mut self.cells[power][monomial], field.zero());
            if field.is_zero(&value) {
                continue;
            }
            let pivot = std::mem::take(&mut self.pivots[monomial]);
            match pivot.first().and_then(|lead| power.checked_sub(lead.power)) {
                Some(shift) if depth == Depth::All || remainder.is_empty() => {
                    ctx.spend(pivot.len() * field.size(&value).pow(2))?;
                    self.add(&field.neg(&value), shift, &pivot[1..]);
                }
                _ => remainder.push(Term {
                    monomial,
                    power,
                    value,
                }),
            }
            self.pivots[monomial] = pivot;
        }
        Ok(remainder)
    }

    pub fn insert(&mut self, mut relation: Vec<Term<F::Element>>, ctx: &Context) -> Result<()> {
        loop {
            relation = self.remainder(&relation, Depth::Leading, ctx)?;
            let Some(lead) = relation.first().cloned() else {
                return Ok(());
            };
            let scale = self
                .field
                .inverse(&lead.value)
                .ok_or(Error::DivisionByZero)?;
            (relation.iter_mut()).for_each(|term| term.value = self.field.mul(&term.value, &scale));
            // A relation that had this monomial with a higher power is divided in turn.
            std::mem::swap(&mut self.pivots[lead.monomial], &mut relation);
        }
    }
}
