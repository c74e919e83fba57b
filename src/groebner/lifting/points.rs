//! Draws the specializations of a field.

use super::Specialization;
use crate::arith::{Context, PrimeField, Primes, Random, Result};
use crate::poly::Coefficients;

/// Results are built from primes that are 1 modulo 4 and checked at the others, so a check is
/// fresh, and the same however far the threads have worked ahead.
pub struct Points {
    field: Coefficients,
    building: Stream,
    checking: Stream,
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

    fn prime(&mut self) -> PrimeField {
        loop {
            let field = self.primes.draw();
            if field.prime() % 4 == self.class {
                return field;
            }
        }
    }

    fn draw(&mut self, coefficients: &Coefficients, ctx: &Context) -> Result<Specialization> {
        ctx.check()?;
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
            checking: Stream::new(3, &mut random),
        }
    }

    pub fn draw(&mut self, ctx: &Context) -> Result<Specialization> {
        self.building.draw(&self.field, ctx)
    }

    pub fn draw_check(&mut self, ctx: &Context) -> Result<Specialization> {
        self.checking.draw(&self.field, ctx)
    }
}
