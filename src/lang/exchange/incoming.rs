//! From a tree to its value. No part of it is read as code.

use super::{Node, Parcel};
use crate::algebra::{Matrix, Submodule};
use crate::lang::interpreter::check_variable_count;
use crate::lang::stored::rings::{build_rings, entry_at};
use crate::lang::stored::terms::{Quotient, integer, rational};
use crate::lang::{Error, Interpreter, MAX_LENGTH, Result, Value};
use crate::poly::{Coefficients, Fraction, Ring, RingMap, TermOrder};
use std::sync::Arc;

struct Unpacker<'a> {
    interpreter: &'a Interpreter,
    rings: Vec<Ring>,
}

impl Parcel {
    pub fn unpack(self, interpreter: &mut Interpreter) -> Result<Value> {
        let rings = build_rings(&self.rings, interpreter.ctx())?;
        interpreter.expect_quotients(rings.iter().any(Ring::is_quotient));
        Unpacker { interpreter, rings }.value(self.value)
    }
}

impl Unpacker<'_> {
    fn value(&self, node: Node) -> Result<Value> {
        self.interpreter.ctx().check()?;
        let kind = node.kind.as_str();
        let lacks = |field| Error::new(format!("a value of the type {kind} needs `{field}`"));
        let ring = node.ring.map(|place| entry_at(&self.rings, place, "ring"));
        let ring = ring.transpose()?;
        if let ("number" | "poly" | "frac", Some(numerator)) = (kind, node.numerator) {
            let quotient = Quotient {
                numerator,
                denominator: node.denominator,
            };
            let value = match (ring, node.symbols) {
                (Some(ring), None) => quotient.to_fraction(ring, self.interpreter.ctx())?,
                (None, Some(symbols)) => self.in_current_ring(&quotient, symbols)?,
                _ => return Err(lacks("ring` or `symbols")),
            };
            if value.as_polynomial().is_none() {
                value.ring().refuse_quotient("fractions")?;
            }
            let (ring, value) = (value.ring().clone(), Value::from(value));
            return Ok(match kind {
                "number" => Value::number(&ring, value.to_number(&ring)?),
                _ => value,
            });
        }
        let text = || node.text.as_deref().ok_or_else(|| lacks("text"));
        match kind {
            "int" => Ok(integer(text()?)?.into()),
            "number" => Ok(Value::Rational(Arc::new(rational(text()?)?))),
            "string" => Ok(text()?.into()),
            "ring" => Ok(ring.ok_or_else(|| lacks("ring"))?.clone().into()),
            "poly" | "frac" => Err(lacks("numerator")),
            "list" | "intvec" | "record" | "vector" | "ideal" | "module" | "matrix" => {
                let entries = node.entries.ok_or_else(|| lacks("entries"))?.into_iter();
                let entries = entries.map(|entry| self.value(entry));
                let entries = entries.collect::<Result<Vec<_>>>()?;
                match kind {
                    "record" => record(node.keys.ok_or_else(|| lacks("keys"))?, entries),
                    _ => self.container(kind, entries, ring, node.shape.unwrap_or_default()),
                }
            }
            _ => Err(Error::new(format!(
                "no value of the type {kind} can be sent"
            ))),
        }
    }

    fn container(
        &self,
        kind: &str,
        entries: Vec<Value>,
        ring: Option<&Ring>,
        (rows, columns): (usize, usize),
    ) -> Result<Value> {
        if kind == "list" {
            return Ok(entries.into());
        }
        if kind == "intvec" {
            let ints = entries.iter().map(|entry| Ok(entry.to_integer()?.into()));
            return Ok(Value::IntVec(Arc::new(ints.collect::<Result<_>>()?)));
        }
        let ring = &ring.map_or_else(
            || self.interpreter.common_ring(&entries),
            |own| Ok(own.clone()),
        )?;
        Ok(match kind {
            "vector" => Value::vector(ring, Value::from(entries).to_polys(ring)?),
            "ideal" => Value::Ideal(Value::from(entries).to_ideal(ring)?),
            "module" if rows > MAX_LENGTH => return Err(Error::new("the rank is too large")),
            "module" => {
                let generators = entries.iter().map(|entry| entry.to_vector(ring));
                let generators = generators.collect::<Result<_>>()?;
                Value::module(Submodule::new(ring, rows, generators))
            }
            _ if entries.is_empty() => Matrix::zero(ring, 0, columns)?.into(),
            _ => Value::Matrix(Value::from(entries).to_matrix(ring, self.interpreter.ctx())?),
        })
    }

    /// Only the user can say whether a polynomial is a germ, or which name is a parameter. So no ring is made up.
    fn in_current_ring(&self, quotient: &Quotient, symbols: Vec<String>) -> Result<Fraction> {
        let (current, ctx) = (self.interpreter.require_ring()?, self.interpreter.ctx());
        check_variable_count(symbols.len())?;
        let is_operator = |name: &&String| {
            let index = current.index_of(name);
            index.is_some_and(|index| current.is_operator(index))
        };
        if let Some(name) = symbols.iter().find(is_operator) {
            let message = format!("{name} is a derivation, which a commuting symbol cannot be");
            return Err(Error::new(message));
        }
        let order = TermOrder::graded(symbols.len());
        let source = Ring::new(Coefficients::rationals(), symbols, order)?;
        let value = quotient.to_fraction(&source, ctx)?;
        if let Some(poly) = value.as_polynomial() {
            return Ok(RingMap::by_name(&source, current).poly(poly)?.into());
        }
        let map = RingMap::by_name(&source, &current.polynomial_ring()?);
        let (above, below) = (map.poly(value.numerator())?, map.poly(value.denominator())?);
        Ok(Fraction::new(&above, &below, ctx)?)
    }
}

fn record(keys: Vec<String>, entries: Vec<Value>) -> Result<Value> {
    let count = entries.len();
    match Value::record(keys.iter().map(String::as_str).zip(entries)) {
        Value::Record(record) if record.fields.len() == count && keys.len() == count => {
            Ok(Value::Record(record))
        }
        _ => Err(Error::new("a record needs a key of its own for each entry")),
    }
}
