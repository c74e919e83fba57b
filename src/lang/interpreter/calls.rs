//! Calls of procs and built-ins.

use super::advice::instead_of_calling;
use super::arguments::{Named, gather_rest, title, wrong_count};
use super::binding::Binding;
use super::door::{needs_plain_ring, space_of};
use super::filling::first_filled;
use super::{Frame, Interpreter, statements::Flow};
use crate::arith::stack_size;
use crate::lang::library::singular;
use crate::lang::operators::Key;
use crate::lang::syntax::{Arguments, Name, Procedure, Space};
use crate::lang::value::{Capture, Closure};
use crate::lang::{Builtin, Call, Error, Result, Span, Type, Value};
use std::sync::Arc;

/// How deep calls, `execute` and `LIB` may nest.
const MAX_DEPTH: usize = 20_000;

impl Interpreter {
    /// Calls a proc or built-in. The result may be [`Value::Nothing`].
    pub fn call(&mut self, callee: &Value, arguments: Vec<Value>) -> Result<Value> {
        let result = self.call_named(callee, arguments, Vec::new())?;
        match first_filled(callee) {
            Some(_) => result.entry(&Key::One(Value::Int(1))),
            None => Ok(result),
        }
    }

    /// Calls a built-in, or a proc of `stdlib/` that is public or offered.
    pub fn call_library(&mut self, name: &str, arguments: Vec<Value>) -> Result<Value> {
        let callee = self
            .library
            .find(name)?
            .ok_or_else(|| Error::new(format!("the library has no proc `{name}`")))?;
        self.call(&callee, arguments)
    }

    /// The library proc with the attribute `@role(subject)`.
    pub(in crate::lang) fn hook(&self, role: &str, subject: &str) -> Result<Option<Value>> {
        self.library.hook(role, subject)
    }

    pub(super) fn call_named(
        &mut self,
        callee: &Value,
        arguments: Vec<Value>,
        named: Named,
    ) -> Result<Value> {
        let call = |this: &mut Self| match callee {
            Value::Proc(closure) => this.call_proc(closure, arguments, named),
            Value::Builtin(builtin) if named.is_empty() => this.call_builtin(builtin, arguments),
            Value::Builtin(builtin) => Err(Error::new(format!(
                "{} takes no named arguments",
                builtin.name
            ))),
            _ if callee.is_map() && named.is_empty() => {
                this.call_library("image_under_map", vec![callee.clone(), arguments.into()])
            }
            _ => Err(Error::new(format!(
                "{} cannot be called{}",
                callee.describe(),
                instead_of_calling(callee)
            ))),
        };
        self.nested(|this| this.as_stage(callee, call))
    }

    /// Runs `task` one level deeper.
    pub(super) fn nested<T>(&mut self, task: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.ctx.check()?;
        let marker = 0_u8;
        let address = std::ptr::from_ref(&marker).addr();
        if self.depth == 0 {
            self.stack_start = address;
        }
        if self.depth >= MAX_DEPTH || address.abs_diff(self.stack_start) > stack_size() / 4 * 3 {
            return Err(Error::new(format!(
                "the recursion is too deep: calls nest beyond the limit of {}",
                self.depth
            )));
        }
        self.depth += 1;
        let outcome = task(self);
        self.depth -= 1;
        outcome
    }

    pub(super) fn call_with(
        &mut self,
        callee: &Value,
        arguments: &Arguments,
        span: Span,
    ) -> Result<Value> {
        if let Some(filler) = self.filler(callee, arguments)? {
            return self.call_filling(callee, &filler, arguments);
        }
        let positional = match (callee, arguments.positional.split_first()) {
            (Value::Builtin(builtin), Some((source, others))) if builtin.has_source_ring => {
                let ring = self.evaluate_ring(source)?;
                let values = self.evaluate_inside(ring.clone(), others)?;
                std::iter::once(ring.into()).chain(values).collect()
            }
            (Value::Record(map), _) if callee.is_map() => {
                let source = map.field("source")?.to_ring()?.clone();
                self.evaluate_inside(source, &arguments.positional)?
            }
            _ => self.evaluate_all(&arguments.positional)?,
        };
        let named = arguments
            .named
            .iter()
            .map(|(name, value)| Ok((*name, self.evaluate(value)?)));
        let named = named.collect::<Result<_>>()?;
        let checked = self.minds_singular().then(|| Vec::clone(&positional));
        let outcome = self.call_named(callee, positional, named);
        if let (Some(arguments), Ok(result)) = (&checked, &outcome) {
            self.check_call(callee, arguments, result, span);
        }
        outcome.map_err(|error| match callee {
            Value::Proc(closure) if closure.procedure.source.is_library() && !self.in_library() => {
                error.reworded_for(title(&closure.procedure))
            }
            _ => error,
        })
    }

    /// The further forms that Singular has, such as `std(I, f)`, are in the library.
    pub(super) fn longer_form(&self, builtin: &Builtin, count: usize) -> Result<Option<Value>> {
        self.hook("longer_form", &format!("{}/{count}", builtin.name))
    }

