//! The operators of the language, on all types.

mod comparison;
mod containers;
mod euclidean;
mod indexing;
mod matrices;
mod power;
mod scalars;
mod sum;

pub use indexing::Key;
pub use sum::{Sum, summand};

use super::{Error, Interpreter, Result, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Operator {
    pub(super) fn spelled(text: &str) -> Option<Self> {
        Some(match text {
            "+" => Operator::Add,
            "-" | "−" => Operator::Subtract,
            "*" | "·" | "⋅" | "∙" | "×" | "∗" => Operator::Multiply,
            "/" => Operator::Divide,
            "div" => Operator::Quotient,
            "mod" | "%" => Operator::Remainder,
            "==" => Operator::Equal,
            "!=" | "<>" | "≠" => Operator::NotEqual,
            "<" => Operator::Less,
            "<=" | "≤" => Operator::LessOrEqual,
            ">" => Operator::Greater,
            ">=" | "≥" => Operator::GreaterOrEqual,
            _ => return None,
        })
    }

    /// The result on machine integers, if it is one too.
    #[inline]
    pub(super) fn on_ints(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Operator::Add => a.checked_add(b),
            Operator::Subtract => a.checked_sub(b),
            Operator::Multiply => a.checked_mul(b),
            Operator::Divide => (a.checked_rem(b)? == 0).then(|| a / b),
            Operator::Quotient => a.checked_div_euclid(b),
            Operator::Remainder => a.checked_rem_euclid(b),
            Operator::Equal => Some((a == b).into()),
            Operator::NotEqual => Some((a != b).into()),
            Operator::Less => Some((a < b).into()),
            Operator::LessOrEqual => Some((a <= b).into()),
            Operator::Greater => Some((a > b).into()),
            Operator::GreaterOrEqual => Some((a >= b).into()),
        }
    }

    fn refuse(self, left: &Value, right: &Value) -> Error {
        let (left, right) = (left.describe(), right.describe());
        Error::new(match self {
            Operator::Add => format!("cannot add {left} and {right}"),
            Operator::Subtract => format!("cannot subtract {right} from {left}"),
            Operator::Multiply => format!("cannot multiply {left} by {right}"),
            Operator::Divide => format!("cannot divide {left} by {right}"),
            Operator::Quotient | Operator::Remainder => {
                format!("div and mod take ints or polys, not {left} and {right}")
            }
            _ => format!("cannot compare {left} with {right}"),
        })
    }
}

impl Interpreter {
    pub fn binary(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        if let (Value::Int(a), Value::Int(b)) = (left, right)
            && let Some(result) = operator.on_ints(*a, *b)
        {
            return Ok(Value::Int(result));
        }
        match operator {
            Operator::Equal => self.equal(left, right).map(Value::from),
            Operator::NotEqual => Ok((!self.equal(left, right)?).into()),
            Operator::Less => Ok(self.compare(left, right)?.is_lt().into()),
            Operator::LessOrEqual => Ok(self.compare(left, right)?.is_le().into()),
            Operator::Greater => Ok(self.compare(left, right)?.is_gt().into()),
            Operator::GreaterOrEqual => Ok(self.compare(left, right)?.is_ge().into()),
            Operator::Quotient | Operator::Remainder => self.euclidean(operator, left, right),
            _ if left.is_scalar() && right.is_scalar() => self.on_scalars(operator, left, right),
            _ => self.on_containers(operator, left, right),
        }
    }

    /// `place = place operator right`, without copying a list or string that nothing else holds.
    pub(super) fn binary_in_place(
        &mut self,
        operator: Operator,
        place: &mut Value,
        right: &Value,
    ) -> Result<()> {
        if !place.try_joining(&[(operator, right.clone())]) {
            *place = self.binary(operator, place, right)?;
        }
        Ok(())
    }

    pub fn negate(&mut self, value: &Value) -> Result<Value> {
        match value {
            Value::Poly(poly) => Ok((-&**poly).into()),
            Value::Frac(fraction) => Ok((-&**fraction).into()),
            Value::Matrix(matrix) => Ok(matrix.negated().into()),
            Value::Form(form) => Ok(form.negated().into()),
            Value::Nothing
            | Value::String(_)
            | Value::Record(_)
            | Value::Ring(_)
            | Value::Proc(_)
            | Value::Builtin(_) => Err(Error::new(format!("cannot negate {}", value.describe()))),
            _ => self.binary(Operator::Multiply, &Value::Int(-1), value),
        }
    }
}
