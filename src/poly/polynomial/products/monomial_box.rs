//! An array with one cell for each monomial of a box. For fairly dense polynomials it spares hashing and comparing.

use crate::arith::Field;
use crate::poly::{Exponent, Poly, monomial};

const MOST_CELLS: usize = 1 << 23;

/// The monomials up to given degrees, numbered in lexicographic order.
pub struct MonomialBox {
    degrees: Vec<Exponent>,
    pub cells: usize,
}

impl MonomialBox {
    pub fn new(degrees: Vec<Exponent>, most_cells: usize) -> Option<Self> {
        let cells = degrees.iter().try_fold(1usize, |cells, &degree| {
            cells.checked_mul(degree as usize + 1)
        })?;
        (cells <= most_cells.min(MOST_CELLS)).then_some(MonomialBox { degrees, cells })
    }

    fn cell(&self, exponents: &[Exponent]) -> usize {
        exponents
            .iter()
            .zip(&self.degrees)
            .fold(0, |cell, (&exponent, &degree)| {
                cell * (degree as usize + 1) + exponent as usize
            })
    }

    pub fn monomial(&self, mut cell: usize) -> Vec<Exponent> {
        let mut exponents = self.degrees.clone();
        for exponent in exponents.iter_mut().rev() {
            let radix = *exponent as usize + 1;
            (*exponent, cell) = ((cell % radix) as Exponent, cell / radix);
        }
        exponents
    }

    /// The monomial that takes `lead` to that of `cell`, if there is one within these degrees.
    pub fn shift(
        &self,
        cell: usize,
        lead: &[Exponent],
        degrees: &[Exponent],
    ) -> Option<Vec<Exponent>> {
        monomial::quotient(&self.monomial(cell), lead)
            .filter(|shift| monomial::divides(shift, degrees))
    }

    /// The cell of each term with its value, by increasing cell.
    pub fn terms<F: Field, V>(&self, poly: &Poly<F>, values: Vec<V>) -> Vec<(usize, V)> {
        let cells = poly.monomials().map(|exponents| self.cell(exponents));
        let mut terms: Vec<_> = cells.zip(values).collect();
        terms.sort_unstable_by_key(|term| term.0);
        terms
    }
}
