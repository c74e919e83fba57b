//! The least differential operator that kills one vector of a connection.

use super::task::{self, Task};
use super::{Entry, Matrix};
use crate::arith::{Context, Error, Field, Result};
use crate::linalg::{Dense, IncrementalEchelon};
use crate::poly::univariate::{Univariate, check_dense_degree};
use crate::poly::{Poly, Ring, RingMap, TermOrder};
use indexmap::IndexSet;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

/// The powers of this many nodes stay in the cache.
const NODES_AT_ONCE: usize = 128;

/// A row of polynomials.
type Row<F> = Vec<Univariate<F>>;

/// The `c[i]` of the shortest relation `sum(c[i] * v[i]) = 0`, where `v[0]` is the row `start` and
/// `v[i+1] = v[i]' + v[i] * matrix`. They are coprime, and the last is monic, as polynomials in `variable`
/// over the rational functions of the other variables, which are parameters in their ring.
pub fn cyclic_relation(
    matrix: &Matrix,
    start: &Matrix,
    variable: usize,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let size = matrix.nrows();
    if (matrix.ncols(), start.nrows(), start.ncols()) != (size, 1, size) {
        return Err(Error::invalid("a square matrix and one row are needed"));
    }
    let line = ring_in_one(matrix.ring(), variable)?;
    let to_line = RingMap::by_name(matrix.ring(), &line);
    let (mut polys, mut entries) = (IndexSet::new(), Vec::new());
    for entry in start.entries().chain(matrix.entries()) {
        let fraction = to_line.fraction(&Entry::into_fraction(entry, matrix.ring()), ctx)?;
        let parts = [fraction.numerator(), fraction.denominator()];
        entries.push(parts.map(|part| polys.insert_full(part.clone()).0));
    }
    let as_input = |poly: &Poly| {
        check_dense_degree(poly.degree_in(0))?;
        let coefficients = Univariate::from_poly(poly, 0).into_coefficients();
        Ok(Dense::from_rows(coefficients.len(), vec![coefficients]))
    };
    let inputs = polys.iter().map(as_input).collect::<Result<Vec<_>>>()?;
    let (task, field) = (
        Cyclic {
            size,
            entries,
            enough: AtomicI64::new(0),
        },
        line.field(),
    );
    let (lengths, values) = task::solve(&task, field, &Vec::from_iter(&inputs), ctx)?;
    let mut values = values.into_iter();
    let next = |length| Univariate::new(field, values.by_ref().take(length).collect());
    let relation = lengths.into_iter().map(next);
    Ok(relation.map(|part| part.to_poly(&line, 0)).collect())
}

/// The ring in which all other variables are parameters.
fn ring_in_one(ring: &Ring, variable: usize) -> Result<Ring> {
    let mut others = ring.names().to_vec();
    let name = others.remove(variable);
    let field = match others.is_empty() {
        true => ring.field().clone(),
        false if ring.field().minpoly().is_some() => {
            return Err(Error::invalid("a number field allows no further variable"));
        }
        false => {
            (ring.field()).with_parameters([ring.field().parameter_names(), &others].concat())?
        }
    };
    Ring::new(field, vec![name], TermOrder::graded(1))
}

struct Cyclic {
    size: usize,
    /// The numbers of the inputs that are numerator and denominator: first of the row, then of the matrix.
    entries: Vec<[usize; 2]>,
    /// How many points the latest image took. No result depends on it.
    enough: AtomicI64,
}

/// How the derivatives depend at a node.
enum Verdict<E> {
    Independent,
    Special,
    /// That of the others which is the last.
    Combination(Vec<E>),
}

impl Task for Cyclic {
    type Shape = Vec<usize>;

