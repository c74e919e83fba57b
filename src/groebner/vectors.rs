//! The two ways to hold an element of a free module.

use super::setting::Term;
use crate::poly::{Exponent, Number, Poly, Ring};

/// One entry per component.
pub type Vector = Vec<Poly>;

/// The non-zero entries, each after its component, which increase.
pub type SparseVector = Vec<(usize, Poly)>;

pub fn sparse(vector: &[Poly]) -> SparseVector {
    let entries = vector
        .iter()
        .enumerate()
        .filter(|(_, entry)| !entry.is_zero());
    entries
        .map(|(component, entry)| (component, entry.clone()))
        .collect()
}

pub fn dense(vector: SparseVector, ring: &Ring, rank: usize) -> Vector {
    let mut entries = vec![ring.zero(); rank];
    vector
        .into_iter()
        .for_each(|(component, entry)| entries[component] = entry);
    entries
}

/// Either kind of vector.
pub trait Entries {
    fn entries(&self) -> impl Iterator<Item = (usize, &Poly)>;
}

impl Entries for [Poly] {
    fn entries(&self) -> impl Iterator<Item = (usize, &Poly)> {
        self.iter().enumerate()
    }
}

impl Entries for Vector {
    fn entries(&self) -> impl Iterator<Item = (usize, &Poly)> {
        self.as_slice().entries()
    }
}

impl Entries for SparseVector {
    fn entries(&self) -> impl Iterator<Item = (usize, &Poly)> {
        self.iter().map(|(component, entry)| (*component, entry))
    }
}

/// The terms of all entries, each with its coefficient.
pub(super) fn terms_of(vector: &(impl Entries + ?Sized)) -> impl Iterator<Item = (Term, &Number)> {
    vector.entries().flat_map(|(component, entry)| {
        entry.terms().map(move |(exponents, coefficient)| {
            ([exponents, &[component as Exponent]].concat(), coefficient)
        })
    })
}
