//! Minimal generators and free resolutions. This file chooses the route.

use super::{Submodule, Vector, is_zero};
use crate::arith::{Context, Error, Result};
use crate::groebner::{self, Detail, SparseVector};
use crate::poly::{Block, TermOrder};

/// A few milliseconds. Relations that are found one level at a time are in echelon form, and so read best.
const STEPWISE_BUDGET: usize = 100_000;

/// Schreyer's frame starts from a standard basis. With more of its elements than this for each generator, nearly
/// all of the frame cancels and leaves long coefficients behind, so one level at a time is faster.
const BASIS_PER_GENERATOR: usize = 3;

/// Which resolution is wanted.
#[derive(Clone, Copy)]
pub struct Extent {
    /// The most maps; at least 1.
    pub length: usize,
    /// Whether it starts with the generators as they are given, even if some are redundant.
    pub keeps_generators: bool,
}

impl Extent {
    pub const WHOLE: Extent = Extent {
        length: usize::MAX,
        keeps_generators: false,
    };
    const FIRST: Extent = Extent {
        length: 1,
        ..Extent::WHOLE
    };
}

/// A homogeneous submodule of a ring that is ordered by its degree, and the degrees of the components.
pub(super) struct Graded {
    module: Submodule,
    shifts: Vec<i64>,
}

impl Submodule {
    /// Some of the generators, which still generate: fewest if the module is graded or the ordering local.
    pub fn minimal_generators(&self, ctx: &Context) -> Result<Self> {
        if let Some(fewest) = self.minimal_terms(ctx)? {
            return Ok(fewest);
        }
        let by_relations = |ctx: &Context| {
            let relations = self.syzygies(ctx)?;
            ctx.spend(relations.rank * relations.generators.len())?;
            let mut levels = [self.generators.to_vec(), relations.generators.to_vec()];
            self.prune(&mut levels, ctx)?;
            let [generators, _] = levels;
            Ok(Self::new(&self.ring, self.rank, generators))
        };
        let Some(graded) = self.as_graded()? else {
            return by_relations(ctx);
        };
        if let Some(found) = quickly(by_relations, ctx)? {
            return Ok(found);
        }
        Ok(self
            .maps(graded.by_frame(Extent::FIRST, ctx)?)
            .swap_remove(0))
    }

    /// Generators of this module, then of the relations of each list before; the last has none.
    /// It is minimal if the module is graded or the ordering local.
    pub fn resolution(&self, ctx: &Context) -> Result<Vec<Self>> {
        self.resolution_to(Extent::WHOLE, ctx)
    }

    /// The start of a [`Self::resolution`].
    pub fn resolution_to(&self, extent: Extent, ctx: &Context) -> Result<Vec<Self>> {
        let module = match extent.keeps_generators {
            true => self.clone(),
            false => self.without_zeros(),
        };
        if let Some(graded) = module.as_graded()? {
            return Ok(self.maps(graded.resolution(extent, ctx)?));
        }
        // Only a minimal graded resolution is sure to end, and setting a variable to 1 keeps it exact.
        let graded = Graded {
            module: module.homogenized()?,
            shifts: vec![0; self.rank],
        };
        // The units of one more map show which generators of the last are redundant.
        let longer = Extent {
            length: extent.length.saturating_add(1),
            ..extent
        };
        let maps = graded.module.maps(graded.resolution(longer, ctx)?);
        let level = |map: &Self| {
            map.generators
                .iter()
                .map(|vector| self.dehomogenized(vector))
                .collect()
        };
        let mut levels: Vec<Vec<Vector>> = maps.iter().map(level).collect();
        for first in usize::from(extent.keeps_generators)..levels.len() - 1 {
            self.prune(&mut levels[first..], ctx)?;
        }
        levels.truncate(extent.length);
        Ok(self.maps(levels.iter().map(|level| sparse_level(level)).collect()))
    }

    /// Schreyer's resolution, which starts with the generators as they are. `None` unless they are a standard basis
    /// with no zero in a commutative ring, and are homogeneous or the ordering global.
    pub fn schreyer_resolution(
        &self,
        length: usize,
        detail: Detail,
        ctx: &Context,
    ) -> Result<Option<Vec<Self>>> {
        let (ring, basis) = (&self.ring, self.generators.sparse());
        if basis.is_empty()
            || basis.iter().any(Vec::is_empty)
            || !ring.is_commutative()
            || !ring.order().is_global() && self.as_graded()?.is_none()
        {
            return Ok(None);
        }
        let later =
            groebner::schreyer_relations(ring, &self.setting(), &basis, length, detail, ctx)?;
        Ok(later.map(|later| self.maps([basis.into_owned()].into_iter().chain(later).collect())))
    }

    /// The degrees of the generators on each level of a minimal resolution, up to this length,
    /// where the variables have these degrees and the components have degree 0.
    pub fn betti_degrees(
        &self,
        weights: &[i64],
        length: usize,
        ctx: &Context,
    ) -> Result<Vec<Vec<i64>>> {
        let graded = self.without_zeros().graded_by(weights)?;
        let graded = graded.filter(|graded| graded.shifts.iter().all(|&shift| shift == 0));
        let graded = graded.ok_or_else(|| {
            Error::invalid("Betti numbers need homogeneous generators in a commutative ring with positive degrees")
        })?;
        graded.with_request(
            Extent {
                length,
                ..Extent::WHOLE
            },
            |request| request.degrees(ctx),
        )
    }

    fn without_zeros(&self) -> Self {
        let mut generators = self.generators.sparse().into_owned();
        generators.retain(|generator| !generator.is_empty());
        Self::from_sparse(&self.ring, self.rank, generators)
    }

