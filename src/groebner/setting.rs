//! The free module that a computation lives in: its algebra, ordering and grading.

use super::vectors::{Entries, terms_of};
use super::weight::{Truncation, Weight};
use crate::arith::Field;
use crate::poly::{Exponent, Relation, RelationKind, Ring, monomial};
use std::cmp::Ordering;

/// A monomial of a free module: the exponents, then the component.
pub type Term = Vec<Exponent>;

#[derive(Clone, Debug)]
pub struct Setting {
    pub(super) nvars: usize,
    pub(super) rank: usize,
    pub(super) relations: Vec<Relation>,
    /// Terms are compared by each weight in turn.
    pub(super) order: Vec<Weight>,
    /// Positive on every variable. Pairs are taken in the order of this degree.
    pub(super) grading: Weight,
    pub(super) truncation: Option<Truncation>,
    /// Whether a polynomial with leading monomial 1 is a unit. In a Weyl algebra it never is.
    pub(super) localizes: bool,
}

impl Setting {
    /// The free module of this rank, ordered as the ring says.
    pub fn new<F: Field>(ring: &Ring<F>, rank: usize) -> Self {
        let nvars = ring.nvars();
        let rows = ring.order().rows();
        let mut order: Vec<Weight> = rows
            .iter()
            .map(|row| Weight {
                variables: row.clone(),
                shifts: Vec::new(),
            })
            .collect();
        if rank > 1 {
            let (position, ascending) = ring.order().component_rule();
            let shifts: Vec<i64> = (0..rank as i64)
                .map(|component| if ascending { component } else { -component })
                .collect();
            order.insert(position, Weight::new(&[], &shifts));
        }
        let weights: Vec<i64> = match rows.first() {
            Some(first) if first.len() == nvars => {
                first.iter().map(|(_, weight)| weight.abs()).collect()
            }
            _ => ring
                .order()
                .degree_weights()
                .iter()
                .map(|weight| weight.abs().max(1))
                .collect(),
        };
        let grading = Weight::new(&weights, &[]);
        Setting {
            nvars,
            rank,
            relations: ring.relations().to_vec(),
            order,
            grading,
            truncation: None,
            localizes: ring.is_commutative(),
        }
    }

    /// Gives each component a degree, in the grading and wherever the ordering compares by it.
    pub fn with_degree_shifts(mut self, shifts: &[i64]) -> Self {
        let unshifted = self.grading.clone();
        self.grading.shifts = shifts.to_vec();
        for weight in self.order.iter_mut().filter(|weight| **weight == unshifted) {
            *weight = self.grading.clone();
        }
        self
    }

    /// Compares first by these weights of the variables and of the components; either may be empty.
    pub fn refining(mut self, weights: &[i64], shifts: &[i64]) -> Self {
        self.order.insert(0, Weight::new(weights, shifts));
        self
    }

    /// Counts this power of a central variable as zero. The caller knows that reductions then end.
    pub fn modulo_power(mut self, variable: usize, bound: i64) -> Self {
        let weight = Weight::single(variable, 1);
        self.truncation = Some(Truncation { weight, bound });
        self
    }

    /// For the module over the ring itself, even if some variables are smaller than 1.
    pub fn without_localizing(self) -> Self {
        Setting {
            localizes: false,
            ..self
        }
    }

    /// The greatest degree of a term in the grading; `None` for zero.
    pub fn degree(&self, vector: &(impl Entries + ?Sized)) -> Option<i64> {
        terms_of(vector)
            .map(|(term, _)| self.grading.of(&term))
            .max()
    }

    pub fn leading_term(&self, vector: &(impl Entries + ?Sized)) -> Option<Term> {
        terms_of(vector)
            .map(|(term, _)| term)
            .max_by(|a, b| self.compare(a, b))
    }

    pub fn compare(&self, a: &[Exponent], b: &[Exponent]) -> Ordering {
        self.order
            .iter()
            .map(|weight| weight.of(a).cmp(&weight.of(b)))
            .find(|verdict| verdict.is_ne())
            .unwrap_or(Ordering::Equal)
    }

    pub(super) fn is_global_variable(&self, variable: usize) -> bool {
        self.order
            .iter()
            .map(|weight| weight.of_variable(variable))
            .find(|weight| *weight != 0)
            .is_some_and(|weight| weight > 0)
    }

    pub(super) fn is_global(&self) -> bool {
        (0..self.nvars).all(|variable| self.is_global_variable(variable))
    }

    /// Whether a greater degree always makes a greater term.
    pub fn is_graded(&self) -> bool {
        self.order
            .first()
            .is_none_or(|first| *first == self.grading)
    }

    /// Whether a greater degree always makes a smaller term.
    pub fn is_antigraded(&self) -> bool {
        self.nvars > 0 && self.order.first() == Some(&self.grading.negated())
    }

    /// By how much the commutator of the relation falls short of the product, in degree.
    pub(super) fn commutator_deficit(&self, relation: &Relation) -> i64 {
        let degree = |variable| self.grading.of_variable(variable);
        let lost_variable = if relation.kind == RelationKind::Derivation {
            degree(relation.variable)
        } else {
            0
        };
        degree(relation.operator) + lost_variable
            - relation
                .homogenizer
                .map_or(0, |(variable, power)| degree(variable) * i64::from(power))
    }

    /// Whether the algebra is graded, and in each list of terms all have one degree.
    pub(super) fn is_homogeneous<'a, T: Iterator<Item = &'a [Exponent]>>(
        &self,
        mut supports: impl Iterator<Item = T>,
    ) -> bool {
        self.relations
            .iter()
            .all(|relation| self.commutator_deficit(relation) == 0)
            && supports.all(|terms| {
                let mut degrees = terms.map(|term| self.grading.of(term));
                degrees
                    .next()
                    .is_none_or(|first| degrees.all(|degree| degree == first))
            })
    }

    /// The same module ordered by degree, with ties broken in reverse lexicographic order.
    pub(super) fn graded(&self) -> Self {
        let reverse = (0..self.nvars)
            .rev()
            .map(|variable| Weight::single(variable, -1));
        let components = Weight::new(&[], &(0..self.rank as i64).collect::<Vec<_>>());
        let order = std::iter::once(self.grading.clone())
            .chain(reverse)
            .chain([components])
            .collect();
        Setting {
            order,
            ..self.clone()
        }
    }
}

/// Terms in different components never divide each other.
#[inline]
pub fn divides(divisor: &[Exponent], multiple: &[Exponent]) -> bool {
    divisor.last() == multiple.last() && monomial::divides(divisor, multiple)
}