    fn run<F: Field>(
        &self,
        field: &F,
        inputs: &[&Dense<F::Element>],
        ctx: &Context,
    ) -> Result<(Vec<usize>, Vec<F::Element>)> {
        let poly = |input: &&Dense<F::Element>| Univariate::new(field, input.rows()[0].clone());
        let polys: Row<F> = inputs.iter().map(poly).collect();
        let denominators: IndexSet<usize> = self.entries.iter().map(|entry| entry[1]).collect();
        let mut common = Univariate::one(field);
        for &index in &denominators {
            common = &common * &polys[index].quotient(&polys[index].gcd(&common, ctx)?);
        }
        let cofactors = denominators.iter().map(|&at| common.quotient(&polys[at]));
        let cofactors: Row<F> = cofactors.collect();
        let cleared = |&[above, below]: &[usize; 2]| {
            &polys[above] * &cofactors[denominators.get_index_of(&below).unwrap_or(0)]
        };
        let mut matrix: Row<F> = self.entries.iter().map(cleared).collect();
        let rows = vec![matrix.drain(..self.size).collect()];
        let mut derivatives = Derivatives {
            ratios: vec![common.clone()],
            slope: -&common.derivative(),
            common,
            matrix,
            rows,
        };
        loop {
            if let Some(relation) = derivatives.relation(&self.enough, ctx)? {
                let lengths = relation.iter().map(|part| part.coefficients().len());
                let values = relation.iter().flat_map(Univariate::coefficients);
                return Ok((lengths.collect(), values.cloned().collect()));
            }
            derivatives.extend(ctx)?;
        }
    }
}

/// The connection is `matrix/common`. The i-th derivative is `rows[i]` over the product of the `ratios` up to the i-th.
struct Derivatives<F: Field> {
    common: Univariate<F>,
    matrix: Row<F>,
    rows: Vec<Row<F>>,
    /// Divisors of `common`. Its factors that only come from the choice of a basis soon drop out.
    ratios: Row<F>,
    /// `common` times the logarithmic derivative of the inverse of their product.
    slope: Univariate<F>,
}

impl<F: Field> Derivatives<F> {
    fn extend(&mut self, ctx: &Context) -> Result<()> {
        let (field, last) = (self.common.field(), &self.rows[self.rows.len() - 1]);
        let entry = |(column, own): (usize, &Univariate<F>)| {
            ctx.spend(last.len() * (own.degree() + 1) * (self.common.degree() + 1))?;
            let derivative = own.derivative();
            let mut pairs = vec![(&derivative, &self.common), (own, &self.slope)];
            pairs.extend(
                last.iter()
                    .zip(self.matrix[column..].iter().step_by(last.len())),
            );
            Ok(Univariate::sum_of_products(field, &pairs))
        };
        let next: Row<F> = last.iter().enumerate().map(entry).collect::<Result<_>>()?;
        let mut shared = self.common.clone();
        for entry in &next {
            if shared.degree() > 0 {
                shared = entry.gcd(&shared, ctx)?;
            }
        }
        let ratio = self.common.quotient(&shared);
        self.slope = &self.slope - &(&ratio.derivative() * &shared);
        self.ratios.push(ratio);
        self.rows
            .push(next.iter().map(|entry| entry.quotient(&shared)).collect());
        Ok(())
    }

    /// `None` if the rows are independent; all but the last must be. Either answer is proved: the one
    /// at a point, and the other by the identity. `enough` keeps the number of points that it took.
    fn relation(&self, enough: &AtomicI64, ctx: &Context) -> Result<Option<Row<F>>> {
        let field = self.common.field();
        let (mut nodes, mut solutions, mut tried) = (Vec::new(), Vec::new(), 0);
        loop {
            let count = match tried {
                0 => 1,
                _ => (8 + tried / 4).max(enough.load(Relaxed) - tried),
            };
            let fresh = Vec::from_iter((tried..tried + count).map(|node| field.int(node + 2)));
            tried += count;
            for batch in fresh.chunks(NODES_AT_ONCE) {
                let values = self.values_at(batch, ctx)?;
                for (place, node) in batch.iter().enumerate() {
                    match self.solve(
                        node,
                        |order| values[order].iter().map(|at| &at[place]),
                        ctx,
                    )? {
                        Verdict::Independent => return Ok(None),
                        Verdict::Special => {}
                        Verdict::Combination(solution) => {
                            nodes.push(node.clone());
                            solutions.push(solution);
                        }
                    }
                }
            }
            if let Some(relation) = interpolated(field, &nodes, &solutions, ctx)?
                && self.is_relation(&relation, ctx)?
            {
                // Two points are spare, and some were special.
                let degrees = relation.iter().map(Univariate::degree);
                let needed = degrees.max().unwrap_or(0) + relation[relation.len() - 1].degree() + 3;
                enough.store(needed as i64 + tried - nodes.len() as i64, Relaxed);
                return Ok(Some(relation));
            }
        }
    }

