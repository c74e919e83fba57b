//! `ring`, `weyl`, `setring` and `minpoly`.

use super::Interpreter;
use crate::arith::PrimeField;
use crate::lang::syntax::{Expr, ExprKind, Indexed, Name, RingDeclaration, parse_ordering};
use crate::lang::{Error, Result, Type, Value};
use crate::poly::{Block, Coefficients, Ring, TermOrder};

/// The most variables that a ring may have.
const MAX_VARIABLES: usize = 10_000;

pub fn check_variable_count(count: usize) -> Result<()> {
    if count > MAX_VARIABLES {
        let message = format!("a ring may have at most {MAX_VARIABLES} variables");
        return Err(Error::new(message));
    }
    Ok(())
}

/// Each name followed by each of the indices, which are an int or a list of ints.
pub fn with_indices(names: &[String], indices: &Value) -> Result<Vec<String>> {
    let indices = flatten(indices)?;
    check_variable_count(names.len().saturating_mul(indices.len()))?;
    Ok(names
        .iter()
        .flat_map(|name| indices.iter().map(move |index| format!("{name}({index})")))
        .collect())
}

fn flatten(value: &Value) -> Result<Vec<i64>> {
    if let Value::Matrix(_) = value {
        return value.flattened().iter().map(Value::to_i64).collect();
    }
    match value.elements() {
        Some(entries) => Ok(entries
            .iter()
            .map(flatten)
            .collect::<Result<Vec<_>>>()?
            .concat()),
        None => Ok(vec![value.to_i64()?]),
    }
}

/// A polynomial ring; or, with central variables, perhaps none, a Weyl algebra.
fn build_ring(
    field: Coefficients,
    variables: Vec<String>,
    central: Option<Vec<String>>,
    blocks: Vec<Block>,
) -> Result<Ring> {
    let nvars = central.as_ref().map_or(variables.len(), |central| {
        2 * variables.len() + central.len()
    });
    check_variable_count(nvars)?;
    let order = TermOrder::new(blocks, nvars)?;
    let ring = match central {
        Some(central) => Ring::weyl(field, &variables, &central, order)?,
        None => Ring::new(field, variables, order)?,
    };
    match ring
        .field()
        .parameter_names()
        .iter()
        .find(|name| ring.index_of(name).is_some())
    {
        Some(name) => Err(Error::new(format!(
            "{name} is both a parameter and a variable of the ring"
        ))),
        None => Ok(ring),
    }
}

impl Interpreter {
    pub(super) fn declare_ring(&mut self, declaration: &RingDeclaration) -> Result<()> {
        let base = match self.evaluate_int(&declaration.characteristic)? {
            0 => Coefficients::rationals(),
            prime => Coefficients::modular(PrimeField::new(u64::try_from(prime).unwrap_or(1))?),
        };
        let field = base.with_parameters(self.variable_names(&declaration.parameters)?)?;
        let variables = self.variable_names(&declaration.variables)?;
        let central = declaration
            .central
            .as_ref()
            .map(|central| self.variable_names(central))
            .transpose()?;
        let mut ring = build_ring(
            field,
            variables,
            central,
            self.blocks(&declaration.ordering)?,
        )?;
        if let Some(pairs) = &declaration.pairs {
            let count = usize::try_from(self.evaluate_int(pairs)?)
                .map_err(|_| Error::new("the number of derivations cannot be negative"))?;
            ring = ring.with_derivations_after(count)?;
        }
        if let Some(equations) = &declaration.equations {
            let equations = self.evaluate_inside(ring.clone(), equations)?.into();
            ring = self.ring_modulo(&ring, &equations)?;
        }
        self.bind_declared_ring(declaration.name, &ring);
        Ok(())
    }

    pub(super) fn bind_declared_ring(&mut self, name: Name, ring: &Ring) {
        let ring = ring.labelled(name.symbol.text());
        let is_in_proc = self.frame.closure.is_some();
        self.bind_ring(name, if is_in_proc { ring.distinct() } else { ring });
    }

