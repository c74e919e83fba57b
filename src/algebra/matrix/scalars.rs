//! Constant matrices as plain arrays, for kernels that are generic in the field.

use super::Matrix;
use super::storage::Storage;
use crate::arith::{Field, PrimeField};
use crate::linalg::Dense;
use crate::poly::{Coefficients, Number, Ring};

/// How a ring's constants are stored: as a `PrimeField` if that is its field, and else as `Coefficients`.
pub trait Scalars: Field {
    fn element(number: &Number) -> Self::Element;
    fn number(element: &Self::Element) -> Number;
    /// `None` unless the matrix is stored as constants of this kind.
    fn array(matrix: &Matrix) -> Option<&Dense<Self::Element>>;
    fn matrix(&self, ring: &Ring, array: Dense<Self::Element>) -> Matrix;
}

impl Scalars for PrimeField {
    fn element(number: &Number) -> u32 {
        number.as_modular().unwrap_or(0)
    }

    fn number(element: &u32) -> Number {
        Number::Modular(*element)
    }

    fn array(matrix: &Matrix) -> Option<&Dense<u32>> {
        match &matrix.storage {
            Storage::Residues(_, array) => Some(array),
            _ => None,
        }
    }

    fn matrix(&self, ring: &Ring, array: Dense<u32>) -> Matrix {
        Matrix::new(ring, Storage::Residues(*self, array))
    }
}

impl Scalars for Coefficients {
    fn element(number: &Number) -> Number {
        number.clone()
    }

    fn number(element: &Number) -> Number {
        element.clone()
    }

    fn array(matrix: &Matrix) -> Option<&Dense<Number>> {
        match &matrix.storage {
            Storage::Numbers(array) => Some(array),
            _ => None,
        }
    }

    fn matrix(&self, ring: &Ring, array: Dense<Number>) -> Matrix {
        Matrix::from_numbers(ring, array)
    }
}
