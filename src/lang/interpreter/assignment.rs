//! Assignments, changes in place, and `kill`.

use super::Interpreter;
use crate::lang::operators::Key;
use crate::lang::syntax::{Expr, ExprKind, Name, Suffix, Target, Update};
use crate::lang::{Error, Operator, Result, Type, Value};
use std::sync::Arc;

fn is_name(expr: &Expr, name: Name) -> bool {
    matches!(expr.kind, ExprKind::Name(other) if other.symbol == name.symbol)
}

impl Interpreter {
    pub(super) fn assign(&mut self, name: Name, values: &[Expr]) -> Result<()> {
        let [expr] = values else {
            return self.assign_several(name, values);
        };
        if matches!(
            self.own_value(name),
            Some(Value::List(_) | Value::String(_))
        ) && self.try_growing(name, expr)?
        {
            return Ok(());
        }
        let value = self.evaluate(expr)?;
        self.assign_value(name, value)
    }

    #[inline]
    fn assign_value(&mut self, name: Name, mut value: Value) -> Result<()> {
        self.depth_gauge.watch(&value)?;
        self.check_assignable(name)?;
        let (binding, ring) = self.own_binding(name);
        let declared = binding.visible(ring).declared;
        if declared.takes_as_is(&value) {
            binding.bind(value, declared, ring);
            return Ok(());
        }
        value = self
            .fill(declared, vec![value])
            .map_err(|error| about_declared(error, name, declared))?;
        self.bind(name, value, declared)
    }

    /// `a, b = b, a;`. One list, such as a proc gives by `return(a, b);`, serves for several values.
    pub(super) fn distribute(&mut self, targets: &[Target], exprs: &[Expr]) -> Result<()> {
        let mut values = self.evaluate_all(exprs)?;
        values
            .iter()
            .try_for_each(|value| self.depth_gauge.watch(value))?;
        if let [only] = targets {
            return self.assign_member(only, values);
        }
        if let [Value::List(entries) | Value::IntVec(entries)] = values.as_slice() {
            values = entries.to_vec();
        }
        if values.len() != targets.len() {
            return Err(Error::new(format!(
                "{} values cannot be assigned to {} names",
                values.len(),
                targets.len()
            )));
        }
        for (target, value) in targets.iter().zip(values) {
            self.assign_member(target, vec![value])?;
        }
        Ok(())
    }

    /// An indexed name such as `I(1)` keeps the type of its value.
    fn assign_member(
        &mut self,
        Target { name, path }: &Target,
        mut values: Vec<Value>,
    ) -> Result<()> {
        if path.is_empty() && values.len() == 1 {
            return self.assign_value(*name, values.swap_remove(0));
        }
        let keys = path.iter().map(|(suffix, _)| self.key(suffix));
        let keys = keys.collect::<Result<Vec<_>>>()?;
        self.change(*name, |this, place, _| {
            let value = match path.last() {
                Some((Suffix::Call(_), _)) => {
                    let old = keys
                        .iter()
                        .try_fold(place.clone(), |part, key| part.entry(key))?;
                    match &old {
                        Value::Matrix(old) if values.len() > 1 => {
                            this.fill_matrix(Type::Matrix, old.nrows(), old.ncols(), &values)?
                        }
                        _ => this.fill(old.type_of(), values)?,
                    }
                }
                _ if values.len() == 1 => values.swap_remove(0),
                _ => return this.store_each(place, keys, values),
            };
            this.store(place, &keys, None, value)
        })
    }

    /// `m[1, 1..2] = f, g;`
    fn store_each(
        &mut self,
        place: &mut Value,
        mut keys: Vec<Key>,
        values: Vec<Value>,
    ) -> Result<()> {
        let entries: Vec<Key> = match keys.pop() {
            Some(Key::One(indices)) => indices.flattened().into_iter().map(Key::One).collect(),
            Some(Key::Two(rows, columns)) => {
                let (rows, columns) = (rows.flattened(), columns.flattened());
                let pairs = rows.iter().flat_map(|row| {
                    columns
                        .iter()
                        .map(|column| Key::Two(row.clone(), column.clone()))
                });
                pairs.take(values.len() + 1).collect()
            }
            _ => Vec::new(),
        };
        if entries.len() != values.len() {
            return Err(Error::new("each entry or field takes one value"));
        }
        let mut changed = place.clone();
        for (entry, value) in entries.into_iter().zip(values) {
            keys.push(entry);
            self.store(&mut changed, &keys, None, value)?;
            keys.pop();
        }
        *place = changed;
        Ok(())
    }

