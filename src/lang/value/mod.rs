//! The values of the language. They are cheap to clone, and are copied only when one that is shared changes.

mod common_ring;
mod convert;
mod display;
mod matrices;
mod nesting;
mod record;
mod rings;
mod types;

pub use nesting::{DepthGauge, check_depth};
pub use record::{Record, RecordKind};
pub use rings::{Transfer, common_ring_of, ring_for_entries};
pub use types::Type;

use super::syntax::Procedure;
use super::{Builtin, Error, Result};
use crate::algebra::{Class, Form, Matrix, Submodule, Vector};
use crate::arith::{Integer, Rational};
use crate::poly::{Fraction, Number, Poly, Ring};
use std::sync::Arc;

/// The most entries that a range, or a container made by its size, may have.
pub const MAX_LENGTH: usize = 50_000_000;

/// Build one with `into()` or a constructor below: they keep each number in its one proper variant.
#[derive(Clone, Debug, Default)]
pub enum Value {
    /// What a proc without a result gives. No name or container ever holds it.
    #[default]
    Nothing,
    Int(i64),
    /// An `int` that does not fit `Int`.
    BigInt(Arc<Integer>),
    /// A `number` that belongs to no ring. It is whole only if it was declared a `number`.
    Rational(Arc<Rational>),
    /// A `number` that needs its ring, as a constant there: a residue, or one with parameters.
    Number(Arc<Poly>),
    Poly(Arc<Poly>),
    /// Its denominator is not constant.
    Frac(Arc<Fraction>),
    /// At least one entry, all in one ring.
    Vector(Arc<Vector>),
    Ideal(Arc<Submodule>),
    Module(Arc<Submodule>),
    Matrix(Arc<Matrix>),
    Form(Arc<Form>),
    Class(Arc<Class>),
    String(Arc<String>),
    /// Its entries are `int`s.
    IntVec(Arc<Vec<Value>>),
    List(Arc<Vec<Value>>),
    Record(Arc<Record>),
    Ring(Ring),
    Proc(Arc<Closure>),
    Builtin(&'static Builtin),
}

/// A proc with the values that it took from the code around it.
#[derive(Debug)]
pub struct Closure {
    pub(super) procedure: Arc<Procedure>,
    /// By slot; empty for a named proc at top level.
    pub(super) captured: Vec<Capture>,
}

#[derive(Clone, Debug)]
pub(super) enum Capture {
    Absent,
    Local(Value),
    /// A variable of the current ring hides it, as it hides any top-level name.
    TopLevel(Value),
}

impl Value {
    pub fn list<T: Into<Value>>(entries: impl IntoIterator<Item = T>) -> Self {
        Value::List(Arc::new(entries.into_iter().map(Into::into).collect()))
    }

    pub fn intvec(entries: impl IntoIterator<Item = i64>) -> Self {
        Value::IntVec(Arc::new(entries.into_iter().map(Value::Int).collect()))
    }

    pub fn record<'a>(fields: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        Record::new(None, fields).into()
    }

    /// An element of the ring's coefficient field.
    pub fn number(ring: &Ring, value: Number) -> Self {
        match value {
            Number::Rational(value) => value.into(),
            _ => Value::Number(Arc::new(ring.constant(value))),
        }
    }

    pub fn vector(ring: &Ring, mut entries: Vector) -> Self {
        if entries.is_empty() {
            entries.push(ring.zero());
        }
        Value::Vector(Arc::new(entries))
    }

    pub fn ideal(ideal: impl Into<Arc<Submodule>>) -> Self {
        Value::Ideal(ideal.into())
    }

    pub fn module(module: impl Into<Arc<Submodule>>) -> Self {
        Value::Module(module.into())
    }

