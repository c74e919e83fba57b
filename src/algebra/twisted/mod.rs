//! Linear dependence among the forms `P*h/D dx` modulo exact ones, for a function `h` with a rational logarithmic
//! derivative.
//!
//! All forms are brought over one denominator `D`, a product of powers of the factors. The exact forms are the
//! derivatives of the `x^u*M*h/D`, for one multiplier `M` and the exponents `u` in a polytope. At a point modulo a
//! prime these relations are solved by `peeling`; the driver replays that, and lifts the coordinates.

mod certificate;
mod facets;
mod image;
mod lattice_points;
mod peeling;
mod relations;
mod table;

pub use facets::facet_normals;
pub use lattice_points::Polytope;

use crate::arith::{Context, Error, Random, Result};
use crate::groebner::lifting::{self, Evaluator, Role, Specialization};
use crate::linalg::Dense;
use crate::poly::{Exponent, Number, Poly};
use image::Replay;
use relations::{Equation, Point, Relations};
use std::sync::{Arc, Mutex, PoisonError};

/// The exact forms that are used.
#[derive(Hash)]
pub struct ExactForms {
    pub factors: Vec<Poly>,
    pub multiplier: Poly,
    /// For each variable `x`, the derivative of `M*h/D` by `x`, times `x*D/h`.
    pub twists: Vec<Poly>,
    pub seeds: Polytope,
}

/// The numerator of a form, and how often each factor of `D` is missing from its denominator.
#[derive(Hash)]
pub struct TwistedForm {
    pub numerator: Poly,
    pub missing: Vec<usize>,
}

/// What is found beside the forms that are independent of the earlier ones.
#[derive(Clone, Copy, PartialEq, Hash)]
pub enum Wanted {
    /// On which of those each form from this place on depends.
    SupportsFrom(usize),
    Coordinates,
    Certificates,
}

#[derive(Default, PartialEq)]
struct Shape {
    pivots: Vec<usize>,
    supports: Vec<Vec<usize>>,
    /// Those that the certificates combine.
    equations: Vec<Equation>,
}

pub struct Reduction {
    /// The places of the forms that are independent of the earlier ones.
    pub pivots: Vec<usize>,
    pub supports: Vec<Vec<usize>>,
    /// A row for each other form.
    pub coordinates: Dense<Number>,
    /// For each other form the `C[i]` such that it differs from its combination of the pivots by the sum of the
    /// derivatives of the `C[i]*M*h/D`.
    pub certificates: Vec<Vec<Poly>>,
}

impl ExactForms {
    /// It is confirmed and not proved, even where `ctx` certifies: the caller then checks the certificates.
    pub fn reduce(
        &self,
        forms: &[TwistedForm],
        wanted: Wanted,
        ctx: &Context,
    ) -> Result<Reduction> {
        let (unchecked, ring) = (ctx.for_guesses(), self.multiplier.ring());
        let ctx = if ctx.certifies() { &unchecked } else { ctx };
        if !lifting::can_lift(ring.field(), ctx) {
            return Err(Error::invalid("the minpoly splits modulo too few primes"));
        }
        let relations = Relations::new(self, forms, ctx)?;
        let evaluator = Evaluator::new(&relations.coefficients);
        let learnt: Mutex<Option<Arc<Replay>>> = Mutex::default();
        let learnt = || learnt.lock().unwrap_or_else(PoisonError::into_inner);
        let imager = |at: &Specialization, role: Role, ctx: &Context| {
            let Some(coefficients) = evaluator.nonzero_images(at) else {
                return Ok(None);
            };
            let point = Point::new(&relations, at.field, coefficients);
            let image = |replay: &Replay| {
                let reduced = replay.run(&point, ctx)?;
                reduced
                    .map(|reduced| reduced.image(wanted, ctx))
                    .transpose()
            };
            let known = learnt().clone().filter(|_| role == Role::Replay);
            if let Some(replay) = known {
                return image(&replay);
            }
            let Some(replay) = Replay::learn(&point, ctx)? else {
                return Ok(None);
            };
            let Some(reduced) = replay.run(&point, ctx)? else {
                return Ok(None);
            };
            if matches!(wanted, Wanted::SupportsFrom(_)) {
                return reduced.image(wanted, ctx).map(Some);
            }
            let replay = Arc::new(reduced.pruned(ctx)?);
            if role == Role::Learn {
                *learnt() = Some(replay.clone());
            }
            image(&replay)
        };
        let random = Random::from_hash(&(self, forms, wanted));
        let (shape, numbers) = lifting::reconstruct(ring.field(), random, ctx, &imager)?;
        let (rank, mut numbers) = (shape.pivots.len(), numbers.into_iter());
        let others = match wanted {
            Wanted::SupportsFrom(_) => 0,
            _ => forms.len() - rank,
        };
        let rows = (0..others).map(|_| numbers.by_ref().take(rank).collect());
        let coordinates = Dense::from_rows(rank, rows.collect());
        let mut certificate = || {
            let mut terms = vec![Vec::<(Vec<Exponent>, Number)>::new(); ring.nvars()];
            for (equation, number) in shape.equations.iter().zip(numbers.by_ref()) {
                terms[equation.axis].push((relations.primitive(*equation), number));
            }
            Vec::from_iter(terms.into_iter().map(|terms| Poly::from_terms(ring, terms)))
        };
        let count = if wanted == Wanted::Certificates {
            others
        } else {
            0
        };
        Ok(Reduction {
            certificates: (0..count).map(|_| certificate()).collect(),
            pivots: shape.pivots,
            supports: shape.supports,
            coordinates,
        })
    }
}
