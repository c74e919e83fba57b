//! Operators and short monomials.

use super::super::Interpreter;
use crate::lang::syntax::{Expr, ExprKind, Postfix, Suffix};
use crate::lang::{Operator, Span, Type, Value};

/// In Singular these give a number, which logres holds as an int if it is whole.
const GIVE_NUMBERS: &[&str] = &["content", "denominator", "leadcoef", "number", "numerator"];

fn is_int(value: &Value) -> bool {
    value.type_of() == Type::Int
}

fn has_ints(value: &Value) -> bool {
    is_int(value) || matches!(value, Value::IntVec(_)) || value.is_intmat()
}

impl Interpreter {
    /// `operands` are the expressions next to the operator; in a long run the left one gives only a part of `left`.
    pub(in super::super) fn check_operation(
        &mut self,
        operator: Operator,
        operands: [&Expr; 2],
        [left, right, result]: [&Value; 3],
    ) {
        let span = operands[0].span.to(operands[1].span);
        match operator {
            Operator::Divide if has_ints(left) && is_int(right) => {
                let is_whole = result
                    .flattened()
                    .iter()
                    .all(|entry| entry.as_integer().is_some());
                let is_of_ints = !self.is_fraction_literal(operands)
                    && operands.iter().all(|operand| !self.gives_number(operand));
                if is_of_ints && !is_whole {
                    self.differs(span, || {
                        format!(
                            "in Singular `/` on ints drops the remainder, and here it gives {}; write `div`, or `number(a)/b` for the fraction",
                            result.describe()
                        )
                    });
                }
            }
            Operator::Divide if result.has_fraction() && !left.has_fraction() => {
                self.differs(span, || {
                    format!(
                        "in Singular `/` on polys drops the remainder, and here it gives {}; write `div`",
                        result.describe()
                    )
                });
            }
            Operator::Quotient | Operator::Remainder if is_int(left) => {
                let (Some(a), Some(b)) = (left.as_integer(), right.as_integer()) else {
                    return;
                };
                if a < 0.into() && !(a % b).is_zero() {
                    self.differs(span, || {
                        format!(
                            "Singular rounds the quotient of a negative int towards 0, and here this is {result}; write `-(-a div b)` or `-(-a mod b)`"
                        )
                    });
                }
            }
            Operator::Equal | Operator::NotEqual if self.are_congruent(left, right) => {
                self.differs(span, || {
                    "in Singular these are equal modulo the characteristic, and here they are rationals; write `number(..)` around one".into()
                });
            }
            Operator::Equal | Operator::NotEqual if self.compares_classes(left, right) => {
                let is_equal = matches!(result, Value::Int(1)) == (operator == Operator::Equal);
                if is_equal && left.is_scalar() && left.to_string() != right.to_string() {
                    self.differs(span, || {
                        "Singular compares these as they stand, and here they are equal in the quotient ring; write `reduce(f, std(0))` for each".into()
                    });
                }
            }
            Operator::Add => self.check_summands(left, right, span),
            _ => {}
        }
    }

    pub(in super::super) fn check_summands(&mut self, left: &Value, right: &Value, span: Span) {
        let are_lists = left.is_flat_list() && right.is_flat_list();
        if are_lists && self.is_in_brackets(left) && self.is_in_brackets(right) {
            self.differs(span, || {
                "in Singular this adds vectors, and here it joins lists; write `vector(..)` for `[..]`".into()
            });
        }
    }

    /// Whether they are different rationals, not both ints, and one number of the current ring.
    fn are_congruent(&self, left: &Value, right: &Value) -> bool {
        let (Some(ring), Some(a), Some(b)) = (self.ring(), left.as_rational(), right.as_rational())
        else {
            return false;
        };
        let residue = |value: &Value| value.to_number(ring).ok();
        a != b && !(is_int(left) && is_int(right)) && residue(left) == residue(right)
    }

    /// With a ring, Singular reads `1/2` with no spaces as one number.
    fn is_fraction_literal(&self, [left, right]: [&Expr; 2]) -> bool {
        let is_literal = |operand: &Expr| matches!(operand.kind, ExprKind::Constant(_));
        let are_adjacent = left.span.range().end + 1 == right.span.range().start;
        self.ring().is_some() && is_literal(left) && is_literal(right) && are_adjacent
    }

    fn gives_number(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Group(inner) | ExprKind::Negate(inner) => self.gives_number(inner),
            ExprKind::Power(both) => self.gives_number(&both[0]),
            ExprKind::Binary(operator, both) => {
                let [left, right] = &**both;
                (*operator == Operator::Divide && self.is_fraction_literal([left, right]))
                    || both.iter().any(|operand| self.gives_number(operand))
            }
            ExprKind::Sum(parts) | ExprKind::Product(parts) => {
                parts.iter().any(|(_, part)| self.gives_number(part))
            }
            ExprKind::Name(name) => {
                let value = self
                    .local_value(*name)
                    .or_else(|| self.top_level_value(*name));
                value.is_some_and(|value| value.type_of() == Type::Number)
            }
            ExprKind::Postfix(postfix) => {
                let Postfix { base, suffixes } = &**postfix;
                matches!(suffixes[..], [(Suffix::Call(_), _)])
                    && GIVE_NUMBERS.contains(&self.code(base.span))
            }
            _ => false,
        }
    }

    /// Whether the factors of a product so far make it a number in Singular.
    pub(in super::super) fn has_number_among(&self, factors: &[(Operator, Expr)]) -> bool {
        let is_literal = |pair: &[(Operator, Expr)]| {
            pair[1].0 == Operator::Divide && self.is_fraction_literal([&pair[0].1, &pair[1].1])
        };
        factors.windows(2).any(is_literal)
            || factors.iter().any(|(_, factor)| self.gives_number(factor))
    }

    /// `base` is a short monomial of this many letters.
    pub(in super::super) fn check_short_power(
        &mut self,
        base: &Expr,
        letters: usize,
        exponent: &Value,
    ) {
        let code = self.code(base.span).to_owned();
        let digits = &code[..code.bytes().take_while(u8::is_ascii_digit).count()];
        if (letters > 1 || !["", "1"].contains(&digits)) && !matches!(exponent, Value::Int(1)) {
            self.differs(base.span, || {
                format!(
                    "in Singular `^` raises all of `{code}`, and here only its last variable; write `({code})^{exponent}`, or put `*` between the factors"
                )
            });
        }
    }

    /// `5x1`, where `x1` has the value `named` and also spells the monomial `spelt`.
    pub(in super::super) fn check_short_term(&mut self, span: Span, named: &Value, spelt: &Value) {
        if !self.equal(named, spelt).unwrap_or(false) {
            self.differs(span, || {
                format!(
                    "after digits Singular reads the monomial {spelt}, and logres the name with the value {named}; write `*` after the digits"
                )
            });
        }
    }

    pub(in super::super) fn check_range(&mut self, first: i64, last: i64, span: Span) {
        if first > last {
            self.differs(span, || {
                format!(
                    "in Singular the range {first}..{last} counts down, and here it is empty; write `reverse({last}..{first})`"
                )
            });
        }
    }
}
