//! The coefficients of the generators of a submodule, as a matrix.

use super::Submodule;
use crate::algebra::Matrix;
use crate::arith::{Error, Field, Result};
use crate::poly::Poly;
use std::collections::HashMap;

impl Submodule {
    /// One column per generator; for each component in turn, one row per power of the variable.
    pub fn coefficients_of_powers(&self, variable: usize) -> Result<Matrix> {
        let powers = self
            .entries()
            .map(|entry| entry.degree_in(variable))
            .max()
            .unwrap_or(0) as usize
            + 1;
        let mut matrix = Matrix::zero(self.ring(), powers * self.rank(), self.generators().len())?;
        for (column, generator) in self.generators().iter().enumerate() {
            for (component, entry) in generator.iter().enumerate() {
                for (power, coefficient) in entry.coefficients_in(variable) {
                    matrix.set(component * powers + power as usize, column, coefficient)?;
                }
            }
        }
        Ok(matrix)
    }

    /// One column per generator and one row per term of `basis`. Other monomials are left out.
    pub fn coefficients_of_terms(&self, basis: &Submodule) -> Result<Matrix> {
        let field = self.ring().field();
        let mut rows = HashMap::new();
        for (row, element) in basis.generators().iter().enumerate() {
            if element.iter().map(Poly::len).sum::<usize>() > 1 {
                return Err(Error::invalid(format!(
                    "the basis must consist of monomials, and its element {} is none",
                    row + 1
                )));
            }
            for (component, entry) in element.iter().enumerate() {
                for (exponents, scale) in entry.terms() {
                    rows.entry((component, exponents))
                        .or_insert((row, field.inverse(scale).ok_or(Error::DivisionByZero)?));
                }
            }
        }
        let mut matrix = Matrix::zero(
            self.ring(),
            basis.generators().len(),
            self.generators().len(),
        )?;
        for (column, generator) in self.generators().iter().enumerate() {
            for (component, entry) in generator.iter().enumerate() {
                for (exponents, value) in entry.terms() {
                    if let Some((row, inverse)) = rows.get(&(component, exponents)) {
                        matrix.set(*row, column, field.mul(value, inverse))?;
                    }
                }
            }
        }
        Ok(matrix)
    }
}
