//! Eliminates components, which is how syzygies, lifts and intersections are all found.

use super::{Submodule, reordered_sparse};
use crate::arith::{Context, Result};
use crate::groebner::{self, Setting, SparseVector};
use crate::poly::{Exponent, Ring, TermOrder};

/// Vectors in two parts, ordered so that the first part is eliminated.
pub(super) struct Extended {
    pub ring: Ring,
    pub setting: Setting,
    pub generators: Vec<SparseVector>,
    first_rank: usize,
    pub rank: usize,
}

impl Extended {
    /// `shifts` holds the degree of each component of both parts.
    pub fn new(
        ring: &Ring,
        first_rank: usize,
        shifts: &[i64],
        generators: Vec<SparseVector>,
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
        Ok(Extended {
            generators: reordered_sparse(generators, &ring),
            ring,
            setting,
            first_rank,
            rank,
        })
    }

    /// Each generator of `module` with a unit vector that tracks it, and the `untracked` vectors as they are.
    /// `shifts` are the degrees of their components.
    pub fn tracking(
        module: &Submodule,
        shifts: &[i64],
        untracked: &[SparseVector],
    ) -> Result<Self> {
        let (ring, mut vectors) = (&module.ring, module.generators.sparse().into_owned());
        let plain = Self::new(ring, shifts.len(), shifts, Vec::new())?;
        let mut all_shifts = shifts.to_vec();
        for vector in &mut vectors {
            let degree = plain.setting.degree(vector).unwrap_or(0);
            vector.push((all_shifts.len(), ring.one()));
            all_shifts.push(degree);
        }
        vectors.extend_from_slice(untracked);
        Self::new(ring, shifts.len(), &all_shifts, vectors)
    }

    /// The elements of the standard basis whose leading term passes the test.
    pub fn partial_basis(
        &self,
        keep: &(dyn Fn(&[Exponent]) -> bool + Sync),
        ctx: &Context,
    ) -> Result<Vec<SparseVector>> {
        groebner::sparse_partial_basis(&self.ring, &self.setting, &self.generators, keep, ctx)
    }

    /// The second parts of vectors whose first part is zero, in `ring`.
    pub fn in_second_part(&self, mut vectors: Vec<SparseVector>, ring: &Ring) -> Submodule {
        for (component, _) in vectors.iter_mut().flatten() {
            *component -= self.first_rank;
        }
        Submodule::from_sparse(
            ring,
            self.rank - self.first_rank,
            reordered_sparse(vectors, ring),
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
        Ok(self.in_second_part(self.partial_basis(&keep, ctx)?, ring))
    }
}
