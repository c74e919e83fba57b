//! Hands left submodules, given by polynomials in `e_`, to the standard-basis engine.

use super::element::rank_of;
use super::ring::{KanRing, Product, ShiftedWeight};
use super::subring::subring;
use crate::algebra::{Submodule, Vector};
use crate::arith::Context;
use crate::groebner::{self, Setting};
use crate::lang::{Error, Result};
use crate::poly::{Block, Exponent, Poly, TermOrder};

/// A row of an order on a free module.
pub struct Row {
    /// Of the variables; none if all are 0.
    pub weights: Vec<i64>,
    /// One for each component.
    pub shifts: Vec<i64>,
}

/// Generators in the subring of the variables that they use. Bases and syzygies are the same there,
/// since the whole ring is free over it, and only there must the order be admissible.
pub struct Problem {
    pub kan: KanRing,
    pub module: Submodule,
    /// For each variable of the subring, its index in `kan`.
    used: Vec<usize>,
}

impl Problem {
    /// The vectors have at least the length `rank`.
    pub fn new(kan: &KanRing, product: Product, generators: &[Poly], rank: usize) -> Result<Self> {
        let rank = rank_of(generators, rank)?;
        let rows = kan.shifted_rows();
        rows.iter().try_for_each(|row| row.check_rank(rank))?;
        let (ring, used) = subring(kan, product, generators)?;
        let narrow = |entry: &Poly| {
            let exponents =
                |all: &[Exponent]| used.iter().map(|&index| all[index]).collect::<Vec<_>>();
            Poly::from_terms(
                &ring,
                entry
                    .terms()
                    .map(|(all, value)| (exponents(all), value.clone())),
            )
        };
        let vector = |generator| {
            Ok(kan
                .components(generator, rank)?
                .iter()
                .map(narrow)
                .collect())
        };
        let vectors = generators.iter().map(vector).collect::<Result<_>>()?;
        Ok(Problem {
            kan: kan.clone(),
            module: Submodule::new(&ring, rank, vectors),
            used,
        })
    }

    /// The entries in Kan's ring.
    pub fn widen(&self, vector: &[Poly]) -> Vec<Poly> {
        let exponents = |own: &[Exponent]| {
            let mut all = vec![0; self.kan.terms().nvars()];
            self.used
                .iter()
                .zip(own)
                .for_each(|(&index, &exponent)| all[index] = exponent);
            all
        };
        let widen = |entry: &Poly| {
            Poly::from_terms(
                self.kan.terms(),
                entry
                    .terms()
                    .map(|(own, value)| (exponents(own), value.clone())),
            )
        };
        vector.iter().map(widen).collect()
    }

    /// Degrees of the components that make the algebra and all generators homogeneous, if there are any.
    pub fn degree_shifts(&self) -> Option<Vec<i64>> {
        let ring = self.module.ring();
        let ones = vec![1; ring.nvars()];
        if ring
            .relations()
            .iter()
            .any(|relation| relation.homogenizer.is_none_or(|(_, power)| power != 2))
        {
            return None;
        }
        self.module.degree_shifts(&ones)
    }

    /// A row of weights on the variables of Kan's ring, on the free module over the subring.
    pub fn row(&self, row: &ShiftedWeight) -> Row {
        let components = (0..self.module.rank()).map(|component| row.of_component(component));
        Row {
            weights: self.used.iter().map(|&index| row.weights[index]).collect(),
            shifts: components.collect(),
        }
    }

