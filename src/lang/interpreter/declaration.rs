//! Typed declarations, and the conversions to a named type.

use super::Interpreter;
use crate::algebra::Matrix;
use crate::arith::Field;
use crate::lang::syntax::{Declarator, Expr, ExprKind, Suffix};
use crate::lang::{Error, ErrorKind, RecordKind, Result, Transfer, Type, Value};
use crate::poly::Ring;
use std::sync::Arc;

/// Whether it ends in two indices, as `m[1, 1..3]` does.
fn is_slice(expr: &Expr) -> bool {
    let ExprKind::Postfix(postfix) = &expr.kind else {
        return false;
    };
    matches!(postfix.suffixes.last(), Some((Suffix::Index(indices), _)) if indices.len() == 2)
}

impl Interpreter {
    pub(super) fn declare(
        &mut self,
        declared: Type,
        Declarator {
            name,
            indices,
            dimensions,
            values: exprs,
        }: &Declarator,
    ) -> Result<()> {
        let mut values = match exprs.split_first() {
            Some((source, images))
                if declared == Type::Named(RecordKind::MAP) && !images.is_empty() =>
            {
                let source = self.evaluate_ring(source)?.into();
                [vec![source], self.evaluate_all(images)?].concat()
            }
            _ => self.evaluate_all(exprs)?,
        };
        self.depth_gauge.watch_all(&values)?;
        if self.minds_singular() {
            self.check_declaration(declared, *name, exprs, &values);
        }
        // As in Singular, a whole matrix keeps its own size, while a slice is just its entries.
        let dimensions = match (exprs.as_slice(), values.as_slice()) {
            ([expr], [Value::Matrix(_) | Value::Module(_)]) if !is_slice(expr) => &[],
            _ => dimensions.as_slice(),
        };
        let presenter = match values.as_slice() {
            [only] if only.type_of() == declared => self.presenters.of(only),
            _ => None,
        };
        if !matches!(
            declared,
            Type::Any | Type::Int | Type::IntVec | Type::IntMat
        ) {
            values = self.move_to_current_ring(declared, values)?;
        }
        if !indices.is_empty() {
            return self.declare_indexed(*name, indices, values, |this, values| {
                this.declared_value(declared, dimensions, values)
            });
        }
        if values.is_empty() && declared == Type::Any {
            self.check_assignable(*name)?;
            *self.own_binding(*name).0 = Default::default();
            return Ok(());
        }
        let value = self.declared_value(declared, dimensions, values)?;
        if let Some(presenter) = presenter {
            self.presenters.mark(&value, presenter);
        }
        match value {
            Value::Ring(ring) if declared == Type::QuotientRing => {
                self.bind_declared_ring(*name, &ring);
                Ok(())
            }
            Value::Ring(ring) if declared == Type::Ring => {
                self.bind_ring(*name, ring);
                Ok(())
            }
            _ => self.bind(*name, value, declared),
        }
    }

    fn declared_value(
        &mut self,
        declared: Type,
        dimensions: &[Expr],
        values: Vec<Value>,
    ) -> Result<Value> {
        Ok(match dimensions {
            [] => self.fill(declared, values)?,
            [rows, columns @ ..] => {
                let mut size = |expr| {
                    usize::try_from(self.evaluate_int(expr)?)
                        .map_err(|_| Error::new("the size of a matrix cannot be negative"))
                };
                let (rows, columns) = (size(rows)?, columns.first().map_or(Ok(1), size)?);
                self.fill_matrix(declared, rows, columns, &values)?
            }
        })
    }

    /// A `matrix` or `intmat` of this size, filled row by row and then with zeros.
    pub fn fill_matrix(
        &mut self,
        wanted: Type,
        rows: usize,
        columns: usize,
        values: &[Value],
    ) -> Result<Value> {
        let entries: Vec<Value> = values.iter().flat_map(Value::flattened).collect();
        let matrix = if wanted == Type::IntMat {
            // It belongs to no ring, so that it combines with values of any.
            let ring = Ring::rationals();
            let entries = entries
                .iter()
                .map(|entry| Value::from(entry.to_integer()?).to_entry(&ring, &self.ctx));
            Matrix::from_entries(&ring, rows, columns, entries.collect::<Result<Vec<_>>>()?)
        } else {
            let ring = self.matrix_ring(values)?;
            let entries = entries.iter().map(|entry| entry.to_entry(&ring, &self.ctx));
            Matrix::from_entries(&ring, rows, columns, entries.collect::<Result<Vec<_>>>()?)
        };
        Ok(matrix?.into())
    }

