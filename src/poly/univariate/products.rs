//! Products and long division, both built on one dot product that delays reduction modulo p.

use super::Univariate;
use crate::arith::{Field, PrimeField, residue_rows};
use std::any::{Any, TypeId};
use std::ops::{Mul, Range};

/// Where Karatsuba's method starts to pay. Dot products modulo p are so fast that it takes longer there.
fn karatsuba_length<F: Field>() -> usize {
    if TypeId::of::<F>() == TypeId::of::<PrimeField>() {
        512
    } else {
        32
    }
}

/// The exact sum of the products, as the sums of their low and high halves.
#[multiversion::multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn split_dot(a: &[u32], b: &[u32]) -> (u64, u64) {
    // No iterator adapter: one that is not inlined would miss the vector instructions.
    let length = if a.len() < b.len() { a.len() } else { b.len() };
    let (mut wrapped, mut high, mut index) = (0u64, 0u64, 0);
    while index < length {
        let product = (a[index] as u64).wrapping_mul(b[index] as u64);
        wrapped = wrapped.wrapping_add(product);
        high = high.wrapping_add(product >> 32);
        index += 1;
    }
    (wrapped.wrapping_sub(high << 32), high)
}

impl<F: Field> Univariate<F> {
    /// The dot product of two stretches of coefficients. Its operands are polynomials, not
    /// slices, because only a sized type can be recognised as one over a prime field.
    #[inline]
    fn dot(&self, ours: Range<usize>, other: &Self, theirs: usize) -> F::Element {
        let mut sum = self.field.zero();
        if let (Some(a), Some(b), Some(residue)) = (
            (self as &dyn Any).downcast_ref::<Univariate<PrimeField>>(),
            (other as &dyn Any).downcast_ref::<Univariate<PrimeField>>(),
            (&mut sum as &mut dyn Any).downcast_mut::<u32>(),
        ) {
            let (low, high) = split_dot(&a.coefficients[ours], &b.coefficients[theirs..]);
            *residue = a
                .field
                .reduce((u64::from(a.field.reduce(high)) << 32) + low);
            return sum;
        }
        for (a, b) in self.coefficients[ours]
            .iter()
            .zip(&other.coefficients[theirs..])
        {
            self.field.add_product(&mut sum, a, b);
        }
        sum
    }

    /// The sum of the products of the coefficients of equal degree.
    pub fn inner_product(&self, other: &Self) -> F::Element {
        self.dot(0..self.coefficients.len(), other, 0)
    }

    /// The coefficients backwards, for `dot` alone: zeros at the end stay.
    fn reversed(&self) -> Self {
        Univariate {
            field: self.field.clone(),
            coefficients: self.coefficients.iter().rev().cloned().collect(),
        }
    }

    fn schoolbook(&self, other: &Self) -> Self {
        let (reversed, top) = (other.reversed(), other.degree());
        let coefficient = |degree: usize| {
            let first = degree.saturating_sub(top);
            self.dot(
                first..degree.min(self.degree()) + 1,
                &reversed,
                top + first - degree,
            )
        };
        Self::new(
            &self.field,
            (0..=self.degree() + top).map(coefficient).collect(),
        )
    }

    /// The sum of the products of the pairs. Modulo a prime, many short ones are reduced only once.
    pub fn sum_of_products(field: &F, pairs: &[(&Self, &Self)]) -> Self {
        let is_short =
            |(a, b): &(&Self, &Self)| a.degree().min(b.degree()) < karatsuba_length::<F>();
        let prime_field = (field as &dyn Any).downcast_ref::<PrimeField>();
        let Some(prime_field) = prime_field.filter(|_| pairs.iter().all(is_short)) else {
            return pairs
                .iter()
                .fold(Self::zero(field), |sum, &(a, b)| &sum + &(a * b));
        };
        let degree = pairs.iter().map(|(a, b)| a.degree() + b.degree()).max();
        let mut sums = vec![0; degree.unwrap_or(0) + 1 + residue_rows::BLOCK];
        for &(a, b) in pairs {
            let by_length = if a.degree() < b.degree() {
                [a, b]
            } else {
                [b, a]
            };
            if let [Some(a), Some(b)] =
                by_length.map(|poly| (&poly.coefficients as &dyn Any).downcast_ref::<Vec<u32>>())
            {
                residue_rows::accumulate_product(prime_field.prime(), &mut sums, a, b);
            }
        }
        Self::new(
            field,
            sums.iter().map(|&sum| field.int(sum as i64)).collect(),
        )
    }

