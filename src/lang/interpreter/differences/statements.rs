//! Declarations, assignments and control flow.

use super::super::Interpreter;
use super::calls::has_no_generators;
use super::names_in;
use crate::lang::syntax::{Expr, Name, Procedure};
use crate::lang::{Span, Type, Value};

impl Interpreter {
    /// The `values` of `exprs` are about to be declared under this name.
    pub(in super::super) fn check_declaration(
        &mut self,
        declared: Type,
        name: Name,
        exprs: &[Expr],
        values: &[Value],
    ) {
        let (Some(first), Some(last)) = (exprs.first(), exprs.last()) else {
            return;
        };
        let span = first.span.to(last.span);
        let is_read = names_in(self.code(span)).any(|word| word == (name.symbol.text(), false));
        if is_read && self.has_value_here(name) {
            self.differs(span, || {
                format!(
                    "in Singular a declaration resets `{}` before it reads this, and here the old value is read; leave out the type, or take another name",
                    name.symbol
                )
            });
        }
        match (declared, values) {
            (Type::List, [only]) if self.is_in_brackets(only) => self.differs(span, || {
                "in Singular this list has one entry, a vector, and here those in `[..]`; write `vector(..)`".into()
            }),
            (Type::Ideal | Type::Module, [_, _, ..]) => self.check_comma_list(values, span),
            _ => {}
        }
    }

    /// Whether the name has a value other than 0 that Singular sees too: none of another ring.
    fn has_value_here(&mut self, name: Name) -> bool {
        let Some(old) = self
            .local_value(name)
            .or_else(|| self.top_level_value(name))
        else {
            return false;
        };
        let is_here = match (old.first_ring(), self.ring()) {
            (Some(own), Some(current)) => own.is(current),
            _ => true,
        };
        is_here && !self.equal(&old, &Value::Int(0)).unwrap_or(false)
    }

    pub(in super::super) fn check_comma_list(&mut self, values: &[Value], span: Span) {
        if values.iter().any(has_no_generators) {
            self.differs(span, || {
                "in Singular the zero ideal or module has the generator 0, which shifts the others, and here this one has none; write `I + f`, or start from `ideal I = 0;`".into()
            });
        }
    }

    /// The top-level value that Singular would change, if the running proc assigns to this name.
    pub(in super::super) fn outer_value(&self, name: Name) -> Option<Value> {
        name.slot?;
        self.top_level_value(name)
            .filter(|_| self.own_value(name).is_none())
    }

    pub(in super::super) fn check_outer_assignment(
        &mut self,
        name: Name,
        outer: &Value,
        span: Span,
    ) {
        let own = self.own_value(name).cloned().unwrap_or_default();
        if !self.equal(&own, outer).unwrap_or(false) {
            self.differs(span, || {
                format!(
                    "in Singular this changes the outer `{0}`, and here the proc gets a name of its own; return the value, or write `export {0};` after this",
                    name.symbol
                )
            });
        }
    }

    pub(in super::super) fn check_definition(&mut self, name: Name, new: &Procedure, span: Span) {
        if let Some(Value::Proc(old)) = self.top_level_value(name)
            && let old = &old.procedure
            && (old.declared.is_static || new.declared.is_static)
            && old.source.name() != new.source.name()
        {
            self.differs(span, || {
                format!(
                    "in Singular a static proc is private to its file, and here this replaces the `{}` of {}; load the library with `use`",
                    name.symbol,
                    old.source.name()
                )
            });
        }
    }

    pub(in super::super) fn warn_of_continue(&mut self, step: Span) {
        self.differs(step, || {
            "in Singular `continue` skips this step, and here it runs; write the loop with `while`"
                .into()
        });
    }

    pub(in super::super) fn warn_of_lone_call(&mut self, span: Span) {
        self.differs(span, || {
            "in Singular a call that stands alone in a proc prints its result, and here it does not; write `print(..)`, or assign it".into()
        });
    }
}
