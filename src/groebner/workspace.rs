//! Holds the coefficients of a computation, apart from its monomials.
//!
//! All arithmetic of the engine is a sequence of steps on these registers. A recorded sequence
//! is a [`Trace`]: it repeats the computation for another prime without touching a monomial.

use super::elimination::{self, Eliminate, Matrix, Screening};
use crate::arith::{Context, Field, Integer, Result};
use crate::poly::Exponent;
use std::sync::Arc;

/// Past this many column indices (about 400 MB), recording stops and every prime starts afresh.
const LARGEST_TRACE: usize = 100_000_000;

pub(super) type Register = usize;

/// A vector of a free module, as it passes between the stages of an algorithm.
#[derive(Clone, Debug)]
pub(super) struct Element {
    /// The terms one after another, each of `stride` entries. In a basis, the leading one is first.
    pub support: Vec<Exponent>,
    pub stride: usize,
    pub register: Register,
}

impl Element {
    pub fn terms(&self) -> std::slice::ChunksExact<'_, Exponent> {
        self.support.chunks_exact(self.stride)
    }

    pub fn lead(&self) -> &[Exponent] {
        &self.support[..self.stride]
    }

    pub fn is_zero(&self) -> bool {
        self.support.is_empty()
    }
}

/// A linear map from one register to a new one.
#[derive(Clone)]
pub(super) enum Rearrangement {
    /// The entries at these places.
    Select(Vec<u32>),
    /// A copy padded to `length`, plus `factor * source[from]` at `to` for each `[from, to, factor]`.
    Extend {
        length: usize,
        additions: Vec<[u32; 3]>,
    },
    /// `length` zeros, plus `factors[which] * source[from]` at `to` for each `[from, to, which]`.
    Combine {
        length: usize,
        factors: Vec<Integer>,
        additions: Vec<[u32; 3]>,
    },
}

impl Rearrangement {
    fn apply<F: Field>(&self, field: &F, source: &[F::Element]) -> Vec<F::Element> {
        match self {
            Rearrangement::Select(places) => places
                .iter()
                .map(|&place| source[place as usize].clone())
                .collect(),
            Rearrangement::Extend { length, additions } => {
                let mut target = Vec::with_capacity(*length);
                target.extend_from_slice(source);
                target.resize(*length, field.zero());
                for &[from, to, factor] in additions {
                    field.add_product(
                        &mut target[to as usize],
                        &source[from as usize],
                        &field.int(factor.into()),
                    );
                }
                target
            }
            Rearrangement::Combine {
                length,
                factors,
                additions,
            } => {
                let factors = Vec::from_iter(factors.iter().map(|factor| field.integer(factor)));
                let mut target = vec![field.zero(); *length];
                for [from, to, which] in additions.iter().map(|places| places.map(|at| at as usize))
                {
                    field.add_product(&mut target[to], &source[from], &factors[which]);
                }
                target
            }
        }
    }
}

enum Action {
    Rearrange(Register, Rearrangement),
    /// With the columns that each resulting row must have.
    Eliminate(Matrix, Vec<Vec<u32>>),
}

struct Step {
    action: Action,
    targets: std::ops::Range<Register>,
}

#[derive(Clone)]
pub(super) struct Workspace<F: Field> {
    pub field: F,
    registers: Vec<Vec<F::Element>>,
    steps: Option<Vec<Arc<Step>>>,
    recorded_size: usize,
}

impl<F: Eliminate> Workspace<F> {
    /// The inputs take the first registers.
    pub fn new(field: F, inputs: Vec<Vec<F::Element>>) -> Self {
        Workspace {
            field,
            registers: inputs,
            steps: None,
            recorded_size: 0,
        }
    }

    /// Call it before the first step.
    pub fn start_recording(&mut self) {
        self.steps = Some(Vec::new());
    }

    pub fn coefficients(&self, register: Register) -> &[F::Element] {
        &self.registers[register]
    }

