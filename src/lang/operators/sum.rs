//! Long sums in linear time.

use super::Operator;
use crate::lang::{Interpreter, Result, Value};
use crate::poly::{Coefficients, Poly, Ring, TermSum};
use std::sync::Arc;

/// A polynomial with more terms than this is no longer merged with each summand.
const SHORT: usize = 8;

/// What `+ term` or `- term` adds to a polynomial of this ring; `None` if the result is not plainly one too.
pub fn summand(ring: &Ring, operator: Operator, term: &Value) -> Option<Arc<Poly>> {
    let is_polynomial = term.is_scalar() && !matches!(term, Value::Frac(_));
    if !is_polynomial || term.own_ring().is_some_and(|own| own != ring) {
        return None;
    }
    match operator {
        Operator::Add => term.to_poly(ring).ok(),
        Operator::Subtract => term.to_poly(ring).ok().map(|term| Arc::new(-&*term)),
        _ => None,
    }
}

impl Value {
    /// Adds lists to a list, or strings to a string, in place. With any other operator or term, nothing changes.
    pub(in crate::lang) fn try_joining(&mut self, terms: &[(Operator, Value)]) -> bool {
        let is_alike = |(operator, term): &(Operator, Value)| {
            *operator == Operator::Add && term.type_of() == self.type_of()
        };
        if !matches!(self, Value::List(_) | Value::String(_)) || !terms.iter().all(is_alike) {
            return false;
        }
        for (_, term) in terms {
            match (&mut *self, term) {
                (Value::List(entries), Value::List(more)) => {
                    Arc::make_mut(entries).extend_from_slice(more)
                }
                (Value::String(text), Value::String(more)) => Arc::make_mut(text).push_str(more),
                _ => unreachable!("all terms have the type of the sum"),
            }
        }
        true
    }
}

/// A sum from left to right. Polynomials of one ring are gathered and sorted once.
pub struct Sum {
    total: Value,
    /// What is still to be added to `total`, which is then a `poly`.
    pending: Option<TermSum<Coefficients>>,
}

impl Sum {
    pub fn new(first: Value) -> Self {
        Sum {
            total: first,
            pending: None,
        }
    }

    /// `operator` is `Add` or `Subtract`.
    pub fn push(
        &mut self,
        interpreter: &mut Interpreter,
        operator: Operator,
        term: &Value,
    ) -> Result<()> {
        if let Value::Poly(total) = &self.total
            && total.len() > SHORT
            && let Some(summand) = summand(total.ring(), operator, term)
        {
            self.pending
                .get_or_insert_with(|| TermSum::new(total.ring()))
                .add(&summand);
            return Ok(());
        }
        self.settle();
        interpreter.binary_in_place(operator, &mut self.total, term)
    }

    fn settle(&mut self) {
        if let (Some(pending), Value::Poly(total)) = (self.pending.take(), &self.total) {
            self.total = (&**total + &pending.finish()).into();
        }
    }

    pub fn finish(mut self) -> Value {
        self.settle();
        self.total
    }
}
