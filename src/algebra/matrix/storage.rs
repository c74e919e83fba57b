//! How a matrix keeps its entries: in the narrowest of four kinds that holds them all.

use super::Scalars;
use crate::arith::{Field, PrimeField};
use crate::linalg::Dense;
use crate::poly::{Fraction, Number, Poly, Ring};
use std::borrow::Cow;

/// One entry of a matrix, over the matrix's ring.
#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    Number(Number),
    Poly(Poly),
    Fraction(Fraction),
}

impl From<Number> for Entry {
    fn from(value: Number) -> Self {
        Entry::Number(value)
    }
}

impl From<Poly> for Entry {
    fn from(value: Poly) -> Self {
        value
            .as_constant()
            .map_or(Entry::Poly(value), Entry::Number)
    }
}

impl From<Fraction> for Entry {
    fn from(value: Fraction) -> Self {
        match value.as_polynomial() {
            Some(poly) => poly.clone().into(),
            None => Entry::Fraction(value),
        }
    }
}

impl Entry {
    /// `None` for a proper fraction.
    pub fn into_poly(self, ring: &Ring) -> Option<Poly> {
        match self {
            Entry::Number(value) => Some(ring.constant(value)),
            Entry::Poly(value) => Some(value),
            Entry::Fraction(value) => value.as_polynomial().cloned(),
        }
    }

    pub fn into_fraction(self, ring: &Ring) -> Fraction {
        match self {
            Entry::Number(value) => ring.constant(value).into(),
            Entry::Poly(value) => value.into(),
            Entry::Fraction(value) => value,
        }
    }

    pub fn show(&self, ring: &Ring) -> String {
        match self {
            Entry::Number(value) => ring.field().show(value),
            Entry::Poly(value) => value.to_string(),
            Entry::Fraction(value) => value.to_string(),
        }
    }

    /// The degrees of its numerator and denominator together, in which parameters count too.
    pub(super) fn degree(&self) -> i64 {
        fn of_number(value: &Number) -> i64 {
            match value {
                Number::Parametric(value) => of_fraction(value),
                _ => 0,
            }
        }
        fn of_poly(value: &Poly) -> i64 {
            let in_parameters = value.coefficients().iter().map(of_number).max();
            in_parameters.map_or(0, |degree| degree + value.degree())
        }
        fn of_fraction(value: &Fraction) -> i64 {
            of_poly(value.numerator()) + of_poly(value.denominator())
        }
        match self {
            Entry::Number(value) => of_number(value),
            Entry::Poly(value) => of_poly(value),
            Entry::Fraction(value) => of_fraction(value),
        }
    }

    pub(super) fn narrowed(self) -> Self {
        match self {
            Entry::Poly(value) => value.into(),
            Entry::Fraction(value) => value.into(),
            number => number,
        }
    }

    pub(super) fn kind(&self) -> Kind {
        match self {
            Entry::Number(_) => Kind::Constant,
            Entry::Poly(_) => Kind::Poly,
            Entry::Fraction(_) => Kind::Fraction,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Constant,
    Poly,
    Fraction,
}

/// Where one matrix is joined to another.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Below,
    Right,
}

/// Constants are `Residues` exactly when the field is a prime field.
/// An update widens the kind when it must and never narrows it.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Storage {
    Residues(PrimeField, Dense<u32>),
    Numbers(Dense<Number>),
    Polys(Dense<Poly>),
    Fractions(Dense<Fraction>),
}

/// Evaluates `$body` on the array of any kind.
macro_rules! with_array {
    ($storage:expr, $array:ident => $body:expr) => {
        match $storage {
            Storage::Residues(_, $array) => $body,
            Storage::Numbers($array) => $body,
            Storage::Polys($array) => $body,
            Storage::Fractions($array) => $body,
        }
    };
}

/// The storage of the same kind whose array is `$body`.
macro_rules! rearranged {
    ($storage:expr, $array:ident => $body:expr) => {
        match $storage {
            Storage::Residues(field, $array) => Storage::Residues(*field, $body),
            Storage::Numbers($array) => Storage::Numbers($body),
            Storage::Polys($array) => Storage::Polys($body),
            Storage::Fractions($array) => Storage::Fractions($body),
        }
    };
}

impl Storage {
    pub fn constants(ring: &Ring, numbers: Dense<Number>) -> Self {
        match ring.field().as_prime_field() {
            Some(field) => Storage::Residues(field, numbers.map(PrimeField::element)),
            None => Storage::Numbers(numbers),
        }
    }

