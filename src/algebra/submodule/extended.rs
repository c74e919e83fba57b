//! Eliminates components, which is how syzygies, lifts and intersections are all found.

use super::{Submodule, Vector, reordered, unit_vector};
use crate::arith::{Context, Result};
use crate::groebner::{self, Setting};
use crate::poly::{Exponent, Ring, TermOrder};

/// Vectors in two parts, ordered so that the first part is eliminated.
pub(super) struct Extended {
    pub ring: Ring,
    pub setting: Setting,
    pub generators: Vec<Vector>,
    first_rank: usize,
    pub rank: usize,
}

impl Extended {
    /// `shifts` holds the degree of each component of both parts.
    pub fn new(
        ring: &Ring,
        first_rank: usize,
        shifts: &[i64],
        generators: Vec<Vector>,
    ) -> Result<Self> {
        let rank = shifts.len();
        let keeps_order = ring.order().is_global() && Setting::new(ring, rank).is_graded();
        let ring = if keeps_order {
            ring.clone()
        } else {
            ring.with_order(TermOrder::graded(ring.nvars()))?
        };
        let is_first: Vec<i64> = (0..rank)
            .map(|component| (component < first_rank).into())
            .collect();
        let setting = Setting::new(&ring, rank)
            .with_degree_shifts(shifts)
            .refining(&[], &is_first);
        let generators = Submodule::new(&ring, rank, reordered(&generators, &ring)).generators;
        Ok(Extended {
            ring,
            setting,
            generators,
            first_rank,
            rank,
        })
    }

    /// Each vector with a unit vector that tracks it, and the `untracked` ones as they are.
    /// `shifts` are the degrees of their components.
    pub fn tracking(
        ring: &Ring,
        shifts: &[i64],
        vectors: &[Vector],
        untracked: &[Vector],
    ) -> Result<Self> {
        let plain = Self::new(ring, shifts.len(), shifts, Vec::new())?;
        let degrees = vectors
            .iter()
            .map(|vector| plain.setting.degree(vector).unwrap_or(0));
        let tracked = vectors.iter().enumerate().map(|(index, vector)| {
            [vector.clone(), unit_vector(ring, vectors.len(), index)].concat()
        });
        Self::new(
            ring,
            shifts.len(),
            &shifts.iter().copied().chain(degrees).collect::<Vec<_>>(),
            tracked.chain(untracked.to_vec()).collect(),
        )
    }

    /// The second parts of the elements whose first part is zero, in `ring`.
    pub fn second_parts(&self, ring: &Ring, ctx: &Context) -> Result<Submodule> {
        self.second_parts_leading_before(self.rank, ring, ctx)
    }

    /// Those of them whose leading term lies in a component before `end`.
    pub fn second_parts_leading_before(
        &self,
        end: usize,
        ring: &Ring,
        ctx: &Context,
    ) -> Result<Submodule> {
        let keep =
            |lead: &[Exponent]| (self.first_rank..end).contains(&(lead[lead.len() - 1] as usize));
        let basis =
            groebner::partial_basis(&self.ring, &self.setting, &self.generators, &keep, ctx)?;
        let parts: Vec<Vector> = basis
            .into_iter()
            .map(|mut vector| vector.split_off(self.first_rank))
            .collect();
        Ok(Submodule::new(
            ring,
            self.rank - self.first_rank,
            reordered(&parts, ring),
        ))
    }
}
