//! Applies the precedence of operators to the flat run that the grammar gives for an expression.

use super::builder::{Builder, Pair, required};
use super::operands::integer;
use super::{Expr, ExprKind, MAX_NESTING, Rule, terms_of_run};
use crate::arith::Integer;
use crate::lang::pasted::lowered;
use crate::lang::{Operator, Result, Value};

pub type Run<'a> = std::iter::Peekable<pest::iterators::Pairs<'a, Rule>>;

/// Takes the next pair if it is an infix operator that `read` knows.
fn infix<T>(run: &mut Run, read: impl Fn(&str) -> Option<T>) -> Option<T> {
    let found = read(run.peek()?.as_str())?;
    run.next();
    Some(found)
}

fn takes(run: &mut Run, spellings: &[&str]) -> bool {
    infix(run, |text| spellings.contains(&text).then_some(())).is_some()
}

fn operator_among(run: &mut Run, level: &[Operator]) -> Option<Operator> {
    infix(run, |text| {
        Operator::spelled(text).filter(|operator| level.contains(operator))
    })
}

fn join(left: Expr, right: Expr, kind: impl FnOnce(Box<[Expr; 2]>) -> ExprKind) -> Expr {
    Expr {
        span: left.span.to(right.span),
        kind: kind(Box::new([left, right])),
    }
}

/// Two or more operands as one node.
fn chain(mut operands: Vec<(Operator, Expr)>, kind: fn(Vec<(Operator, Expr)>) -> ExprKind) -> Expr {
    let span = operands[0].1.span.to(operands[operands.len() - 1].1.span);
    operands.shrink_to_fit();
    if matches!(operands[1].1.kind, ExprKind::Run) {
        let kind = kind(operands);
        return Expr { kind, span };
    }
    match <[_; 2]>::try_from(operands) {
        Ok([(_, left), (operator, right)]) => {
            join(left, right, |both| ExprKind::Binary(operator, both))
        }
        Err(operands) => Expr {
            kind: kind(operands),
            span,
        },
    }
}

/// Leaves 1 in place of the coefficient of `2x` or `2x^3`.
fn take_coefficient(expr: &mut Expr) -> Option<Value> {
    match &mut expr.kind {
        ExprKind::ShortTerm(term) => Some(std::mem::replace(&mut term.0, Value::Int(1))),
        ExprKind::Power(both) => take_coefficient(&mut both[0]),
        _ => None,
    }
}

