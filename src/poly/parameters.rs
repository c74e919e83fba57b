//! Parameters seen as further variables, and coefficients seen in the fields of the kernels.

use super::gcd::cofactors;
use super::modular::Extension;
use super::{Coefficients, Number, Poly, Ring, TermOrder, Univariate};
use crate::arith::{Context, Error, Field, PrimeField, Result};
use std::collections::BTreeMap;

/// The passage from a ring with parameters to the ring over Q or F_p in its variables, then its parameters.
pub struct Flattening {
    ring: Ring,
    parameters: Ring,
    flat: Ring,
}

impl Flattening {
    /// `None` for a ring without parameters.
    pub fn new(ring: &Ring) -> Option<Self> {
        let parameters = ring.field().parameter_ring()?.clone();
        let flat = Ring::anonymous(
            ring.field().base(),
            TermOrder::graded(ring.nvars() + parameters.nvars()),
        );
        Some(Flattening {
            ring: ring.clone(),
            parameters,
            flat,
        })
    }

    /// The coefficients of a polynomial with parameters over their least common denominator, and that denominator.
    pub fn numerators(poly: &Poly, ctx: &Context) -> Result<(Vec<Poly>, Poly)> {
        let field = poly.field();
        let parameters = field
            .parameter_ring()
            .ok_or_else(|| Error::invalid("the ring has no parameters"))?;
        let fractions: Vec<_> = poly
            .coefficients()
            .iter()
            .filter_map(|value| field.to_fraction(value))
            .collect();
        let mut denominator = parameters.one();
        for fraction in &fractions {
            let (_, _, missing) = cofactors(&denominator, fraction.denominator(), ctx)?;
            denominator = denominator.checked_mul(&missing, ctx)?;
        }
        let numerators = fractions.iter().map(|fraction| {
            let missing = denominator
                .exact_quotient(fraction.denominator())
                .ok_or(Error::DivisionByZero)?;
            fraction.numerator().checked_mul(&missing, ctx)
        });
        Ok((numerators.collect::<Result<_>>()?, denominator))
    }

    /// `poly` times the common denominator of its coefficients, and that denominator.
    pub fn flatten(&self, poly: &Poly, ctx: &Context) -> Result<(Poly, Number)> {
        let (numerators, denominator) = Self::numerators(poly, ctx)?;
        let terms = poly
            .monomials()
            .zip(&numerators)
            .flat_map(|(exponents, numerator)| {
                numerator
                    .terms()
                    .map(move |(powers, value)| ([exponents, powers].concat(), value.clone()))
            });
        Ok((
            Poly::from_terms(&self.flat, terms),
            self.ring.field().polynomial(denominator),
        ))
    }

    /// A polynomial of the parameter ring, in the flat one.
    pub fn flatten_coefficient(&self, value: &Poly) -> Poly {
        let padding = vec![0; self.ring.nvars()];
        Poly::from_terms(
            &self.flat,
            value
                .terms()
                .map(|(powers, value)| ([&padding, powers].concat(), value.clone())),
        )
    }

    pub fn restore(&self, flat: &Poly) -> Poly {
        let mut coefficients = BTreeMap::<_, Vec<_>>::new();
        for (exponents, value) in flat.terms() {
            let (exponents, powers) = exponents.split_at(self.ring.nvars());
            coefficients
                .entry(exponents)
                .or_default()
                .push((powers, value.clone()));
        }
        let number = |terms| {
            self.ring
                .field()
                .polynomial(Poly::from_terms(&self.parameters, terms))
        };
        Poly::from_terms(
            &self.ring,
            coefficients
                .into_iter()
                .map(|(exponents, terms)| (exponents, number(terms))),
        )
    }
}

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
    pub(super) fn algebraic(&self, coordinates: Vec<Number>) -> Number {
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
    pub(super) fn as_finite_extension(&self) -> Option<Extension<PrimeField>> {
        Some(Extension::new(reduce_polynomial(
            self.minpoly()?,
            self.prime_field()?,
        )?))
    }
}

impl Poly {
    /// A polynomial over F_p, or the image of one over Q whose denominators the prime does not divide.
    pub(super) fn to_prime_field(&self, ring: &Ring<PrimeField>) -> Poly<PrimeField> {
        self.convert(ring, |value| residue(value, *ring.field()).unwrap_or(0))
    }

    /// The image of a polynomial with algebraic coefficients, modulo `prime` and a factor of the minpoly.
    pub(super) fn to_extension(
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
    pub(super) fn adopt_residues(&self, poly: &Poly<PrimeField>) -> Poly {
        poly.convert(self, |&value| Number::Modular(value))
    }

    /// Undoes [`Poly::to_extension`] in a ring over a finite extension.
    pub(super) fn adopt_extension(&self, poly: &Poly<Extension<PrimeField>>) -> Poly {
        poly.convert(self, |value| {
            self.field()
                .algebraic(value.iter().copied().map(Number::Modular).collect())
        })
    }
}
