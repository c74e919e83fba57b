//! Symbolic preprocessing: gathers the rows of one matrix and the pivots that reduce them.

use super::Engine;
use super::leads::Member;
use super::table::TermTable;
use crate::arith::Result;
use crate::groebner::elimination::{Eliminate, Goal, Matrix, Row};
use crate::groebner::setting::Setting;
use crate::groebner::weight::Weight;
use crate::groebner::workspace::Element;
use crate::poly::Exponent;

pub struct MatrixBuilder<'e, 'w, F: Eliminate> {
    engine: &'e mut Engine<'w, F>,
    table: TermTable,
    /// By the number of its leading term.
    pivots: Vec<Option<Row>>,
    rows: Vec<Row>,
    /// The weight that truncates, if it also sorts the terms of each vector, so that a row just ends early.
    cuts_rows: Option<(Weight, i64)>,
    /// Scratch space for a multiplier, and for it packed.
    multiplier: Vec<Exponent>,
    shift: Vec<u64>,
}

impl<'e, 'w, F: Eliminate> MatrixBuilder<'e, 'w, F> {
    pub fn new(engine: &'e mut Engine<'w, F>) -> Self {
        engine.store.limit_cache(engine.workspace);
        let setting = &engine.setting;
        let sorts_terms = |weight: &Weight| {
            setting.relations.is_empty() && setting.order.first() == Some(&weight.negated())
        };
        let cuts_rows = setting
            .truncation
            .clone()
            .filter(|cut| sorts_terms(&cut.weight))
            .map(|cut| (cut.weight, cut.bound));
        MatrixBuilder {
            table: TermTable::new(engine.store.packing.words),
            engine,
            pivots: Vec::new(),
            rows: Vec::new(),
            cuts_rows,
            multiplier: Vec::new(),
            shift: Vec::new(),
        }
    }

    /// The vector times `self.multiplier`.
    fn multiple(&mut self, vector: usize) -> Result<Row> {
        let multiplier = &mut self.multiplier;
        let Engine {
            store,
            workspace,
            ctx,
            ..
        } = &mut *self.engine;
        if let Some(old) = store.make_room(multiplier, vector)? {
            self.table = TermTable::from_terms(
                store.packing.words,
                &store.packing.repack(self.table.terms(), &old),
            );
        }
        let (packing, product) = store.apply_operators(multiplier, vector, workspace, ctx)?;
        let mut length = product.terms.len() / packing.words;
        if let Some((weight, bound)) = &self.cuts_rows {
            let (room, mut term, mut kept) =
                (bound - weight.of_monomial(multiplier), Vec::new(), 0);
            while kept < length {
                let middle = (kept + length) / 2;
                term.clear();
                packing.unpack(&product.terms[middle * packing.words..], &mut term);
                if weight.of(&term) < room {
                    kept = middle + 1
                } else {
                    length = middle
                }
            }
        }
        ctx.spend(length)?;
        self.shift.clear();
        packing.pack(multiplier, &mut self.shift);
        Ok(Row {
            register: product.register,
            columns: self
                .table
                .number(&self.shift, &product.terms[..length * packing.words]),
        })
    }

    /// Adds a row to be reduced.
    pub fn add_row(&mut self, multiplier: &[Exponent], vector: usize) -> Result<()> {
        multiplier.clone_into(&mut self.multiplier);
        let row = self.multiple(vector)?;
        self.rows.push(row);
        Ok(())
    }

    /// Adds the multiple of a member that leads with `term`: as its pivot if it has none yet.
    pub fn add_pivot_or_row(&mut self, term: &[Exponent], member: usize) -> Result<()> {
        let Member { lead, vector, .. } = &self.engine.leads.members[member];
        let exponents = term.iter().zip(&lead[..lead.len() - 1]);
        self.multiplier.clear();
        self.multiplier.extend(exponents.map(|(a, b)| a - b));
        let row = self.multiple(*vector)?;
        self.pivots.resize(self.table.len(), None);
        match row
            .columns
            .first()
            .map(|&lead| &mut self.pivots[lead as usize])
        {
            Some(place @ None) => *place = Some(row),
            Some(_) => self.rows.push(row),
            None => {}
        }
        Ok(())
    }

