//! Reads the polynomial in a string.

use super::ring::{KanRing, Product};
use super::sizes::{MAX_NESTING, power};
use super::{Grammar, Machine, Rule};
use crate::arith::{Context, Field};
use crate::lang::{Error, Result, describe_character, typed_formula};
use crate::poly::{Poly, Ring, TermSum};
use pest::Parser;
use pest::iterators::{Pair, Pairs};

pub fn is_variable(name: &str) -> bool {
    Grammar::parse(Rule::variable, name).is_ok_and(|pairs| pairs.as_str() == name)
}

fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.trim().char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{} ..", &text.trim()[..end]),
        None => text.trim().to_owned(),
    }
}

fn has_negative_exponent(text: &str) -> bool {
    let mut exponents = text.split('^').skip(1);
    exponents.any(|exponent| exponent.trim_start_matches([' ', '(']).starts_with('-'))
}

fn parse(text: &str) -> Result<Pairs<'_, Rule>> {
    let mut depths = text.bytes().scan(0_usize, |depth, letter| {
        *depth = (*depth + usize::from(letter == b'(')).saturating_sub((letter == b')').into());
        Some(*depth)
    });
    if depths.any(|depth| depth > MAX_NESTING) {
        return Err(Error::new(format!(
            "the parentheses of the polynomial nest beyond the limit of {MAX_NESTING}"
        )));
    }
    let unread = match Grammar::parse(Rule::polynomial, text) {
        Ok(pairs) => match pairs.clone().last().map(|rest| rest.as_str()) {
            Some("") | None => return Ok(pairs),
            Some(rest) => format!(" at `{}`", excerpt(rest)),
        },
        Err(_) => String::new(),
    };
    let is_foreign =
        |letter: &char| !letter.is_ascii() && !letter.is_whitespace() && !letter.is_alphabetic();
    let advice = match text.chars().find(is_foreign) {
        Some(letter) => format!("; it has {}", describe_character(letter)),
        None if text.contains('/') => "; polynomials have integer coefficients and no `/`".into(),
        None if has_negative_exponent(text) => "; negative exponents are left out of logres".into(),
        None => String::new(),
    };
    Err(Error::new(format!(
        "syntax error in the polynomial ({}){unread}{advice}",
        excerpt(text)
    )))
}

impl Machine {
    /// The commutative ring of the names in the text, sorted.
    pub(super) fn ring_for_text(&self, text: &str) -> Result<KanRing> {
        let (text, spelling) = (typed_formula(text), self.spelling()?);
        let variables = parse(&text)?
            .flatten()
            .filter(|pair| pair.as_rule() == Rule::variable);
        let mut names: Vec<String> = variables.map(|pair| pair.as_str().to_owned()).collect();
        names.retain(|name| !spelling.is_implicit(name));
        names.sort_unstable();
        names.dedup();
        KanRing::polynomials(&names, &spelling)
    }
}

impl KanRing {
    /// Factors are multiplied from left to right.
    pub fn parse(&self, text: &str, product: Product, ctx: &Context) -> Result<Poly> {
        let reading = Reading {
            ring: self,
            algebra: self.algebra(product),
            ctx,
        };
        Ok(reading
            .product(parse(&typed_formula(text))?.take(1))?
            .reordered(self.terms()))
    }
}

struct Reading<'a> {
    ring: &'a KanRing,
    algebra: &'a Ring,
    ctx: &'a Context,
}

impl Reading<'_> {
    fn sum(&self, parts: Pairs<Rule>) -> Result<Poly> {
        let (mut sum, mut is_negative) = (TermSum::new(self.algebra), false);
        for part in parts {
            self.ctx.check()?;
            if part.as_rule() == Rule::minus {
                is_negative = !is_negative;
                continue;
            }
            let term = self.product(part.into_inner())?;
            sum.add(&if std::mem::take(&mut is_negative) {
                -&term
            } else {
                term
            });
        }
        Ok(sum.finish())
    }

    fn product<'i>(&self, parts: impl Iterator<Item = Pair<'i, Rule>>) -> Result<Poly> {
        let (mut parts, mut product) = (parts.peekable(), None::<Poly>);
        while let Some(part) = parts.next() {
            self.ctx.check()?;
            let mut factor = match part.as_rule() {
                Rule::variable => self.algebra.variable(self.ring.index_of(part.as_str())?),
                Rule::number => {
                    let value = part.as_str().parse().unwrap_or_default();
                    self.algebra.constant(self.algebra.field().integer(&value))
                }
                _ => self.sum(part.into_inner())?,
            };
            if let Some(exponent) = parts.next_if(|next| next.as_rule() == Rule::exponent) {
                let too_large = |_| Error::new("the exponent exceeds the limit of 64 bits");
                factor = power(
                    &factor,
                    exponent.as_str().parse().map_err(too_large)?,
                    self.ctx,
                )?;
            }
            product = Some(match product {
                Some(left) => left.checked_mul(&factor, self.ctx)?,
                None => factor,
            });
        }
        Ok(product.unwrap_or_else(|| self.algebra.one()))
    }
}
