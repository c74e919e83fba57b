//! The few questions that all linear algebra on a matrix comes down to, and the route to each answer.

use super::products::clear_row_denominators;
use super::storage::{Kind, Storage};
use super::{Entry, Matrix, fraction_free};
use crate::algebra::task::{self, Task};
use crate::arith::{Context, Error, Field, Result};
use crate::groebner::lifting;
use crate::linalg::{self, Dense, Echelon};
use crate::poly::{Coefficients, Fraction, Poly, Ring, RingMap, TermOrder};

/// In more unknowns than this, a determinant has too many possible terms to be interpolated.
const MAX_INTERPOLATED: usize = 3;

/// Polynomial arithmetic that takes more than this gives way to interpolation.
const FRACTION_FREE_BUDGET: usize = 200_000;

/// Each has an answer that is a list of counts and a row of values.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Question {
    /// One count.
    Rank,
    /// One value.
    Determinant,
    /// The pivots, and the entries of the other columns row by row.
    Echelon,
    /// The coefficients from the constant one up.
    CharacteristicPolynomial,
}

pub(super) struct Answer {
    pub counts: Vec<usize>,
    pub values: Matrix,
}

impl Task for Question {
    type Shape = Vec<usize>;

    fn run<F: Field>(
        &self,
        field: &F,
        inputs: &[&Dense<F::Element>],
        ctx: &Context,
    ) -> Result<(Vec<usize>, Vec<F::Element>)> {
        let matrix = inputs[0];
        Ok(match self {
            Question::Rank => (vec![linalg::rank(field, matrix, ctx)?], Vec::new()),
            Question::Determinant => (Vec::new(), vec![linalg::determinant(field, matrix, ctx)?]),
            Question::Echelon => {
                let echelon = Echelon::new(field, matrix, ctx)?;
                (echelon.pivots, echelon.rest.into_rows().concat())
            }
            Question::CharacteristicPolynomial => (
                Vec::new(),
                linalg::characteristic_polynomial(field, matrix, ctx)?,
            ),
        })
    }
}

fn single_row<T: Clone>(values: Vec<T>) -> Dense<T> {
    Dense::from_rows(values.len(), vec![values])
}

impl Matrix {
    /// Over the field of fractions of the ring.
    pub(super) fn answer(&self, question: Question, ctx: &Context) -> Result<Answer> {
        let (ring, field) = (&self.ring, self.ring.field());
        let is_interpolable = |field: &Coefficients| {
            let is_small = || {
                field.parameter_names().len() <= MAX_INTERPOLATED
                    && self.degree_of_minors() < lifting::MAX_PARAMETER_VALUES as i64
            };
            lifting::can_attempt(field, ctx) && (question == Question::Rank || is_small())
        };
        match &*self.narrowest() {
            Storage::Residues(field, residues) => {
                let (counts, values) = question.run(field, &[residues], ctx)?;
                let values = Self::new(ring, Storage::Residues(*field, single_row(values)));
                Ok(Answer { counts, values })
            }
            Storage::Numbers(numbers) => match field.parameter_ring() {
                Some(parameters) if field.minpoly().is_none() && !is_interpolable(field) => self
                    .answer_in(parameters, ctx, |moved| {
                        moved.answer_fraction_free(question, ctx)
                    }),
                _ => {
                    let (counts, values) = task::solve(&question, field, &[numbers], ctx)?;
                    let values = Self::from_numbers(ring, single_row(values));
                    Ok(Answer { counts, values })
                }
            },
            _ if !ring.is_commutative() => {
                let polys = self.polys()?;
                if ring
                    .relations()
                    .iter()
                    .any(|relation| polys.entries().any(|entry| entry.uses(relation.operator)))
                {
                    return Err(Error::invalid(
                        "the entries of the matrix must commute, but some are differential operators",
                    ));
                }
                self.answer_in(&ring.commutative(), ctx, |moved| {
                    moved.answer(question, ctx)
                })
            }
            _ => {
                let functions = field.with_parameters(self.unknowns())?;
                if field.minpoly().is_some() || !is_interpolable(&functions) {
                    return self.answer_fraction_free(question, ctx);
                }
                match ctx.attempt(FRACTION_FREE_BUDGET, |ctx| {
                    self.answer_fraction_free(question, ctx)
                })? {
                    Some(answer) => Ok(answer),
                    None => self.answer_in(
                        &Ring::anonymous(functions, TermOrder::graded(0)),
                        ctx,
                        |moved| moved.answer(question, ctx),
                    ),
                }
            }
        }
    }

