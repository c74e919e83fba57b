//! Rational numbers, in machine words while they fit.

use super::{Integer, integer_gcd};
use dashu_int::ops::{BitTest, DivEuclid, UnsignedAbs};
use num_rational::Ratio;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

/// A rational number in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational(Storage);

/// A value that fits `Small` is never `Large`, so equality and hashing are structural.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Storage {
    Small { numerator: i64, denominator: u32 },
    Large(Arc<Large>),
}
use Storage::Small;

/// `Ratio` compares and hashes by continued fractions, which lowest terms make needless.
#[derive(Debug)]
struct Large(Ratio<Integer>);

impl PartialEq for Large {
    fn eq(&self, other: &Self) -> bool {
        self.0.numer() == other.0.numer() && self.0.denom() == other.0.denom()
    }
}

impl Eq for Large {}

impl std::hash::Hash for Large {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.0.numer(), self.0.denom()).hash(state);
    }
}

impl Rational {
    pub const ZERO: Rational = Rational(Small {
        numerator: 0,
        denominator: 1,
    });
    pub const ONE: Rational = Rational(Small {
        numerator: 1,
        denominator: 1,
    });

    /// `None` if the denominator is zero.
    pub fn new(numerator: Integer, denominator: Integer) -> Option<Self> {
        if denominator.is_zero() {
            return None;
        }
        let common = integer_gcd(&numerator, &denominator) * denominator.signum();
        Some(Self::from_coprime(
            numerator / &common,
            denominator / &common,
        ))
    }

    /// The caller guarantees lowest terms and a positive denominator.
    pub fn from_coprime(numerator: Integer, denominator: Integer) -> Self {
        match (i64::try_from(&numerator), u32::try_from(&denominator)) {
            (Ok(numerator), Ok(denominator)) => Rational(Small {
                numerator,
                denominator,
            }),
            _ => Rational(Storage::Large(Arc::new(Large(Ratio::new_raw(
                numerator,
                denominator,
            ))))),
        }
    }

    #[inline]
    fn from_words(mut numerator: i128, mut denominator: u64) -> Self {
        if denominator != 1 {
            let common = num_integer::gcd(
                denominator,
                (numerator.unsigned_abs() % u128::from(denominator)) as u64,
            );
            numerator /= i128::from(common);
            denominator /= common;
        }
        match (i64::try_from(numerator), u32::try_from(denominator)) {
            (Ok(numerator), Ok(denominator)) => Rational(Small {
                numerator,
                denominator,
            }),
            _ => Self::from_coprime(numerator.into(), denominator.into()),
        }
    }

    /// The numerator and the denominator, if they are stored in words.
    #[inline]
    fn words(&self) -> Option<(i64, u32)> {
        match self.0 {
            Small {
                numerator,
                denominator,
            } => Some((numerator, denominator)),
            Storage::Large(_) => None,
        }
    }

