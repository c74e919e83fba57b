//! The state of building a tree from the parser's pairs, and the resolution of names to slots.

use super::{Declarations, Name, Parameter, Procedure, Rule, Statement, StatementKind};
use crate::lang::foreign::{equivalent, lacking};
use crate::lang::suggestion::suggest;
use crate::lang::symbol::Symbol;
use crate::lang::{Error, ErrorKind, Result, Source, Span, Type};
use indexmap::IndexMap;
use std::sync::Arc;

pub type Pair<'a> = pest::iterators::Pair<'a, Rule>;

pub struct Builder<'a> {
    pub(super) source: &'a Arc<Source>,
    /// Where the parser's input starts in the source.
    offset: usize,
    /// For each proc around the present place, the names in it by their symbol's index.
    scopes: Vec<IndexMap<usize, Symbol>>,
    pub(super) in_loop: bool,
    pub(super) in_proc: bool,
    pub(super) nesting: usize,
    /// Whether the error on its way out is about a construct that logres lacks.
    pub(super) is_lacking: bool,
}

/// How far inside procs, loops and operators the builder is.
pub struct Place(usize, bool, bool, usize);

/// The next pair, which the grammar guarantees.
pub fn required<'a>(pairs: &mut impl Iterator<Item = Pair<'a>>) -> Pair<'a> {
    pairs.next().expect("the grammar requires this part")
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a Arc<Source>, offset: usize, slots: Option<&[Symbol]>) -> Self {
        let scope = slots.map(|slots| {
            slots
                .iter()
                .map(|symbol| (symbol.index(), *symbol))
                .collect()
        });
        Builder {
            source,
            offset,
            scopes: scope.into_iter().collect(),
            in_loop: false,
            in_proc: false,
            nesting: 0,
            is_lacking: false,
        }
    }

    pub fn into_slots(mut self) -> Option<Vec<Symbol>> {
        self.scopes.pop().map(|scope| scope.into_values().collect())
    }

    pub(super) fn place(&self) -> Place {
        Place(self.scopes.len(), self.in_loop, self.in_proc, self.nesting)
    }

    pub(super) fn return_to(&mut self, Place(scopes, in_loop, in_proc, nesting): Place) {
        self.scopes.truncate(scopes);
        (self.in_loop, self.in_proc, self.nesting) = (in_loop, in_proc, nesting);
    }

    pub(super) fn has_slots(&self) -> bool {
        !self.scopes.is_empty()
    }

    pub fn span(&self, pair: &Pair) -> Span {
        let start = self.offset + pair.as_span().start();
        Span::new(start, start + pair.as_str().trim_end().len())
    }

    pub fn mistake(&self, message: impl Into<String>, span: Span) -> Error {
        Error::of_kind(ErrorKind::Syntax, message).at(self.source, span, None)
    }

    pub fn name(&mut self, text: &str) -> Name {
        self.resolve(self.source.symbol(text))
    }

    fn resolve(&mut self, symbol: Symbol) -> Name {
        let slot = self
            .scopes
            .last_mut()
            .map(|scope| scope.insert_full(symbol.index(), symbol).0 as u32);
        Name { symbol, slot }
    }

    pub fn declared_type(&mut self, pair: &Pair) -> Result<Type> {
        let name = pair.as_str();
        Type::named(name).ok_or_else(|| {
            // In a script for Singular it may be one that `newstruct` makes.
            self.is_lacking = lacking(name).is_some() || self.source.is_singulars();
            if let Some(message) = lacking(name) {
                return self.mistake(message, self.span(pair));
            }
            let mut advice = match equivalent(name) {
                Some(own) => format!("; in logres, use {own}"),
                None if name == "#" => "; a comment starts with `//`, and `size(L)` counts".into(),
                None => suggest(name, Type::names()),
            };
            if advice.is_empty() {
                advice.push_str("; is an operator, `;` or the `( )` of a call missing after it?");
            }
            self.mistake(format!("`{name}` is not a type{advice}"), self.span(pair))
        })
    }

    /// A proc, from its parameters, help string and block.
    pub fn procedure<'i>(
        &mut self,
        name: Option<Symbol>,
        declared: Declarations,
        definition: Span,
        parts: impl Iterator<Item = Pair<'i>>,
    ) -> Result<Arc<Procedure>> {
        let start = definition.range().start;
        let mut procedure = Procedure {
            name,
            declared,
            help: name.map_or_else(String::new, |_| help_above(&self.source.text()[..start])),
            parameters: Vec::new(),
            slots: Vec::new(),
            body: Vec::new(),
            source: self.source.clone(),
            definition,
            signature: Span::new(start, start),
            is_variadic: false,
        };
        let outside = (self.in_loop, self.in_proc);
        (self.in_loop, self.in_proc) = (false, true);
        self.scopes.push(IndexMap::new());
        let mut parts = parts.peekable();
        if parts.peek().map(Pair::as_rule) != Some(Rule::parameters) {
            procedure.parameters = vec![self.rest_parameter()];
        }
        for part in parts {
            match part.as_rule() {
                Rule::parameters => {
                    procedure.signature = self.span(&part);
                    let span = procedure.signature;
                    match (self.parameters(part), std::mem::take(&mut self.is_lacking)) {
                        (Err(error), true) => {
                            self.scopes.pop();
                            self.scopes.push(IndexMap::new());
                            procedure.parameters = vec![self.rest_parameter()];
                            let kind = StatementKind::Refuse(error);
                            procedure.body = vec![Statement { kind, span }];
                            break;
                        }
                        (parameters, _) => procedure.parameters = parameters?,
                    }
                }
                Rule::string => procedure.help = super::operands::unquote(part.as_str()),
                _ => procedure.body = self.block(part)?,
            }
        }
        (self.in_loop, self.in_proc) = outside;
        let last = procedure.parameters.last();
        procedure.is_variadic = last.is_some_and(|last| last.name.text() == "#");
        let symbols = self.scopes.pop().unwrap_or_default().into_values();
        procedure.slots = symbols.map(|symbol| self.resolve(symbol)).collect();
        Ok(Arc::new(procedure))
    }

    fn parameters(&mut self, list: Pair) -> Result<Vec<Parameter>> {
        let (mut parameters, mut defaults) = (Vec::new(), Vec::new());
        for parameter in list.into_inner() {
            let mut parts = parameter.into_inner().peekable();
            let declared = parts.next_if(|part| part.as_rule() == Rule::type_name);
            let declared = declared.map_or(Ok(Type::Any), |pair| self.declared_type(&pair))?;
            let pair = required(&mut parts);
            let name = self.name(pair.as_str());
            if name.slot != Some(parameters.len() as u32) {
                return Err(self.mistake(
                    format!("two parameters are called `{}`", name.symbol),
                    self.span(&pair),
                ));
            }
            parameters.push(Parameter {
                name: name.symbol,
                declared,
                default: None,
            });
            defaults.push(parts.next());
        }
        // Names in the defaults get their slots after all the parameters.
        for (parameter, default) in parameters.iter_mut().zip(defaults) {
            parameter.default = default.map(|pair| self.expression(pair)).transpose()?;
        }
        Ok(parameters)
    }
}

/// The `///` lines at the end of `before`.
fn help_above(before: &str) -> String {
    let Some(lines) = before.trim_end_matches([' ', '\t']).strip_suffix('\n') else {
        return String::new();
    };
    let help = lines
        .rsplit('\n')
        .map_while(|line| line.trim().strip_prefix("///"));
    let mut help: Vec<&str> = help
        .map(|line| line.strip_prefix(' ').unwrap_or(line))
        .collect();
    help.reverse();
    help.join("\n")
}
