//! Products and exact quotients of fairly dense polynomials over Q or F_p, in an array with one
//! integer for each monomial of a box. That spares the hashing, the comparisons and the fractions.

use super::integer_coefficients;
use crate::arith::{Context, Field, Integer, Result};
use crate::poly::{Exponent, Number, Poly, monomial};
use dashu_int::ops::{BitTest, DivRem};
use std::any::Any;

const MOST_CELLS: usize = 1 << 23;
/// With a shorter operand, setting up costs more than it saves.
const FEWEST_TERMS: usize = 6;
/// A box pays up to this many cells for each pair of terms in a product.
const CELLS_PER_PAIR: usize = 8;
/// A box pays up to this many cells for each term that is divided.
const CELLS_PER_TERM: usize = 128;

/// The monomials up to given degrees, numbered in lexicographic order.
struct MonomialBox {
    degrees: Vec<Exponent>,
    cells: usize,
}

impl MonomialBox {
    fn new(degrees: Vec<Exponent>, most_cells: usize) -> Option<Self> {
        let cells = degrees.iter().try_fold(1usize, |cells, &degree| {
            cells.checked_mul(degree as usize + 1)
        })?;
        (cells <= most_cells.min(MOST_CELLS)).then_some(MonomialBox { degrees, cells })
    }

    fn cell(&self, exponents: &[Exponent]) -> usize {
        exponents
            .iter()
            .zip(&self.degrees)
            .fold(0, |cell, (&exponent, &degree)| {
                cell * (degree as usize + 1) + exponent as usize
            })
    }

    fn monomial(&self, mut cell: usize) -> Vec<Exponent> {
        let mut exponents = self.degrees.clone();
        for exponent in exponents.iter_mut().rev() {
            let radix = *exponent as usize + 1;
            (*exponent, cell) = ((cell % radix) as Exponent, cell / radix);
        }
        exponents
    }

    /// A common factor, and the terms without it by increasing cell.
    fn terms(&self, poly: &Poly) -> (Number, Vec<(usize, Integer)>) {
        let (content, integers) = if poly.field().is_rationals() {
            let (content, integers) = integer_coefficients(poly.coefficients());
            (Number::Rational(content), integers)
        } else {
            (
                poly.field().one(),
                poly.coefficients()
                    .iter()
                    .filter_map(Number::as_modular)
                    .map(Integer::from)
                    .collect(),
            )
        };
        let mut terms: Vec<_> = poly
            .monomials()
            .map(|exponents| self.cell(exponents))
            .zip(integers)
            .collect();
        terms.sort_unstable_by_key(|term| term.0);
        (content, terms)
    }
}

/// Sums of products: in 128-bit words while those surely suffice, and else in integers.
enum Cells {
    Words(Vec<i128>),
    Integers(Vec<Integer>),
}

/// The cells, and the polynomial whose multiples are added to them.
struct Accumulator {
    cells: Cells,
    terms: Vec<(usize, Integer)>,
    word_terms: Vec<(usize, i64)>,
    /// The longest factor that is safe in words.
    factor_bits: usize,
}

impl Accumulator {
    /// Starting values, and the sum of the products in a cell, each stay below 2^125.
    const WORD_BITS: usize = 125;

    fn new(size: usize, start: Vec<(usize, Integer)>, terms: Vec<(usize, Integer)>) -> Self {
        let bits = |terms: &[(usize, Integer)]| {
            terms
                .iter()
                .map(|term| term.1.bit_len() + 1)
                .max()
                .unwrap_or(0)
        };
        let word_terms = terms
            .iter()
            .map(|(cell, value)| Some((*cell, i64::try_from(value).ok()?)))
            .collect::<Option<Vec<_>>>();
        let factor_bits = Self::WORD_BITS
            .saturating_sub(bits(&terms) + (terms.len() + 1).ilog2() as usize + 2)
            .min(62);
        let cells = if word_terms.is_some() && bits(&start) <= Self::WORD_BITS {
            let mut words = vec![0; size];
            start
                .into_iter()
                .for_each(|(cell, value)| words[cell] = i128::try_from(value).unwrap_or(0));
            Cells::Words(words)
        } else {
            let mut integers = vec![Integer::ZERO; size];
            start
                .into_iter()
                .for_each(|(cell, value)| integers[cell] = value);
            Cells::Integers(integers)
        };
        Accumulator {
            cells,
            terms,
            word_terms: word_terms.unwrap_or_default(),
            factor_bits,
        }
    }

    fn add_multiple(&mut self, offset: usize, factor: &Integer) {
        match (&mut self.cells, i64::try_from(factor)) {
            (Cells::Words(words), Ok(word)) if factor.bit_len() <= self.factor_bits => {
                let words = &mut words[offset..];
                for &(cell, value) in &self.word_terms {
                    words[cell] =
                        words[cell].wrapping_add(i128::from(word).wrapping_mul(value.into()));
                }
            }
            (Cells::Words(words), _) => {
                self.cells = Cells::Integers(words.iter().map(|&word| word.into()).collect());
                self.add_multiple(offset, factor);
            }
            (Cells::Integers(integers), _) => {
                self.terms
                    .iter()
                    .for_each(|(cell, value)| integers[offset + cell] += factor * value);
            }
        }
    }

