//! Polynomials as OpenXM carries them. Their variables commute: each term has its derivations on the right.

use super::cmo::{Cmo, tag};
use super::element::KanPoly;
use super::ring::{KanRing, Slot};
use super::words::conversion::to_integer;
use crate::arith::{Context, Field};
use crate::lang::{Error, Result};
use crate::poly::{Exponent, Poly, TermSum, monomial};

fn malformed() -> Error {
    Error::new("expected a polynomial with integer coefficients")
}

impl KanPoly {
    /// Distributed, with one exponent for each slot of the ring.
    pub fn to_cmo(&self) -> Result<Cmo> {
        if self.terms.is_zero() {
            return Ok(Cmo::bare(tag::ZERO));
        }
        let (slots, terms) = (self.ring.slots(), self.ring.terms());
        let mut monomials = Vec::new();
        for (exponents, value) in self.terms.terms() {
            let exponent = |slot: &Slot| slot.index.map_or(0, |index| exponents[index]);
            let coefficient = to_integer(&self.ring.wrap(terms.constant(value.clone())))?;
            monomials.push(Cmo::Monomial(
                slots.iter().map(exponent).collect(),
                Box::new(Cmo::Integer(coefficient)),
            ));
        }
        let ring = Box::new(Cmo::bare(tag::GENERIC_RING));
        Ok(Cmo::Distributed(ring, monomials))
    }
}

impl KanRing {
    /// A distributed polynomial is read by position, and a recursive one or an indeterminate by name.
    pub fn read_cmo(&self, cmo: &Cmo, ctx: &Context) -> Result<Poly> {
        match (cmo, cmo.parts()) {
            (Cmo::Monomial(..), _) => self.distributed(std::slice::from_ref(cmo)),
            (Cmo::Distributed(ring, _), _) if ring.tag() == tag::RING_BY_NAME => Err(Error::new(
                "a polynomial is read in the current ring, and cannot name another",
            )),
            (Cmo::Distributed(_, monomials), _) => self.distributed(monomials),
            (Cmo::Tagged(tag::INDETERMINATE, _), _) => Ok(self.terms().variable(self.named(cmo)?)),
            (Cmo::Tagged(tag::RECURSIVE, _), [variables, body]) => {
                let variables = variables.parts().iter().map(|name| self.named(name));
                self.recursive(body, &variables.collect::<Result<Vec<_>>>()?, ctx)
            }
            _ => self.number(cmo),
        }
    }

    fn named(&self, variable: &Cmo) -> Result<usize> {
        self.index_of(variable.first_text().ok_or_else(malformed)?)
    }

    fn number(&self, cmo: &Cmo) -> Result<Poly> {
        let terms = self.terms();
        match cmo {
            Cmo::Tagged(tag::ZERO | tag::NULL, _) => Ok(terms.zero()),
            Cmo::Int32(value) => Ok(terms.int((*value).into())),
            Cmo::Integer(value) => Ok(terms.constant(terms.field().integer(value))),
            _ => Err(malformed()),
        }
    }

    fn distributed(&self, monomials: &[Cmo]) -> Result<Poly> {
        let (slots, mut terms) = (self.slots(), Vec::new());
        for term in monomials.iter().filter(|term| term.tag() != tag::ZERO) {
            let Cmo::Monomial(given, coefficient) = term else {
                return Err(malformed());
            };
            if given.len() != slots.len() {
                return Err(Error::new(format!(
                    "a monomial has {} exponents, but the current ring has the {} variables of getvNamesC",
                    given.len(),
                    slots.len()
                )));
            }
            let mut exponents: Vec<Exponent> = vec![0; self.terms().nvars()];
            for (slot, &exponent) in slots.iter().zip(given).filter(|(_, power)| **power > 0) {
                let unused = || Error::new(format!("a polynomial may not hold {}", slot.name));
                exponents[slot.index.ok_or_else(unused)?] =
                    monomial::checked_exponent(exponent.into())?;
            }
            let value = self.number(coefficient)?.as_constant();
            terms.extend(value.map(|value| (exponents, value)));
        }
        Ok(Poly::from_terms(self.terms(), terms))
    }

    fn recursive(&self, body: &Cmo, variables: &[usize], ctx: &Context) -> Result<Poly> {
        let Cmo::Univariate(place, terms) = body else {
            return self.number(body);
        };
        let variable = *variables.get(*place as usize).ok_or_else(malformed)?;
        let (ring, mut sum) = (self.terms(), TermSum::new(self.terms()));
        for (exponent, coefficient) in terms {
            let exponent = monomial::checked_exponent((*exponent).into())?;
            let power = ring.monomial(&monomial::power(ring.nvars(), variable, exponent));
            let coefficient = self.recursive(coefficient, variables, ctx)?;
            sum.add(&coefficient.checked_mul(&power, ctx)?);
        }
        Ok(sum.finish())
    }
}

/// The text of an object that has no counterpart in Kan.
pub fn show(cmo: &Cmo) -> String {
    match (cmo.tag(), cmo.parts()) {
        (tag::INDETERMINATE, _) => cmo.first_text().unwrap_or_default().to_owned(),
        (tag::ERROR, _) => format!("%[{}]", cmo.first_text().unwrap_or("error")),
        (tag::RECURSIVE, [variables, body]) => show_recursive(body, variables.parts()),
        (tag, _) => format!("%[CMO {tag}]"),
    }
}

fn show_recursive(body: &Cmo, variables: &[Cmo]) -> String {
    match body {
        Cmo::Integer(value) => value.to_string(),
        Cmo::Int32(value) => value.to_string(),
        Cmo::Rational(parts) => format!("{}/{}", parts[0], parts[1]),
        Cmo::Univariate(place, terms) if (*place as usize) < variables.len() => {
            let name = show(&variables[*place as usize]);
            let term = |(exponent, coefficient): &(u32, Cmo)| {
                let coefficient = show_recursive(coefficient, variables);
                format!("({coefficient})*{name}^{exponent}")
            };
            terms.iter().map(term).collect::<Vec<_>>().join("+")
        }
        _ => show(body),
    }
}
