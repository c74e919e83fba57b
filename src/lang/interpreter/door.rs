//! The door of a proc: its arguments go into a plain ring, and its result comes back into theirs.
//!
//! In a plain ring the degree is the total one, the only derivations are those that the proc asks for, and they have
//! their usual names. So nothing that the user has declared can mislead it.

use super::Interpreter;
use crate::arith::Context;
use crate::lang::library::singular;
use crate::lang::syntax::{Follows, Procedure, Space};
use crate::lang::value::common_ring_of;
use crate::lang::{Record, Result, Transfer, Value};
use crate::poly::{Ring, TermOrder};

pub struct Door {
    /// Where the arguments lie, as functions or as operators.
    home: Ring,
    plain: Ring,
}

/// A public proc of the library has a door without asking. Singular's functions mean what they do in the given ring.
pub fn space_of(procedure: &Procedure) -> Option<Space> {
    let source = &procedure.source;
    let is_public = source.is_library() && !procedure.help.is_empty();
    let has_door = is_public && !singular::holds_functions(source.name());
    (procedure.declared.space).or(has_door.then_some(Space::Functions))
}

/// Whether it has not been written for quotient rings. Helpers need not say so, since only such procs call them.
pub fn needs_plain_ring(procedure: &Procedure) -> bool {
    match procedure.declared.space {
        Some(space) => space != Space::QuotientRing,
        None => procedure.source.is_library() && !procedure.help.is_empty(),
    }
}

impl Interpreter {
    /// Moves the arguments to the ring that the proc works in, and makes that current. `None` if they stay.
    pub(super) fn pass_door(
        &mut self,
        space: Space,
        follows: Follows,
        arguments: &mut [&mut Value],
    ) -> Result<Option<Door>> {
        let Some(ring) = self.ring_at_door(space, arguments)? else {
            return Ok(None);
        };
        let door = Door::new(space, follows, &ring)?;
        for argument in arguments {
            match door.inward(argument, &self.ctx) {
                Ok(moved) => **argument = moved,
                // A later argument may name variables that the operators lack.
                Err(_) if space == Space::Operators => self.ctx.check()?,
                Err(error) => return Err(error),
            }
        }
        self.set_ring(door.plain.clone());
        Ok(Some(door))
    }

    /// The ring of the arguments, or the current one if they have none. `None` if there is nothing to make plain.
    fn ring_at_door(&mut self, space: Space, arguments: &[&mut Value]) -> Result<Option<Ring>> {
        let values = arguments.iter().map(|value| &**value);
        let has_variables = |ring: &Ring| ring.nvars() > 0;
        let own = match space {
            Space::Functions | Space::Germs => {
                common_ring_of(values, self.ring())?.filter(has_variables)
            }
            Space::Operators => match values.clone().find(|value| value.first_ring().is_some()) {
                Some(first) => {
                    let ring = common_ring_of([first], self.ring())?;
                    // Of a D-module on a point only the central variables are left, and they are no coordinates.
                    let is_module = matches!(first, Value::Record(_));
                    let is_point =
                        |ring: &&Ring| ring.is_commutative() && (is_module || ring.nvars() == 0);
                    if let Some(point) = ring.as_ref().filter(is_point) {
                        self.set_ring(point.clone());
                        return Ok(None);
                    }
                    ring
                }
                None => None,
            },
            Space::GivenRing | Space::QuotientRing => {
                self.enter_ring_of(values);
                return Ok(None);
            }
        };
        Ok(own.or_else(|| self.ring().cloned()))
    }

    /// The library takes its ring from its arguments, so that its declarations do not move values into the user's.
    /// A proc that is handed a ring moves values between rings, and keeps the current one.
    fn enter_ring_of<'a>(&mut self, mut arguments: impl Iterator<Item = &'a Value> + Clone) {
        let is_ring = |argument: &Value| matches!(argument, Value::Ring(_));
        if arguments.clone().any(is_ring) {
            return;
        }
        let common = common_ring_of(arguments.clone(), self.ring());
        let ring = common.unwrap_or_else(|_| arguments.find_map(Value::first_ring));
        if let Some(ring) = ring.filter(|ring| ring.nvars() > 0) {
            self.set_ring(ring);
        }
    }
}

