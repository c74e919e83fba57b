//! Products and exact quotients over Q in a box of integers, which spares the fractions.

use super::monomial_box::MonomialBox;
use crate::arith::{Context, Integer, Rational, Result};
use crate::poly::polynomial::integer_coefficients;
use crate::poly::{Exponent, Number, Poly};
use dashu_int::ops::{BitTest, DivRem};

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

/// A common factor, and the terms without it by increasing cell.
fn terms(poly: &Poly, layout: &MonomialBox) -> (Rational, Vec<(usize, Integer)>) {
    let (content, integers) = integer_coefficients(poly.coefficients());
    (content, layout.terms(poly, integers))
}

/// `a * b`, in a box that holds it.
pub fn product(a: &Poly, b: &Poly, layout: &MonomialBox, ctx: &Context) -> Result<Poly> {
    let ((a_content, a_terms), (b_content, b_terms)) = (terms(a, layout), terms(b, layout));
    let mut sum = Accumulator::new(layout.cells, Vec::new(), b_terms);
    for (cell, value) in &a_terms {
        ctx.spend(b.len())?;
        sum.add_multiple(*cell, value);
    }
    let cells = std::iter::successors(sum.last_below(layout.cells), |(cell, _)| {
        sum.last_below(*cell)
    });
    let content = &a_content * &b_content;
    let terms = cells.map(|(cell, value)| {
        let coefficient = Number::Rational(&content * &value.into());
        (layout.monomial(cell), coefficient)
    });
    Ok(Poly::from_distinct_terms(a.ring(), terms.collect()))
}

/// The exact quotient, whose degrees would be `degrees`, in a box that holds `multiple`.
pub fn quotient(
    multiple: &Poly,
    divisor: &Poly,
    degrees: &[Exponent],
    layout: &MonomialBox,
) -> Option<Poly> {
    let ((content, start), (divisor_content, mut lower_terms)) =
        (terms(multiple, layout), terms(divisor, layout));
    let content = &content * &divisor_content.inverse()?;
    let (lead_cell, lead) = lower_terms.pop()?;
    let lead_monomial = layout.monomial(lead_cell);
    let mut rest = Accumulator::new(layout.cells, start, lower_terms);
    let (mut terms, mut end) = (Vec::new(), layout.cells);
    while let Some((cell, value)) = rest.last_below(end) {
        end = cell;
        // Both are primitive, so by Gauss's lemma the quotient is integral.
        let (factor, remainder) = value.div_rem(&lead);
        let shift = layout.shift(cell, &lead_monomial, degrees);
        let shift = shift.filter(|_| remainder.is_zero())?;
        rest.add_multiple(cell - lead_cell, &-&factor);
        terms.push((shift, Number::Rational(&content * &factor.into())));
    }
    Some(Poly::from_distinct_terms(multiple.ring(), terms))
}
