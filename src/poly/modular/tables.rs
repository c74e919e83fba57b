//! Small extensions of a prime field, in which a product is a look-up in tables of logarithms.

use super::{FiniteField, Overfield};
use crate::arith::{Context, Field, Integer, PrimeField, Random, Result};
use crate::poly::Univariate;
use std::sync::{Arc, Mutex, PoisonError};

/// Room enough for random choices, with tables that fit the cache.
const LEAST_ORDER: u64 = 1 << 12;
const GREATEST_ORDER: u64 = 1 << 20;
/// A field has this many elements for each degree of the polynomials that it serves.
const ELEMENTS_PER_DEGREE: u64 = 3;

/// The last field that was built. Callers come back with the same prime many times.
static LATEST: Mutex<Option<TableField>> = Mutex::new(None);

/// An element is a polynomial in a generator of the units, written as the number with its coefficients as digits.
/// So the prime field is `0..p`.
#[derive(Clone, Debug)]
pub struct TableField {
    base: PrimeField,
    degree: usize,
    units: u32,
    /// For 0 it holds `2 * units`, which leads to the zeros in `powers`.
    logarithms: Arc<[u32]>,
    /// The powers of the generator twice over, and then as many zeros and one more.
    powers: Arc<[u32]>,
}

impl PartialEq for TableField {
    fn eq(&self, other: &Self) -> bool {
        (self.base, self.degree) == (other.base, other.degree)
    }
}

impl TableField {
    /// An extension with room for polynomials of this degree, if `field` is a prime field and the tables stay small.
    pub fn over<F: FiniteField>(field: &F, room: u32, ctx: &Context) -> Result<Option<Self>> {
        let prime = u64::from(field.characteristic());
        let least = LEAST_ORDER.max(ELEMENTS_PER_DEGREE * u64::from(room));
        let degree = ((least - 1).ilog(prime) + 1).max(2);
        if field.degree() > 1 || prime.saturating_pow(degree) > GREATEST_ORDER {
            return Ok(None);
        }
        let (base, degree) = (PrimeField::new(prime)?, degree as usize);
        let latest = || LATEST.lock().unwrap_or_else(PoisonError::into_inner);
        let known = latest().clone();
        if let Some(known) = known.filter(|known| (known.base, known.degree) == (base, degree)) {
            return Ok(Some(known));
        }
        let built = Self::new(&primitive_polynomial(base, degree, ctx)?);
        *latest() = Some(built.clone());
        Ok(Some(built))
    }

    fn new(modulus: &Univariate<PrimeField>) -> Self {
        let (base, degree) = (*modulus.field(), modulus.degree());
        let units = base.prime().pow(degree as u32) - 1;
        let mut logarithms = vec![2 * units; units as usize + 1];
        let (mut powers, mut digits) = (Vec::new(), vec![0; degree]);
        digits[0] = 1;
        for exponent in 0..units {
            let element = digits
                .iter()
                .rfold(0, |high, low| high * base.prime() + low);
            logarithms[element as usize] = exponent;
            powers.push(element);
            digits.rotate_right(1);
            let carry = base.neg(&std::mem::take(&mut digits[0]));
            for (digit, value) in digits.iter_mut().zip(modulus.coefficients()) {
                base.add_product(digit, &carry, value);
            }
        }
        powers.extend_from_within(..);
        powers.resize(4 * units as usize + 1, 0);
        TableField {
            base,
            degree,
            units,
            logarithms: logarithms.into(),
            powers: powers.into(),
        }
    }

    #[inline]
    fn logarithm(&self, a: u32) -> u32 {
        self.logarithms[a as usize]
    }
}

/// A monic polynomial whose root generates the units of its field. The same one comes every time.
fn primitive_polynomial(
    base: PrimeField,
    degree: usize,
    ctx: &Context,
) -> Result<Univariate<PrimeField>> {
    let units = base.prime().pow(degree as u32) - 1;
    let divisors = (1..=units.isqrt()).filter(|divisor| units.is_multiple_of(*divisor));
    let primes: Vec<u32> = divisors
        .flat_map(|divisor| [divisor, units / divisor])
        .filter(|&divisor| machine_prime::is_prime(divisor.into()))
        .collect();
    let (variable, one) = (Univariate::variable(&base), Univariate::one(&base));
    // A budget must not depend on whether the field was built before.
    let (mut random, unmetered) = (Random::new(0), Context::default());
    loop {
        ctx.check()?;
        let lower = (0..degree).map(|_| base.random(&mut random));
        let modulus = Univariate::new(&base, lower.chain([1]).collect());
        let is_period = |exponent: u32| {
            variable
                .pow_mod(&exponent.into(), &modulus, &unmetered)
                .is_ok_and(|power| power == one)
        };
        if is_period(units) && !primes.iter().any(|prime| is_period(units / prime)) {
            return Ok(modulus);
        }
    }
}

impl Field for TableField {
    type Element = u32;

    fn characteristic(&self) -> u32 {
        self.base.prime()
    }

    fn int(&self, value: i64) -> u32 {
        self.base.int(value)
    }

    fn integer(&self, value: &Integer) -> u32 {
        self.base.integer(value)
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    /// In odd characteristic as `a * (1 + b/a)`, since adding 1 changes only the last digit.
    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        if self.base.prime() == 2 || *a == 0 || *b == 0 {
            return a ^ b;
        }
        let ratio = self.powers[(self.units + self.logarithm(*b) - self.logarithm(*a)) as usize];
        let last = self.base.reduce(ratio.into());
        self.mul(a, &(ratio - last + self.base.add(&last, &1)))
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &(self.base.prime() - 1))
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.powers[(self.logarithm(*a) + self.logarithm(*b)) as usize]
    }

    fn inverse(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| self.powers[(self.units - self.logarithm(*a)) as usize])
    }
}

impl FiniteField for TableField {
    fn degree(&self) -> usize {
        self.degree
    }

    fn random_element(&self, random: &mut Random) -> u32 {
        random.below(u64::from(self.units) + 1) as u32
    }

    fn as_residue(&self, a: &u32) -> Option<u32> {
        (*a < self.base.prime()).then_some(*a)
    }
}

/// [`TableField::over`] sees to it that `F` is the prime field.
impl<F: FiniteField> Overfield<F> for TableField {
    fn embedded(&self, base: &F, a: &F::Element) -> u32 {
        base.as_residue(a).unwrap_or(0)
    }

    fn descended(&self, base: &F, a: &u32) -> Option<F::Element> {
        Some(base.int(self.as_residue(a)?.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_obey_the_laws_of_a_field() {
        let (ctx, mut random) = (Context::default(), Random::new(1));
        for prime in [2, 3, 7, 101] {
            let base = PrimeField::new(prime).unwrap();
            let field = TableField::over(&base, 10, &ctx).unwrap().unwrap();
            for round in 0..2000 {
                let [a, b, c] = [(); 3].map(|()| field.random_element(&mut random));
                let b = [0, field.neg(&a), b, b][round % 4];
                let sum = field.add(&a, &b);
                assert_eq!(field.sub(&sum, &b), a);
                assert_eq!(field.add(&sum, &c), field.add(&a, &field.add(&b, &c)));
                assert_eq!(
                    field.mul(&sum, &c),
                    field.add(&field.mul(&a, &c), &field.mul(&b, &c))
                );
                assert_eq!(field.div(&field.mul(&a, &b), &b), (b != 0).then_some(a));
                assert_eq!(field.pow(&a, prime) == a, field.as_residue(&a).is_some());
            }
        }
    }
}
