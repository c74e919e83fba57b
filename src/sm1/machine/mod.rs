//! Runs tokens.

mod saving;

use super::object::Object;
use super::reader::{Item, Procedure, Reader, Token};
use super::ring::{KanRing, Product, Spelling};
use super::stack::Stack;
use super::words::{self, Settings};
use super::{Host, left_out, macros};
use crate::arith::Context;
use crate::lang::{
    Error, Interpreter, Result, SavePoint, Source, Symbol, describe_character, suggest,
};
use std::collections::BTreeMap;
use std::sync::Arc;

/// How deep running procedures may nest.
const MAX_DEPTH: usize = 100_000;

/// A file or parsed string counts as this many procedures.
const DEPTH_OF_SOURCE: usize = 100;

/// A jump that is under way: tokens are skipped until it arrives.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Jump {
    /// To the end of the innermost loop.
    Exit,
    Goto(Symbol),
}

pub struct Machine {
    pub(super) stack: Stack,
    pub(super) ring: KanRing,
    pub(super) settings: Settings,
    /// What `putUsages` has registered.
    pub(super) usages: BTreeMap<String, Vec<String>>,
    /// What each open `localVariables` has saved.
    pub(super) locals: Vec<Object>,
    pub(super) jump: Option<Jump>,
    /// What `pushfile` read last, so that errors name the file if its text is run.
    pub(super) pushed_file: Option<Arc<Source>>,
    pub(super) host: Arc<dyn Host>,
    /// Runs the library for the macros.
    pub(super) interpreter: Interpreter,
    /// By the index of their symbols.
    dictionary: Vec<Option<(Symbol, Object)>>,
    depth: usize,
    /// The name by which the running procedure was called.
    inside: Option<&'static str>,
    /// The `goto` that is under way, as the error that it becomes if its label never comes.
    lost_label: Option<Error>,
    save_point: Option<Arc<SavePoint<Machine>>>,
}

impl Machine {
    pub fn new(interpreter: Interpreter, host: Arc<dyn Host>) -> Result<Self> {
        let mut machine = Machine {
            stack: Stack::default(),
            ring: KanRing::polynomials(&["t", "x"].map(String::from), &Spelling::default())?,
            settings: Settings::default(),
            usages: BTreeMap::new(),
            locals: Vec::new(),
            jump: None,
            pushed_file: None,
            host,
            interpreter,
            dictionary: Vec::new(),
            depth: 0,
            inside: None,
            lost_label: None,
            save_point: None,
        };
        for word in words::all() {
            machine.bind(Symbol::new(word.name), Object::Word(word));
        }
        for (name, value) in words::constants().into_iter().chain(macros::globals()) {
            machine.bind(Symbol::new(name), value);
        }
        machine.speak_like_kan();
        machine.bind(Symbol::new("SmallRing"), Object::Ring(machine.ring.clone()));
        Ok(machine)
    }

    /// Runs a top-level token. If it fails, the stack is as it was before.
    pub fn run(&mut self, token: &Token, source: &Arc<Source>) -> Result<()> {
        self.stack.checkpoint();
        let mut outcome = self
            .ctx()
            .check()
            .map_err(Error::from)
            .and_then(|()| self.step(token, source));
        if outcome.is_ok() && self.jump == Some(Jump::Exit) {
            outcome = Err(Error::new("`exit` or `break` stands outside any loop"));
        }
        outcome.map_err(|error| {
            self.unwind();
            error.at(source, token.span, None)
        })
    }

    /// Goes back to the top level, and to the stack as the latest top-level token found it.
    pub fn unwind(&mut self) {
        self.stack.restore();
        (self.jump, self.lost_label) = (None, None);
        (self.depth, self.inside) = (0, None);
    }

    /// Marks the end of a program, which no `goto` may reach.
    pub fn finish(&mut self) -> Result<()> {
        self.jump = None;
        self.lost_label.take().map_or(Ok(()), Err)
    }

