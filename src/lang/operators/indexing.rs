//! Reading and changing entries and fields.

use super::Operator;
use crate::algebra::Submodule;
use crate::lang::{Error, Interpreter, MAX_LENGTH, RecordKind, Result, Value};
use crate::poly::TermSum;
use std::sync::Arc;

/// What stands in `[..]`, or after a dot.
pub enum Key {
    One(Value),
    Two(Value, Value),
    Field(Arc<str>),
}

impl Key {
    /// `r["name"]` is `r.name`.
    fn field(&self) -> Option<&str> {
        match self {
            Key::Field(name) => Some(name),
            Key::One(Value::String(name)) => Some(name),
            _ => None,
        }
    }

    fn refuse(&self, container: &Value) -> Error {
        let container = container.describe();
        Error::new(match self {
            Key::Field(name) => format!("{container} has no field `{name}`"),
            Key::One(index) => format!("{container} cannot be indexed by {}", index.describe()),
            Key::Two(..) => format!("only a matrix or a string takes two indices, not {container}"),
        })
    }
}

/// The position for an index that may lie past the end.
fn position_from_one(index: &Value) -> Result<usize> {
    match index.to_i64()? {
        index if index < 1 => Err(Error::new(format!(
            "the index {index} is out of range: indices start at 1"
        ))),
        _ => index.to_index(MAX_LENGTH),
    }
}

impl Value {
    pub(in crate::lang) fn entry(&self, key: &Key) -> Result<Value> {
        match (self, key, key.field()) {
            (Value::Record(record), _, Some(name)) => record.field(name).cloned(),
            (Value::Record(map), ..) if self.is_map() => map.field("images")?.entry(key),
            (Value::Matrix(matrix), Key::Two(row, column), _)
                if row.is_scalar() && column.is_scalar() =>
            {
                Ok(Value::from_entry(
                    matrix.ring(),
                    matrix.entry(position_from_one(row)?, position_from_one(column)?)?,
                ))
            }
            (Value::Matrix(matrix), Key::Two(rows, columns), _) => {
                let positions = |indices: &Value, length| {
                    indices
                        .flattened()
                        .iter()
                        .map(|index| index.to_index(length))
                        .collect::<Result<Vec<_>>>()
                };
                Ok(matrix
                    .submatrix(
                        &positions(rows, matrix.nrows())?,
                        &positions(columns, matrix.ncols())?,
                    )?
                    .into())
            }
            (Value::Module(module), Key::Two(row, column), _) => {
                let generator = &module.generators()[column.to_index(module.generators().len())?];
                Ok(generator[row.to_index(module.rank())?].clone().into())
            }
            // As in Singular, it is filled up with spaces.
            (Value::String(text), Key::Two(start, length), _) => {
                let (start, length) = (start.to_index(text.chars().count())?, length.to_i64()?);
                let length = usize::try_from(length)
                    .ok()
                    .filter(|length| *length <= MAX_LENGTH);
                let length = length.ok_or_else(|| {
                    Error::new(format!("the length must be from 0 to {MAX_LENGTH}"))
                })?;
                let letters = text.chars().skip(start).chain(std::iter::repeat(' '));
                Ok(letters.take(length).collect::<String>().into())
            }
            (_, Key::One(Value::List(indices) | Value::IntVec(indices)), _) => self.slice(indices),
            (_, Key::One(index), None) => self.entry_at(index),
            _ => Err(key.refuse(self)),
        }
    }

