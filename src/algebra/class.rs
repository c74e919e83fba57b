//! Algebraic local cohomology classes at the origin.

use super::notation::{show_multiple, show_sum};
use crate::arith::{Context, Error, Field, Result};
use crate::poly::{Exponent, Fraction, Number, Poly, Ring, RingMap, TermOrder, TermSum, monomial};
use std::fmt::{Display, Formatter};

/// A Laurent polynomial modulo the terms that lack a pole in some variable. Operands must share one ring.
#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    /// The exponent `e` of a polar variable stands for `1/x^(e+1)`.
    dual: Poly,
    /// Which variables are polar. The others, such as `s`, came with a larger ring and are plain factors.
    polar: Vec<bool>,
}

impl Class {
    /// The class that has `[1/x^(e+1)]` for each monomial `x^e` of `dual`.
    pub fn from_dual(dual: Poly) -> Self {
        Class {
            polar: vec![true; dual.ring().nvars()],
            dual,
        }
    }

    /// The same with poles in these variables only. The others are plain factors.
    pub fn from_dual_in(dual: Poly, poles: &[usize]) -> Self {
        let mut polar = vec![false; dual.ring().nvars()];
        poles.iter().for_each(|&variable| polar[variable] = true);
        Class { dual, polar }
    }

    pub fn polar_variables(&self) -> impl Iterator<Item = usize> {
        (0..self.polar.len()).filter(|&variable| self.polar[variable])
    }

    /// The class of a Laurent polynomial. A central variable is a plain factor.
    pub fn from_laurent(value: &Fraction) -> Result<Self> {
        let ring = value.ring();
        let polar = (0..ring.nvars()).map(|variable| !ring.is_central(variable));
        Self::with_poles_in(polar.collect(), value)
    }

    fn with_poles_in(polar: Vec<bool>, value: &Fraction) -> Result<Self> {
        if value.denominator().len() != 1 {
            return Err(Error::invalid(format!(
                "a class needs a Laurent polynomial, but the denominator of {value} is not a monomial"
            )));
        }
        let poles = value.denominator().monomial(0);
        if let Some(variable) = (0..polar.len()).find(|&at| !polar[at] && poles[at] > 0) {
            return Err(Error::invalid(format!(
                "{value} has a pole in {}, which is no coordinate of the class",
                value.ring().names()[variable]
            )));
        }
        let terms = value
            .numerator()
            .terms()
            .filter_map(|(exponents, coefficient)| {
                let dual_exponent = |at: usize| match polar[at] {
                    true => poles[at].checked_sub(exponents[at] + 1),
                    false => Some(exponents[at]),
                };
                let dual: Option<Vec<Exponent>> = (0..polar.len()).map(dual_exponent).collect();
                Some((dual?, coefficient.clone()))
            });
        let dual = Poly::from_terms(value.ring(), terms);
        Ok(Class { dual, polar })
    }

    /// The class of a Laurent polynomial of the same ring, with the same polar variables as this one.
    pub fn alike(&self, value: &Fraction) -> Result<Self> {
        Self::with_poles_in(self.polar.clone(), value)
    }

    pub fn has_poles_like(&self, other: &Self) -> bool {
        self.polar == other.polar
    }

    /// In the ring of its polar variables alone, if it has no plain factor.
    pub fn narrowed(&self) -> Result<Self> {
        let ring = self.ring();
        let (polar, plain): (Vec<usize>, Vec<usize>) =
            (0..ring.nvars()).partition(|&variable| self.polar[variable]);
        if plain.is_empty() || plain.iter().any(|&variable| self.dual.uses(variable)) {
            return Ok(self.clone());
        }
        let names = polar.iter().map(|&variable| ring.names()[variable].clone());
        let narrow = Ring::new(
            ring.field().clone(),
            names.collect(),
            TermOrder::graded(polar.len()),
        )?;
        self.mapped(&RingMap::by_name(ring, &narrow))
    }

    pub fn ring(&self) -> &Ring {
        self.dual.ring()
    }

    pub fn is_zero(&self) -> bool {
        self.dual.is_zero()
    }

    /// The inverse of [`Self::from_dual`].
    pub fn dual(&self) -> &Poly {
        &self.dual
    }

    /// The class with the same polar variables whose [`Self::dual`] is the image of this one's.
    pub fn map_dual(&self, map: impl FnOnce(&Poly) -> Result<Poly>) -> Result<Self> {
        Ok(self.with_dual(map(self.dual())?))
    }

