//! Conversions to and from matrices, forms and classes.

use super::{Transfer, Value};
use crate::algebra::{Class, Entry, Form, Matrix};
use crate::arith::Context;
use crate::lang::Result;
use crate::poly::Ring;
use std::sync::Arc;

impl Value {
    /// An entry of a matrix over `ring`: a `poly` or `frac`, or a `number` if the ring has no variables.
    pub fn from_entry(ring: &Ring, entry: Entry) -> Self {
        match entry {
            Entry::Number(number) if ring.nvars() == 0 => Value::number(ring, number),
            Entry::Number(number) => ring.constant(number).into(),
            Entry::Poly(poly) => poly.into(),
            Entry::Fraction(fraction) => fraction.into(),
        }
    }

    /// Whether it is a matrix of ints that belongs to no ring.
    pub fn is_intmat(&self) -> bool {
        let is_whole = |entry: &Value| entry.as_integer().is_some();
        matches!(self, Value::Matrix(matrix) if matrix.ring().is(&Ring::rationals()))
            && self.flattened().iter().all(is_whole)
    }

    pub fn to_entry(&self, ring: &Ring, ctx: &Context) -> Result<Entry> {
        match self {
            Value::Int(_) | Value::BigInt(_) | Value::Rational(_) => {
                self.to_number(ring).map(Entry::from)
            }
            Value::Frac(_) if ring.is_commutative() => self.to_fraction(ring, ctx).map(Entry::from),
            _ => Ok(Arc::unwrap_or_clone(self.to_poly(ring)?).into()),
        }
    }

    /// The entries of a matrix row by row, through any lists around them. A scalar stands for itself.
    pub fn flattened(&self) -> Vec<Value> {
        match (self, self.elements()) {
            (Value::Matrix(matrix), _) => matrix
                .entries()
                .map(|entry| Value::from_entry(matrix.ring(), entry))
                .collect(),
            (Value::Module(module), _) => Value::from(Matrix::from_submodule(module)).flattened(),
            (_, Some(elements)) => elements.iter().flat_map(Value::flattened).collect(),
            _ => vec![self.clone()],
        }
    }

    /// A list of lists gives rows; an ideal or module gives its generators as columns; a vector or flat list is one column.
    pub fn to_matrix(&self, ring: &Ring, ctx: &Context) -> Result<Arc<Matrix>> {
        let row = |row: &Value| match row.elements() {
            Some(entries) => entries
                .iter()
                .map(|entry| entry.to_entry(ring, ctx))
                .collect(),
            None => Ok(vec![row.to_entry(ring, ctx)?]),
        };
        let rows = match (self, self.elements()) {
            (Value::Matrix(matrix), _) if matrix.ring() == ring => return Ok(matrix.clone()),
            (Value::Matrix(matrix), _) => {
                return Ok(Arc::new(
                    matrix.mapped(&Transfer::Inclusion.map(matrix.ring(), ring)?, ctx)?,
                ));
            }
            (Value::Ideal(_) | Value::Module(_), _) => {
                return Ok(Arc::new(Matrix::from_submodule(&*self.to_module(ring)?)));
            }
            (_, Some(rows)) => rows.iter().map(row).collect::<Result<_>>()?,
            _ if self.is_scalar() => vec![row(self)?],
            _ => return Err(self.mismatch("a matrix")),
        };
        Ok(Arc::new(Matrix::from_rows(ring, rows)?))
    }

    /// For a Weyl algebra, the result lies in its [`Ring::polynomial_ring`].
    pub fn to_form(&self, ring: &Ring, ctx: &Context) -> Result<Arc<Form>> {
        ring.refuse_quotient("forms")?;
        let ring = &ring.polynomial_ring()?;
        match self {
            Value::Form(form) if form.ring() == ring => Ok(form.clone()),
            Value::Form(form) => Ok(Arc::new(
                form.mapped(&Transfer::Inclusion.map(form.ring(), ring)?, ctx)?,
            )),
            _ if self.is_scalar() => Ok(Arc::new(self.to_fraction(ring, ctx)?.into())),
            _ => Err(self.mismatch("a form")),
        }
    }

    /// A Laurent polynomial gives its class. For a Weyl algebra, the result lies in its [`Ring::polynomial_ring`].
    pub fn to_class(&self, ring: &Ring, ctx: &Context) -> Result<Arc<Class>> {
        ring.refuse_quotient("classes")?;
        let ring = &ring.polynomial_ring()?;
        match self {
            Value::Class(class) if class.ring() == ring => Ok(class.clone()),
            Value::Class(class) => Ok(Arc::new(
                class.mapped(&Transfer::Inclusion.map(class.ring(), ring)?)?,
            )),
            _ if self.is_scalar() => Ok(Arc::new(Class::from_laurent(
                &self.to_fraction(ring, ctx)?,
            )?)),
            _ => Err(self.mismatch("a class")),
        }
    }
}

impl From<Matrix> for Value {
    fn from(value: Matrix) -> Self {
        Value::Matrix(Arc::new(value))
    }
}

impl From<Form> for Value {
    fn from(value: Form) -> Self {
        Value::Form(Arc::new(value))
    }
}

impl From<Class> for Value {
    fn from(value: Class) -> Self {
        Value::Class(Arc::new(value))
    }
}