    /// The ints from `first` to `last`.
    pub fn range(first: i64, last: i64) -> Result<Self> {
        if i128::from(last) - i128::from(first) >= MAX_LENGTH as i128 {
            return Err(Error::new(format!(
                "the range {first}..{last} is longer than the limit of {MAX_LENGTH}"
            )));
        }
        Ok(Value::list(first..=last))
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self, Value::Nothing)
    }

    pub fn is_callable(&self) -> bool {
        matches!(self, Value::Proc(_) | Value::Builtin(_)) || self.is_map()
    }

    /// Its name, if it is a built-in or a proc of the library.
    pub fn library_name(&self) -> Option<&'static str> {
        match self {
            Value::Builtin(builtin) => Some(builtin.name),
            Value::Proc(closure) if closure.procedure.source.is_library() => {
                Some(closure.procedure.name?.text())
            }
            _ => None,
        }
    }

    pub fn is_map(&self) -> bool {
        matches!(self, Value::Record(record) if record.kind == Some(RecordKind::MAP))
    }

    /// Whether it is an `int`, a `number`, a `poly` or a `frac`.
    pub fn is_scalar(&self) -> bool {
        use Value::{BigInt, Frac, Int, Number, Poly, Rational};
        matches!(
            self,
            Int(_) | BigInt(_) | Rational(_) | Number(_) | Poly(_) | Frac(_)
        )
    }

    /// The rational that an `int`, a `number` or a constant `poly` is.
    pub fn as_rational(&self) -> Option<Rational> {
        match self {
            Value::Int(value) => Some((*value).into()),
            Value::BigInt(value) => Some(Integer::clone(value).into()),
            Value::Rational(value) => Some(Rational::clone(value)),
            Value::Poly(poly) => poly.as_constant()?.as_rational().cloned(),
            _ => None,
        }
    }

    pub fn as_integer(&self) -> Option<Integer> {
        self.as_rational()?.to_integer()
    }

    /// What `for .. in` runs over: the entries of a list, `intvec` or vector, or the generators of an ideal or module.
    pub fn elements(&self) -> Option<Arc<Vec<Value>>> {
        Some(Arc::new(match self {
            Value::List(entries) | Value::IntVec(entries) => return Some(entries.clone()),
            Value::Vector(entries) => entries.iter().cloned().map(Value::from).collect(),
            Value::Ideal(ideal) => ideal.entries().cloned().map(Value::from).collect(),
            Value::Module(module) => {
                let generators = module.generators().iter();
                generators
                    .map(|generator| Value::vector(module.ring(), generator.clone()))
                    .collect()
            }
            _ => return None,
        }))
    }
}

impl From<i64> for Value {
    fn from(value: i64) -> Self {
        Value::Int(value)
    }
}

impl From<usize> for Value {
    fn from(value: usize) -> Self {
        Integer::from(value).into()
    }
}

impl From<bool> for Value {
    fn from(value: bool) -> Self {
        Value::Int(value.into())
    }
}

impl From<Integer> for Value {
    fn from(value: Integer) -> Self {
        i64::try_from(&value).map_or_else(|_| Value::BigInt(Arc::new(value)), Value::Int)
    }
}

impl From<Rational> for Value {
    fn from(value: Rational) -> Self {
        value
            .to_integer()
            .map_or_else(|| Value::Rational(Arc::new(value)), Value::from)
    }
}

impl From<Poly> for Value {
    fn from(value: Poly) -> Self {
        Value::Poly(Arc::new(value))
    }
}

impl From<Fraction> for Value {
    fn from(value: Fraction) -> Self {
        match value.as_polynomial() {
            Some(polynomial) => polynomial.clone().into(),
            None => Value::Frac(Arc::new(value)),
        }
    }
}

impl From<String> for Value {
    fn from(value: String) -> Self {
        Value::String(Arc::new(value))
    }
}

impl From<&str> for Value {
    fn from(value: &str) -> Self {
        value.to_owned().into()
    }
}

impl From<Vec<Value>> for Value {
    fn from(entries: Vec<Value>) -> Self {
        Value::List(Arc::new(entries))
    }
}

impl From<Record> for Value {
    fn from(value: Record) -> Self {
        Value::Record(Arc::new(value))
    }
}

impl From<Ring> for Value {
    fn from(value: Ring) -> Self {
        Value::Ring(value)
    }
}
