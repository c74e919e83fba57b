//! The syntax tree, with its names resolved.

use super::Declarations;
use crate::lang::symbol::Symbol;
use crate::lang::{Error, Operator, Source, Span, Type, Value};
use std::sync::Arc;

/// Inside a proc every name has a slot in the frame. While that slot is unbound, the name means what it means outside.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub symbol: Symbol,
    pub slot: Option<u32>,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Constant(Value),
    Name(Name),
    /// A name with a coefficient in front: `3xy2`.
    ShortTerm(Box<(Value, Name)>),
    /// Brackets around a name or a number, which keep `(xy)^2` apart from `xy^2`.
    Group(Box<Expr>),
    List(Vec<Expr>),
    Record(Vec<(Arc<str>, Expr)>),
    Proc(Arc<Procedure>),
    Defined(Name),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    /// Three or more terms, each with its `+` or `-`. Long runs stay flat, so that nothing recurses along them.
    Sum(Vec<(Operator, Expr)>),
    /// Stands among the terms of a sum outside all procs, for those that its text holds.
    Run,
    /// Three or more factors, each with the operator before it.
    Product(Vec<(Operator, Expr)>),
    Power(Box<[Expr; 2]>),
    Range(Box<[Expr; 2]>),
    /// `entry:count`.
    Repeat(Box<[Expr; 2]>),
    And(Vec<Expr>),
    Or(Vec<Expr>),
    Postfix(Box<Postfix>),
}

#[derive(Debug)]
pub struct Postfix {
    pub base: Expr,
    pub suffixes: Vec<(Suffix, Span)>,
}

#[derive(Debug)]
pub enum Suffix {
    Call(Arguments),
    Index(Vec<Expr>),
    Field(Arc<str>),
}

#[derive(Debug, Default)]
pub struct Arguments {
    pub positional: Vec<Expr>,
    pub named: Vec<(Symbol, Expr)>,
}

#[derive(Debug)]
pub struct Procedure {
    pub name: Option<Symbol>,
    pub declared: Declarations,
    pub help: String,
    /// They take the first slots.
    pub parameters: Vec<Parameter>,
    /// The name of each slot, and its place in the code around the proc.
    pub slots: Vec<Name>,
    pub body: Vec<Statement>,
    pub source: Arc<Source>,
    /// All of its text, from the attributes on.
    pub definition: Span,
    /// The parameter list as written.
    pub signature: Span,
    /// Whether the last parameter is `#`, which takes all further arguments.
    pub is_variadic: bool,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: Symbol,
    pub declared: Type,
    pub default: Option<Expr>,
}

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

impl Statement {
    /// The proc that it defines, if it is a definition.
    pub fn defined_proc(&self) -> Option<(Name, &Arc<Procedure>)> {
        match &self.kind {
            StatementKind::Define(name, definition) => match &definition.kind {
                ExprKind::Proc(procedure) => Some((*name, procedure)),
                _ => None,
            },
            _ => None,
        }
    }
}

#[derive(Debug)]
pub enum StatementKind {
    Evaluate(Expr),
    /// `a, b;`
    Print(Vec<Expr>),
    Assign(Name, Vec<Expr>),
    /// `a, b = b, a;` and `f(1) = g, h;`
    Distribute(Vec<Target>, Vec<Expr>),
    Export(Vec<Name>),
    Empty,
    /// A construct of Singular's that logres lacks.
    Refuse(Error),
    Update(Box<Update>),
    Declare(Type, Vec<Declarator>),
    Define(Name, Expr),
    If(Vec<(Expr, Vec<Statement>)>, Vec<Statement>),
    Loop(Box<Loop>),
    ForIn(Name, Expr, Vec<Statement>),
    Break,
    Continue,
    Return(Option<Expr>),
    Ring(Box<RingDeclaration>),
    SetRing(Expr),
    Minpoly(Expr),
    Load(String),
    Use(Vec<String>),
    Include(String),
    Kill(Vec<Name>),
    Help(Option<Name>),
    Search(String),
    Quit,
}

/// A change in place: `a[i].field = v`, `a += v`, `a++`.
#[derive(Debug)]
pub struct Update {
    pub name: Name,
    pub path: Vec<(Suffix, Span)>,
    pub operator: Option<Operator>,
    pub value: Expr,
}

/// A name, or a part of its value, that is assigned to.
#[derive(Debug)]
pub struct Target {
    pub name: Name,
    pub path: Vec<(Suffix, Span)>,
}

#[derive(Debug)]
pub struct Declarator {
    pub name: Name,
    /// The brackets of `f(1..3)(2)`.
    pub indices: Vec<Expr>,
    pub dimensions: Vec<Expr>,
    pub values: Vec<Expr>,
}

/// A `while` loop, or a `for` loop with three clauses.
#[derive(Debug)]
pub struct Loop {
    pub start: Option<Statement>,
    pub condition: Option<Expr>,
    pub step: Option<Statement>,
    pub body: Vec<Statement>,
}

#[derive(Debug)]
pub struct RingDeclaration {
    pub name: Name,
    pub characteristic: Expr,
    pub parameters: Vec<Indexed>,
    pub variables: Vec<Indexed>,
    /// The central variables, if this is a Weyl algebra.
    pub central: Option<Vec<Indexed>>,
    pub ordering: Vec<Indexed>,
    /// The n of `weyl(n)` after the ordering.
    pub pairs: Option<Expr>,
    /// The generators of `ideal(..)` after the ordering.
    pub equations: Option<Vec<Expr>>,
}

/// A word with bracketed numbers: the variables `x(1..4)`, or the ordering `wp(7,3)`.
#[derive(Debug)]
pub struct Indexed {
    pub word: String,
    pub indices: Vec<Expr>,
}
