//! Ideals and submodules of free modules; left ones in a Weyl algebra.

mod adapted;
mod basis;
mod coefficients;
mod decomposition;
mod elimination;
mod extended;
mod generators;
mod grading;
mod invariants;
mod linear_kernel;
mod monomials;
mod operations;
mod pruning;
mod relations;
mod resolution;
mod schreyer;
#[cfg(test)]
mod tests;
mod weights;

use crate::arith::{Context, Error, Result};
pub use crate::groebner::Vector;
use crate::groebner::{LONGEST_LIST, SparseVector};
use crate::poly::{Poly, Ring, RingMap, TermOrder, monomial};
use generators::Generators;
pub use resolution::Extent;
use std::sync::Arc;

/// A submodule given by generators, which keep their places. An ideal has rank 1.
/// It remembers its standard basis, so share it rather than rebuild it.
#[derive(Clone, Debug)]
pub struct Submodule {
    ring: Ring,
    rank: usize,
    generators: Generators,
    known: Arc<basis::Known>,
}

fn is_zero(vector: &[Poly]) -> bool {
    vector.iter().all(Poly::is_zero)
}

fn reordered(vectors: &[Vector], ring: &Ring) -> Vec<Vector> {
    vectors
        .iter()
        .map(|vector| vector.iter().map(|entry| entry.reordered(ring)).collect())
        .collect()
}

fn reordered_sparse(mut vectors: Vec<SparseVector>, ring: &Ring) -> Vec<SparseVector> {
    for (_, entry) in vectors.iter_mut().flatten() {
        if !entry.ring().is(ring) {
            *entry = entry.reordered(ring);
        }
    }
    vectors
}

fn unit_vector(ring: &Ring, rank: usize, component: usize) -> Vector {
    (0..rank)
        .map(|index| ring.int((index == component).into()))
        .collect()
}

impl Submodule {
    /// Shorter generators are padded with zeros, and a longer one raises the rank.
    pub fn new(ring: &Ring, rank: usize, mut generators: Vec<Vector>) -> Self {
        let rank = generators.iter().map(Vec::len).fold(rank, usize::max);
        generators
            .iter_mut()
            .for_each(|generator| generator.resize(rank, ring.zero()));
        Submodule {
            ring: ring.clone(),
            rank,
            generators: generators.into(),
            known: Arc::default(),
        }
    }

    /// Every component must lie below `rank`.
    pub fn from_sparse(ring: &Ring, rank: usize, generators: Vec<SparseVector>) -> Self {
        Submodule {
            generators: Generators::from_sparse(ring, rank, generators),
            ..Self::new(ring, rank, Vec::new())
        }
    }

    /// Replaces or adds a generator, with zeros in any gap.
    pub fn set_generator(&mut self, position: usize, mut generator: Vector) {
        let zero = self.ring.zero();
        if generator.len() > self.rank {
            *self = Self::new(&self.ring, generator.len(), self.generators.take());
        }
        generator.resize(self.rank, zero.clone());
        let mut generators = self.generators.take();
        generators.resize(generators.len().max(position + 1), vec![zero; self.rank]);
        generators[position] = generator;
        self.generators = generators.into();
        self.known = Arc::default();
    }

    pub fn ideal(ring: &Ring, generators: impl IntoIterator<Item = Poly>) -> Self {
        Self::new(
            ring,
            1,
            generators
                .into_iter()
                .map(|generator| vec![generator])
                .collect(),
        )
    }

