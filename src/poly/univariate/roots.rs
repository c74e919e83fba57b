//! Roots in a prime field.

use super::Univariate;
use crate::arith::{Context, Field, Integer, PrimeField, Random, Result};

impl Univariate<PrimeField> {
    /// The distinct roots in the field, increasing; none for a constant.
    pub fn roots(&self, ctx: &Context) -> Result<Vec<u32>> {
        let field = &self.field;
        if self.degree() == 0 {
            return Ok(Vec::new());
        }
        if field.prime() == 2 {
            return Ok((0..2).filter(|point| self.evaluate(point) == 0).collect());
        }
        let variable = Self::variable(field);
        let frobenius = variable.pow_mod(&field.prime().into(), self, ctx)?;
        let mut pending = vec![self.gcd(&(&frobenius - &variable), ctx)?];
        let mut random = Random::from_hash(&self.coefficients);
        let half = Integer::from(field.prime() / 2);
        let mut roots = Vec::new();
        while let Some(product) = pending.pop() {
            match product.degree() {
                0 => {}
                1 => roots.push(field.neg(&product.coefficients[0])),
                _ => {
                    // Parts the roots by whether they differ from a random point by a square.
                    let character = Self::linear(field, &field.random(&mut random))
                        .pow_mod(&half, &product, ctx)?;
                    let squares = product.gcd(&(&character - &Self::one(field)), ctx)?;
                    pending.extend([product.quotient(&squares), squares]);
                }
            }
        }
        roots.sort_unstable();
        Ok(roots)
    }
}
