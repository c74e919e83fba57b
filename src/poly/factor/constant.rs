//! The constant that a factorization leaves out.

use crate::arith::Field;
use crate::poly::{Number, Poly};

impl Poly {
    /// The quotient by the product of all its factors, with their multiplicities; `None` if one of them is zero.
    pub fn constant_beside(&self, factors: &[(Poly, u32)]) -> Option<Number> {
        let field = self.field();
        let lead = factors.iter().fold(field.one(), |lead, (factor, power)| {
            let power = field.pow(&factor.lead_coefficient(), (*power).into());
            field.mul(&lead, &power)
        });
        field.div(&self.lead_coefficient(), &lead)
    }
}
