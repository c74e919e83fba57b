//! The inner loops in AVX-512, where the eight sums of a column are one register, and are reduced there too.

use super::RowView;
use super::lanes::{LANES, Lanes, Residues};
use bytemuck::cast;
use std::arch::x86_64::*;

pub fn is_available() -> bool {
    is_x86_feature_detected!("avx512f")
}

#[inline(always)]
pub fn register(words: [u64; LANES]) -> __m512i {
    // SAFETY: both are 64 bytes, and any bits are valid in either.
    unsafe { std::mem::transmute(words) }
}

#[inline(always)]
fn words(register: __m512i) -> [u64; LANES] {
    // SAFETY: as for `register`.
    unsafe { std::mem::transmute(register) }
}

/// Reduces long sums by Shoup's method, 32 bits at a time.
struct Reducer {
    prime: __m512i,
    /// The residues of 1, 2^32 and 2^64, each with its product by `2^32 / prime`.
    powers: [[__m512i; 2]; 3],
}

impl Reducer {
    #[target_feature(enable = "avx512f")]
    fn new(prime: u32) -> Self {
        let prime = u64::from(prime);
        let word = (1 << 32) % prime;
        let pair =
            |power: u64| [power, (power << 32) / prime].map(|value| register([value; LANES]));
        Reducer {
            prime: register([prime; LANES]),
            powers: [1, word, word * word % prime].map(pair),
        }
    }

    /// From below `2p` to below `p`.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn fold(&self, values: __m512i) -> __m512i {
        _mm512_min_epu32(values, _mm512_sub_epi32(values, self.prime))
    }

    /// The residues of `sums` plus the lower halves of `digits` times `2^(32 * place)`.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn add_digit(&self, sums: __m512i, digits: __m512i, place: usize) -> __m512i {
        let [power, scaled] = self.powers[place];
        let quotients = _mm512_srli_epi64::<32>(_mm512_mul_epu32(digits, scaled));
        let multiples = _mm512_mul_epu32(quotients, self.prime);
        let products = _mm512_sub_epi64(_mm512_mul_epu32(digits, power), multiples);
        self.fold(_mm512_add_epi64(sums, self.fold(products)))
    }

    /// The residues of `lower + 2^32 * upper`, where only the lower halves of `lower` count.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn reduce(&self, lower: __m512i, upper: __m512i) -> __m512i {
        self.add_digit(self.add_digit(_mm512_setzero_si512(), lower, 0), upper, 1)
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn negated(&self, residues: __m512i) -> __m512i {
        self.fold(_mm512_sub_epi64(self.prime, residues))
    }
}

#[inline]
#[target_feature(enable = "avx512f")]
pub fn scatter(
    prime: u32,
    buffer: &mut [Lanes],
    factors: __m512i,
    (columns, coefficients): RowView<u32>,
) {
    let modulus = _mm512_set1_epi64(i64::from(prime) << 32);
    for (&column, &coefficient) in columns.iter().zip(coefficients) {
        let sums = &mut buffer[column as usize].0;
        let products = _mm512_mul_epu32(factors, _mm512_set1_epi32(coefficient as i32));
        let total = _mm512_add_epi64(register(*sums), products);
        // Reduces the upper halves, and leaves the lower ones as they are.
        *sums = words(_mm512_min_epu32(total, _mm512_sub_epi32(total, modulus)));
    }
}

/// Clears the leading column of each pivot in turn, and marks those that were needed. Gives their entries.
#[target_feature(enable = "avx512f")]
pub fn sweep(
    prime: u32,
    buffer: &mut [Lanes],
    pivots: &[RowView<u32>],
    used: &mut [bool],
) -> usize {
    let (reducer, mut work) = (Reducer::new(prime), 0);
    for ((columns, coefficients), used) in pivots.iter().zip(used) {
        let lead = &mut buffer[columns[0] as usize];
        let sums = register(lead.0);
        if _mm512_test_epi64_mask(sums, sums) == 0 {
            continue;
        }
        *lead = Lanes::EMPTY;
        let residues = reducer.reduce(sums, _mm512_srli_epi64::<32>(sums));
        if _mm512_test_epi64_mask(residues, residues) != 0 {
            *used = true;
            work += columns.len();
            let tail = (&columns[1..], &coefficients[1..]);
            scatter(prime, buffer, reducer.negated(residues), tail);
        }
    }
    work
}

