//! Adds a last variable that makes the input homogeneous, and takes it out again.

use super::setting::{Term, Weight};
use super::workspace::Element;
use crate::arith::Result;
use crate::poly::{Exponent, monomial};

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
