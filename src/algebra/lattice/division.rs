//! A local standard basis of a Jacobian ideal, with the cofactors that express it by the derivatives.

use super::keys::{Key, Keys, Terms};
use crate::arith::{Context, Error, Field, Result};
use crate::poly::monomial;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// `terms` is the sum of `cofactors[i] * df/dx[i]`, and starts with 1.
pub struct Divisor<E> {
    pub terms: Terms<E>,
    pub cofactors: Vec<Terms<E>>,
}

impl<E> Divisor<E> {
    pub fn lead(&self) -> Key {
        self.terms[0].0
    }
}

/// A sum of polynomials without the keys from `end` on.
struct Jet<'a, F: Field> {
    field: &'a F,
    end: Key,
    terms: BTreeMap<Key, F::Element>,
}

impl<'a, F: Field> Jet<'a, F> {
    fn new(field: &'a F, end: Key) -> Self {
        let terms = BTreeMap::new();
        Jet { field, end, terms }
    }

    fn add(&mut self, (shift, factor): &(Key, F::Element), terms: &[(Key, F::Element)]) {
        for (key, value) in terms.iter().take_while(|term| shift + term.0 < self.end) {
            let sum = self.terms.entry(shift + key).or_insert(self.field.zero());
            self.field.add_product(sum, factor, value);
        }
    }

    fn pop_lead(&mut self) -> Option<(Key, F::Element)> {
        std::iter::from_fn(|| self.terms.pop_first()).find(|term| !self.field.is_zero(&term.1))
    }

    fn scaled(mut self, factor: &F::Element) -> Terms<F::Element> {
        let field = self.field;
        let terms = std::iter::from_fn(|| self.pop_lead());
        terms
            .map(|(key, value)| (key, field.mul(&value, factor)))
            .collect()
    }
}

/// Buchberger's algorithm on jets, until the known leading monomials are there.
struct Completion<'a, F: Field> {
    field: &'a F,
    keys: &'a Keys,
    /// The greatest weight of a wanted leading monomial.
    reach: i64,
    basis: Vec<Divisor<F::Element>>,
    pairs: BinaryHeap<Reverse<(Key, usize, usize)>>,
}

impl<F: Field> Completion<'_, F> {
    fn divisor_of(&self, key: Key) -> Option<usize> {
        (self.basis.iter()).position(|divisor| self.keys.divides(divisor.lead(), key))
    }

    /// Keeps the sum of these multiples of the basis if a new monomial leads it after division.
    fn adjoin(&mut self, mut steps: Vec<(usize, (Key, F::Element))>, ctx: &Context) -> Result<()> {
        let (field, end) = (self.field, self.keys.past(self.reach));
        let mut rest = Jet::new(field, end);
        for (index, multiplier) in &steps {
            rest.add(multiplier, &self.basis[*index].terms);
        }
        while let Some((key, value)) = rest.pop_lead() {
            let Some(index) = self.divisor_of(key) else {
                let scale = field.inverse(&value).ok_or(Error::DivisionByZero)?;
                rest.terms.insert(key, value);
                let cofactor = |variable: usize| {
                    let mut sum = Jet::new(field, end);
                    for (index, multiplier) in &steps {
                        ctx.check()?;
                        sum.add(multiplier, &self.basis[*index].cofactors[variable]);
                    }
                    Ok(sum.scaled(&scale))
                };
                let cofactors = (0..self.keys.weights.len()).map(cofactor);
                let cofactors = cofactors.collect::<Result<_>>()?;
                self.push(Divisor {
                    terms: rest.scaled(&scale),
                    cofactors,
                });
                break;
            };
            let divisor = &self.basis[index];
            let multiplier = (key - divisor.lead(), field.neg(&value));
            ctx.spend(divisor.terms.len() * field.size(&value).pow(2))?;
            rest.add(&multiplier, &divisor.terms[1..]);
            steps.push((index, multiplier));
        }
        Ok(())
    }

    fn push(&mut self, divisor: Divisor<F::Element>) {
        let keys = self.keys;
        for (index, other) in self.basis.iter().enumerate() {
            let lcm = monomial::lcm(
                &keys.exponents(divisor.lead()),
                &keys.exponents(other.lead()),
            );
            let key = keys.key(&lcm);
            if key < keys.past(self.reach) && key != divisor.lead() + other.lead() {
                self.pairs.push(Reverse((key, index, self.basis.len())));
            }
        }
        self.basis.push(divisor);
    }
}

/// The cofactors of members of the ideal of the derivatives whose leading monomials divide all `leads`.
/// Each cofactor has only the terms that bear on that leading monomial, which keeps divisions short.
pub fn leading_cofactors<F: Field>(
    field: &F,
    keys: &Keys,
    derivatives: &[Terms<F::Element>],
    leads: &[Key],
    ctx: &Context,
) -> Result<Vec<Divisor<F::Element>>> {
    let mut completion = Completion {
        field,
        keys,
        reach: leads
            .iter()
            .map(|&lead| keys.weight(lead))
            .max()
            .unwrap_or(0),
        basis: Vec::new(),
        pairs: BinaryHeap::new(),
    };
    for (variable, derivative) in derivatives.iter().enumerate() {
        if let Some(scale) = derivative.first().and_then(|lead| field.inverse(&lead.1)) {
            let mut cofactors = vec![Vec::new(); derivatives.len()];
            cofactors[variable].push((0, scale));
            completion.push(expanded(field, cofactors, derivatives, Key::MAX));
        }
    }
    while leads
        .iter()
        .any(|&lead| completion.divisor_of(lead).is_none())
    {
        let Reverse((lcm, first, second)) = (completion.pairs.pop())
            .ok_or_else(|| Error::invalid("these are not the leading monomials of the ideal"))?;
        let step = |at: usize, sign| (at, (lcm - completion.basis[at].lead(), field.int(sign)));
        completion.adjoin(vec![step(first, 1), step(second, -1)], ctx)?;
    }
    let mut basis = completion.basis;
    for divisor in &mut basis {
        let lead = divisor.lead();
        for (cofactor, derivative) in divisor.cofactors.iter_mut().zip(derivatives) {
            cofactor.retain(|term| {
                derivative
                    .first()
                    .is_some_and(|first| term.0 + first.0 <= lead)
            });
        }
    }
    Ok(basis)
}

/// The member of the ideal with these cofactors, below the key `end`.
pub fn expanded<F: Field>(
    field: &F,
    cofactors: Vec<Terms<F::Element>>,
    derivatives: &[Terms<F::Element>],
    end: Key,
) -> Divisor<F::Element> {
    let mut sum = Jet::new(field, end);
    for (cofactor, derivative) in cofactors.iter().zip(derivatives) {
        cofactor.iter().for_each(|term| sum.add(term, derivative));
    }
    let terms = sum.scaled(&field.one());
    Divisor { terms, cofactors }
}