    /// Takes in terms computed elsewhere. No trace can repeat that, so recording ends.
    pub fn insert(
        &mut self,
        stride: usize,
        terms: impl IntoIterator<Item = (impl AsRef<[Exponent]>, F::Element)>,
    ) -> Element {
        let (mut support, mut coefficients) = (Vec::new(), Vec::new());
        for (term, coefficient) in terms
            .into_iter()
            .filter(|(_, coefficient)| !self.field.is_zero(coefficient))
        {
            support.extend_from_slice(term.as_ref());
            coefficients.push(coefficient);
        }
        self.steps = None;
        self.registers.push(coefficients);
        Element {
            support,
            stride,
            register: self.registers.len() - 1,
        }
    }

    pub fn release(&mut self, register: Register) {
        self.registers[register] = Vec::new();
    }

    pub fn rearrange(&mut self, source: Register, map: Rearrangement) -> Register {
        let target = self.registers.len();
        self.registers
            .push(map.apply(&self.field, &self.registers[source]));
        self.record(3 * self.registers[target].len(), target, || {
            Action::Rearrange(source, map)
        });
        target
    }

    /// The columns and the register of each resulting row.
    pub fn eliminate(
        &mut self,
        mut matrix: Matrix,
        ctx: &Context,
    ) -> Result<Vec<(Vec<u32>, Register)>> {
        let screening = Screening::UnlessCertifying;
        let outcome =
            elimination::eliminate(&self.field, &matrix, &self.registers, screening, ctx)?;
        let first = self.registers.len();
        let (supports, coefficients): (Vec<_>, Vec<_>) = outcome
            .rows
            .into_iter()
            .map(|row| (row.columns, row.coefficients))
            .unzip();
        self.registers.extend(coefficients);
        if self.steps.is_some() {
            matrix.keep(&outcome.used_pivots, &outcome.useful_rows);
            self.record(matrix.size(), first, || {
                Action::Eliminate(matrix, supports.clone())
            });
        }
        Ok(supports.into_iter().zip(first..).collect())
    }

    fn record(&mut self, size: usize, first_target: Register, action: impl FnOnce() -> Action) {
        self.recorded_size += size;
        if self.recorded_size > LARGEST_TRACE {
            self.steps = None;
        }
        if let Some(steps) = &mut self.steps {
            steps.push(Arc::new(Step {
                action: action(),
                targets: first_target..self.registers.len(),
            }));
        }
    }

    /// The recorded steps that the outputs depend on.
    pub fn into_trace(self, outputs: Vec<Register>) -> Option<Trace> {
        let mut needed = vec![false; self.registers.len()];
        outputs.iter().for_each(|&register| needed[register] = true);
        let mut steps = Vec::new();
        for step in self.steps?.into_iter().rev() {
            if needed[step.targets.clone()].contains(&true) {
                match &step.action {
                    Action::Rearrange(source, _) => needed[*source] = true,
                    Action::Eliminate(matrix, _) => matrix
                        .pivots
                        .iter()
                        .chain(&matrix.rows)
                        .for_each(|row| needed[row.register] = true),
                }
                steps.push(step);
            }
        }
        steps.reverse();
        Some(Trace {
            steps,
            registers: self.registers.len(),
            outputs,
        })
    }
}

pub(super) struct Trace {
    steps: Vec<Arc<Step>>,
    registers: usize,
    outputs: Vec<Register>,
}

impl Trace {
    /// The coefficients of all outputs in a row; `None` if these inputs take another course.
    pub fn replay<F: Eliminate>(
        &self,
        field: &F,
        inputs: &[Vec<F::Element>],
        ctx: &Context,
    ) -> Result<Option<Vec<F::Element>>> {
        let mut registers = inputs.to_vec();
        registers.resize(self.registers, Vec::new());
        for step in &self.steps {
            match &step.action {
                Action::Rearrange(source, map) => {
                    registers[step.targets.start] = map.apply(field, &registers[*source])
                }
                Action::Eliminate(matrix, supports) => {
                    let rows =
                        elimination::eliminate(field, matrix, &registers, Screening::Never, ctx)?
                            .rows;
                    if !rows.iter().map(|row| &row.columns).eq(supports) {
                        return Ok(None);
                    }
                    step.targets
                        .clone()
                        .zip(rows)
                        .for_each(|(target, row)| registers[target] = row.coefficients);
                }
            }
        }
        Ok(Some(
            self.outputs
                .iter()
                .flat_map(|&output| registers[output].iter().cloned())
                .collect(),
        ))
    }
}
