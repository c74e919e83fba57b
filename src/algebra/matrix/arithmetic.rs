//! Sums, products and powers of matrices.

use super::storage::{Kind, Storage};
use super::{Entry, Matrix, check_size};
use crate::arith::{Context, Error, Field, Integer, Rational, Result, integer_gcd};
use crate::linalg::{self, Dense};
use crate::poly::{Coefficients, Fraction, Number, Poly, Ring, TermSum, monomial};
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
                let factor = factor.as_modular().unwrap_or(0);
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

/// Over Q, the least common denominator of each row, unless one is much longer than the row's entries.
fn short_denominators(matrix: &Dense<Number>) -> Option<Vec<Rational>> {
    let of_row = |row: &Vec<Number>| {
        let (mut common, mut longest) = (Integer::ONE, 0);
        for value in row {
            let value = value.as_rational()?;
            longest = longest.max(value.bits());
            if !value.is_integer() {
                common =
                    &*value.denominator() / integer_gcd(&common, &value.denominator()) * common;
            }
        }
        Some(Rational::from(common)).filter(|common| common.bits() <= 4 * longest + 256)
    };
    matrix.rows().iter().map(of_row).collect()
}

/// Over Q it multiplies integers where it can, so that each entry of the product needs one gcd.
fn number_product(
    field: &Coefficients,
    left: &Dense<Number>,
    right: &Dense<Number>,
    ctx: &Context,
) -> Result<Dense<Number>> {
    /// With fewer terms in each sum, clearing denominators saves nothing.
    const MIN_TERMS: usize = 8;
    let is_large = left.nrows().min(left.ncols()).min(right.ncols()) >= MIN_TERMS;
    let denominators = || short_denominators(left).zip(short_denominators(&right.transpose()));
    let Some((of_rows, of_columns)) = is_large.then(denominators).flatten() else {
        return linalg::product(field, left, right, ctx);
    };
    let scaled =
        |value: &Number, factor: &Rational| field.mul(value, &Number::Rational(factor.clone()));
    let left = Dense::from_fn(left.nrows(), left.ncols(), |row, column| {
        scaled(&left[(row, column)], &of_rows[row])
    });
    let right = Dense::from_fn(right.nrows(), right.ncols(), |row, column| {
        scaled(&right[(row, column)], &of_columns[column])
    });
    let integers = linalg::product(field, &left, &right, ctx)?;
    Ok(Dense::from_fn(
        integers.nrows(),
        integers.ncols(),
        |row, column| {
            let denominator = &of_rows[row] * &of_columns[column];
            scaled(
                &integers[(row, column)],
                &denominator.inverse().unwrap_or(denominator),
            )
        },
    ))
}

fn poly_product(
    ring: &Ring,
    left: &Dense<Poly>,
    right: &Dense<Poly>,
    ctx: &Context,
) -> Result<Dense<Poly>> {
    let mut product = Dense::filled(left.nrows(), right.ncols(), ring.zero());
    let degrees = |matrix: &Dense<Poly>| {
        matrix.entries().fold(vec![0; ring.nvars()], |all, entry| {
            monomial::lcm(&all, &entry.degrees())
        })
    };
    let mut both = degrees(left).into_iter().zip(degrees(right));
    // Adding a product in place is faster, but checks no limit.
    let is_within_limits =
        ring.is_commutative() && both.all(|(a, b)| a + b <= monomial::MAX_EXPONENT);
    for (row, factors) in left.rows().iter().enumerate() {
        let support: Vec<usize> = (0..factors.len())
            .filter(|&index| !factors[index].is_zero())
            .collect();
        for column in 0..right.ncols() {
            let mut sum = None;
            for &index in support
                .iter()
                .filter(|&&index| !right[(index, column)].is_zero())
            {
                let sum = sum.get_or_insert_with(|| TermSum::new(ring));
                let (a, b) = (&factors[index], &right[(index, column)]);
                if is_within_limits {
                    sum.add_product(a, b, ctx)?;
                } else {
                    sum.add(&a.checked_mul(b, ctx)?);
                }
            }
            if let Some(sum) = sum {
                product[(row, column)] = sum.finish();
            }
        }
    }
    Ok(product)
}

/// The least common denominator of each row, and the rows multiplied by it.
pub(super) fn clear_row_denominators(
    ring: &Ring,
    matrix: &Dense<Fraction>,
    ctx: &Context,
) -> Result<(Vec<Poly>, Dense<Poly>)> {
    let (mut denominators, mut rows) = (Vec::new(), Vec::new());
    for row in matrix.rows() {
        let mut common = ring.one();
        for value in row.iter().filter(|value| !value.denominator().is_one()) {
            let missing = Fraction::new(value.denominator(), &common, ctx)?;
            common = common.checked_mul(missing.numerator(), ctx)?;
        }
        let cleared = row.iter().map(|value| {
            let cofactor = common
                .exact_quotient(value.denominator())
                .ok_or(Error::DivisionByZero)?;
            value.numerator().checked_mul(&cofactor, ctx)
        });
        rows.push(cleared.collect::<Result<_>>()?);
        denominators.push(common);
    }
    Ok((denominators, Dense::from_rows(matrix.ncols(), rows)))
}

/// Over common denominators, so that each entry of the product needs one gcd.
fn fraction_product(
    ring: &Ring,
    left: &Dense<Fraction>,
    right: &Dense<Fraction>,
    ctx: &Context,
) -> Result<Dense<Fraction>> {
    let (row_denominators, left) = clear_row_denominators(ring, left, ctx)?;
    let (column_denominators, right) = clear_row_denominators(ring, &right.transpose(), ctx)?;
    let numerators = poly_product(ring, &left, &right.transpose(), ctx)?;
    let places = Dense::from_fn(left.nrows(), right.nrows(), |row, column| (row, column));
    places.try_map(|&(row, column)| {
        let denominator = row_denominators[row].checked_mul(&column_denominators[column], ctx)?;
        Fraction::new(&numerators[(row, column)], &denominator, ctx)
    })
}
