//! Elimination over Q on rows of integers, for the long coefficients of a computation that uses no primes.

use super::{Goal, Matrix, Outcome, Row, SparseRow};
use crate::arith::{
    Context, Field, FractionSum, Integer, IntegerRow, Rational, Result, integer_gcd,
};
use crate::groebner::workspace::Register;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

struct Eliminator<'a> {
    matrix: &'a Matrix,
    registers: HashMap<Register, IntegerRow>,
    used_pivots: Vec<bool>,
    /// Zero between rows.
    sum: FractionSum,
    ctx: &'a Context,
}

/// What [`super::eliminate`] gives; `None` unless all entries are rational.
pub(super) fn eliminate<F: Field>(
    field: &F,
    matrix: &Matrix,
    registers: &[Vec<F::Element>],
    ctx: &Context,
) -> Result<Option<Outcome<F::Element>>> {
    if field.characteristic() != 0 {
        return Ok(None);
    }
    let mut integers = HashMap::new();
    for row in matrix.pivots.iter().chain(&matrix.rows) {
        if let Entry::Vacant(place) = integers.entry(row.register) {
            let values = registers[row.register].iter().map(F::as_rational);
            let Some(values) = values.collect::<Option<Vec<_>>>() else {
                return Ok(None);
            };
            ctx.spend(values.len())?;
            place.insert(IntegerRow::new(&values));
        }
    }
    let mut eliminator = Eliminator {
        matrix,
        registers: integers,
        used_pivots: vec![false; matrix.pivots.len()],
        sum: FractionSum::new(matrix.width),
        ctx,
    };
    let mut useful_rows = vec![true; matrix.rows.len()];
    let mut rows = Vec::new();
    if matrix.goal == Goal::Echelon {
        for row in eliminator.echelon(&mut useful_rows)? {
            let lead = row.coefficients[0].clone();
            rows.push(in_field(field, row, &lead, ctx)?);
        }
    } else {
        for row in &matrix.rows {
            eliminator.reduce(row)?;
            let denominator = eliminator.sum.denominator().clone();
            rows.push(in_field(field, eliminator.unload(), &denominator, ctx)?);
        }
    }
    Ok(Some(Outcome {
        rows,
        used_pivots: eliminator.used_pivots,
        useful_rows,
    }))
}

fn in_field<F: Field>(
    field: &F,
    row: SparseRow<Integer>,
    denominator: &Integer,
    ctx: &Context,
) -> Result<SparseRow<F::Element>> {
    let mut coefficients = Vec::with_capacity(row.columns.len());
    for numerator in row.coefficients {
        let value = Rational::new(numerator, denominator.clone());
        let value = value.and_then(|value| field.rational(&value));
        let value = value.unwrap_or_else(|| field.zero());
        ctx.spend(field.size(&value).pow(2))?;
        coefficients.push(value);
    }
    Ok(SparseRow {
        columns: row.columns,
        coefficients,
    })
}

/// Without the terms that count as zero.
fn terms<'a>(
    columns: &'a [u32],
    values: &'a [Integer],
    width: usize,
) -> impl Iterator<Item = (usize, &'a Integer)> {
    let columns = columns.iter().map(|&column| column as usize);
    columns.zip(values).filter(move |term| term.0 < width)
}

fn without_content(mut row: SparseRow<Integer>, ctx: &Context) -> Result<SparseRow<Integer>> {
    let mut content = Integer::ZERO;
    for value in &row.coefficients {
        ctx.check()?;
        content = integer_gcd(&content, value);
    }
    if !content.is_one() {
        row.coefficients
            .iter_mut()
            .for_each(|value| *value /= &content);
    }
    Ok(row)
}

impl Eliminator<'_> {
    /// Leaves in the sum what the pivots leave of the row.
    fn reduce(&mut self, row: &Row) -> Result<()> {
        let (matrix, own) = (self.matrix, &self.registers[&row.register]);
        let entries = terms(&row.columns, &own.numerators, matrix.width);
        self.sum.add(&Rational::ONE, &own.denominator, entries);
        let kept = row.columns.first().filter(|_| matrix.goal == Goal::Tails);
        for (pivot, used) in matrix.pivots.iter().zip(&mut self.used_pivots) {
            let lead = &pivot.columns[0];
            if !self.sum.is_zero(*lead as usize) && kept != Some(lead) {
                *used = true;
                let values = &self.registers[&pivot.register].numerators;
                let tail = terms(&pivot.columns[1..], &values[1..], matrix.width);
                self.sum.cancel(*lead as usize, &values[0], tail);
                self.ctx.spend(self.sum.take_work())?;
            }
        }
        Ok(())
    }

    /// Each of these rows must be free of the leading columns of those before it.
    fn reduce_by(&mut self, found: &[SparseRow<Integer>]) -> Result<()> {
        for SparseRow {
            columns,
            coefficients,
        } in found
        {
            if !self.sum.is_zero(columns[0] as usize) {
                let tail = terms(&columns[1..], &coefficients[1..], self.matrix.width);
                self.sum.cancel(columns[0] as usize, &coefficients[0], tail);
                self.ctx.spend(self.sum.take_work())?;
            }
        }
        Ok(())
    }

    /// Empties the sum, and gives its numerators.
    fn unload(&mut self) -> SparseRow<Integer> {
        let (mut columns, mut coefficients) = (Vec::new(), Vec::new());
        for column in 0..self.matrix.width {
            if !self.sum.is_zero(column) {
                columns.push(column as u32);
                coefficients.push(std::mem::take(self.sum.numerator(column)));
            }
        }
        self.sum.forget_denominators();
        SparseRow {
            columns,
            coefficients,
        }
    }

    /// The reduced echelon form up to a factor for each row.
    fn echelon(&mut self, useful: &mut [bool]) -> Result<Vec<SparseRow<Integer>>> {
        let (matrix, mut found) = (self.matrix, Vec::new());
        for (row, useful) in matrix.rows.iter().zip(useful) {
            self.reduce(row)?;
            self.reduce_by(&found)?;
            let rest = without_content(self.unload(), self.ctx)?;
            *useful = !rest.columns.is_empty();
            found.extend(useful.then_some(rest));
        }
        for index in (0..found.len().saturating_sub(1)).rev() {
            let row = &found[index];
            let entries = terms(&row.columns, &row.coefficients, matrix.width);
            self.sum.add(&Rational::ONE, &Integer::ONE, entries);
            self.reduce_by(&found[index + 1..])?;
            found[index] = without_content(self.unload(), self.ctx)?;
        }
        found.sort_by_key(|row| row.columns[0]);
        Ok(found)
    }
}
