//! Runs a proc modulo primes and lifts its result.

#[cfg(test)]
mod tests;
mod walk;

use super::{Error, ErrorKind, Interpreter, Result, Value};
use crate::arith::{self, Context, Field, PrimeField, Random};
use crate::groebner::lifting::{self, Image, Specialization};
use crate::poly::{Coefficients, Number, Ring};
use std::hash::Hash;
use std::sync::{Mutex, MutexGuard, PoisonError};
use walk::{Transcript, Walk};

/// A result modulo a prime. Two agree if they differ in their coefficients only.
struct Shape {
    result: Value,
    field: PrimeField,
    transcript: Transcript,
}

impl PartialEq for Shape {
    fn eq(&self, other: &Self) -> bool {
        self.transcript == other.transcript
    }
}

/// Tells the user's errors from those of an unlucky prime.
#[derive(Default)]
struct Failures {
    /// The latest error of the proc, and the prime at which it came.
    latest: Option<(Error, PrimeField)>,
    has_succeeded: bool,
}

struct Job<'a> {
    interpreter: &'a Interpreter,
    callee: &'a Value,
    arguments: &'a [Value],
    field: &'a Coefficients,
    failures: Mutex<Failures>,
}

impl Interpreter {
    /// The same as `call`, for a proc that computes alike over every field. Parts of its result
    /// that have no ring are not lifted, so they must be the same modulo almost every prime.
    pub fn call_modular(&mut self, callee: &Value, arguments: Vec<Value>) -> Result<Value> {
        let (mut rings, random) = survey(&arguments, self.ctx())?;
        if rings.is_empty() {
            rings.extend(self.ring().cloned());
        }
        let Some(field) = liftable_field(&rings, self.ctx()) else {
            return self.call(callee, arguments);
        };
        let job = Job {
            interpreter: self,
            callee,
            arguments: &arguments,
            field,
            failures: Mutex::default(),
        };
        let lifted = lifting::reconstruct(field, random, self.ctx(), &|point, _, ctx| {
            job.image(point, ctx)
        });
        let (shape, numbers) = lifted.map_err(|error| job.explain(error))?;
        let mut numbers = numbers.into_iter();
        let original = |ring: &Ring| {
            let lifted = (ring.field().as_prime_field() == Some(shape.field))
                .then(|| ring.over(field.clone()))?;
            let known = rings
                .iter()
                .chain(self.ring())
                .find(|known| **known == lifted);
            Some(known.cloned().unwrap_or(lifted))
        };
        let next = |_: &Number| Ok(numbers.next().unwrap_or_else(|| field.zero()));
        Ok(Walk::new(original, next, self.ctx()).value(&shape.result)?)
    }

    /// The result modulo one prime, for a bound. `None` if the field has no such images, or a coefficient has a pole
    /// or vanishes there.
    pub fn call_at_one_prime(&self, callee: &Value, arguments: &[Value]) -> Result<Option<Value>> {
        let (ctx, (rings, random)) = (self.ctx(), survey(arguments, self.ctx())?);
        let Some(field) = liftable_field(&rings, &ctx.for_guesses()) else {
            return Ok(None);
        };
        let job = Job {
            interpreter: self,
            callee,
            arguments,
            field,
            failures: Mutex::default(),
        };
        let point = lifting::some_point(field, random, ctx)?;
        let (mut worker, callee, arguments) = match job.specialize(&point, ctx) {
            Err(arith::Error::DivisionByZero) => return Ok(None),
            outcome => outcome?,
        };
        worker.call(&callee, arguments).map(Some)
    }
}

/// The field that holds those of all the rings, if it can be lifted.
fn liftable_field<'a>(rings: &'a [Ring], ctx: &Context) -> Option<&'a Coefficients> {
    let mut fields = rings.iter().map(Ring::field);
    let widest = fields
        .clone()
        .max_by_key(|field| field.parameter_names().len())?;
    (fields.all(|field| lies_in(field, widest)) && lifting::can_lift(widest, ctx)).then_some(widest)
}

fn lies_in(field: &Coefficients, larger: &Coefficients) -> bool {
    field == larger || *field == larger.base()
}

/// A generator that depends on all that the values hold.
pub fn seeded_with(values: &[Value], ctx: &Context) -> Result<Random> {
    Ok(survey(values, ctx)?.1)
}

