//! Draws the specializations of a field.

use super::journal::Journal;
use super::{Specialization, algebraic};
use crate::arith::{Context, Error, PrimeField, Primes, Random, Result};
use crate::poly::Coefficients;
use std::sync::Arc;

/// The bit that parts the primes in halves. A low one would bias how minpolys split.
const CLASS_BIT: u32 = 20;
/// Far more primes than it takes to split any minpoly that can be lifted.
const MAX_SPLIT_TRIALS: usize = 100_000;

/// Results are built from one half of the primes and checked at the other, so a check is fresh,
/// and the same however far the threads have worked ahead.
pub struct Points {
    field: Coefficients,
    building: Stream,
    checking: Stream,
    journal: Option<Arc<Journal>>,
}

struct Stream {
    primes: Primes,
    class: u32,
    random: Random,
}

impl Stream {
    fn new(class: u32, random: &mut Random) -> Self {
        Stream {
            primes: Primes::new(Random::new(random.word())),
            class,
            random: Random::new(random.word()),
        }
    }

    fn has(&self, prime: u32) -> bool {
        prime >> CLASS_BIT & 1 == self.class
    }

    fn prime(&mut self) -> PrimeField {
        loop {
            let field = self.primes.draw();
            if self.has(field.prime()) {
                return field;
            }
        }
    }

    fn draw(&mut self, coefficients: &Coefficients, ctx: &Context) -> Result<Specialization> {
        if let Some(minpoly) = coefficients.minpoly() {
            for _ in 0..MAX_SPLIT_TRIALS {
                ctx.check()?;
                let field = self.prime();
                if let Some(mut parameters) = algebraic::split(minpoly, field, ctx)? {
                    parameters.truncate(1);
                    return Ok(Specialization { field, parameters });
                }
            }
            return Err(Error::invalid("the minpoly is not irreducible"));
        }
        let field = coefficients.prime_field().unwrap_or_else(|| self.prime());
        let names = coefficients.parameter_names().iter();
        let parameters = names.map(|_| field.random(&mut self.random)).collect();
        Ok(Specialization { field, parameters })
    }
}

impl Points {
    pub fn new(field: &Coefficients, mut random: Random) -> Self {
        Points {
            field: field.clone(),
            building: Stream::new(1, &mut random),
            checking: Stream::new(0, &mut random),
            journal: None,
        }
    }

    /// Over Q: from now on, the primes whose images are finished come first. Each share draws other new ones.
    pub fn follow(&mut self, journal: Arc<Journal>, ctx: &Context) {
        if let Some(share) = ctx.share() {
            let seed = (self.building.random.word(), share);
            self.building = Stream::new(self.building.class, &mut Random::from_hash(&seed));
        }
        self.journal = Some(journal);
    }

    pub fn draw(&mut self, ctx: &Context) -> Result<Specialization> {
        let Some(journal) = &self.journal else {
            return self.building.draw(&self.field, ctx);
        };
        if let Some(field) = journal.claim_finished(|prime| self.building.has(prime)) {
            let parameters = Vec::new();
            return Ok(Specialization { field, parameters });
        }
        loop {
            let point = self.building.draw(&self.field, ctx)?;
            if journal.claim(&point) {
                return Ok(point);
            }
        }
    }

    /// A further value for one parameter.
    pub fn value(&mut self, field: PrimeField) -> u32 {
        field.random(&mut self.building.random)
    }

    pub fn draw_check(&mut self, ctx: &Context) -> Result<Specialization> {
        self.checking.draw(&self.field, ctx)
    }
}
