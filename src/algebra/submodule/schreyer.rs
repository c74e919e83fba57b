//! Free resolutions adapted to a weight, by Schreyer's theorem in the homogenised algebra.
//!
//! The leading terms of all levels follow from those of the first, so each level is one batch of reductions.

use super::{Submodule, Vector, is_zero};
use crate::arith::{Context, Error, Field, Result};
use crate::groebner::{self, Setting, Term};
use crate::poly::{Exponent, Ring, TermOrder, TermSum, monomial};

/// An element of a standard basis.
struct Generator {
    vector: Vector,
    lead: Term,
}

/// A free module of the resolution. A term is ordered as its product with the monomial of its component,
/// and on a tie by that component.
struct Level<'a> {
    ring: &'a Ring,
    weights: &'a [i64],
    monomials: Vec<Vec<Exponent>>,
}

fn split(term: &[Exponent]) -> (&[Exponent], usize) {
    (&term[..term.len() - 1], term[term.len() - 1] as usize)
}

impl Level<'_> {
    /// Degree, weight, and then reverse lexicographic order, with `tracking` further components below all.
    fn setting(&self, tracking: usize) -> Setting {
        let (nvars, rank) = (self.ring.nvars(), self.monomials.len());
        let reverse = |variable| Vec::from_iter((0..nvars).map(|at| -i64::from(at == variable)));
        let rows = (0..nvars)
            .map(reverse)
            .chain([self.weights.to_vec(), vec![1; nvars]]);
        let by_component = Vec::from_iter(0..(rank + tracking) as i64);
        let start = Setting::new(self.ring, rank + tracking).refining(&[], &by_component);
        let ordered = rows.fold(start, |setting, row| {
            let shifts = self
                .monomials
                .iter()
                .map(|at| monomial::weighted_degree(at, &row));
            setting.refining(&row, &Vec::from_iter(shifts))
        });
        if tracking == 0 {
            ordered
        } else {
            ordered.refining(&[], &vec![1; rank])
        }
    }

    fn total(&self, term: &[Exponent]) -> Vec<Exponent> {
        let (exponents, component) = split(term);
        monomial::product(exponents, &self.monomials[component])
    }

    /// Ties on the next level are broken by position, which must therefore follow the components.
    fn sort(&self, basis: &mut [Generator]) {
        basis.sort_by_cached_key(|generator| {
            let (exponents, component) = split(&generator.lead);
            let reversed: Vec<Exponent> = exponents.iter().rev().copied().collect();
            (component, monomial::degree(exponents), reversed)
        });
    }

    /// The relations of a standard basis that have at most the weight `highest`.
    fn syzygies(&self, basis: &[Generator], highest: i64, ctx: &Context) -> Result<Vec<Generator>> {
        let (ring, rank, field) = (self.ring, self.monomials.len(), self.ring.field());
        let tracked = |(index, generator): (usize, &Generator)| {
            let mut vector = generator.vector.clone();
            vector.resize(rank + basis.len(), ring.zero());
            vector[rank + index] = ring.one();
            vector
        };
        let tracked: Vec<Vector> = basis.iter().enumerate().map(tracked).collect();
        let (mut leads, mut differences) = (Vec::new(), Vec::new());
        for (index, generator) in basis.iter().enumerate() {
            let weight = monomial::weighted_degree(&self.total(&generator.lead), self.weights);
            for (own, partner, other) in minimal_pairs(basis, index) {
                ctx.check()?;
                if weight + monomial::weighted_degree(&own, self.weights) > highest {
                    continue;
                }
                let entries = tracked[index].iter().zip(&tracked[partner]).map(|(a, b)| {
                    if a.is_zero() && b.is_zero() {
                        return ring.zero();
                    }
                    let mut sum = TermSum::new(ring);
                    sum.add_multiple(&own, &field.one(), a);
                    sum.add_multiple(&other, &field.int(-1), b);
                    sum.finish()
                });
                differences.push(entries.collect());
                leads.push([own, vec![index as Exponent]].concat());
            }
        }
        let setting = self.setting(basis.len());
        let remainders = groebner::normal_forms(ring, &setting, &tracked, &differences, ctx)?
            .ok_or_else(|| Error::invalid("a resolution needs a global ordering"))?;
        let generator = |(mut remainder, lead): (Vector, Term)| Generator {
            vector: remainder.split_off(rank),
            lead,
        };
        Ok(remainders.into_iter().zip(leads).map(generator).collect())
    }
}

