//! `reduce`, on a polynomial, a vector or any container of them.

use crate::algebra::{Matrix, Submodule, Vector};
use crate::lang::{Call, Result, Value};
use crate::poly::Poly;

pub fn reduce(call: &mut Call) -> Result<Value> {
    let (ring, module) = (call.ring()?, call.submodule(1)?);
    let divisor = Divisor {
        module: &module,
        is_entrywise: module.rank() == 1
            && !matches!(call.value(1), Value::Module(_) | Value::Vector(_)),
    };
    // The elements are gathered first, so that all are reduced in one go.
    let mut vectors = Vec::new();
    call.read(0, |target| {
        divisor.map_elements(target, &mut |vector| {
            vectors.push(vector.clone());
            vector
        })
    })?;
    let mut remainders = module.normal_forms(&vectors, call.ctx())?.into_iter();
    divisor.map_elements(call.value(0), &mut |_| {
        remainders.next().unwrap_or_else(|| vec![ring.zero()])
    })
}

struct Divisor<'a> {
    module: &'a Submodule,
    /// An ideal reduces each entry of a vector. A module of rank 1 reduces the first alone.
    is_entrywise: bool,
}

impl Divisor<'_> {
    /// Replaces each element that the value holds: each polynomial if `is_entrywise`, and else each vector.
    fn map_elements(&self, value: &Value, map: &mut dyn FnMut(Vector) -> Vector) -> Result<Value> {
        let (ring, rank) = (self.module.ring(), self.module.rank());
        let mut map_vector = |vector: &[Poly]| match self.is_entrywise {
            true => vector
                .iter()
                .flat_map(|entry| map(vec![entry.clone()]))
                .collect(),
            false => map(vector.to_vec()),
        };
        let mut map_all = || -> Result<Submodule> {
            let given = value.to_module(ring)?;
            let images = given.generators().iter().map(|vector| map_vector(vector));
            Ok(Submodule::new(ring, given.rank(), images.collect()))
        };
        Ok(match value {
            Value::List(entries) if rank == 1 || !value.is_flat_list() => {
                let images = entries.iter().map(|entry| self.map_elements(entry, map));
                images.collect::<Result<Vec<_>>>()?.into()
            }
            Value::Ideal(_) if rank == 1 => Value::ideal(map_all()?),
            Value::Module(_) | Value::Ideal(_) => Value::module(map_all()?),
            Value::Matrix(_) => Matrix::from_submodule(&map_all()?).into(),
            _ if value.is_scalar() && rank == 1 => {
                map_vector(&value.to_vector(ring)?).remove(0).into()
            }
            _ => Value::vector(ring, map_vector(&value.to_vector(ring)?)),
        })
    }
}
