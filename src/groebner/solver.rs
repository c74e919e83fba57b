//! Runs an algorithm of the engine over a declared field: directly, or in prime fields and lifted.

use super::elimination::Eliminate;
use super::lifting::{self, Image, Role, Specialization};
use super::setting::{Vector, terms_of};
use super::workspace::{Element, Trace, Workspace};
use crate::arith::{Context, Random, Result};
use crate::poly::{Exponent, Number, Poly, Ring};
use std::sync::{Arc, Mutex, PoisonError};

/// About a millisecond of exact arithmetic. Whatever needs more is cheaper modulo primes.
const DIRECT_BUDGET: usize = 20_000;

pub(super) trait Algorithm: Sync {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>>;

    /// If not, only the terms of the outputs mean anything, and nothing is lifted.
    fn has_coefficients(&self) -> bool {
        true
    }
}

/// The terms of each output.
type Supports = Arc<Vec<Vec<Exponent>>>;

pub(super) struct Solution {
    pub supports: Supports,
    coefficients: Vec<Number>,
}

impl Solution {
    pub fn into_vectors(self, ring: &Ring, rank: usize) -> Vec<Vector> {
        let (nvars, mut coefficients) = (ring.nvars(), self.coefficients.into_iter());
        let vector = |support: &Vec<Exponent>| {
            let mut terms: Vec<_> = support
                .chunks_exact(nvars + 1)
                .zip(&mut coefficients)
                .collect();
            terms.sort_by(|(a, _), (b, _)| {
                a[nvars]
                    .cmp(&b[nvars])
                    .then_with(|| ring.order().compare(&b[..nvars], &a[..nvars]))
            });
            let mut entries = vec![ring.zero(); rank];
            terms.into_iter().for_each(|(term, coefficient)| {
                entries[term[nvars] as usize].push(&term[..nvars], coefficient)
            });
            entries
        };
        self.supports.iter().map(vector).collect()
    }
}

struct Job<'a, A> {
    algorithm: &'a A,
    inputs: Vec<Element>,
    coefficients: Vec<Vec<Number>>,
    learned: Mutex<Option<Arc<(Trace, Supports)>>>,
}

pub(super) fn solve<'v>(
    algorithm: &impl Algorithm,
    ring: &Ring,
    vectors: impl IntoIterator<Item = &'v Vector>,
    ctx: &Context,
) -> Result<Solution> {
    let budget = if lifting::can_lift(ring.field(), ctx) {
        DIRECT_BUDGET
    } else {
        usize::MAX
    };
    solve_within(budget, algorithm, ring, vectors, ctx)
}

/// Lifts from prime fields if exact arithmetic takes more than `budget`.
pub(super) fn solve_within<'v>(
    budget: usize,
    algorithm: &impl Algorithm,
    ring: &Ring,
    vectors: impl IntoIterator<Item = &'v Vector>,
    ctx: &Context,
) -> Result<Solution> {
    let split = |(register, vector): (usize, &Vec<Poly>)| {
        let (mut support, mut coefficients) = (Vec::new(), Vec::new());
        for (term, coefficient) in terms_of(vector) {
            support.extend(term);
            coefficients.push(coefficient.clone());
        }
        (
            Element {
                support,
                stride: ring.nvars() + 1,
                register,
            },
            coefficients,
        )
    };
    let (inputs, coefficients) = vectors.into_iter().enumerate().map(split).unzip();
    let job = Job {
        algorithm,
        inputs,
        coefficients,
        learned: Mutex::new(None),
    };
    let field = ring.field();
    if let Some(prime_field) = field.as_prime_field() {
        let residues = job
            .coefficients
            .iter()
            .map(|list| list.iter().filter_map(Number::as_modular).collect())
            .collect();
        let (supports, values, _) = job.run(prime_field, residues, false, ctx)?;
        return Ok(Solution {
            supports,
            coefficients: values.into_iter().map(Number::Modular).collect(),
        });
    }
    if let Some((supports, coefficients, _)) = ctx.attempt(budget, |ctx| {
        job.run(field.clone(), job.coefficients.clone(), false, ctx)
    })? {
        return Ok(Solution {
            supports,
            coefficients,
        });
    }
    let seed = Random::from_hash(&(
        job.inputs
            .iter()
            .map(|input| &input.support)
            .collect::<Vec<_>>(),
        &job.coefficients,
    ));
    let (supports, coefficients) =
        lifting::reconstruct(field, seed, ctx, &|at, role, ctx| job.image(at, role, ctx))?;
    Ok(Solution {
        supports,
        coefficients,
    })
}

/// The terms of the outputs, all their coefficients in a row, and the trace if one was recorded.
type Run<E> = (Supports, Vec<E>, Option<Trace>);

impl<A: Algorithm> Job<'_, A> {
    fn run<F: Eliminate>(
        &self,
        field: F,
        coefficients: Vec<Vec<F::Element>>,
        record: bool,
        ctx: &Context,
    ) -> Result<Run<F::Element>> {
        let has_coefficients = self.algorithm.has_coefficients();
        let mut workspace = Workspace::new(field, coefficients, record && has_coefficients);
        let outputs = self.algorithm.run(&self.inputs, &mut workspace, ctx)?;
        let registers: Vec<_> = outputs
            .iter()
            .filter(|_| has_coefficients)
            .map(|output| output.register)
            .collect();
        let values = registers
            .iter()
            .flat_map(|&register| workspace.coefficients(register))
            .cloned()
            .collect();
        Ok((
            Arc::new(outputs.into_iter().map(|output| output.support).collect()),
            values,
            workspace.into_trace(registers),
        ))
    }

    fn image(
        &self,
        at: &Specialization,
        role: Role,
        ctx: &Context,
    ) -> Result<Option<Image<Supports>>> {
        let specialize = |list: &Vec<Number>| {
            list.iter()
                .map(|value| at.number(value).filter(|image| *image != 0))
                .collect()
        };
        let Some(residues) = self
            .coefficients
            .iter()
            .map(specialize)
            .collect::<Option<Vec<Vec<u32>>>>()
        else {
            return Ok(None);
        };
        let learned = || self.learned.lock().unwrap_or_else(PoisonError::into_inner);
        let known = learned().clone().filter(|_| role == Role::Replay);
        if let Some((trace, supports)) = known.as_deref()
            && let Some(values) = trace.replay(&at.field, &residues, ctx)?
        {
            return Ok(Some(Image {
                shape: supports.clone(),
                values,
            }));
        }
        // A replay that fails shows that this prime or the learning one was unlucky: learn again.
        let learns = role == Role::Learn || known.is_some();
        let (shape, values, trace) = self.run(at.field, residues, learns, ctx)?;
        if learns {
            *learned() = trace.map(|trace| Arc::new((trace, shape.clone())));
        }
        Ok(Some(Image { shape, values }))
    }
}
