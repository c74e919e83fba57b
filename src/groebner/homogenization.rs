//! Adds a last variable that makes the input homogeneous, and takes it out again.

use super::setting::{Setting, Term};
use super::weight::Weight;
use super::workspace::Element;
use crate::arith::{Error, Result};
use crate::poly::{Exponent, RelationKind, monomial};

impl Setting {
    /// With one more variable, of degree 1, and the degree compared first: a well-order, whatever this one is.
    pub(super) fn homogenized(&self) -> Result<Self> {
        let mut homogenized = self.clone();
        homogenized.nvars += 1;
        homogenized.grading.variables.push((self.nvars, 1));
        homogenized.order.insert(0, homogenized.grading.clone());
        for relation in &mut homogenized.relations {
            match (self.commutator_deficit(relation), relation.homogenizer) {
                (0, _) => {}
                (deficit, None) => relation.homogenizer = Some((self.nvars, deficit as Exponent)),
                _ => {
                    return Err(Error::invalid(
                        "the weights do not make the homogenised Weyl algebra graded",
                    ));
                }
            }
        }
        Ok(homogenized)
    }

    /// Homogenised by the order of operators, in which the coordinates do not count.
    /// Pairs still go by the grading. Returns that order as well.
    pub(super) fn homogenized_by_order(&self) -> Result<(Self, Weight)> {
        let mut counts = vec![0; self.nvars];
        for relation in &self.relations {
            counts[relation.operator] = 1;
            counts[relation.variable] |= i64::from(relation.kind == RelationKind::Euler);
        }
        let order = Weight::new(&counts, &[]);
        let by_order = Setting {
            grading: order.clone(),
            ..self.clone()
        };
        let mut homogenized = by_order.homogenized()?;
        let heaviest = self
            .grading
            .variables
            .iter()
            .map(|(_, weight)| *weight)
            .max();
        homogenized.grading = self.grading.clone();
        homogenized
            .grading
            .variables
            .push((self.nvars, heaviest.unwrap_or(1)));
        Ok((homogenized, order))
    }
}

pub(super) fn homogenize(grading: &Weight, elements: &[Element]) -> Result<Vec<Element>> {
    let homogenize_one = |element: &Element| {
        let degree = element.terms().map(|term| grading.of(term)).max();
        let (nvars, mut support) = (element.stride - 1, Vec::new());
        for term in element.terms() {
            let deficit = degree.unwrap_or(0).abs_diff(grading.of(term));
            support.extend_from_slice(&term[..nvars]);
            support.extend([monomial::checked_exponent(deficit)?, term[nvars]]);
        }
        Ok(Element {
            support,
            stride: element.stride + 1,
            register: element.register,
        })
    };
    elements.iter().map(homogenize_one).collect()
}

pub(super) fn without_homogenizer(term: &[Exponent]) -> Term {
    [&term[..term.len() - 2], &term[term.len() - 1..]].concat()
}

pub(super) fn dehomogenize(element: &Element) -> Element {
    Element {
        support: element.terms().flat_map(without_homogenizer).collect(),
        stride: element.stride - 1,
        register: element.register,
    }
}