impl Builder<'_> {
    pub fn expression(&mut self, pair: Pair) -> Result<Expr> {
        let conjunction = |builder: &mut Self, run: &mut Run| {
            builder.logical(run, &["and", "&&"], Self::comparison, ExprKind::And)
        };
        self.logical(
            &mut pair.into_inner().peekable(),
            &["or", "||"],
            conjunction,
            ExprKind::Or,
        )
    }

    pub fn expressions<'i>(&mut self, pairs: impl Iterator<Item = Pair<'i>>) -> Result<Vec<Expr>> {
        pairs.map(|pair| self.expression(pair)).collect()
    }

    fn logical(
        &mut self,
        run: &mut Run,
        spellings: &[&str],
        operand: impl Fn(&mut Self, &mut Run) -> Result<Expr>,
        kind: fn(Vec<Expr>) -> ExprKind,
    ) -> Result<Expr> {
        let first = operand(self, run)?;
        if !takes(run, spellings) {
            return Ok(first);
        }
        let mut operands = vec![first, operand(self, run)?];
        while takes(run, spellings) {
            operands.push(operand(self, run)?);
        }
        Ok(Expr {
            span: operands[0].span.to(operands[operands.len() - 1].span),
            kind: kind(operands),
        })
    }

    fn comparison(&mut self, run: &mut Run) -> Result<Expr> {
        use Operator::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        const LEVEL: &[Operator] = &[Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual];
        let left = self.range(run)?;
        let Some(operator) = operator_among(run, LEVEL) else {
            return Ok(left);
        };
        let comparison = join(left, self.range(run)?, |both| {
            ExprKind::Binary(operator, both)
        });
        if operator_among(run, LEVEL).is_some() {
            return Err(self.mistake(
                "comparisons do not chain; join them with `and`",
                comparison.span,
            ));
        }
        Ok(comparison)
    }

    fn range(&mut self, run: &mut Run) -> Result<Expr> {
        let first = self.sum(run)?;
        if takes(run, &[":"]) {
            return Ok(join(first, self.sum(run)?, ExprKind::Repeat));
        }
        if !takes(run, &[".."]) {
            return Ok(first);
        }
        let range = join(first, self.sum(run)?, ExprKind::Range);
        if takes(run, &[".."]) {
            return Err(self.mistake("a range has only two ends", range.span));
        }
        Ok(range)
    }

    fn sum(&mut self, run: &mut Run) -> Result<Expr> {
        const LEVEL: &[Operator] = &[Operator::Add, Operator::Subtract];
        let first = self.product(run)?;
        let mut later = Vec::new();
        loop {
            if let Some(pair) = run.next_if(|pair| pair.as_rule() == Rule::long_run) {
                later.extend(self.long_run(&pair));
            } else if let Some(operator) = operator_among(run, LEVEL) {
                later.push((operator, self.product(run)?));
            } else if later.is_empty() {
                return Ok(first);
            } else {
                later.insert(0, (Operator::Add, first));
                return Ok(chain(later, ExprKind::Sum));
            }
        }
    }

    /// Inside a proc its names need their slots now.
    fn long_run(&mut self, pair: &Pair) -> Vec<(Operator, Expr)> {
        let (source, span) = (self.source, self.span(pair));
        if self.has_slots() {
            return terms_of_run(source, span, |text| self.name(text)).collect();
        }
        let kind = ExprKind::Run;
        vec![(Operator::Add, Expr { kind, span })]
    }

    fn product(&mut self, run: &mut Run) -> Result<Expr> {
        use Operator::{Divide, Multiply};
        let first = self.unary(run)?;
        let mut next = self.product_operator(run, Multiply)?;
        if next.is_none() {
            return Ok(first);
        }
        let mut factors = vec![(Multiply, first)];
        while let Some(mut operator) = next {
            let mut factor = self.unary(run)?;
            // In 1/2x2 the whole fraction is the coefficient.
            if operator == Divide
                && matches!(factors[factors.len() - 1].1.kind, ExprKind::Constant(_))
                && let Some(denominator) = take_coefficient(&mut factor)
            {
                factors.push((
                    Divide,
                    Expr {
                        kind: ExprKind::Constant(denominator),
                        span: factor.span,
                    },
                ));
                operator = Multiply;
            }
            factors.push((operator, factor));
            next = self.product_operator(run, operator)?;
        }
        Ok(chain(factors, ExprKind::Product))
    }

    fn product_operator(&self, run: &mut Run, previous: Operator) -> Result<Option<Operator>> {
        use Operator::{Divide, Multiply, Quotient, Remainder};
        let Some(gap) = run.next_if(|pair| pair.as_rule() == Rule::beside) else {
            return Ok(operator_among(
                run,
                &[Multiply, Divide, Quotient, Remainder],
            ));
        };
        if previous != Multiply {
            let message =
                "it is unclear whether this factor belongs to the divisor; write brackets or `*`";
            return Err(self.mistake(message, self.span(&gap)));
        }
        Ok(Some(Multiply))
    }

    fn raised(&self, base: Expr, superscript: &Pair, run: &mut Run) -> Result<Expr> {
        let span = self.span(superscript);
        if takes(run, &["^", "**"]) {
            return Err(self.mistake("a power of this power needs brackets", span));
        }
        let digits: String = superscript.as_str().chars().filter_map(lowered).collect();
        let kind = ExprKind::Constant(integer(&digits).into());
        Ok(join(base, Expr { kind, span }, ExprKind::Power))
    }

    fn unary(&mut self, run: &mut Run) -> Result<Expr> {
        let first = required(run);
        let span = self.span(&first);
        if self.nesting > MAX_NESTING {
            return Err(self.mistake(
                format!("operators nest deeper than the limit of {MAX_NESTING}"),
                span,
            ));
        }
        self.nesting += 1;
        let expr = if first.as_rule() == Rule::prefix {
            let sign = first.as_str();
            let operand = if sign == "not" {
                self.comparison(run)?
            } else {
                self.unary(run)?
            };
            let span = span.to(operand.span);
            let kind = match (sign, &operand.kind) {
                ("+", _) => operand.kind,
                ("not" | "!", _) => ExprKind::Not(Box::new(operand)),
                (_, ExprKind::Constant(Value::Int(number))) => {
                    ExprKind::Constant((-Integer::from(*number)).into())
                }
                (_, ExprKind::Constant(Value::BigInt(number))) => {
                    ExprKind::Constant((-&**number).into())
                }
                _ => ExprKind::Negate(Box::new(operand)),
            };
            Expr { kind, span }
        } else {
            let base = self.postfix(first, run)?;
            if takes(run, &["^", "**"]) {
                join(base, self.unary(run)?, ExprKind::Power)
            } else if let Some(pair) = run.next_if(|pair| pair.as_rule() == Rule::superscript) {
                self.raised(base, &pair, run)?
            } else {
                base
            }
        };
        self.nesting -= 1;
        Ok(expr)
    }
}
