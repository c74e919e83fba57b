//! The rule by which values of two rings combine.

use crate::arith::{Error, Result};
use crate::poly::Ring;
use std::cmp::Ordering;

/// The larger ring; between equals the current one, else `left`.
pub fn common_ring(left: &Ring, right: &Ring, current: Option<&Ring>) -> Result<Ring> {
    match (left.includes(right), right.includes(left)) {
        (true, true) => {
            // A name that is a parameter on one side only may stand in denominators there.
            let parameters = |ring: &Ring| ring.field().parameter_names().len();
            let right_wins = match parameters(right).cmp(&parameters(left)) {
                Ordering::Equal => {
                    current.is_some_and(|current| current == right && current != left)
                }
                more_or_fewer => more_or_fewer.is_gt(),
            };
            Ok(if right_wins { right } else { left }.clone())
        }
        (true, false) => Ok(left.clone()),
        (false, true) => Ok(right.clone()),
        (false, false) => algebra_around(left, right)
            .or_else(|| algebra_around(right, left))
            .ok_or_else(|| {
                Error::invalid(format!(
                    "values from the rings {} and {} do not combine; move one with imap or fetch",
                    left.describe(),
                    right.describe()
                ))
            }),
    }
}

/// The Weyl algebra of `ring`, if `operators` is a smaller one.
fn algebra_around(ring: &Ring, operators: &Ring) -> Option<Ring> {
    if operators.is_commutative() {
        return None;
    }
    let algebra = ring.weyl_algebra().ok()?;
    algebra.includes(operators).then_some(algebra)
}