    /// The monomials of this degree, in lexicographic order.
    pub fn power_of_maximal_ideal(ring: &Ring, degree: u64, ctx: &Context) -> Result<Self> {
        let mut exponents = monomial::power(ring.nvars(), 0, monomial::checked_exponent(degree)?);
        let Some(last) = ring.nvars().checked_sub(1) else {
            return Ok(Self::ideal(ring, [ring.int((degree == 0).into())]));
        };
        let count = (1..=last).fold(1.0, |count, index| {
            count * (degree as f64 + index as f64) / index as f64
        });
        if count > f64::from(LONGEST_LIST) {
            return Err(Error::invalid(format!(
                "there are more than {LONGEST_LIST} monomials of degree {degree}"
            )));
        }
        let mut monomials = vec![ring.monomial(&exponents)];
        while let Some(lowered) = exponents[..last].iter().rposition(|&exponent| exponent > 0) {
            ctx.check()?;
            exponents[lowered] -= 1;
            exponents[lowered + 1] = std::mem::take(&mut exponents[last]) + 1;
            monomials.push(ring.monomial(&exponents));
        }
        Ok(Self::ideal(ring, monomials))
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The rank of the free module around it.
    pub fn rank(&self) -> usize {
        self.rank
    }

    pub fn generators(&self) -> &Generators {
        &self.generators
    }

    /// Every entry of every generator; for an ideal, its generators.
    pub fn entries(&self) -> impl Iterator<Item = &Poly> {
        self.generators.iter().flatten()
    }

    pub fn nonzero_generators(&self) -> impl Iterator<Item = &Vector> {
        self.generators.nonzero()
    }

    pub fn map_entries(
        &self,
        ring: &Ring,
        mut map: impl FnMut(&Poly) -> Result<Poly>,
    ) -> Result<Self> {
        let generators = self
            .generators
            .iter()
            .map(|generator| generator.iter().map(&mut map).collect());
        Ok(Self::new(
            ring,
            self.rank,
            generators.collect::<Result<_>>()?,
        ))
    }

    pub fn mapped(&self, map: &RingMap) -> Result<Self> {
        self.map_entries(map.target(), |entry| map.poly(entry))
    }

    /// The generators of both, without zeros and repeats.
    pub fn sum(&self, other: &Self) -> Self {
        let both = Self::new(
            &self.ring,
            self.rank.max(other.rank),
            [&*self.generators, &*other.generators].concat(),
        );
        both.without_repeats()
    }

    /// The products of the generators; one of the two must be an ideal.
    pub fn product(&self, other: &Self, ctx: &Context) -> Result<Self> {
        if self.rank != 1 && other.rank != 1 {
            return Err(Error::invalid(
                "two modules have no product; one factor must be an ideal",
            ));
        }
        let mut products = Vec::new();
        for left in self.nonzero_generators() {
            for right in other.nonzero_generators() {
                let entries = left
                    .iter()
                    .flat_map(|a| right.iter().map(move |b| a.checked_mul(b, ctx)));
                products.push(entries.collect::<Result<_>>()?);
            }
        }
        Ok(Self::new(&self.ring, self.rank * other.rank, products).without_repeats())
    }

    pub fn pow(&self, exponent: u64, ctx: &Context) -> Result<Self> {
        (0..exponent).try_fold(Self::ideal(&self.ring, [self.ring.one()]), |power, _| {
            ctx.check()?;
            power.product(self, ctx)
        })
    }

    fn without_repeats(&self) -> Self {
        let distinct: indexmap::IndexSet<&Vector> = self.nonzero_generators().collect();
        Self::new(
            &self.ring,
            self.rank,
            distinct.into_iter().cloned().collect(),
        )
    }

    /// The same generators in a ring that differs only in its ordering.
    pub fn reordered(&self, order: TermOrder) -> Result<Self> {
        if order == *self.ring.order() {
            return Ok(self.clone());
        }
        let ring = self.ring.with_order(order)?;
        Ok(Self::new(
            &ring,
            self.rank,
            reordered(&self.generators, &ring),
        ))
    }

    /// In a free module of at least this rank.
    fn widened(&self, rank: usize) -> Self {
        if rank <= self.rank {
            self.clone()
        } else {
            Self::new(&self.ring, rank, self.generators.to_vec())
        }
    }
}
