//! The fibre at the origin of a module over a Weyl algebra: its quotient by the left multiples of the coordinates.
//!
//! That is a vector space. The terms in the derivations alone span it, and its relations are the derivatives of those
//! of the module, taken at the origin. [`macaulay`] takes them all up to an order, and [`connection`] only those that
//! a standard basis needs. The arithmetic is that of F4, so it is replayed alike.

mod connection;
mod macaulay;

pub use connection::{Truncating, fibre_connection};
pub use macaulay::{fibre_coordinates, standard_derivatives};

use super::elimination::{Eliminate, Goal, Matrix, Row};
use super::f4::{PowersHasher, sort_decreasing};
use super::setting::{Setting, Term, divides};
use super::workspace::{Element, Rearrangement, Workspace};
use crate::arith::{Context, Error, Integer, Result};
use crate::poly::{Exponent, monomial};
use indexmap::IndexSet;
use std::hash::BuildHasherDefault;

/// With their terms and registers, this many rows take about a gigabyte.
const MAX_ROWS: usize = 2_000_000;

/// A vector of the module, with its leading term. If that has no coordinate, its coefficient is 1, and its multiples
/// lead the derivatives of the vector at the origin.
struct Generator<'a> {
    element: &'a Element,
    lead: Term,
}

/// The columns of its rows are the numbers of terms, until the rows enter a matrix.
struct Fibre<'a, F: Eliminate> {
    setting: &'a Setting,
    workspace: &'a mut Workspace<F>,
    ctx: &'a Context,
    /// The shortest first.
    generators: Vec<Generator<'a>>,
    terms: IndexSet<Term, BuildHasherDefault<PowersHasher>>,
    /// By the number of the leading term. The derivatives of the generators are made when they are first needed.
    pivots: Vec<Option<Row>>,
    rows_made: usize,
}

impl Setting {
    fn order_of(&self, term: &[Exponent]) -> i64 {
        let relations = self.relations.iter();
        relations.map(|pair| i64::from(term[pair.operator])).sum()
    }

    fn degree_in_coordinates(&self, term: &[Exponent]) -> i64 {
        let relations = self.relations.iter();
        relations.map(|pair| i64::from(term[pair.variable])).sum()
    }

    /// The term times each derivation.
    fn derivatives_of(&self, term: &[Exponent]) -> impl Iterator<Item = Term> {
        self.relations.iter().map(move |pair| {
            let mut raised = term.to_vec();
            raised[pair.operator] += 1;
            raised
        })
    }
}

impl<'a, F: Eliminate> Fibre<'a, F> {
    fn new(
        setting: &'a Setting,
        mut generators: Vec<Generator<'a>>,
        workspace: &'a mut Workspace<F>,
        ctx: &'a Context,
    ) -> Self {
        generators.sort_by_key(|generator| generator.element.support.len());
        Fibre {
            setting,
            workspace,
            ctx,
            generators,
            terms: IndexSet::default(),
            pivots: Vec::new(),
            rows_made: 0,
        }
    }

    fn number(&mut self, term: &[Exponent]) -> u32 {
        let known = self.terms.get_index_of(term);
        known.unwrap_or_else(|| {
            self.pivots.push(None);
            self.terms.insert_full(term.to_vec()).0
        }) as u32
    }

    /// The first generator whose derivatives have a pivot for this term.
    fn divisor_of(&self, term: &[Exponent]) -> Option<usize> {
        let mut generators = self.generators.iter();
        generators.position(|generator| divides(&generator.lead, term))
    }

    /// The derivative of a generator that has this leading term, at the origin.
    fn derivative(&mut self, generator: usize, lead: &[Exponent]) -> Result<Row> {
        let Generator { element, lead: own } = &self.generators[generator];
        let orders: Term = lead.iter().zip(own).map(|(a, b)| a - b).collect();
        let first = (self.setting.degree_in_coordinates(lead) == 0).then_some(lead);
        self.row(element, &orders, first)
    }

    fn value(&mut self, element: &Element) -> Result<Row> {
        self.row(element, &vec![0; element.stride], None)
    }

