//! Sums, products and powers of polynomials.

use super::products;
use crate::arith::{Context, Field, Result};
use crate::poly::{Exponent, Poly, Ring, TermSum, monomial};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

impl<F: Field> Poly<F> {
    /// `self + convert(other)`, where `convert` acts on the coefficients.
    fn merge(&self, other: &Self, convert: impl Fn(&F::Element) -> F::Element) -> Self {
        debug_assert!(self.ring() == other.ring());
        let mut sum = self.ring().zero();
        let mut ours = self.terms().peekable();
        for (exponents, coefficient) in other.terms() {
            let mut coefficient = convert(coefficient);
            while let Some(&(our_exponents, our_coefficient)) = ours.peek() {
                match self.ring().order().compare(our_exponents, exponents) {
                    Ordering::Greater => sum.push(our_exponents, our_coefficient.clone()),
                    Ordering::Equal => {
                        coefficient = self.field().add(our_coefficient, &coefficient)
                    }
                    Ordering::Less => break,
                }
                ours.next();
            }
            sum.push(exponents, coefficient);
        }
        ours.for_each(|(exponents, coefficient)| sum.push(exponents, coefficient.clone()));
        sum
    }

    /// `self + factor * other`.
    pub fn add_scaled(&self, factor: &F::Element, other: &Self) -> Self {
        self.merge(other, |coefficient| self.field().mul(factor, coefficient))
    }

    pub fn scale(&self, factor: &F::Element) -> Self {
        self.map_coefficients(|coefficient| self.field().mul(factor, coefficient))
    }

    /// With leading coefficient 1; zero stays zero.
    pub fn monic(&self) -> Self {
        self.field()
            .inverse(&self.lead_coefficient())
            .map_or_else(|| self.clone(), |inverse| self.scale(&inverse))
    }

    /// Every term times the given one, as if all variables commuted.
    pub fn shifted(&self, shift: &[Exponent], factor: &F::Element) -> Self {
        let mut shifted = Self::with_capacity(self.ring(), self.len());
        let (mut product, is_plain) = (shift.to_vec(), self.field().is_one(factor));
        for (exponents, coefficient) in self.terms() {
            product
                .iter_mut()
                .zip(shift.iter().zip(exponents))
                .for_each(|(sum, (a, b))| *sum = a + b);
            let value = if is_plain {
                coefficient.clone()
            } else {
                self.field().mul(factor, coefficient)
            };
            shifted.push(&product, value);
        }
        shifted
    }

    /// The product when one factor is a single term that only shifts the other.
    fn product_by_shift(&self, other: &Self) -> Option<Self> {
        debug_assert!(self.ring() == other.ring());
        let (term, rest) = if self.len() == 1 {
            (self, other)
        } else {
            (other, self)
        };
        let commute = || {
            self.ring()
                .relations()
                .iter()
                .all(|relation| !self.uses(relation.operator) || !other.uses(relation.variable))
        };
        (term.len() == 1 && commute())
            .then(|| rest.shifted(term.monomial(0), &term.coefficients()[0]))
    }

    /// The product for factors of any size: it can be interrupted, and refuses exponents past the limit.
    pub fn checked_mul(&self, other: &Self, ctx: &Context) -> Result<Self> {
        let (left, right) = (self.degrees(), other.degrees());
        self.check_exchanges(&left, &right)?;
        for (a, b) in left.into_iter().zip(right) {
            monomial::checked_exponent(u64::from(a) + u64::from(b))?;
        }
        if let Some(product) = self.product_by_shift(other) {
            return Ok(product);
        }
        if let Some(product) = products::product(self, other, ctx)? {
            return Ok(product);
        }
        let mut product = TermSum::new(self.ring());
        product.add_product(self, other, ctx)?;
        Ok(product.finish())
    }

    /// The product of the factors, which lie in `ring`, from left to right.
    pub fn product<'a>(
        ring: &Ring<F>,
        factors: impl IntoIterator<Item = &'a Self>,
        ctx: &Context,
    ) -> Result<Self> {
        let mut factors = factors.into_iter();
        factors.try_fold(ring.one(), |product, factor| {
            product.checked_mul(factor, ctx)
        })
    }

    pub fn pow(&self, exponent: u64, ctx: &Context) -> Result<Self> {
        for degree in self.degrees() {
            monomial::checked_exponent(u64::from(degree).saturating_mul(exponent))?;
        }
        if let Some(variable) = self.as_variable() {
            let exponents = monomial::power(self.ring().nvars(), variable, exponent as Exponent);
            return Ok(self.ring().monomial(&exponents));
        }
        self.check_power_size(exponent)?;
        let mut power = self.ring().one();
        // With several variables a square has so many terms that one factor at a time is cheaper.
        if self.len() > 1 && self.degrees().iter().filter(|&&degree| degree > 0).count() > 2 {
            for _ in 0..exponent {
                power = self.checked_mul(&power, ctx)?;
            }
            return Ok(power);
        }
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            let square = power.checked_mul(&power, ctx)?;
            power.check_growth(&square, bit)?;
            power = square;
            if exponent >> bit & 1 == 1 {
                power = self.checked_mul(&power, ctx)?;
            }
        }
        Ok(power)
    }
}

impl<F: Field> Add for &Poly<F> {
    type Output = Poly<F>;

    fn add(self, other: Self) -> Poly<F> {
        self.merge(other, Clone::clone)
    }
}

impl<F: Field> Sub for &Poly<F> {
    type Output = Poly<F>;

    fn sub(self, other: Self) -> Poly<F> {
        self.merge(other, |coefficient| self.field().neg(coefficient))
    }
}

impl<F: Field> Neg for &Poly<F> {
    type Output = Poly<F>;

    fn neg(self) -> Poly<F> {
        self.map_coefficients(|coefficient| self.field().neg(coefficient))
    }
}

/// For a kernel's own products. What a user multiplies goes through [`Poly::checked_mul`].
impl<F: Field> Mul for &Poly<F> {
    type Output = Poly<F>;

    fn mul(self, other: Self) -> Poly<F> {
        let long = || products::product(self, other, &Context::default()).ok()?;
        self.product_by_shift(other)
            .or_else(long)
            .unwrap_or_else(|| {
                let mut product = TermSum::new(self.ring());
                self.terms().for_each(|(exponents, coefficient)| {
                    product.add_multiple(exponents, coefficient, other)
                });
                product.finish()
            })
    }
}
