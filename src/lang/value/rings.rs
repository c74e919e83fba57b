//! The rings of values: finding a common one, and moving values there.

use super::common_ring::common_ring;
use super::{Record, Value};
use crate::algebra::Entry;
use crate::arith::Context;
use crate::lang::{Error, Result};
use crate::poly::{Poly, Ring, RingMap};
use std::cmp::Reverse;
use std::convert::Infallible;
use std::ops::ControlFlow;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
pub enum Transfer {
    /// By name, keeping the meaning, as arithmetic and declarations do. Typed records stay as they are.
    Inclusion,
    /// As `imap` does.
    ByName,
    /// As `fetch` does.
    ByPosition,
}

impl Transfer {
    pub fn map(self, source: &Ring, target: &Ring) -> Result<RingMap> {
        match self {
            Transfer::ByName => Ok(RingMap::by_name(source, target)),
            Transfer::ByPosition => Ok(RingMap::by_position(source, target)),
            Transfer::Inclusion => RingMap::inclusion(source, target).ok_or_else(|| {
                Error::new(format!(
                    "the rings {} and {} differ in characteristic",
                    source.describe(),
                    target.describe()
                ))
            }),
        }
    }
}

/// The ring in which all these values combine; `None` if none of them has a ring.
pub fn common_ring_of<'a>(
    values: impl IntoIterator<Item = &'a Value>,
    current: Option<&Ring>,
) -> Result<Option<Ring>> {
    let mut rings: Vec<(Ring, bool)> = Vec::new();
    let mut note = |ring: &Ring, is_number: bool| {
        match rings.iter_mut().find(|(known, _)| known == ring) {
            Some((_, only_numbers)) => *only_numbers &= is_number,
            None => rings.push((ring.clone(), is_number)),
        }
        ControlFlow::<Infallible>::Continue(())
    };
    let ControlFlow::Continue(()) = values
        .into_iter()
        .try_for_each(|value| value.visit_rings(&mut note));
    // The largest goes first, since two small rings may combine only inside a third.
    rings.sort_by_key(|(ring, _)| Reverse(ring.nvars() + ring.field().parameter_names().len()));
    let mut rings = rings.into_iter();
    let Some((mut common, mut only_numbers)) = rings.next() else {
        return Ok(None);
    };
    for (ring, is_number) in rings {
        // A number needs only its field, so it goes along with any ring over that field.
        match common_ring(&common, &ring, current) {
            Ok(larger) => common = larger,
            Err(_) if is_number && common.field() == ring.field() => {}
            Err(_) if only_numbers && common.field() == ring.field() => common = ring,
            Err(error) => return Err(error.into()),
        }
        only_numbers &= is_number;
    }
    Ok(Some(common))
}

/// A matrix with fractions is one of functions, also where a Weyl algebra is the common `ring`.
pub fn ring_for_entries<'a>(
    ring: Ring,
    values: impl IntoIterator<Item = &'a Value>,
) -> Result<Ring> {
    if ring.is_commutative() || !values.into_iter().any(Value::has_fraction) {
        return Ok(ring);
    }
    Ok(ring.polynomial_ring()?)
}

impl Value {
    /// Whether it is a `frac`, or a list or matrix that holds one.
    pub fn has_fraction(&self) -> bool {
        match self {
            Value::List(entries) => entries.iter().any(Value::has_fraction),
            Value::Matrix(matrix) if matrix.ring().is_commutative() => matrix
                .entries()
                .any(|entry| matches!(entry, Entry::Fraction(_))),
            _ => matches!(self, Value::Frac(_)),
        }
    }

    /// The ring that it carries itself. Lists and records have none of their own.
    pub fn own_ring(&self) -> Option<&Ring> {
        match self {
            Value::Number(poly) | Value::Poly(poly) => Some(poly.ring()),
            Value::Frac(fraction) => Some(fraction.ring()),
            Value::Vector(entries) => entries.first().map(Poly::ring),
            Value::Ideal(submodule) | Value::Module(submodule) => Some(submodule.ring()),
            Value::Matrix(matrix) => Some(matrix.ring()),
            Value::Form(form) => Some(form.ring()),
            Value::Class(class) => Some(class.ring()),
            _ => None,
        }
    }

    /// Visits the ring of each part, and says whether that part is a number.
    fn visit_rings<T>(
        &self,
        visit: &mut impl FnMut(&Ring, bool) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        match self {
            Value::List(entries) => entries
                .iter()
                .try_for_each(|entry| entry.visit_rings(visit)),
            Value::Record(record) => record
                .visible()
                .try_for_each(|(_, entry)| entry.visit_rings(visit)),
            _ => self.own_ring().map_or(ControlFlow::Continue(()), |ring| {
                visit(ring, matches!(self, Value::Number(_)))
            }),
        }
    }

    /// Whether it is a quotient ring, or has a part other than a number in one.
    pub fn meets_quotient(&self) -> bool {
        let stops = |ring: &Ring, is_number: bool| match ring.is_quotient() && !is_number {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        matches!(self, Value::Ring(ring) if ring.is_quotient())
            || self.visit_rings(&mut { stops }).is_break()
    }

    /// The ring of the first part that has one.
    pub fn first_ring(&self) -> Option<Ring> {
        self.visit_rings(&mut |ring, _| ControlFlow::Break(ring.clone()))
            .break_value()
    }

    /// The value in `target`, through lists and records. Parts with no ring stay as they are.
    pub fn moved(&self, target: &Ring, how: Transfer, ctx: &Context) -> Result<Value> {
        ctx.check()?;
        let source = match self {
            Value::List(entries) if self.first_ring().is_some() => {
                let moved = entries.iter().map(|entry| entry.moved(target, how, ctx));
                return moved.collect::<Result<Vec<_>>>().map(Value::from);
            }
            Value::Record(record) if record.kind.is_none() || how != Transfer::Inclusion => {
                let mut moved = Record::clone(record);
                for entry in moved.fields.values_mut() {
                    *entry = entry.moved(target, how, ctx)?;
                }
                return Ok(moved.into());
            }
            _ => self
                .own_ring()
                .filter(|source| !source.is_interchangeable_with(target)),
        };
        let Some(source) = source else {
            return Ok(self.clone());
        };
        let map = || how.map(source, target);
        let commuting_map = || {
            target.refuse_quotient("fractions, forms or classes")?;
            how.map(source, &target.polynomial_ring()?)
        };
        Ok(match self {
            Value::Number(constant) => {
                let image = map()?.poly(constant)?;
                image
                    .as_constant()
                    .map_or_else(|| image.into(), |number| Value::number(target, number))
            }
            Value::Poly(poly) => map()?.poly(poly)?.into(),
            Value::Frac(fraction) => commuting_map()?.fraction(fraction, ctx)?.into(),
            Value::Vector(entries) => {
                let map = map()?;
                Value::vector(
                    target,
                    entries
                        .iter()
                        .map(|entry| Ok(map.poly(entry)?))
                        .collect::<Result<_>>()?,
                )
            }
            Value::Ideal(ideal) => Value::Ideal(Arc::new(ideal.mapped(&map()?)?)),
            Value::Module(module) => Value::Module(Arc::new(module.mapped(&map()?)?)),
            Value::Matrix(matrix) => matrix.mapped(&map()?, ctx)?.into(),
            Value::Form(form) => form.mapped(&commuting_map()?, ctx)?.into(),
            Value::Class(class) => class.mapped(&commuting_map()?)?.into(),
            _ => self.clone(),
        })
    }
}