/// Empties these columns, and gives the residues of those that are not zero.
#[target_feature(enable = "avx512f")]
pub fn take(prime: u32, buffer: &mut [Lanes], columns: &[u32]) -> (Vec<u32>, Vec<Residues>) {
    let (reducer, mut present, mut values) = (Reducer::new(prime), Vec::new(), Vec::new());
    for &column in columns {
        let sums = register(buffer[column as usize].0);
        if _mm512_test_epi64_mask(sums, sums) == 0 {
            continue;
        }
        buffer[column as usize] = Lanes::EMPTY;
        let residues = reducer.reduce(sums, _mm512_srli_epi64::<32>(sums));
        if _mm512_test_epi64_mask(residues, residues) != 0 {
            present.push(column);
            values.push(cast(_mm512_cvtepi64_epi32(residues)));
        }
    }
    (present, values)
}

/// The values of sixteen linear forms on one column, in one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Forms(pub [Residues; 2]);

/// The product of the row with the even forms, and with the odd ones.
#[inline]
#[target_feature(enable = "avx512f")]
fn gather(
    reducer: &Reducer,
    forms: &[Forms],
    (columns, coefficients): RowView<u32>,
) -> [__m512i; 2] {
    let zero = [_mm512_setzero_si512(); 2];
    // The sums modulo 2^64, and the sums of their terms' upper halves.
    let (mut wrapped, mut upper) = (zero, zero);
    // Four products fit in a word.
    let (columns, coefficients) = (columns.as_chunks::<4>(), coefficients.as_chunks::<4>());
    let padded = |rest: &[u32]| {
        let entry = |index: usize| rest.get(index).copied().unwrap_or(0);
        [entry(0), entry(1), entry(2), 0]
    };
    let last = [padded(columns.1), padded(coefficients.1)];
    for chunk in 0..columns.0.len() + 1 {
        let columns = columns.0.get(chunk).unwrap_or(&last[0]);
        let coefficients = coefficients.0.get(chunk).unwrap_or(&last[1]);
        let mut partial = zero;
        for index in 0..4 {
            let even = register(cast(forms[columns[index] as usize].0));
            let odd = _mm512_srli_epi64::<32>(even);
            let coefficient = _mm512_set1_epi32(coefficients[index] as i32);
            partial[0] = _mm512_add_epi64(partial[0], _mm512_mul_epu32(even, coefficient));
            partial[1] = _mm512_add_epi64(partial[1], _mm512_mul_epu32(odd, coefficient));
        }
        for parity in 0..2 {
            wrapped[parity] = _mm512_add_epi64(wrapped[parity], partial[parity]);
            upper[parity] =
                _mm512_add_epi64(upper[parity], _mm512_srli_epi64::<32>(partial[parity]));
        }
    }
    let reduced = |parity: usize| {
        let lower = _mm512_sub_epi64(wrapped[parity], _mm512_slli_epi64::<32>(upper[parity]));
        let carried = _mm512_add_epi64(upper[parity], _mm512_srli_epi64::<32>(lower));
        let highest = _mm512_srli_epi64::<32>(carried);
        reducer.add_digit(reducer.reduce(lower, carried), highest, 2)
    };
    [reduced(0), reduced(1)]
}

/// Makes the forms vanish on the pivots, and returns their values on the rows.
#[target_feature(enable = "avx512f")]
pub fn evaluate(
    prime: u32,
    forms: &mut [Forms],
    pivots: &[RowView<u32>],
    rows: &[RowView<u32>],
) -> Vec<Forms> {
    let reducer = Reducer::new(prime);
    let joined = |even, odd| {
        Forms(cast(words(_mm512_or_si512(
            even,
            _mm512_slli_epi64::<32>(odd),
        ))))
    };
    for (columns, coefficients) in pivots.iter().rev() {
        let [even, odd] = gather(&reducer, forms, (&columns[1..], &coefficients[1..]));
        forms[columns[0] as usize] = joined(reducer.negated(even), reducer.negated(odd));
    }
    let mut values = Vec::with_capacity(rows.len());
    for row in rows {
        let [even, odd] = gather(&reducer, forms, *row);
        values.push(joined(even, odd));
    }
    values
}
