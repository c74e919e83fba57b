//! Declared coefficients in the finite fields of the kernels, and back.

use super::Extension;
use crate::arith::{Field, PrimeField};
use crate::poly::{Coefficients, Number, Poly, Ring, Univariate};

/// A number of Q or F_p in a prime field; `None` if the prime divides its denominator.
pub fn residue(value: &Number, field: PrimeField) -> Option<u32> {
    match value {
        Number::Rational(value) => field.rational(value),
        other => other.as_modular(),
    }
}

/// A polynomial in the only parameter, over a prime field.
pub fn reduce_polynomial(value: &Poly, field: PrimeField) -> Option<Univariate<PrimeField>> {
    let dense = Univariate::from_poly(value, 0);
    let residues = dense
        .coefficients()
        .iter()
        .map(|value| residue(value, field));
    Some(Univariate::new(&field, residues.collect::<Option<_>>()?))
}

impl Coefficients {
    /// The algebraic number with these coefficients of the powers of the generator.
    pub(in crate::poly) fn algebraic(&self, coordinates: Vec<Number>) -> Number {
        self.parameter_ring().map_or_else(
            || self.zero(),
            |parameters| {
                self.polynomial(
                    Univariate::new(parameters.field(), coordinates).to_poly(parameters, 0),
                )
            },
        )
    }

    /// This field as the kernels see it, if it is a prime field with a minpoly.
    pub(in crate::poly) fn as_finite_extension(&self) -> Option<Extension<PrimeField>> {
        Some(Extension::new(reduce_polynomial(
            self.minpoly()?,
            self.prime_field()?,
        )?))
    }
}

impl Poly {
    /// A polynomial over F_p, or the image of one over Q whose denominators the prime does not divide.
    pub(in crate::poly) fn to_prime_field(&self, ring: &Ring<PrimeField>) -> Poly<PrimeField> {
        self.convert(ring, |value| residue(value, *ring.field()).unwrap_or(0))
    }

    /// The image of a polynomial with algebraic coefficients, modulo `prime` and a factor of the minpoly.
    pub(in crate::poly) fn to_extension(
        &self,
        prime: PrimeField,
        ring: &Ring<Extension<PrimeField>>,
    ) -> Option<Poly<Extension<PrimeField>>> {
        self.try_convert(ring, |value| {
            let reduced = match value {
                Number::Parametric(value) => reduce_polynomial(value.numerator(), prime)?,
                constant => Univariate::new(&prime, vec![residue(constant, prime)?]),
            };
            Some(ring.field().element(&reduced))
        })
    }
}

impl Ring {
    /// Undoes [`Poly::to_prime_field`] in a ring over F_p.
    pub(in crate::poly) fn adopt_residues(&self, poly: &Poly<PrimeField>) -> Poly {
        poly.convert(self, |&value| Number::Modular(value))
    }

    /// Undoes [`Poly::to_extension`] in a ring over a finite extension.
    pub(in crate::poly) fn adopt_extension(&self, poly: &Poly<Extension<PrimeField>>) -> Poly {
        poly.convert(self, |value| {
            self.field()
                .algebraic(value.iter().copied().map(Number::Modular).collect())
        })
    }
}