    fn call_builtin(&mut self, builtin: &'static Builtin, arguments: Vec<Value>) -> Result<Value> {
        if !builtin.arity.contains(&arguments.len()) {
            if let Some(longer) = self.longer_form(builtin, arguments.len())? {
                return self.call(&longer, arguments);
            }
            return Err(wrong_count(
                builtin.name,
                *builtin.arity.start(),
                *builtin.arity.end(),
                arguments.len(),
            ));
        }
        if let Some(Type::Named(kind)) = arguments.first().map(Value::type_of)
            && let Some(method) =
                self.hook("answers", &format!("{}.{}", kind.name(), builtin.name))?
        {
            // With no result it declines, as a presenter may.
            let result = self.call(&method, arguments.clone())?;
            if !result.is_nothing() {
                return Ok(result);
            }
        }
        if self.has_quotients
            && !builtin.takes_representatives
            && let Some(stand_in) = self.stand_in(builtin.name, arguments.iter())?
        {
            return self.call(
                &stand_in,
                [vec![Value::Builtin(builtin)], arguments].concat(),
            );
        }
        let result = (builtin.run)(&mut Call::new(self, builtin.name, arguments))?;
        if builtin.has_presenter && !self.in_library() {
            self.note_result(builtin.name, &result);
        }
        Ok(result)
    }

    fn call_proc(
        &mut self,
        closure: &Arc<Closure>,
        mut arguments: Vec<Value>,
        named: Named,
    ) -> Result<Value> {
        let procedure = &closure.procedure;
        let values = arguments.iter().chain(named.iter().map(|(_, value)| value));
        if self.has_quotients
            && needs_plain_ring(procedure)
            && let Some(stand_in) = self.stand_in(title(procedure), values)?
        {
            let arguments = [vec![Value::Proc(closure.clone())], arguments].concat();
            return self.call_named(&stand_in, arguments, named);
        }
        if procedure.is_variadic {
            gather_rest(&mut arguments, procedure.parameters.len() - 1);
        }
        let outside_ring = self.current.clone();
        let enters_library = procedure.source.is_library() && !self.in_library();
        let outcome = match space_of(procedure).or(enters_library.then_some(Space::GivenRing)) {
            Some(space) => self.run_behind_door(space, closure, arguments, named),
            None => self
                .arrange(procedure, arguments, named)
                .and_then(|arguments| self.run_in_frame(closure, arguments)),
        };
        self.current = outside_ring;
        if enters_library
            && !singular::holds_wrappers(procedure.source.name())
            && let (Some(name), Ok(result)) = (procedure.name, &outcome)
        {
            self.note_result(name.text(), result);
        }
        outcome
    }

    fn run_behind_door(
        &mut self,
        space: Space,
        closure: &Arc<Closure>,
        mut arguments: Vec<Value>,
        mut named: Named,
    ) -> Result<Value> {
        let procedure = &closure.procedure;
        let is_from_user = !self.in_library();
        let named_values = named.iter_mut().map(|(_, value)| value);
        let mut values: Vec<&mut Value> = arguments.iter_mut().chain(named_values).collect();
        let door = self
            .pass_door(space, procedure.declared.follows, &mut values)
            .map_err(|error| match is_from_user {
                true => error.about(title(procedure)),
                false => error,
            })?;
        let arguments = self.arrange(procedure, arguments, named)?;
        let outer_draws = is_from_user.then(|| self.draws.begin(&arguments));
        let outcome = self.run_in_frame(closure, arguments);
        if let Some(outer) = outer_draws {
            self.draws.resume(outer);
        }
        match door {
            Some(door) => door.outward(outcome?, &self.ctx),
            None => outcome,
        }
    }

    #[inline]
    fn run_in_frame(&mut self, closure: &Arc<Closure>, arguments: Vec<Value>) -> Result<Value> {
        let (procedure, base) = (&closure.procedure, self.locals.len());
        self.locals
            .resize_with(base + procedure.slots.len(), Binding::default);
        let frame = Frame {
            source: procedure.source.clone(),
            closure: Some(closure.clone()),
            level: self.frame.level + 1,
            base,
            extended_slots: None,
        };
        let caller = std::mem::replace(&mut self.frame, frame);
        let outcome = self.run_body(procedure, arguments);
        if !self.exports.is_empty() {
            self.finish_exports();
        }
        self.frame = caller;
        self.locals.truncate(base);
        outcome.map_err(Error::leaving)
    }

    fn run_body(&mut self, procedure: &Procedure, arguments: Vec<Value>) -> Result<Value> {
        for (slot, (parameter, mut argument)) in
            (0..).zip(procedure.parameters.iter().zip(arguments))
        {
            if let (Value::Nothing, Some(default)) = (&argument, &parameter.default) {
                let value = self.evaluate(default)?;
                argument = self
                    .convert(value, parameter.declared)
                    .map_err(|error| self.locate(error, default.span))?;
            }
            self.bind(
                Name {
                    symbol: parameter.name,
                    slot: Some(slot),
                },
                argument,
                parameter.declared,
            )?;
        }
        Ok(match self.execute_block(&procedure.body)? {
            Flow::Return(value) => value,
            _ => Value::Nothing,
        })
    }

    /// The proc as a value. Only an anonymous one keeps the top-level values that it names.
    pub(super) fn close(&mut self, procedure: &Arc<Procedure>) -> Value {
        let is_anonymous = procedure.name.is_none();
        let capture = |(slot, &name): (usize, &Name)| {
            if slot < procedure.parameters.len() {
                return Capture::Absent;
            }
            let top_level = || {
                if is_anonymous {
                    self.top_level_value(name)
                } else {
                    self.captured_top_level(name)
                }
            };
            self.local_value(name)
                .map(Capture::Local)
                .or_else(|| top_level().map(Capture::TopLevel))
                .unwrap_or(Capture::Absent)
        };
        let captures = is_anonymous || self.frame.closure.is_some();
        let captured = if captures {
            procedure.slots.iter().enumerate().map(capture).collect()
        } else {
            Vec::new()
        };
        Value::Proc(Arc::new(Closure {
            procedure: procedure.clone(),
            captured,
        }))
    }
}
