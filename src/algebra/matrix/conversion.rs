//! Matrices to and from submodules, and into other rings.

use super::storage::{Kind, Storage};
use super::{Entry, Matrix};
use crate::algebra::{Submodule, Vector};
use crate::arith::{Context, Error, Field, Result};
use crate::linalg::Dense;
use crate::poly::{Fraction, Number, Poly, Ring, RingMap};

impl Matrix {
    /// Every column must have `nrows` entries.
    pub fn from_columns(ring: &Ring, nrows: usize, columns: &[Vector]) -> Self {
        Self::from_polys(
            ring,
            Dense::from_fn(nrows, columns.len(), |row, column| {
                columns[column][row].clone()
            }),
        )
    }

    /// The generators as columns.
    pub fn from_submodule(module: &Submodule) -> Self {
        Self::from_columns(module.ring(), module.rank(), module.generators())
    }

    /// The submodule that the columns generate.
    pub fn to_submodule(&self) -> Result<Submodule> {
        Ok(Submodule::new(
            &self.ring,
            self.nrows(),
            self.polys()?.transpose().into_rows(),
        ))
    }

    /// The ideal of all entries, row by row.
    pub fn to_ideal(&self) -> Result<Submodule> {
        Ok(Submodule::ideal(
            &self.ring,
            self.polys()?.entries().cloned(),
        ))
    }

    /// The entries, unless one is a proper fraction.
    pub fn polys(&self) -> Result<Dense<Poly>> {
        match self
            .narrowest()
            .widened(&self.ring, Kind::Poly)
            .into_owned()
        {
            Storage::Polys(polys) => Ok(polys),
            _ => Err(Error::invalid(
                "the entries of the matrix must be polynomials, not fractions",
            )),
        }
    }

    /// The matrix over `ring` of the images of the entries.
    pub fn map_entries(
        &self,
        ring: &Ring,
        map: impl FnMut(Entry) -> Result<Entry>,
    ) -> Result<Self> {
        let images: Vec<Entry> = self.entries().map(map).collect::<Result<_>>()?;
        Self::from_entries(ring, self.nrows(), self.ncols(), images)
    }

    pub fn mapped(&self, map: &RingMap, ctx: &Context) -> Result<Self> {
        let (target, field) = (map.target(), map.target().field());
        let storage = self.narrowest();
        match &*storage {
            Storage::Residues(..) | Storage::Numbers(_)
                if field == self.ring.field() && field.parameter_ring().is_none() =>
            {
                Ok(Self::new(target, storage.into_owned()))
            }
            Storage::Numbers(numbers) if self.ring.field().is_rationals() => {
                let image = |value: &Number| {
                    value
                        .as_rational()
                        .and_then(|value| field.rational(value))
                        .ok_or(Error::DivisionByZero)
                };
                Ok(Self::from_numbers(target, numbers.try_map(image)?))
            }
            Storage::Fractions(_) if !target.is_commutative() => Err(Error::invalid(
                "a matrix of operators cannot hold fractions",
            )),
            _ => self.map_entries(target, |entry| match entry {
                // A parameter in a denominator may become a variable.
                Entry::Number(Number::Parametric(value)) if target.is_commutative() => {
                    let part =
                        |part: &Poly| map.number(&self.ring.field().polynomial(part.clone()));
                    Fraction::new(&part(value.numerator())?, &part(value.denominator())?, ctx)
                        .map(Entry::from)
                }
                Entry::Number(value) => map.number(&value).map(Entry::from),
                Entry::Poly(value) => map.poly(&value).map(Entry::from),
                Entry::Fraction(value) => map.fraction(&value, ctx).map(Entry::from),
            }),
        }
    }
}
