//! Differential forms and local cohomology classes.

use crate::algebra::Form;
use crate::arith::Field;
use crate::lang::{Builtin, Call, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("d", 1..=1, |call| Ok(call.form(0)?.exterior_derivative(call.ctx())?.into()),
        "d(w)
The exterior derivative of a form, poly or frac.
> ring r = 0,(x,y),dp;
> d(x^2*dy);
2*x*dx*dy"),
    Builtin::new("contract", 2..=2, contract,
        "contract(v, w)
The interior product of the form w with the vector field whose coefficients are the list v, one for each variable.
> ring r = 0,(x,y),dp;
> contract([x, y], dx*dy);
x*dy-y*dx"),
    Builtin::new("volume_form", 0..=1, volume_form,
        "volume_form(r), volume_form()
The product of the differentials of all variables of the ring r, or of the current one, in their order.
> ring r = 0,(x,y,z),dp;
> volume_form(r);
dx*dy*dz"),
    Builtin::new("coefficient", 2..=2, coefficient,
        "coefficient(w, dx*dy), coefficient(f, x^2*y), coefficient(m, 1/(x*y))
The coefficient of a product of differentials in a form, of a monomial in a poly, or of a Laurent monomial in a class.
> ring r = 0,(x,y),dp;
> [coefficient(x*dx*dy, dy*dx), coefficient((x+y)^3, x^2*y)];
[-x, 3]").on_representatives(),
    Builtin::new("class", 1..=1, class,
        "class(e)
The local cohomology class at the origin of a Laurent polynomial. Terms without a pole in every variable drop out.
> ring r = 0,(x,y),ds;
> class(1/(x^2*y) + 1/x);
[1/(x^2*y)]"),
];

fn class(call: &mut Call) -> Result<Value> {
    match call.value(0) {
        class @ Value::Class(_) => Ok(class.clone()),
        _ => Ok(call.class(0)?.narrowed()?.into()),
    }
}

fn contract(call: &mut Call) -> Result<Value> {
    let form = call.form(1)?;
    let field: Vec<_> = call.read(0, |value| {
        value
            .to_list()?
            .iter()
            .map(|entry| entry.to_fraction(form.ring(), call.ctx()))
            .collect()
    })?;
    let contraction = form.contract(&field, call.ctx())?;
    Ok(contraction
        .as_function()
        .map_or_else(|| contraction.into(), Value::from))
}

fn volume_form(call: &mut Call) -> Result<Value> {
    let ring = call.ring_or_current(0)?;
    Ok(Form::volume(&ring.polynomial_ring()?).into())
}

fn coefficient(call: &mut Call) -> Result<Value> {
    let (whole, part) = match call.values() {
        [Value::Form(_), _] | [_, Value::Form(_)] => {
            return Ok(call
                .form(0)?
                .coefficient(&*call.form(1)?, call.ctx())?
                .into());
        }
        [Value::Class(_), _] => {
            let whole = call.class(0)?;
            let part = call.read(1, |part| match part {
                Value::Class(_) => part.to_class(whole.ring(), call.ctx()),
                _ => Ok(whole
                    .alike(&part.to_fraction(whole.ring(), call.ctx())?)?
                    .into()),
            })?;
            if !part.has_poles_like(&whole) {
                return Err(call.mismatch(1, "a monomial with poles in the same variables"));
            }
            (whole.dual().clone().into(), part.dual().clone().into())
        }
        _ => (call.poly(0)?, call.poly(1)?),
    };
    if part.len() != 1 || !part.field().is_one(&part.lead_coefficient()) {
        return Err(call.mismatch(1, "a monomial"));
    }
    Ok(Value::number(
        whole.ring(),
        whole.coefficient_of(part.monomial(0)),
    ))
}