    fn step(&mut self, token: &Token, source: &Arc<Source>) -> Result<()> {
        let outcome = match (&token.item, self.jump) {
            (Item::Push(Object::Name(name)), Some(Jump::Goto(label))) if *name == label => {
                (self.jump, self.lost_label) = (None, None);
                Ok(())
            }
            (_, Some(_)) => Ok(()),
            (Item::Push(object), None) => self.stack.push(object.clone()),
            (Item::Run(name), None) => {
                let outcome = self.run_name(*name);
                if let Some(Jump::Goto(label)) = self.jump
                    && self.lost_label.is_none()
                {
                    let lost = Error::new(format!("`goto`: no /{label} follows"));
                    self.lost_label = Some(lost.at(source, token.span, self.inside));
                }
                outcome
            }
        };
        outcome.map_err(|error| error.at(source, token.span, self.inside))
    }

    fn run_name(&mut self, name: Symbol) -> Result<()> {
        match self.lookup(name).cloned() {
            None => Err(self.unknown(name.text())),
            Some(Object::Procedure(procedure)) => {
                let outer = self.inside.replace(name.text());
                let outcome = self.run_procedure(&procedure);
                self.inside = outer;
                outcome.map_err(Error::leaving)
            }
            Some(word @ Object::Word(_)) => self.call(&word),
            Some(value) => self.stack.push(value),
        }
    }

    #[cold]
    fn unknown(&self, name: &str) -> Error {
        left_out::word(name).unwrap_or_else(|| {
            let advice = match name.chars().find(|letter| !letter.is_ascii_graphic()) {
                Some(letter) => format!("; it has {}", describe_character(letter)),
                None => suggest(name, self.bindings().map(|(known, _)| known.text())),
            };
            Error::new(format!("unknown name `{name}`{advice}"))
        })
    }

    pub(super) fn call(&mut self, callee: &Object) -> Result<()> {
        match callee {
            Object::Procedure(procedure) => self.run_procedure(procedure),
            // An error with a place came from a procedure that the word ran.
            Object::Word(word) => self
                .nested(1, |machine| word.run(machine))
                .map_err(|error| match error.trace() {
                    [] if !error.message().starts_with('`') => {
                        error.about(&format!("`{}`", word.name))
                    }
                    _ => error,
                }),
            _ => Err(callee.mismatch("a procedure")),
        }
    }

    fn run_procedure(&mut self, procedure: &Procedure) -> Result<()> {
        self.nested(1, |machine| {
            procedure
                .tokens
                .iter()
                .try_for_each(|token| machine.step(token, &procedure.source))
        })
    }

    pub(super) fn run_source(&mut self, source: Arc<Source>) -> Result<()> {
        let outer = self.inside.take();
        let outcome = self.nested(DEPTH_OF_SOURCE, |machine| {
            Reader::new(source.clone()).try_for_each(|token| machine.step(&token?, &source))
        });
        self.inside = outer;
        outcome.map_err(Error::leaving)
    }

    fn nested(&mut self, levels: usize, task: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.ctx().check()?;
        let limit = crate::arith::scaled_to_stack(MAX_DEPTH);
        if self.depth + levels > limit {
            return Err(Error::new(format!(
                "the recursion is too deep: calls nest beyond the limit of {limit}"
            )));
        }
        self.depth += levels;
        let outcome = task(self);
        self.depth -= levels;
        outcome
    }

    pub(super) fn bind(&mut self, name: Symbol, value: Object) {
        if self.dictionary.len() <= name.index() {
            self.dictionary.resize(name.index() + 1, None);
        }
        self.dictionary[name.index()] = Some((name, value));
        self.save_if_due();
    }

    pub(super) fn lookup(&self, name: Symbol) -> Option<&Object> {
        Some(&self.dictionary.get(name.index())?.as_ref()?.1)
    }

    /// Null if the name is not bound.
    pub(super) fn load(&self, name: Symbol) -> Object {
        self.lookup(name).cloned().unwrap_or(Object::Null)
    }

    pub(super) fn global(&self, name: &str) -> Object {
        self.load(Symbol::new(name))
    }

    pub(super) fn bindings(&self) -> impl Iterator<Item = &(Symbol, Object)> {
        self.dictionary.iter().flatten()
    }

    pub fn ctx(&self) -> &Context {
        self.interpreter.ctx()
    }

    /// The product that the system variable `Homogenize` selects.
    pub(super) fn product(&self) -> Product {
        self.settings.product
    }
}
