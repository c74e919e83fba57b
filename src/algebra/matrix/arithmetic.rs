//! Sums, products and powers of matrices.

use super::products::{fraction_product, number_product, poly_product};
use super::storage::{Kind, Storage};
use super::{Entry, Matrix, Scalars, check_size};
use crate::arith::{Context, Error, Field, PrimeField, Result};
use crate::linalg;
use crate::poly::{Fraction, Number};
use std::borrow::Cow;

impl Matrix {
    /// Both storages, in one kind.
    fn aligned<'a>(&'a self, other: &'a Self) -> (Cow<'a, Storage>, Cow<'a, Storage>) {
        let kind = self.storage.kind().max(other.storage.kind());
        (
            self.storage.widened(&self.ring, kind),
            other.storage.widened(&self.ring, kind),
        )
    }

    pub fn checked_add(&self, other: &Self, ctx: &Context) -> Result<Self> {
        if self.storage.shape() != other.storage.shape() {
            return Err(self.mismatch(other, "cannot be added"));
        }
        let (left, right) = self.aligned(other);
        let sum = match (&*left, &*right) {
            (Storage::Residues(field, a), Storage::Residues(_, b)) => {
                Storage::Residues(*field, a.try_zip(b, |a, b| Result::Ok(field.add(a, b)))?)
            }
            (Storage::Numbers(a), Storage::Numbers(b)) => Storage::Numbers(
                a.try_zip(b, |a, b| ctx.check().map(|()| self.ring.field().add(a, b)))?,
            ),
            (Storage::Polys(a), Storage::Polys(b)) => {
                Storage::Polys(a.try_zip(b, |a, b| Result::Ok(a + b))?)
            }
            (Storage::Fractions(a), Storage::Fractions(b)) => {
                Storage::Fractions(a.try_zip(b, |a, b| a.checked_add(b, ctx))?)
            }
            _ => return Err(different_fields()),
        };
        Ok(Self::new(&self.ring, sum))
    }

    pub fn checked_sub(&self, other: &Self, ctx: &Context) -> Result<Self> {
        self.checked_add(&other.negated(), ctx)
    }

    pub fn negated(&self) -> Self {
        self.scale(&self.ring.field().int(-1))
    }

    pub fn scale(&self, factor: &Number) -> Self {
        let scaled = match &self.storage {
            Storage::Residues(field, array) => {
                let factor = PrimeField::element(factor);
                Storage::Residues(*field, array.map(|value| field.mul(value, &factor)))
            }
            Storage::Numbers(array) => {
                Storage::Numbers(array.map(|value| self.ring.field().mul(value, factor)))
            }
            Storage::Polys(array) => Storage::Polys(array.map(|value| value.scale(factor))),
            Storage::Fractions(array) => Storage::Fractions(array.map(|value| value.scale(factor))),
        };
        Self::new(&self.ring, scaled)
    }

    /// `factor * self`.
    pub fn left_multiple(&self, factor: &Entry, ctx: &Context) -> Result<Self> {
        match factor.clone().narrowed() {
            Entry::Poly(factor) if self.storage.kind() < Kind::Fraction => {
                let products = self
                    .polys()?
                    .try_map(|value| factor.checked_mul(value, ctx))?;
                Ok(Self::from_polys(&self.ring, products))
            }
            factor => self.right_multiple(&factor, ctx),
        }
    }

    /// `self * factor`.
    pub fn right_multiple(&self, factor: &Entry, ctx: &Context) -> Result<Self> {
        match factor.clone().narrowed() {
            Entry::Number(factor) => Ok(self.scale(&factor)),
            Entry::Poly(factor) if self.storage.kind() < Kind::Fraction => {
                let products = self
                    .polys()?
                    .try_map(|value| value.checked_mul(&factor, ctx))?;
                Ok(Self::from_polys(&self.ring, products))
            }
            factor => {
                let factor = factor.into_fraction(&self.ring);
                self.map_entries(&self.ring, |entry| {
                    Ok(entry
                        .into_fraction(&self.ring)
                        .checked_mul(&factor, ctx)?
                        .into())
                })
            }
        }
    }

    pub fn checked_mul(&self, other: &Self, ctx: &Context) -> Result<Self> {
        if self.ncols() != other.nrows() {
            return Err(self.mismatch(other, "cannot be multiplied"));
        }
        check_size(self.nrows(), other.ncols())?;
        let (ring, (left, right)) = (&self.ring, self.aligned(other));
        let product = match (&*left, &*right) {
            (Storage::Residues(field, a), Storage::Residues(_, b)) => {
                Storage::Residues(*field, linalg::product(field, a, b, ctx)?)
            }
            (Storage::Numbers(a), Storage::Numbers(b)) => {
                Storage::Numbers(number_product(ring.field(), a, b, ctx)?)
            }
            (Storage::Polys(a), Storage::Polys(b)) => {
                Storage::Polys(poly_product(ring, a, b, ctx)?)
            }
            (Storage::Fractions(a), Storage::Fractions(b)) => {
                Storage::Fractions(fraction_product(ring, a, b, ctx)?)
            }
            _ => return Err(different_fields()),
        };
        Ok(Self::new(ring, product))
    }

    pub fn pow(&self, exponent: i64, ctx: &Context) -> Result<Self> {
        let size = self.square_size("a power")?;
        if exponent == 0 {
            return Self::identity(&self.ring, size);
        }
        let base = if exponent < 0 {
            self.inverse(ctx)?
        } else {
            self.clone()
        };
        let (exponent, mut power) = (exponent.unsigned_abs(), base.clone());
        for bit in (0..exponent.ilog2()).rev() {
            power = power.checked_mul(&power, ctx)?;
            if exponent >> bit & 1 == 1 {
                power = power.checked_mul(&base, ctx)?;
            }
        }
        Ok(power)
    }

    pub fn trace(&self, ctx: &Context) -> Result<Entry> {
        let mut sum = Fraction::from(self.ring.zero());
        for index in 0..self.square_size("the trace")? {
            sum = sum.checked_add(
                &self.storage.get((index, index)).into_fraction(&self.ring),
                ctx,
            )?;
        }
        Ok(sum.into())
    }
}

fn different_fields() -> Error {
    Error::invalid("the matrices have different coefficient fields")
}
