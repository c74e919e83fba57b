//! A basis of an ideal of a finite algebra, chosen among the monomial multiples of its generators.

use super::FiniteAlgebra;
use crate::algebra::Vector;
use crate::arith::{Context, Error, Field, Result};
use crate::linalg::{IncrementalEchelon, LinearMap};
use crate::poly::{Exponent, Number, Poly, monomial};
use indexmap::IndexSet;
use std::collections::HashSet;

/// The index of a generator, and the monomial that multiplies it.
pub type Multiple = (usize, Vec<Exponent>);

impl FiniteAlgebra<'_> {
    /// Earlier generators and lower degrees are preferred.
    pub fn independent_multiples(
        &self,
        generators: &[Poly],
        ctx: &Context,
    ) -> Result<Vec<Multiple>> {
        let field = self.ideal.ring().field();
        match field.as_prime_field() {
            Some(prime_field) => {
                let residue = |value: &Number| value.as_modular().unwrap_or(0);
                self.multiples_over(&prime_field, residue, generators, ctx)
            }
            None => self.multiples_over(field, Number::clone, generators, ctx),
        }
    }

    fn multiples_over<F: Field>(
        &self,
        field: &F,
        convert: impl Fn(&Number) -> F::Element,
        generators: &[Poly],
        ctx: &Context,
    ) -> Result<Vec<Multiple>> {
        let (ring, size) = (self.ideal.ring(), self.basis.len());
        let shifted = |exponents: &[Exponent], variable: usize| {
            monomial::product(exponents, &monomial::power(ring.nvars(), variable, 1))
        };
        let products = |variable| self.basis.iter().map(move |term| shifted(term, variable));
        let border: IndexSet<_> = (0..ring.nvars()).flat_map(products).collect();
        let targets = border.iter().map(|exponents| ring.monomial(exponents));
        let targets: Vec<Vector> = targets
            .chain(generators.iter().cloned())
            .map(|target| vec![target])
            .collect();
        let remainders = self.ideal.normal_forms(&targets, ctx)?;
        let coordinates = |index: usize| {
            let mut row = vec![field.zero(); size];
            for (exponents, coefficient) in remainders[index][0].terms() {
                let place = self.basis.get_index_of(exponents);
                row[place
                    .ok_or_else(|| Error::invalid("this ordering lacks full normal forms"))?] =
                    convert(coefficient);
            }
            Ok::<_, Error>(row)
        };
        let mut variables = vec![LinearMap::zero(field, size, size); ring.nvars()];
        for (variable, map) in variables.iter_mut().enumerate() {
            ctx.spend(size * size)?;
            let places = products(variable).filter_map(|product| border.get_index_of(&product));
            for (row, place) in places.enumerate() {
                map.set_row(row, &coordinates(place)?);
            }
        }
        let (mut span, mut chosen) = (IncrementalEchelon::new(field), Vec::new());
        for generator in 0..generators.len() {
            let mut level = vec![(
                vec![0; ring.nvars()],
                coordinates(border.len() + generator)?,
            )];
            while !level.is_empty() {
                let (mut next, mut seen) = (Vec::new(), HashSet::new());
                for (multiplier, element) in level {
                    if !span.extend(element.clone(), ctx)? {
                        continue;
                    }
                    for (variable, map) in variables.iter().enumerate() {
                        let multiple = shifted(&multiplier, variable);
                        if seen.insert(multiple.clone()) {
                            next.push((multiple, map.apply(&element, ctx)?));
                        }
                    }
                    chosen.push((generator, multiplier));
                }
                level = next;
            }
        }
        Ok(chosen)
    }
}