    /// Moves all the values if all their names are in the current ring, and else none.
    fn move_to_current_ring(&self, declared: Type, values: Vec<Value>) -> Result<Vec<Value>> {
        let Some(ring) = self.ring() else {
            return Ok(values);
        };
        match values
            .iter()
            .map(|value| match declared {
                Type::List => self.moved_entry(value, ring),
                _ => value.moved(ring, Transfer::Inclusion, &self.ctx),
            })
            .collect::<Result<_>>()
        {
            Err(error)
                if matches!(error.kind(), ErrorKind::Failure | ErrorKind::DivisionByZero) =>
            {
                Ok(values)
            }
            outcome => outcome,
        }
    }

    /// In a list an `intmat` stays one, so that its entries are not read modulo the characteristic.
    /// Likewise a polynomial in the algebraic parameter alone, such as `ringlist` gives, is not read modulo the minpoly.
    fn moved_entry(&self, value: &Value, ring: &Ring) -> Result<Value> {
        let field = ring.field();
        let is_over_parameter = |own: &Ring| own.names() == field.parameter_names();
        match value {
            Value::List(entries) if value.first_ring().is_some() => {
                let moved = entries.iter().map(|entry| self.moved_entry(entry, ring));
                moved.collect::<Result<Vec<_>>>().map(Value::from)
            }
            _ if value.is_intmat() => Ok(value.clone()),
            _ if field.minpoly().is_some() && value.own_ring().is_some_and(is_over_parameter) => {
                Ok(value.clone())
            }
            _ => value.moved(ring, Transfer::Inclusion, &self.ctx),
        }
    }

    /// An `intmat` belongs to no ring, so a conversion must take it modulo the prime of the current one.
    pub fn in_current_characteristic(&self, value: Value) -> Result<Value> {
        match self.ring() {
            Some(ring) if ring.field().characteristic() != 0 && value.is_intmat() => {
                value.moved(ring, Transfer::Inclusion, &self.ctx)
            }
            _ => Ok(value),
        }
    }

    /// The value of this type that a comma list makes, as in `ideal I = f, g;` or `ideal(f, g)`. With no values it is zero or empty.
    pub fn fill(&mut self, wanted: Type, mut values: Vec<Value>) -> Result<Value> {
        if matches!(wanted, Type::Vector | Type::Ideal | Type::Module) {
            for value in &mut values {
                *value = self.in_current_characteristic(std::mem::take(value))?;
            }
        }
        // In `ideal(I, 1)` the int is a generator, unlike that in the list that `sat` gives.
        if let (Type::Ideal | Type::Module, [_, last @ Value::Int(_)]) =
            (wanted, values.as_mut_slice())
        {
            *last = Value::Rational(Arc::new(last.to_rational()?));
        }
        let whole = match (wanted, values.as_slice()) {
            (Type::List, [Value::List(_)]) => return Ok(values.swap_remove(0)),
            (Type::List, _) => return Ok(values.into()),
            (Type::Named(RecordKind::MAP), _) => return self.new_map(values),
            (Type::Module, [only]) if only.is_flat_list() => values.into(),
            (_, [_]) => values.swap_remove(0),
            (Type::Module | Type::Vector, _) => values.into(),
            (Type::QuotientRing, [_, ..]) => self.fill(Type::Ideal, values)?,
            (Type::Ideal | Type::IntVec, _) => {
                let parts = values.into_iter().map(|value| self.parts(value));
                parts.collect::<Result<Vec<_>>>()?.concat().into()
            }
            (Type::Matrix | Type::IntMat, [Value::List(_), ..]) => values.into(),
            (Type::String, []) => "".into(),
            (Type::Record, []) => Value::record([]),
            (
                Type::Int
                | Type::Number
                | Type::Poly
                | Type::Frac
                | Type::Form
                | Type::Class
                | Type::Matrix
                | Type::IntMat,
                [],
            ) => Value::Int(0),
            (_, []) => {
                return Err(Error::new(format!(
                    "{} must be declared with a value",
                    wanted.with_article()
                )));
            }
            (Type::Any, _) => {
                return Err(Error::new("`def` takes one value; put several in `[ ]`"));
            }
            _ => {
                return Err(Error::new(format!(
                    "{} takes one value, not {}",
                    wanted.with_article(),
                    values.len()
                )));
            }
        };
        self.convert(whole, wanted)
    }

