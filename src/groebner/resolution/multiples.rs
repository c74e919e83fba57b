//! One matrix of a resolution: multiples of the columns of a map, some as rows and some as their pivots.
//!
//! No terms are compared. It is enough that each pivot comes before those of the terms in its tail.

use crate::arith::{Context, Result};
use crate::groebner::elimination::{Eliminate, Goal, Matrix, Row};
use crate::groebner::f4::{Packing, TermTable};
use crate::groebner::workspace::{Element, Register, Workspace};
use crate::poly::Exponent;

/// Each batch of rows passes over all pivots of its matrix, and in a sparse map few of those are its own.
pub const ROWS_PER_MATRIX: usize = 256;

/// A vector with packed terms. If it serves as a pivot, the first is its lead and has the coefficient 1.
#[derive(Clone, Default)]
pub struct Column {
    pub terms: Vec<u64>,
    pub register: Register,
}

impl Column {
    pub fn new(element: &Element, register: Register, packing: &Packing) -> Self {
        let mut terms = Vec::new();
        element
            .terms()
            .for_each(|term| packing.pack(term, &mut terms));
        Column { terms, register }
    }
}

/// A monomial times a column.
struct Multiple {
    /// That monomial, packed with the index of the column as its component.
    term: Vec<u64>,
    /// With the numbers that its terms have in the table.
    row: Row,
}

pub struct Multiples<'a> {
    packing: &'a Packing,
    columns: &'a [Column],
    table: TermTable,
    rows: Vec<Multiple>,
    /// Once they are all there, each comes before those that reduce its tail.
    pivots: Vec<Multiple>,
}

impl<'a> Multiples<'a> {
    pub fn new(packing: &'a Packing, columns: &'a [Column]) -> Self {
        Multiples {
            packing,
            columns,
            table: TermTable::new(packing.words),
            rows: Vec::new(),
            pivots: Vec::new(),
        }
    }

    fn multiple(&mut self, mut shift: Vec<u64>, index: usize) -> Multiple {
        let Column { terms, register } = &self.columns[index];
        let row = Row {
            register: *register,
            columns: self.table.number(&shift, terms),
        };
        shift[0] |= index as u64;
        Multiple { term: shift, row }
    }

    pub fn add_row(&mut self, multiplier: &[Exponent], index: usize) {
        let mut shift = Vec::new();
        self.packing.pack(multiplier, &mut shift);
        let row = self.multiple(shift, index);
        self.rows.push(row);
    }

    /// Gives a pivot to each term for which `divisor` names a column, whose lead must divide it.
    pub fn add_pivots(
        &mut self,
        divisor: impl Fn(&[Exponent]) -> Option<usize>,
        ctx: &Context,
    ) -> Result<()> {
        let (mut by_number, mut term) = (Vec::new(), Vec::new());
        while by_number.len() < self.table.len() {
            let packed = self.table.term(by_number.len());
            term.clear();
            self.packing.unpack(packed, &mut term);
            let Some(index) = divisor(&term) else {
                by_number.push(None);
                continue;
            };
            let lead = &self.columns[index].terms;
            ctx.spend(lead.len())?;
            let shift = packed.iter().zip(lead).map(|(a, b)| a - b).collect();
            by_number.push(Some(self.multiple(shift, index)));
        }
        // Kahn's topological sort: a pivot is ready when no waiting one has its lead in its tail.
        let mut waiting = vec![0u32; by_number.len()];
        for pivot in by_number.iter().flatten() {
            pivot.row.columns[1..]
                .iter()
                .for_each(|&number| waiting[number as usize] += 1);
        }
        let mut ready = Vec::from_iter((0..waiting.len()).filter(|&number| waiting[number] == 0));
        while let Some(number) = ready.pop() {
            let Some(pivot) = by_number[number].take() else {
                continue;
            };
            for &later in &pivot.row.columns[1..] {
                waiting[later as usize] -= 1;
                if waiting[later as usize] == 0 {
                    ready.push(later as usize);
                }
            }
            self.pivots.push(pivot);
        }
        Ok(())
    }

    /// The matrix whose columns are the leads of the pivots, the terms with the numbers `kept`, and,
    /// if it `tracks`, one for each row and each pivot. All other terms count as zero.
    fn matrix(&mut self, kept: &[u32], tracks: bool, goal: Goal) -> Matrix {
        let untracked = self.pivots.len() + kept.len();
        let width = untracked + usize::from(tracks) * (self.rows.len() + self.pivots.len());
        let mut column_of = vec![width as u32; self.table.len()];
        let leads = self.pivots.iter().map(|pivot| pivot.row.columns[0]);
        for (column, number) in (0..).zip(leads.chain(kept.iter().copied())) {
            column_of[number as usize] = column;
        }
        let mut trackers = untracked as u32..width as u32;
        let mut renumbered = |multiple: &mut Multiple| {
            let numbers = std::mem::take(&mut multiple.row.columns);
            let columns = numbers.iter().map(|&number| column_of[number as usize]);
            Row {
                register: multiple.row.register,
                columns: columns.chain(trackers.next()).collect(),
            }
        };
        let rows = self.rows.iter_mut().map(&mut renumbered).collect();
        let pivots = self.pivots.iter_mut().map(&mut renumbered).collect();
        Matrix {
            width,
            pivots,
            rows,
            goal,
        }
    }

    /// For rows that reduce to zero: how each does, as a relation among the columns that leads with the row.
    /// Terms with no pivot are sure to cancel, so they are left out.
    pub fn relations<F: Eliminate>(
        mut self,
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Column>> {
        let matrix = self.matrix(&[], true, Goal::Remainders);
        let multiples = self.rows.iter().chain(&self.pivots);
        let terms = Vec::from_iter(multiples.map(|multiple| multiple.term.as_slice()));
        Ok(self.columns_of(workspace.eliminate(matrix, ctx)?, &terms))
    }

    /// The rows taken to the goal, in the terms whose component has a `priority`. The lowest priority leads.
    pub fn reduced<F: Eliminate>(
        mut self,
        goal: Goal,
        priority: impl Fn(usize) -> Option<usize>,
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Column>> {
        let key = |number: u32| {
            let term = self.table.term(number as usize);
            Some((priority(self.packing.component(term))?, term, number))
        };
        let mut keys = Vec::from_iter((0..self.table.len() as u32).filter_map(key));
        keys.sort_unstable();
        let kept = Vec::from_iter(keys.into_iter().map(|(_, _, number)| number));
        let matrix = self.matrix(&kept, false, goal);
        let terms = Vec::from_iter(kept.iter().map(|&number| self.table.term(number as usize)));
        Ok(self.columns_of(workspace.eliminate(matrix, ctx)?, &terms))
    }

    /// `terms` belong to the columns of the matrix after those of the pivots.
    fn columns_of(&self, rows: Vec<(Vec<u32>, Register)>, terms: &[&[u64]]) -> Vec<Column> {
        let column = |(row, register): (Vec<u32>, Register)| {
            let mut packed = Vec::with_capacity(row.len() * self.packing.words);
            for column in row {
                packed.extend_from_slice(terms[column as usize - self.pivots.len()]);
            }
            Column {
                terms: packed,
                register,
            }
        };
        rows.into_iter().map(column).collect()
    }
}
