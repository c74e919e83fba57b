//! Evaluates expressions.

use super::Interpreter;
use super::advice::instead_of_calling;
use crate::lang::operators::Key;
use crate::lang::syntax::{Expr, ExprKind, Name, Postfix, Suffix, terms_of_run};
use crate::lang::{Error, Operator, Record, Result, Span, Sum, Value};

impl Interpreter {
    /// The value of an expression that must have one.
    #[inline]
    pub(super) fn evaluate(&mut self, expr: &Expr) -> Result<Value> {
        match self.small_int(expr) {
            Some(value) => Ok(Value::Int(value)),
            None => self.evaluate_fully(expr),
        }
    }

    /// A literal or an own name that holds a machine integer.
    #[inline]
    fn small_int(&self, expr: &Expr) -> Option<i64> {
        match &expr.kind {
            ExprKind::Constant(Value::Int(value)) => Some(*value),
            ExprKind::Name(name) => self.own_content(*name)?.small_int(),
            _ => None,
        }
    }

    fn evaluate_fully(&mut self, expr: &Expr) -> Result<Value> {
        match self.evaluate_or_nothing(expr) {
            Ok(Value::Nothing) => {
                Err(self.locate(Error::new("this call returns no value"), expr.span))
            }
            outcome => outcome,
        }
    }

    #[inline]
    pub(super) fn evaluate_or_nothing(&mut self, expr: &Expr) -> Result<Value> {
        let outcome = match &expr.kind {
            ExprKind::Constant(value) => return Ok(value.clone()),
            ExprKind::Name(name) => match self.own_value(*name) {
                Some(value) => return Ok(value.clone()),
                None => self.look_up(*name),
            },
            ExprKind::Binary(operator, both) => {
                let (left, right) = (self.evaluate(&both[0])?, self.evaluate(&both[1])?);
                if let (Value::Int(a), Value::Int(b)) = (&left, &right)
                    && let Some(result) = operator.on_ints(*a, *b)
                    && (*a >= 0 || !self.minds_singular())
                {
                    return Ok(Value::Int(result));
                }
                self.operate(*operator, [&both[0], &both[1]], &left, &right)
            }
            ExprKind::Postfix(postfix) => self.postfix(postfix),
            _ => self.evaluate_compound(expr),
        };
        outcome.map_err(|error| self.locate(error, expr.span))
    }

    #[inline]
    fn operate(
        &mut self,
        operator: Operator,
        operands: [&Expr; 2],
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        let result = self.binary(operator, left, right)?;
        if self.minds_singular() {
            self.check_operation(operator, operands, [left, right, &result]);
        }
        Ok(result)
    }

    #[inline(never)]
    fn evaluate_compound(&mut self, expr: &Expr) -> Result<Value> {
        let value = self.compound_value(expr)?;
        if self.minds_singular() {
            match expr.kind {
                ExprKind::List(_) => self.note_list(&value, expr.span),
                _ => self.check_grouping(expr, &value),
            }
        }
        Ok(value)
    }

    #[inline]
    fn compound_value(&mut self, expr: &Expr) -> Result<Value> {
        match &expr.kind {
            ExprKind::ShortTerm(term) => self.short_term(&term.0, term.1, expr.span),
            ExprKind::Group(inner) => self.evaluate(inner),
            ExprKind::List(entries) => self.evaluate_all(entries).map(Value::from),
            ExprKind::Record(entries) => {
                let fields = entries
                    .iter()
                    .map(|(key, entry)| Ok((key.clone(), self.evaluate(entry)?)));
                Ok(Record {
                    kind: None,
                    fields: fields.collect::<Result<_>>()?,
                }
                .into())
            }
            ExprKind::Proc(procedure) => Ok(self.close(procedure)),
            ExprKind::Defined(name) => Ok(self.is_defined(*name)?.into()),
            ExprKind::Negate(operand) => {
                let value = self.evaluate(operand)?;
                self.negate(&value)
            }
            ExprKind::Not(operand) => Ok((!self.condition(operand)?).into()),
            ExprKind::Sum(terms) => self.sum(terms),
            ExprKind::Product(factors) => self.product(factors),
            ExprKind::Power(both) => self.evaluate_power(&both[0], &both[1]),
            ExprKind::Range(ends) => {
                let (first, last) = self.range_ends(ends)?;
                if self.minds_singular() {
                    self.check_range(first, last, expr.span);
                }
                Value::range(first, last)
            }
            ExprKind::Repeat(both) => {
                let (entry, count) = self.range_ends(both)?;
                let positions = Value::range(1, count)?.to_list()?;
                Ok(Value::intvec(positions.iter().map(|_| entry)))
            }
            ExprKind::And(operands) => Ok((!self.any_is(false, operands)?).into()),
            ExprKind::Or(operands) => Ok(self.any_is(true, operands)?.into()),
            ExprKind::Constant(_)
            | ExprKind::Name(_)
            | ExprKind::Binary(..)
            | ExprKind::Run
            | ExprKind::Postfix(_) => {
                unreachable!("the caller evaluates these")
            }
        }
    }

    pub(super) fn evaluate_all(&mut self, exprs: &[Expr]) -> Result<Vec<Value>> {
        let mut values = Vec::with_capacity(exprs.len());
        for expr in exprs {
            values.push(self.evaluate(expr)?);
        }
        Ok(values)
    }

