//! Monomials, orderings, rings, polynomials and operators, gcd, factoring and rational functions.

mod arithmetic;
mod boxed;
mod calculus;
mod coefficients;
mod content;
mod display;
mod division;
pub mod factor;
mod fraction;
pub mod gcd;
mod grading;
mod integer_poly;
mod modular;
pub mod monomial;
mod ordering;
mod parameters;
mod polynomial;
mod power_size;
mod resultant;
mod ring;
mod ring_map;
mod substitution;
mod term_sum;
pub mod univariate;
mod weyl;

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

pub use coefficients::{Coefficients, Number};
pub use fraction::Fraction;
pub use monomial::Exponent;
pub use ordering::{Block, TermOrder, WeightRow};
pub use polynomial::Poly;
pub use resultant::resultant;
pub use ring::Ring;
pub use ring_map::{RingMap, common_ring};
pub use substitution::{Indeterminate, substitute};
pub use term_sum::TermSum;
pub use univariate::Univariate;
pub use weyl::{Relation, RelationKind};
