//! Linear weights on the terms of a free module, of which orderings, gradings and truncations are made.

use crate::poly::{Exponent, WeightRow};

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Weight {
    pub variables: WeightRow,
    /// One shift per component, or none at all.
    pub shifts: Vec<i64>,
}

impl Weight {
    pub fn new(weights: &[i64], shifts: &[i64]) -> Self {
        let variables = weights
            .iter()
            .copied()
            .enumerate()
            .filter(|(_, weight)| *weight != 0)
            .collect();
        Weight {
            variables,
            shifts: shifts.to_vec(),
        }
    }

    #[inline]
    pub fn of_monomial(&self, exponents: &[Exponent]) -> i64 {
        self.variables
            .iter()
            .map(|&(variable, weight)| weight * i64::from(exponents[variable]))
            .sum()
    }

    #[inline]
    pub fn of(&self, term: &[Exponent]) -> i64 {
        self.of_monomial(term) + self.shifts.get(term[term.len() - 1] as usize).unwrap_or(&0)
    }

    pub fn of_variable(&self, variable: usize) -> i64 {
        self.variables
            .iter()
            .find(|(index, _)| *index == variable)
            .map_or(0, |(_, weight)| *weight)
    }

    /// The weight of one variable alone.
    pub fn single(variable: usize, weight: i64) -> Self {
        Weight {
            variables: vec![(variable, weight)],
            shifts: Vec::new(),
        }
    }

    pub fn negated(&self) -> Self {
        Weight {
            variables: self
                .variables
                .iter()
                .map(|&(variable, weight)| (variable, -weight))
                .collect(),
            shifts: self.shifts.iter().map(|shift| -shift).collect(),
        }
    }
}

/// Terms whose `weight` reaches `bound` count as zero.
#[derive(Clone, Debug)]
pub(super) struct Truncation {
    pub weight: Weight,
    pub bound: i64,
}