    pub(super) fn evaluate_int(&mut self, expr: &Expr) -> Result<i64> {
        self.evaluate(expr)?
            .to_i64()
            .map_err(|error| self.locate(error, expr.span))
    }

    pub(super) fn range_ends(&mut self, [first, last]: &[Expr; 2]) -> Result<(i64, i64)> {
        Ok((self.evaluate_int(first)?, self.evaluate_int(last)?))
    }

    #[inline]
    pub(super) fn condition(&mut self, expr: &Expr) -> Result<bool> {
        match self.evaluate(expr)? {
            Value::Int(value) => Ok(value != 0),
            other => match other.as_integer() {
                Some(value) => Ok(!value.is_zero()),
                None => Err(self.locate(other.mismatch("an int").about("a condition"), expr.span)),
            },
        }
    }

    fn any_is(&mut self, wanted: bool, operands: &[Expr]) -> Result<bool> {
        for operand in operands {
            if self.condition(operand)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn sum(&mut self, terms: &[(Operator, Expr)]) -> Result<Value> {
        let first = &terms[0].1;
        let start = self.evaluate(first)?;
        let vector = self.is_in_brackets(&start).then(|| start.clone());
        let mut sum = Sum::new(start);
        let source = self.frame.source.clone();
        let mut add = |operator: Operator, term: &Expr| {
            self.ctx.check()?;
            let value = self.evaluate(term)?;
            if let Some(vector) = vector.as_ref().filter(|_| self.minds_singular()) {
                self.check_summands(vector, &value, first.span.to(terms[1].1.span));
            }
            sum.push(self, operator, &value)
                .map_err(|error| self.locate(error, first.span.to(term.span)))
        };
        for (operator, term) in &terms[1..] {
            if let ExprKind::Run = term.kind {
                let resolve = |text| Name {
                    symbol: source.symbol(text),
                    slot: None,
                };
                terms_of_run(&source, term.span, resolve)
                    .try_for_each(|(sign, term)| add(sign, &term))?;
            } else {
                add(*operator, term)?;
            }
        }
        Ok(sum.finish())
    }

    fn product(&mut self, factors: &[(Operator, Expr)]) -> Result<Value> {
        let first = &factors[0].1;
        let mut product = self.evaluate(first)?;
        for (place, (operator, factor)) in factors.iter().enumerate().skip(1) {
            self.ctx.check()?;
            let value = self.evaluate(factor)?;
            let is_number =
                || matches!(product, Value::Int(_)) && self.has_number_among(&factors[..place]);
            let outcome = match self.minds_singular() && !is_number() {
                true => self.operate(*operator, [&factors[place - 1].1, factor], &product, &value),
                false => self.binary(*operator, &product, &value),
            };
            product = outcome.map_err(|error| self.locate(error, first.span.to(factor.span)))?;
        }
        Ok(product)
    }

    #[inline(never)]
    fn postfix(&mut self, Postfix { base, suffixes }: &Postfix) -> Result<Value> {
        let (mut value, used) = match (&base.kind, suffixes.first()) {
            (ExprKind::Name(name), Some((Suffix::Call(_), _))) => {
                self.called_name(*name, base, suffixes)?
            }
            _ => (self.evaluate(base)?, 0),
        };
        for (suffix, span) in &suffixes[used..] {
            let outcome = match suffix {
                Suffix::Call(arguments) => self.call_with(&value, arguments, *span),
                _ => self.key(suffix).and_then(|key| value.entry(&key)),
            };
            value = outcome.map_err(|error| self.locate(error, *span))?;
        }
        Ok(value)
    }

    /// What a name before `(` stands for, and how many suffixes belong to it.
    fn called_name(
        &mut self,
        name: Name,
        base: &Expr,
        suffixes: &[(Suffix, Span)],
    ) -> Result<(Value, usize)> {
        if let Some(found) = self.indexed_name(name, suffixes)? {
            return Ok(found);
        }
        if let Some(callee) = self.callee(name)? {
            return Ok((callee, 0));
        }
        if self.takes_ring_index(name.symbol.text()) {
            return self.indexed_variable(name.symbol.text(), suffixes);
        }
        let meaning = match self.bound_value(name)? {
            None => self.implicit_value(name.symbol.text())?,
            bound => bound,
        };
        let error = match meaning {
            Some(value) => Error::new(format!(
                "`{}` is {}, not a proc{}",
                name.symbol,
                value.describe(),
                instead_of_calling(&value)
            )),
            None => self.unknown(name.symbol),
        };
        Err(self.locate(error, base.span))
    }

    pub(super) fn key(&mut self, suffix: &Suffix) -> Result<Key> {
        match suffix {
            Suffix::Field(name) => Ok(Key::Field(name.clone())),
            Suffix::Index(indices) if indices.len() == 1 => {
                Ok(Key::One(self.evaluate(&indices[0])?))
            }
            Suffix::Index(indices) if indices.len() == 2 => Ok(Key::Two(
                self.evaluate(&indices[0])?,
                self.evaluate(&indices[1])?,
            )),
            Suffix::Call(arguments) => self.member_key(arguments),
            _ => Err(Error::new("at most two indices stand in `[ ]`")),
        }
    }
}
