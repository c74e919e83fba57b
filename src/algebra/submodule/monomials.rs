//! Modules that terms generate. Those are a standard basis already, so by Schreyer's theorem pairs give all relations.

use super::Submodule;
use crate::arith::{Context, Error, Field, Result};
use crate::groebner::{self, SparseVector};
use crate::poly::{Exponent, monomial};

/// With fewer generators the general route is quick, and gives a reduced standard basis.
const FEWEST_TERMS: usize = 100;

impl Submodule {
    /// [`Self::minimal_generators`], if the ring is commutative and no generator has more than one term.
    pub(super) fn minimal_terms(&self, ctx: &Context) -> Result<Option<Self>> {
        if !self.ring.is_commutative() {
            return Ok(None);
        }
        let (generators, mut terms) = (self.generators.sparse(), Vec::new());
        for (index, generator) in generators.iter().enumerate() {
            match generator.as_slice() {
                [] => {}
                [(component, entry)] if entry.len() == 1 => {
                    terms.push((*component, entry.degree(), entry.monomial(0), index))
                }
                _ => return Ok(None),
            }
        }
        terms.sort_unstable();
        terms.dedup_by_key(|term| (term.0, term.2));
        let mut indices = Vec::new();
        for terms in terms.chunk_by(|a, b| a.0 == b.0) {
            let mut kept: Vec<&[Exponent]> = Vec::new();
            for terms in terms.chunk_by(|a, b| a.1 == b.1) {
                let lower = kept.len();
                for &(_, _, exponents, index) in terms {
                    ctx.spend(lower)?;
                    if !kept[..lower]
                        .iter()
                        .any(|divisor| monomial::divides(divisor, exponents))
                    {
                        kept.push(exponents);
                        indices.push(index);
                    }
                }
            }
        }
        indices.sort_unstable();
        let kept = indices.into_iter().map(|index| generators[index].clone());
        Ok(Some(Self::from_sparse(
            &self.ring,
            self.rank,
            kept.collect(),
        )))
    }

    /// [`Self::syzygies`], if the ring is commutative and there are many generators, none with more than one term.
    pub(super) fn syzygies_of_terms(&self, ctx: &Context) -> Result<Option<Self>> {
        if self.generators.len() < FEWEST_TERMS || !self.ring.is_commutative() {
            return Ok(None);
        }
        let (ring, field, generators) = (&self.ring, self.ring.field(), self.generators.sparse());
        let (mut terms, mut relations) = (Vec::new(), Vec::<SparseVector>::new());
        for (index, generator) in generators.iter().enumerate() {
            match generator.as_slice() {
                [] => relations.push(vec![(index, ring.one())]),
                [(component, entry)] if entry.len() == 1 => terms.push((*component, entry, index)),
                _ => return Ok(None),
            }
        }
        terms.sort_by_cached_key(|(component, entry, _)| {
            let reversed = Vec::from_iter(entry.monomial(0).iter().rev().copied());
            (*component, entry.degree(), reversed)
        });
        for terms in terms.chunk_by(|a, b| a.0 == b.0) {
            let monomials = Vec::from_iter(terms.iter().map(|(_, entry, _)| entry.monomial(0)));
            for (place, &(_, entry, index)) in terms.iter().enumerate() {
                ctx.spend(place)?;
                let earlier = monomials[..place].iter().copied().enumerate();
                for (own, partner) in groebner::minimal_multipliers(monomials[place], earlier) {
                    let (_, other, other_index) = terms[partner];
                    let lcm = monomial::product(&own, monomials[place]);
                    let ratio = field.div(&entry.lead_coefficient(), &other.lead_coefficient());
                    let (theirs, ratio) = monomial::quotient(&lcm, monomials[partner])
                        .zip(ratio)
                        .ok_or(Error::DivisionByZero)?;
                    let mut relation = vec![
                        (index, ring.monomial(&own)),
                        (other_index, ring.term(&theirs, field.neg(&ratio))),
                    ];
                    relation.sort_by_key(|(component, _)| *component);
                    relations.push(relation);
                }
            }
        }
        Ok(Some(Self::from_sparse(ring, generators.len(), relations)))
    }
}
