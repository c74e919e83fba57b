//! The quotient by a zero-dimensional ideal, as a vector space with a multiplication.

mod ideals;
mod macaulay;
mod multiples;
mod table;
#[cfg(test)]
mod tests;
mod witnesses;

pub(super) use ideals::{components, radical};

use super::{Matrix, Submodule, Vector};
use crate::arith::{Context, Error, Result};
use crate::poly::{Exponent, Poly};
use indexmap::IndexSet;

/// Under a local ordering it is the quotient of the local ring.
pub struct FiniteAlgebra<'a> {
    ideal: &'a Submodule,
    /// The standard monomials, in the order of [`Submodule::monomial_basis`].
    basis: IndexSet<Vec<Exponent>>,
}

impl<'a> FiniteAlgebra<'a> {
    pub fn new(ideal: &'a Submodule, ctx: &Context) -> Result<Self> {
        if ideal.rank() != 1 || !ideal.ring().is_commutative() {
            return Err(Error::invalid(
                "a quotient algebra needs an ideal of a commutative ring",
            ));
        }
        // With the standard basis known, the monomials cost nothing more.
        ideal.standard_basis(ctx)?;
        let monomials = ideal.monomial_basis(ctx)?;
        let basis = monomials
            .iter()
            .map(|vector| vector[0].monomial(0).to_vec())
            .collect();
        Ok(FiniteAlgebra { ideal, basis })
    }

    /// One column for each polynomial: its normal form on the basis.
    pub fn coordinates(&self, polys: &[Poly], ctx: &Context) -> Result<Matrix> {
        let mut matrix = Matrix::zero(self.ideal.ring(), self.basis.len(), polys.len())?;
        let targets: Vec<Vector> = polys.iter().map(|poly| vec![poly.clone()]).collect();
        for (column, remainder) in self.ideal.normal_forms(&targets, ctx)?.iter().enumerate() {
            for (monomial, coefficient) in remainder[0].terms() {
                let row = self.basis.get_index_of(monomial).ok_or_else(|| {
                    Error::invalid("coordinates need a full normal form, which this ordering lacks")
                })?;
                matrix.set(row, column, coefficient.clone())?;
            }
        }
        Ok(matrix)
    }

    /// Column j holds the coordinates of `factor` times the j-th monomial of the basis.
    pub fn multiplication_matrix(&self, factor: &Poly, ctx: &Context) -> Result<Matrix> {
        let ring = self.ideal.ring();
        let products = self
            .basis
            .iter()
            .map(|monomial| factor.checked_mul(&ring.monomial(monomial), ctx));
        self.coordinates(&products.collect::<Result<Vec<_>>>()?, ctx)
    }
}
