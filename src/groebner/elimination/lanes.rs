//! The two innermost loops of F4: one sparse row against eight dense ones, modulo a prime.
//! Compilers do not vectorise them reliably, so there are versions in AVX2 and AVX-512, chosen at run time.

use super::RowView;
use crate::arith::PrimeField;

pub const LANES: usize = 8;

pub type Residues = [u32; LANES];

/// One cache line of unreduced sums. Each stays below `p * 2^32`, so one more product always fits.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub struct Lanes(pub [u64; LANES]);

impl Lanes {
    pub const EMPTY: Lanes = Lanes([0; LANES]);

    /// The residues, unless all are zero; the sums are left empty.
    #[inline(always)]
    pub fn take(&mut self, field: &PrimeField) -> Option<Residues> {
        if self.0.iter().fold(0, |bits, sum| bits | sum) == 0 {
            return None;
        }
        let mut residues = [0; LANES];
        for (residue, sum) in residues.iter_mut().zip(&mut self.0) {
            *residue = field.reduce(std::mem::take(sum));
        }
        (residues != [0; LANES]).then_some(residues)
    }
}

/// Adds the row times each factor to that factor's lane.
pub fn scatter(prime: u32, buffer: &mut [Lanes], factors: &Residues, row: RowView<u32>) {
    #[cfg(target_arch = "x86_64")]
    if super::avx512::is_available() {
        let factors = super::avx512::register(factors.map(u64::from));
        // SAFETY: the processor has AVX-512.
        return unsafe { super::avx512::scatter(prime, buffer, factors, row) };
    }
    narrow_scatter(prime, buffer, factors, row);
}

fn narrow_scatter(prime: u32, buffer: &mut [Lanes], factors: &Residues, row: RowView<u32>) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::scatter(prime, buffer, factors, row) };
    }
    portable::scatter(prime, buffer, factors, row);
}

/// The product of the row with each lane of `dense`.
pub fn gather(field: &PrimeField, dense: &[Residues], row: RowView<u32>) -> Residues {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::gather(dense, row) }.reduced(field);
    }
    portable::gather(dense, row).reduced(field)
}

/// Sums too wide for a word: their values modulo 2^64, and the sums of their terms' upper halves.
#[derive(Default)]
struct WideSums {
    wrapped: [u64; LANES],
    upper: [u64; LANES],
}

impl WideSums {
    fn reduced(&self, field: &PrimeField) -> Residues {
        std::array::from_fn(|lane| {
            let lower = self.wrapped[lane].wrapping_sub(self.upper[lane] << 32);
            field.reduce((u64::from(field.reduce(self.upper[lane])) << 32) + lower)
        })
    }
}

mod portable {
    use super::{Lanes, Residues, RowView, WideSums};

    pub fn scatter(
        prime: u32,
        buffer: &mut [Lanes],
        factors: &Residues,
        (columns, coefficients): RowView<u32>,
    ) {
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            for (sum, &factor) in buffer[column as usize].0.iter_mut().zip(factors) {
                let total = *sum + u64::from(factor) * u64::from(coefficient);
                *sum = total.min(total.wrapping_sub(u64::from(prime) << 32));
            }
        }
    }

    pub fn gather(dense: &[Residues], (columns, coefficients): RowView<u32>) -> WideSums {
        let mut sums = WideSums::default();
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            for (lane, &value) in dense[column as usize].iter().enumerate() {
                let product = u64::from(value) * u64::from(coefficient);
                sums.wrapped[lane] = sums.wrapped[lane].wrapping_add(product);
                sums.upper[lane] += product >> 32;
            }
        }
        sums
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{LANES, Lanes, Residues, RowView, WideSums};
    use bytemuck::cast;
    use std::arch::x86_64::*;

    #[target_feature(enable = "avx2")]
    pub fn scatter(
        prime: u32,
        buffer: &mut [Lanes],
        factors: &Residues,
        (columns, coefficients): RowView<u32>,
    ) {
        let factors: [__m256i; 2] = cast(factors.map(u64::from));
        let modulus = _mm256_set1_epi64x(i64::from(prime) << 32);
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let (sums, coefficient) = (
                &mut buffer[column as usize].0,
                _mm256_set1_epi32(coefficient as i32),
            );
            let add = |sums: __m256i, factors: __m256i| {
                let total = _mm256_add_epi64(sums, _mm256_mul_epu32(factors, coefficient));
                // Reduces the upper halves, and leaves the lower ones as they are.
                _mm256_min_epu32(total, _mm256_sub_epi32(total, modulus))
            };
            let [first, second]: [__m256i; 2] = cast(*sums);
            *sums = cast([add(first, factors[0]), add(second, factors[1])]);
        }
    }

    #[target_feature(enable = "avx2")]
    pub fn gather(dense: &[Residues], (columns, coefficients): RowView<u32>) -> WideSums {
        // Each pair holds the even lanes and the odd lanes.
        let zero = [_mm256_setzero_si256(); 2];
        let (mut wrapped, mut upper) = (zero, zero);
        let mut add = |columns: &[u32], coefficients: &[u32]| {
            let mut partial = zero;
            for (&column, &coefficient) in columns.iter().zip(coefficients) {
                let (values, coefficient): (__m256i, _) = (
                    cast(dense[column as usize]),
                    _mm256_set1_epi32(coefficient as i32),
                );
                partial[0] = _mm256_add_epi64(partial[0], _mm256_mul_epu32(values, coefficient));
                partial[1] = _mm256_add_epi64(
                    partial[1],
                    _mm256_mul_epu32(_mm256_srli_epi64::<32>(values), coefficient),
                );
            }
            for parity in 0..2 {
                wrapped[parity] = _mm256_add_epi64(wrapped[parity], partial[parity]);
                upper[parity] =
                    _mm256_add_epi64(upper[parity], _mm256_srli_epi64::<32>(partial[parity]));
            }
        };
        // Four products fit in a word.
        let (columns, coefficients) = (columns.as_chunks::<4>(), coefficients.as_chunks::<4>());
        for (columns, coefficients) in columns.0.iter().zip(coefficients.0) {
            add(columns, coefficients);
        }
        add(columns.1, coefficients.1);
        let interleave = |pair: [__m256i; 2]| {
            let halves: [[u64; LANES / 2]; 2] = cast(pair);
            std::array::from_fn(|lane| halves[lane % 2][lane / 2])
        };
        WideSums {
            wrapped: interleave(wrapped),
            upper: interleave(upper),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Field, Random};

    #[test]
    fn every_version_agrees_with_field_arithmetic_at_the_largest_residues() {
        let mut random = Random::new(1);
        for prime in [2, 32003, (1 << 31) - 1] {
            let field = PrimeField::new(prime).unwrap();
            let mut large = || field.int(-1 - random.below(3) as i64);
            let (columns, coefficients): (Vec<u32>, Vec<u32>) =
                (0..23).map(|_| (0, large())).unzip();
            let (row, values): (RowView<u32>, Residues) =
                ((&columns, &coefficients), std::array::from_fn(|_| large()));
            let total = coefficients
                .iter()
                .fold(0, |sum, coefficient| field.add(&sum, coefficient));
            let expected = values.map(|value| field.mul(&value, &total));
            assert_eq!(gather(&field, &[values], row), expected);
            assert_eq!(portable::gather(&[values], row).reduced(&field), expected);
            for version in [scatter, narrow_scatter, portable::scatter] {
                let mut buffer = [Lanes::EMPTY];
                version(field.prime(), &mut buffer, &values, row);
                assert_eq!(buffer[0].take(&field).unwrap_or_default(), expected);
            }
        }
    }
}
