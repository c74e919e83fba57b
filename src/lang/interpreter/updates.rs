//! Changes in place: `a += v`, `a[i] = v`, and the assignments that only add to a name.

use super::Interpreter;
use super::assignment::about_declared;
use super::content::Content;
use crate::lang::syntax::{Expr, ExprKind, Name, Postfix, Suffix, Update};
use crate::lang::{Operator, Result, Sum, Type, Value};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

type Term = (Operator, Value);

fn is_name(expr: &Expr, name: Name) -> bool {
    matches!(expr.kind, ExprKind::Name(other) if other.symbol == name.symbol)
}

impl Interpreter {
    /// Does `f = g + f - h`, `xs = append(xs, v)` and the like without a copy where it can; false if `expr` is no such.
    pub(super) fn try_growing(&mut self, name: Name, expr: &Expr) -> Result<bool> {
        let (binding, ring) = self.own_binding(name);
        if !binding.is_latest_in(ring) {
            return Ok(false);
        }
        let start = binding.content.clone();
        if start.is_list() && self.minds_singular() && self.is_in_brackets(start.value()) {
            return Ok(false);
        }
        let summands: Vec<(Operator, &Expr)> = match &expr.kind {
            ExprKind::Binary(operator @ (Operator::Add | Operator::Subtract), both) => {
                vec![(Operator::Add, &both[0]), (*operator, &both[1])]
            }
            ExprKind::Sum(terms) => terms
                .iter()
                .map(|(operator, term)| (*operator, term))
                .collect(),
            ExprKind::Postfix(call) if start.is_list() => {
                return self.try_inserting(name, start, call);
            }
            _ => return Ok(false),
        };
        let is_own = |(operator, term): &(Operator, &Expr)| {
            *operator == Operator::Add && is_name(term, name)
        };
        let has_run = summands
            .iter()
            .any(|(_, term)| matches!(term.kind, ExprKind::Run));
        let Some(place) = summands.iter().position(is_own).filter(|_| !has_run) else {
            return Ok(false);
        };
        let others = summands[..place].iter().chain(&summands[place + 1..]);
        let mut terms = others
            .map(|(operator, term)| self.term(*operator, term))
            .collect::<Result<Vec<_>>>()?;
        let content = self.restored(name, start);
        if content.try_adding(&terms, place) {
            return Ok(true);
        }
        terms.insert(place, (Operator::Add, content.value().clone()));
        let mut sum = Sum::new(terms[0].1.clone());
        for (operator, term) in &terms[1..] {
            self.ctx.check()?;
            sum.push(self, *operator, term)
                .map_err(|error| self.locate(error, expr.span))?;
        }
        self.assign_value(name, sum.finish())?;
        Ok(true)
    }

    /// An operand may have exported a new value for the name, but the result starts from the old one.
    fn restored(&mut self, name: Name, start: Content) -> &mut Content {
        let (binding, ring) = self.own_binding(name);
        let content = &mut binding.visible_mut(ring).content;
        *content = start;
        content
    }

    fn term(&mut self, operator: Operator, expr: &Expr) -> Result<Term> {
        self.ctx.check()?;
        let value = self.evaluate(expr)?;
        self.depth_gauge.watch(&value)?;
        Ok((operator, value))
    }

    /// Does `append(name, v)` or `insert(name, v, position)`, if the call is one of these.
    fn try_inserting(&mut self, name: Name, start: Content, call: &Postfix) -> Result<bool> {
        let (ExprKind::Name(callee), [(Suffix::Call(arguments), span)]) =
            (&call.base.kind, call.suffixes.as_slice())
        else {
            return Ok(false);
        };
        let ([list, more @ ..], []) = (&arguments.positional[..], &arguments.named[..]) else {
            return Ok(false);
        };
        let Some(function) = self.callee(*callee)?.filter(|_| is_name(list, name)) else {
            return Ok(false);
        };
        let default = match (function.library_name(), more.len()) {
            (Some("append"), 1) => start.count(),
            (Some("insert"), 1 | 2) => 0,
            _ => return Ok(false),
        };
        let values = self.evaluate_all(more)?;
        self.depth_gauge.watch_all(&values)?;
        let position = match values.get(1) {
            Some(position) => position
                .to_i64()
                .ok()
                .and_then(|position| usize::try_from(position).ok()),
            None => Some(default),
        };
        let content = self.restored(name, start);
        match position.filter(|position| *position <= content.count()) {
            Some(position) => content.insert(position, &values[..1]),
            None => {
                let arguments = [vec![content.value().clone()], values].concat();
                let result = self.call(&function, arguments);
                let result =
                    result.map_err(|error| self.locate(error.reworded_for("insert"), *span))?;
                self.assign_value(name, result)?;
            }
        }
        Ok(true)
    }

