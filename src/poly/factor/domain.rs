//! How a lifting holds the polynomials in `x` that are the coefficients of its series.
//!
//! A product of series has quadratically many products of coefficients, but only linearly many operands and results.
//! So for long series it pays to hold each coefficient by its values, as Monagan's cubic lifting does.

use crate::arith::{Context, Field, Random, Result};
use crate::poly::Univariate;
use crate::poly::modular::{FiniteField, pointwise};
use indexmap::IndexSet;

/// Where values start to repay their two tables, and where those would take too much memory.
const DEGREES: std::ops::RangeInclusive<usize> = 32..=4096;
const LEAST_PRECISION: usize = 40;

/// Either way a polynomial is a [`Univariate`], whose sums are right as they are.
pub enum Domain<F: Field> {
    Coefficients,
    /// The values at as many nodes as a polynomial has coefficients at most.
    Values {
        /// The values of each power of `x`.
        powers: Vec<Univariate<F>>,
        /// For each node, the polynomial that is 1 there and 0 at the others.
        indicators: Vec<Univariate<F>>,
    },
}

fn combination<F: Field>(weights: &Univariate<F>, rows: &[Univariate<F>]) -> Univariate<F> {
    let field = weights.field();
    let mut sum = vec![field.zero(); rows.len()];
    for (weight, row) in weights.coefficients().iter().zip(rows) {
        field.add_multiple(&mut sum, weight, row.coefficients());
    }
    Univariate::new(field, sum)
}

impl<F: FiniteField> Domain<F> {
    /// For polynomials up to this degree, in series of about this length.
    pub fn new(field: &F, degree: usize, precision: usize, ctx: &Context) -> Result<Self> {
        if !DEGREES.contains(&degree)
            || precision < LEAST_PRECISION
            || field.order() <= degree.into()
        {
            return Ok(Domain::Coefficients);
        }
        let (mut nodes, mut random) = (IndexSet::new(), Random::new(0));
        let mut vanishing = Univariate::one(field);
        while nodes.len() <= degree {
            let node = field.random_element(&mut random);
            if nodes.insert(node.clone()) {
                vanishing = &vanishing * &Univariate::linear(field, &node);
            }
        }
        let (mut powers, mut indicators) = (Vec::new(), Vec::new());
        let mut power = vec![field.one(); nodes.len()];
        for node in &nodes {
            ctx.spend(degree)?;
            powers.push(Univariate::new(field, power.clone()));
            for (value, node) in power.iter_mut().zip(&nodes) {
                *value = field.mul(value, node);
            }
            let others = vanishing.quotient(&Univariate::linear(field, node));
            let scale = field.inverse(&others.evaluate(node));
            indicators.extend(scale.map(|scale| others.scale(&scale)));
        }
        Ok(Domain::Values { powers, indicators })
    }

    pub fn enter(&self, poly: Univariate<F>) -> Univariate<F> {
        match self {
            Domain::Coefficients => poly,
            Domain::Values { powers, .. } => combination(&poly, powers),
        }
    }

    pub fn leave(&self, held: Univariate<F>) -> Univariate<F> {
        match self {
            Domain::Coefficients => held,
            Domain::Values { indicators, .. } => combination(&held, indicators),
        }
    }

    pub fn product(&self, a: &Univariate<F>, b: &Univariate<F>) -> Univariate<F> {
        match self {
            Domain::Coefficients => a * b,
            Domain::Values { .. } => self.sum_of_products(a.field(), &[(a, b)]),
        }
    }

    fn sum_of_products(
        &self,
        field: &F,
        pairs: &[(&Univariate<F>, &Univariate<F>)],
    ) -> Univariate<F> {
        match self {
            Domain::Coefficients => Univariate::sum_of_products(field, pairs),
            Domain::Values { powers, .. } => {
                let rows = pairs.iter().map(|(a, b)| [a.as_row(), b.as_row()]);
                Univariate::new(field, pointwise::sum_of_products(field, powers.len(), rows))
            }
        }
    }

    /// The sum of `a[i] * b[power - i]` for `i` from `first` on, where both are known.
    pub fn convolution(
        &self,
        a: &[Univariate<F>],
        b: &[Univariate<F>],
        power: usize,
        first: usize,
    ) -> Univariate<F> {
        let indices = first.max((power + 1).saturating_sub(b.len()))..a.len().min(power + 1);
        let pairs = indices
            .map(|index| (&a[index], &b[power - index]))
            .filter(|(a, b)| !a.is_zero() && !b.is_zero());
        self.sum_of_products(a[0].field(), &Vec::from_iter(pairs))
    }
}
