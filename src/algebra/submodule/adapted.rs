//! Free resolutions adapted to a weight: their initial forms resolve the graded module.
//!
//! A weight is no well-order, so division needs one more variable to end. To be exact, it homogenises the degree.
//! To be right only down to some weight, it counts by how much each term falls below the leading one, and a power
//! of it is dropped. That needs a basis of the graded module only, which is much smaller.

use super::operations::with_extra_variable;
use super::schreyer::{Generator, Level};
use super::{Submodule, Vector, is_zero};
use crate::arith::{Context, Result};
use crate::groebner;
use crate::poly::{Exponent, Poly, Ring, TermOrder, monomial};

impl Submodule {
    /// The first `length` maps of a pruned resolution of the quotient, each with the weights of its generators.
    /// The last lacks those of weight above `high`. With a `low`, terms that lower the weight by more than
    /// `high - low` mean nothing.
    pub fn adapted_resolution(
        &self,
        weights: &[i64],
        length: usize,
        high: i64,
        low: Option<i64>,
        ctx: &Context,
    ) -> Result<Vec<(Self, Vec<i64>)>> {
        self.check_admissible(weights, &vec![0; self.rank])?;
        let graded = self.reordered(TermOrder::graded(self.ring.nvars()))?;
        let (mut level, mut basis) = match low {
            Some(low) => graded.first_level_to_precision(
                weights,
                high.saturating_sub(low).max(0).saturating_add(1),
                ctx,
            )?,
            None => graded.first_level_homogenized(weights, ctx)?,
        };
        let (mut maps, mut shifts) = (Vec::new(), Vec::new());
        for remaining in (0..length).rev() {
            Level::sort(&mut basis);
            let leads = || basis.iter().map(|generator| &generator.lead);
            let monomials = leads().map(|lead| level.total(lead)).collect();
            shifts.push(Vec::from_iter(leads().map(|lead| level.weight(lead))));
            maps.push(Vec::from_iter(
                basis
                    .iter()
                    .map(|generator| self.dehomogenized(&generator.vector)),
            ));
            if remaining > 0 && !basis.is_empty() {
                basis =
                    level.syzygies(&basis, if remaining == 1 { high } else { i64::MAX }, ctx)?;
            }
            level.monomials = monomials;
        }
        // From the far end, so that no work is spent on relations that are dropped later.
        for first in (0..length.saturating_sub(1)).rev() {
            self.prune_by_weight(&mut maps[first..], &mut shifts[first..], ctx)?;
        }
        if let (Some(map), Some(shifts)) = (maps.last_mut(), shifts.last_mut()) {
            let generators = map.drain(..).zip(shifts.drain(..));
            (*map, *shifts) = generators.filter(|(image, _)| !is_zero(image)).unzip();
        }
        let ranks = Vec::from_iter([self.rank].into_iter().chain(maps.iter().map(Vec::len)));
        let modules = maps
            .into_iter()
            .zip(ranks)
            .map(|(map, rank)| Self::new(&self.ring, rank, map));
        Ok(modules.zip(shifts).collect())
    }

    /// The free module around this one, over a ring that may have one more variable, of weight 0.
    fn ambient_level(&self, ring: &Ring, weights: &[i64]) -> Level {
        let mut weights = weights.to_vec();
        weights.resize(ring.nvars(), 0);
        Level {
            ring: ring.clone(),
            weights,
            monomials: vec![vec![0; ring.nvars()]; self.rank],
            is_graded: false,
            precision: None,
        }
    }

    fn basis_in(&self, level: &Level, ctx: &Context) -> Result<Vec<Generator>> {
        let setting = level.setting(0);
        let with_lead = |vector: Vector| {
            Some(Generator {
                lead: setting.leading_term(&vector)?,
                vector,
            })
        };
        let basis = groebner::standard_basis(&self.ring, &setting, &self.generators, ctx)?;
        Ok(basis.into_iter().filter_map(with_lead).collect())
    }

    fn first_level_homogenized(
        &self,
        weights: &[i64],
        ctx: &Context,
    ) -> Result<(Level, Vec<Generator>)> {
        // A graded basis homogenises to a module without torsion, which has the fewest leading terms.
        let homogenized = self.standardized(ctx)?.homogenized()?;
        let level = Level {
            is_graded: true,
            ..self.ambient_level(&homogenized.ring, weights)
        };
        let basis = homogenized.basis_in(&level, ctx)?;
        Ok((level, basis))
    }

    fn first_level_to_precision(
        &self,
        weights: &[i64],
        precision: i64,
        ctx: &Context,
    ) -> Result<(Level, Vec<Generator>)> {
        let (nvars, ring) = (
            self.ring.nvars(),
            with_extra_variable(&self.ring, self.ring.relations().to_vec())?,
        );
        let mut basis = self.basis_in(&self.ambient_level(&self.ring, weights), ctx)?;
        Level::sort(&mut basis);
        let divides = |a: &Generator, b: &Generator| groebner::divides(&a.lead, &b.lead);
        let mut minimal: Vec<Generator> = Vec::new();
        for Generator { vector, mut lead } in groebner::without_multiples(basis, divides) {
            ctx.check()?;
            let top = monomial::weighted_degree(&lead[..nvars], weights);
            lead.insert(nvars, 0);
            let mut entries = Vec::new();
            for entry in &vector {
                let mut terms: Vec<(Vec<Exponent>, _)> = Vec::new();
                for (exponents, value) in entry.terms() {
                    let fall = top - monomial::weighted_degree(exponents, weights);
                    if fall < precision {
                        let power = monomial::checked_exponent(fall.unsigned_abs())?;
                        terms.push(([exponents, &[power]].concat(), value.clone()));
                    }
                }
                entries.push(Poly::from_terms(&ring, terms));
            }
            minimal.push(Generator {
                vector: entries,
                lead,
            });
        }
        let level = Level {
            precision: Some(precision),
            ..self.ambient_level(&ring, weights)
        };
        Ok((level, minimal))
    }
}