/// The least monomials that take the leading term of `basis[index]` to a multiple of an earlier one,
/// each with that one's index and multiplier.
fn minimal_pairs(basis: &[Generator], index: usize) -> Vec<(Vec<Exponent>, usize, Vec<Exponent>)> {
    let (own, component) = split(&basis[index].lead);
    let excess = |a: &[Exponent], b: &[Exponent]| {
        Vec::from_iter(a.iter().zip(b).map(|(a, b)| a.saturating_sub(*b)))
    };
    let mut pairs: Vec<_> = (0..index)
        .map(|partner| (partner, split(&basis[partner].lead)))
        .filter(|(_, lead)| lead.1 == component)
        .map(|(partner, (other, _))| (excess(other, own), partner, excess(own, other)))
        .collect();
    pairs.sort_by_key(|pair| monomial::degree(&pair.0));
    let mut minimal: Vec<(Vec<Exponent>, usize, Vec<Exponent>)> = Vec::new();
    for pair in pairs {
        if !minimal
            .iter()
            .any(|kept| monomial::divides(&kept.0, &pair.0))
        {
            minimal.push(pair);
        }
    }
    minimal
}

impl Submodule {
    /// The first `length` maps of a resolution of the quotient that stays exact on initial forms, each with the
    /// weights of its generators. The last map lacks those of weight above `highest`.
    pub fn adapted_resolution(
        &self,
        weights: &[i64],
        length: usize,
        highest: i64,
        ctx: &Context,
    ) -> Result<Vec<(Self, Vec<i64>)>> {
        self.check_weights(weights, &vec![0; self.rank])?;
        let graded = self.reordered(TermOrder::graded(self.ring.nvars()))?;
        graded
            .ring
            .with_order(graded.ring.order().refining(weights)?)?;
        // A graded basis homogenises to a module without torsion, which has the fewest leading terms.
        let homogenized = graded.standardized(ctx)?.homogenized()?;
        let (ring, weights) = (&homogenized.ring, &[weights, &[0]].concat());
        let mut level = Level {
            ring,
            weights,
            monomials: vec![vec![0; ring.nvars()]; self.rank],
        };
        let setting = level.setting(0);
        let with_lead = |vector: Vector| {
            Some(Generator {
                lead: setting.leading_term(&vector)?,
                vector,
            })
        };
        let first = groebner::standard_basis(ring, &setting, &homogenized.generators, ctx)?;
        let mut basis: Vec<Generator> = first.into_iter().filter_map(with_lead).collect();
        let (mut maps, mut all_shifts) = (Vec::new(), Vec::new());
        for remaining in (0..length).rev() {
            level.sort(&mut basis);
            let monomials =
                Vec::from_iter(basis.iter().map(|generator| level.total(&generator.lead)));
            let images = basis
                .iter()
                .map(|generator| self.dehomogenized(&generator.vector));
            let shifts = monomials
                .iter()
                .map(|total| monomial::weighted_degree(total, weights));
            maps.push(Vec::from_iter(images));
            all_shifts.push(Vec::from_iter(shifts));
            if remaining > 0 && !basis.is_empty() {
                let bound = if remaining == 1 { highest } else { i64::MAX };
                basis = level.syzygies(&basis, bound, ctx)?;
            }
            level.monomials = monomials;
        }
        // From the far end, so that no work is spent on relations that are dropped later.
        for first in (0..length.saturating_sub(1)).rev() {
            self.prune_by_weight(&mut maps[first..], &mut all_shifts[first..], ctx)?;
        }
        if let (Some(map), Some(shifts)) = (maps.last_mut(), all_shifts.last_mut()) {
            let generators = map.drain(..).zip(shifts.drain(..));
            (*map, *shifts) = generators.filter(|(image, _)| !is_zero(image)).unzip();
        }
        let ranks: Vec<usize> = std::iter::once(self.rank)
            .chain(maps.iter().map(Vec::len))
            .collect();
        let modules = maps
            .into_iter()
            .zip(ranks)
            .map(|(map, rank)| Self::new(&self.ring, rank, map));
        Ok(modules.zip(all_shifts).collect())
    }
}