    /// A ring from its parts, with the ordering written as in a declaration. With `central`, it is a Weyl algebra.
    pub fn new_ring(
        &mut self,
        field: Coefficients,
        variables: Vec<String>,
        central: Option<Vec<String>>,
        ordering: &str,
    ) -> Result<Ring> {
        build_ring(field, variables, central, self.ordering_blocks(ordering)?)
    }

    /// The blocks of an ordering that is written as in a declaration.
    pub fn ordering_blocks(&mut self, ordering: &str) -> Result<Vec<Block>> {
        let source = crate::lang::Source::new("<ordering>", ordering);
        let caller = std::mem::replace(&mut self.frame, super::Frame::top_level(source));
        let blocks = parse_ordering(ordering).and_then(|parsed| self.blocks(&parsed));
        self.frame = caller;
        blocks.map_err(Error::leaving)
    }

    /// Makes the ring current under this name, which may be that of a variable: `setring` and `imap` still find it.
    pub(super) fn bind_ring(&mut self, name: Name, ring: Ring) {
        self.set_ring(ring.clone());
        let (binding, current) = self.own_binding(name);
        binding.bind(ring.into(), Type::Any, current);
    }

    fn variable_names(&mut self, variables: &[Indexed]) -> Result<Vec<String>> {
        let mut all = Vec::new();
        for variable in variables {
            let mut names = vec![variable.word.clone()];
            for indices in &variable.indices {
                names = with_indices(&names, &self.evaluate(indices)?)
                    .map_err(|error| self.locate(error, indices.span))?;
            }
            all.append(&mut names);
        }
        Ok(all)
    }

    fn blocks(&mut self, ordering: &[Indexed]) -> Result<Vec<Block>> {
        let block = |block: &Indexed| {
            Ok(Block::new(
                &block.word,
                &flatten(&self.evaluate_all(&block.indices)?.into())?,
            ))
        };
        ordering.iter().map(block).collect()
    }

    /// Where a ring is expected, no variable hides a name that holds one.
    pub(super) fn evaluate_ring(&mut self, expr: &Expr) -> Result<Ring> {
        if let ExprKind::Name(name) = expr.kind
            && let Some(Value::Ring(ring)) = self
                .local_value(name)
                .or_else(|| self.top_level_value(name))
        {
            return Ok(ring);
        }
        self.evaluate(expr)?
            .to_ring()
            .cloned()
            .map_err(|error| self.locate(error, expr.span))
    }

    /// Replaces the current ring, also under the name that it was declared with.
    pub(super) fn set_minpoly(&mut self, minpoly: &Expr) -> Result<()> {
        let old = self.require_ring()?.clone();
        let minpoly = self
            .evaluate(minpoly)?
            .to_number(&old)
            .map_err(|error| error.about("the minpoly"))?;
        let ring = old.over(old.field().with_minpoly(&minpoly, &self.ctx)?);
        let ring = match old.equations() {
            [] => ring,
            equations => self.ring_modulo(&ring, &Value::list(equations.iter().cloned()))?,
        };
        let ring = old
            .label()
            .map_or_else(|| ring.clone(), |label| ring.labelled(label));
        let ring = if old.is_distinct() {
            ring.distinct()
        } else {
            ring
        };
        let holds_old = |value: &Value| matches!(value, Value::Ring(ring) if ring.is(&old));
        for binding in self.locals[self.frame.base..]
            .iter_mut()
            .filter(|binding| holds_old(binding.value()))
        {
            *binding.content.value_mut() = ring.clone().into();
        }
        if let (Some(label), None) = (old.label(), &self.frame.closure) {
            let (binding, _) = self.own_binding(Name {
                symbol: self.frame.source.symbol(label),
                slot: None,
            });
            if holds_old(binding.value()) {
                *binding.content.value_mut() = ring.clone().into();
            }
        }
        self.set_ring(ring);
        Ok(())
    }
}
