//! The names that a ring brings with it: its variables, short monomials, `Dx` and `dx`.

use super::Interpreter;
use crate::algebra::Form;
use crate::lang::syntax::{Expr, ExprKind, Name, Suffix};
use crate::lang::{Error, Operator, Result, Span, Value};
use crate::poly::{Ring, monomial};

/// The variable or parameter of this name.
pub fn ring_name(ring: &Ring, name: &str) -> Option<Value> {
    if let Some(index) = ring.index_of(name) {
        return Some(ring.variable(index).into());
    }
    let index = ring
        .field()
        .parameter_names()
        .iter()
        .position(|known| known == name)?;
    Some(Value::number(ring, ring.field().parameter(index)?))
}

/// Whether the ring has a name that is `stem` followed by an index.
pub fn is_indexed(ring: &Ring, stem: &str) -> bool {
    let mut names = ring.names().iter().chain(ring.field().parameter_names());
    names.any(|name| {
        name.strip_prefix(stem)
            .is_some_and(|rest| rest.starts_with('('))
    })
}

/// The letters of a short monomial such as `x2y`, with their exponents.
pub fn spell<'a>(ring: &Ring, mut text: &'a str) -> Option<Vec<(&'a str, u64)>> {
    let mut powers = Vec::new();
    while let Some((letter, rest)) = text.split_at_checked(1) {
        let (digits, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        ring.names()
            .iter()
            .chain(ring.field().parameter_names())
            .find(|name| *name == letter)?;
        powers.push((
            letter,
            if digits.is_empty() {
                1
            } else {
                digits.parse().unwrap_or(u64::MAX)
            },
        ));
        text = rest;
    }
    Some(powers)
}

impl Interpreter {
    /// What an unbound name means in the current ring.
    pub(super) fn implicit_value(&mut self, text: &str) -> Result<Option<Value>> {
        if let Some(monomial) = self.short_monomial(text)? {
            return Ok(Some(monomial));
        }
        let (Some(ring), Some((initial, variable))) = (self.ring(), text.split_at_checked(1))
        else {
            return Ok(None);
        };
        Ok(match (initial, ring.index_of(variable)) {
            ("D", Some(_)) => ring_name(&ring.weyl_algebra()?, text),
            ("d", Some(_)) => {
                ring.refuse_quotient("forms")?;
                let ring = ring.polynomial_ring()?;
                ring.index_of(variable)
                    .map(|index| Form::differential(&ring, index).into())
            }
            _ => None,
        })
    }

    /// Library code has no short monomials: there, a misspelt name must not turn into one.
    fn spelling<'a>(&self, text: &'a str) -> Option<Vec<(&'a str, u64)>> {
        spell(self.ring().filter(|_| !self.in_library())?, text)
    }

    fn short_monomial(&mut self, text: &str) -> Result<Option<Value>> {
        self.spelling(text)
            .map(|powers| self.multiply_letters(&powers))
            .transpose()
    }

    fn multiply_letters(&mut self, powers: &[(&str, u64)]) -> Result<Value> {
        let ring = self.require_ring()?.clone();
        let (mut exponents, mut coefficient) = (vec![0; ring.nvars()], Value::Int(1));
        for &(letter, exponent) in powers {
            if let Some(index) = ring.index_of(letter) {
                exponents[index] = monomial::checked_exponent(
                    exponent.saturating_add(u64::from(exponents[index])),
                )?;
            } else if let Some(parameter) = ring_name(&ring, letter) {
                let power = self.power(
                    &parameter,
                    &Value::Int(monomial::checked_exponent(exponent)?.into()),
                )?;
                coefficient = self.binary(Operator::Multiply, &coefficient, &power)?;
            }
        }
        if powers
            .iter()
            .all(|(letter, _)| ring.index_of(letter).is_none())
        {
            return Ok(coefficient);
        }
        Ok(ring.term(&exponents, coefficient.to_number(&ring)?).into())
    }

    /// The letters of a name, if it is read as a short monomial. After a coefficient, no top-level name hides one.
    fn read_as_letters(
        &mut self,
        coefficient: Option<&Value>,
        name: Name,
    ) -> Result<Option<Vec<(&'static str, u64)>>> {
        let meaning = match coefficient {
            Some(_) => self
                .local_value(name)
                .or_else(|| self.ring_value(name.symbol)),
            None => self.bound_value(name)?,
        };
        Ok(meaning.map_or_else(|| self.spelling(name.symbol.text()), |_| None))
    }

    /// `3xy2`.
    pub(super) fn short_term(
        &mut self,
        coefficient: &Value,
        name: Name,
        span: Span,
    ) -> Result<Value> {
        let monomial = match self.read_as_letters(Some(coefficient), name)? {
            Some(powers) => self.multiply_letters(&powers)?,
            None => {
                let named = self.look_up(name)?;
                if self.minds_singular()
                    && let Ok(Some(spelt)) = self.short_monomial(name.symbol.text())
                {
                    self.check_short_term(span, &named, &spelt);
                }
                named
            }
        };
        self.binary(Operator::Multiply, coefficient, &monomial)
    }

    /// `base^exponent`. After a short monomial, the exponent belongs to its last variable.
    pub(super) fn evaluate_power(&mut self, base: &Expr, exponent: &Expr) -> Result<Value> {
        let (coefficient, name) = match &base.kind {
            ExprKind::Name(name)
                if name.symbol.text().len() > 1 && self.own_value(*name).is_none() =>
            {
                (None, *name)
            }
            ExprKind::ShortTerm(term) => (Some(&term.0), term.1),
            _ => {
                let (base, exponent) = (self.evaluate(base)?, self.evaluate(exponent)?);
                return self.power(&base, &exponent);
            }
        };
        let (mut factor, mut letters) = (coefficient.cloned(), 0);
        let last = match self.read_as_letters(coefficient, name)? {
            Some(powers) => {
                letters = powers.len();
                let (leading, last) = powers.split_at(powers.len() - 1);
                let leading = self.multiply_letters(leading)?;
                factor = Some(self.binary(
                    Operator::Multiply,
                    coefficient.unwrap_or(&Value::Int(1)),
                    &leading,
                )?);
                self.multiply_letters(last)?
            }
            None => self
                .look_up(name)
                .map_err(|error| self.locate(error, base.span))?,
        };
        let exponent = self.evaluate(exponent)?;
        if self.minds_singular() {
            self.check_short_power(base, letters, &exponent);
        }
        let power = self.power(&last, &exponent)?;
        match factor {
            Some(factor) => self.binary(Operator::Multiply, &factor, &power),
            None => Ok(power),
        }
    }

    /// Whether `stem(..)` is a variable, or the derivation or differential of one.
    pub(super) fn takes_ring_index(&self, stem: &str) -> bool {
        let stems = [Some(stem), stem.strip_prefix(['D', 'd'])];
        self.ring().is_some_and(|ring| {
            stems
                .into_iter()
                .flatten()
                .any(|stem| is_indexed(ring, stem))
        })
    }

    /// `x(i)`, `x(i)(j)`, or the list `x(1..3)`; and how many suffixes it took.
    pub(super) fn indexed_variable(
        &mut self,
        stem: &str,
        suffixes: &[(Suffix, Span)],
    ) -> Result<(Value, usize)> {
        let (mut names, mut is_list, mut used) = (vec![stem.to_owned()], false, 0);
        while let Some((Suffix::Call(arguments), _)) = suffixes.get(used) {
            let ([index], []) = (arguments.positional.as_slice(), arguments.named.as_slice())
            else {
                return Err(Error::new(format!(
                    "the variables {stem}(..) take one index in each pair of brackets"
                )));
            };
            let index = self.evaluate(index)?;
            is_list |= !index.is_scalar();
            names = super::rings::with_indices(&names, &index)?;
            used += 1;
        }
        let mut values = Vec::new();
        for name in names {
            let value = match ring_name(self.require_ring()?, &name) {
                None => self.implicit_value(&name)?,
                found => found,
            };
            values.push(
                value.ok_or_else(|| {
                    Error::new(format!("the current ring has no variable {name}"))
                })?,
            );
        }
        Ok((
            if is_list {
                values.into()
            } else {
                values.pop().unwrap_or_default()
            },
            used,
        ))
    }
}
