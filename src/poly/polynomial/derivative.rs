//! Derivatives of polynomials and fractions, by variables and by parameters.

use crate::arith::{Context, Error, Field, Result};
use crate::poly::gcd::cofactors;
use crate::poly::{Fraction, Indeterminate, Number, Poly};

impl<F: Field> Poly<F> {
    pub fn derivative(&self, variable: usize) -> Self {
        let mut derivative = self.ring().zero();
        let mut lowered = Vec::new();
        for (exponents, coefficient) in self
            .terms()
            .filter(|(exponents, _)| exponents[variable] > 0)
        {
            exponents.clone_into(&mut lowered);
            lowered[variable] -= 1;
            derivative.push(
                &lowered,
                self.field()
                    .mul(coefficient, &self.field().int(exponents[variable].into())),
            );
        }
        derivative
    }
}

impl Poly {
    pub fn derivative_by(&self, indeterminate: Indeterminate, ctx: &Context) -> Result<Poly> {
        let field = self.field();
        let parameter = match indeterminate {
            Indeterminate::Variable(variable) => return Ok(self.derivative(variable)),
            Indeterminate::Parameter(_) if field.minpoly().is_some() => {
                return Err(Error::invalid(
                    "there is no derivative by an algebraic number",
                ));
            }
            Indeterminate::Parameter(parameter) => parameter,
        };
        let mut derivative = self.ring().zero();
        for (exponents, coefficient) in self.terms() {
            if let Number::Parametric(value) = coefficient {
                derivative.push(
                    exponents,
                    field
                        .fraction(value.derivative(parameter, ctx)?)
                        .ok_or(Error::DivisionByZero)?,
                );
            }
        }
        Ok(derivative)
    }
}

impl Fraction {
    pub fn derivative(&self, variable: usize, ctx: &Context) -> Result<Self> {
        let (top, bottom) = (self.numerator(), self.denominator());
        let split = cofactors(bottom, &bottom.derivative(variable), ctx)?;
        let numerator = &top.derivative(variable).checked_mul(&split.a_alone, ctx)?
            - &top.checked_mul(&split.b_alone, ctx)?;
        Self::new(&numerator, &bottom.checked_mul(&split.a_alone, ctx)?, ctx)
    }

    pub fn derivative_by(&self, indeterminate: Indeterminate, ctx: &Context) -> Result<Fraction> {
        if let Indeterminate::Variable(variable) = indeterminate {
            return self.derivative(variable, ctx);
        }
        let (top, bottom) = (self.numerator(), self.denominator());
        let numerator = &top
            .derivative_by(indeterminate, ctx)?
            .checked_mul(bottom, ctx)?
            - &top.checked_mul(&bottom.derivative_by(indeterminate, ctx)?, ctx)?;
        Fraction::new(&numerator, &bottom.pow(2, ctx)?, ctx)
    }
}
