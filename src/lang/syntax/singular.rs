//! The forms that are there for Singular's scripts: comma lists, indexed names and quoted names.

use super::builder::{Builder, Pair};
use super::{Declarator, Expr, ExprKind, Name, Parameter, Rule, StatementKind, Suffix};
use crate::lang::{Result, Span, Type};
use pest::iterators::Pairs;

impl Builder<'_> {
    /// The `list #` of a proc that is written without parameters.
    pub(super) fn rest_parameter(&mut self) -> Parameter {
        Parameter {
            name: self.name("#").symbol,
            declared: Type::List,
            default: None,
        }
    }

    /// `a, b;` or `a, b = b, a;`
    pub(super) fn comma_statement(&mut self, first: Expr, rest: Pair) -> Result<StatementKind> {
        let mut exprs = vec![first];
        for part in rest.into_inner() {
            if part.as_rule() == Rule::new_values {
                return self.distribution(exprs, part.into_inner());
            }
            exprs.push(self.expression(part)?);
        }
        Ok(StatementKind::Print(exprs))
    }

    pub(super) fn distribution(
        &mut self,
        targets: Vec<Expr>,
        values: Pairs<Rule>,
    ) -> Result<StatementKind> {
        let targets = targets.into_iter().map(|target| self.target(target));
        let targets = targets.collect::<Result<_>>()?;
        Ok(StatementKind::Distribute(
            targets,
            self.expressions(values)?,
        ))
    }

    /// One pair of brackets in `poly f(1..3);`.
    pub(super) fn name_index(&mut self, brackets: Pair) -> Result<Expr> {
        let span = self.span(&brackets);
        let mut inside = brackets.into_inner();
        match (inside.next(), inside.next()) {
            (Some(index), None) => self.expression(index),
            _ => Err(self.mistake("a name takes one index in each pair of brackets", span)),
        }
    }

    /// These settings cut Singular's standard bases short. To ignore one would change the answer.
    pub(super) fn refuse_bound(&mut self, name: Name, value: &str, span: Span) -> Result<()> {
        match name.symbol.text() {
            "degBound" | "multBound" | "noether" if value.trim() != "0" => Err(self.lacks(self.mistake(
                format!(
                    "logres does not have Singular's `{}`: its standard bases are always complete",
                    name.symbol
                ),
                span,
            ))),
            _ => Ok(()),
        }
    }
}

/// In `int a, b = 1, 2;` each name gets one of the values.
pub fn declaration(declared: Type, mut declarators: Vec<Declarator>) -> StatementKind {
    let count = declarators.len();
    let is_shared = count > 1
        && declarators[count - 1].values.len() == count
        && declarators
            .iter()
            .enumerate()
            .all(|(position, declarator)| {
                declarator.indices.is_empty()
                    && (declarator.values.is_empty() || position == count - 1)
            });
    if !is_shared {
        return StatementKind::Declare(declared, declarators);
    }
    let values = std::mem::take(&mut declarators[count - 1].values);
    for (declarator, value) in declarators.iter_mut().zip(values) {
        declarator.values.push(value);
    }
    StatementKind::Declare(declared, declarators)
}

/// The names in `option(redSB)`, `nameof(f)` and `listvar(poly)` stand for themselves, so they become strings.
pub fn quote_names(callee: &Expr, suffixes: &mut [(Suffix, Span)]) {
    let (ExprKind::Name(callee), [(Suffix::Call(arguments), _), ..]) = (&callee.kind, suffixes)
    else {
        return;
    };
    if !matches!(callee.symbol.text(), "option" | "nameof" | "listvar") {
        return;
    }
    for argument in &mut arguments.positional {
        if let ExprKind::Name(name) = argument.kind
            && name.symbol.text() != "basering"
        {
            argument.kind = ExprKind::Constant(name.symbol.text().into());
            // What follows is a saved state.
            if name.symbol.text() == "set" {
                break;
            }
        }
    }
}

/// The token at the start of `rest` and its meaning in Singular, if logres gives it none.
pub fn foreign_construct(rest: &str) -> Option<(&'static str, &'static str)> {
    let known = [
        ("::", "packages; leave out the name before `::`"),
        ("`", "names in backquotes; use execute"),
        ("~", "breakpoint `~`"),
    ];
    known.into_iter().find(|(token, _)| rest.starts_with(token))
}
