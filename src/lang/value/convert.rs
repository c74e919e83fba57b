//! What a value is where another type is expected. Each conversion takes the ring that the result should lie in.

use super::{Transfer, Value};
use crate::algebra::{Submodule, Vector};
use crate::arith::{self, Context, Field, Integer, Rational};
use crate::lang::{Error, Result};
use crate::poly::{Fraction, Number, Poly, Ring};
use std::sync::Arc;

fn include(submodule: &Arc<Submodule>, ring: &Ring) -> Result<Arc<Submodule>> {
    if submodule.ring() == ring {
        return Ok(submodule.clone());
    }
    Ok(Arc::new(submodule.mapped(
        &Transfer::Inclusion.map(submodule.ring(), ring)?,
    )?))
}

fn include_poly(poly: &Poly, ring: &Ring) -> Result<Poly> {
    if poly.ring() == ring {
        return Ok(poly.clone());
    }
    Ok(Transfer::Inclusion.map(poly.ring(), ring)?.poly(poly)?)
}

impl Value {
    /// A residue gives its representative of least absolute value.
    pub fn to_integer(&self) -> Result<Integer> {
        let residue = || match self {
            Value::Number(poly) | Value::Poly(poly) => Some(
                poly.field()
                    .prime_field()?
                    .symmetric(poly.as_constant()?.as_modular()?)
                    .into(),
            ),
            _ => None,
        };
        self.as_integer()
            .or_else(residue)
            .ok_or_else(|| self.mismatch("an int"))
    }

    pub fn to_i64(&self) -> Result<i64> {
        match self {
            Value::Int(value) => Ok(*value),
            _ => {
                let whole = self.as_integer().ok_or_else(|| self.mismatch("an int"))?;
                i64::try_from(whole).map_err(|_| {
                    Error::new("the int is too large for this use: the limit is 64 bits")
                })
            }
        }
    }

    /// The position, from 0, that this index has among `length` entries.
    pub fn to_index(&self, length: usize) -> Result<usize> {
        let index = self.to_i64()?;
        match usize::try_from(index) {
            Ok(index) if (1..=length).contains(&index) => Ok(index - 1),
            _ if length == 0 => Err(Error::new(format!(
                "the index {index} is out of range: there are no entries"
            ))),
            _ => Err(Error::new(format!(
                "the index {index} is out of the range 1..{length}"
            ))),
        }
    }

    pub fn to_rational(&self) -> Result<Rational> {
        self.as_rational()
            .ok_or_else(|| self.mismatch("a rational number"))
    }

    pub fn to_text(&self) -> Result<&str> {
        match self {
            Value::String(text) => Ok(text),
            _ => Err(self.mismatch("a string")),
        }
    }

    pub fn to_ring(&self) -> Result<&Ring> {
        match self {
            Value::Ring(ring) => Ok(ring),
            _ => Err(self.mismatch("a ring")),
        }
    }

    /// See [`Value::elements`].
    pub fn to_list(&self) -> Result<Arc<Vec<Value>>> {
        self.elements().ok_or_else(|| self.mismatch("a list"))
    }

    pub fn to_number(&self, ring: &Ring) -> Result<Number> {
        match self {
            Value::Int(value) => Ok(ring.field().int(*value)),
            Value::BigInt(value) => Ok(ring.field().integer(value)),
            Value::Rational(value) => Ok(ring
                .field()
                .rational(value)
                .ok_or(arith::Error::DivisionByZero)?),
            Value::Number(_) | Value::Poly(_) => self
                .to_poly(ring)?
                .as_constant()
                .ok_or_else(|| self.mismatch("a number")),
            _ => Err(self.mismatch("a number")),
        }
    }