    pub fn zero(ring: &Ring, nrows: usize, ncols: usize) -> Self {
        match ring.field().as_prime_field() {
            Some(field) => Storage::Residues(field, Dense::filled(nrows, ncols, 0)),
            None => Storage::Numbers(Dense::filled(nrows, ncols, ring.field().zero())),
        }
    }

    pub fn kind(&self) -> Kind {
        match self {
            Storage::Residues(..) | Storage::Numbers(_) => Kind::Constant,
            Storage::Polys(_) => Kind::Poly,
            Storage::Fractions(_) => Kind::Fraction,
        }
    }

    pub fn shape(&self) -> (usize, usize) {
        with_array!(self, array => (array.nrows(), array.ncols()))
    }

    pub fn get(&self, place: (usize, usize)) -> Entry {
        match self {
            Storage::Residues(_, array) => Number::Modular(array[place]).into(),
            Storage::Numbers(array) => array[place].clone().into(),
            Storage::Polys(array) => array[place].clone().into(),
            Storage::Fractions(array) => array[place].clone().into(),
        }
    }

    pub fn set(&mut self, ring: &Ring, place: (usize, usize), entry: Entry) {
        match (&mut *self, entry.narrowed()) {
            (Storage::Residues(_, array), Entry::Number(Number::Modular(value))) => {
                array[place] = value
            }
            (Storage::Numbers(array), Entry::Number(value)) => array[place] = value,
            (Storage::Polys(array), Entry::Number(value)) => array[place] = ring.constant(value),
            (Storage::Polys(array), Entry::Poly(value)) => array[place] = value,
            (Storage::Fractions(array), entry) => array[place] = entry.into_fraction(ring),
            (_, entry) => {
                *self = self
                    .widened(ring, entry.kind().max(Kind::Poly))
                    .into_owned();
                self.set(ring, place, entry);
            }
        }
    }

    /// The same entries in at least this kind.
    pub fn widened(&self, ring: &Ring, kind: Kind) -> Cow<'_, Self> {
        let wider = match self {
            _ if self.kind() >= kind => return Cow::Borrowed(self),
            Storage::Fractions(_) => return Cow::Borrowed(self),
            Storage::Residues(_, array) => {
                Storage::Polys(array.map(|value| ring.constant(Number::Modular(*value))))
            }
            Storage::Numbers(array) => {
                Storage::Polys(array.map(|value| ring.constant(value.clone())))
            }
            Storage::Polys(array) => Storage::Fractions(array.map(|value| value.clone().into())),
        };
        Cow::Owned(if wider.kind() < kind {
            wider.widened(ring, kind).into_owned()
        } else {
            wider
        })
    }

    /// The same entries in the narrowest kind; `None` if this is it.
    pub fn narrowed(&self, ring: &Ring) -> Option<Self> {
        match self {
            Storage::Polys(array) if array.entries().all(Poly::is_constant) => {
                Some(Self::constants(ring, array.map(Poly::lead_coefficient)))
            }
            Storage::Fractions(array)
                if array.entries().all(|value| value.denominator().is_one()) =>
            {
                let polys = Storage::Polys(array.map(|value| value.numerator().clone()));
                Some(polys.narrowed(ring).unwrap_or(polys))
            }
            _ => None,
        }
    }

    /// A single row, cut into `nrows` rows.
    pub fn folded(&self, nrows: usize, ncols: usize) -> Self {
        rearranged!(self, array => Dense::from_fn(nrows, ncols, |row, column| array[(0, row * ncols + column)].to_owned()))
    }

    pub fn transpose(&self) -> Self {
        rearranged!(self, array => array.transpose())
    }

    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Self {
        rearranged!(self, array => array.submatrix(rows, columns))
    }

    pub fn append(&mut self, ring: &Ring, other: &Self, side: Side) {
        fn join<T: Clone>(ours: &mut Dense<T>, theirs: &Dense<T>, side: Side) {
            match side {
                Side::Below => ours.append_rows(theirs),
                Side::Right => ours.append_columns(theirs),
            }
        }
        match (&mut *self, other) {
            (Storage::Residues(_, a), Storage::Residues(_, b)) => join(a, b, side),
            (Storage::Numbers(a), Storage::Numbers(b)) => join(a, b, side),
            (Storage::Polys(a), Storage::Polys(b)) => join(a, b, side),
            (Storage::Fractions(a), Storage::Fractions(b)) => join(a, b, side),
            _ => {
                let kind = self.kind().max(other.kind()).max(Kind::Poly);
                *self = self.widened(ring, kind).into_owned();
                self.append(ring, &other.widened(ring, kind), side);
            }
        }
    }
}
