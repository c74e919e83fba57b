//! Runs an algorithm of the engine over a declared field: directly, or in prime fields and lifted.

use super::elimination::Eliminate;
use super::lifting::{
    self, CubicField, DIRECT_BUDGET, Evaluator, Image, RecordingImager, Role, Specialization,
};
use super::setting::Term;
use super::vectors::{Entries, SparseVector, Vector, dense, terms_of};
use super::workspace::{Element, Trace, Workspace};
use crate::arith::{Context, Field, PrimeField, Random, Result};
use crate::poly::{Coefficients, Exponent, Number, Ring};
use std::sync::{Arc, Mutex, PoisonError};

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
        let vectors = self.into_sparse_vectors(ring).into_iter();
        vectors.map(|vector| dense(vector, ring, rank)).collect()
    }

    /// The terms of each output as the algorithm gave them, with their coefficients.
    pub fn into_terms(self, ring: &Ring) -> Vec<Vec<(Term, Number)>> {
        let mut coefficients = self.coefficients.into_iter();
        let terms = |support: &Vec<Exponent>| {
            let terms = support.chunks_exact(ring.nvars() + 1);
            terms
                .map(<[Exponent]>::to_vec)
                .zip(&mut coefficients)
                .collect()
        };
        self.supports.iter().map(terms).collect()
    }

    pub fn into_sparse_vectors(self, ring: &Ring) -> Vec<SparseVector> {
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
            let mut entries = SparseVector::new();
            terms.retain(|(_, coefficient)| !ring.field().is_zero(coefficient));
            for (term, coefficient) in terms {
                let (exponents, component) = (&term[..nvars], term[nvars] as usize);
                match entries.last_mut() {
                    Some((last, entry)) if *last == component => entry.push(exponents, coefficient),
                    _ => entries.push((component, ring.term(exponents, coefficient))),
                }
            }
            entries
        };
        self.supports.iter().map(vector).collect()
    }
}

pub(super) struct Job<'a, A> {
    algorithm: &'a A,
    inputs: Vec<Element>,
    coefficients: Vec<Vec<Number>>,
    learned: Mutex<Option<Arc<(Trace, Supports)>>>,
}

/// The course of an algorithm at one prime. Rows may have been skipped there by chance.
pub(super) struct Guide {
    supports: Supports,
    trace: Option<Trace>,
}

impl Guide {
    /// The first term of each output.
    pub fn leads(&self, nvars: usize) -> Vec<Term> {
        let firsts = self.supports.iter().filter_map(|terms| terms.get(..=nvars));
        firsts.map(<[Exponent]>::to_vec).collect()
    }
}

/// Exactly, if that is quick or `ctx` certifies, and else by lifting.
pub(super) fn solve<'v, V: Entries + 'v>(
    algorithm: &impl Algorithm,
    ring: &Ring,
    vectors: impl IntoIterator<Item = &'v V>,
    ctx: &Context,
) -> Result<Solution> {
    let (job, field) = (Job::new(algorithm, ring.nvars(), vectors), ring.field());
    if let Some(prime_field) = field.as_prime_field() {
        let residues = |list: &Vec<Number>| list.iter().filter_map(Number::as_modular).collect();
        let inputs = job.coefficients.iter().map(residues).collect();
        let (image, _) = job.run(Workspace::new(prime_field, inputs), ctx)?;
        return Ok(Solution {
            supports: image.shape,
            coefficients: image.values.into_iter().map(Number::Modular).collect(),
        });
    }
    let exactly = |ctx: &Context| job.exactly(field, ctx);
    let mut found = None;
    if lifting::can_attempt(field, ctx) {
        found = match ctx.attempt(DIRECT_BUDGET, exactly)? {
            None => job
                .lift(field, ctx)?
                .map(|(supports, coefficients)| Solution {
                    supports,
                    coefficients,
                }),
            quick => quick,
        };
    }
    found.map_or_else(|| exactly(ctx), Ok)
}

/// For inputs that are terms, or differences of monomials up to a factor, and an algorithm that keeps them so.
/// Its course is then the same over every field, so one prime proves the result, and nothing is lifted.
pub(super) fn solve_differences(
    algorithm: &impl Algorithm,
    ring: &Ring,
    vectors: &[Vector],
    ctx: &Context,
) -> Result<Solution> {
    let (job, signs) = (
        Job::new(algorithm, ring.nvars(), vectors),
        PrimeField::new(3)?,
    );
    let inputs = job
        .coefficients
        .iter()
        .map(|list| [1, signs.int(-1)][..list.len()].to_vec());
    let (image, _) = job.run(
        Workspace::new(signs, inputs.collect()),
        &ctx.with_certifying(true),
    )?;
    let number = |&sign: &u32| ring.field().int(signs.symmetric(sign));
    Ok(Solution {
        supports: image.shape,
        coefficients: image.values.iter().map(number).collect(),
    })
}

/// The terms of the outputs with all their coefficients in a row.
type Outputs<F> = Image<Supports, <F as Field>::Element>;

