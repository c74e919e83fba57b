//! Reads the terms of a `long_run` one at a time, so that a literal of millions of them needs no tree.

use super::operands::integer;
use super::{Arguments, Expr, ExprKind, Name, Postfix, Suffix};
use crate::lang::{Operator, Source, Span};

struct Reader<'a, Resolve> {
    text: &'a str,
    at: usize,
    resolve: Resolve,
}

/// Each term of the run at `span`, with its sign.
pub fn terms_of_run<'a>(
    source: &'a Source,
    span: Span,
    resolve: impl FnMut(&'a str) -> Name + 'a,
) -> impl Iterator<Item = (Operator, Expr)> + 'a {
    let mut reader = Reader {
        text: &source.text()[..span.range().end],
        at: span.range().start,
        resolve,
    };
    std::iter::from_fn(move || Some((reader.operator(b"+-")?, reader.term())))
}

impl<'a, Resolve: FnMut(&'a str) -> Name> Reader<'a, Resolve> {
    fn take_while(&mut self, belongs: impl Fn(&u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.text[start..].bytes().take_while(belongs).count();
        &self.text[start..self.at]
    }

    fn takes(&mut self, sign: u8) -> bool {
        let is_there = self.text.as_bytes().get(self.at) == Some(&sign);
        self.at += usize::from(is_there);
        is_there
    }

    fn operator(&mut self, signs: &[u8]) -> Option<Operator> {
        self.take_while(u8::is_ascii_whitespace);
        let start = self.at;
        signs.iter().find(|sign| self.takes(**sign))?;
        self.take_while(u8::is_ascii_whitespace);
        Operator::spelled(&self.text[start..=start])
    }

    fn since(&self, start: usize, kind: ExprKind) -> Expr {
        let span = Span::new(start, self.at);
        Expr { kind, span }
    }

    fn number(&mut self) -> Expr {
        let start = self.at;
        let value = integer(self.take_while(u8::is_ascii_digit));
        self.since(start, ExprKind::Constant(value.into()))
    }

    fn term(&mut self) -> Expr {
        let mut factors = vec![(Operator::Multiply, self.factor())];
        while let Some(operator) = self.operator(b"*/") {
            factors.push((operator, self.factor()));
        }
        if factors.len() == 1 {
            return factors.swap_remove(0).1;
        }
        let span = factors[0].1.span.to(factors[factors.len() - 1].1.span);
        let kind = ExprKind::Product(factors);
        Expr { kind, span }
    }

    fn factor(&mut self) -> Expr {
        let start = self.at;
        let digits = self.take_while(u8::is_ascii_digit);
        let word = self.take_while(|byte| byte.is_ascii_alphanumeric() || b"_@".contains(byte));
        let kind = match (digits, word) {
            (_, "") => ExprKind::Constant(integer(digits).into()),
            ("", _) => ExprKind::Name((self.resolve)(word)),
            _ => ExprKind::ShortTerm(Box::new((integer(digits).into(), (self.resolve)(word)))),
        };
        let mut base = self.since(start, kind);
        if self.takes(b'(') {
            let (positional, named) = (vec![self.number()], Vec::new());
            self.takes(b')');
            let suffixes = vec![(
                Suffix::Call(Arguments { positional, named }),
                Span::new(start, self.at),
            )];
            base = self.since(
                start,
                ExprKind::Postfix(Box::new(Postfix { base, suffixes })),
            );
        }
        if !self.takes(b'^') {
            return base;
        }
        let exponent = self.number();
        self.since(start, ExprKind::Power(Box::new([base, exponent])))
    }
}