    fn entry_at(&self, index: &Value) -> Result<Value> {
        Ok(match self {
            Value::List(entries) | Value::IntVec(entries) => {
                entries[index.to_index(entries.len())?].clone()
            }
            Value::String(text) => text
                .chars()
                .skip(index.to_index(text.chars().count())?)
                .take(1)
                .collect::<String>()
                .into(),
            // In Singular the zero ideal has one generator.
            Value::Ideal(ideal)
                if ideal.generators().is_empty() && matches!(index, Value::Int(1)) =>
            {
                ideal.ring().zero().into()
            }
            Value::Ideal(ideal) => ideal.generators()[index.to_index(ideal.generators().len())?][0]
                .clone()
                .into(),
            Value::Module(module) => Value::vector(
                module.ring(),
                module.generators()[index.to_index(module.generators().len())?].clone(),
            ),
            Value::Matrix(matrix) => {
                let column = matrix.submatrix(
                    &Vec::from_iter(0..matrix.nrows()),
                    &[index.to_index(matrix.ncols())?],
                )?;
                Value::vector(matrix.ring(), Value::from(column).to_vector(matrix.ring())?)
            }
            // As in Singular, a vector and a polynomial go on with zeros.
            Value::Vector(entries) => entries
                .get(position_from_one(index)?)
                .cloned()
                .unwrap_or_else(|| entries[0].ring().zero())
                .into(),
            Value::Poly(poly) => match position_from_one(index)? {
                term if term < poly.len() => poly
                    .ring()
                    .term(poly.monomial(term), poly.coefficients()[term].clone())
                    .into(),
                _ => poly.ring().zero().into(),
            },
            _ => return Err(Key::One(index.clone()).refuse(self)),
        })
    }

    /// The chosen entries, in a container of the same type.
    fn slice(&self, indices: &[Value]) -> Result<Value> {
        if let Value::String(text) = self {
            let letters: Vec<char> = text.chars().collect();
            let chosen = indices
                .iter()
                .map(|index| Ok(letters[index.to_index(letters.len())?]));
            return chosen.collect::<Result<String>>().map(Value::from);
        }
        let entries = Arc::new(
            indices
                .iter()
                .map(|index| self.entry_at(index))
                .collect::<Result<Vec<_>>>()?,
        );
        let list = Value::List(entries.clone());
        Ok(match (self, self.own_ring()) {
            (Value::List(_), _) => list,
            (Value::IntVec(_), _) => Value::IntVec(entries),
            (Value::Ideal(_), Some(ring)) => Value::Ideal(list.to_ideal(ring)?),
            (Value::Module(module), Some(ring)) => Value::module(Submodule::new(
                ring,
                module.rank(),
                list.to_module(ring)?.generators().to_vec(),
            )),
            (Value::Vector(_), Some(ring)) => Value::vector(ring, list.to_vector(ring)?),
            (Value::Poly(_), Some(ring)) => {
                let mut sum = TermSum::new(ring);
                list.to_polys(ring)?.iter().for_each(|term| sum.add(term));
                sum.finish().into()
            }
            _ => return Err(Error::new(format!("{} has no entries", self.describe()))),
        })
    }
}

impl Interpreter {
    /// Assigns to the part of `place` that the keys lead to, or applies the operator there. A failure changes nothing.
    pub(in crate::lang) fn store(
        &mut self,
        place: &mut Value,
        keys: &[Key],
        operator: Option<Operator>,
        value: Value,
    ) -> Result<()> {
        let Some((key, inner)) = keys.split_first() else {
            match operator {
                Some(operator) => self.binary_in_place(operator, place, &value)?,
                None => *place = value,
            }
            return Ok(());
        };
        if let Some(part) = part_to_change(place, key)? {
            return self.store(part, inner, operator, value);
        }
        let is_fresh = inner.is_empty() && operator.is_none();
        let mut part = if is_fresh {
            Value::Nothing
        } else {
            place.entry(key)?
        };
        self.store(&mut part, inner, operator, value)?;
        self.set_entry(place, key, part)
    }

    /// `m[1..2, 1..3] = block;`, where the entries may also come as a list, ideal or vector.
    fn with_block(
        &self,
        mut matrix: Value,
        [rows, columns]: [Vec<Value>; 2],
        block: &Value,
    ) -> Result<Value> {
        let entries = block.flattened();
        let has_shape = !matches!(block, Value::Matrix(block) if block.nrows() != rows.len());
        if !has_shape || entries.len() != rows.len() * columns.len() {
            return Err(block.mismatch(&format!(
                "the entries of a {} by {} block",
                rows.len(),
                columns.len()
            )));
        }
        for (place, entry) in entries.into_iter().enumerate() {
            let key = Key::Two(
                rows[place / columns.len()].clone(),
                columns[place % columns.len()].clone(),
            );
            self.set_entry(&mut matrix, &key, entry)?;
        }
        Ok(matrix)
    }

