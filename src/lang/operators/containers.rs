//! `+ - * /` where an operand is no scalar.

use super::Operator::{self, Add, Divide, Multiply, Subtract};
use crate::algebra::Submodule;
use crate::lang::{Error, Interpreter, Result, Type, Value};
use crate::poly::{Poly, Ring};
use std::sync::Arc;

fn is_int(value: &Value) -> bool {
    value.type_of() == Type::Int
}

/// An `intvec`, or a list that serves as one.
fn int_entries(value: &Value) -> Option<&[Value]> {
    match value {
        Value::IntVec(entries) | Value::List(entries) if entries.iter().all(is_int) => {
            Some(entries)
        }
        _ => None,
    }
}

fn is_mathematical(value: &Value) -> bool {
    !matches!(
        value.type_of(),
        Type::Any | Type::String | Type::Record | Type::Named(_) | Type::Ring | Type::Proc
    )
}

/// As in Singular, a matrix is the module of its columns in a sum with an ideal or module, and in a product with an ideal.
/// An `intmat` or `intvec` is always a matrix.
fn is_on_matrices(operator: Operator, left: &Value, right: &Value) -> bool {
    use Type::{Ideal, IntVec, List, Matrix, Module, Vector};
    match (operator, left.type_of(), right.type_of()) {
        (Add, Matrix, Ideal | Module) | (Multiply, Matrix, Ideal) => left.is_intmat(),
        (Add, Ideal | Module, Matrix) | (Multiply, Ideal, Matrix) => right.is_intmat(),
        (Multiply, Ideal | Module, IntVec) | (Multiply, IntVec, Ideal | Module) => true,
        (Multiply, Module, Vector) => true,
        (Multiply, Module, List) => right.is_flat_list(),
        (_, left, right) => left == Matrix || right == Matrix,
    }
}

/// The operand of a sum. Beside a module of any rank, even the zero module, a flat list is one vector.
fn summand_beside(other: &Value, value: &Value, ring: &Ring) -> Result<Arc<Submodule>> {
    match other {
        Value::Module(_) if value.is_flat_list() => {
            Value::vector(ring, value.to_vector(ring)?).to_module(ring)
        }
        Value::Module(module)
            if module.rank() > 1 && value.is_scalar() && !value.to_poly(ring)?.is_zero() =>
        {
            Err(Error::new(format!(
                "cannot add {} to a module of rank {}; multiply it by gen(i) or by freemodule({1})",
                value.describe(),
                module.rank()
            )))
        }
        _ => value.to_module(ring),
    }
}

impl Interpreter {
    pub(super) fn on_containers(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        let either = |wanted: Type| left.type_of() == wanted || right.type_of() == wanted;
        let result = match (operator, left, right) {
            (Add, Value::String(a), Value::String(b)) => Some(format!("{a}{b}").into()),
            (Add, Value::List(a), Value::List(b)) => Some([a.as_slice(), b].concat().into()),
            _ if !is_mathematical(left) || !is_mathematical(right) => None,
            (Divide, ..) if right.is_scalar() => {
                let inverse = self.binary(Divide, &Value::Int(1), right)?;
                Some(self.binary(Multiply, left, &inverse)?)
            }
            (Divide, ..) => None,
            _ if either(Type::Class) => self.on_classes(operator, left, right)?,
            _ if either(Type::Form) => Some(self.on_forms(operator, left, right)?),
            _ if is_on_matrices(operator, left, right) => {
                let result = self.on_matrices(operator, left, right)?;
                Some(match right {
                    Value::IntVec(_) if operator == Multiply && left.is_intmat() => {
                        self.convert(result, Type::IntVec)?
                    }
                    _ => result,
                })
            }
            _ if either(Type::Ideal) || either(Type::Module) => {
                self.on_submodules(operator, left, right)?
            }
            (Multiply, ..) if left.is_scalar() || right.is_scalar() => {
                Some(self.scale_vector(left, right)?)
            }
            (Add | Subtract, ..) if either(Type::Vector) => {
                Some(self.add_vectors(operator, left, right)?)
            }
            (Add | Subtract, ..) if either(Type::IntVec) => {
                self.add_intvecs(operator, left, right)?
            }
            _ => None,
        };
        result.ok_or_else(|| operator.refuse(left, right))
    }

    /// An entry of one operand times the other, which is a scalar, in the order of the operands.
    fn scale_entry(&self, entry: &Poly, left: &Value, right: &Value, ring: &Ring) -> Result<Poly> {
        let entry = &Value::from(entry.clone());
        let (left, right) = if left.is_scalar() {
            (left, entry)
        } else {
            (entry, right)
        };
        Ok(Arc::unwrap_or_clone(
            self.on_scalars(Multiply, left, right)?.to_poly(ring)?,
        ))
    }

    fn scale_vector(&mut self, left: &Value, right: &Value) -> Result<Value> {
        let (factor, vector) = if left.is_scalar() {
            (left, right)
        } else {
            (right, left)
        };
        if let Some(entries) = int_entries(vector).filter(|_| is_int(factor)) {
            let scaled = entries
                .iter()
                .map(|entry| self.binary(Multiply, factor, entry));
            return Ok(Value::IntVec(Arc::new(scaled.collect::<Result<_>>()?)));
        }
        let ring = self.common_ring([left, right])?;
        let entries = vector.to_vector(&ring)?;
        let scaled = entries
            .iter()
            .map(|entry| self.scale_entry(entry, left, right, &ring));
        Ok(Value::vector(&ring, scaled.collect::<Result<_>>()?))
    }

    /// The shorter vector is padded with zeros.
    fn add_vectors(&self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        let ring = self.common_ring([left, right])?;
        let (mut sum, other) = (left.to_vector(&ring)?, right.to_vector(&ring)?);
        sum.resize(sum.len().max(other.len()), ring.zero());
        for (entry, term) in sum.iter_mut().zip(&other) {
            *entry = if operator == Add {
                &*entry + term
            } else {
                &*entry - term
            };
        }
        Ok(Value::vector(&ring, sum))
    }

    /// An int is added to every entry.
    fn add_intvecs(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Option<Value>> {
        let sides = [left, right].map(|side| (side, int_entries(side)));
        if sides
            .iter()
            .any(|(side, entries)| entries.is_none() && !is_int(side))
        {
            return Ok(None);
        }
        let length = sides
            .iter()
            .map(|(_, entries)| entries.map_or(0, <[_]>::len))
            .max()
            .unwrap_or(0);
        let sums = (0..length).map(|index| {
            let [a, b] = sides.map(|(side, entries)| {
                entries.map_or(side, |entries| entries.get(index).unwrap_or(&Value::Int(0)))
            });
            self.binary(operator, a, b)
        });
        Ok(Some(Value::IntVec(Arc::new(sums.collect::<Result<_>>()?))))
    }

    fn on_submodules(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Option<Value>> {
        let ring = &self.common_ring([left, right])?;
        let result = match operator {
            Add => summand_beside(right, left, ring)?.sum(&*summand_beside(left, right, ring)?),
            Multiply if left.is_scalar() || right.is_scalar() => {
                let submodule = if left.is_scalar() { right } else { left }.to_module(ring)?;
                submodule.map_entries(ring, |entry| {
                    Ok(self.scale_entry(entry, left, right, ring)?)
                })?
            }
            Multiply => left
                .to_module(ring)?
                .product(&*right.to_module(ring)?, self.ctx())?,
            _ => return Ok(None),
        };
        Ok(Some(if left.is_ideal_like() && right.is_ideal_like() {
            Value::ideal(result)
        } else {
            Value::module(result)
        }))
    }
}
