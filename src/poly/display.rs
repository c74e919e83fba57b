//! Text that reads back as the same value.

use super::{Coefficients, Exponent, Fraction, Number, Poly, Ring};
use crate::arith::{Field, Integer, integer_lcm};
use std::fmt::{Display, Formatter, Result};

impl Coefficients {
    /// Residues show with the least absolute value.
    pub fn show(&self, value: &Number) -> String {
        match value {
            Number::Rational(value) => value.to_string(),
            Number::Modular(value) => self
                .prime_field()
                .map_or((*value).into(), |field| field.symmetric(*value))
                .to_string(),
            Number::Parametric(value) => value.to_string(),
        }
    }
}

impl Ring {
    /// `x^2*y`; empty for the monomial 1.
    pub fn show_monomial(&self, exponents: &[Exponent]) -> String {
        let mut order: Vec<usize> = (0..self.nvars())
            .filter(|&index| exponents[index] > 0)
            .collect();
        // An operator declared before its variable must still stand to its right.
        order.sort_by_key(|&index| {
            self.relations()
                .iter()
                .any(|relation| relation.operator == index && index < relation.variable)
        });
        let power = |index: usize| match exponents[index] {
            1 => self.names()[index].clone(),
            exponent => format!("{}^{exponent}", self.names()[index]),
        };
        order.into_iter().map(power).collect::<Vec<_>>().join("*")
    }
}

impl Display for Poly {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        if self.is_zero() {
            return write!(out, "0");
        }
        for (index, (exponents, coefficient)) in self.terms().enumerate() {
            let (number, monomial) = (
                self.field().show(coefficient),
                self.ring().show_monomial(exponents),
            );
            let is_sum = matches!(coefficient, Number::Parametric(value) if value.as_polynomial().is_some_and(|sum| sum.len() > 1));
            let term = match number.as_str() {
                _ if monomial.is_empty() => number,
                "1" => monomial,
                "-1" => format!("-{monomial}"),
                _ if is_sum => format!("({number})*{monomial}"),
                _ => format!("{number}*{monomial}"),
            };
            write!(
                out,
                "{}{term}",
                if index > 0 && !term.starts_with('-') {
                    "+"
                } else {
                    ""
                }
            )?;
        }
        Ok(())
    }
}

impl Fraction {
    /// Numerator and denominator as shown: scaled so that no rational coefficient has a denominator.
    pub fn integral_parts(&self) -> (Poly, Poly) {
        let coefficients = self
            .numerator()
            .coefficients()
            .iter()
            .chain(self.denominator().coefficients());
        let multiple = coefficients
            .filter_map(Number::as_rational)
            .fold(Integer::ONE, |multiple, value| {
                integer_lcm(&multiple, &value.denominator())
            });
        let scale = self.ring().field().integer(&multiple);
        (
            self.numerator().scale(&scale),
            self.denominator().scale(&scale),
        )
    }
}

impl Display for Fraction {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        if let Some(polynomial) = self.as_polynomial() {
            return write!(out, "{polynomial}");
        }
        let (numerator, denominator) = self.integral_parts();
        let bracketed = |poly: &Poly, operators: &[char]| {
            let text = poly.to_string();
            if text.trim_start_matches('-').contains(operators) {
                format!("({text})")
            } else {
                text
            }
        };
        write!(
            out,
            "{}/{}",
            bracketed(&numerator, &['+', '-']),
            bracketed(&denominator, &['+', '-', '*', '/'])
        )
    }
}

/// As in a declaration: `(0,t),(x,y),dp`.
impl Display for Ring {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let field = self.field();
        match field.parameter_names() {
            [] => write!(out, "{}", field.characteristic())?,
            names => write!(out, "({},{})", field.characteristic(), names.join(","))?,
        }
        write!(out, ",({}),{}", self.names().join(","), self.order())?;
        if !self.is_commutative() {
            write!(out, ",weyl({})", self.derivations().count())?;
        }
        if self.is_quotient() {
            let equations: Vec<String> = self.equations().iter().map(Poly::to_string).collect();
            write!(out, ",ideal({})", equations.join(", "))?;
        }
        field
            .minpoly()
            .map_or(Ok(()), |minpoly| write!(out, "; minpoly = {minpoly}"))
    }
}