    pub fn numerator(&self) -> Cow<'_, Integer> {
        match &self.0 {
            Small { numerator, .. } => Cow::Owned((*numerator).into()),
            Storage::Large(large) => Cow::Borrowed(large.0.numer()),
        }
    }

    pub fn denominator(&self) -> Cow<'_, Integer> {
        match &self.0 {
            Small { denominator, .. } => Cow::Owned((*denominator).into()),
            Storage::Large(large) => Cow::Borrowed(large.0.denom()),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small { numerator: 0, .. })
    }

    pub fn is_integer(&self) -> bool {
        self.denominator().is_one()
    }

    pub fn is_negative(&self) -> bool {
        *self.numerator() < Integer::ZERO
    }

    pub fn to_integer(&self) -> Option<Integer> {
        self.is_integer().then(|| self.numerator().into_owned())
    }

    pub fn to_i64(&self) -> Option<i64> {
        self.words()
            .and_then(|(numerator, denominator)| (denominator == 1).then_some(numerator))
    }

    pub fn floor(&self) -> Integer {
        (&*self.numerator()).div_euclid(&*self.denominator())
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    /// `None` for zero.
    pub fn inverse(&self) -> Option<Self> {
        let numerator = self.numerator();
        (!self.is_zero()).then(|| {
            Self::from_coprime(
                &*self.denominator() * numerator.signum(),
                (&*numerator).unsigned_abs().into(),
            )
        })
    }

    /// The bits of numerator and denominator together.
    pub fn bits(&self) -> usize {
        self.numerator().bit_len() + self.denominator().bit_len()
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(numerator: i64) -> Self {
        Rational(Small {
            numerator,
            denominator: 1,
        })
    }
}

impl From<Integer> for Rational {
    fn from(value: Integer) -> Self {
        Self::from_coprime(value, Integer::ONE)
    }
}

// Sum and product follow Henrici: gcds of the small factors replace one of the large result.
impl Add for &Rational {
    type Output = Rational;

    fn add(self, other: &Rational) -> Rational {
        if let (Some((a, b)), Some((c, d))) = (self.words(), other.words()) {
            let numerator = i128::from(a) * i128::from(d) + i128::from(c) * i128::from(b);
            return Rational::from_words(numerator, u64::from(b) * u64::from(d));
        }
        if self.is_zero() {
            return other.clone();
        }
        if other.is_zero() {
            return self.clone();
        }
        let (a, b) = (&*self.numerator(), &*self.denominator());
        let (c, d) = (&*other.numerator(), &*other.denominator());
        if b.is_one() && d.is_one() {
            return (a + c).into();
        }
        let shared = integer_gcd(b, d);
        if shared.is_one() {
            return Rational::from_coprime(a * d + c * b, b * d);
        }
        let b_alone = b / &shared;
        let numerator = a * (d / &shared) + c * &b_alone;
        let common = integer_gcd(&numerator, &shared);
        Rational::from_coprime(numerator / &common, b_alone * (d / &common))
    }
}

impl Mul for &Rational {
    type Output = Rational;

    fn mul(self, other: &Rational) -> Rational {
        if let (Some((a, b)), Some((c, d))) = (self.words(), other.words()) {
            return Rational::from_words(
                i128::from(a) * i128::from(c),
                u64::from(b) * u64::from(d),
            );
        }
        let (a, b) = (&*self.numerator(), &*self.denominator());
        let (c, d) = (&*other.numerator(), &*other.denominator());
        let (ad, cb) = (integer_gcd(a, d), integer_gcd(c, b));
        if ad.is_one() && cb.is_one() {
            return Rational::from_coprime(a * c, b * d);
        }
        Rational::from_coprime((a / &ad) * (c / &cb), (b / &cb) * (d / &ad))
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        match self.0 {
            Small {
                numerator,
                denominator,
            } if numerator != i64::MIN => Rational(Small {
                numerator: -numerator,
                denominator,
            }),
            _ => Rational::from_coprime(-&*self.numerator(), self.denominator().into_owned()),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;

    fn sub(self, other: &Rational) -> Rational {
        self + &-other
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (&*self.numerator() * &*other.denominator())
            .cmp(&(&*other.numerator() * &*self.denominator()))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl std::fmt::Display for Rational {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}", self.numerator())?;
        if self.is_integer() {
            Ok(())
        } else {
            write!(out, "/{}", self.denominator())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_ratio_across_the_storage_boundary() {
        let numerators = [
            0,
            1,
            -6,
            1 << 32,
            i64::MAX.into(),
            i64::MIN.into(),
            1 << 63,
            -(3i128 << 70),
        ];
        let denominators = [1i128, 2, 9, u32::MAX.into(), 1 << 32, 3 << 64];
        let ratios: Vec<Ratio<Integer>> = numerators
            .iter()
            .flat_map(|&n| denominators.map(|d| Ratio::new(n.into(), d.into())))
            .collect();
        let wrap = |ratio: &Ratio<Integer>| {
            Rational::new(ratio.numer().clone(), ratio.denom().clone()).unwrap()
        };
        for a in &ratios {
            for b in &ratios {
                assert_eq!(&wrap(a) + &wrap(b), wrap(&(a + b)));
                assert_eq!(&wrap(a) - &wrap(b), wrap(&(a - b)));
                assert_eq!(&wrap(a) * &wrap(b), wrap(&(a * b)));
                assert_eq!(wrap(a).cmp(&wrap(b)), a.cmp(b));
            }
            assert_eq!(wrap(a).floor(), a.floor().to_integer());
        }
    }
}
