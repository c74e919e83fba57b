//! The orders that `define_ring` takes, as rows of weights.

use super::ring::COMPONENT;

/// What is compared before the power of `e_`, the degree without `h`, and the reverse lexicographic order.
#[derive(Clone, PartialEq)]
pub enum Order {
    /// Rows of weights on all variables.
    Weights(Vec<Vec<i64>>),
    /// The component, and then the degree in these variables.
    Elimination(Vec<usize>),
}

impl Order {
    pub fn rows(&self, nvars: usize) -> Vec<Vec<i64>> {
        let named = match self {
            Order::Weights(rows) => return rows.clone(),
            Order::Elimination(named) => named,
        };
        let row = |variables: &[usize], weight: i64| {
            let mut row = vec![0; nvars];
            variables
                .iter()
                .for_each(|&variable| row[variable] = weight);
            row
        };
        let others: Vec<usize> = (1..nvars - 1)
            .filter(|variable| !named.contains(variable))
            .collect();
        let reversed = named
            .iter()
            .chain(&others)
            .rev()
            .map(|&variable| row(&[variable], -1));
        [row(&[COMPONENT], 1), row(named, 1), row(&others, 1)]
            .into_iter()
            .chain(reversed)
            .collect()
    }
}
