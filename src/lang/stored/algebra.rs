//! The values that carry a ring, to and from their stored form.

use super::rings::entry_at;
use super::schema::StoredValue;
use super::terms::{Quotient, Terms};
use crate::algebra::{Class, Entry, Form, Matrix, Submodule};
use crate::arith::{Context, Field};
use crate::lang::{Error, MAX_LENGTH, Result, Value};
use crate::poly::{Poly, Ring};

/// `ring` is the place of the value's own ring.
pub fn store(value: &Value, ring: usize, ctx: &Context) -> Result<StoredValue> {
    let terms = |poly: &Poly| Terms::of(poly, ctx);
    Ok(match value {
        Value::Number(constant) => StoredValue::Number {
            ring,
            terms: terms(constant)?,
        },
        Value::Poly(poly) => StoredValue::Poly {
            ring,
            terms: terms(poly)?,
        },
        Value::Frac(fraction) => StoredValue::Frac {
            ring,
            numerator: terms(fraction.numerator())?,
            denominator: terms(fraction.denominator())?,
        },
        Value::Vector(entries) => StoredValue::Vector {
            ring,
            entries: entries.iter().map(terms).collect::<Result<_>>()?,
        },
        Value::Ideal(ideal) => StoredValue::Ideal {
            ring,
            generators: ideal.entries().map(terms).collect::<Result<_>>()?,
        },
        Value::Module(module) => {
            let entry = |(component, poly): &(usize, Poly)| Ok((*component, terms(poly)?));
            let generators = module.generators().sparse();
            let generators = generators.iter().map(|own| own.iter().map(entry).collect());
            StoredValue::Module {
                ring,
                rank: module.rank(),
                generators: generators.collect::<Result<_>>()?,
            }
        }
        Value::Matrix(matrix) => StoredValue::Matrix {
            ring,
            rows: matrix.nrows(),
            columns: matrix.ncols(),
            entries: nonzero_entries(matrix, ctx)?,
        },
        Value::Form(form) => {
            let term = |(variables, value): (&[usize], _)| {
                Ok((variables.to_vec(), Quotient::of(value, ctx)?))
            };
            let terms = form.terms().into_iter().map(term).collect::<Result<_>>()?;
            StoredValue::Form { ring, terms }
        }
        Value::Class(class) => StoredValue::Class {
            ring,
            poles: class.polar_variables().collect(),
            terms: terms(class.dual())?,
        },
        _ => return Err(value.mismatch("a value with a ring")),
    })
}

fn nonzero_entries(matrix: &Matrix, ctx: &Context) -> Result<Vec<(usize, usize, Quotient)>> {
    let (ring, mut stored) = (matrix.ring(), Vec::new());
    for (row, entries) in matrix.rows().enumerate() {
        ctx.check()?;
        for (column, entry) in entries.into_iter().enumerate() {
            if !matches!(&entry, Entry::Number(number) if ring.field().is_zero(number)) {
                stored.push((row, column, Quotient::of(&entry.into_fraction(ring), ctx)?));
            }
        }
    }
    Ok(stored)
}

pub fn build(stored: StoredValue, rings: &[Ring], ctx: &Context) -> Result<Value> {
    let ring_at = |place| entry_at(rings, place, "ring");
    let polys = |ring, all: Vec<Terms>| -> Result<Vec<Poly>> {
        all.into_iter().map(|own| own.to_poly(ring, ctx)).collect()
    };
    Ok(match stored {
        StoredValue::Number { ring, terms } => {
            let constant = terms.to_poly(ring_at(ring)?, ctx)?.as_constant();
            let constant = constant.ok_or_else(|| Error::new("a number has a variable"))?;
            Value::number(ring_at(ring)?, constant)
        }
        StoredValue::Poly { ring, terms } => terms.to_poly(ring_at(ring)?, ctx)?.into(),
        StoredValue::Frac {
            ring,
            numerator,
            denominator,
        } => {
            let quotient = Quotient {
                numerator,
                denominator: Some(denominator),
            };
            quotient.to_fraction(ring_at(ring)?, ctx)?.into()
        }
        StoredValue::Vector { ring, entries } => {
            Value::vector(ring_at(ring)?, polys(ring_at(ring)?, entries)?)
        }
        StoredValue::Ideal { ring, generators } => {
            let ring = ring_at(ring)?;
            Value::ideal(Submodule::ideal(ring, polys(ring, generators)?))
        }
        StoredValue::Module {
            ring,
            rank,
            generators,
        } => Value::module(module(ring_at(ring)?, rank, generators, ctx)?),
        StoredValue::Matrix {
            ring,
            rows,
            columns,
            entries,
        } => {
            let ring = ring_at(ring)?;
            if !entries.is_sorted_by(|a, b| (a.0, a.1) < (b.0, b.1)) {
                return Err(Error::new("the entries of a matrix are out of order"));
            }
            let mut matrix = Matrix::zero(ring, rows, columns)?;
            for (row, column, entry) in entries {
                matrix.set(row, column, entry.to_fraction(ring, ctx)?)?;
            }
            matrix.into()
        }
        StoredValue::Form { ring, terms } => {
            let ring = commutative(ring_at(ring)?)?;
            let mut form = Form::zero(ring);
            for (variables, coefficient) in terms {
                check_places(variables.iter().copied(), ring.nvars(), "differentials")?;
                form.add_term(variables, &coefficient.to_fraction(ring, ctx)?, ctx)?;
            }
            form.into()
        }
        StoredValue::Class { ring, poles, terms } => {
            let ring = commutative(ring_at(ring)?)?;
            check_places(poles.iter().copied(), ring.nvars(), "poles")?;
            Class::from_dual_in(terms.to_poly(ring, ctx)?, &poles).into()
        }
        _ => return Err(Error::new("expected a value with a ring")),
    })
}

fn module(
    ring: &Ring,
    rank: usize,
    stored: Vec<Vec<(usize, Terms)>>,
    ctx: &Context,
) -> Result<Submodule> {
    if rank > MAX_LENGTH {
        return Err(Error::new(format!("a rank may not exceed {MAX_LENGTH}")));
    }
    let mut generators = Vec::new();
    for entries in stored {
        check_places(entries.iter().map(|entry| entry.0), rank, "components")?;
        let entry = |(component, terms): (usize, Terms)| Ok((component, terms.to_poly(ring, ctx)?));
        let mut generator: Vec<_> = entries.into_iter().map(entry).collect::<Result<_>>()?;
        generator.retain(|(_, poly)| !poly.is_zero());
        generators.push(generator);
    }
    Ok(Submodule::from_sparse(ring, rank, generators))
}

fn check_places(places: impl Iterator<Item = usize>, count: usize, what: &str) -> Result<()> {
    if !places.chain([count]).is_sorted_by(|a, b| a < b) {
        let message = format!("the {what} must increase, and be less than {count}");
        return Err(Error::new(message));
    }
    Ok(())
}

fn commutative(ring: &Ring) -> Result<&Ring> {
    let refuse = || Error::new("a Weyl algebra has no forms or classes");
    ring.is_commutative().then_some(ring).ok_or_else(refuse)
}
