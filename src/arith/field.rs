//! The trait that the kernels are generic over, and Q as a field.

use super::{Integer, Rational};
use std::fmt::Debug;
use std::hash::Hash;

/// A field as a value, so that its elements need not carry a modulus.
/// Elements are kept canonical: `==` on them is equality in the field.
pub trait Field: Clone + Debug + PartialEq + Send + Sync + 'static {
    type Element: Clone + Debug + Eq + Hash + Send + Sync + 'static;

    /// 0, or the prime.
    fn characteristic(&self) -> u32;
    fn int(&self, value: i64) -> Self::Element;
    fn integer(&self, value: &Integer) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `None` for zero.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// Roughly the machine words in `a`, for budgets and for choosing pivots.
    fn size(&self, _a: &Self::Element) -> usize {
        1
    }

    fn zero(&self) -> Self::Element {
        self.int(0)
    }

    fn one(&self) -> Self::Element {
        self.int(1)
    }

    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    fn div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        Some(self.mul(a, &self.inverse(b)?))
    }

    /// `None` if the characteristic divides the denominator.
    fn rational(&self, value: &Rational) -> Option<Self::Element> {
        let numerator = self.integer(&value.numerator());
        if value.is_integer() {
            return Some(numerator);
        }
        self.div(&numerator, &self.integer(&value.denominator()))
    }

    /// The element as a rational, if the characteristic is 0 and it is one.
    #[inline]
    fn as_rational(_a: &Self::Element) -> Option<&Rational> {
        None
    }

    /// `sum += a * b`.
    #[inline]
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// `target += factor * source`, as far as both reach.
    #[inline]
    fn add_multiple(
        &self,
        target: &mut [Self::Element],
        factor: &Self::Element,
        source: &[Self::Element],
    ) {
        for (sum, entry) in target.iter_mut().zip(source) {
            self.add_product(sum, factor, entry);
        }
    }

    fn pow(&self, base: &Self::Element, exponent: u64) -> Self::Element {
        let mut power = self.one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, base);
            }
        }
        power
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rationals;

impl Field for Rationals {
    type Element = Rational;

    fn characteristic(&self) -> u32 {
        0
    }

    fn int(&self, value: i64) -> Rational {
        value.into()
    }

    fn integer(&self, value: &Integer) -> Rational {
        value.clone().into()
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn inverse(&self, a: &Rational) -> Option<Rational> {
        a.inverse()
    }

    fn size(&self, a: &Rational) -> usize {
        a.bits() / 64 + 1
    }

    fn rational(&self, value: &Rational) -> Option<Rational> {
        Some(value.clone())
    }

    fn as_rational(a: &Rational) -> Option<&Rational> {
        Some(a)
    }
}
