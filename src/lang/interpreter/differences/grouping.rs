//! Operators that Singular groups in another way.

use super::super::Interpreter;
use crate::lang::syntax::{Expr, ExprKind};
use crate::lang::{Result, Value};

/// Brackets leave no node, but they widen the span.
fn is_bare(outer: &Expr, first: &Expr) -> bool {
    outer.span.range().start == first.span.range().start
}

fn bare_conjunction(expr: &Expr) -> Option<&[Expr]> {
    match &expr.kind {
        ExprKind::And(operands) if is_bare(expr, &operands[0]) => Some(operands),
        _ => None,
    }
}

impl Interpreter {
    /// `value` is what logres has found for `expr`.
    pub(in super::super) fn check_grouping(&mut self, expr: &Expr, value: &Value) {
        let advice = match &expr.kind {
            ExprKind::Or(operands)
                if operands[1..]
                    .iter()
                    .any(|later| bare_conjunction(later).is_some()) =>
            {
                "Singular reads `a or b and c` as `(a or b) and c`"
            }
            ExprKind::Not(operand) if matches!(&operand.kind, ExprKind::Binary(_, both) if is_bare(operand, &both[0])) => {
                "Singular reads `not a == b` as `(not a) == b`"
            }
            ExprKind::Power(both) if matches!(both[1].kind, ExprKind::Power(_)) => {
                "Singular reads `a^b^c` as `(a^b)^c`"
            }
            _ => return,
        };
        let verdict = if !self.is_harmless(expr) {
            "may give"
        } else if self.is_same_from_the_left(expr, value).unwrap_or(true) {
            return;
        } else {
            "gives"
        };
        self.differs(expr.span, || {
            format!("{advice}, which {verdict} another value here; write the brackets")
        });
    }

    fn is_same_from_the_left(&mut self, expr: &Expr, value: &Value) -> Result<bool> {
        let other = match &expr.kind {
            ExprKind::Or(operands) => {
                let mut holds = false;
                for operand in operands {
                    let parts = bare_conjunction(operand).unwrap_or(std::slice::from_ref(operand));
                    holds = holds || self.condition(&parts[0])?;
                    for part in &parts[1..] {
                        holds = holds && self.condition(part)?;
                    }
                }
                holds.into()
            }
            ExprKind::Not(operand) if let ExprKind::Binary(operator, both) = &operand.kind => {
                let (left, right) = (!self.condition(&both[0])?, self.evaluate(&both[1])?);
                self.binary(*operator, &left.into(), &right)?
            }
            ExprKind::Power(both) if let ExprKind::Power(exponents) = &both[1].kind => {
                let base = self.evaluate(&both[0])?;
                let exponents = self.evaluate_all(&exponents[..])?;
                self.power(&self.power(&base, &exponents[0])?, &exponents[1])?
            }
            _ => return Ok(true),
        };
        self.equal(value, &other)
    }
}