/// The rings of the arguments, and a generator seeded with all that they hold.
fn survey(arguments: &[Value], ctx: &Context) -> Result<(Vec<Ring>, Random)> {
    let mut random = Random::new(0);
    let absorb = |coefficient: &Number| {
        coefficient.hash(&mut random);
        Ok(coefficient.clone())
    };
    let mut walk = Walk::new(|ring| Some(ring.clone()), absorb, ctx);
    walk.values(arguments)?;
    let rings = walk.rings().cloned().collect();
    walk.into_transcript().hash(&mut random);
    Ok((rings, random))
}

impl Job<'_> {
    fn failures(&self) -> MutexGuard<'_, Failures> {
        self.failures.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn image(&self, point: &Specialization, ctx: &Context) -> arith::Result<Option<Image<Shape>>> {
        let (mut worker, callee, arguments) = match self.specialize(point, ctx) {
            Err(arith::Error::DivisionByZero) => return Ok(None),
            outcome => outcome?,
        };
        let result = match worker.call(&callee, arguments) {
            Ok(result) => result,
            Err(error) => return self.fail(error, point.field).map(|()| None),
        };
        self.failures().has_succeeded = true;
        let mut values = Vec::new();
        let collect = |coefficient: &Number| {
            values.extend(coefficient.as_modular());
            Ok(coefficient.clone())
        };
        let own = |ring: &Ring| {
            (ring.field().as_prime_field() == Some(point.field)).then(|| ring.clone())
        };
        let mut walk = Walk::new(own, collect, ctx);
        walk.value(&result)?;
        walk.rings().try_for_each(|ring| self.check_names(ring))?;
        let transcript = walk.into_transcript();
        Ok(Some(Image {
            shape: Shape {
                result,
                field: point.field,
                transcript,
            },
            values,
        }))
    }

    /// The proc sees no parameters, so it may have given one's name to a variable of its result.
    fn check_names(&self, ring: &Ring) -> arith::Result<()> {
        let mut parameters = self.field.parameter_names().iter();
        match parameters.find(|name| ring.index_of(name).is_some()) {
            Some(name) => Err(arith::Error::invalid(format!(
                "the result needs a variable {name}; give the parameter {name} another name"
            ))),
            None => Ok(()),
        }
    }

    /// An interpreter, the proc and its arguments over the prime field.
    /// `DivisionByZero` if a coefficient has a pole or vanishes there.
    fn specialize(
        &self,
        point: &Specialization,
        ctx: &Context,
    ) -> arith::Result<(Interpreter, Value, Vec<Value>)> {
        let modular = |ring: &Ring| {
            lies_in(ring.field(), self.field).then(|| ring.over(Coefficients::modular(point.field)))
        };
        let residue = |coefficient: &Number| {
            let image = point
                .number(coefficient)
                .filter(|image| *image != 0 || self.field.is_zero(coefficient));
            image
                .map(Number::Modular)
                .ok_or(arith::Error::DivisionByZero)
        };
        let mut walk = Walk::new(modular, residue, ctx);
        let mut worker = self.interpreter.fork(ctx.clone());
        if let Some(ring) = self.interpreter.ring().and_then(|ring| walk.ring(ring)) {
            worker.set_ring(ring);
        }
        Ok((
            worker,
            walk.value(self.callee)?,
            walk.values(self.arguments)?,
        ))
    }

    /// Fails too, unless bad luck can explain the error.
    fn fail(&self, error: Error, prime: PrimeField) -> arith::Result<()> {
        let mut failures = self.failures();
        let may_be_luck = matches!(error.kind(), ErrorKind::Failure | ErrorKind::DivisionByZero);
        let earlier = failures.latest.replace((error.clone(), prime));
        // In positive characteristic there is one prime, and the parameter values are what differs.
        let is_repeated =
            earlier.is_some_and(|(_, known)| known != prime || self.field.characteristic() > 0);
        if may_be_luck && (!is_repeated || failures.has_succeeded) {
            return Ok(());
        }
        Err(error.into())
    }

    /// The proc's own error with its trace, if that is what ended the lifting.
    fn explain(&self, error: arith::Error) -> Error {
        let latest = self.failures().latest.take().map(|(latest, _)| latest);
        let is_ours = matches!(
            error,
            arith::Error::Invalid(_) | arith::Error::DivisionByZero
        );
        let is_cause = |latest: &Error| is_ours || latest.message() == error.to_string();
        latest.filter(is_cause).unwrap_or_else(|| error.into())
    }
}
