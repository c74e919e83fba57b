//! Multiplication on a finite quotient, as a matrix on its standard terms.

use super::elimination::Eliminate;
use super::f4::Engine;
use super::setting::Term;
use super::workspace::Element;
use crate::arith::Result;
use crate::poly::{Exponent, monomial};
use indexmap::IndexSet;

/// A column is kept sparse if fewer than one in this many entries are non-zero.
const SPARSENESS: usize = 8;

/// The image of one standard term. Many are a single term again.
enum Column<E> {
    Sparse(Vec<(usize, E)>),
    Dense(Vec<E>),
}

pub(super) struct QuotientMap<F: Eliminate> {
    columns: Vec<Column<F::Element>>,
}

impl<F: Eliminate> QuotientMap<F> {
    /// Multiplication by `factor` modulo the ideal that the engine reduces by.
    pub fn new(
        engine: &mut Engine<F>,
        factor: &Element,
        standard: &IndexSet<Term>,
    ) -> Result<Self> {
        let images =
            engine.reduce_multiples(standard.iter().map(|term| &term[..term.len() - 1]), factor)?;
        let column = |image: &Element| {
            let values = engine
                .workspace
                .coefficients(image.register)
                .iter()
                .cloned();
            let entries = image
                .terms()
                .filter_map(|term: &[Exponent]| standard.get_index_of(term))
                .zip(values);
            if SPARSENESS * image.terms().len() < standard.len() {
                return Column::Sparse(entries.collect());
            }
            let mut dense = vec![engine.workspace.field.zero(); standard.len()];
            entries.for_each(|(row, value)| dense[row] = value);
            Column::Dense(dense)
        };
        Ok(QuotientMap {
            columns: images.iter().map(column).collect(),
        })
    }

    pub fn apply(&self, field: &F, vector: &[F::Element]) -> Vec<F::Element> {
        let mut image = vec![field.zero(); vector.len()];
        for (column, factor) in self
            .columns
            .iter()
            .zip(vector)
            .filter(|(_, factor)| !field.is_zero(factor))
        {
            match column {
                Column::Sparse(entries) => entries
                    .iter()
                    .for_each(|(row, value)| field.add_product(&mut image[*row], factor, value)),
                Column::Dense(values) => field.add_multiple(&mut image, factor, values),
            }
        }
        image
    }
}

/// The coordinates of 1.
pub(super) fn unit_vector<F: Eliminate>(field: &F, standard: &IndexSet<Term>) -> Vec<F::Element> {
    standard
        .iter()
        .map(|term| field.int(monomial::is_one(term).into()))
        .collect()
}