    /// What a value adds to a comma list. An ideal stays whole, so that an empty one still gives its ring.
    fn parts(&self, value: Value) -> Result<Vec<Value>> {
        Ok(match &value {
            Value::List(_) | Value::IntVec(_) | Value::Vector(_) => value.to_list()?.to_vec(),
            Value::Matrix(_) => value.flattened(),
            Value::Module(_) => vec![Value::Ideal(value.to_ideal(&self.common_ring([&value])?)?)],
            _ => vec![value],
        })
    }

    /// Converts a value to a type, and leaves it in its ring.
    pub fn convert(&mut self, value: Value, wanted: Type) -> Result<Value> {
        if wanted.takes_as_is(&value) {
            return Ok(value);
        }
        let ring = || self.common_ring([&value]);
        Ok(match wanted {
            Type::Int => value.to_integer()?.into(),
            Type::Number => {
                let ring = ring()?;
                let number = value.to_number(&ring)?;
                match number.as_rational() {
                    Some(rational) => Value::Rational(Arc::new(rational.clone())),
                    None => Value::number(&ring, number),
                }
            }
            Type::Poly => Value::Poly(value.to_poly(&ring()?)?),
            Type::Frac => value.to_fraction(&ring()?, &self.ctx)?.into(),
            Type::Vector => {
                ring().and_then(|ring| Ok(Value::vector(&ring, value.to_vector(&ring)?)))?
            }
            // As in Singular, the equations of a ring stand in the ring itself.
            Type::Ideal if let Value::Ring(ring) = &value => {
                Value::Ideal(Value::list(ring.equations().iter().cloned()).to_ideal(ring)?)
            }
            Type::Ideal => Value::Ideal(value.to_ideal(&ring()?)?),
            Type::Module => Value::Module(value.to_module(&ring()?)?),
            Type::Matrix => {
                let ring = self.matrix_ring(std::slice::from_ref(&value))?;
                Value::Matrix(value.to_matrix(&ring, &self.ctx)?)
            }
            Type::IntMat => {
                let ring = value.first_ring().unwrap_or_else(Ring::rationals);
                let matrix = value.to_matrix(&ring, &self.ctx)?;
                self.fill_matrix(
                    wanted,
                    matrix.nrows(),
                    matrix.ncols(),
                    &[Value::Matrix(matrix)],
                )?
            }
            Type::Form => Value::Form(value.to_form(&ring()?, &self.ctx)?),
            Type::Class => Value::Class(value.to_class(&ring()?, &self.ctx)?),
            Type::IntVec => {
                let entries = value
                    .elements()
                    .unwrap_or_else(|| Arc::new(value.flattened()));
                Value::IntVec(Arc::new(
                    entries
                        .iter()
                        .map(|entry| entry.to_integer().map(Value::from))
                        .collect::<Result<_>>()?,
                ))
            }
            Type::List => Value::List(value.to_list()?),
            Type::QuotientRing if matches!(value, Value::Ring(_)) => value,
            Type::QuotientRing => self.quotient_by(&value)?.into(),
            Type::Named(RecordKind::MAP) => return Err(value.mismatch("a map")),
            Type::Named(kind) if let Some(maker) = self.hook("converts_to", kind.name())? => {
                self.call(&maker, vec![value])?
            }
            _ => return Err(value.mismatch(&wanted.with_article())),
        })
    }
}
