//! Assignments and `kill`.

use super::Interpreter;
use super::content::Content;
use crate::lang::operators::Key;
use crate::lang::syntax::{Expr, Name, Suffix, Target};
use crate::lang::{Error, Result, Type, Value};

impl Interpreter {
    pub(super) fn assign(&mut self, name: Name, values: &[Expr]) -> Result<()> {
        let [expr] = values else {
            return self.assign_several(name, values);
        };
        if self.own_content(name).is_some_and(Content::can_grow) && self.try_growing(name, expr)? {
            return Ok(());
        }
        let value = self.evaluate(expr)?;
        self.assign_value(name, value)
    }

    #[inline]
    pub(super) fn assign_value(&mut self, name: Name, mut value: Value) -> Result<()> {
        self.depth_gauge.watch(&value)?;
        self.check_assignable(name)?;
        let (binding, ring) = self.own_binding(name);
        let declared = binding.visible(ring).declared;
        if declared.takes_as_is(&value) {
            binding.bind(value, declared, ring);
            return Ok(());
        }
        let filled = match kept_size(binding.visible(ring).value(), &value) {
            Some([rows, columns]) => self.fill_matrix(declared, rows, columns, &[value]),
            None => self.fill(declared, vec![value]),
        };
        value = filled.map_err(|error| about_declared(error, name, declared))?;
        self.bind(name, value, declared)
    }

    /// `a, b = b, a;`. One list, such as a proc gives by `return(a, b);`, serves for several values.
    pub(super) fn distribute(&mut self, targets: &[Target], exprs: &[Expr]) -> Result<()> {
        let mut values = self.evaluate_all(exprs)?;
        self.depth_gauge.watch_all(&values)?;
        if let [only] = targets {
            return self.assign_member(only, values);
        }
        if let [Value::List(entries) | Value::IntVec(entries)] = values.as_slice() {
            values = entries.to_vec();
        }
        if values.len() != targets.len() {
            return Err(wrong_number(values.len(), targets.len()));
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
        self.depth_gauge.watch_all(&values)?;
        if self.minds_singular()
            && self
                .own_value(name)
                .is_some_and(|old| old.own_ring().is_some())
        {
            self.check_comma_list(&values, exprs[0].span.to(exprs[exprs.len() - 1].span));
        }
        if self.extends_ideal(name, &values) {
            return self.add_generators(name, values);
        }
        let (binding, ring) = self.own_binding(name);
        let visible = binding.visible(ring);
        let (declared, old) = (visible.declared, visible.value().clone());
        let filled = match declared {
            Type::Any => old.type_of(),
            _ => declared,
        };
        let value = match (filled, &old) {
            (Type::Any, _) => {
                return Err(Error::new(format!(
                    "declare the type of `{}`, or put its values in `[ ]`",
                    name.symbol
                )));
            }
            (_, Value::Matrix(old)) => {
                self.fill_matrix(filled, old.nrows(), old.ncols(), &values)?
            }
            _ => self.fill(filled, values)?,
        };
        self.bind(name, value, declared)
    }

    pub(super) fn kill(&mut self, name: Name) -> Result<()> {
        let (binding, ring) = self.own_binding(name);
        if !binding.is_bound() {
            return Err(self.not_own(name, "killed"));
        }
        binding.unbind(ring);
        Ok(())
    }

    pub(super) fn not_own(&mut self, name: Name, action: &str) -> Error {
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

/// As in Singular, entries fill a matrix that has a size, while another matrix or a module brings its own.
fn kept_size(old: &Value, new: &Value) -> Option<[usize; 2]> {
    let are_entries =
        new.is_scalar() || new.is_flat_list() || matches!(new, Value::Ideal(_) | Value::Vector(_));
    match old {
        Value::Matrix(old) if are_entries && old.nrows() * old.ncols() > 1 => {
            Some([old.nrows(), old.ncols()])
        }
        _ => None,
    }
}

pub fn about_declared(error: Error, name: Name, declared: Type) -> Error {
    error.about(&format!(
        "`{}` is declared as {}",
        name.symbol,
        declared.with_article()
    ))
}

pub fn wrong_number(values: usize, names: usize) -> Error {
    let plural = if values == 1 { "" } else { "s" };
    Error::new(format!(
        "{values} value{plural} cannot be assigned to {names} names"
    ))
}
