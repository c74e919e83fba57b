//! Runs syntax trees.

mod advice;
mod arguments;
mod assignment;
mod binding;
mod calls;
mod content;
mod declaration;
mod differences;
mod door;
mod draws;
mod exports;
mod expressions;
mod filling;
mod handover;
mod help;
mod implicit;
mod indexed_names;
mod inventory;
mod keywords;
mod layout;
mod loading;
mod maps;
mod names;
mod presentation;
mod quotients;
mod rings;
mod saving;
mod stages;
mod statements;
mod updates;
mod walls;

pub(super) use handover::{NamedValue, Restored, RestoredName};
pub(super) use rings::check_variable_count;
pub use saving::Bindings;

use super::symbol::Symbol;
use super::syntax::{Name, Statement, StatementKind};
use super::value::{Closure, DepthGauge, common_ring_of, ring_for_entries};
use super::{
    Error, ErrorKind, Library, Result, SavePoint, Script, Source, Span, TopStatement, Type, Value,
};
use crate::arith::{Certainty, Context, Stage};
use crate::poly::Ring;
use binding::Binding;
use differences::Warnings;
use draws::Draws;
use names::Global;
use presentation::Presenters;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Where results go. `line` is the one on which the top-level statement starts.
pub trait Output: Send + Sync {
    /// The value of an expression statement.
    fn show(&self, line: usize, value: &Value) -> Result<()>;
    /// The same, with how sure it is; `None` for plain arithmetic, before there is a ring.
    fn show_marked(&self, line: usize, value: &Value, _mark: Option<Certainty>) -> Result<()> {
        self.show(line, value)
    }
    /// Text from `print` or `help`, without its final newline.
    fn print(&self, line: usize, text: &str) -> Result<()>;
    /// Something that the user should know, with its place. It is no part of the results.
    fn warn(&self, _warning: &Error) {}
    /// Whether a result may be shown as a table or the like, which need not read back.
    fn is_for_people(&self) -> bool {
        false
    }
    /// The width of the screen, if text goes to one.
    fn columns(&self) -> Option<usize> {
        None
    }
    /// Whether results should come typeset as well, to `show_typeset`.
    fn typesets(&self) -> bool {
        false
    }
    fn show_typeset(&self, line: usize, value: &Value, _latex: &str) -> Result<()> {
        self.show(line, value)
    }
    /// A plot. If it `is_saved` to a file, only a front end that can draw it needs it.
    fn show_picture(&self, line: usize, svg: &str, is_saved: bool) -> Result<()> {
        if is_saved {
            return Ok(());
        }
        self.print(line, svg)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Done,
    /// The program asked to end.
    Quit,
}

pub struct Interpreter {
    library: Arc<Library>,
    output: Arc<dyn Output>,
    ctx: Context,
    /// By the index of their symbols.
    globals: Vec<Global>,
    /// The slots of all running procs.
    locals: Vec<Binding>,
    frame: Frame,
    current: CurrentRing,
    /// How many times a ring has been made current.
    ring_changes: u64,
    depth: usize,
    /// The address at which the stack stood at depth 0.
    stack_start: usize,
    line: usize,
    /// The files that `LIB` has run, each with the namespace that it ran in.
    loaded: HashSet<(&'static str, PathBuf)>,
    /// The procs that each file offers that `use` has run; `None` while it runs.
    used: HashMap<PathBuf, Option<Vec<Symbol>>>,
    wrapped: Wrapped,
    /// What the running procs have exported.
    exports: Vec<exports::Export>,
    presenters: Presenters,
    stage: Stage,
    save_point: Option<Arc<SavePoint<Bindings>>>,
    depth_gauge: DepthGauge,
    /// Whether a quotient ring has been made. Until then no argument is searched for one.
    has_quotients: bool,
    draws: Draws,
    warnings: Warnings,
    started: Instant,
}

/// For each namespace, the libraries of Singular whose names `LIB` has brought into it.
type Wrapped = BTreeMap<&'static str, Vec<&'static str>>;

/// The code that is running.
#[derive(Clone)]
struct Frame {
    source: Arc<Source>,
    /// `None` at top level.
    closure: Option<Arc<Closure>>,
    /// How many procs are running.
    level: usize,
    /// Where its slots start in `locals`.
    base: usize,
    /// The names of all its slots, once `execute` has added to them.
    extended_slots: Option<Vec<Symbol>>,
}

impl Frame {
    fn top_level(source: Arc<Source>) -> Self {
        Frame {
            source,
            closure: None,
            level: 0,
            base: 0,
            extended_slots: None,
        }
    }
}

#[derive(Clone, Default)]
struct CurrentRing {
    ring: Option<Ring>,
    /// Tells whether what a name was found to mean in the current ring still holds.
    stamp: u64,
}

impl Interpreter {
    pub fn new(library: Library, ctx: Context, output: Arc<dyn Output>) -> Self {
        Interpreter {
            library: Arc::new(library),
            output,
            ctx,
            globals: Vec::new(),
            locals: Vec::new(),
            frame: Frame::top_level(Source::new("", "")),
            current: CurrentRing::default(),
            ring_changes: 0,
            depth: 0,
            stack_start: 0,
            line: 0,
            loaded: HashSet::new(),
            used: HashMap::new(),
            wrapped: Wrapped::new(),
            exports: Vec::new(),
            presenters: Presenters::default(),
            stage: Stage::default(),
            save_point: None,
            depth_gauge: DepthGauge::default(),
            has_quotients: false,
            draws: Draws::default(),
            warnings: Warnings::default(),
            started: Instant::now(),
        }
    }