    /// `I = I, f;`
    fn assign_several(&mut self, name: Name, exprs: &[Expr]) -> Result<()> {
        let values = self.evaluate_all(exprs)?;
        values
            .iter()
            .try_for_each(|value| self.depth_gauge.watch(value))?;
        let (binding, ring) = self.own_binding(name);
        let (declared, old) = (
            binding.visible(ring).declared,
            binding.visible(ring).value.clone(),
        );
        let value = match (
            if declared == Type::Any {
                old.type_of()
            } else {
                declared
            },
            &old,
        ) {
            (Type::Any, _) => {
                return Err(Error::new(format!(
                    "declare the type of `{}`, or put its values in `[ ]`",
                    name.symbol
                )));
            }
            (filled, Value::Matrix(old)) => {
                self.fill_matrix(filled, old.nrows(), old.ncols(), &values)?
            }
            (filled, _) => self.fill(filled, values)?,
        };
        self.bind(name, value, declared)
    }

    /// Does `xs = xs + ys` and `xs = append(xs, v)` without copying `xs`; false if `expr` is neither.
    fn try_growing(&mut self, name: Name, expr: &Expr) -> Result<bool> {
        let (binding, ring) = self.own_binding(name);
        if !binding.is_only_in(ring) {
            return Ok(false);
        }
        let is_list = matches!(binding.value, Value::List(_));
        let more = match &expr.kind {
            ExprKind::Binary(Operator::Add, both) if is_name(&both[0], name) => {
                self.evaluate(&both[1])?
            }
            ExprKind::Postfix(call) if is_list => {
                let (ExprKind::Name(callee), [(Suffix::Call(arguments), _)]) =
                    (&call.base.kind, call.suffixes.as_slice())
                else {
                    return Ok(false);
                };
                let ([list, entry], []) =
                    (arguments.positional.as_slice(), arguments.named.as_slice())
                else {
                    return Ok(false);
                };
                if !is_name(list, name)
                    || !matches!(self.callee(*callee)?, Some(Value::Builtin(builtin)) if builtin.name == "append")
                {
                    return Ok(false);
                }
                Value::List(Arc::new(vec![self.evaluate(entry)?]))
            }
            _ => return Ok(false),
        };
        self.apply_to_name(name, Operator::Add, &more)
            .map_err(|error| self.locate(error, expr.span))?;
        Ok(true)
    }

    pub(super) fn update(
        &mut self,
        Update {
            name,
            path,
            operator,
            value,
        }: &Update,
    ) -> Result<()> {
        if let (Some(operator), true) = (operator, path.is_empty()) {
            let value = self.evaluate(value)?;
            return self.apply_to_name(*name, *operator, &value);
        }
        let keys = path
            .iter()
            .map(|(suffix, _)| self.key(suffix))
            .collect::<Result<Vec<_>>>()?;
        let value = self.evaluate(value)?;
        self.depth_gauge.watch(&value)?;
        self.change(*name, |this, place, _| {
            this.store(place, &keys, *operator, value)
        })
    }

    #[inline]
    fn apply_to_name(&mut self, name: Name, operator: Operator, value: &Value) -> Result<()> {
        if let (Some(Value::Int(a)), Value::Int(b)) = (self.own_value(name), value)
            && let Some(result) = operator.on_ints(*a, *b)
        {
            let (binding, ring) = self.own_binding(name);
            binding.visible_mut(ring).value = Value::Int(result);
            return Ok(());
        }
        self.depth_gauge.watch(value)?;
        self.change(name, |this, place, declared| {
            if declared == Type::Any
                || place.type_of() == value.type_of()
                    && matches!(declared, Type::List | Type::String)
            {
                return this.binary_in_place(operator, place, value);
            }
            let result = this.binary(operator, place, value)?;
            *place = this
                .convert(result, declared)
                .map_err(|error| about_declared(error, name, declared))?;
            Ok(())
        })
    }

    /// Takes the value out of its binding while `edit` works on it, so that it is not shared.
    fn change(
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
        let (mut value, declared) = (std::mem::take(&mut binding.value), binding.declared);
        let outcome = edit(self, &mut value, declared);
        let (binding, ring) = self.own_binding(name);
        binding.visible_mut(ring).value = value;
        outcome
    }

    pub(super) fn kill(&mut self, name: Name) -> Result<()> {
        let (binding, ring) = self.own_binding(name);
        if !binding.is_bound() {
            return Err(self.not_own(name, "killed"));
        }
        binding.unbind(ring);
        Ok(())
    }

    fn not_own(&mut self, name: Name, action: &str) -> Error {
        let symbol = name.symbol;
        match self.bound_value(name) {
            Err(error) => error,
            Ok(None) => self.unknown(symbol),
            Ok(Some(_)) if name.slot.is_some() => Error::new(format!(
                "`{symbol}` is an outer name, which cannot be {action} inside a proc; make a copy with `{symbol} = {symbol};`, and return it"
            )),
            Ok(Some(_)) => Error::new(format!(
                "`{symbol}` belongs to the ring or the library, and cannot be {action}"
            )),
        }
    }
}

fn about_declared(error: Error, name: Name, declared: Type) -> Error {
    error.about(&format!(
        "`{}` is declared as {}",
        name.symbol,
        declared.with_article()
    ))
}
