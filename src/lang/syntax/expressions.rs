//! Applies the precedence of operators to the flat run that the grammar gives for an expression.

use super::builder::{Builder, Pair, required};
use super::{Arguments, Expr, ExprKind, MAX_NESTING, Postfix, Rule, Suffix};
use crate::arith::{Integer, Rational};
use crate::lang::pasted::lowered;
use crate::lang::symbol::Symbol;
use crate::lang::{Operator, Result, Span, Value};
use std::sync::Arc;

type Run<'a> = std::iter::Peekable<pest::iterators::Pairs<'a, Rule>>;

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

fn integer(digits: &str) -> Integer {
    digits.parse().expect("the grammar allows only digits")
}

/// The text of a string literal. A backslash before any other letter stays, as LaTeX needs.
pub fn unquote(literal: &str) -> String {
    let mut text = String::new();
    let mut letters = literal[1..literal.len() - 1].chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '\\' => text.push(match letters.next_if(|next| "\"\\nt".contains(*next)) {
                Some('n') => '\n',
                Some('t') => '\t',
                escaped => escaped.unwrap_or('\\'),
            }),
            '\r' if letters.peek() == Some(&'\n') => {}
            _ => text.push(letter),
        }
    }
    text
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
        let Some(operator) = operator_among(run, LEVEL) else {
            return Ok(first);
        };
        let mut terms = vec![(Operator::Add, first), (operator, self.product(run)?)];
        while let Some(operator) = operator_among(run, LEVEL) {
            terms.push((operator, self.product(run)?));
        }
        Ok(chain(terms, ExprKind::Sum))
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

    fn postfix(&mut self, primary: Pair, run: &mut Run) -> Result<Expr> {
        let base = self.primary(primary)?;
        let (mut span, mut suffixes) = (base.span, Vec::new());
        let is_suffix =
            |pair: &Pair| matches!(pair.as_rule(), Rule::arguments | Rule::index | Rule::field);
        while let Some(pair) = run.next_if(is_suffix) {
            span = span.to(self.span(&pair));
            let suffix = match pair.as_rule() {
                Rule::arguments => Suffix::Call(self.arguments(pair)?),
                Rule::index => Suffix::Index(self.expressions(pair.into_inner())?),
                _ => Suffix::Field(required(&mut pair.into_inner()).as_str().into()),
            };
            suffixes.push((suffix, span));
        }
        super::singular::quote_names(&base, &mut suffixes);
        let kind = match (&base.kind, suffixes.as_slice()) {
            (_, []) => return Ok(base),
            (ExprKind::Name(callee), [(Suffix::Call(arguments), _)])
                if callee.symbol.text() == "defined" =>
            {
                match arguments.positional.as_slice() {
                    [
                        Expr {
                            kind: ExprKind::Name(name),
                            ..
                        },
                    ] if arguments.named.is_empty() => ExprKind::Defined(*name),
                    _ => return Err(self.mistake("`defined` takes one name", span)),
                }
            }
            _ => ExprKind::Postfix(Box::new(Postfix { base, suffixes })),
        };
        Ok(Expr { kind, span })
    }

    fn arguments(&mut self, list: Pair) -> Result<Arguments> {
        let mut arguments = Arguments::default();
        let mut pairs = list.into_inner();
        while let Some(pair) = pairs.next() {
            if pair.as_rule() == Rule::name {
                let value = self.expression(required(&mut pairs))?;
                arguments.named.push((Symbol::new(pair.as_str()), value));
            } else if arguments.named.is_empty() {
                arguments.positional.push(self.expression(pair)?);
            } else {
                return Err(self.mistake(
                    "an argument after a named one needs a name too",
                    self.span(&pair),
                ));
            }
        }
        Ok(arguments)
    }

    fn primary(&mut self, pair: Pair) -> Result<Expr> {
        let (text, span) = (pair.as_str(), self.span(&pair));
        let kind = match pair.as_rule() {
            Rule::name => ExprKind::Name(self.name(text)),
            Rule::derivation => {
                let variable = text.trim_start_matches('∂');
                let variable = variable.strip_prefix('_').unwrap_or(variable);
                ExprKind::Name(self.name(&format!("D{variable}")))
            }
            Rule::integer => ExprKind::Constant(integer(text).into()),
            Rule::decimal => {
                let places = text.bytes().rev().take_while(u8::is_ascii_digit).count();
                let value = Rational::new(
                    integer(&text.replace('.', "")),
                    Integer::from(10).pow(places),
                );
                ExprKind::Constant(value.expect("a power of ten is not zero").into())
            }
            Rule::short_term => {
                let (digits, name) =
                    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
                ExprKind::ShortTerm(Box::new((integer(digits).into(), self.name(name))))
            }
            Rule::string => ExprKind::Constant(unquote(text).into()),
            Rule::list => ExprKind::List(self.expressions(pair.into_inner())?),
            Rule::group => self.group(pair, span)?,
            Rule::record => self.record(pair)?,
            _ => ExprKind::Proc(self.procedure(None, span.range().start, pair.into_inner())?),
        };
        Ok(Expr { kind, span })
    }

    fn group(&mut self, pair: Pair, span: Span) -> Result<ExprKind> {
        match <[Expr; 1]>::try_from(self.expressions(pair.into_inner())?) {
            Ok([inner]) => Ok(match inner.kind {
                ExprKind::Constant(_)
                | ExprKind::Name(_)
                | ExprKind::ShortTerm(_)
                | ExprKind::Power(_) => ExprKind::Group(Box::new(inner)),
                other => other,
            }),
            Err(none) if none.is_empty() => Err(self.mistake("these brackets hold no value", span)),
            Err(several) => Ok(ExprKind::List(several)),
        }
    }

    fn record(&mut self, pair: Pair) -> Result<ExprKind> {
        let mut fields = indexmap::IndexMap::new();
        let mut pairs = pair.into_inner();
        while let Some(key) = pairs.next() {
            let value = self.expression(required(&mut pairs))?;
            if fields.insert(Arc::from(key.as_str()), value).is_some() {
                return Err(self.mistake(
                    format!("the record has the field `{}` twice", key.as_str()),
                    self.span(&key),
                ));
            }
        }
        Ok(ExprKind::Record(fields.into_iter().collect()))
    }
}
