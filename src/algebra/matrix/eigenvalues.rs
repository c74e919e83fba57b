//! The characteristic polynomial, eigenvalues and Jordan blocks.

use super::question::Question;
use super::storage::{Kind, Storage};
use super::{Entry, Matrix};
use crate::algebra::task::{self, Task};
use crate::arith::{Context, Error, Field, Result};
use crate::linalg::{self, Dense};
use crate::poly::{Fraction, Number, Poly, Ring, TermOrder, Univariate, factor};
use std::collections::BTreeMap;

/// So many blocks of one size for one eigenvalue.
#[derive(Debug, PartialEq)]
pub struct JordanBlocks {
    pub eigenvalue: Number,
    pub size: usize,
    pub count: usize,
}

struct KernelGrowth;

impl Task for KernelGrowth {
    type Shape = Vec<usize>;

    fn run<F: Field>(
        &self,
        field: &F,
        inputs: &[&Dense<F::Element>],
        ctx: &Context,
    ) -> Result<(Vec<usize>, Vec<F::Element>)> {
        Ok((linalg::kernel_growth(field, inputs[0], ctx)?, Vec::new()))
    }
}

impl Matrix {
    fn characteristic_coefficients(&self, ctx: &Context) -> Result<Vec<Entry>> {
        self.square_size("the characteristic polynomial")?;
        Ok(self
            .answer(Question::CharacteristicPolynomial, ctx)?
            .values
            .entries()
            .collect())
    }

    /// `det(variable - self)`, for a polynomial of the matrix's ring.
    pub fn characteristic_polynomial(&self, variable: &Poly, ctx: &Context) -> Result<Entry> {
        let variable = Fraction::from(variable.clone());
        let mut value = Fraction::from(self.ring.zero());
        for coefficient in self.characteristic_coefficients(ctx)?.into_iter().rev() {
            value = value
                .checked_mul(&variable, ctx)?
                .checked_add(&coefficient.into_fraction(&self.ring), ctx)?;
        }
        Ok(value.into())
    }

    /// Those in the coefficient field, with their algebraic multiplicities; increasing over Q.
    pub fn eigenvalues(&self, ctx: &Context) -> Result<Vec<(Number, u32)>> {
        if let Some(eigenvalues) = self.rational_diagonal() {
            return Ok(eigenvalues);
        }
        let constant = |coefficient: Entry| match coefficient {
            Entry::Number(value) => Ok(value),
            _ => Err(Error::invalid(
                "eigenvalues need a matrix whose characteristic polynomial has constant coefficients",
            )),
        };
        let coefficients = self
            .characteristic_coefficients(ctx)?
            .into_iter()
            .map(constant);
        let (field, coefficients) = (self.ring.field(), coefficients.collect::<Result<Vec<_>>>()?);
        if coefficients.len() == 1 {
            return Ok(Vec::new());
        }
        let line = Ring::anonymous(field.clone(), TermOrder::graded(1));
        factor::roots(&Univariate::new(field, coefficients).to_poly(&line, 0), ctx)
    }

    /// The eigenvalues of a triangular matrix over Q, which need no characteristic polynomial.
    fn rational_diagonal(&self) -> Option<Vec<(Number, u32)>> {
        let (Storage::Numbers(numbers), field, size) =
            (&self.storage, self.ring.field(), self.nrows())
        else {
            return None;
        };
        let vanishes = |place: fn(usize, usize) -> (usize, usize)| {
            (0..size).all(|i| (0..i).all(|j| field.is_zero(&numbers[place(i, j)])))
        };
        if size != self.ncols() || !(vanishes(|i, j| (i, j)) || vanishes(|i, j| (j, i))) {
            return None;
        }
        let mut counts = BTreeMap::new();
        for index in 0..size {
            *counts
                .entry(numbers[(index, index)].as_rational()?.clone())
                .or_insert(0) += 1;
        }
        let counts = counts.into_iter();
        Some(
            counts
                .map(|(value, count)| (Number::Rational(value), count))
                .collect(),
        )
    }

    /// In the order of [`Self::eigenvalues`], then by increasing size. All eigenvalues must lie in the coefficient field.
    pub fn jordan_blocks(&self, ctx: &Context) -> Result<Vec<JordanBlocks>> {
        let size = self.square_size("the Jordan form")?;
        if self.narrowest().kind() != Kind::Constant {
            return Err(Error::invalid(
                "the Jordan form needs a matrix with constant entries",
            ));
        }
        let eigenvalues = self.eigenvalues(ctx)?;
        let found: usize = eigenvalues
            .iter()
            .map(|(_, multiplicity)| *multiplicity as usize)
            .sum();
        if found < size {
            return Err(Error::invalid(format!(
                "the Jordan form needs all {size} eigenvalues in the coefficient field, but {} lie outside it; adjoin them with a minpoly",
                size - found
            )));
        }
        let mut blocks = Vec::new();
        for (eigenvalue, multiplicity) in eigenvalues {
            let growth = if multiplicity == 1 {
                vec![1]
            } else {
                self.kernel_growth(&eigenvalue, ctx)?
            };
            for (index, at_least) in growth.iter().enumerate() {
                let count = at_least - growth.get(index + 1).unwrap_or(&0);
                blocks.extend((count > 0).then(|| JordanBlocks {
                    eigenvalue: eigenvalue.clone(),
                    size: index + 1,
                    count,
                }));
            }
        }
        Ok(blocks)
    }

    fn kernel_growth(&self, eigenvalue: &Number, ctx: &Context) -> Result<Vec<usize>> {
        let shift = Self::scalar(
            &self.ring,
            self.nrows(),
            self.ncols(),
            &eigenvalue.clone().into(),
        )?;
        match &self.checked_sub(&shift, ctx)?.storage {
            Storage::Residues(field, residues) => linalg::kernel_growth(field, residues, ctx),
            Storage::Numbers(numbers) => {
                Ok(task::solve(&KernelGrowth, self.ring.field(), &[numbers], ctx)?.0)
            }
            _ => Err(Error::invalid(
                "the Jordan form needs a matrix with constant entries",
            )),
        }
    }
}