    /// Graded by the total degree, or else by that of the ordering.
    pub(super) fn as_graded(&self) -> Result<Option<Graded>> {
        let weights = self.ring.order().degree_weights();
        match self.graded_by(&vec![1; weights.len()])? {
            None if weights.iter().any(|&weight| weight != 1) => self.graded_by(weights),
            graded => Ok(graded),
        }
    }

    fn graded_by(&self, weights: &[i64]) -> Result<Option<Graded>> {
        let is_positive = !weights.is_empty() && weights.iter().all(|&weight| weight > 0);
        let shifts = self
            .degree_shifts(weights)
            .filter(|_| is_positive && self.ring.is_commutative());
        let graded = |shifts| {
            let order = TermOrder::new(vec![Block::new("wp", weights)], weights.len())?;
            let ring = self.ring.with_order(order)?;
            let generators = super::reordered_sparse(self.generators.sparse().into_owned(), &ring);
            Ok(Graded {
                module: Self::from_sparse(&ring, self.rank, generators),
                shifts,
            })
        };
        shifts.map(graded).transpose()
    }

    /// The levels up to the first empty one, in this ring. There is always a first map.
    fn maps(&self, levels: Vec<Vec<SparseVector>>) -> Vec<Self> {
        let mut maps: Vec<Self> = Vec::new();
        for level in levels.into_iter().take_while(|level| !level.is_empty()) {
            let rank = maps.last().map_or(self.rank, |last| last.generators.len());
            maps.push(Self::from_sparse(
                &self.ring,
                rank,
                super::reordered_sparse(level, &self.ring),
            ));
        }
        if maps.is_empty() {
            maps.push(Self::new(&self.ring, self.rank, Vec::new()));
        }
        maps
    }
}

fn sparse_level(level: &[Vector]) -> Vec<SparseVector> {
    level
        .iter()
        .map(|vector| groebner::sparse(vector))
        .collect()
}

/// On one thread, so that the route, and with it the result, does not depend on their number.
fn quickly<T>(task: impl FnOnce(&Context) -> Result<T>, ctx: &Context) -> Result<Option<T>> {
    ctx.with_threads(1).attempt(STEPWISE_BUDGET, task)
}

impl Graded {
    fn resolution(&self, extent: Extent, ctx: &Context) -> Result<Vec<Vec<SparseVector>>> {
        if !self.module.ring.is_commutative() {
            return self.stepwise(extent, ctx);
        }
        if let Some(levels) = quickly(|ctx| self.stepwise(extent, ctx), ctx)? {
            return Ok(levels);
        }
        let (ring, rank) = (&self.module.ring, self.module.rank);
        let setting = self.module.setting().with_degree_shifts(&self.shifts);
        let basis = groebner::leading_terms(ring, &setting, &self.module.generators, ctx)?;
        let are_few = |count: usize| BASIS_PER_GENERATOR * count < basis.leads().len();
        if are_few(self.module.generators.len()) {
            return self.stepwise(extent, ctx);
        }
        if extent.length == 1 {
            return self.by_frame(extent, ctx);
        }
        let fewest = self.by_frame(Extent::FIRST, ctx)?.concat();
        if !are_few(fewest.len()) {
            return self.by_frame(extent, ctx);
        }
        if !extent.keeps_generators {
            let (module, shifts) = (
                Submodule::from_sparse(ring, rank, fewest),
                self.shifts.clone(),
            );
            return Graded { module, shifts }.stepwise(extent, ctx);
        }
        let given = self.module.generators.sparse().into_owned();
        let relations = Graded {
            module: self.module.graded_syzygies(&self.shifts, ctx)?,
            shifts: given
                .iter()
                .map(|vector| setting.degree(vector).unwrap_or(0))
                .collect(),
        };
        let rest = Extent {
            length: extent.length - 1,
            ..Extent::WHOLE
        };
        Ok([vec![given], relations.resolution(rest, ctx)?].concat())
    }

    fn with_request<T>(&self, extent: Extent, task: impl FnOnce(groebner::Request) -> T) -> T {
        task(groebner::Request {
            ring: &self.module.ring,
            setting: &self.module.setting().with_degree_shifts(&self.shifts),
            generators: &self.module.generators.sparse(),
            length: extent.length,
            keeps_generators: extent.keeps_generators,
        })
    }

    pub(super) fn by_frame(&self, extent: Extent, ctx: &Context) -> Result<Vec<Vec<SparseVector>>> {
        self.with_request(extent, |request| request.resolution(ctx))
    }

    /// Each level from a standard basis of the relations of the one before.
    pub(super) fn stepwise(&self, extent: Extent, ctx: &Context) -> Result<Vec<Vec<SparseVector>>> {
        let (mut levels, mut shifts) = (Vec::new(), self.shifts.clone());
        let mut current = self.module.clone();
        while levels.len() < extent.length && !current.generators.is_empty() {
            let relations = current.graded_syzygies(&shifts, ctx)?;
            ctx.spend(relations.rank * (current.rank + relations.generators.len()))?;
            let mut pair = [current.generators.to_vec(), relations.generators.to_vec()];
            if !(extent.keeps_generators && levels.is_empty()) {
                self.module.prune(&mut pair, ctx)?;
            }
            let [generators, mut relations] = pair;
            let setting = current.setting().with_degree_shifts(&shifts);
            shifts = generators
                .iter()
                .map(|vector| setting.degree(vector).unwrap_or(0))
                .collect();
            levels.push(sparse_level(&generators));
            relations.retain(|relation| !is_zero(relation));
            current = Submodule::new(&current.ring, shifts.len(), relations);
        }
        Ok(levels)
    }
}
