//! Cancels the unit entries of a complex.

use super::{Submodule, Vector};
use crate::arith::{Context, Error, Field, Result};
use crate::poly::Poly;
use std::cmp::Reverse;

/// Orders the unit entries: the shortest, in the sparsest relation, and as late as possible.
type Cost = (usize, usize, Reverse<usize>);

fn retain<T>(entries: &mut Vec<T>, kept: &[bool]) {
    let mut kept = kept.iter();
    entries.retain(|_| kept.next() == Some(&true));
}

impl Submodule {
    /// A complex with the same homology and no unit entry. The generators of each map are the images
    /// of a basis, whose size is the rank of the next map.
    pub fn without_units(maps: &[Self], ctx: &Context) -> Result<Vec<Self>> {
        let Some(first) = maps.first() else {
            return Ok(Vec::new());
        };
        if maps
            .windows(2)
            .any(|pair| pair[0].generators.len() != pair[1].rank)
        {
            return Err(Error::invalid("the maps of a complex must compose"));
        }
        let mut levels = vec![vec![Vec::new(); first.rank]];
        levels.extend(maps.iter().map(|map| map.generators.to_vec()));
        for level in (0..maps.len()).rev() {
            first.prune(&mut levels[level..], ctx)?;
        }
        let map = |pair: &[Vec<Vector>]| Self::new(&first.ring, pair[0].len(), pair[1].clone());
        Ok(levels.windows(2).map(map).collect())
    }

    /// While a relation in `levels[1]` has a unit entry, drops it and the generator in `levels[0]` that it
    /// expresses by the others. A third level, if there is one, stays the relations of the second.
    pub(super) fn prune(&self, levels: &mut [Vec<Vector>], ctx: &Context) -> Result<()> {
        let mut weights = [0, 1].map(|level| vec![0; levels[level].len()]);
        self.prune_by_weight(levels, &mut weights, ctx)
    }

    /// The same where the relation and the generator have one weight, which keeps a filtration.
    pub(super) fn prune_by_weight(
        &self,
        levels: &mut [Vec<Vector>],
        weights: &mut [Vec<i64>],
        ctx: &Context,
    ) -> Result<()> {
        let best_unit = |index: usize, relation: &Vector| -> Option<Cost> {
            let size = relation.iter().map(Poly::len).sum();
            let units = relation.iter().enumerate().filter(|&(component, entry)| {
                weights[0][component] == weights[1][index] && self.is_unit(entry)
            });
            units
                .map(|(component, entry)| (entry.len(), size, Reverse(component)))
                .min()
        };
        let mut costs = Vec::from_iter(
            (0..)
                .zip(&levels[1])
                .map(|(index, relation)| best_unit(index, relation)),
        );
        let mut kept = [0, 1].map(|level| vec![true; levels[level].len()]);
        while let Some(((_, _, Reverse(generator)), relation)) = (0..)
            .zip(&costs)
            .filter_map(|(index, cost)| Some(((*cost)?, index)))
            .min()
        {
            (kept[0][generator], kept[1][relation], costs[relation]) = (false, false, None);
            let pivot = self.with_unit_one(std::mem::take(&mut levels[1][relation]), generator);
            let unit = &pivot[generator];
            for index in (0..costs.len()).filter(|&index| kept[1][index]) {
                let other = &mut levels[1][index];
                if !other[generator].is_zero() {
                    self.clear_entry(other, &pivot, generator, ctx)?;
                    costs[index] = best_unit(index, other);
                } else if !unit.is_one() {
                    // Clearing multiplies a relation by the unit; for the others, the next level must.
                    for syzygy in levels.get_mut(2).into_iter().flatten() {
                        syzygy[index] = syzygy[index].checked_mul(unit, ctx)?;
                    }
                }
            }
        }
        for (level, kept) in kept.iter().enumerate() {
            retain(&mut levels[level], kept);
            retain(&mut weights[level], kept);
            let next = levels.get_mut(level + 1).into_iter().flatten();
            next.for_each(|relation| retain(relation, kept));
        }
        Ok(())
    }

    /// Scaled so that this entry is 1, if it is constant.
    fn with_unit_one(&self, relation: Vector, component: usize) -> Vector {
        let constant = relation[component].as_constant();
        match constant.and_then(|constant| self.ring.field().inverse(&constant)) {
            Some(inverse) => relation.iter().map(|entry| entry.scale(&inverse)).collect(),
            None => relation,
        }
    }

    fn clear_entry(
        &self,
        relation: &mut Vector,
        pivot: &Vector,
        component: usize,
        ctx: &Context,
    ) -> Result<()> {
        let (factor, unit) = (relation[component].clone(), &pivot[component]);
        for (entry, pivot) in relation.iter_mut().zip(pivot) {
            if !unit.is_one() {
                *entry = unit.checked_mul(entry, ctx)?;
            }
            if !pivot.is_zero() {
                *entry = &*entry - &factor.checked_mul(pivot, ctx)?;
            }
        }
        Ok(())
    }
}
