//! Contents and primitive parts.

use crate::arith::{Context, Error, Field, Integer, Rational, Result, integer_gcd, integer_lcm};
use crate::poly::coefficients::Flattening;
use crate::poly::gcd::gcd;
use crate::poly::{Number, Poly, Ring, TermOrder, Univariate};

/// Non-zero rational coefficients as a common factor times coprime integers, the first one positive.
pub fn integer_coefficients(coefficients: &[Number]) -> (Rational, Vec<Integer>) {
    let values = || coefficients.iter().filter_map(Number::as_rational);
    let (mut numerator, mut denominator) = (Integer::ZERO, Integer::ONE);
    for value in values() {
        numerator = integer_gcd(&numerator, &value.numerator());
        denominator = integer_lcm(&denominator, &value.denominator());
    }
    if values().next().is_some_and(Rational::is_negative) {
        numerator = -numerator;
    }
    let integers = values()
        .map(|value| &*value.numerator() / &numerator * (&denominator / &*value.denominator()))
        .collect();
    (Rational::from_coprime(numerator, denominator), integers)
}

impl Poly {
    /// The number that [`Self::primitive_part`] divides by; 0 for zero.
    pub fn content(&self, ctx: &Context) -> Result<Number> {
        Ok(self.ratio_to(&self.primitive_part(ctx)?))
    }

    /// The multiple whose coefficients have no denominator and no common factor, with a positive
    /// leading number. Over a finite field it is monic; with a minpoly, its leading coefficient is an integer.
    pub fn primitive_part(&self, ctx: &Context) -> Result<Poly> {
        let field = self.field();
        let Some(parameters) = field.parameter_ring().filter(|_| !self.is_zero()) else {
            return Ok(self.primitive_over_base());
        };
        let cleared = if field.minpoly().is_some() {
            self.monic()
        } else {
            self.clone()
        };
        let (mut numerators, _) = Flattening::numerators(&cleared, ctx)?;
        let common = numerators
            .iter()
            .try_fold(parameters.zero(), |common, next| gcd(&common, next, ctx))?;
        for numerator in &mut numerators {
            *numerator = numerator
                .exact_quotient(&common)
                .ok_or(Error::DivisionByZero)?;
        }
        let numbers: Vec<Number> = numerators
            .iter()
            .flat_map(|numerator| numerator.coefficients().to_vec())
            .collect();
        let content = match field.prime_field() {
            Some(_) => numbers[0].clone(),
            None => Number::Rational(integer_coefficients(&numbers).0),
        };
        let scale = field.inverse(&content).ok_or(Error::DivisionByZero)?;
        let coefficients = numerators
            .iter()
            .map(|numerator| field.polynomial(numerator.scale(&scale)));
        Ok(Poly::from_terms(
            self.ring(),
            self.monomials().zip(coefficients),
        ))
    }

    /// [`Self::primitive_part`] for all entries of a vector together.
    pub fn primitive_vector(vector: &[Poly], ctx: &Context) -> Result<Vec<Poly>> {
        let Some(leading) = Self::leading_entry(vector) else {
            return Ok(vector.to_vec());
        };
        let (field, lead) = (vector[leading].field(), vector[leading].lead_coefficient());
        let numbers = vector
            .iter()
            .flat_map(Poly::coefficients)
            .cloned()
            .chain([lead]);
        let line = Ring::anonymous(field.clone(), TermOrder::graded(1));
        let content = Univariate::new(field, numbers.collect())
            .to_poly(&line, 0)
            .content(ctx)?;
        let scale = field.inverse(&content).ok_or(Error::DivisionByZero)?;
        Ok(vector.iter().map(|entry| entry.scale(&scale)).collect())
    }

    /// [`Self::primitive_part`] over Q or a prime field.
    pub(in crate::poly) fn primitive_over_base(&self) -> Poly {
        if self.is_zero() || !self.field().is_rationals() {
            return self.monic();
        }
        self.with_integers(
            self.ring(),
            &mut integer_coefficients(self.coefficients()).1.into_iter(),
        )
    }

    /// [`Self::content`] and [`Self::primitive_part`] over Q or a prime field.
    pub(in crate::poly) fn split_over_base(&self) -> (Number, Poly) {
        let primitive = self.primitive_over_base();
        (self.ratio_to(&primitive), primitive)
    }

    /// The constant by which `self` is a multiple of `other`; 0 if both are zero.
    fn ratio_to(&self, other: &Poly) -> Number {
        let field = self.field();
        let ratio = field.div(&self.lead_coefficient(), &other.lead_coefficient());
        ratio.unwrap_or_else(|| field.zero())
    }

    /// The leading coefficient of a polynomial with integer coefficients.
    pub(in crate::poly) fn integer_lead(&self) -> Integer {
        let lead = self.coefficients().first().and_then(Number::as_rational);
        lead.map(Rational::floor).unwrap_or_default()
    }
}
