//! A finite algebra over any field, given by the matrices of its variables. The ordering is global.

use crate::arith::{Context, Field, Result};
use crate::groebner::{self, BasisShape};
use crate::linalg::{Dense, IncrementalEchelon, LinearMap};
use crate::poly::{Exponent, TermOrder, Univariate, monomial};
use indexmap::IndexSet;
use std::collections::HashMap;

pub(super) type Monomial = Vec<Exponent>;

/// The monomials of a reduced standard basis, which are the same in every field that it is mapped to.
pub(super) struct Layout<'a> {
    pub order: &'a TermOrder,
    pub standard: &'a IndexSet<Monomial>,
    pub leads: IndexSet<Monomial>,
}

pub(super) struct Table<'a, F: Field> {
    pub field: &'a F,
    layout: &'a Layout<'a>,
    pub variables: Vec<LinearMap<F>>,
}

pub(super) fn times_variable(monomial: &[Exponent], variable: usize) -> Monomial {
    let mut product = monomial.to_vec();
    product[variable] += 1;
    product
}

impl<'a, F: Field> Table<'a, F> {
    /// Row k of `tails` holds the coordinates of the k-th lead.
    ///
    /// Any other product of a variable and a standard monomial is a variable times a smaller
    /// such product, so in increasing order each needs only rows that are filled already.
    pub fn new(
        field: &'a F,
        layout: &'a Layout<'a>,
        tails: &Dense<F::Element>,
        ctx: &Context,
    ) -> Result<Self> {
        let (nvars, size) = (layout.order.nvars(), layout.standard.len());
        let mut variables = vec![LinearMap::zero(field, size, size); nvars];
        let mut places: HashMap<Monomial, Vec<(usize, usize)>> = HashMap::new();
        for (row, standard) in layout.standard.iter().enumerate() {
            for variable in 0..nvars {
                places
                    .entry(times_variable(standard, variable))
                    .or_default()
                    .push((variable, row));
            }
        }
        let mut products: Vec<_> = places.iter().collect();
        products.sort_by(|(a, _), (b, _)| layout.order.compare(a, b));
        for (product, uses) in products {
            ctx.spend(size)?;
            let mut image = vec![field.zero(); size];
            let smaller = |variable: usize| {
                let quotient = monomial::quotient(product, &monomial::power(nvars, variable, 1))?;
                Some((
                    variable,
                    places
                        .get(&quotient)
                        .filter(|_| !layout.standard.contains(&quotient))?[0],
                ))
            };
            if let Some(index) = layout.standard.get_index_of(product) {
                image[index] = field.one();
            } else if let Some(index) = layout.leads.get_index_of(product) {
                image.clone_from(&tails.rows()[index]);
            } else if let Some((variable, (known, row))) = (0..nvars).find_map(smaller) {
                image = variables[variable].apply(&variables[known].row(row), ctx)?;
            }
            uses.iter()
                .for_each(|&(variable, row)| variables[variable].set_row(row, &image));
        }
        Ok(Table {
            field,
            layout,
            variables,
        })
    }

    pub fn dimension(&self) -> usize {
        self.layout.standard.len()
    }

    pub fn one(&self) -> Vec<F::Element> {
        self.layout
            .standard
            .iter()
            .map(|standard| self.field.int(monomial::is_one(standard).into()))
            .collect()
    }

    /// The multiplication by the element with these coordinates.
    pub fn multiplication(&self, element: &[F::Element], ctx: &Context) -> Result<LinearMap<F>> {
        let (standard, size) = (self.layout.standard, self.dimension());
        let mut map = LinearMap::zero(self.field, size, size);
        // The standard monomials decrease, so each comes after its divisors in reverse.
        for (row, multiple) in standard.iter().enumerate().rev() {
            let divisor = |variable: usize| {
                let quotient =
                    monomial::quotient(multiple, &monomial::power(multiple.len(), variable, 1))?;
                Some((variable, standard.get_index_of(&quotient)?))
            };
            match (0..multiple.len()).find_map(divisor) {
                Some((variable, parent)) => {
                    map.set_row(row, &self.variables[variable].apply(&map.row(parent), ctx)?)
                }
                None => map.set_row(row, element),
            }
        }
        Ok(map)
    }

    /// The minimal polynomial of a multiplication, and the map that evaluates polynomials of lower degree at its element.
    pub fn powers(
        &self,
        multiplication: &LinearMap<F>,
        ctx: &Context,
    ) -> Result<(Univariate<F>, LinearMap<F>)> {
        let mut powers = Vec::new();
        let minimal = groebner::first_dependence(self.field, self.one(), ctx, |power| {
            powers.push(power.to_vec());
            multiplication.apply(power, ctx)
        })?;
        let evaluation = LinearMap::new(self.field, &Dense::from_rows(self.dimension(), powers));
        Ok((Univariate::new(self.field, minimal), evaluation))
    }

    /// Enlarges the span of `ideal`, which is an ideal, by all multiples of `generator`.
    pub fn enlarge(
        &self,
        ideal: &mut IncrementalEchelon<F>,
        generator: Vec<F::Element>,
        ctx: &Context,
    ) -> Result<()> {
        let mut pending = vec![generator];
        while let Some(element) = pending.pop() {
            if ideal.extend(element.clone(), ctx)? {
                for variable in &self.variables {
                    pending.push(variable.apply(&element, ctx)?);
                }
            }
        }
        Ok(())
    }

    /// The polynomials that take `element` into the span of `ideal`.
    /// The combination that each lead equals is appended to `tails`.
    pub fn transporter(
        &self,
        element: Vec<F::Element>,
        ideal: IncrementalEchelon<F>,
        tails: &mut Vec<F::Element>,
        ctx: &Context,
    ) -> Result<BasisShape> {
        let order = self.layout.order;
        groebner::transporter(
            order.nvars(),
            |a, b| order.compare(a, b),
            |variable, element| self.variables[variable].apply(element, ctx),
            element,
            ideal,
            tails,
            ctx,
        )
    }
}