impl<'a, A: Algorithm> Job<'a, A> {
    pub fn new<'v, V: Entries + 'v>(
        algorithm: &'a A,
        nvars: usize,
        vectors: impl IntoIterator<Item = &'v V>,
    ) -> Self {
        let split = |(register, vector): (usize, &V)| {
            let (mut support, mut coefficients) = (Vec::new(), Vec::new());
            for (term, coefficient) in terms_of(vector) {
                support.extend(term);
                coefficients.push(coefficient.clone());
            }
            let element = Element {
                support,
                stride: nvars + 1,
                register,
            };
            (element, coefficients)
        };
        let (inputs, coefficients) = vectors.into_iter().enumerate().map(split).unzip();
        Job {
            algorithm,
            inputs,
            coefficients,
            learned: Mutex::new(None),
        }
    }

    pub fn inputs(&self) -> &[Element] {
        &self.inputs
    }

    pub fn exactly(&self, field: &Coefficients, ctx: &Context) -> Result<Solution> {
        let (image, _) = self.run(
            Workspace::new(field.clone(), self.coefficients.clone()),
            ctx,
        )?;
        Ok(Solution {
            supports: image.shape,
            coefficients: image.values,
        })
    }

    /// `None` where a coefficient has a pole or vanishes.
    pub fn guide(&self, at: &Specialization, ctx: &Context) -> Result<Option<Guide>> {
        let Some(residues) = Evaluator::new(&self.coefficients).nonzero_images(at) else {
            return Ok(None);
        };
        let mut workspace = Workspace::new(at.field, residues);
        if self.algorithm.has_coefficients() {
            workspace.start_recording();
        }
        let (image, trace) = self.run(workspace, &ctx.for_guesses())?;
        Ok(Some(Guide {
            supports: image.shape,
            trace,
        }))
    }

    /// Repeats the useful rows of the guide in the field itself; `None` if they take another course there.
    pub fn follow_exactly(
        &self,
        guide: &Guide,
        field: &Coefficients,
        ctx: &Context,
    ) -> Result<Option<Solution>> {
        let Some(trace) = &guide.trace else {
            return Ok(None);
        };
        let values = trace.replay(field, &self.coefficients, ctx)?;
        Ok(values.map(|coefficients| Solution {
            supports: guide.supports.clone(),
            coefficients,
        }))
    }

    /// Also gives the trace, if the workspace records one.
    fn run<F: Eliminate>(
        &self,
        mut workspace: Workspace<F>,
        ctx: &Context,
    ) -> Result<(Outputs<F>, Option<Trace>)> {
        let outputs = self.algorithm.run(&self.inputs, &mut workspace, ctx)?;
        let registers: Vec<_> = outputs
            .iter()
            .filter(|_| self.algorithm.has_coefficients())
            .map(|output| output.register)
            .collect();
        let values = registers
            .iter()
            .flat_map(|&register| workspace.coefficients(register))
            .cloned()
            .collect();
        let shape = Arc::new(outputs.into_iter().map(|output| output.support).collect());
        Ok((Image { shape, values }, workspace.into_trace(registers)))
    }

    fn lift(&self, field: &Coefficients, ctx: &Context) -> Result<Option<(Supports, Vec<Number>)>> {
        let supports: Vec<_> = self.inputs.iter().map(|input| &input.support).collect();
        let seed = Random::from_hash(&(supports, &self.coefficients));
        let evaluator = Evaluator::new(&self.coefficients);
        let imager = |at: &Specialization, role, ctx: &Context| match evaluator.nonzero_images(at) {
            Some(residues) => self.image(at, residues, role, ctx).map(Some),
            None => Ok(None),
        };
        let cubic_imager = |at: &Specialization<CubicField>, ctx: &Context| {
            let run = |inputs| Ok(self.run(Workspace::new(at.field, inputs), ctx)?.0);
            evaluator.nonzero_images(at).map(run).transpose()
        };
        let recording: &RecordingImager = &|at, ctx| {
            let learned = self
                .learned
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .clone();
            match (learned, evaluator.nonzero_images(at)) {
                (Some(learned), Some(inputs)) => learned.0.replay(&at.field, &inputs, ctx),
                _ => Ok(None),
            }
        };
        lifting::attempt_recording(field, seed, ctx, &imager, &cubic_imager, Some(recording))
    }

    fn image(
        &self,
        at: &Specialization,
        residues: Vec<Vec<u32>>,
        role: Role,
        ctx: &Context,
    ) -> Result<Image<Supports>> {
        let learned = || self.learned.lock().unwrap_or_else(PoisonError::into_inner);
        let known = learned().clone().filter(|_| role == Role::Replay);
        if let Some((trace, supports)) = known.as_deref()
            && let Some(values) = trace.replay(&at.field, &residues, ctx)?
        {
            return Ok(Image {
                shape: supports.clone(),
                values,
            });
        }
        // A replay that fails shows that this prime or the learning one was unlucky: learn again.
        let learns = role == Role::Learn || known.is_some();
        let mut workspace = Workspace::new(at.field, residues);
        if learns && self.algorithm.has_coefficients() {
            workspace.start_recording();
        }
        let (image, trace) = self.run(workspace, ctx)?;
        if learns {
            *learned() = trace.map(|trace| Arc::new((trace, image.shape.clone())));
        }
        Ok(image)
    }
}