impl Door {
    fn new(space: Space, follows: Follows, ring: &Ring) -> Result<Self> {
        let home = match space {
            Space::Operators => ring.weyl_algebra()?,
            _ => ring.coordinate_ring()?,
        };
        let keeps_order = follows != Follows::Nothing;
        let order = match space {
            Space::Germs if !(keeps_order && home.order().is_local()) => {
                TermOrder::local(home.nvars())
            }
            _ if keeps_order => home.order().clone(),
            _ => TermOrder::graded(home.nvars()),
        };
        let mut plain = home.clone();
        if *home.order() != order {
            plain = home.with_order(order)?.with_central_of(&[&home]);
        }
        let names = home.names();
        for (coordinate, derivation) in home.derivations() {
            if names[derivation].strip_prefix('D') != Some(&names[coordinate]) {
                plain = plain.renamed(|name| match *name == names[derivation] {
                    true => format!("D{}", names[coordinate]),
                    false => name.clone(),
                })?;
            }
        }
        Ok(Door { home, plain })
    }

    fn renames(&self) -> bool {
        self.home.names() != self.plain.names()
    }

    fn inward(&self, argument: &Value, ctx: &Context) -> Result<Value> {
        map_parts(argument, &|part| {
            if !self.renames() {
                return part.moved(&self.plain, Transfer::ByName, ctx);
            }
            let at_home = part.moved(&self.home, Transfer::ByName, ctx)?;
            at_home.moved(&self.plain, Transfer::ByPosition, ctx)
        })
    }

    /// The result, with the ordering and the names of the arguments.
    pub fn outward(&self, result: Value, ctx: &Context) -> Result<Value> {
        if self.plain.is(&self.home) || holds_submodule_of_polynomials(&result) && !self.renames() {
            return Ok(result);
        }
        let home_name = |name: &String| match self.plain.index_of(name) {
            Some(index) => self.home.names()[index].clone(),
            None => name.clone(),
        };
        map_parts(&result, &|part| match part.own_ring() {
            Some(ring) if self.differs_in_order_only(ring) => {
                part.moved(&self.home, Transfer::ByPosition, ctx)
            }
            Some(ring) if self.renames() => {
                part.moved(&ring.renamed(home_name)?, Transfer::ByPosition, ctx)
            }
            _ => Ok(part.clone()),
        })
    }

    fn differs_in_order_only(&self, ring: &Ring) -> bool {
        let plain = &self.plain;
        (ring.names(), ring.field(), ring.relations())
            == (plain.names(), plain.field(), plain.relations())
    }
}

/// The ordering says which ring such an ideal or module lies in, and what is reduced modulo it. So a result that holds
/// one stays where it was found.
fn holds_submodule_of_polynomials(value: &Value) -> bool {
    match value {
        Value::List(entries) => entries.iter().any(holds_submodule_of_polynomials),
        Value::Record(record) => record.fields.values().any(holds_submodule_of_polynomials),
        Value::Ideal(submodule) | Value::Module(submodule) => submodule.ring().is_commutative(),
        _ => false,
    }
}

/// Replaces each part that has variables. A record with hidden fields is the library's own work, and stays whole.
fn map_parts(value: &Value, image: &dyn Fn(&Value) -> Result<Value>) -> Result<Value> {
    match value {
        Value::List(entries) if value.first_ring().is_some() => {
            let images = entries.iter().map(|entry| map_parts(entry, image));
            images.collect::<Result<Vec<_>>>().map(Value::from)
        }
        Value::Record(record) if record.visible().count() == record.fields.len() => {
            let mut mapped = Record::clone(record);
            for field in mapped.fields.values_mut() {
                *field = map_parts(field, image)?;
            }
            Ok(mapped.into())
        }
        _ if value.own_ring().is_some_and(|ring| ring.nvars() > 0) => image(value),
        _ => Ok(value.clone()),
    }
}