    /// An interpreter for a worker thread with a deep stack: it starts with the same top-level names and current ring.
    pub fn fork(&self, ctx: Context) -> Self {
        Interpreter {
            library: self.library.clone(),
            output: self.output.clone(),
            ctx,
            globals: self.globals.clone(),
            locals: Vec::new(),
            frame: Frame::top_level(self.frame.source.clone()),
            current: self.current.clone(),
            depth: 0,
            loaded: self.loaded.clone(),
            used: self.used.clone(),
            wrapped: self.wrapped.clone(),
            exports: Vec::new(),
            presenters: Presenters::default(),
            save_point: None,
            draws: self.draws.clone(),
            warnings: self.warnings.clone(),
            ..*self
        }
    }

    /// Runs one statement. After an error, every name keeps the last value that it was given.
    pub fn run(&mut self, statement: &TopStatement) -> Result<Outcome> {
        self.line = statement.line();
        self.frame = Frame::top_level(statement.source.clone());
        match self.execute_statement(&statement.body) {
            Err(error) if error.kind() == ErrorKind::Quit => Ok(Outcome::Quit),
            outcome => outcome.map(|_| Outcome::Done),
        }
    }

    /// The value of a source that holds one expression.
    pub fn evaluate_source(&mut self, source: Arc<Source>) -> Result<Value> {
        self.frame = Frame::top_level(source.clone());
        match Script::new(source).collect::<Result<Vec<_>>>()?.as_slice() {
            [
                TopStatement {
                    body:
                        Statement {
                            kind: StatementKind::Evaluate(expr),
                            ..
                        },
                    ..
                },
            ] => self.evaluate(expr),
            _ => Err(Error::new("expected one expression")),
        }
    }

    /// Binds a top-level name, as `def name = value;` does.
    pub fn define(&mut self, name: &str, value: Value) -> Result<()> {
        self.bind(
            Name {
                symbol: Symbol::new(name),
                slot: None,
            },
            value,
            Type::Any,
        )
    }

    pub fn ctx(&self) -> &Context {
        &self.ctx
    }

    pub fn print(&self, text: &str) -> Result<()> {
        self.output.print(self.line, text)
    }

    pub fn show_picture(&self, svg: &str, is_saved: bool) -> Result<()> {
        self.output.show_picture(self.line, svg, is_saved)
    }

    pub fn level(&self) -> usize {
        self.frame.level
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// The current ring, if one was declared.
    #[inline]
    pub fn ring(&self) -> Option<&Ring> {
        self.current.ring.as_ref()
    }

    pub fn require_ring(&self) -> Result<&Ring> {
        self.ring().ok_or_else(|| {
            Error::new("there is no current ring; declare one, as in `ring r = 0,(x,y),dp;`")
        })
    }

    pub fn set_ring(&mut self, ring: Ring) {
        self.ring_changes += 1;
        self.current = CurrentRing {
            ring: Some(ring),
            stamp: self.ring_changes,
        };
    }

    /// The ring in which these values combine. If they have none, it is the current ring, or else Q.
    pub fn common_ring<'a>(
        &self,
        values: impl IntoIterator<Item = &'a Value, IntoIter: Clone>,
    ) -> Result<Ring> {
        let values = values.into_iter();
        let common = common_ring_of(values.clone(), self.ring())?;
        let ring = common.or_else(|| self.ring().cloned());
        let ring = ring.unwrap_or_else(Ring::rationals);
        let is_matrix = |value: &Value| matches!(value, Value::Matrix(_));
        if !ring.is_commutative() && values.clone().any(is_matrix) {
            return ring_for_entries(ring, values);
        }
        Ok(ring)
    }

    /// The same for values that are to make a matrix.
    pub fn matrix_ring(&self, values: &[Value]) -> Result<Ring> {
        ring_for_entries(self.common_ring(values)?, values)
    }

    #[inline]
    fn in_library(&self) -> bool {
        self.frame.source.is_library()
    }

    #[cold]
    fn locate(&self, error: Error, span: Span) -> Error {
        let procedure = self
            .frame
            .closure
            .as_ref()
            .map(|closure| &closure.procedure);
        let inside = procedure.map(|procedure| procedure.name.map_or("proc", Symbol::text));
        error.at(&self.frame.source, span, inside)
    }
}
