//! Long sums in linear time.

use super::Operator;
use crate::lang::{Interpreter, Result, Value};
use crate::poly::{Coefficients, TermSum};

/// A polynomial with more terms than this is no longer merged with each summand.
const SHORT: usize = 8;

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
            && term.is_scalar()
            && !matches!(term, Value::Frac(_))
            && term.own_ring().is_none_or(|ring| ring == total.ring())
        {
            let term = term.to_poly(total.ring())?;
            let pending = self
                .pending
                .get_or_insert_with(|| TermSum::new(total.ring()));
            if operator == Operator::Add {
                pending.add(&term)
            } else {
                pending.add(&-&*term)
            }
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