    /// Whether the values are the ideal that the name holds and then polynomials of its ring, as in `I = I, f;`.
    pub(super) fn extends_ideal(&mut self, name: Name, values: &[Value]) -> bool {
        let (binding, ring) = self.own_binding(name);
        let (Value::Ideal(old), [Value::Ideal(first), more @ ..]) = (binding.value(), values)
        else {
            return false;
        };
        let fits = |value: &Value| matches!(value, Value::Poly(poly) if poly.ring() == old.ring());
        binding.is_latest_in(ring) && Arc::ptr_eq(old, first) && more.iter().all(fits)
    }

    /// Does what [`Self::extends_ideal`] found, without a copy.
    pub(super) fn add_generators(&mut self, name: Name, mut values: Vec<Value>) -> Result<()> {
        values.remove(0);
        self.change(name, |_, place, _| {
            if let Value::Ideal(ideal) = place {
                let generators = Value::from(values).to_polys(ideal.ring())?;
                let ideal = Arc::make_mut(ideal);
                for generator in generators {
                    ideal.set_generator(ideal.generators().len(), vec![generator]);
                }
            }
            Ok(())
        })
    }

    pub(super) fn update(&mut self, update: &Update) -> Result<()> {
        if let (Some(operator), []) = (update.operator, update.path.as_slice()) {
            let value = self.evaluate(&update.value)?;
            return self.apply_to_name(update.name, operator, value);
        }
        let keys = update.path.iter().map(|(suffix, _)| self.key(suffix));
        let keys = keys.collect::<Result<Vec<_>>>()?;
        let value = self.evaluate(&update.value)?;
        self.depth_gauge.watch(&value)?;
        self.change(update.name, |this, place, _| {
            this.store(place, &keys, update.operator, value)
        })
    }

    #[inline]
    fn apply_to_name(&mut self, name: Name, operator: Operator, value: Value) -> Result<()> {
        let old = self.own_content(name).and_then(|own| own.small_int());
        if let (Some(a), Value::Int(b)) = (old, &value)
            && let Some(result) = operator.on_ints(a, *b)
        {
            let (binding, ring) = self.own_binding(name);
            *binding.visible_mut(ring).content.value_mut() = Value::Int(result);
            return Ok(());
        }
        self.apply_term(name, (operator, value))
    }

    fn apply_term(&mut self, name: Name, term: Term) -> Result<()> {
        let (operator, value) = &term;
        self.depth_gauge.watch(value)?;
        self.check_assignable(name)?;
        let (binding, ring) = self.own_binding(name);
        let content = &mut binding.visible_mut(ring).content;
        if content.can_grow() && content.try_adding(std::slice::from_ref(&term), 0) {
            return Ok(());
        }
        self.change(name, |this, place, declared| {
            let result = this.binary(*operator, place, value)?;
            *place = this
                .convert(result, declared)
                .map_err(|error| about_declared(error, name, declared))?;
            Ok(())
        })
    }

    /// Takes the value out of its binding while `edit` works on it, so that it is not shared.
    pub(super) fn change(
        &mut self,
        name: Name,
        edit: impl FnOnce(&mut Self, &mut Value, Type) -> Result<()>,
    ) -> Result<()> {
        self.check_assignable(name)?;
        let (binding, ring) = self.own_binding(name);
        if !binding.is_bound() {
            return Err(self.not_own(name, "updated in place"));
        }
        let binding = binding.visible_mut(ring);
        let mut value = std::mem::take(binding.content.value_mut());
        let declared = binding.declared;
        // A limit passed in a coefficient unwinds, and must not take the value with it.
        let outcome = catch_unwind(AssertUnwindSafe(|| edit(self, &mut value, declared)));
        let (binding, ring) = self.own_binding(name);
        binding.visible_mut(ring).content = value.into();
        outcome.unwrap_or_else(|payload| resume_unwind(payload))
    }
}
