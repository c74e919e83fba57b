//! Writes a relation among the forms as a combination of the equations, by running the substitutions backwards.

use super::image::Reduced;
use super::relations::Equation;
use crate::arith::{Context, Field, PrimeField, Result};
use crate::linalg::IncrementalEchelon;
use std::collections::HashMap;

type Multiples = HashMap<Equation, u32>;

pub struct Certifier<'a> {
    reduced: &'a Reduced<'a>,
    span: IncrementalEchelon<PrimeField>,
}

impl Reduced<'_> {
    pub fn certifier(&self, ctx: &Context) -> Result<Certifier<'_>> {
        let mut span = IncrementalEchelon::new(&self.point.field);
        for row in self.constraints.rows() {
            span.extend(row.clone(), ctx)?;
        }
        Ok(Certifier {
            reduced: self,
            span,
        })
    }
}

impl Certifier<'_> {
    /// The equations that add up to this combination of the dependent forms, less its reduction.
    /// At an unlucky point they add up to something else, which the driver sees.
    pub fn certificate(&mut self, weights: &[u32], ctx: &Context) -> Result<Multiples> {
        let Reduced {
            point,
            replay,
            echelon,
            ..
        } = self.reduced;
        let field = &point.field;
        let mut relation = vec![0; point.relations.nodes];
        for (form, weight) in echelon.free_columns().into_iter().zip(weights) {
            relation[form] = *weight;
        }
        for (&form, row) in echelon.pivots.iter().zip(echelon.rest.rows()) {
            for (coordinate, weight) in row.iter().zip(weights) {
                field.add_product(&mut relation[form], &field.neg(coordinate), weight);
            }
        }
        for sum in &point.relations.sums {
            let weight = relation[sum.target as usize];
            for (node, factor) in point.summands(sum) {
                field.add_product(&mut relation[node as usize], &factor, &weight);
            }
        }
        let mut multiples = Multiples::new();
        self.substitute(&mut relation, &mut multiples, ctx)?;
        let on_free = replay.free.iter().map(|&node| relation[node as usize]);
        let factors = self
            .span
            .insert(on_free.collect(), ctx)?
            .unwrap_or_default();
        for (&equation, weight) in replay.constraints.iter().zip(factors) {
            multiples.insert(equation, weight);
            for (node, factor) in point.terms(equation) {
                field.add_product(&mut relation[node as usize], &factor, &field.neg(&weight));
            }
        }
        self.substitute(&mut relation, &mut multiples, ctx)?;
        multiples.retain(|_, multiple| *multiple != 0);
        Ok(multiples)
    }

    /// Leaves free columns only in the relation, and adds to the multiples what was taken from it.
    fn substitute(
        &self,
        relation: &mut [u32],
        multiples: &mut Multiples,
        ctx: &Context,
    ) -> Result<()> {
        let (field, substitutions) = (&self.reduced.point.field, &self.reduced.substitutions);
        ctx.spend(substitutions.len() * self.reduced.point.relations.width)?;
        for index in (0..substitutions.len()).rev() {
            let weight = std::mem::take(&mut relation[substitutions.target(index) as usize]);
            if weight == 0 {
                continue;
            }
            for (node, factor) in substitutions.terms(index) {
                field.add_product(&mut relation[node as usize], &factor, &weight);
            }
            for (equation, factor) in substitutions.origin(index).filter(|origin| origin.1 != 0) {
                field.add_product(
                    multiples.entry(equation).or_default(),
                    &factor,
                    &field.neg(&weight),
                );
            }
        }
        Ok(())
    }
}
