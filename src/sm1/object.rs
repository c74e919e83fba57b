//! What the stack holds.

use super::Stream;
use super::array::Array;
use super::cmo::{Cmo, tag};
use super::element::KanPoly;
use super::reader::Procedure;
use super::ring::KanRing;
use super::words::Word;
use crate::arith::Integer;
use crate::lang::{Error, Result, Symbol};
use std::sync::{Arc, Mutex};

#[derive(Clone)]
pub enum Object {
    Null,
    Int(i32),
    Name(Symbol),
    Procedure(Arc<Procedure>),
    /// A built-in word, as `load` gives it.
    Word(&'static Word),
    /// What `[` pushes.
    Mark,
    String(Arc<String>),
    Array(Arc<Array>),
    /// Never empty, and never changed.
    List(Arc<Array>),
    Poly(Arc<KanPoly>),
    /// `None` once it is closed.
    File(Arc<Mutex<Option<Stream>>>),
    Ring(KanRing),
    Big(Arc<Integer>),
    /// A numerator and a denominator, each a big integer or a polynomial; not in lowest terms.
    Fraction(Arc<[Object; 2]>),
    /// An object of OpenXM that is none of the above, such as an error.
    Foreign(Arc<Cmo>),
}

impl Object {
    pub fn list<T: Into<Object>>(entries: impl IntoIterator<Item = T>) -> Self {
        let entries = entries.into_iter().map(Into::into).collect();
        Object::Array(Arc::new(Array::new(entries)))
    }

    pub fn try_list<T: Into<Object>>(entries: impl IntoIterator<Item = Result<T>>) -> Result<Self> {
        Ok(Self::list(entries.into_iter().collect::<Result<Vec<T>>>()?))
    }

    pub fn empty() -> Self {
        Self::list::<Object>([])
    }

    pub fn small<T: TryInto<i32>>(value: T) -> Result<Self> {
        let too_large = |_| Error::new("the number does not fit a 32-bit integer");
        value.try_into().map(Object::Int).map_err(too_large)
    }

    pub fn integers(values: &[i64]) -> Result<Self> {
        Self::try_list(values.iter().copied().map(Self::small))
    }

    /// Kan's number for the type.
    pub fn tag(&self) -> i32 {
        match self {
            Object::Null => 0,
            Object::Int(_) => 1,
            Object::Name(_) => 2,
            Object::Procedure(_) | Object::Word(_) => 3,
            Object::String(_) => 5,
            Object::Array(_) => 6,
            Object::Mark => 7,
            Object::Poly(_) => 9,
            Object::List(_) => 12,
            Object::File(_) => 13,
            Object::Ring(_) => 14,
            Object::Big(_) => 15,
            Object::Fraction(_) => 16,
            Object::Foreign(_) => 17,
        }
    }

    /// The type, as messages name it.
    pub fn description(&self) -> &'static str {
        match self {
            Object::Null => "null",
            Object::Int(_) => "an integer",
            Object::Name(_) => "a literal name",
            Object::Procedure(_) | Object::Word(_) => "a procedure",
            Object::String(_) => "a string",
            Object::Array(_) => "an array",
            Object::List(_) => "a list",
            Object::Mark => "the mark of an open `[`",
            Object::Poly(_) => "a polynomial",
            Object::File(_) => "a file",
            Object::Ring(_) => "a ring",
            Object::Big(_) => "a big integer",
            Object::Fraction(_) => "a fraction",
            Object::Foreign(_) => "an object of OpenXM",
        }
    }

    pub fn mismatch(&self, wanted: &str) -> Error {
        if let Object::Foreign(cmo) = self
            && cmo.tag() == tag::ERROR
        {
            let cause = cmo.first_text().and_then(|text| text.lines().next());
            let cause = cause.unwrap_or_default();
            return Error::new(format!("expected {wanted}, not an earlier {cause}"));
        }
        Error::new(format!("expected {wanted}, not {}", self.description()))
    }

    pub fn is_array(&self) -> bool {
        matches!(self, Object::Array(_))
    }

    pub fn int(&self) -> Result<i32> {
        match self {
            Object::Int(value) => Ok(*value),
            Object::Big(value) => Object::small(&**value)?.int(),
            _ => Err(self.mismatch("an integer")),
        }
    }

    pub fn count(&self) -> Result<usize> {
        let value = self.int()?;
        let negative = |_| Error::new(format!("expected a count or an index, not {value}"));
        usize::try_from(value).map_err(negative)
    }

    /// Either kind of integer.
    pub fn integer(&self) -> Result<Integer> {
        match self {
            Object::Big(value) => Ok(Integer::clone(value)),
            _ => self.int().map(Integer::from),
        }
    }

    /// An array of integers.
    pub fn weights(&self) -> Result<Vec<i64>> {
        self.each(|weight| weight.int().map(i64::from))
    }

    pub fn text(&self) -> Result<&str> {
        match self {
            Object::String(text) => Ok(text),
            _ => Err(self.mismatch("a string")),
        }
    }

    pub fn name(&self) -> Result<Symbol> {
        match self {
            Object::Name(name) => Ok(*name),
            Object::String(text) => Ok(Symbol::new(text)),
            _ => Err(self.mismatch("a literal name such as /a")),
        }
    }

    pub fn array(&self) -> Result<&Array> {
        match self {
            Object::Array(array) => Ok(array),
            _ => Err(self.mismatch("an array")),
        }
    }

    /// A copy of the entries of an array.
    pub fn items(&self) -> Result<Vec<Object>> {
        Ok(self.array()?.entries().to_vec())
    }

    /// The entries of an array of the given `shape`, such as `[F V]`.
    pub fn tuple<const N: usize>(&self, shape: &str) -> Result<[Object; N]> {
        let items = self.items().map_err(|_| self.mismatch(shape))?;
        items.try_into().map_err(|_| wrong_shape(shape))
    }

    /// Each entry of an array, converted.
    pub fn each<T>(&self, convert: impl FnMut(&Object) -> Result<T>) -> Result<Vec<T>> {
        self.array()?.entries().iter().map(convert).collect()
    }

    pub fn poly(&self) -> Result<&KanPoly> {
        match self {
            Object::Poly(poly) => Ok(poly),
            _ => Err(self.mismatch("a polynomial")),
        }
    }

    pub fn ring(&self) -> Result<&KanRing> {
        match self {
            Object::Ring(ring) => Ok(ring),
            _ => Err(self.mismatch("a ring")),
        }
    }

    pub fn callable(&self) -> Result<&Self> {
        match self {
            Object::Procedure(_) | Object::Word(_) => Ok(self),
            _ => Err(self.mismatch("a procedure")),
        }
    }
}

pub fn wrong_shape(shape: &str) -> Error {
    Error::new(format!("the operand must have the form {shape}"))
}

impl From<i32> for Object {
    fn from(value: i32) -> Self {
        Object::Int(value)
    }
}

impl From<bool> for Object {
    fn from(value: bool) -> Self {
        Object::Int(value.into())
    }
}

impl From<Integer> for Object {
    fn from(value: Integer) -> Self {
        Object::Big(Arc::new(value))
    }
}

impl From<String> for Object {
    fn from(text: String) -> Self {
        Object::String(Arc::new(text))
    }
}

impl From<&str> for Object {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}
