//! Minimal generators and free resolutions.

use super::operations::with_extra_variable;
use super::{Submodule, Vector, is_zero};
use crate::arith::{Context, Result};
use crate::poly::{Exponent, Number, Poly, Relation, RelationKind, Ring, monomial};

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
        for vector in levels.iter_mut().flatten() {
            *vector = self.dehomogenized(vector);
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

    /// A vector over the ring of [`Self::homogenized`], with the last variable set to 1.
    pub(super) fn dehomogenized(&self, vector: &[Poly]) -> Vector {
        let entry = |entry: &Poly| {
            let terms = entry
                .terms()
                .map(|(exponents, value)| (&exponents[..self.ring.nvars()], value.clone()));
            Poly::from_terms(&self.ring, terms)
        };
        vector.iter().map(entry).collect()
    }

    /// The non-zero generators, made homogeneous by one more variable.
    pub(super) fn homogenized(&self) -> Result<Self> {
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
            let pad = |(exponents, value): (&[Exponent], &Number)| {
                let deficit = degree.abs_diff(monomial::degree(exponents));
                Ok((
                    [exponents, &[monomial::checked_exponent(deficit)?]].concat(),
                    value.clone(),
                ))
            };
            let entry = |entry: &Poly| {
                let terms = entry.terms().map(pad).collect::<Result<Vec<_>>>()?;
                Ok(Poly::from_terms(&ring, terms))
            };
            vector.iter().map(entry).collect()
        };
        let generators = self.nonzero_generators().map(homogenize);
        Ok(Self::new(
            &ring,
            self.rank,
            generators.collect::<Result<_>>()?,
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
}