    /// Writes the last derivative by the others, at a node where the rows have these values.
    fn solve<'a, I: Iterator<Item = &'a F::Element>>(
        &self,
        node: &F::Element,
        values: impl Fn(usize) -> I,
        ctx: &Context,
    ) -> Result<Verdict<F::Element>> {
        let field = self.common.field();
        let mut span = IncrementalEchelon::new(field);
        for order in 0..self.rows.len() {
            let Some(mut solution) = span.insert(values(order).cloned().collect(), ctx)? else {
                continue;
            };
            if order + 1 < self.rows.len() {
                return Ok(Verdict::Special);
            }
            // The i-th coefficient lacks the ratios after the i-th as divisors.
            let mut product = field.one();
            for (coefficient, ratio) in solution.iter_mut().zip(&self.ratios[1..]) {
                *coefficient = field.mul(coefficient, &product);
                product = field.mul(&product, &ratio.evaluate(node));
            }
            let Some(scale) = field.inverse(&product) else {
                return Ok(Verdict::Special);
            };
            let scaled = solution.iter().map(|entry| field.mul(entry, &scale));
            return Ok(Verdict::Combination(scaled.collect()));
        }
        Ok(Verdict::Independent)
    }

    /// By row, column and node.
    fn values_at(&self, nodes: &[F::Element], ctx: &Context) -> Result<Vec<Vec<Vec<F::Element>>>> {
        let field = self.common.field();
        let mut powers = vec![vec![field.one(); nodes.len()]];
        let mut values = |poly: &Univariate<F>| {
            ctx.spend(nodes.len() * (poly.degree() + 1))?;
            while powers.len() <= poly.degree() {
                let pairs = powers[powers.len() - 1].iter().zip(nodes);
                powers.push(pairs.map(|(power, node)| field.mul(power, node)).collect());
            }
            let mut sums = vec![field.zero(); nodes.len()];
            for (coefficient, power) in poly.coefficients().iter().zip(&powers) {
                field.add_multiple(&mut sums, coefficient, power);
            }
            Ok(sums)
        };
        let rows = self.rows.iter();
        rows.map(|row| row.iter().map(&mut values).collect())
            .collect()
    }

    fn is_relation(&self, relation: &Row<F>, ctx: &Context) -> Result<bool> {
        for column in 0..self.rows[0].len() {
            let mut sum = Univariate::zero(self.common.field());
            for ((coefficient, row), ratio) in relation.iter().zip(&self.rows).zip(&self.ratios) {
                ctx.spend((coefficient.degree() + 1) * (row[column].degree() + 1))?;
                sum = &(&sum * ratio) + &(coefficient * &row[column]);
            }
            if !sum.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The negated numerators of the functions with these values, and then their least common denominator.
fn interpolated<F: Field>(
    field: &F,
    nodes: &[F::Element],
    values: &[Vec<F::Element>],
    ctx: &Context,
) -> Result<Option<Row<F>>> {
    let Some(count) = values.first().map(Vec::len) else {
        return Ok(None);
    };
    let vanishing = Univariate::from_roots(field, nodes);
    let (mut numerators, mut common) = (Row::new(), Univariate::one(field));
    ctx.spend(count * nodes.len().pow(2))?;
    let own = |index: usize| Vec::from_iter(values.iter().map(|row| field.neg(&row[index])));
    let interpolants = Univariate::interpolate_all(field, nodes, (0..count).map(own).collect());
    for interpolant in
        interpolants.ok_or_else(|| Error::invalid("the field has too few elements"))?
    {
        let scaled = interpolant.mul_mod(&common, &vanishing);
        let Some([numerator, factor]) = scaled.short_quotient(&vanishing, 1, ctx)? else {
            return Ok(None);
        };
        (numerators.iter_mut()).for_each(|earlier| *earlier = &*earlier * &factor);
        numerators.push(numerator);
        common = &common * &factor;
    }
    numerators.push(common);
    Ok(Some(numerators))
}
