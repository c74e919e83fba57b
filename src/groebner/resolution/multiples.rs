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
    /// Where that monomial starts in `multipliers`.
    multiplier: usize,
    /// With the numbers that its terms have in the table.
    row: Row,
}

pub struct Multiples<'a> {
    packing: &'a Packing,
    columns: &'a [Column],
    table: TermTable,
    /// One after another, each packed with the index of its column as the component.
    multipliers: Vec<u64>,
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
            multipliers: Vec::new(),
            rows: Vec::new(),
            pivots: Vec::new(),
        }
    }

    /// The column times the last of the multipliers.
    fn multiple(&mut self, index: usize) -> Multiple {
        let Column { terms, register } = &self.columns[index];
        let multiplier = self.multipliers.len() - self.packing.words;
        let row = Row {
            register: *register,
            columns: self.table.number(&self.multipliers[multiplier..], terms),
        };
        self.multipliers[multiplier] |= index as u64;
        Multiple { multiplier, row }
    }

    pub fn add_row(&mut self, multiplier: &[Exponent], index: usize) {
        self.packing.pack(multiplier, &mut self.multipliers);
        let row = self.multiple(index);
        self.rows.push(row);
    }

    /// Gives a pivot to each term for which `divisor` names a column, whose lead must divide it.
    /// It is asked only about the components that `have_leads`.
    pub fn add_pivots(
        &mut self,
        have_leads: impl Fn(usize) -> bool,
        divisor: impl Fn(&[Exponent]) -> Option<usize>,
        ctx: &Context,
    ) -> Result<()> {
        let (mut by_number, mut term) = (Vec::new(), Vec::new());
        while by_number.len() < self.table.len() {
            let packed = self.table.term(by_number.len());
            if !have_leads(self.packing.component(packed)) {
                by_number.push(None);
                continue;
            }
            term.clear();
            self.packing.unpack(packed, &mut term);
            let Some(index) = divisor(&term) else {
                by_number.push(None);
                continue;
            };
            let lead = &self.columns[index].terms;
            ctx.spend(lead.len())?;
            let shift = packed.iter().zip(lead).map(|(a, b)| a - b);
            self.multipliers.extend(shift);
            by_number.push(Some(self.multiple(index)));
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
            let mut columns = std::mem::take(&mut multiple.row.columns);
            for column in &mut columns {
                *column = column_of[*column as usize];
            }
            if let Some(tracker) = trackers.next() {
                columns.reserve_exact(1);
                columns.push(tracker);
            }
            let register = multiple.row.register;
            Row { register, columns }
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
    /// Terms with no pivot are then sure to cancel, so they are left out, unless it `checks`; `None` if they do not.
    pub fn relations<F: Eliminate>(
        mut self,
        checks: bool,
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Option<Vec<Column>>> {
        let mut kept = Vec::new();
        if checks {
            let mut is_free = vec![true; self.table.len()];
            (self.pivots.iter()).for_each(|pivot| is_free[pivot.row.columns[0] as usize] = false);
            kept.extend((0..is_free.len() as u32).filter(|&number| is_free[number as usize]));
        }
        let matrix = self.matrix(&kept, true, Goal::Remainders);
        let rows = workspace.eliminate(matrix, ctx)?;
        let untracked = (self.pivots.len() + kept.len()) as u32;
        if rows.iter().any(|(columns, _)| columns[0] < untracked) {
            return Ok(None);
        }
        let multiples = self.rows.iter().chain(&self.pivots);
        let mut terms = vec![[].as_slice(); kept.len()];
        terms.extend(
            multiples
                .map(|multiple| &self.multipliers[multiple.multiplier..][..self.packing.words]),
        );
        Ok(Some(self.columns_of(rows, &terms)))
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
