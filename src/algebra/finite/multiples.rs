//! A basis of an ideal of a finite algebra, chosen among the monomial multiples of its generators.

use super::FiniteAlgebra;
use super::table::times_variable;
use crate::algebra::{Scalars, Vector};
use crate::arith::{Context, Error, Result};
use crate::linalg::{IncrementalEchelon, LinearMap};
use crate::poly::{Exponent, Poly};
use indexmap::IndexSet;
use std::collections::BTreeMap;

/// The index of a generator, and the monomial that multiplies it.
pub type Multiple = (usize, Vec<Exponent>);

/// An ideal of the algebra that grows by one generator at a time.
pub(super) struct GrowingIdeal<'a, F: Scalars> {
    algebra: &'a FiniteAlgebra<'a>,
    field: F,
    variables: Vec<LinearMap<F>>,
    span: IncrementalEchelon<F>,
}

impl FiniteAlgebra<'_> {
    /// Earlier generators and lower degrees are preferred.
    pub fn independent_multiples(
        &self,
        generators: &[Poly],
        ctx: &Context,
    ) -> Result<Vec<Multiple>> {
        let field = self.ideal.ring().field();
        match field.as_prime_field() {
            Some(field) => GrowingIdeal::new(self, field, ctx)?.add(generators, ctx),
            None => GrowingIdeal::new(self, field.clone(), ctx)?.add(generators, ctx),
        }
    }
}

impl<'a, F: Scalars> GrowingIdeal<'a, F> {
    pub fn new(algebra: &'a FiniteAlgebra<'a>, field: F, ctx: &Context) -> Result<Self> {
        let (ring, basis) = (algebra.ideal.ring(), &algebra.basis);
        let size = basis.len();
        let mut ideal = GrowingIdeal {
            variables: vec![LinearMap::zero(&field, size, size); ring.nvars()],
            span: IncrementalEchelon::new(&field),
            algebra,
            field,
        };
        let (mut border, mut places) = (IndexSet::new(), Vec::new());
        for (row, standard) in basis.iter().enumerate() {
            ctx.spend(size)?;
            for variable in 0..ring.nvars() {
                let product = times_variable(standard, variable);
                match basis.get_index_of(&product) {
                    Some(column) => {
                        let mut image = vec![ideal.field.zero(); size];
                        image[column] = ideal.field.one();
                        ideal.variables[variable].set_row(row, &image);
                    }
                    None => places.push((variable, row, border.insert_full(product).0)),
                }
            }
        }
        let targets = border.iter().map(|product| vec![ring.monomial(product)]);
        let remainders = algebra.ideal.normal_forms(&Vec::from_iter(targets), ctx)?;
        for (variable, row, place) in places {
            let image = ideal.coordinates(&remainders[place][0])?;
            ideal.variables[variable].set_row(row, &image);
        }
        Ok(ideal)
    }

    fn coordinates(&self, normal_form: &Poly) -> Result<Vec<F::Element>> {
        let basis = &self.algebra.basis;
        let mut row = vec![self.field.zero(); basis.len()];
        for (exponents, coefficient) in normal_form.terms() {
            let place = basis.get_index_of(exponents);
            row[place.ok_or_else(|| Error::invalid("this ordering lacks full normal forms"))?] =
                F::element(coefficient);
        }
        Ok(row)
    }

    /// Back to the zero ideal.
    pub fn clear(&mut self) {
        self.span = IncrementalEchelon::new(&self.field);
    }

    /// The multiples of these generators that extend a basis of the ideal so far to one of the enlarged ideal.
    pub fn add(&mut self, generators: &[Poly], ctx: &Context) -> Result<Vec<Multiple>> {
        let targets: Vec<Vector> = generators.iter().map(|poly| vec![poly.clone()]).collect();
        let remainders = self.algebra.ideal.normal_forms(&targets, ctx)?;
        let mut chosen = Vec::new();
        for (generator, remainder) in remainders.iter().enumerate() {
            let multipliers = self.add_element(self.coordinates(&remainder[0])?, ctx)?;
            chosen.extend(
                multipliers
                    .into_iter()
                    .map(|monomial| (generator, monomial)),
            );
        }
        Ok(chosen)
    }

    /// Multipliers are tried in a monomial order, so one is of no use unless all its divisors were.
    fn add_element(
        &mut self,
        element: Vec<F::Element>,
        ctx: &Context,
    ) -> Result<Vec<Vec<Exponent>>> {
        let mut chosen = Vec::new();
        let mut level = vec![(vec![0; self.variables.len()], element)];
        while !level.is_empty() {
            let mut kept = Vec::new();
            // For each multiplier of the next degree: how many of its divisors were kept, and one way to reach it.
            let mut reached = BTreeMap::new();
            for (multiplier, element) in level.drain(..) {
                if !self.span.extend(element.clone(), ctx)? {
                    continue;
                }
                for variable in 0..multiplier.len() {
                    let entry = reached.entry(times_variable(&multiplier, variable));
                    entry.or_insert((0, variable, kept.len())).0 += 1;
                }
                kept.push(element);
                chosen.push(multiplier);
            }
            for (multiplier, (divisors, variable, parent)) in reached {
                if divisors == multiplier.iter().filter(|&&power| power > 0).count() {
                    let element = self.variables[variable].apply(&kept[parent], ctx)?;
                    level.push((multiplier, element));
                }
            }
        }
        Ok(chosen)
    }
}
