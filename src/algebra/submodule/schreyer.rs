//! One level of a free resolution, by Schreyer's theorem.
//!
//! The leading terms of the relations follow from those of the basis, so each level is one batch of reductions.

use super::Vector;
use crate::arith::{Context, Error, Field, Result};
use crate::groebner::{self, Setting, Term};
use crate::poly::{Exponent, Ring, TermSum, monomial};

/// A monic element of a standard basis.
pub struct Generator {
    pub vector: Vector,
    pub lead: Term,
}

/// A free module of the resolution. A term is ordered as its product with the monomial of its component,
/// and on a tie by that component.
pub struct Level {
    pub ring: Ring,
    pub weights: Vec<i64>,
    pub monomials: Vec<Vec<Exponent>>,
    /// Whether the degree is compared before the weight, or after it.
    pub is_graded: bool,
    /// This power of the last variable counts as zero.
    pub precision: Option<i64>,
}

fn split(term: &[Exponent]) -> (&[Exponent], usize) {
    (&term[..term.len() - 1], term[term.len() - 1] as usize)
}

impl Level {
    /// Degree and weight, and then reverse lexicographic order, with `tracking` further components below all.
    pub fn setting(&self, tracking: usize) -> Setting {
        let (nvars, rank) = (self.ring.nvars(), self.monomials.len());
        let reverse = |variable| Vec::from_iter((0..nvars).map(|at| -i64::from(at == variable)));
        let mut leading_rows = [self.weights.clone(), vec![1; nvars]];
        if !self.is_graded {
            leading_rows.reverse();
        }
        let by_component = Vec::from_iter(0..(rank + tracking) as i64);
        let mut setting = Setting::new(&self.ring, rank + tracking)
            .without_localizing()
            .refining(&[], &by_component);
        for row in (0..nvars).map(reverse).chain(leading_rows) {
            let shifts = self
                .monomials
                .iter()
                .map(|at| monomial::weighted_degree(at, &row));
            setting = setting.refining(&row, &Vec::from_iter(shifts));
        }
        if tracking > 0 {
            setting = setting.refining(&[], &vec![1; rank]);
        }
        match self.precision {
            Some(power) => setting.modulo_power(nvars - 1, power),
            None => setting,
        }
    }

    pub fn total(&self, term: &[Exponent]) -> Vec<Exponent> {
        let (exponents, component) = split(term);
        monomial::product(exponents, &self.monomials[component])
    }

    pub fn weight(&self, term: &[Exponent]) -> i64 {
        monomial::weighted_degree(&self.total(term), &self.weights)
    }

    /// Ties on the next level are broken by position, which must therefore follow the components.
    pub fn sort(basis: &mut [Generator]) {
        basis.sort_by_cached_key(|generator| {
            let (exponents, component) = split(&generator.lead);
            let reversed: Vec<Exponent> = exponents.iter().rev().copied().collect();
            (component, monomial::degree(exponents), reversed)
        });
    }

    /// The relations of a standard basis that have at most the weight `highest`.
    pub fn syzygies(
        &self,
        basis: &[Generator],
        highest: i64,
        ctx: &Context,
    ) -> Result<Vec<Generator>> {
        let (ring, rank, field) = (&self.ring, self.monomials.len(), self.ring.field());
        let tracked = |(index, generator): (usize, &Generator)| {
            let mut vector = generator.vector.clone();
            vector.resize(rank + basis.len(), ring.zero());
            vector[rank + index] = ring.one();
            vector
        };
        let tracked: Vec<Vector> = basis.iter().enumerate().map(tracked).collect();
        let (mut leads, mut differences) = (Vec::new(), Vec::new());
        for (index, generator) in basis.iter().enumerate() {
            let weight = self.weight(&generator.lead);
            for Pair {
                own,
                partner,
                other,
            } in minimal_pairs(basis, index)
            {
                ctx.check()?;
                if weight + monomial::weighted_degree(&own, &self.weights) > highest {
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

/// `own` takes one leading term to `other` times that of the generator `partner`.
struct Pair {
    own: Vec<Exponent>,
    partner: usize,
    other: Vec<Exponent>,
}

/// The pairs of `basis[index]` with earlier generators in which its own multiplier is minimal.
fn minimal_pairs(basis: &[Generator], index: usize) -> Vec<Pair> {
    let (lead, component) = split(&basis[index].lead);
    let earlier = basis[..index]
        .iter()
        .map(|generator| split(&generator.lead))
        .enumerate();
    let earlier =
        earlier.filter_map(|(place, (theirs, at))| (at == component).then_some((place, theirs)));
    let pair = |(own, partner): (Vec<Exponent>, usize)| {
        let both = lead.iter().zip(&basis[partner].lead);
        let other = both
            .map(|(ours, theirs)| ours.saturating_sub(*theirs))
            .collect();
        Pair {
            own,
            partner,
            other,
        }
    };
    groebner::minimal_multipliers(lead, earlier)
        .into_iter()
        .map(pair)
        .collect()
}
