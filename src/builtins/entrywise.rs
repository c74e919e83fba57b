//! Applying a function of scalars to all entries of a container.

use crate::arith::Context;
use crate::lang::{Call, Result, Value};
use crate::poly::{Poly, Ring};

/// `value` with `map` applied to each scalar in it. The results of `map` lie in `ring`.
pub fn map_scalars(
    value: &Value,
    ring: &Ring,
    ctx: &Context,
    map: &dyn Fn(&Value) -> Result<Value>,
) -> Result<Value> {
    ctx.check()?;
    let map_poly = |poly: &Poly| -> Result<Poly> {
        Ok(std::sync::Arc::unwrap_or_clone(
            map(&poly.clone().into())?.to_poly(ring)?,
        ))
    };
    Ok(match value {
        Value::List(entries) => entries
            .iter()
            .map(|entry| map_scalars(entry, ring, ctx, map))
            .collect::<Result<Vec<_>>>()?
            .into(),
        Value::Vector(entries) => {
            Value::vector(ring, entries.iter().map(map_poly).collect::<Result<_>>()?)
        }
        Value::Ideal(ideal) => Value::ideal(ideal.map_entries(ring, |poly| Ok(map_poly(poly)?))?),
        Value::Module(module) => {
            Value::module(module.map_entries(ring, |poly| Ok(map_poly(poly)?))?)
        }
        Value::Matrix(matrix) => {
            let map_entry =
                |entry| Ok(map(&Value::from_entry(matrix.ring(), entry))?.to_entry(ring, ctx)?);
            matrix.map_entries(ring, map_entry)?.into()
        }
        _ if value.is_scalar() => map(value)?,
        _ => return Err(value.mismatch("a poly or a container of them")),
    })
}

/// The first argument with `map` applied to each polynomial in it.
pub fn map_polys(call: &Call, map: impl Fn(&Poly) -> crate::arith::Result<Poly>) -> Result<Value> {
    let ring = call.ring()?;
    call.read(0, |value| {
        map_scalars(value, ring, call.ctx(), &|scalar| {
            Ok(map(&*scalar.to_poly(ring)?)?.into())
        })
    })
}