    pub(super) fn with_dual(&self, dual: Poly) -> Self {
        Class {
            dual,
            polar: self.polar.clone(),
        }
    }

    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        if !self.has_poles_like(other) && !self.is_zero() && !other.is_zero() {
            return Err(Error::invalid(
                "classes with poles in different variables cannot be added",
            ));
        }
        Ok(if self.is_zero() { other } else { self }.with_dual(&self.dual + &other.dual))
    }

    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.checked_add(&other.negated())
    }

    pub fn negated(&self) -> Self {
        self.with_dual(-&self.dual)
    }

    /// The product with a polynomial of the same ring.
    pub(super) fn times(&self, factor: &Poly, ctx: &Context) -> Result<Self> {
        let mut product = TermSum::new(self.ring());
        let mut moved = vec![0; self.polar.len()];
        for (shift, a) in factor.terms() {
            ctx.spend(self.dual.len())?;
            'terms: for (exponents, b) in self.dual.terms() {
                for (variable, &is_polar) in self.polar.iter().enumerate() {
                    let (exponent, shift) = (exponents[variable], shift[variable]);
                    moved[variable] = match is_polar {
                        true if exponent < shift => continue 'terms,
                        true => exponent - shift,
                        false => {
                            monomial::checked_exponent(u64::from(exponent) + u64::from(shift))?
                        }
                    };
                }
                product.add_term_product(&moved, a, b);
            }
        }
        Ok(self.with_dual(product.finish()))
    }

    pub fn derivative(&self, variable: usize) -> Result<Self> {
        if !self.polar[variable] {
            return Ok(self.with_dual(self.dual.derivative(variable)));
        }
        let (field, mut derivative) = (self.ring().field(), self.ring().zero());
        for (exponents, coefficient) in self.dual.terms() {
            let mut raised = exponents.to_vec();
            raised[variable] = monomial::checked_exponent(u64::from(raised[variable]) + 1)?;
            derivative.push(
                &raised,
                field.mul(coefficient, &field.int(-i64::from(raised[variable]))),
            );
        }
        Ok(self.with_dual(derivative))
    }

    pub fn mapped(&self, map: &RingMap) -> Result<Self> {
        let mut polar = vec![false; map.target().nvars()];
        for variable in (0..self.polar.len()).filter(|&variable| self.polar[variable]) {
            let image = map.variable(variable).ok_or_else(|| {
                let name = &self.ring().names()[variable];
                Error::invalid(format!(
                    "the class has a pole in {name}, which is no variable of the ring {}",
                    map.target().describe()
                ))
            })?;
            polar[image] = true;
        }
        Ok(Class {
            dual: map.poly(&self.dual)?,
            polar,
        })
    }

    /// Each term as a numerator and the monomial below it, by increasing pole order.
    pub fn terms(&self) -> Vec<(Poly, Poly)> {
        let mut terms: Vec<_> = self.dual.terms().collect();
        terms.sort_by_key(|(exponents, _)| (monomial::degree(exponents), *exponents));
        let split = |(exponents, coefficient): (&[Exponent], &Number)| {
            let sides = exponents.iter().zip(&self.polar);
            let (above, below): (Vec<_>, Vec<_>) = sides
                .map(|(&exponent, &is_polar)| {
                    if is_polar {
                        (0, exponent + 1)
                    } else {
                        (exponent, 0)
                    }
                })
                .unzip();
            (
                self.ring().term(&above, coefficient.clone()),
                self.ring().monomial(&below),
            )
        };
        terms.into_iter().map(split).collect()
    }

    /// Its Laurent polynomial, term by term: `1/(x^2*y^2)+1/(x^4*y)`.
    pub fn show_laurent(&self) -> String {
        show_sum(
            self.terms()
                .into_iter()
                .map(|(above, below)| Fraction::from_coprime(above, below).to_string()),
        )
    }
}

impl Display for Class {
    fn fmt(&self, out: &mut Formatter<'_>) -> std::fmt::Result {
        let terms = self.terms().into_iter().map(|(above, below)| {
            show_multiple(
                &above.into(),
                &format!("[{}]", Fraction::from_coprime(self.ring().one(), below)),
            )
        });
        out.write_str(&show_sum(terms))
    }
}