    fn karatsuba(&self, other: &Self) -> Self {
        let field = &self.field;
        let half = self.degree().max(other.degree()) / 2 + 1;
        let split = |poly: &Self| {
            let (low, high) = poly
                .coefficients
                .split_at(half.min(poly.coefficients.len()));
            (
                Self::new(field, low.to_vec()),
                Self::new(field, high.to_vec()),
            )
        };
        let ((a_low, a_high), (b_low, b_high)) = (split(self), split(other));
        let (low, high) = (&a_low * &b_low, &a_high * &b_high);
        let middle = &(&(&(&a_low + &a_high) * &(&b_low + &b_high)) - &low) - &high;
        let mut product = vec![field.zero(); self.degree() + other.degree() + 1];
        for (part, offset) in [(low, 0), (middle, half), (high, 2 * half)] {
            for (sum, value) in product.iter_mut().skip(offset).zip(&part.coefficients) {
                *sum = field.add(sum, value);
            }
        }
        Self::new(field, product)
    }

    /// Quotient and remainder. Dividing by zero leaves all as the remainder.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (field, top) = (&self.field, divisor.degree());
        if self.coefficients.len() <= top {
            return (Self::zero(field), self.clone());
        }
        let Some(inverse) = field.inverse(&divisor.lead_coefficient()) else {
            return (Self::zero(field), self.clone());
        };
        let length = self.coefficients.len() - top;
        let mut quotient = Univariate {
            field: field.clone(),
            coefficients: vec![field.zero(); length],
        };
        if length <= 2 {
            return self.divide_by_rows(divisor, &inverse, quotient);
        }
        let reversed = divisor.reversed();
        for degree in (0..length).rev() {
            let known = quotient.dot(degree + 1..length, &reversed, 1);
            quotient.coefficients[degree] = field.mul(
                &field.sub(&self.coefficients[degree + top], &known),
                &inverse,
            );
        }
        let remainder = (0..top).map(|degree| {
            field.sub(
                &self.coefficients[degree],
                &quotient.dot(0..length.min(degree + 1), &reversed, top - degree),
            )
        });
        let remainder = Self::new(field, remainder.collect());
        (quotient, remainder)
    }

    /// For the short quotients of Euclid's algorithm, where dot products would be too short.
    fn divide_by_rows(
        &self,
        divisor: &Self,
        lead_inverse: &F::Element,
        mut quotient: Self,
    ) -> (Self, Self) {
        let field = &self.field;
        let mut remainder = self.coefficients.clone();
        for (degree, entry) in quotient.coefficients.iter_mut().enumerate().rev() {
            let Some(lead) = remainder.pop() else { break };
            *entry = field.mul(&lead, lead_inverse);
            field.add_multiple(
                &mut remainder[degree..],
                &field.neg(entry),
                &divisor.coefficients,
            );
        }
        (quotient, Self::new(field, remainder))
    }

    pub fn quotient(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).0
    }

    pub fn remainder(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }
}

impl<F: Field> Mul for &Univariate<F> {
    type Output = Univariate<F>;

    fn mul(self, other: Self) -> Univariate<F> {
        match self.coefficients.len().min(other.coefficients.len()) {
            0 => Univariate::zero(&self.field),
            length if length < karatsuba_length::<F>() => self.schoolbook(other),
            _ => self.karatsuba(other),
        }
    }
}
