//! Applies a linear form to one half of the Bezoutian's variables, without writing the Bezoutian out.
//!
//! Column j of its matrix holds the divided differences by the j-th variable, with `y` for the earlier
//! variables and `x` for the later ones. No column after it has `x[j]`, and none before it has `y[j]`.
//! So Laplace's expansion, column by column, never carries more than n of the 2n variables.

use super::linear_form::LinearForm;
use super::monomials::{Divisors, require_room};
use crate::arith::{Context, Field, Result};
use crate::poly::{Exponent, Poly, monomial::MAX_EXPONENT};
use std::collections::BTreeMap;

/// The minors of the first columns, each with the form applied to it.
struct Expansion<E> {
    /// In the `y` of the columns that are done.
    earlier: Divisors,
    /// In the `x` of the others.
    later: Divisors,
    /// For each set of rows: entry `a * later.len() + b` is the coefficient
    /// of `earlier[a]` in the value of the form on the minor times `later[b]`.
    minors: BTreeMap<Vec<bool>, Vec<E>>,
}

pub(super) fn contract<F: Field>(
    mut system: Vec<Poly<F>>,
    form: &mut LinearForm<F>,
    ctx: &Context,
) -> Result<Poly<F>> {
    interreduce(&mut system);
    let (ring, nvars) = (form.ring().clone(), system.len());
    // Every term of the determinant divides `multiple`.
    let highest_power = |variable: usize| {
        let powers = system
            .iter()
            .map(|poly| u64::from(poly.degree_in(variable)));
        powers
            .sum::<u64>()
            .saturating_sub(1)
            .min(MAX_EXPONENT.into()) as Exponent
    };
    let multiple: Vec<_> = (0..nvars).map(highest_power).collect();
    let degree: i64 = system.iter().map(|poly| poly.degree() - 1).sum();
    let top_degree = degree.min(form.top_degree);
    let divisors = |multiple: &[Exponent]| Divisors::new(multiple, top_degree, ctx);

    let later = divisors(&multiple)?;
    let values = (0..later.len()).map(|number| form.value(later.get(number), ctx));
    let mut expansion = Expansion {
        minors: BTreeMap::from([(vec![false; nvars], values.collect::<Result<_>>()?)]),
        earlier: divisors(&[])?,
        later,
    };
    for column in 0..nvars {
        let mut next = Expansion {
            earlier: divisors(&multiple[..=column])?,
            later: divisors(&multiple[column + 1..])?,
            minors: BTreeMap::new(),
        };
        for (row, poly) in system.iter().enumerate() {
            if poly.uses(column) {
                next.add_entry(&expansion, poly, row, column, ctx)?;
            }
        }
        next.minors
            .retain(|_, minor| !minor.iter().all(|value| ring.field().is_zero(value)));
        expansion = next;
    }
    let values = expansion.minors.into_values().flatten().enumerate();
    let terms = values.map(|(number, value)| (expansion.earlier.get(number), value));
    Ok(Poly::from_terms(&ring, terms))
}

/// Row operations keep the determinant. They make most minors vanish if most of the polynomials are linear.
fn interreduce<F: Field>(system: &mut [Poly<F>]) {
    for row in 0..system.len() {
        let pivot = system[row].monic();
        let Some(lead) = pivot.lead_monomial() else {
            continue;
        };
        for (_, other) in system.iter_mut().enumerate().filter(|(at, _)| *at != row) {
            *other = other.add_scaled(&pivot.field().neg(&other.coefficient_of(lead)), &pivot);
        }
    }
}

impl<E: Clone> Expansion<E> {
    /// Adds the products of one entry of the matrix with the previous minors that lack its row.
    fn add_entry<F: Field<Element = E>>(
        &mut self,
        previous: &Self,
        poly: &Poly<F>,
        row: usize,
        column: usize,
        ctx: &Context,
    ) -> Result<()> {
        let (field, old_width, width) = (poly.field(), previous.later.len(), self.later.len());
        require_room(self.earlier.len() * width)?;
        let mut sums = Vec::new();
        for (rows, minor) in previous.minors.iter().filter(|(rows, _)| !rows[row]) {
            ctx.spend(minor.len())?;
            let mut rows = rows.clone();
            let is_odd = rows[row..].iter().filter(|&&is_used| is_used).count() % 2 == 1;
            rows[row] = true;
            let zero = || vec![field.zero(); self.earlier.len() * width];
            let sum = self.minors.remove(&rows).unwrap_or_else(zero);
            sums.push((rows, sum, minor, is_odd));
        }
        for (exponents, coefficient) in poly.terms() {
            let signed = [coefficient.clone(), field.neg(coefficient)];
            let (mut in_y, mut in_x) =
                (exponents[..=column].to_vec(), exponents[column..].to_vec());
            // (x^e - y^e)/(x - y) is the sum of the monomials of degree e - 1.
            for power in 0..exponents[column].min(self.earlier.top_degree() + 1) {
                (in_y[column], in_x[0]) = (power, exponents[column] - 1 - power);
                let raised = self.earlier.products(&previous.earlier, 0, &in_y);
                let lowered = previous.later.products(&self.later, 1, &in_x);
                for (_, sum, minor, is_odd) in &mut sums {
                    ctx.spend(raised.len() * lowered.len())?;
                    let factor = &signed[usize::from(*is_odd)];
                    for &(from, to) in &raised {
                        let (sum, minor) = (&mut sum[to * width..], &minor[from * old_width..]);
                        for &(to, from) in &lowered {
                            field.add_product(&mut sum[to], factor, &minor[from]);
                        }
                    }
                }
            }
        }
        self.minors
            .extend(sums.into_iter().map(|(rows, sum, ..)| (rows, sum)));
        Ok(())
    }
}
