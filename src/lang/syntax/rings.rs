//! Builds the declarations of rings.

use super::builder::{Builder, Pair, required};
use super::{Expr, ExprKind, Indexed, RingDeclaration, Rule, StatementKind};
use crate::lang::{Result, Span, Value};
use pest::iterators::Pairs;

/// That of Singular's `ring r;`.
const DEFAULT_CHARACTERISTIC: i64 = 32003;

impl Builder<'_> {
    /// `ring r;` is `ring r = 32003,(x,y,z),dp;`, and `ring r = QQ[x,y];` is ordered by `dp`.
    pub(super) fn short_ring(
        &mut self,
        mut parts: Pairs<Rule>,
        span: Span,
    ) -> Result<StatementKind> {
        let word = |word: &str| Indexed {
            word: word.to_owned(),
            indices: Vec::new(),
        };
        let mut ring = RingDeclaration {
            name: self.name(required(&mut parts).as_str()),
            characteristic: Expr {
                kind: ExprKind::Constant(Value::Int(DEFAULT_CHARACTERISTIC)),
                span,
            },
            parameters: Vec::new(),
            variables: ["x", "y", "z"].map(word).into(),
            central: None,
            ordering: vec![word("dp")],
            pairs: None,
            equations: None,
        };
        if let Some(coefficients) = parts.next() {
            (ring.characteristic, ring.parameters) = self.coefficients(coefficients)?;
            ring.variables = self.indexed_list(required(&mut parts))?;
        }
        Ok(StatementKind::Ring(Box::new(ring)))
    }

    /// The characteristic and the parameters.
    fn coefficients(&mut self, pair: Pair) -> Result<(Expr, Vec<Indexed>)> {
        let mut coefficients = pair.into_inner();
        let characteristic = required(&mut coefficients);
        let characteristic = match characteristic.as_str().trim_end() {
            "QQ" => Expr {
                kind: ExprKind::Constant(Value::Int(0)),
                span: self.span(&characteristic),
            },
            _ => self.expression(characteristic)?,
        };
        let parameters = coefficients
            .map(|pair| self.indexed(pair))
            .collect::<Result<_>>()?;
        Ok((characteristic, parameters))
    }

    pub(super) fn ring(&mut self, rule: Rule, mut parts: Pairs<Rule>) -> Result<StatementKind> {
        let name = self.name(required(&mut parts).as_str());
        let (characteristic, parameters) = self.coefficients(required(&mut parts))?;
        let variables = self.indexed_list(required(&mut parts))?;
        let is_weyl = rule == Rule::weyl_declaration;
        let central = if is_weyl && parts.len() > 1 {
            self.indexed_list(required(&mut parts))?
        } else {
            Vec::new()
        };
        let ordering = self.indexed_list(required(&mut parts))?;
        let (mut pairs, mut equations) = (None, None);
        match parts.next() {
            Some(count) if count.as_rule() == Rule::pairs => pairs = Some(self.bracketed(count)?),
            Some(list) => equations = Some(self.expressions(list.into_inner())?),
            None => {}
        }
        Ok(StatementKind::Ring(Box::new(RingDeclaration {
            name,
            characteristic,
            parameters,
            variables,
            central: is_weyl.then_some(central),
            ordering,
            pairs,
            equations,
        })))
    }

    pub fn indexed_list(&mut self, pair: Pair) -> Result<Vec<Indexed>> {
        pair.into_inner().map(|pair| self.indexed(pair)).collect()
    }

    fn indexed(&mut self, pair: Pair) -> Result<Indexed> {
        let mut parts = pair.into_inner();
        let word = required(&mut parts).as_str().to_owned();
        Ok(Indexed {
            word,
            indices: self.expressions(parts)?,
        })
    }
}
