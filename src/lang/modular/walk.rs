//! Rebuilds a value over another field, and writes down everything about it but its coefficients.

use crate::algebra::{Entry, Form, Submodule};
use crate::arith::{self, Context};
use crate::lang::value::{Capture, Closure};
use crate::lang::{Record, Value};
use crate::poly::{Fraction, Number, Poly, Ring};
use arith::Result;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// Keeps all that is hashed into it, so equal transcripts mean equal shapes.
#[derive(Default, PartialEq, Hash)]
pub struct Transcript(Vec<u8>);

impl Hasher for Transcript {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        arith::Random::from_hash(&self.0).word()
    }
}

type Mapping<'a, From, To> = Box<dyn FnMut(&From) -> To + 'a>;

/// Coefficients are met in an order that depends on the transcript alone.
pub struct Walk<'a> {
    /// The new ring; `None` to leave the values of this one as they are.
    ring_image: Mapping<'a, Ring, Option<Ring>>,
    coefficient_image: Mapping<'a, Number, Result<Number>>,
    rings: Vec<(Ring, Option<Ring>)>,
    transcript: Transcript,
    ctx: &'a Context,
}

impl<'a> Walk<'a> {
    pub fn new(
        ring_image: impl FnMut(&Ring) -> Option<Ring> + 'a,
        coefficient_image: impl FnMut(&Number) -> Result<Number> + 'a,
        ctx: &'a Context,
    ) -> Self {
        Walk {
            ring_image: Box::new(ring_image),
            coefficient_image: Box::new(coefficient_image),
            rings: Vec::new(),
            transcript: Transcript::default(),
            ctx,
        }
    }

    pub fn into_transcript(self) -> Transcript {
        self.transcript
    }

    /// The distinct rings met so far.
    pub fn rings(&self) -> impl Iterator<Item = &Ring> {
        self.rings.iter().map(|(ring, _)| ring)
    }

    fn note(&mut self, fact: impl Hash) {
        fact.hash(&mut self.transcript);
    }

    pub fn ring(&mut self, ring: &Ring) -> Option<Ring> {
        let place = self
            .rings()
            .position(|known| known == ring)
            .unwrap_or(self.rings.len());
        if place == self.rings.len() {
            let image = (self.ring_image)(ring);
            self.note((
                ring.names(),
                ring.order().to_string(),
                ring.relations().len(),
            ));
            self.rings.push((ring.clone(), image));
        }
        self.note(place);
        self.rings[place].1.clone()
    }

    pub fn values(&mut self, values: &[Value]) -> Result<Vec<Value>> {
        self.note(values.len());
        values.iter().map(|value| self.value(value)).collect()
    }

    pub fn value(&mut self, value: &Value) -> Result<Value> {
        self.ctx.check()?;
        self.note(value.type_name());
        let ring = match value {
            Value::List(entries) => return self.values(entries).map(Value::from),
            Value::Record(record) => return self.record(record),
            Value::Proc(closure) => {
                self.note(value.to_string());
                return self.closure(closure);
            }
            Value::Ring(ring) => Some(ring),
            _ => value.own_ring(),
        };
        let Some(ring) = &ring.and_then(|ring| self.ring(ring)) else {
            self.note(value.to_string());
            return Ok(value.clone());
        };
        Ok(match value {
            Value::Number(constant) => {
                Value::number(ring, (self.coefficient_image)(&constant.constant_term())?)
            }
            Value::Poly(poly) => self.poly(poly, ring)?.into(),
            Value::Frac(fraction) => self.fraction(fraction, ring)?.into(),
            Value::Vector(entries) => {
                self.note(entries.len());
                Value::vector(
                    ring,
                    entries
                        .iter()
                        .map(|entry| self.poly(entry, ring))
                        .collect::<Result<_>>()?,
                )
            }
            Value::Ideal(ideal) => Value::ideal(self.submodule(ideal, ring)?),
            Value::Module(module) => Value::module(self.submodule(module, ring)?),
            Value::Matrix(matrix) => {
                self.note((matrix.nrows(), matrix.ncols()));
                matrix
                    .map_entries(ring, |entry| self.entry(&entry, ring))?
                    .into()
            }
            Value::Form(form) => self.form(form, ring)?.into(),
            Value::Class(class) => class.map_dual(|dual| self.poly(dual, ring))?.into(),
            Value::Ring(_) => ring.clone().into(),
            _ => value.clone(),
        })
    }

    fn record(&mut self, record: &Record) -> Result<Value> {
        let mut image = record.clone();
        self.note(record.fields.len());
        for (key, entry) in &mut image.fields {
            self.note(key);
            *entry = self.value(entry)?;
        }
        Ok(image.into())
    }

    fn closure(&mut self, closure: &Closure) -> Result<Value> {
        let mut captured = closure.captured.clone();
        for capture in &mut captured {
            if let Capture::Local(value) | Capture::TopLevel(value) = capture {
                *value = self.value(value)?;
            }
        }
        Ok(Value::Proc(Arc::new(Closure {
            procedure: closure.procedure.clone(),
            captured,
        })))
    }

    fn poly(&mut self, poly: &Poly, ring: &Ring) -> Result<Poly> {
        self.note(poly.len());
        let mut image = ring.zero();
        for (monomial, coefficient) in poly.terms() {
            Hash::hash_slice(monomial, &mut self.transcript);
            image.push(monomial, (self.coefficient_image)(coefficient)?);
        }
        Ok(image)
    }

    fn fraction(&mut self, fraction: &Fraction, ring: &Ring) -> Result<Fraction> {
        let numerator = self.poly(fraction.numerator(), ring)?;
        Ok(Fraction::from_coprime(
            numerator,
            self.poly(fraction.denominator(), ring)?,
        ))
    }

    fn submodule(&mut self, submodule: &Submodule, ring: &Ring) -> Result<Submodule> {
        self.note((submodule.rank(), submodule.generators().len()));
        submodule.map_entries(ring, |entry| self.poly(entry, ring))
    }

    fn entry(&mut self, entry: &Entry, ring: &Ring) -> Result<Entry> {
        self.note(std::mem::discriminant(entry));
        Ok(match entry {
            Entry::Number(number) => (self.coefficient_image)(number)?.into(),
            Entry::Poly(poly) => self.poly(poly, ring)?.into(),
            Entry::Fraction(fraction) => self.fraction(fraction, ring)?.into(),
        })
    }

    fn form(&mut self, form: &Form, ring: &Ring) -> Result<Form> {
        let (terms, mut image) = (form.terms(), Form::zero(ring));
        self.note(terms.len());
        for (variables, coefficient) in terms {
            self.note(variables);
            let mut term = Form::from(self.fraction(coefficient, ring)?);
            for &variable in variables {
                term = term.wedge(&Form::differential(ring, variable), self.ctx)?;
            }
            image = image.checked_add(&term, self.ctx)?;
        }
        Ok(image)
    }
}
