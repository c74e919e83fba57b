//! Monomials, orderings, rings, polynomials and operators, gcd, factoring and rational functions.

mod coefficients;
mod display;
pub mod factor;
mod fraction;
mod fraction_composition;
pub mod gcd;
mod modular;
pub mod monomial;
mod polynomial;
mod resultant;
mod ring;
pub mod univariate;

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

pub use coefficients::{Coefficients, Number};
pub use fraction::Fraction;
pub use monomial::Exponent;
pub use polynomial::{Indeterminate, Poly, TermSum, integer_coefficients, substitute};
pub use resultant::{discriminant, resultant};
pub use ring::{Block, Relation, RelationKind, Ring, RingMap, TermOrder, WeightRow};
pub use univariate::Univariate;
