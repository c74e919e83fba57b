//! Parameters seen as further variables.

use crate::arith::{Context, Error, Result};
use crate::poly::gcd::cofactors;
use crate::poly::{Number, Poly, Ring, TermOrder};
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
            let missing = cofactors(&denominator, fraction.denominator(), ctx)?.b_alone;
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
