//! The homogenised Weyl algebras, for library code.

use crate::lang::{Builtin, Call, Error, Result, Value};
use crate::poly::{Exponent, Relation, Ring};

pub static BUILTINS: &[Builtin] = &[Builtin::new(
    "with_commutator",
    3..=3,
    with_commutator,
    "with_commutator(D, i, k)
The Weyl algebra D, but with Dx*x == x*Dx + var(i)^k, for a central variable and k = 1 or 2.",
)
.library_only()];

fn with_commutator(call: &mut Call) -> Result<Value> {
    let ring = call.ring_argument(0)?;
    let (variable, power) = (call.index(1, ring.nvars())?, call.int(2)?);
    let is_central = ring
        .derivations()
        .all(|(x, d)| variable != x && variable != d);
    if !is_central || !(1..=2).contains(&power) {
        return Err(Error::new(
            "expected a central variable and the power 1 or 2",
        ));
    }
    let homogenized = |relation: &Relation| Relation {
        homogenizer: Some((variable, power as Exponent)),
        ..*relation
    };
    let relations = ring.relations().iter().map(homogenized).collect();
    let (field, names, order) = (
        ring.field().clone(),
        ring.names().to_vec(),
        ring.order().clone(),
    );
    Ok(Ring::with_relations(field, names, order, relations)?.into())
}