    /// Finds a pivot for every reducible term. Returns the terms one after another, and the numbers of those that count.
    fn add_reducers(&mut self) -> Result<(Vec<Exponent>, Vec<u32>)> {
        let nvars = self.engine.setting.nvars;
        let (mut terms, mut counting) = (Vec::new(), Vec::new());
        let mut number = 0;
        while number < self.table.len() {
            self.engine
                .store
                .packing
                .unpack(self.table.term(number), &mut terms);
            let term = &terms[number * (nvars + 1)..];
            if self
                .engine
                .setting
                .truncation
                .as_ref()
                .is_none_or(|cut| cut.weight.of(term) < cut.bound)
            {
                counting.push(number as u32);
                if self.pivots.get(number).is_none_or(Option::is_none)
                    && let Some(reducer) = self.engine.leads.divisor_of(term)
                {
                    self.add_pivot_or_row(term, reducer)?;
                }
            }
            number += 1;
        }
        Ok((terms, counting))
    }

    pub fn solve(mut self, goal: Goal) -> Result<Vec<Element>> {
        let (terms, mut columns) = self.add_reducers()?;
        let MatrixBuilder {
            engine,
            table,
            mut pivots,
            mut rows,
            ..
        } = self;
        let stride = engine.setting.nvars + 1;
        let term = |number: u32| &terms[number as usize * stride..][..stride];
        sort_decreasing(&engine.setting, &mut columns, term);
        let mut column_of = vec![columns.len() as u32; table.len()];
        columns
            .iter()
            .enumerate()
            .for_each(|(column, &number)| column_of[number as usize] = column as u32);
        let mut pivots: Vec<Row> = columns
            .iter()
            .filter_map(|&number| pivots.get_mut(number as usize)?.take())
            .collect();
        for row in pivots.iter_mut().chain(&mut rows) {
            row.columns
                .iter_mut()
                .for_each(|number| *number = column_of[*number as usize]);
        }
        if goal == Goal::Echelon {
            // Rows that start late and are short come first: they are cheap, and neighbours share their pivots.
            rows.sort_by_key(|row| {
                (
                    std::cmp::Reverse(row.columns.first().copied()),
                    row.columns.len(),
                )
            });
        }
        let solved = engine.workspace.eliminate(
            Matrix {
                width: columns.len(),
                pivots,
                rows,
                goal,
            },
            engine.ctx,
        )?;
        let element = |(row, register): (Vec<u32>, _)| {
            let mut support = Vec::with_capacity(row.len() * stride);
            row.iter()
                .for_each(|&column| support.extend_from_slice(term(columns[column as usize])));
            Element {
                support,
                stride,
                register,
            }
        };
        Ok(solved.into_iter().map(element).collect())
    }
}

/// Sorts by as many weights as fit into one integer key, and compares in full only on a tie.
pub fn sort_decreasing<'a>(
    setting: &Setting,
    numbers: &mut [u32],
    term: impl Fn(u32) -> &'a [Exponent],
) {
    let mut keyed: Vec<(u128, u32)> = numbers.iter().map(|&number| (0, number)).collect();
    let mut free_bits = u128::BITS;
    let mut values = Vec::with_capacity(numbers.len());
    for weight in &setting.order {
        values.clear();
        let terms = numbers.iter().map(|&number| term(number));
        match (weight.variables.as_slice(), weight.shifts.is_empty()) {
            (&[(variable, factor)], true) => {
                values.extend(terms.map(|term| factor * i64::from(term[variable])))
            }
            _ => values.extend(terms.map(|term| weight.of(term))),
        }
        let (Some(least), Some(greatest)) = (values.iter().min(), values.iter().max()) else {
            return;
        };
        let bits = u64::BITS - greatest.abs_diff(*least).leading_zeros();
        let Some(left) = free_bits.checked_sub(bits) else {
            break;
        };
        free_bits = left;
        keyed.iter_mut().zip(&values).for_each(|((key, _), value)| {
            *key = *key << bits | u128::from(greatest.abs_diff(*value))
        });
    }
    keyed.sort_unstable_by(|a, b| {
        a.0.cmp(&b.0)
            .then_with(|| setting.compare(term(b.1), term(a.1)))
    });
    numbers
        .iter_mut()
        .zip(keyed)
        .for_each(|(number, (_, sorted))| *number = sorted);
}
