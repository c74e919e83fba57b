//! Sums of products of integers, one for each cell of a box, with no allocation for each product.
//!
//! A long integer is cut into signed digits, which then multiply like the coefficients of one more variable.
//! Their sums have room to spare, so nothing is carried until a cell is read.

use crate::arith::Integer;
use dashu_int::ops::{BitTest, UnsignedAbs};

/// Starting values, and the sum of the products in a word, each stay below 2^125.
const WORD_BITS: usize = 125;
const LONGEST_DIGIT: usize = 62;
/// With more pairs of digits in a product, the arithmetic of whole integers is as fast.
const MOST_DIGIT_PAIRS: usize = 128;
const MOST_WORDS: usize = 1 << 24;

/// Integers, each after its cell.
pub type Terms = Vec<(usize, Integer)>;

pub fn longest(terms: &Terms) -> usize {
    let bits = terms.iter().map(|term| term.1.bit_len() + 1);
    bits.max().unwrap_or(1)
}

struct Digits {
    bits: usize,
    /// The words of one cell.
    width: usize,
    words: Vec<i128>,
    /// The digits of the terms, each after its word.
    terms: Vec<(usize, i64)>,
    /// The longest factor that is safe.
    factor_bits: usize,
}

/// The digits from the lowest up, all with the sign of the value.
fn digits(value: &Integer, bits: usize) -> impl Iterator<Item = i64> {
    let (sign, words) = value.as_sign_words();
    let word_bits = dashu_int::Word::BITS as usize;
    let length = words.last().map_or(0, |last| {
        words.len() * word_bits - last.leading_zeros() as usize
    });
    (0..length).step_by(bits).map(move |first| {
        let window = words[first / word_bits..].iter().take(128 / word_bits);
        let window = window.rfold(0, |high: u128, &low| high << word_bits | u128::from(low));
        sign * ((window >> (first % word_bits)) as i64 & ((1 << bits) - 1))
    })
}

impl Digits {
    fn new(cells: usize, start: &Terms, terms: &Terms, factor_bits: usize) -> Option<Self> {
        let (term_bits, start_bits) = (longest(terms), longest(start));
        let room = WORD_BITS - (terms.len() + 1).ilog2() as usize - 2;
        let single = room.saturating_sub(term_bits).min(LONGEST_DIGIT);
        let (bits, width, factor_bits) =
            if term_bits <= LONGEST_DIGIT && factor_bits <= single && start_bits <= WORD_BITS {
                (LONGEST_DIGIT, 1, single)
            } else {
                // One product adds fewer than 2^4 pairs of digits to a word.
                let bits = (room - 4) / 2;
                let [ours, theirs] = [term_bits, factor_bits].map(|length| length.div_ceil(bits));
                let width = (ours + theirs - 1).max(start_bits.div_ceil(bits));
                if ours * theirs > MOST_DIGIT_PAIRS || cells * width > MOST_WORDS {
                    return None;
                }
                (bits, width, theirs * bits)
            };
        let mut words = vec![0; cells * width];
        for (cell, value) in start {
            match i128::try_from(value) {
                Ok(word) if width == 1 => words[*cell] = word,
                _ => (cell * width..)
                    .zip(digits(value, bits))
                    .for_each(|(place, digit)| words[place] = digit.into()),
            }
        }
        let terms = terms.iter();
        let terms = terms.flat_map(|(cell, value)| (cell * width..).zip(digits(value, bits)));
        Some(Digits {
            bits,
            width,
            words,
            terms: terms.collect(),
            factor_bits,
        })
    }

    fn add_multiple(&mut self, offset: usize, factor: &Integer) {
        for (first, digit) in (offset * self.width..).zip(digits(factor, self.bits)) {
            let words = &mut self.words[first..];
            for &(place, value) in &self.terms {
                let product = i128::from(digit).wrapping_mul(value.into());
                words[place] = words[place].wrapping_add(product);
            }
        }
    }

    fn last_below(&self, mut end: usize) -> Option<(usize, Integer)> {
        loop {
            let words = &self.words[..end * self.width];
            end = words.iter().rposition(|&word| word != 0)? / self.width;
            let words = self.words[end * self.width..][..self.width].iter();
            let value = words.rfold(Integer::ZERO, |high, &low| (high << self.bits) + low);
            if !value.is_zero() {
                return Some((end, value));
            }
        }
    }
}

enum Sums {
    Digits(Digits),
    Integers(Vec<Integer>),
}

/// The cells, and the polynomial whose multiples are added to them.
pub struct Accumulator {
    cells: usize,
    sums: Sums,
    terms: Terms,
}

impl Accumulator {
    /// It is fastest if no factor has more than `factor_bits`.
    pub fn new(cells: usize, start: Terms, terms: Terms, factor_bits: usize) -> Self {
        let sums = match Digits::new(cells, &start, &terms, factor_bits) {
            Some(digits) => Sums::Digits(digits),
            None => {
                let mut integers = vec![Integer::ZERO; cells];
                for (cell, value) in start {
                    integers[cell] = value;
                }
                Sums::Integers(integers)
            }
        };
        Accumulator { cells, sums, terms }
    }

    /// Each `offset` may come once.
    pub fn add_multiple(&mut self, offset: usize, factor: &Integer) {
        let bits = factor.unsigned_abs().bit_len();
        match &mut self.sums {
            Sums::Digits(digits) if bits <= digits.factor_bits => {
                digits.add_multiple(offset, factor)
            }
            Sums::Digits(_) => {
                let (start, terms) = (self.nonzero().collect(), std::mem::take(&mut self.terms));
                *self = Self::new(self.cells, start, terms, bits + bits / 2);
                self.add_multiple(offset, factor);
            }
            Sums::Integers(integers) => {
                for (cell, value) in &self.terms {
                    integers[offset + cell] += factor * value;
                }
            }
        }
    }

    /// The highest non-zero cell below `end`.
    pub fn last_below(&self, end: usize) -> Option<(usize, Integer)> {
        match &self.sums {
            Sums::Digits(digits) => digits.last_below(end),
            Sums::Integers(integers) => integers[..end]
                .iter()
                .rposition(|value| !value.is_zero())
                .map(|cell| (cell, integers[cell].clone())),
        }
    }

    /// From the highest down.
    pub fn nonzero(&self) -> impl Iterator<Item = (usize, Integer)> {
        std::iter::successors(self.last_below(self.cells), |(cell, _)| {
            self.last_below(*cell)
        })
    }
}
