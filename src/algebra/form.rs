//! Differential forms with rational functions as coefficients.

use super::notation::{show_multiple, show_sum};
use crate::arith::{Context, Error, Result};
use crate::poly::{Fraction, Ring, RingMap};
use std::collections::BTreeMap;
use std::fmt::{Display, Formatter};

/// A sum of forms of any degrees over a commutative ring. Operands must share one ring.
#[derive(Clone, Debug)]
pub struct Form {
    ring: Ring,
    /// The non-zero coefficient of each increasing list of variables whose differentials are wedged.
    terms: BTreeMap<Vec<usize>, Fraction>,
}

impl PartialEq for Form {
    fn eq(&self, other: &Self) -> bool {
        self.terms == other.terms
    }
}

impl From<Fraction> for Form {
    fn from(value: Fraction) -> Self {
        let ring = value.ring().clone();
        let terms = (!value.is_zero())
            .then_some((Vec::new(), value))
            .into_iter()
            .collect();
        Form { ring, terms }
    }
}

impl Form {
    pub fn zero(ring: &Ring) -> Self {
        Form {
            ring: ring.clone(),
            terms: BTreeMap::new(),
        }
    }

    fn basic(ring: &Ring, variables: Vec<usize>) -> Self {
        Form {
            ring: ring.clone(),
            terms: BTreeMap::from([(variables, ring.one().into())]),
        }
    }

    /// `dx` for the variable `x`.
    pub fn differential(ring: &Ring, variable: usize) -> Self {
        Self::basic(ring, vec![variable])
    }

    pub fn volume(ring: &Ring) -> Self {
        Self::basic(ring, (0..ring.nvars()).collect())
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Each increasing list of variables with the coefficient of its differentials, in the order shown:
    /// by degree, then by decreasing leading monomial.
    pub fn terms(&self) -> Vec<(&[usize], &Fraction)> {
        let mut terms: Vec<_> = self
            .terms
            .iter()
            .map(|(variables, value)| (variables.as_slice(), value))
            .collect();
        terms.sort_by(|(a, a_value), (b, b_value)| {
            let by_monomial = self.ring.order().compare(
                b_value.numerator().monomial(0),
                a_value.numerator().monomial(0),
            );
            a.len().cmp(&b.len()).then(by_monomial)
        });
        terms
    }

    /// The function that a 0-form is.
    pub fn as_function(&self) -> Option<Fraction> {
        self.terms
            .keys()
            .all(Vec::is_empty)
            .then(|| self.coefficient_at(&[]))
    }

    fn coefficient_at(&self, variables: &[usize]) -> Fraction {
        self.terms
            .get(variables)
            .cloned()
            .unwrap_or_else(|| self.ring.zero().into())
    }

    /// The coefficient of a product of differentials, whose order gives the sign.
    pub fn coefficient(&self, basic: &Self, ctx: &Context) -> Result<Fraction> {
        let is_constant =
            |value: &Fraction| value.as_polynomial().is_some_and(|poly| poly.is_constant());
        match basic.terms.first_key_value() {
            Some((variables, sign)) if basic.terms.len() == 1 && is_constant(sign) => self
                .coefficient_at(variables)
                .checked_mul(&sign.pow(-1, ctx)?, ctx),
            _ => Err(Error::invalid(format!(
                "{basic} is not a product of differentials of variables"
            ))),
        }
    }

    /// Adds `value` times the differentials of `variables`, which may come in any order.
    pub fn add_term(
        &mut self,
        mut variables: Vec<usize>,
        value: &Fraction,
        ctx: &Context,
    ) -> Result<()> {
        ctx.check()?;
        let inversions: usize = (0..variables.len())
            .map(|place| {
                variables[..place]
                    .iter()
                    .filter(|&&earlier| earlier > variables[place])
                    .count()
            })
            .sum();
        variables.sort_unstable();
        let mut sum = if inversions % 2 == 1 {
            -value
        } else {
            value.clone()
        };
        if let Some(present) = self.terms.remove(&variables) {
            sum = sum.checked_add(&present, ctx)?;
        }
        if !sum.is_zero() {
            self.terms.insert(variables, sum);
        }
        Ok(())
    }

    pub fn checked_add(&self, other: &Self, ctx: &Context) -> Result<Self> {
        let mut sum = self.clone();
        for (variables, value) in &other.terms {
            sum.add_term(variables.clone(), value, ctx)?;
        }
        Ok(sum)
    }

    pub fn checked_sub(&self, other: &Self, ctx: &Context) -> Result<Self> {
        self.checked_add(&other.negated(), ctx)
    }

    pub fn negated(&self) -> Self {
        let terms = self
            .terms
            .iter()
            .map(|(variables, value)| (variables.clone(), -value));
        Form {
            ring: self.ring.clone(),
            terms: terms.collect(),
        }
    }

    pub fn wedge(&self, other: &Self, ctx: &Context) -> Result<Self> {
        let mut product = Self::zero(&self.ring);
        for (left, a) in &self.terms {
            for (right, b) in &other.terms {
                if left.iter().all(|variable| !right.contains(variable)) {
                    product.add_term(
                        [left.as_slice(), right].concat(),
                        &a.checked_mul(b, ctx)?,
                        ctx,
                    )?;
                }
            }
        }
        Ok(product)
    }

    pub fn pow(&self, exponent: u64, ctx: &Context) -> Result<Self> {
        let mut power = Self::basic(&self.ring, Vec::new());
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.wedge(&power, ctx)?;
            if exponent >> bit & 1 == 1 {
                power = power.wedge(self, ctx)?;
            }
        }
        Ok(power)
    }

