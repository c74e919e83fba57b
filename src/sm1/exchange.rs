//! The stack as an OpenXM client sees it.

use super::Machine;
use super::cmo::{Cmo, tag};
use super::object::Object;
use super::reader::{Item, Token};
use super::walk::Walk;
use crate::lang::{Error, Result, Symbol};
use std::sync::Arc;

fn is_error(object: &Object) -> bool {
    matches!(object, Object::Foreign(cmo) if cmo.tag() == tag::ERROR)
}

impl Machine {
    pub fn push_cmo(&mut self, cmo: Cmo) -> Result<()> {
        let object = self.object_for(cmo)?;
        self.stack.push(object)
    }

    fn object_for(&self, cmo: Cmo) -> Result<Object> {
        Ok(match cmo {
            Cmo::Int32(value) => value.into(),
            Cmo::String(text) => text.into(),
            Cmo::Integer(value) => value.into(),
            Cmo::List(entries) => {
                Object::try_list(entries.into_iter().map(|entry| self.object_for(entry)))?
            }
            Cmo::Rational(parts) => {
                let [numerator, denominator] = parts.map(Object::from);
                super::words::arithmetic::fraction(numerator, denominator)?
            }
            Cmo::Tagged(tag::NULL, _) => Object::Null,
            Cmo::Tagged(tag::ZERO, _) | Cmo::Monomial(..) | Cmo::Distributed(..) => {
                self.ring.wrap(self.ring.read_cmo(&cmo, self.ctx())?)
            }
            _ => Object::Foreign(Arc::new(cmo)),
        })
    }

    /// An error that reaches the client is spent, so its copies leave the stack too.
    fn pop_for_client(&mut self) -> Result<Object> {
        let object = self.stack.pop()?;
        if let Object::Foreign(error) = &object
            && is_error(&object)
        {
            let is_copy =
                |other: &Object| matches!(other, Object::Foreign(own) if Arc::ptr_eq(own, error));
            let mut others = self.stack.take(self.stack.objects().len())?;
            others.retain(|other| !is_copy(other));
            self.stack.extend(others)?;
        }
        Ok(object)
    }

    pub fn pop_cmo(&mut self) -> Result<Cmo> {
        cmo_for(&self.pop_for_client()?, &mut Walk::new(self.ctx()))
    }

    pub fn pop_text(&mut self) -> Result<String> {
        self.pop_for_client()?.bare(self.ctx())
    }

    pub fn pop_count(&mut self) -> Result<usize> {
        self.stack.pop()?.count()
    }

    /// Pops a count, and then that many objects or all that there are.
    pub fn pop_several(&mut self) -> Result<()> {
        let count = self.pop_count()?.min(self.stack.objects().len());
        self.stack.take(count).map(drop)
    }

    pub fn set_name(&mut self) -> Result<()> {
        let [value, name] = self.stack.operands()?;
        self.bind(name.name()?, value);
        Ok(())
    }

    pub fn push_named(&mut self) -> Result<()> {
        let name = self.stack.pop()?.name()?;
        let value = self.lookup(name).cloned();
        self.stack
            .push(value.ok_or_else(|| Error::new(format!("unknown name `{name}`")))?)
    }

    pub fn push_depth(&mut self) -> Result<()> {
        self.stack.push(Object::small(self.stack.objects().len())?)
    }

    pub fn push_errors(&mut self) -> Result<()> {
        let errors = self
            .stack
            .objects()
            .iter()
            .filter(|object| is_error(object));
        self.stack.push(Object::list(errors.cloned()))
    }

    pub fn push_cmo_tag(&mut self) -> Result<()> {
        let top = cmo_for(&self.stack.top(1)?[0], &mut Walk::new(self.ctx()))?;
        self.stack.push(top.tag())
    }

    /// Each name that the `skipped` tokens would have set gets the error too. Asir often reads such a name without
    /// asking for errors, and would otherwise take the result of an earlier call for the answer.
    pub fn push_error(&mut self, error: Cmo, skipped: &[Token]) -> Result<()> {
        let (error, set) = (Object::Foreign(Arc::new(error)), Symbol::new("set"));
        for pair in skipped.windows(2) {
            if let (Item::Push(Object::Name(name)), Item::Run(word)) =
                (&pair[0].item, &pair[1].item)
                && *word == set
            {
                self.bind(*name, error.clone());
            }
        }
        // A full stack must make room for the news.
        self.stack.push(error.clone()).or_else(|_| {
            self.stack.pop()?;
            self.stack.push(error)
        })
    }
}

fn cmo_for(object: &Object, walk: &mut Walk) -> Result<Cmo> {
    let all = |walk: &mut Walk, objects: &[Object]| -> Result<Vec<Cmo>> {
        objects.iter().map(|entry| cmo_for(entry, walk)).collect()
    };
    Ok(match object {
        Object::Null => Cmo::bare(tag::NULL),
        Object::Int(value) => Cmo::Int32(*value),
        Object::Big(value) => Cmo::Integer((**value).clone()),
        Object::String(text) => Cmo::String((**text).clone()),
        Object::Array(_) => Cmo::List(walk.enter(object, all)?),
        Object::Poly(poly) => poly.to_cmo()?,
        Object::Fraction(parts) => Cmo::Tagged(tag::FRACTION, all(walk, &**parts)?),
        Object::Foreign(cmo) => (**cmo).clone(),
        _ => return Err(object.mismatch("an object that OpenXM can carry")),
    })
}
