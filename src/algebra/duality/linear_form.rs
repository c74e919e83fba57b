//! The values of a linear form on monomials. It kills the multiples of a standard basis, so its value on
//! one monomial follows from those on smaller ones: a number for each, where a normal form is a vector.

use super::monomials::MonomialIndex;
use crate::arith::{Context, Error, Field, Result};
use crate::poly::{Exponent, Poly, Ring, monomial};

pub(super) struct LinearForm<F: Field> {
    /// The monic standard basis, shortest first, and then the monic unit.
    rules: Vec<Poly<F>>,
    /// The values on the products of the monic unit with the standard monomials.
    weights: Poly<F>,
    /// The form vanishes beyond it. If it is finite, the terms of a rule rise in degree.
    pub top_degree: i64,
    known: MonomialIndex,
    values: Vec<F::Element>,
}

/// A monomial whose value is being summed. It leads the product of `shift` and a rule.
struct Pending<E> {
    rule: usize,
    shift: Vec<Exponent>,
    next_term: usize,
    /// The negative of the value so far.
    sum: E,
}

impl<F: Field> LinearForm<F> {
    /// The form `g -> weights(g / unit)` modulo a monic standard basis.
    pub fn new(
        mut rules: Vec<Poly<F>>,
        weights: Poly<F>,
        unit: Poly<F>,
        top_degree: i64,
    ) -> Result<Self> {
        let scale = unit
            .lead_monomial()
            .filter(|lead| monomial::is_one(lead))
            .and_then(|_| unit.field().inverse(&unit.lead_coefficient()))
            .ok_or_else(|| Error::invalid("a linear form can be divided by a unit only"))?;
        rules.sort_by_key(Poly::len);
        rules.push(unit.scale(&scale));
        Ok(LinearForm {
            rules,
            weights: weights.scale(&scale),
            top_degree,
            known: MonomialIndex::new(),
            values: Vec::new(),
        })
    }

    pub fn ring(&self) -> &Ring<F> {
        self.weights.ring()
    }

    pub fn apply(&mut self, poly: &Poly<F>, ctx: &Context) -> Result<F::Element> {
        let field = poly.field();
        let mut sum = field.zero();
        for (exponents, coefficient) in poly.terms() {
            field.add_product(&mut sum, coefficient, &self.value(exponents, ctx)?);
        }
        Ok(sum)
    }

    pub fn value(&mut self, exponents: &[Exponent], ctx: &Context) -> Result<F::Element> {
        let field = self.weights.field().clone();
        if monomial::degree(exponents) > self.top_degree {
            return Ok(field.zero());
        }
        let one = self.rules[self.rules.len() - 1].monomial(0);
        let known = self.known.find_product(exponents, one);
        if let Some(value) = known.and_then(|number| self.values.get(number)) {
            return Ok(value.clone());
        }
        let mut stack = vec![self.start(exponents)];
        while let Some(mut pending) = stack.pop() {
            let rule = &self.rules[pending.rule];
            ctx.spend(rule.len())?;
            if let Some(missing) = self.advance(&mut pending) {
                stack.extend([pending, self.start(&missing)]);
            } else {
                self.known
                    .push(&monomial::product(&pending.shift, rule.monomial(0)))?;
                self.values.push(field.neg(&pending.sum));
            }
        }
        Ok(self.values[self.values.len() - 1].clone())
    }

    fn start(&self, exponents: &[Exponent]) -> Pending<F::Element> {
        let (field, unit) = (self.weights.field(), self.rules.len() - 1);
        let lead = |rule: usize| self.rules[rule].monomial(0);
        let rule = (0..unit)
            .find(|&rule| monomial::divides(lead(rule), exponents))
            .unwrap_or(unit);
        let sum = match rule == unit {
            true => field.neg(&self.weights.coefficient_of(exponents)),
            false => field.zero(),
        };
        Pending {
            rule,
            shift: exponents
                .iter()
                .zip(lead(rule))
                .map(|(a, b)| a - b)
                .collect(),
            next_term: 1,
            sum,
        }
    }

    /// Adds terms until one has a monomial whose value is not known, and gives that monomial.
    fn advance(&self, pending: &mut Pending<F::Element>) -> Option<Vec<Exponent>> {
        let rule = &self.rules[pending.rule];
        while pending.next_term < rule.len() {
            let exponents = rule.monomial(pending.next_term);
            let Some(number) = self.known.find_product(&pending.shift, exponents) else {
                let missing = monomial::product(&pending.shift, exponents);
                return (monomial::degree(&missing) <= self.top_degree).then_some(missing);
            };
            let coefficient = &rule.coefficients()[pending.next_term];
            rule.field()
                .add_product(&mut pending.sum, coefficient, &self.values[number]);
            pending.next_term += 1;
        }
        None
    }
}