    /// At the origin, D^m*x^a*D^b is m!/(m-a)! times D^(m-a+b), or 0 if a exceeds m.
    fn row(
        &mut self,
        element: &Element,
        orders: &[Exponent],
        first: Option<&[Exponent]>,
    ) -> Result<Row> {
        self.rows_made += 1;
        if self.rows_made > MAX_ROWS {
            return Err(too_many_rows());
        }
        self.ctx.spend(element.support.len())?;
        let pairs = &self.setting.relations;
        let mut columns = IndexSet::<u32, BuildHasherDefault<PowersHasher>>::default();
        columns.extend(first.map(|term| self.number(term)));
        let (mut factors, mut additions) = (IndexSet::new(), Vec::new());
        let mut image = Vec::new();
        for (place, term) in element.terms().enumerate() {
            let survives = |(x, dx): (usize, usize)| term[x] <= orders[dx];
            if !pairs
                .iter()
                .all(|pair| survives((pair.variable, pair.operator)))
            {
                continue;
            }
            term.clone_into(&mut image);
            let mut factor = Integer::ONE;
            for pair in pairs {
                let order = orders[pair.operator];
                let left = order - std::mem::take(&mut image[pair.variable]);
                let sum = u64::from(left) + u64::from(term[pair.operator]);
                image[pair.operator] = monomial::checked_exponent(sum)?;
                for next in left..order {
                    self.ctx.check()?;
                    factor *= next + 1;
                }
            }
            let column = columns.insert_full(self.number(&image)).0;
            additions.push([place, column, factors.insert_full(factor).0].map(|at| at as u32));
        }
        let map = Rearrangement::Combine {
            length: columns.len(),
            factors: factors.into_iter().collect(),
            additions,
        };
        Ok(Row {
            register: self.workspace.rearrange(element.register, map),
            columns: columns.into_iter().collect(),
        })
    }

    /// The numbers of the terms that reducing these rows may meet, with a pivot for each one that can have one.
    fn reach(&mut self, rows: &[Row]) -> Result<Vec<u32>> {
        let mut reached = IndexSet::<u32, BuildHasherDefault<PowersHasher>>::default();
        reached.extend(rows.iter().flat_map(|row| &row.columns));
        let mut next = 0;
        while let Some(number) = reached.get_index(next).map(|&number| number as usize) {
            if self.pivots[number].is_none()
                && let Some(divisor) = self.divisor_of(&self.terms[number])
            {
                let lead = self.terms[number].clone();
                self.pivots[number] = Some(self.derivative(divisor, &lead)?);
            }
            reached.extend(self.pivots[number].iter().flat_map(|row| &row.columns));
            next += 1;
        }
        Ok(reached.into_iter().collect())
    }

    fn solve(&mut self, mut rows: Vec<Row>, goal: Goal) -> Result<Vec<Row>> {
        let mut numbers = self.reach(&rows)?;
        sort_decreasing(self.setting, &mut numbers, |at| &self.terms[at as usize]);
        let mut column_of = vec![0; self.terms.len()];
        for (&number, column) in numbers.iter().zip(0..) {
            column_of[number as usize] = column;
        }
        let pivot = |&number: &u32| self.pivots[number as usize].clone();
        let mut pivots: Vec<Row> = numbers.iter().filter_map(pivot).collect();
        for entry in pivots
            .iter_mut()
            .chain(&mut rows)
            .flat_map(|row| &mut row.columns)
        {
            *entry = column_of[*entry as usize];
        }
        let matrix = Matrix {
            width: numbers.len(),
            pivots,
            rows,
            goal,
        };
        let renumbered = |(columns, register): (Vec<u32>, _)| Row {
            register,
            columns: columns.iter().map(|&at| numbers[at as usize]).collect(),
        };
        let solved = self.workspace.eliminate(matrix, self.ctx)?;
        Ok(solved.into_iter().map(renumbered).collect())
    }

    /// Counts these rows as zero from now on. Gives the terms that this makes reducible.
    fn impose(&mut self, rows: Vec<Row>) -> Result<Vec<Term>> {
        let mut leads = Vec::new();
        for row in self.solve(rows, Goal::Echelon)? {
            let lead = row.columns[0] as usize;
            leads.push(self.terms[lead].clone());
            self.pivots[lead] = Some(row);
        }
        Ok(leads)
    }

    fn normal_forms(&mut self, rows: Vec<Row>) -> Result<Vec<Element>> {
        let reduced = self.solve(rows, Goal::Remainders)?;
        let term = |&number: &u32| self.terms[number as usize].iter().copied();
        let element = |row: Row| Element {
            support: row.columns.iter().flat_map(term).collect(),
            stride: self.setting.nvars + 1,
            register: row.register,
        };
        Ok(reduced.into_iter().map(element).collect())
    }
}

fn too_many_rows() -> Error {
    Error::invalid(format!("the linear system needs more than {MAX_ROWS} rows"))
}
