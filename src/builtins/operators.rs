//! What is done with a single differential operator.

use crate::algebra::{self, act_on_class, act_on_fraction, act_on_poly};
use crate::arith::{self, Context};
use crate::lang::{Builtin, Call, Result, Value};
use crate::poly::{Poly, Ring};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("act", 2..=2, act,
        "act(P, g)
The operator P applied to a poly, frac or class. A central variable such as s multiplies.
> ring r = 0,(x,y),dp;
> act(x*Dx + Dy, x^2*y);
2*x^2*y+x^2"),
    Builtin::new("adjoint", 1..=1, |call| transform(call, algebra::adjoint),
        "adjoint(P)
The formal adjoint of an operator: x stays, Dx becomes -Dx, and products are reversed. An ideal or list gives those of its generators.
> ring r = 0,(x),dp;
> adjoint(x*Dx);
-x*Dx-1"),
    Builtin::new("fourier", 1..=1, |call| transform(call, algebra::fourier),
        "fourier(P)
The Fourier transform of an operator, ideal, module or list: x becomes -Dx and Dx becomes x.
> ring r = 0,(x),dp;
> fourier(Dx^2 + x);
x^2-Dx"),
];

fn act(call: &mut Call) -> Result<Value> {
    let own_ring = |index: usize| call.value(index).own_ring().cloned();
    let ring = match (own_ring(0), own_ring(1)) {
        // A commuting variable is the derivation of that name, as it is in a product.
        (Some(own), Some(other))
            if own.is_commutative() && !other.is_commutative() && other.includes(&own) =>
        {
            other
        }
        (own, other) => own.or(other).unwrap_or_else(Ring::rationals),
    };
    let (operator, ctx) = (call.read(0, |value| value.to_poly(&ring))?, call.ctx());
    Ok(match call.value(1) {
        Value::Class(class) => act_on_class(&operator, class, ctx)?.into(),
        Value::Frac(fraction) => act_on_fraction(&operator, fraction, ctx)?.into(),
        value if value.is_scalar() => {
            let operand = value.to_poly(&own_ring(1).unwrap_or_else(Ring::rationals))?;
            act_on_poly(&operator, &operand, ctx)?.into()
        }
        _ => return Err(call.mismatch(1, "a poly, frac or class")),
    })
}

fn transform(call: &mut Call, map: fn(&Poly, &Context) -> arith::Result<Poly>) -> Result<Value> {
    let ring = call.use_weyl_algebra()?;
    let image = |operator: &Poly| map(operator, call.ctx());
    Ok(match call.value(0) {
        Value::Ideal(_) | Value::Module(_) => {
            call.submodule_like(0, call.submodule(0)?.map_entries(&ring, image)?)
        }
        Value::List(_) => Value::list(
            call.polys(0)?
                .iter()
                .map(image)
                .collect::<arith::Result<Vec<_>>>()?,
        ),
        _ => image(&*call.poly(0)?)?.into(),
    })
}