    /// Assigning past the end fills the gap with zeros.
    fn set_entry(&self, place: &mut Value, key: &Key, value: Value) -> Result<()> {
        fn put<T: Clone>(entries: &mut Vec<T>, index: &Value, value: T, zero: T) -> Result<()> {
            let position = position_from_one(index)?;
            entries.resize(entries.len().max(position + 1), zero);
            entries[position] = value;
            Ok(())
        }
        match (&mut *place, key, key.field()) {
            (Value::Record(record), _, Some(name)) => {
                drop(Arc::make_mut(record).fields.insert(name.into(), value))
            }
            (Value::Record(map), _, None) if map.kind == Some(RecordKind::MAP) => {
                let mut images = map.field("images")?.clone();
                self.set_entry(&mut images, key, value)?;
                Arc::make_mut(map).fields.insert("images".into(), images);
            }
            (Value::List(entries), Key::One(index), None) => {
                put(Arc::make_mut(entries), index, value, Value::Int(0))?
            }
            (Value::IntVec(entries), Key::One(index), None) => {
                put(
                    Arc::make_mut(entries),
                    index,
                    value.to_integer()?.into(),
                    Value::Int(0),
                )?;
            }
            (Value::Vector(_), Key::One(index), None) => {
                let ring = &self.common_ring([&*place, &value])?;
                let mut entries = place.to_vector(ring)?;
                put(
                    &mut entries,
                    index,
                    Arc::unwrap_or_clone(value.to_poly(ring)?),
                    ring.zero(),
                )?;
                *place = Value::vector(ring, entries);
            }
            (Value::Ideal(_) | Value::Module(_), Key::One(index), None) => {
                let ring = &self.common_ring([&*place, &value])?;
                let (old, is_ideal) = (place.to_module(ring)?, place.is_ideal_like());
                let generator = if is_ideal {
                    vec![Arc::unwrap_or_clone(value.to_poly(ring)?)]
                } else {
                    value.to_vector(ring)?
                };
                let position = position_from_one(index)?;
                // With the place empty, the generators need not be copied.
                *place = Value::Nothing;
                let mut changed = Arc::unwrap_or_clone(old);
                changed.set_generator(position, generator);
                *place = if is_ideal {
                    Value::ideal(changed)
                } else {
                    Value::module(changed)
                };
            }
            (Value::Matrix(_), Key::Two(rows, columns), _)
                if !rows.is_scalar() || !columns.is_scalar() =>
            {
                *place =
                    self.with_block(place.clone(), [rows, columns].map(Value::flattened), &value)?;
            }
            (Value::Matrix(_), Key::Two(row, column), _) => {
                let (ring, ctx) = (&self.common_ring([&*place, &value])?, self.ctx());
                let (row, column, entry) = (
                    position_from_one(row)?,
                    position_from_one(column)?,
                    value.to_entry(ring, ctx)?,
                );
                match place {
                    Value::Matrix(matrix) if matrix.ring() == ring => {
                        Arc::make_mut(matrix).set(row, column, entry)?
                    }
                    _ => {
                        let mut matrix = Arc::unwrap_or_clone(place.to_matrix(ring, ctx)?);
                        matrix.set(row, column, entry)?;
                        *place = matrix.into();
                    }
                }
            }
            (Value::Poly(_) | Value::String(_), Key::One(_), _) => {
                return Err(Error::new(format!(
                    "the entries of {} cannot be assigned to",
                    place.type_of().with_article()
                )));
            }
            _ => return Err(key.refuse(place)),
        }
        Ok(())
    }
}

/// An entry of a list or a field of a record that exists already.
fn part_to_change<'a>(place: &'a mut Value, key: &Key) -> Result<Option<&'a mut Value>> {
    Ok(match (place, key, key.field()) {
        (Value::List(entries), Key::One(index), None) => {
            Arc::make_mut(entries).get_mut(position_from_one(index)?)
        }
        (Value::Record(record), _, Some(name)) => match record.kind {
            Some(kind) => {
                return Err(Error::new(format!(
                    "the fields of a {} are read-only",
                    kind.name()
                )));
            }
            None => Arc::make_mut(record).fields.get_mut(name),
        },
        _ => None,
    })
}
