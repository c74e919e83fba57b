//! Linear forms on a finite quotient, for the library's residues.

use crate::algebra::QuotientForm;
use crate::lang::{Builtin, Call, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("contract_bezoutian", 3..=3, contract_bezoutian, "contract_bezoutian(F, I, weights)
The Bezoutian of F, with a linear form modulo I applied to one of its two sets of variables. The result is not reduced.
The coefficients of the poly weights are the form's values on the standard monomials. The ordering is dp or ds.").library_only(),
    Builtin::new("divided_form_values", 4..=4, divided_form_values, "divided_form_values(polys, I, weights, unit)
The value of a linear form modulo I, given as for contract_bezoutian, on each poly divided by a unit of the ring.").library_only(),
];

fn contract_bezoutian(call: &mut Call) -> Result<Value> {
    let form = QuotientForm {
        ideal: &*call.ideal(1)?,
        weights: &*call.poly(2)?,
        unit: &call.ring()?.one(),
    };
    Ok(form.contract_bezoutian(&call.polys(0)?, call.ctx())?.into())
}

fn divided_form_values(call: &mut Call) -> Result<Value> {
    let form = QuotientForm {
        ideal: &*call.ideal(1)?,
        weights: &*call.poly(2)?,
        unit: &*call.poly(3)?,
    };
    let (ring, values) = (call.ring()?, form.values(&call.polys(0)?, call.ctx())?);
    Ok(Value::list(
        values
            .iter()
            .map(|value| Value::number(ring, value.constant_term())),
    ))
}