    pub fn exterior_derivative(&self, ctx: &Context) -> Result<Self> {
        let mut derivative = Self::zero(&self.ring);
        for (variables, value) in &self.terms {
            for variable in (0..self.ring.nvars()).filter(|variable| !variables.contains(variable))
            {
                derivative.add_term(
                    [&[variable], variables.as_slice()].concat(),
                    &value.derivative(variable, ctx)?,
                    ctx,
                )?;
            }
        }
        Ok(derivative)
    }

    /// The interior product with the vector field that has one coefficient per variable.
    pub fn contract(&self, field: &[Fraction], ctx: &Context) -> Result<Self> {
        if field.len() != self.ring.nvars() {
            return Err(Error::invalid(format!(
                "a vector field needs one coefficient per variable: {}, not {}",
                self.ring.nvars(),
                field.len()
            )));
        }
        let mut contraction = Self::zero(&self.ring);
        for (variables, value) in &self.terms {
            for place in 0..variables.len() {
                let mut rest = variables.clone();
                let product = value.checked_mul(&field[rest.remove(place)], ctx)?;
                contraction.add_term(
                    rest,
                    &if place % 2 == 1 { -&product } else { product },
                    ctx,
                )?;
            }
        }
        Ok(contraction)
    }

    pub fn mapped(&self, map: &RingMap, ctx: &Context) -> Result<Self> {
        if !map.target().is_commutative() {
            return Err(Error::invalid("a form does not combine with operators"));
        }
        let image = |&variable: &usize| {
            map.variable(variable).ok_or_else(|| {
                let name = &self.ring.names()[variable];
                Error::invalid(format!(
                    "d{name} has no counterpart in the ring {}",
                    map.target().describe()
                ))
            })
        };
        let mut mapped = Self::zero(map.target());
        for (variables, value) in &self.terms {
            mapped.add_term(
                variables.iter().map(image).collect::<Result<_>>()?,
                &map.fraction(value, ctx)?,
                ctx,
            )?;
        }
        Ok(mapped)
    }
}

impl Display for Form {
    fn fmt(&self, out: &mut Formatter<'_>) -> std::fmt::Result {
        let terms = self.terms().into_iter().map(|(variables, value)| {
            let differentials: Vec<String> = variables
                .iter()
                .map(|&variable| format!("d{}", self.ring.names()[variable]))
                .collect();
            show_multiple(value, &differentials.join("*"))
        });
        out.write_str(&show_sum(terms))
    }
}
