//! How a built-in function reads its arguments.

use super::{Error, Interpreter, Record, Result, Value};
use crate::algebra::{Class, Form, Matrix, Submodule, Vector};
use crate::arith::{Context, Integer, Rational};
use crate::poly::{Number, Poly, Ring};
use std::cell::OnceCell;
use std::sync::Arc;

/// One call of a built-in. Arguments count from 0.
///
/// Every accessor that gives something with a ring gives it in [`Call::ring`], so the results combine.
/// To leave an argument in its own ring, convert [`Call::value`] yourself.
pub struct Call<'a> {
    pub interpreter: &'a mut Interpreter,
    name: &'static str,
    values: Vec<Value>,
    ring: OnceCell<Ring>,
}

impl<'a> Call<'a> {
    pub(super) fn new(
        interpreter: &'a mut Interpreter,
        name: &'static str,
        values: Vec<Value>,
    ) -> Self {
        Call {
            interpreter,
            name,
            values,
            ring: OnceCell::new(),
        }
    }

    pub fn ctx(&self) -> &Context {
        self.interpreter.ctx()
    }

    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// Whether this optional argument was given.
    pub fn has(&self, index: usize) -> bool {
        index < self.values.len()
    }

    /// [`Value::Nothing`] if it was not given.
    pub fn value(&self, index: usize) -> &Value {
        self.values.get(index).unwrap_or(&Value::Nothing)
    }

    /// Converts an argument in any way; an error then names the argument.
    pub fn read<'v, T>(
        &'v self,
        index: usize,
        convert: impl FnOnce(&'v Value) -> Result<T>,
    ) -> Result<T> {
        convert(self.value(index)).map_err(|error| self.about_argument(index, error))
    }

    /// Reads an optional argument with one of the accessors.
    pub fn optional<T>(
        &self,
        index: usize,
        accessor: impl FnOnce(&Self, usize) -> Result<T>,
    ) -> Result<Option<T>> {
        self.has(index).then(|| accessor(self, index)).transpose()
    }

    /// The error for an argument that is not what is `wanted`, such as "a poly or an ideal".
    pub fn mismatch(&self, index: usize, wanted: &str) -> Error {
        self.about_argument(index, self.value(index).mismatch(wanted))
    }

    fn about_argument(&self, index: usize, error: Error) -> Error {
        error.about(&format!("argument {} of {}", index + 1, self.name))
    }

    /// The ring in which all the arguments combine. If they have none, it is the current ring, or else Q.
    pub fn ring(&self) -> Result<&Ring> {
        if let Some(ring) = self.ring.get() {
            return Ok(ring);
        }
        let ring = self.interpreter.common_ring(&self.values)?;
        Ok(self.ring.get_or_init(|| ring))
    }

    /// Makes the accessors convert into this ring instead.
    pub fn use_ring(&mut self, ring: Ring) {
        self.ring = ring.into();
    }

    /// For a function of polynomials: operators without derivations then arrive as polynomials.
    pub fn use_polynomial_ring(&mut self) -> Result<Ring> {
        self.use_ring(self.ring()?.polynomial_ring()?);
        self.ring().cloned()
    }

    /// For a function of operators: polynomials and ideals then arrive as operators and left ideals.
    pub fn use_weyl_algebra(&mut self) -> Result<Ring> {
        self.use_ring(self.ring()?.weyl_algebra()?);
        self.ring().cloned()
    }

    fn read_in_ring<T>(
        &self,
        index: usize,
        convert: impl FnOnce(&Value, &Ring) -> Result<T>,
    ) -> Result<T> {
        let ring = self.ring()?;
        self.read(index, |value| convert(value, ring))
    }

    pub fn integer(&self, index: usize) -> Result<Integer> {
        self.read(index, |value| {
            value.as_integer().ok_or_else(|| value.mismatch("an int"))
        })
    }

    pub fn int(&self, index: usize) -> Result<i64> {
        self.read(index, Value::to_i64)
    }

    /// An int that is not negative.
    pub fn count(&self, index: usize) -> Result<usize> {
        usize::try_from(self.int(index)?)
            .map_err(|_| self.mismatch(index, "an int that is not negative"))
    }

    /// An index in `1..length`, as a position from 0.
    pub fn index(&self, index: usize, length: usize) -> Result<usize> {
        self.read(index, |value| value.to_index(length))
    }

    /// An `intvec` or a list of ints.
    pub fn ints(&self, index: usize) -> Result<Vec<i64>> {
        self.read(index, |value| {
            value.to_list()?.iter().map(Value::to_i64).collect()
        })
    }

    pub fn rational(&self, index: usize) -> Result<Rational> {
        self.read(index, Value::to_rational)
    }

    pub fn string(&self, index: usize) -> Result<&str> {
        self.read(index, Value::to_text)
    }

