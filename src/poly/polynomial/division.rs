//! Division by one polynomial, in a commutative ring.

use super::products;
use crate::arith::Field;
use crate::poly::{Exponent, Poly, TermOrder, monomial};
use std::cmp::Ordering;
use std::collections::binary_heap::{BinaryHeap, PeekMut};

/// The product of a term of the quotient and a term of the divisor, waiting in the heap.
struct Pending<'a> {
    exponents: Vec<Exponent>,
    quotient_term: usize,
    divisor_term: usize,
    order: &'a TermOrder,
}

impl Ord for Pending<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&self.exponents, &other.exponents)
    }
}

impl PartialOrd for Pending<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Pending<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.exponents == other.exponents
    }
}

impl Eq for Pending<'_> {}

impl<F: Field> Poly<F> {
    /// The quotient as polynomials, under any ordering; `None` if it leaves a remainder or the divisor is zero.
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        if self.is_zero() {
            return (!divisor.is_zero()).then(|| self.clone());
        }
        // Degrees add up in each variable. This bound also ends the series of a local ordering.
        let bound = monomial::quotient(&self.degrees(), &divisor.degrees())?;
        if let Some(quotient) = products::quotient(self, divisor, &bound) {
            return quotient;
        }
        self.long_division(divisor, Some(&bound), |_| true)
            .map(|(quotient, _)| quotient)
    }

    /// [`Self::exact_quotient`] of a long polynomial, if that takes little more than reading it.
    pub(in crate::poly) fn quick_quotient(&self, divisor: &Self) -> Option<Self> {
        products::quick_quotient(self, divisor)
    }

    /// Quotient and remainder under a global ordering; `None` if the divisor is zero.
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        debug_assert!(self.ring().order().is_global());
        self.long_division(divisor, None, |_| true)
    }

    /// Johnson's heap division. With `exact_within` it gives up at the first sign of a remainder.
    /// It also does at the first coefficient of the quotient that is not `affordable`.
    pub(in crate::poly) fn long_division(
        &self,
        divisor: &Self,
        exact_within: Option<&[Exponent]>,
        mut affordable: impl FnMut(&F::Element) -> bool,
    ) -> Option<(Self, Self)> {
        let (field, order) = (self.field(), self.ring().order());
        let lead_inverse = field.inverse(&divisor.lead_coefficient())?;
        let negated = -divisor;
        let (mut quotient, mut remainder) = (self.ring().zero(), self.ring().zero());
        let mut heap: BinaryHeap<Pending> = BinaryHeap::new();
        let mut dividend = self.terms().peekable();
        let mut current = Vec::new();
        loop {
            let next = dividend.next_if(|(exponents, _)| {
                heap.peek()
                    .is_none_or(|top| order.compare(exponents, &top.exponents).is_ge())
            });
            let (exponents, mut coefficient) = match (next, heap.peek()) {
                (Some((exponents, coefficient)), _) => (exponents, coefficient.clone()),
                (None, Some(top)) => (top.exponents.as_slice(), field.zero()),
                (None, None) => return Some((quotient, remainder)),
            };
            exponents.clone_into(&mut current);
            while let Some(mut top) = heap.peek_mut().filter(|top| top.exponents == current) {
                field.add_product(
                    &mut coefficient,
                    &quotient.coefficients()[top.quotient_term],
                    &negated.coefficients()[top.divisor_term],
                );
                top.divisor_term += 1;
                if top.divisor_term == divisor.len() {
                    PeekMut::pop(top);
                    continue;
                }
                let factors = quotient
                    .monomial(top.quotient_term)
                    .iter()
                    .zip(divisor.monomial(top.divisor_term));
                top.exponents
                    .iter_mut()
                    .zip(factors)
                    .for_each(|(sum, (a, b))| *sum = a + b);
            }
            if field.is_zero(&coefficient) {
                continue;
            }
            match monomial::quotient(&current, divisor.monomial(0)) {
                Some(shift)
                    if exact_within.is_none_or(|bound| monomial::divides(&shift, bound)) =>
                {
                    if divisor.len() > 1 {
                        let exponents = monomial::product(&shift, divisor.monomial(1));
                        heap.push(Pending {
                            exponents,
                            quotient_term: quotient.len(),
                            divisor_term: 1,
                            order,
                        });
                    }
                    let value = field.mul(&coefficient, &lead_inverse);
                    affordable(&value).then(|| quotient.push(&shift, value))?;
                }
                _ if exact_within.is_some() => return None,
                _ => remainder.push(&current, coefficient),
            }
        }
    }

    /// The largest monomial that divides all terms; 1 for zero.
    pub fn monomial_content(&self) -> Vec<Exponent> {
        let Some(mut lowest) = self.lead_monomial().map(<[_]>::to_vec) else {
            return vec![0; self.ring().nvars()];
        };
        for exponents in self.monomials() {
            for (lowest, exponent) in lowest.iter_mut().zip(exponents) {
                *lowest = (*lowest).min(*exponent);
            }
        }
        lowest
    }

    /// The quotient by a monomial that divides all terms.
    pub(in crate::poly) fn divided_by_monomial(&self, divisor: &[Exponent]) -> Self {
        let mut quotient = self.ring().zero();
        let mut lowered = divisor.to_vec();
        for (exponents, coefficient) in self.terms() {
            for ((lowered, exponent), divisor) in lowered.iter_mut().zip(exponents).zip(divisor) {
                *lowered = exponent - divisor;
            }
            quotient.push(&lowered, coefficient.clone());
        }
        quotient
    }
}
