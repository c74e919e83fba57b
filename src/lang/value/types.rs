//! The types that a declaration or a parameter can name.

use super::{RecordKind, Value};
use crate::lang::Error;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Type {
    #[default]
    Any,
    Int,
    Number,
    Poly,
    Frac,
    Vector,
    Ideal,
    Module,
    Matrix,
    IntMat,
    Form,
    Class,
    String,
    IntVec,
    List,
    Record,
    Ring,
    /// Only in declarations: a ring, or the ideal that makes a quotient of the current one.
    QuotientRing,
    Proc,
    Named(RecordKind),
}

const NAMES: &[(&str, Type)] = &[
    ("def", Type::Any),
    ("int", Type::Int),
    ("bigint", Type::Int),
    ("number", Type::Number),
    ("poly", Type::Poly),
    ("frac", Type::Frac),
    ("vector", Type::Vector),
    ("ideal", Type::Ideal),
    ("module", Type::Module),
    ("matrix", Type::Matrix),
    ("intmat", Type::IntMat),
    ("bigintmat", Type::IntMat),
    ("form", Type::Form),
    ("class", Type::Class),
    ("string", Type::String),
    ("intvec", Type::IntVec),
    ("bigintvec", Type::IntVec),
    ("list", Type::List),
    ("resolution", Type::List),
    ("record", Type::Record),
    ("ring", Type::Ring),
    ("qring", Type::QuotientRing),
    ("proc", Type::Proc),
];

impl Type {
    pub fn named(name: &str) -> Option<Self> {
        let plain = NAMES.iter().find(|(known, _)| *known == name);
        plain
            .map(|(_, found)| *found)
            .or_else(|| RecordKind::named(name).map(Type::Named))
    }

    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMES
            .iter()
            .map(|(name, _)| *name)
            .chain(RecordKind::all().map(RecordKind::name))
    }

    pub fn name(self) -> &'static str {
        match self {
            Type::Named(kind) => kind.name(),
            _ => NAMES
                .iter()
                .find(|(_, known)| *known == self)
                .map_or("def", |(name, _)| name),
        }
    }

    /// Whether the value needs no conversion. A rational has the type number, but may yet have to enter a prime field.
    #[inline]
    pub fn takes_as_is(self, value: &Value) -> bool {
        self == Type::Any || (self == value.type_of() && self != Type::Number)
    }

    /// `an ideal`, `a poly`.
    pub fn with_article(self) -> String {
        let article = if self.name().starts_with(['a', 'e', 'i', 'o', 'u']) {
            "an"
        } else {
            "a"
        };
        format!("{article} {}", self.name())
    }
}

impl Value {
    pub fn type_of(&self) -> Type {
        match self {
            Value::Nothing => Type::Any,
            Value::Int(_) | Value::BigInt(_) => Type::Int,
            Value::Rational(_) | Value::Number(_) => Type::Number,
            Value::Poly(_) => Type::Poly,
            Value::Frac(_) => Type::Frac,
            Value::Vector(_) => Type::Vector,
            Value::Ideal(_) => Type::Ideal,
            Value::Module(_) => Type::Module,
            Value::Matrix(_) => Type::Matrix,
            Value::Form(_) => Type::Form,
            Value::Class(_) => Type::Class,
            Value::String(_) => Type::String,
            Value::IntVec(_) => Type::IntVec,
            Value::List(_) => Type::List,
            Value::Record(record) => record.kind.map_or(Type::Record, Type::Named),
            Value::Ring(_) => Type::Ring,
            Value::Proc(_) | Value::Builtin(_) => Type::Proc,
        }
    }

    /// What `typeof` gives.
    pub fn type_name(&self) -> &'static str {
        if self.is_nothing() {
            "none"
        } else {
            self.type_of().name()
        }
    }

    /// For messages: `the number 1/2`, or just `an ideal` if the value is long.
    pub fn describe(&self) -> String {
        const SHORT: usize = 30;
        let is_small = match self {
            Value::Nothing => return "no value".to_owned(),
            Value::Int(_) => true,
            Value::Rational(value) => value.bits() < 4 * SHORT,
            Value::Number(poly) | Value::Poly(poly) => poly.len() < SHORT,
            Value::Frac(value) => value.numerator().len() + value.denominator().len() < SHORT,
            Value::String(text) => text.len() < SHORT,
            _ => false,
        };
        match is_small.then(|| self.literal().to_string()) {
            Some(text) if text.len() <= SHORT => format!("the {} {text}", self.type_name()),
            _ => self.type_of().with_article(),
        }
    }

    /// The error for this value where `wanted`, such as "a poly", should stand.
    pub fn mismatch(&self, wanted: &str) -> Error {
        Error::new(format!("expected {wanted}, found {}", self.describe()))
    }
}
