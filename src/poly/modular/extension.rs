//! Finite fields and their extensions.

use crate::arith::{Context, Field, Integer, PrimeField, Random, Result};
use crate::poly::{Poly, Ring, Univariate};
use std::sync::Arc;

pub trait FiniteField: Field {
    /// The dimension over the prime field.
    fn degree(&self) -> usize;
    fn random_element(&self, random: &mut Random) -> Self::Element;
    /// The element as one of the prime field, if it is one.
    fn as_residue(&self, a: &Self::Element) -> Option<u32>;

    fn order(&self) -> Integer {
        Integer::from(self.characteristic()).pow(self.degree())
    }

    fn random_unit(&self, random: &mut Random) -> Self::Element {
        loop {
            let element = self.random_element(random);
            if !self.is_zero(&element) {
                return element;
            }
        }
    }

    /// A point with no zero coordinate.
    fn random_point(&self, dimension: usize, random: &mut Random) -> Vec<Self::Element> {
        (0..dimension).map(|_| self.random_unit(random)).collect()
    }
}

impl FiniteField for PrimeField {
    fn degree(&self) -> usize {
        1
    }

    fn random_element(&self, random: &mut Random) -> u32 {
        self.random(random)
    }

    fn as_residue(&self, a: &u32) -> Option<u32> {
        Some(*a)
    }
}

/// A finite field that contains `F`.
pub trait Overfield<F: FiniteField>: FiniteField {
    fn embedded(&self, base: &F, a: &F::Element) -> Self::Element;
    fn descended(&self, base: &F, a: &Self::Element) -> Option<F::Element>;

    /// A polynomial over the base field, in `ring`.
    fn embed(poly: &Poly<F>, ring: &Ring<Self>) -> Poly<Self> {
        poly.convert(ring, |value| ring.field().embedded(poly.field(), value))
    }

    /// The polynomial in `ring`, if its coefficients lie in the base field.
    fn descend(poly: &Poly<Self>, ring: &Ring<F>) -> Option<Poly<F>> {
        poly.try_convert(ring, |value| poly.field().descended(ring.field(), value))
    }

    /// The automorphism that generates those over the base field.
    fn conjugate(&self, base: &F, a: &Self::Element) -> Self::Element {
        (0..base.degree()).fold(a.clone(), |power, _| {
            self.pow(&power, self.characteristic().into())
        })
    }
}

/// The polynomials modulo a monic irreducible one. An element lists its coefficients, constant
/// term first, with no zero at the end.
#[derive(Clone, Debug, PartialEq)]
pub struct Extension<F: Field> {
    modulus: Arc<Univariate<F>>,
}

impl<F: FiniteField> Extension<F> {
    pub fn new(modulus: Univariate<F>) -> Self {
        Extension {
            modulus: Arc::new(modulus),
        }
    }

    /// An extension with room for random choices; each `round` gives more.
    pub fn roomy(base: &F, round: usize, random: &mut Random, ctx: &Context) -> Result<Self> {
        const FIRST_BITS: usize = 12;
        const BITS_PER_ROUND: usize = 4;
        let bits = FIRST_BITS + BITS_PER_ROUND * round;
        let base_bits = f64::from(base.characteristic()).log2() * base.degree() as f64;
        let degree = ((bits as f64 / base_bits).ceil() as usize).max(2);
        loop {
            let lower = (0..degree).map(|_| base.random_element(random));
            let modulus = Univariate::new(base, lower.chain([base.one()]).collect());
            if is_irreducible(&modulus, ctx)? {
                return Ok(Self::new(modulus));
            }
        }
    }

    fn base(&self) -> &F {
        self.modulus.field()
    }

    pub fn element(&self, polynomial: &Univariate<F>) -> Vec<F::Element> {
        polynomial.remainder(&self.modulus).into_coefficients()
    }

    fn trimmed(&self, mut element: Vec<F::Element>) -> Vec<F::Element> {
        while element.last().is_some_and(|last| self.base().is_zero(last)) {
            element.pop();
        }
        element
    }
}

impl<F: FiniteField> Overfield<F> for Extension<F> {
    fn embedded(&self, _base: &F, a: &F::Element) -> Self::Element {
        self.trimmed(vec![a.clone()])
    }

    fn descended(&self, base: &F, a: &Self::Element) -> Option<F::Element> {
        (a.len() <= 1).then(|| a.first().cloned().unwrap_or_else(|| base.zero()))
    }
}

/// Ben-Or's test: no factor has a degree up to half of the whole.
fn is_irreducible<F: FiniteField>(poly: &Univariate<F>, ctx: &Context) -> Result<bool> {
    let (variable, order) = (Univariate::variable(poly.field()), poly.field().order());
    let mut power = variable.clone();
    for _ in 0..poly.degree() / 2 {
        power = power.pow_mod(&order, poly, ctx)?;
        if poly.gcd(&(&power - &variable), ctx)?.degree() > 0 {
            return Ok(false);
        }
    }
    Ok(true)
}

impl<F: FiniteField> Field for Extension<F> {
    type Element = Vec<F::Element>;

    fn characteristic(&self) -> u32 {
        self.base().characteristic()
    }

    fn zero(&self) -> Self::Element {
        Vec::new()
    }

    fn int(&self, value: i64) -> Self::Element {
        self.trimmed(vec![self.base().int(value)])
    }

    fn integer(&self, value: &Integer) -> Self::Element {
        self.trimmed(vec![self.base().integer(value)])
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let (longer, shorter) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let mut sum = longer.clone();
        for (sum, value) in sum.iter_mut().zip(shorter) {
            *sum = self.base().add(sum, value);
        }
        self.trimmed(sum)
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.iter().map(|value| self.base().neg(value)).collect()
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = Vec::new();
        self.add_product(&mut product, a, b);
        product
    }

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        if a.is_empty() || b.is_empty() {
            return;
        }
        let (base, degree) = (self.base(), self.modulus.degree());
        let add_multiple = |sum: &mut [F::Element], factor: &F::Element, other: &[F::Element]| {
            if !base.is_zero(factor) {
                sum.iter_mut()
                    .zip(other)
                    .for_each(|(sum, value)| base.add_product(sum, factor, value));
            }
        };
        sum.resize(sum.len().max(a.len() + b.len() - 1), base.zero());
        for (offset, factor) in a.iter().enumerate() {
            add_multiple(&mut sum[offset..], factor, b);
        }
        while sum.len() > degree
            && let Some(lead) = sum.pop()
        {
            let offset = sum.len() - degree;
            add_multiple(
                &mut sum[offset..],
                &base.neg(&lead),
                self.modulus.coefficients(),
            );
        }
        *sum = self.trimmed(std::mem::take(sum));
    }

    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        if let [constant] = a.as_slice() {
            return Some(vec![self.base().inverse(constant)?]);
        }
        let inverse =
            Univariate::new(self.base(), a.clone()).inverse_mod(&self.modulus, &Context::default());
        inverse.ok().flatten().map(Univariate::into_coefficients)
    }
}

impl<F: FiniteField> FiniteField for Extension<F> {
    fn degree(&self) -> usize {
        self.base().degree() * self.modulus.degree()
    }

    fn random_element(&self, random: &mut Random) -> Self::Element {
        self.trimmed(
            (0..self.modulus.degree())
                .map(|_| self.base().random_element(random))
                .collect(),
        )
    }

    fn as_residue(&self, a: &Self::Element) -> Option<u32> {
        self.base().as_residue(&self.descended(self.base(), a)?)
    }
}
