//! The elements of Kan's rings: polynomials, operators, and vectors as polynomials in `e_`.

use super::object::Object;
use super::ring::{COMPONENT, KanRing, Product};
use crate::arith::{Context, Field};
use crate::lang::{Error, Result};
use crate::poly::{Exponent, Poly};
use std::sync::Arc;

const MAX_RANK: usize = 100_000;

/// A polynomial or operator. Its coefficients are integers or residues.
pub struct KanPoly {
    pub ring: KanRing,
    pub terms: Poly,
}

impl KanRing {
    /// The object for a polynomial of [`Self::terms`] or of an algebra.
    pub fn wrap(&self, poly: Poly) -> Object {
        let terms = if poly.ring().is(self.terms()) {
            poly
        } else {
            poly.reordered(self.terms())
        };
        Object::Poly(Arc::new(KanPoly {
            ring: self.clone(),
            terms,
        }))
    }

    pub fn wrap_all(&self, polys: impl IntoIterator<Item = Poly>) -> Object {
        Object::list(polys.into_iter().map(|poly| self.wrap(poly)))
    }

    /// A polynomial in `e_` as it is, or with a `rank` as a vector of that length.
    pub fn wrap_shaped(&self, poly: &Poly, rank: Option<usize>) -> Result<Object> {
        match rank {
            Some(rank) => Ok(self.wrap_all(self.components(poly, rank)?)),
            None => Ok(self.wrap(poly.clone())),
        }
    }

    /// The terms of a polynomial of this ring. Zero and the big integers lie in every ring.
    pub fn adopt(&self, object: &Object) -> Result<Poly> {
        if let Object::Big(value) = object {
            return Ok(self.terms().constant(self.terms().field().integer(value)));
        }
        match object.poly()? {
            poly if poly.terms.is_zero() => Ok(self.terms().zero()),
            poly if poly.ring == *self => Ok(poly.terms.clone()),
            _ => Err(Error::new(
                "the polynomials belong to different rings; move one with `toString .`",
            )),
        }
    }

    /// A polynomial, or a vector of them as a polynomial in `e_`.
    pub fn adopt_vector(&self, object: &Object) -> Result<Poly> {
        match object {
            Object::Array(_) => self.join_components(&object.each(|entry| self.adopt(entry))?),
            _ => self.adopt(object),
        }
    }

    /// The index of a variable that is given as a polynomial.
    pub fn variable(&self, object: &Object) -> Result<usize> {
        let poly = object.poly()?;
        match poly.terms.as_variable() {
            Some(index) => self.index_of(&poly.ring.terms().names()[index]),
            None => Err(Error::new("expected a variable, such as (x).")),
        }
    }

    pub fn multiply(
        &self,
        left: &Poly,
        right: &Poly,
        product: Product,
        ctx: &Context,
    ) -> Result<Poly> {
        let algebra = self.algebra(product);
        Ok(left
            .reordered(algebra)
            .checked_mul(&right.reordered(algebra), ctx)?
            .reordered(self.terms()))
    }

    /// With `h = 1`.
    pub fn dehomogenize(&self, poly: &Poly) -> Poly {
        let h = self.homogenizer();
        let terms = poly
            .terms()
            .map(|(exponents, value)| ([&exponents[..h], &[0]].concat(), value.clone()));
        Poly::from_terms(self.terms(), terms)
    }

    /// Padded with `h` to its total degree, in which `e_` counts.
    pub fn homogenize(&self, poly: &Poly) -> Result<Poly> {
        Ok(poly.homogenized_by(self.homogenizer(), &vec![1; self.terms().nvars()])?)
    }

    /// The polynomial in `e_` with these coefficients.
    pub fn join_components(&self, entries: &[Poly]) -> Result<Poly> {
        if entries.len() > 1 && entries.iter().any(|entry| entry.uses(COMPONENT)) {
            return Err(Error::new("an entry of a vector may not hold e_"));
        }
        let terms = entries
            .iter()
            .zip(0..)
            .flat_map(|(entry, component): (_, Exponent)| {
                entry.terms().map(move |(exponents, value)| {
                    (
                        [&[exponents[COMPONENT] + component], &exponents[1..]].concat(),
                        value.clone(),
                    )
                })
            });
        Ok(Poly::from_terms(self.terms(), terms))
    }

    /// The coefficients of the powers of `e_`, and zeros up to the length `rank`.
    pub fn components(&self, poly: &Poly, rank: usize) -> Result<Vec<Poly>> {
        let mut entries = vec![self.terms().zero(); rank_of([poly], rank)?];
        for (component, entry) in poly.coefficients_in(COMPONENT) {
            entries[component as usize] = entry;
        }
        Ok(entries)
    }
}

/// The length that these polynomials in `e_` need as vectors, and at least `least`.
pub fn rank_of<'a>(polys: impl IntoIterator<Item = &'a Poly>, least: usize) -> Result<usize> {
    let lengths = polys
        .into_iter()
        .map(|poly| poly.degree_in(COMPONENT) as usize + 1);
    match lengths.fold(least.max(1), usize::max) {
        rank @ ..=MAX_RANK => Ok(rank),
        _ => Err(Error::new(format!(
            "a vector would exceed the limit of {MAX_RANK} entries"
        ))),
    }
}
