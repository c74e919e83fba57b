//! Calls of `stdlib/`, and the way of values there and back. Variables keep their names.

use crate::algebra::Vector;
use crate::arith::Context;
use crate::lang::{Error, Result, Value};
use crate::poly::{Poly, Ring, RingMap, TermOrder};
use crate::sm1::Machine;
use crate::sm1::object::Object;
use crate::sm1::ring::{KanRing, Product};

impl Machine {
    /// An error loses its places in the library, which would mean nothing to the author of an sm1 program.
    pub(super) fn library<const N: usize>(
        &mut self,
        name: &str,
        arguments: [Value; N],
    ) -> Result<Value> {
        let outcome = self.interpreter.call_library(name, arguments.into());
        outcome.map_err(|error| Error::of_kind(error.kind(), error.message()))
    }

    /// A function of the declared variables, in their polynomial ring.
    pub(super) fn function(&self, f: &Object, ring: &KanRing) -> Result<Value> {
        let f = self.reread(f, &self.polynomials_in(ring.declared())?, Product::Plain)?;
        Ok(RingMap::by_name(f.ring(), &ring.library_polynomial_ring()?)
            .poly(&f)?
            .into())
    }
}

impl KanRing {
    pub(super) fn library_polynomial_ring(&self) -> Result<Ring> {
        let order = TermOrder::graded(self.declared().len());
        Ok(Ring::new(
            self.terms().field().clone(),
            self.declared().to_vec(),
            order,
        )?)
    }

    pub(super) fn library_weyl_algebra(&self) -> Result<Ring> {
        if !self.is_weyl() {
            return Err(Error::new(
                "expected operators of a Weyl algebra with at least one variable",
            ));
        }
        Ok(self.library_polynomial_ring()?.weyl_algebra()?)
    }

    /// The entries, all scaled by one factor so that they have integer coefficients.
    pub(super) fn import_vector(&self, entries: &[Poly], ctx: &Context) -> Result<Vector> {
        self.imported(&Poly::primitive_vector(entries, ctx)?)
    }

    /// The non-zero generators of an ideal or module.
    pub(super) fn import_vectors(&self, module: &Value, ctx: &Context) -> Result<Vec<Vector>> {
        let module = module.to_module(&module.first_ring().unwrap_or_else(Ring::rationals))?;
        module
            .nonzero_generators()
            .map(|generator| self.import_vector(generator, ctx))
            .collect()
    }

    /// The same as polynomials in `e_`.
    pub(super) fn import(&self, module: &Value, ctx: &Context) -> Result<Vec<Poly>> {
        let vectors = self.import_vectors(module, ctx)?;
        vectors
            .iter()
            .map(|vector| Ok(self.join_components(vector)?.primitive_part(ctx)?))
            .collect()
    }
}

pub fn polynomial(value: &Value) -> Result<Poly> {
    let poly = value.to_poly(&value.first_ring().unwrap_or_else(Ring::rationals))?;
    Ok(Poly::clone(&poly))
}

/// A polynomial of the library, up to a factor, in a ring of its own variables and parameters.
pub fn in_own_ring(machine: &Machine, value: &Value) -> Result<Object> {
    let poly = polynomial(value)?;
    let ring =
        machine.operators_in(&[poly.ring().names(), poly.field().parameter_names()].concat())?;
    Ok(ring.wrap(
        RingMap::by_name(poly.ring(), ring.terms()).poly(&poly.primitive_part(machine.ctx())?)?,
    ))
}

pub fn field<'a>(record: &'a Value, name: &str) -> Result<&'a Value> {
    match record {
        Value::Record(record) => record.field(name),
        _ => Err(record.mismatch("a record")),
    }
}

/// A list of the library's ints, as 32-bit integers.
pub fn integers(list: &Value) -> Result<Object> {
    Object::try_list(
        list.to_list()?
            .iter()
            .map(|entry| Object::small(entry.to_integer()?)),
    )
}