    /// Anything that `for .. in` runs over.
    pub fn list(&self, index: usize) -> Result<Arc<Vec<Value>>> {
        self.read(index, Value::to_list)
    }

    pub fn record(&self, index: usize) -> Result<&Record> {
        match self.value(index) {
            Value::Record(record) => Ok(record),
            _ => Err(self.mismatch(index, "a record")),
        }
    }

    /// An argument that is itself a ring.
    pub fn ring_argument(&self, index: usize) -> Result<Ring> {
        self.read(index, Value::to_ring).cloned()
    }

    /// An optional argument that is a ring; without it, the current ring.
    pub fn ring_or_current(&self, index: usize) -> Result<Ring> {
        match self.optional(index, Self::ring_argument)? {
            Some(ring) => Ok(ring),
            None => self.interpreter.require_ring().cloned(),
        }
    }

    /// A proc or built-in, for [`Interpreter::call`].
    pub fn callable(&self, index: usize) -> Result<Value> {
        let value = Some(self.value(index)).filter(|value| value.is_callable());
        value.cloned().ok_or_else(|| self.mismatch(index, "a proc"))
    }

    pub fn number(&self, index: usize) -> Result<Number> {
        self.read_in_ring(index, Value::to_number)
    }

    pub fn poly(&self, index: usize) -> Result<Arc<Poly>> {
        self.read_in_ring(index, Value::to_poly)
    }

    /// A list of polynomials, or the generators of an ideal.
    pub fn polys(&self, index: usize) -> Result<Vec<Poly>> {
        self.read_in_ring(index, Value::to_polys)
    }

    /// The index of a ring variable.
    pub fn variable(&self, index: usize) -> Result<usize> {
        let poly = self.value(index).to_poly(self.ring()?).ok();
        poly.and_then(|poly| poly.as_variable())
            .ok_or_else(|| self.mismatch(index, "a ring variable"))
    }

    /// The indices of the ring variables in a product `x*y`, or in a list in its order.
    pub fn variables(&self, index: usize) -> Result<Vec<usize>> {
        let mut variables = Vec::new();
        for product in self.polys(index)? {
            // The empty product stands alone. In a list, a constant is more likely meant as an index.
            if product.len() != 1 || (product.is_constant() && !self.value(index).is_scalar()) {
                return Err(self.mismatch(index, "a product or list of ring variables"));
            }
            variables
                .extend((0..product.ring().nvars()).filter(|&variable| product.uses(variable)));
        }
        Ok(variables)
    }

    pub fn vector(&self, index: usize) -> Result<Vector> {
        self.read_in_ring(index, Value::to_vector)
    }

    pub fn ideal(&self, index: usize) -> Result<Arc<Submodule>> {
        self.read_in_ring(index, Value::to_ideal)
    }

    pub fn matrix(&self, index: usize) -> Result<Arc<Matrix>> {
        self.read_in_ring(index, |value, ring| value.to_matrix(ring, self.ctx()))
    }

    pub fn form(&self, index: usize) -> Result<Arc<Form>> {
        self.read_in_ring(index, |value, ring| value.to_form(ring, self.ctx()))
    }

    pub fn class(&self, index: usize) -> Result<Arc<Class>> {
        self.read_in_ring(index, |value, ring| value.to_class(ring, self.ctx()))
    }

    /// An ideal or a module.
    pub fn submodule(&self, index: usize) -> Result<Arc<Submodule>> {
        self.read_in_ring(index, Value::to_module)
    }

    /// An ideal or a module that meets one of this rank; see [`Value::to_module_beside`].
    pub fn submodule_beside(&self, index: usize, rank: usize) -> Result<Arc<Submodule>> {
        self.read_in_ring(index, |value, ring| value.to_module_beside(rank, ring))
    }

    /// The first two arguments, as ideals or modules that meet each other.
    pub fn submodule_pair(&self) -> Result<[Arc<Submodule>; 2]> {
        Ok([
            self.submodule_beside(0, self.value(1).ambient_rank())?,
            self.submodule_beside(1, self.value(0).ambient_rank())?,
        ])
    }

    /// A result that is an ideal if this argument is one, and else a module.
    pub fn submodule_like(&self, index: usize, result: impl Into<Arc<Submodule>>) -> Value {
        let result = result.into();
        if self.value(index).is_ideal_like() && result.rank() == 1 {
            Value::Ideal(result)
        } else {
            Value::Module(result)
        }
    }

    /// An element of the free module around this argument: a `poly` if that is an ideal, and else a vector.
    pub fn element_like(&self, index: usize, mut element: Vector) -> Result<Value> {
        Ok(if self.value(index).is_ideal_like() {
            element.swap_remove(0).into()
        } else {
            Value::vector(self.ring()?, element)
        })
    }
}
