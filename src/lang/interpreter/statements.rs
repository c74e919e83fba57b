//! Control flow.

use super::Interpreter;
use crate::lang::syntax::{Expr, ExprKind, Loop, Name, Statement, StatementKind, Suffix};
use crate::lang::{Error, ErrorKind, Result, Type, Value};

pub enum Flow {
    Next,
    Break,
    Continue,
    Return(Value),
}

impl Flow {
    /// How a loop ends after a round that ended like this; `None` if it goes on.
    #[inline]
    fn ends_loop(self) -> Option<Flow> {
        match self {
            Flow::Next | Flow::Continue => None,
            Flow::Break => Some(Flow::Next),
            Flow::Return(_) => Some(self),
        }
    }
}

impl Interpreter {
    #[inline]
    pub(super) fn execute_block(&mut self, block: &[Statement]) -> Result<Flow> {
        for statement in block {
            match self.execute_statement(statement)? {
                Flow::Next => {}
                flow => return Ok(flow),
            }
        }
        Ok(Flow::Next)
    }

    pub(super) fn execute_statement(&mut self, statement: &Statement) -> Result<Flow> {
        self.save_if_due();
        let outcome = match &statement.kind {
            StatementKind::Assign(..) | StatementKind::Distribute(..) if self.minds_singular() => {
                self.assign_with_checks(statement).map(|()| Flow::Next)
            }
            StatementKind::Assign(name, values) => self.assign(*name, values).map(|()| Flow::Next),
            StatementKind::Update(update) => self.update(update).map(|()| Flow::Next),
            StatementKind::If(branches, otherwise) => self.branch(branches, otherwise),
            StatementKind::Loop(details) => self.repeat(details),
            StatementKind::ForIn(name, sequence, body) => self.for_in(*name, sequence, body),
            StatementKind::Break => Ok(Flow::Break),
            StatementKind::Continue => Ok(Flow::Continue),
            StatementKind::Return(None) => Ok(Flow::Return(Value::Nothing)),
            StatementKind::Return(Some(value)) => self.evaluate_or_nothing(value).map(Flow::Return),
            StatementKind::Evaluate(expr) => self.show(expr).map(|()| Flow::Next),
            kind => self.execute_command(kind).map(|()| Flow::Next),
        };
        outcome.map_err(|error| self.locate(error, statement.span))
    }

    #[inline(never)]
    fn assign_with_checks(&mut self, statement: &Statement) -> Result<()> {
        let names = match &statement.kind {
            StatementKind::Assign(name, _) => vec![*name],
            StatementKind::Distribute(targets, _) => {
                targets.iter().map(|target| target.name).collect()
            }
            _ => Vec::new(),
        };
        let with_outer = |name| Some((name, self.outer_value(name)?));
        let outer: Vec<_> = names.into_iter().filter_map(with_outer).collect();
        match &statement.kind {
            StatementKind::Assign(name, values) => self.assign(*name, values)?,
            kind => self.execute_command(kind)?,
        }
        for (name, value) in outer {
            self.check_outer_assignment(name, &value, statement.span);
        }
        Ok(())
    }

    #[inline(never)]
    fn execute_command(&mut self, kind: &StatementKind) -> Result<()> {
        match kind {
            StatementKind::Declare(declared, declarators) => declarators
                .iter()
                .try_for_each(|declarator| self.declare(*declared, declarator)),
            StatementKind::Define(name, definition) => {
                let value = self.evaluate(definition)?;
                if let (Value::Proc(closure), true) = (&value, self.minds_singular()) {
                    self.check_definition(*name, &closure.procedure, definition.span);
                }
                self.bind(*name, value, Type::Any)
            }
            StatementKind::Ring(declaration) => self.declare_ring(declaration),
            StatementKind::SetRing(ring) => {
                self.evaluate_ring(ring).map(|ring| self.enter_ring(ring))
            }
            StatementKind::Print(exprs) => {
                let values = self.evaluate_all(exprs)?;
                let texts: Vec<String> = values.iter().map(Value::to_string).collect();
                self.print(&texts.join(" "))
            }
            StatementKind::Distribute(targets, values) => self.distribute(targets, values),
            StatementKind::Export(names) => names.iter().try_for_each(|name| self.export(*name)),
            StatementKind::Empty => Ok(()),
            StatementKind::Refuse(error) => Err(error.clone()),
            StatementKind::Minpoly(value) => self.set_minpoly(value),
            StatementKind::Load(path) => self.load(path),
            StatementKind::Use(files) => files.iter().try_for_each(|file| self.use_file(file)),
            StatementKind::Include(path) => self.include(path),
            StatementKind::Kill(names) => names.iter().try_for_each(|name| self.kill(*name)),
            StatementKind::Help(name) => self.help(*name).and_then(|text| self.print_help(&text)),
            StatementKind::Search(words) => self.print_help(&self.search(words)?),
            StatementKind::Quit => Err(Error::of_kind(ErrorKind::Quit, "quit")),
            _ => unreachable!("the caller executes the other statements"),
        }
    }

    fn show(&mut self, expr: &Expr) -> Result<()> {
        let value = self.evaluate_or_nothing(expr)?;
        if value.is_nothing() {
            return Ok(());
        }
        if self.frame.closure.is_some() {
            // A call may be there for its effect. Anything else can only be meant to be seen.
            let is_call = matches!(&expr.kind, ExprKind::Postfix(postfix) if matches!(postfix.suffixes.last(), Some((Suffix::Call(_), _))));
            return if is_call {
                if self.minds_singular() {
                    self.warn_of_lone_call(expr.span);
                }
                Ok(())
            } else {
                self.print(&value.to_string())
            };
        }
        self.remember_result(value.clone());
        self.present(&value)
    }

    fn branch(
        &mut self,
        branches: &[(Expr, Vec<Statement>)],
        otherwise: &[Statement],
    ) -> Result<Flow> {
        for (condition, block) in branches {
            if self.condition(condition)? {
                return self.execute_block(block);
            }
        }
        self.execute_block(otherwise)
    }

    fn repeat(
        &mut self,
        Loop {
            start,
            condition,
            step,
            body,
        }: &Loop,
    ) -> Result<Flow> {
        self.execute_block(start.as_slice())?;
        while condition
            .as_ref()
            .map_or(Ok(true), |condition| self.condition(condition))?
        {
            self.ctx.check()?;
            let flow = self.execute_block(body)?;
            if let (Flow::Continue, Some(step)) = (&flow, step)
                && self.minds_singular()
            {
                self.warn_of_continue(step.span);
            }
            if let Some(flow) = flow.ends_loop() {
                return Ok(flow);
            }
            self.execute_block(step.as_slice())?;
        }
        Ok(Flow::Next)
    }

    fn for_in(&mut self, name: Name, sequence: &Expr, body: &[Statement]) -> Result<Flow> {
        if let ExprKind::Range(ends) = &sequence.kind {
            let (first, last) = self.range_ends(ends)?;
            return self.for_each(name, (first..=last).map(Value::Int), body);
        }
        let elements = self
            .evaluate(sequence)?
            .to_list()
            .map_err(|error| self.locate(error, sequence.span))?;
        self.for_each(name, elements.iter().cloned(), body)
    }

    fn for_each(
        &mut self,
        name: Name,
        values: impl Iterator<Item = Value>,
        body: &[Statement],
    ) -> Result<Flow> {
        for value in values {
            self.ctx.check()?;
            self.bind(name, value, Type::Any)?;
            if let Some(flow) = self.execute_block(body)?.ends_loop() {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }
}
