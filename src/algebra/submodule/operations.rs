//! Intersection, quotient and saturation. Each commutes with localising, so each is done globally.

use super::extended::Extended;
use super::{Submodule, Vector, unit_vector};
use crate::arith::{Context, Error, Result};
use crate::poly::{Poly, Relation, Ring, RingMap, TermOrder};

/// The ring under `dp` with one more central variable, last, whose name no user can write.
pub(super) fn with_extra_variable(ring: &Ring, relations: Vec<Relation>) -> Result<Ring> {
    let names = [ring.names(), &["@".to_owned()]].concat();
    Ring::with_relations(
        ring.field().clone(),
        names,
        TermOrder::graded(ring.nvars() + 1),
        relations,
    )
}

impl Submodule {
    pub fn intersect(&self, other: &Self, ctx: &Context) -> Result<Self> {
        let ours = self.widened(other.rank);
        let mut generators = ours.generators.sparse().into_owned();
        for generator in &mut generators {
            let copy = generator.clone().into_iter();
            generator.extend(copy.map(|(component, entry)| (ours.rank + component, entry)));
        }
        generators.extend_from_slice(&other.generators.sparse());
        Extended::new(&self.ring, ours.rank, &vec![0; 2 * ours.rank], generators)?
            .second_parts(&self.ring, ctx)
    }

    /// The ideal of the factors that take all of `other` into this module, from the left.
    pub fn quotient_by_module(&self, other: &Self, ctx: &Context) -> Result<Self> {
        let other = other.widened(self.rank);
        let stacked: Vector = other.nonzero_generators().flatten().cloned().collect();
        Self::new(&self.ring, 0, vec![stacked]).modulo(
            &self
                .widened(other.rank)
                .copies(other.nonzero_generators().count()),
            ctx,
        )
    }

    /// The vectors that all of the ideal takes into this module.
    pub fn quotient_by_ideal(&self, ideal: &Self, ctx: &Context) -> Result<Self> {
        self.require_commutative("the quotient of a module by an ideal")?;
        let factors: Vec<&Poly> = ideal.entries().filter(|factor| !factor.is_zero()).collect();
        let multiples = |component: usize| {
            let unit = unit_vector(&self.ring, self.rank, component);
            factors
                .iter()
                .flat_map(|&factor| unit.iter().map(move |entry| factor * entry))
                .collect()
        };
        Self::new(&self.ring, 0, (0..self.rank).map(multiples).collect())
            .modulo(&self.copies(factors.len()), ctx)
    }

    /// The direct sum of this many copies.
    fn copies(&self, count: usize) -> Self {
        let in_place = |copy: usize| {
            self.generators.iter().map(move |generator| {
                [vec![self.ring.zero(); copy * self.rank], generator.clone()].concat()
            })
        };
        Self::new(
            &self.ring,
            count * self.rank,
            (0..count).flat_map(in_place).collect(),
        )
    }

    /// The vectors that some power of the ideal takes into this module.
    pub fn saturate(&self, ideal: &Self, ctx: &Context) -> Result<Self> {
        self.require_commutative("saturation")?;
        let wider = with_extra_variable(&self.ring, Vec::new())?;
        let (inward, outward) = (
            RingMap::by_name(&self.ring, &wider),
            RingMap::by_name(&wider, &self.ring),
        );
        let (module, inverse) = (self.mapped(&inward)?, self.ring.nvars());
        let mut saturation: Option<Self> = None;
        for factor in ideal.entries().filter(|factor| !factor.is_zero()) {
            let inverted = Self::ideal(
                &wider,
                [&(&inward.poly(factor)? * &wider.variable(inverse)) - &wider.one()],
            );
            let part = module
                .sum(&inverted.copies(self.rank))
                .eliminate(&[inverse], ctx)?
                .mapped(&outward)?;
            saturation = Some(match saturation {
                Some(so_far) => so_far.intersect(&part, ctx)?,
                None => part,
            });
        }
        Ok(saturation
            .unwrap_or_else(|| Self::ideal(&self.ring, [self.ring.one()]).copies(self.rank)))
    }

    fn require_commutative(&self, what: &str) -> Result<()> {
        if self.ring.is_commutative() {
            Ok(())
        } else {
            Err(Error::invalid(format!(
                "{what} needs a commutative ring, not a Weyl algebra"
            )))
        }
    }
}