    /// Kan's order. A homogeneous problem compares degrees first, which makes any order a well-order.
    pub fn setting(&self) -> Result<Setting> {
        let ring = self.module.ring();
        let mut rows: Vec<Row> = self
            .kan
            .shifted_rows()
            .iter()
            .map(|weights| self.row(weights))
            .collect();
        rows.retain(|row| {
            row.weights
                .iter()
                .chain(&row.shifts)
                .any(|&weight| weight != 0)
        });
        let blocks = rows.iter().map(|row| Block::new("a", &row.weights));
        let blocks = blocks
            .chain(ring.order().blocks().iter().cloned())
            .collect();
        let is_global = ring
            .with_order(TermOrder::new(blocks, ring.nvars())?)?
            .order()
            .is_global();
        let mut setting = Setting::new(ring, self.module.rank());
        match self.degree_shifts() {
            Some(shifts) => {
                setting = setting.with_degree_shifts(&shifts);
                let weights = vec![1; ring.nvars()];
                rows.insert(0, Row { weights, shifts });
            }
            None if is_global => {}
            None => {
                return Err(Error::new(
                    "the order is no well-order, so the input must be homogeneous; see `homogenize`",
                ));
            }
        }
        Ok(refined(setting, &rows))
    }

    /// The reduced basis, with integer coefficients.
    pub fn basis(&self, ctx: &Context) -> Result<Vec<Vector>> {
        let basis = groebner::standard_basis(
            self.module.ring(),
            &self.setting()?,
            self.module.generators(),
            ctx,
        )?;
        basis
            .iter()
            .map(|vector| Ok(Poly::primitive_vector(vector, ctx)?))
            .collect()
    }

    /// Vectors as polynomials in `e_`, each with a positive leading coefficient.
    pub fn polynomials(&self, vectors: &[Vector], ctx: &Context) -> Result<Vec<Poly>> {
        let polynomial = |vector: &Vector| {
            Ok(self
                .kan
                .join_components(&self.widen(vector))?
                .primitive_part(ctx)?)
        };
        vectors.iter().map(polynomial).collect()
    }

    /// A basis `G` and the matrix `B` with `G = B F`. Both have integer coefficients.
    pub fn basis_with_transformation(&self, ctx: &Context) -> Result<(Vec<Poly>, Vec<Vector>)> {
        let basis = Submodule::new(self.module.ring(), self.module.rank(), self.basis(ctx)?);
        self.transformation(&self.module, &basis, ctx)
    }

    /// Multiples of the elements of `basis`, and the matrix that gives them from the `generators`.
    pub fn transformation(
        &self,
        generators: &Submodule,
        basis: &Submodule,
        ctx: &Context,
    ) -> Result<(Vec<Poly>, Vec<Vector>)> {
        let (lifts, rank) = (generators.lift(basis, ctx)?, self.module.rank());
        let scaled = basis
            .generators()
            .iter()
            .zip(lifts)
            .map(|(element, (_, factors))| {
                let both = self.widen(&Poly::primitive_vector(
                    &[element.as_slice(), &factors].concat(),
                    ctx,
                )?);
                Ok((
                    self.kan.join_components(&both[..rank])?,
                    both[rank..].to_vec(),
                ))
            });
        scaled.collect()
    }

    pub fn syzygies(&self, ctx: &Context) -> Result<Vec<Vector>> {
        self.rows_of(&self.module.syzygies(ctx)?, ctx)
    }

    /// The generators that are not zero, in Kan's ring and with integer coefficients.
    pub fn rows_of(&self, module: &Submodule, ctx: &Context) -> Result<Vec<Vector>> {
        let row = |vector: &Vector| Ok(self.widen(&Poly::primitive_vector(vector, ctx)?));
        module.nonzero_generators().map(row).collect()
    }

    /// The submodules of the first `count` generators and of the others.
    pub fn split_at(&self, count: usize) -> [Submodule; 2] {
        let (first, others) = self.module.generators().split_at(count);
        [first, others]
            .map(|part| Submodule::new(self.module.ring(), self.module.rank(), part.to_vec()))
    }
}

/// The setting that compares by these rows first.
pub fn refined(setting: Setting, rows: &[Row]) -> Setting {
    rows.iter().rev().fold(setting, |setting, row| {
        setting.refining(&row.weights, &row.shifts)
    })
}
