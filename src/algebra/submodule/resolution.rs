//! Minimal generators and free resolutions.

use super::operations::with_extra_variable;
use super::{Submodule, Vector, is_zero};
use crate::arith::{Context, Error, Field, Result};
use crate::poly::{Exponent, Poly, Relation, RelationKind, Ring, monomial};

impl Submodule {
    /// Some of the generators, which still generate: fewest if the module is graded or the ordering local.
    pub fn minimal_generators(&self, ctx: &Context) -> Result<Self> {
        let mut levels = [self.generators.clone(), self.syzygies(ctx)?.generators];
        self.prune(&mut levels, ctx)?;
        let [generators, _] = levels;
        Ok(Self::new(&self.ring, self.rank, generators))
    }

    /// Generators of this module, then of the relations of each list before; the last has none.
    /// It is minimal if the module is graded or the ordering local.
    pub fn resolution(&self, ctx: &Context) -> Result<Vec<Self>> {
        // Only a minimal graded resolution is sure to end, and setting a variable to 1 keeps it exact.
        let mut levels = self.homogenized()?.graded_resolution(ctx)?;
        for entry in levels.iter_mut().flatten().flatten() {
            *entry = Poly::from_terms(
                &self.ring,
                entry
                    .terms()
                    .map(|(exponents, value)| (&exponents[..self.ring.nvars()], value.clone())),
            );
        }
        for first in 0..levels.len() - 1 {
            self.prune(&mut levels[first..], ctx)?;
        }
        let mut resolution: Vec<Self> = Vec::new();
        for level in levels {
            if level.is_empty() && !resolution.is_empty() {
                break;
            }
            resolution.push(Self::new(
                &self.ring,
                resolution
                    .last()
                    .map_or(self.rank, |last| last.generators.len()),
                level,
            ));
        }
        Ok(resolution)
    }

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
        levels.extend(maps.iter().map(|map| map.generators.clone()));
        for level in 0..maps.len() {
            first.prune(&mut levels[level..], ctx)?;
        }
        let map = |pair: &[Vec<Vector>]| Self::new(&first.ring, pair[0].len(), pair[1].clone());
        Ok(levels.windows(2).map(map).collect())
    }

    fn homogenized(&self) -> Result<Self> {
        let padded = |relation: &Relation| {
            let power = if relation.kind == RelationKind::Derivation {
                2
            } else {
                1
            };
            Relation {
                homogenizer: relation.homogenizer.or(Some((self.ring.nvars(), power))),
                ..*relation
            }
        };
        let ring: Ring = with_extra_variable(
            &self.ring,
            self.ring.relations().iter().map(padded).collect(),
        )?;
        let homogenize = |vector: &Vector| {
            let degree = vector.iter().map(Poly::degree).max().unwrap_or(0);
            let pad = |exponents: &[Exponent]| {
                [
                    exponents,
                    &[(degree - monomial::degree(exponents)) as Exponent],
                ]
                .concat()
            };
            vector
                .iter()
                .map(|entry| {
                    Poly::from_terms(
                        &ring,
                        entry
                            .terms()
                            .map(|(exponents, value)| (pad(exponents), value.clone())),
                    )
                })
                .collect()
        };
        Ok(Self::new(
            &ring,
            self.rank,
            self.nonzero_generators().map(homogenize).collect(),
        ))
    }

    fn graded_resolution(&self, ctx: &Context) -> Result<Vec<Vec<Vector>>> {
        let (mut levels, mut shifts, mut current) =
            (Vec::new(), vec![0; self.rank], self.generators.clone());
        loop {
            let relations = Self::new(&self.ring, shifts.len(), current.clone())
                .graded_syzygies(&shifts, ctx)?;
            let mut pair = [current, relations.generators];
            self.prune(&mut pair, ctx)?;
            let [generators, relations] = pair;
            let degree = |vector: &Vector| {
                vector
                    .iter()
                    .zip(&shifts)
                    .find(|(entry, _)| !entry.is_zero())
                    .map_or(0, |(entry, shift)| entry.degree() + shift)
            };
            shifts = generators.iter().map(degree).collect();
            levels.push(generators);
            current = relations
                .into_iter()
                .filter(|relation| !is_zero(relation))
                .collect();
            if current.is_empty() {
                return Ok(levels);
            }
        }
    }

    /// While a relation in `levels[1]` has a unit entry, drops it and the generator in `levels[0]` that it
    /// expresses by the others. A third level, if there is one, stays the relations of the second.
    fn prune(&self, levels: &mut [Vec<Vector>], ctx: &Context) -> Result<()> {
        while let Some((relation, generator)) = self.best_unit(&levels[1]) {
            let mut pivot = levels[1].remove(relation);
            let mut unit = pivot.remove(generator);
            if let Some(inverse) = unit
                .as_constant()
                .and_then(|constant| self.ring.field().inverse(&constant))
            {
                (unit, pivot) = (
                    self.ring.one(),
                    pivot.iter().map(|entry| entry.scale(&inverse)).collect(),
                );
            }
            for other in &mut levels[1] {
                ctx.check()?;
                let factor = other.remove(generator);
                if !(factor.is_zero() && unit.is_one()) {
                    other
                        .iter_mut()
                        .zip(&pivot)
                        .for_each(|(entry, pivot)| *entry = &(&unit * entry) - &(&factor * pivot));
                }
            }
            levels[0].remove(generator);
            levels
                .get_mut(2)
                .into_iter()
                .flatten()
                .for_each(|next| drop(next.remove(relation)));
        }
        Ok(())
    }

    /// The place of a unit entry: the shortest, in the sparsest relation, and as late as possible.
    fn best_unit(&self, relations: &[Vector]) -> Option<(usize, usize)> {
        let units = relations.iter().enumerate().flat_map(|(index, relation)| {
            let size: usize = relation.iter().map(Poly::len).sum();
            let entries = relation
                .iter()
                .enumerate()
                .filter(|(_, entry)| self.is_unit(entry));
            entries.map(move |(component, entry)| {
                (entry.len(), size, std::cmp::Reverse(component), index)
            })
        });
        units
            .min()
            .map(|(_, _, component, index)| (index, component.0))
    }
}
