//! Relations among the monomial multiples of some polynomials modulo a prime, in the order of their arrival.

use super::multiples::Multiple;
use crate::arith::{Context, Field, PrimeField, Result};
use crate::poly::{Exponent, Poly};

/// Non-zero coefficients of the multiples, by their order of arrival. The last one is 1.
pub type Relation = Vec<(usize, u32)>;

/// A multiple less `sum(factor * earlier row)` over its steps, times `scale`.
struct Row {
    source: usize,
    scale: u32,
    steps: Vec<(u32, u32)>,
    /// The columns and values after the leading 1.
    tail: Vec<(u32, u32)>,
}

/// Only leading entries are cancelled, so most multiples become rows as they are.
pub struct MacaulayMatrix<'a> {
    field: PrimeField,
    polys: &'a [Poly<PrimeField>],
    /// `counts[i][k]` is the number of monomials of degree less than `k` in the variables up to `i`.
    counts: Vec<Vec<usize>>,
    rows: Vec<Row>,
    row_leading_in: Vec<Option<u32>>,
    /// The multiple that is being reduced; zero between calls.
    sum: Vec<u64>,
    pub sources: Vec<Multiple>,
}

impl<'a> MacaulayMatrix<'a> {
    pub fn new(field: PrimeField, nvars: usize, polys: &'a [Poly<PrimeField>]) -> Self {
        MacaulayMatrix {
            field,
            polys,
            counts: vec![vec![0]; nvars],
            rows: Vec::new(),
            row_leading_in: Vec::new(),
            sum: Vec::new(),
            sources: Vec::new(),
        }
    }

    /// The number of monomials of at most this degree.
    pub fn width(&mut self, degree: usize) -> usize {
        while self.counts[0].len() < degree + 2 {
            let mut count = 1_usize;
            for counts in &mut self.counts {
                count = count.saturating_add(counts[counts.len() - 1]);
                counts.push(count);
            }
        }
        self.counts[self.counts.len() - 1][degree + 1]
    }

    /// The place of a product of two monomials in the increasing order of `dp`.
    fn column(&self, a: &[Exponent], b: &[Exponent]) -> usize {
        let mut degree = 0;
        let variables = a.iter().zip(b).zip(&self.counts);
        let smaller = variables.map(|((a, b), counts)| {
            degree += (a + b) as usize;
            counts[degree]
        });
        smaller.sum()
    }

    /// Gives the relation if the multiple depends on the earlier ones. It holds no other such multiple.
    pub fn insert(&mut self, multiple: Multiple, ctx: &Context) -> Result<Option<Relation>> {
        let (field, poly) = (self.field, &self.polys[multiple.0]);
        let degree = poly.degree() as usize + multiple.1.iter().sum::<Exponent>() as usize;
        let width = self.width(degree).max(self.sum.len());
        self.sum.resize(width, 0);
        self.row_leading_in.resize(width, None);
        let mut end = 0;
        for (exponents, &value) in poly.terms() {
            let column = self.column(exponents, &multiple.1);
            self.sum[column] = value.into();
            end = end.max(column + 1);
        }
        let source = self.sources.len();
        self.sources.push(multiple);
        let square = u64::from(field.prime()).pow(2);
        let mut steps = Vec::new();
        while let Some(lead) = self.sum[..end].iter().rposition(|&value| value != 0) {
            end = lead;
            let factor = field.reduce(std::mem::take(&mut self.sum[lead]));
            match self.row_leading_in[lead] {
                _ if factor == 0 => {}
                Some(row) => {
                    let (tail, negated) = (&self.rows[row as usize].tail, field.neg(&factor));
                    ctx.spend(tail.len())?;
                    for &(column, value) in tail {
                        let entry = &mut self.sum[column as usize];
                        let sum = entry.wrapping_add(u64::from(negated) * u64::from(value));
                        *entry = sum.min(sum.wrapping_sub(square));
                    }
                    steps.push((row, factor));
                }
                None => {
                    self.keep(source, lead, factor, steps);
                    return Ok(None);
                }
            }
        }
        Ok(Some(self.relation(source, &steps)))
    }

    fn keep(&mut self, source: usize, lead: usize, value: u32, steps: Vec<(u32, u32)>) {
        let field = self.field;
        let scale = field.inverse(&value).unwrap_or(0);
        let entries = self.sum[..lead].iter_mut().zip(0..);
        let tail = entries
            .filter(|(value, _)| **value != 0)
            .map(|(value, column)| {
                let value = field.reduce(std::mem::take(value));
                (column, field.mul(&value, &scale))
            })
            .collect();
        self.row_leading_in[lead] = Some(self.rows.len() as u32);
        self.rows.push(Row {
            source,
            scale,
            steps,
            tail,
        });
    }

    /// Rewrites `source = sum(factor * row)` in the multiples that the rows came from.
    fn relation(&self, source: usize, steps: &[(u32, u32)]) -> Relation {
        let field = self.field;
        let mut weights = vec![0; self.rows.len()];
        for &(row, factor) in steps {
            weights[row as usize] = factor;
        }
        let mut relation = vec![(source, 1)];
        for (index, row) in self.rows.iter().enumerate().rev() {
            if weights[index] != 0 {
                let negated = field.neg(&field.mul(&weights[index], &row.scale));
                relation.push((row.source, negated));
                for (earlier, factor) in &row.steps {
                    field.add_product(&mut weights[*earlier as usize], &negated, factor);
                }
            }
        }
        relation.reverse();
        relation
    }
}
