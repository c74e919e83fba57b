//! Builds the operands of an expression: literals, names and brackets, with their calls, indices and fields.

use super::builder::{Builder, Pair, required};
use super::expressions::Run;
use super::{Arguments, Declarations, Expr, ExprKind, Postfix, Rule, Suffix};
use crate::arith::{Integer, Rational};
use crate::lang::symbol::Symbol;
use crate::lang::{Result, Span};
use std::sync::Arc;

pub fn integer(digits: &str) -> Integer {
    digits.parse().expect("the grammar allows only digits")
}

/// The text of a string literal. A backslash before any other letter stays, as LaTeX needs.
pub fn unquote(literal: &str) -> String {
    let mut text = String::new();
    let mut letters = literal[1..literal.len() - 1].chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '\\' => text.push(match letters.next_if(|next| "\"\\nt".contains(*next)) {
                Some('n') => '\n',
                Some('t') => '\t',
                escaped => escaped.unwrap_or('\\'),
            }),
            '\r' if letters.peek() == Some(&'\n') => {}
            _ => text.push(letter),
        }
    }
    text
}

impl Builder<'_> {
    pub(super) fn postfix(&mut self, primary: Pair, run: &mut Run) -> Result<Expr> {
        let base = self.primary(primary)?;
        let (mut span, mut suffixes) = (base.span, Vec::new());
        let is_suffix =
            |pair: &Pair| matches!(pair.as_rule(), Rule::arguments | Rule::index | Rule::field);
        while let Some(pair) = run.next_if(is_suffix) {
            span = span.to(self.span(&pair));
            let suffix = match pair.as_rule() {
                Rule::arguments => Suffix::Call(self.arguments(pair)?),
                Rule::index => Suffix::Index(self.expressions(pair.into_inner())?),
                _ => Suffix::Field(required(&mut pair.into_inner()).as_str().into()),
            };
            suffixes.push((suffix, span));
        }
        super::singular::quote_names(&base, &mut suffixes);
        let kind = match (&base.kind, suffixes.as_slice()) {
            (_, []) => return Ok(base),
            (ExprKind::Name(callee), [(Suffix::Call(arguments), _)])
                if callee.symbol.text() == "defined" =>
            {
                match arguments.positional.as_slice() {
                    [
                        Expr {
                            kind: ExprKind::Name(name),
                            ..
                        },
                    ] if arguments.named.is_empty() => ExprKind::Defined(*name),
                    _ => return Err(self.mistake("`defined` takes one name", span)),
                }
            }
            _ => ExprKind::Postfix(Box::new(Postfix { base, suffixes })),
        };
        Ok(Expr { kind, span })
    }

    fn arguments(&mut self, list: Pair) -> Result<Arguments> {
        let mut arguments = Arguments::default();
        let mut pairs = list.into_inner();
        while let Some(pair) = pairs.next() {
            if pair.as_rule() == Rule::name {
                let value = self.expression(required(&mut pairs))?;
                arguments.named.push((Symbol::new(pair.as_str()), value));
            } else if arguments.named.is_empty() {
                arguments.positional.push(self.expression(pair)?);
            } else {
                return Err(self.mistake(
                    "an argument after a named one needs a name too",
                    self.span(&pair),
                ));
            }
        }
        Ok(arguments)
    }

    fn primary(&mut self, pair: Pair) -> Result<Expr> {
        let (text, span) = (pair.as_str(), self.span(&pair));
        let kind = match pair.as_rule() {
            Rule::name => ExprKind::Name(self.name(text)),
            Rule::derivation => {
                let variable = text.trim_start_matches('∂');
                let variable = variable.strip_prefix('_').unwrap_or(variable);
                ExprKind::Name(self.name(&format!("D{variable}")))
            }
            Rule::integer => ExprKind::Constant(integer(text).into()),
            Rule::decimal => {
                let places = text.bytes().rev().take_while(u8::is_ascii_digit).count();
                let value = Rational::new(
                    integer(&text.replace('.', "")),
                    Integer::from(10).pow(places),
                );
                ExprKind::Constant(value.expect("a power of ten is not zero").into())
            }
            Rule::short_term => {
                let (digits, name) =
                    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
                ExprKind::ShortTerm(Box::new((integer(digits).into(), self.name(name))))
            }
            Rule::string => ExprKind::Constant(unquote(text).into()),
            Rule::proc_type => ExprKind::Constant(text.into()),
            Rule::list => ExprKind::List(self.expressions(pair.into_inner())?),
            Rule::group => self.group(pair, span)?,
            Rule::record => self.record(pair)?,
            _ => {
                let declared = Declarations::default();
                ExprKind::Proc(self.procedure(None, declared, span, pair.into_inner())?)
            }
        };
        Ok(Expr { kind, span })
    }

    fn group(&mut self, pair: Pair, span: Span) -> Result<ExprKind> {
        match <[Expr; 1]>::try_from(self.expressions(pair.into_inner())?) {
            Ok([inner]) => Ok(match inner.kind {
                ExprKind::Constant(_)
                | ExprKind::Name(_)
                | ExprKind::ShortTerm(_)
                | ExprKind::Power(_) => ExprKind::Group(Box::new(inner)),
                other => other,
            }),
            Err(none) if none.is_empty() => Err(self.mistake("these brackets hold no value", span)),
            Err(several) => Ok(ExprKind::List(several)),
        }
    }

    fn record(&mut self, pair: Pair) -> Result<ExprKind> {
        let mut fields = indexmap::IndexMap::new();
        let mut pairs = pair.into_inner();
        while let Some(key) = pairs.next() {
            let value = self.expression(required(&mut pairs))?;
            if fields.insert(Arc::from(key.as_str()), value).is_some() {
                return Err(self.mistake(
                    format!("the record has the field `{}` twice", key.as_str()),
                    self.span(&key),
                ));
            }
        }
        Ok(ExprKind::Record(fields.into_iter().collect()))
    }
}