    pub fn to_poly(&self, ring: &Ring) -> Result<Arc<Poly>> {
        match self {
            Value::Int(_) | Value::BigInt(_) | Value::Rational(_) => {
                Ok(Arc::new(ring.constant(self.to_number(ring)?)))
            }
            Value::Number(poly) | Value::Poly(poly) if poly.ring() == ring => Ok(poly.clone()),
            Value::Number(poly) | Value::Poly(poly) => include_poly(poly, ring).map(Arc::new),
            // The variables of its denominator may be parameters in `ring`.
            Value::Frac(fraction) => {
                let denominator = include_poly(fraction.denominator(), ring)?.as_constant();
                let scale = denominator.and_then(|constant| ring.field().inverse(&constant));
                let scale = scale.ok_or_else(|| self.mismatch("a poly"))?;
                Ok(Arc::new(
                    include_poly(fraction.numerator(), ring)?.scale(&scale),
                ))
            }
            Value::Form(form) => {
                Value::from(form.as_function().ok_or_else(|| self.mismatch("a poly"))?)
                    .to_poly(ring)
            }
            _ => Err(self.mismatch("a poly")),
        }
    }

    /// For a Weyl algebra, the result lies in its [`Ring::polynomial_ring`].
    pub fn to_fraction(&self, ring: &Ring, ctx: &Context) -> Result<Fraction> {
        ring.refuse_quotient("fractions")?;
        let ring = &ring.polynomial_ring()?;
        match self {
            Value::Frac(fraction) if fraction.ring() == ring => Ok(Fraction::clone(fraction)),
            Value::Frac(fraction) => Ok(Transfer::Inclusion
                .map(fraction.ring(), ring)?
                .fraction(fraction, ctx)?),
            Value::Poly(poly)
                if poly
                    .ring()
                    .relations()
                    .iter()
                    .any(|relation| poly.uses(relation.operator)) =>
            {
                Err(Error::new(
                    "an operator with derivations does not combine with a frac; apply it with act",
                ))
            }
            _ if self.is_scalar() => Ok(Arc::unwrap_or_clone(self.to_poly(ring)?).into()),
            Value::Form(form) => Value::from(
                form.as_function()
                    .ok_or_else(|| self.mismatch("a poly or frac"))?,
            )
            .to_fraction(ring, ctx),
            _ => Err(self.mismatch("a poly or frac")),
        }
    }

    /// The entries of a list or vector, or the generators of an ideal. A polynomial stands for itself.
    pub fn to_polys(&self, ring: &Ring) -> Result<Vec<Poly>> {
        let owned = |value: &Value| value.to_poly(ring).map(Arc::unwrap_or_clone);
        match self {
            Value::Vector(entries) => entries
                .iter()
                .map(|entry| include_poly(entry, ring))
                .collect(),
            Value::Ideal(ideal) => ideal
                .entries()
                .map(|entry| include_poly(entry, ring))
                .collect(),
            Value::List(entries) | Value::IntVec(entries) => entries.iter().map(owned).collect(),
            _ if self.is_scalar() => Ok(vec![owned(self)?]),
            _ => Err(self.mismatch("a list of polys")),
        }
    }

    pub fn to_vector(&self, ring: &Ring) -> Result<Vector> {
        match self {
            Value::Vector(_) | Value::List(_) | Value::IntVec(_) => self.to_polys(ring),
            _ if self.is_scalar() => self.to_polys(ring),
            Value::Matrix(matrix) if matrix.ncols() == 1 => self
                .flattened()
                .iter()
                .map(|entry| entry.to_poly(ring).map(Arc::unwrap_or_clone))
                .collect(),
            _ => Err(self.mismatch("a vector")),
        }
    }

    /// Older versions of Singular's `sat` give an ideal and an exponent, newer ones the ideal alone.
    /// In a script for the newer, the exponent must not pass for a generator.
    fn refuse_ideal_with_int(&self) -> Result<()> {
        match self {
            Value::List(entries)
                if matches!(
                    entries[..],
                    [Value::Ideal(_) | Value::Module(_), Value::Int(_)]
                ) =>
            {
                Err(Error::new(
                    "expected an ideal or module, found a list of one and an int, as sat gives; take its entry [1]",
                ))
            }
            _ => Ok(()),
        }
    }

