//! Builds statements from the parser's pairs.

use super::builder::{Builder, Pair, required};
use super::operands::unquote;
use super::{
    Declarator, Expr, ExprKind, Loop, Postfix, Rule, Statement, StatementKind, Suffix, Target,
    Update,
};
use crate::lang::{Operator, Result, Span, Type, Value};
use pest::iterators::Pairs;

impl Builder<'_> {
    pub fn block(&mut self, pair: Pair) -> Result<Vec<Statement>> {
        let statements = pair
            .into_inner()
            .filter(|pair| pair.as_rule() != Rule::terminator);
        statements.map(|pair| self.statement(pair)).collect()
    }

    pub(super) fn known_statement(&mut self, pair: Pair) -> Result<Statement> {
        let (rule, span) = (pair.as_rule(), self.span(&pair));
        let mut parts = pair.into_inner();
        let kind = match rule {
            Rule::if_statement => self.branches(parts)?,
            Rule::while_loop => {
                let condition = Some(self.bracketed(required(&mut parts))?);
                let body = self.loop_body(required(&mut parts))?;
                StatementKind::Loop(Box::new(Loop {
                    start: None,
                    condition,
                    step: None,
                    body,
                }))
            }
            Rule::for_loop => self.for_loop(parts)?,
            Rule::for_in_loop => StatementKind::ForIn(
                self.name(required(&mut parts).as_str()),
                self.expression(required(&mut parts))?,
                self.loop_body(required(&mut parts))?,
            ),
            Rule::proc_definition => self.definition(parts, span)?,
            Rule::return_statement if !self.in_proc => {
                return Err(self.mistake("`return` stands outside a proc", span));
            }
            Rule::return_statement => {
                let is_empty = |pair: &Pair| {
                    pair.as_str()
                        .split_whitespace()
                        .flat_map(str::chars)
                        .eq("()".chars())
                };
                let value = parts.find(|pair| !is_empty(pair));
                StatementKind::Return(value.map(|pair| self.expression(pair)).transpose()?)
            }
            Rule::break_statement | Rule::continue_statement if !self.in_loop => {
                return Err(self.mistake("`break` and `continue` stand only inside a loop", span));
            }
            Rule::break_statement => StatementKind::Break,
            Rule::continue_statement => StatementKind::Continue,
            Rule::ring_declaration | Rule::weyl_declaration => self.ring(rule, parts)?,
            Rule::short_ring => self.short_ring(parts, span)?,
            Rule::example => StatementKind::Empty,
            Rule::export => {
                StatementKind::Export(parts.map(|name| self.name(name.as_str())).collect())
            }
            Rule::setring => StatementKind::SetRing(self.expression(required(&mut parts))?),
            Rule::minpoly => StatementKind::Minpoly(self.expression(required(&mut parts))?),
            Rule::load => StatementKind::Load(unquote(required(&mut parts).as_str())),
            Rule::use_files => {
                StatementKind::Use(parts.map(|file| unquote(file.as_str())).collect())
            }
            Rule::include => StatementKind::Include(unquote(required(&mut parts).as_str())),
            Rule::kill => StatementKind::Kill(parts.map(|name| self.name(name.as_str())).collect()),
            Rule::help => match parts.next() {
                Some(words) if words.as_rule() == Rule::string => {
                    StatementKind::Search(unquote(words.as_str()))
                }
                name => StatementKind::Help(name.map(|name| self.name(name.as_str()))),
            },
            Rule::quit => StatementKind::Quit,
            Rule::declaration => {
                let declared = self.declared_type(&required(&mut parts))?;
                let declarators = parts.map(|pair| self.declarator(declared, pair));
                super::singular::declaration(declared, declarators.collect::<Result<_>>()?)
            }
            _ => self.action(parts)?,
        };
        Ok(Statement { kind, span })
    }

    fn definition(&mut self, parts: Pairs<Rule>, span: Span) -> Result<StatementKind> {
        let mut parts = parts.peekable();
        let declared = parts.next_if(|part| part.as_rule() == Rule::declarations);
        let declared = declared.map(|pair| self.declarations(&pair)).transpose()?;
        let name = self.name(required(&mut parts).as_str());
        let declared = declared.unwrap_or_default();
        let kind = ExprKind::Proc(self.procedure(Some(name.symbol), declared, span, parts)?);
        Ok(StatementKind::Define(name, Expr { kind, span }))
    }

    /// The one expression inside a condition or a dimension.
    pub(super) fn bracketed(&mut self, pair: Pair) -> Result<Expr> {
        self.expression(required(&mut pair.into_inner()))
    }

    fn branches(&mut self, mut parts: Pairs<Rule>) -> Result<StatementKind> {
        let (mut branches, mut otherwise) = (Vec::new(), Vec::new());
        while let Some(part) = parts.next() {
            if part.as_rule() == Rule::condition {
                branches.push((self.bracketed(part)?, self.block(required(&mut parts))?));
            } else {
                otherwise = self.block(part)?;
            }
        }
        Ok(StatementKind::If(branches, otherwise))
    }

    fn loop_body(&mut self, pair: Pair) -> Result<Vec<Statement>> {
        let outside = std::mem::replace(&mut self.in_loop, true);
        let body = self.block(pair);
        self.in_loop = outside;
        body
    }

    fn for_loop(&mut self, parts: Pairs<Rule>) -> Result<StatementKind> {
        let mut parts = parts.peekable();
        let start = required(&mut parts).into_inner().next();
        let condition = parts.next_if(|part| part.as_rule() == Rule::expression);
        let step = required(&mut parts).into_inner().next();
        Ok(StatementKind::Loop(Box::new(Loop {
            start: start.map(|pair| self.statement(pair)).transpose()?,
            condition: condition.map(|pair| self.expression(pair)).transpose()?,
            step: step.map(|pair| self.statement(pair)).transpose()?,
            body: self.loop_body(required(&mut parts))?,
        })))
    }

    fn declarator(&mut self, declared: Type, pair: Pair) -> Result<Declarator> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner().peekable();
        let name = self.name(required(&mut parts).as_str());
        let mut indices = Vec::new();
        while let Some(index) = parts.next_if(|part| part.as_rule() == Rule::arguments) {
            indices.push(self.name_index(index)?);
        }
        let mut dimensions = Vec::new();
        while let Some(dimension) = parts.next_if(|part| part.as_rule() == Rule::dimension) {
            dimensions.push(self.bracketed(dimension)?);
        }
        let is_matrix = matches!(declared, Type::Matrix | Type::IntMat);
        if dimensions.len() > if is_matrix { 2 } else { 0 } {
            return Err(self.mistake(
                "only a matrix is declared with a size, as in `matrix m[2][3]`",
                span,
            ));
        }
        Ok(Declarator {
            name,
            indices,
            dimensions,
            values: self.expressions(parts)?,
        })
    }

    fn action(&mut self, mut parts: Pairs<Rule>) -> Result<StatementKind> {
        let target = self.expression(required(&mut parts))?;
        let Some(next) = parts.peek() else {
            return Ok(StatementKind::Evaluate(target));
        };
        if next.as_rule() == Rule::more_targets {
            return self.comma_statement(target, next);
        }
        let is_assignment = next.as_rule() == Rule::expression;
        if is_assignment && let ExprKind::List(targets) = target.kind {
            return self.distribution(targets, parts);
        }
        let target_span = target.span;
        let target = self.target(target)?;
        if is_assignment && matches!(target.path.last(), Some((Suffix::Call(_), _))) {
            return Ok(StatementKind::Distribute(
                vec![target],
                self.expressions(parts)?,
            ));
        }
        let Target { name, path } = target;
        let span = self.span(&next);
        let (operator, value) = match next.as_rule() {
            Rule::step => (
                Operator::spelled(&next.as_str()[..1]),
                Expr {
                    kind: ExprKind::Constant(Value::Int(1)),
                    span,
                },
            ),
            Rule::update => (
                Operator::spelled(&next.as_str()[..1]),
                self.expression(required(&mut parts.skip(1)))?,
            ),
            _ if path.is_empty() => {
                self.refuse_bound(name, next.as_str(), target_span)?;
                return Ok(StatementKind::Assign(name, self.expressions(parts)?));
            }
            _ if parts.len() > 1 => {
                let targets = vec![Target { name, path }];
                return Ok(StatementKind::Distribute(targets, self.expressions(parts)?));
            }
            _ => (None, self.expression(next)?),
        };
        Ok(StatementKind::Update(Box::new(Update {
            name,
            path,
            operator,
            value,
        })))
    }

    pub(super) fn target(&mut self, target: Expr) -> Result<Target> {
        let (base, path) = match target.kind {
            ExprKind::Postfix(postfix) => {
                let Postfix { base, suffixes } = *postfix;
                (base.kind, suffixes)
            }
            kind => (kind, Vec::new()),
        };
        // Round brackets may only index the name itself, as in `f(1)[2]`.
        let is_call = |(suffix, _): &&(Suffix, _)| matches!(suffix, Suffix::Call(_));
        let has_call = path.iter().skip_while(is_call).any(|part| is_call(&part));
        match (base, has_call) {
            (ExprKind::Name(name), false) => Ok(Target { name, path }),
            _ => Err(self.mistake(
                "only a name, an entry or a field can be assigned to; to compare, write `==`",
                target.span,
            )),
        }
    }
}