    /// An estimate of the greatest degree of a minor, in the variables and parameters together.
    fn degree_of_minors(&self) -> i64 {
        let of_row = |row: Vec<Entry>| row.iter().map(Entry::degree).max().unwrap_or(0);
        let mut degrees: Vec<i64> = self.rows().map(of_row).collect();
        degrees.sort_unstable();
        degrees.iter().rev().take(self.ncols()).sum()
    }

    /// The ring's parameters, and the variables that occur.
    fn unknowns(&self) -> Vec<String> {
        let occurs = |variable: usize| match &self.storage {
            Storage::Polys(polys) => polys.entries().any(|entry| entry.uses(variable)),
            Storage::Fractions(fractions) => fractions.entries().any(|entry| {
                entry.numerator().uses(variable) || entry.denominator().uses(variable)
            }),
            _ => false,
        };
        let variables = (0..self.ring.nvars())
            .filter(|&variable| occurs(variable))
            .map(|variable| &self.ring.names()[variable]);
        self.ring
            .field()
            .parameter_names()
            .iter()
            .chain(variables)
            .cloned()
            .collect()
    }

    /// Moves to a ring that differs in which names are parameters, and brings the answer back.
    fn answer_in(
        &self,
        ring: &Ring,
        ctx: &Context,
        answer: impl FnOnce(&Self) -> Result<Answer>,
    ) -> Result<Answer> {
        let Answer { counts, values } =
            answer(&self.mapped(&RingMap::by_name(&self.ring, ring), ctx)?)?;
        let values = values.mapped(&RingMap::by_name(ring, &self.ring), ctx)?;
        Ok(Answer { counts, values })
    }

    /// The factors that make the rows polynomial, and the rows times them.
    fn without_denominators(
        &self,
        question: Question,
        ctx: &Context,
    ) -> Result<(Vec<Poly>, Dense<Poly>)> {
        let ring = &self.ring;
        Ok(match &*self.storage.widened(ring, Kind::Poly) {
            // Scaling the rows apart would change the eigenvalues.
            Storage::Fractions(fractions) if question == Question::CharacteristicPolynomial => {
                let all = single_row(fractions.entries().cloned().collect());
                let (common, cleared) = clear_row_denominators(ring, &all, ctx)?;
                let size = self.nrows();
                (
                    common,
                    Dense::from_fn(size, size, |row, column| {
                        cleared[(0, row * size + column)].clone()
                    }),
                )
            }
            Storage::Fractions(fractions) => clear_row_denominators(ring, fractions, ctx)?,
            _ => (Vec::new(), self.polys()?),
        })
    }

    fn answer_fraction_free(&self, question: Question, ctx: &Context) -> Result<Answer> {
        let ring = &self.ring;
        let (denominators, polys) = self.without_denominators(question, ctx)?;
        let denominator = || {
            denominators
                .iter()
                .try_fold(ring.one(), |product: Poly, factor| {
                    product.checked_mul(factor, ctx)
                })
        };
        let (counts, values) = match question {
            Question::Rank => (vec![fraction_free::rank(ring, polys, ctx)?], Vec::new()),
            Question::Determinant => {
                let numerator = fraction_free::determinant(ring, polys, ctx)?;
                (
                    Vec::new(),
                    vec![Fraction::new(&numerator, &denominator()?, ctx)?],
                )
            }
            Question::Echelon => {
                let (echelon, scale) = fraction_free::echelon(ring, polys, ctx)?;
                let values = echelon
                    .rest
                    .entries()
                    .map(|value| Fraction::new(value, &scale, ctx));
                (echelon.pivots, values.collect::<Result<_>>()?)
            }
            Question::CharacteristicPolynomial => {
                let (scale, coefficients) = (
                    denominator()?,
                    fraction_free::characteristic_polynomial(ring, &polys, ctx)?,
                );
                let powers = (0..coefficients.len() as u64).rev();
                let values = coefficients
                    .iter()
                    .zip(powers)
                    .map(|(value, power)| Fraction::new(value, &scale.pow(power, ctx)?, ctx));
                (Vec::new(), values.collect::<Result<_>>()?)
            }
        };
        let values = Self::new(ring, Storage::Fractions(single_row(values)));
        Ok(Answer { counts, values })
    }
}