    pub fn to_ideal(&self, ring: &Ring) -> Result<Arc<Submodule>> {
        self.refuse_ideal_with_int()?;
        let generators = match self {
            Value::Ideal(ideal) => return include(ideal, ring),
            Value::Module(module) if module.rank() == 1 => return include(module, ring),
            Value::Matrix(matrix) => return include(&Arc::new(matrix.to_ideal()?), ring),
            Value::List(entries) => {
                let mut generators = Vec::with_capacity(entries.len());
                for entry in entries.iter() {
                    match entry {
                        Value::Ideal(_) => generators.extend(entry.to_polys(ring)?),
                        _ => generators.push(Arc::unwrap_or_clone(entry.to_poly(ring)?)),
                    }
                }
                generators
            }
            Value::Vector(_) | Value::IntVec(_) => self.to_polys(ring)?,
            _ if self.is_scalar() => self.to_polys(ring)?,
            _ => return Err(self.mismatch("an ideal")),
        };
        Ok(Arc::new(Submodule::ideal(ring, generators)))
    }

    /// An ideal, or a list of polynomials, gives a module of rank 1.
    pub fn to_module(&self, ring: &Ring) -> Result<Arc<Submodule>> {
        self.refuse_ideal_with_int()?;
        let (mut rank, mut generators) = (1, Vec::new());
        match self {
            Value::Ideal(submodule) | Value::Module(submodule) => return include(submodule, ring),
            Value::Matrix(matrix) => return include(&Arc::new(matrix.to_submodule()?), ring),
            Value::Vector(_) => generators.push(self.to_vector(ring)?),
            Value::List(entries) => {
                for entry in entries.iter() {
                    if matches!(
                        entry.type_of(),
                        super::Type::Ideal | super::Type::Module | super::Type::Matrix
                    ) {
                        let part = entry.to_module(ring)?;
                        rank = rank.max(part.rank());
                        generators.extend_from_slice(part.generators());
                    } else {
                        generators.push(entry.to_vector(ring)?);
                    }
                }
            }
            Value::IntVec(_) => return self.to_ideal(ring),
            _ if self.is_scalar() => return self.to_ideal(ring),
            _ => return Err(self.mismatch("an ideal or module")),
        }
        Ok(Arc::new(Submodule::new(ring, rank, generators)))
    }

    /// [`Self::to_module`] for an operand that meets a module of this rank. Past rank 1, a flat list is one vector.
    pub fn to_module_beside(&self, rank: usize, ring: &Ring) -> Result<Arc<Submodule>> {
        if rank > 1 && self.is_flat_list() {
            let generator = self.to_vector(ring)?;
            return Ok(Arc::new(Submodule::new(ring, rank, vec![generator])));
        }
        self.to_module(ring)
    }

    /// The rank of the free module around a module, a vector or the columns of a matrix; 1 for anything else.
    pub fn ambient_rank(&self) -> usize {
        match self {
            Value::Module(module) => module.rank(),
            Value::Vector(entries) => entries.len(),
            Value::Matrix(matrix) => matrix.nrows(),
            _ => 1,
        }
    }

    /// Whether it is a list of one or more scalars.
    pub fn is_flat_list(&self) -> bool {
        matches!(self, Value::List(entries) if !entries.is_empty() && entries.iter().all(Value::is_scalar))
    }

    /// Whether it stands for an ideal, rather than a module, where either is expected.
    pub fn is_ideal_like(&self) -> bool {
        match self {
            Value::Ideal(_) | Value::IntVec(_) => true,
            Value::List(entries) => entries
                .iter()
                .all(|entry| entry.is_scalar() || matches!(entry, Value::Ideal(_))),
            _ => self.is_scalar(),
        }
    }
}