    /// The highest non-zero cell below `end`.
    fn last_below(&self, end: usize) -> Option<(usize, Integer)> {
        match &self.cells {
            Cells::Words(words) => words[..end]
                .iter()
                .rposition(|&word| word != 0)
                .map(|cell| (cell, words[cell].into())),
            Cells::Integers(integers) => integers[..end]
                .iter()
                .rposition(|value| !value.is_zero())
                .map(|cell| (cell, integers[cell].clone())),
        }
    }
}

/// The operands as plain commutative polynomials over Q or F_p, if they are such and not short.
fn suitable<'a, F: Field>(a: &'a Poly<F>, b: &'a Poly<F>) -> Option<(&'a Poly, &'a Poly)> {
    if a.len().min(b.len()) < FEWEST_TERMS || !a.ring().is_commutative() {
        return None;
    }
    let (a, b): (&Poly, &Poly) = (
        (a as &dyn Any).downcast_ref()?,
        (b as &dyn Any).downcast_ref()?,
    );
    a.field().parameter_ring().is_none().then_some((a, b))
}

/// Undoes the cast in [`suitable`].
fn generic<F: Field>(poly: Poly) -> Option<Poly<F>> {
    (&mut Some(poly) as &mut dyn Any)
        .downcast_mut::<Option<Poly<F>>>()?
        .take()
}

/// `a * b`; `None` if a box does not suit them.
pub fn product<F: Field>(a: &Poly<F>, b: &Poly<F>, ctx: &Context) -> Result<Option<Poly<F>>> {
    let Some((a, b)) = suitable(a, b) else {
        return Ok(None);
    };
    let Some(layout) = MonomialBox::new(
        monomial::product(&a.degrees(), &b.degrees()),
        (CELLS_PER_PAIR * a.len()).saturating_mul(b.len()),
    ) else {
        return Ok(None);
    };
    let ((a_content, a_terms), (b_content, b_terms)) = (layout.terms(a), layout.terms(b));
    let mut sum = Accumulator::new(layout.cells, Vec::new(), b_terms);
    for (cell, value) in &a_terms {
        ctx.spend(b.len())?;
        sum.add_multiple(*cell, value);
    }
    let (field, cells) = (
        a.field(),
        std::iter::successors(sum.last_below(layout.cells), |(cell, _)| {
            sum.last_below(*cell)
        }),
    );
    let content = field.mul(&a_content, &b_content);
    let terms = cells.map(|(cell, value)| {
        (
            layout.monomial(cell),
            field.mul(&content, &field.integer(&value)),
        )
    });
    Ok(generic(Poly::from_distinct_terms(
        a.ring(),
        terms.collect(),
    )))
}

/// The exact quotient, whose degrees would be `degrees`, or `Some(None)` if there is none; `None` if a box does not suit them.
pub fn quotient<F: Field>(
    multiple: &Poly<F>,
    divisor: &Poly<F>,
    degrees: &[Exponent],
) -> Option<Option<Poly<F>>> {
    let (multiple, divisor) = suitable(multiple, divisor)?;
    let layout = MonomialBox::new(multiple.degrees(), CELLS_PER_TERM * multiple.len())?;
    Some(divide(multiple, divisor, degrees, &layout).and_then(generic))
}

fn divide(
    multiple: &Poly,
    divisor: &Poly,
    degrees: &[Exponent],
    layout: &MonomialBox,
) -> Option<Poly> {
    let field = multiple.field();
    let ((content, start), (divisor_content, mut lower_terms)) =
        (layout.terms(multiple), layout.terms(divisor));
    let (content, (lead_cell, lead)) = (field.div(&content, &divisor_content)?, lower_terms.pop()?);
    let (lead_monomial, lead_inverse) = (
        layout.monomial(lead_cell),
        field.inverse(&field.integer(&lead))?,
    );
    let mut rest = Accumulator::new(layout.cells, start, lower_terms);
    let (mut terms, mut end) = (Vec::new(), layout.cells);
    while let Some((cell, value)) = rest.last_below(end) {
        end = cell;
        let factor = if field.is_rationals() {
            // Both are primitive, so by Gauss's lemma the quotient is integral.
            let (quotient, remainder) = value.div_rem(&lead);
            remainder.is_zero().then_some(quotient)?
        } else {
            let residue = field.mul(&field.integer(&value), &lead_inverse);
            residue.as_modular()?.into()
        };
        if !factor.is_zero() {
            let shift = monomial::quotient(&layout.monomial(cell), &lead_monomial)
                .filter(|shift| monomial::divides(shift, degrees))?;
            rest.add_multiple(cell - lead_cell, &-&factor);
            terms.push((shift, field.mul(&content, &field.integer(&factor))));
        }
    }
    Some(Poly::from_distinct_terms(multiple.ring(), terms))
}
