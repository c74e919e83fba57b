//! Whole rows of residues at a time, in vector instructions where the processor has them.

use multiversion::multiversion;

/// Shoup's quotient for many products by one `factor`.
#[inline(always)]
fn scaled(prime: u32, factor: u32) -> u32 {
    ((u64::from(factor) << 32) / u64::from(prime)) as u32
}

/// `value * factor + addend`.
#[inline(always)]
fn mul_add(prime: u32, value: u32, (factor, scaled): (u32, u32), addend: u32) -> u32 {
    let fold = |value: u32| value.min(value.wrapping_sub(prime));
    let quotient = (u64::from(value).wrapping_mul(scaled.into()) >> 32) as u32;
    let product = value
        .wrapping_mul(factor)
        .wrapping_sub(quotient.wrapping_mul(prime));
    fold(addend.wrapping_add(fold(product)))
}

/// `target += factor * source`.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+bmi2"))]
pub fn add_multiple(prime: u32, target: &mut [u32], factor: u32, source: &[u32]) {
    let factor = (factor, scaled(prime, factor));
    for (sum, &entry) in target.iter_mut().zip(source) {
        *sum = mul_add(prime, entry, factor, *sum);
    }
}

/// The values of the polynomial with these coefficients, lowest first, by Horner's rule at all nodes at once.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+bmi2"))]
pub fn values_at(prime: u32, coefficients: &[u32], nodes: &[u32]) -> Vec<u32> {
    let quotients = Vec::from_iter(nodes.iter().map(|&node| scaled(prime, node)));
    let mut values = vec![0u32; nodes.len()];
    for &coefficient in coefficients.iter().rev() {
        for index in 0..nodes.len() {
            values[index] = mul_add(
                prime,
                values[index],
                (nodes[index], quotients[index]),
                coefficient,
            );
        }
    }
    values
}

/// Rows of unreduced sums are taken in blocks of this length.
pub const BLOCK: usize = 4;

pub type Block = [u32; BLOCK];

/// The place of a row's first sum, a factor, and the row.
pub type Multiple<'a> = (usize, u32, &'a [Block]);

/// Adds each multiple to the unreduced `sums`. Each of those stays below `p * 2^32`, so one more product always fits.
/// Compilers do not vectorise this reliably, so there is a version in AVX2.
pub fn accumulate<'a>(prime: u32, sums: &mut [u64], multiples: impl Iterator<Item = Multiple<'a>>) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { accumulate_avx2(prime, sums, multiples) };
    }
    accumulate_portably(prime, sums, multiples);
}

fn accumulate_portably<'a>(
    prime: u32,
    sums: &mut [u64],
    multiples: impl Iterator<Item = Multiple<'a>>,
) {
    for (first, factor, row) in multiples {
        for (sum, &value) in sums[first..].iter_mut().zip(row.as_flattened()) {
            let total = *sum + u64::from(factor) * u64::from(value);
            *sum = total.min(total.wrapping_sub(u64::from(prime) << 32));
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn accumulate_avx2<'a>(
    prime: u32,
    sums: &mut [u64],
    multiples: impl Iterator<Item = Multiple<'a>>,
) {
    use bytemuck::cast;
    use std::arch::x86_64::*;
    let modulus = _mm256_set1_epi64x(i64::from(prime) << 32);
    for (first, factor, row) in multiples {
        let (sums, factor) = (
            sums[first..].as_chunks_mut::<BLOCK>().0,
            _mm256_set1_epi32(factor as i32),
        );
        for index in 0..row.len() {
            let products = _mm256_mul_epu32(_mm256_cvtepu32_epi64(cast(row[index])), factor);
            let total = _mm256_add_epi64(cast(sums[index]), products);
            // Reduces the upper halves, and leaves the lower ones as they are.
            sums[index] = cast(_mm256_min_epu32(total, _mm256_sub_epi32(total, modulus)));
        }
    }
}

/// Adds the product of two polynomials to the unreduced `sums`, which have a block to spare.
pub fn accumulate_product(prime: u32, sums: &mut [u64], a: &[u32], b: &[u32]) {
    let mut padded = vec![[0; BLOCK]; b.len().div_ceil(BLOCK)];
    padded.as_flattened_mut()[..b.len()].copy_from_slice(b);
    // Rows that are a block apart write whole blocks over one another, which the processor forwards best.
    for first in 0..BLOCK {
        let degrees = (first..a.len()).step_by(BLOCK);
        accumulate(
            prime,
            sums,
            degrees.map(|degree| (degree, a[degree], padded.as_slice())),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Field, PrimeField, Random};

    #[test]
    fn rows_agree_with_field_arithmetic_at_the_largest_residues() {
        let mut random = Random::new(1);
        for prime in [2, 32003, (1 << 30) + 3, (1 << 31) - 1] {
            let field = PrimeField::new(prime.into()).unwrap();
            let [a, b] = [34, 48].map(|length| {
                Vec::from_iter((0..length).map(|_| field.int(-1 - random.below(3) as i64)))
            });
            let (mut expected, mut reduced, mut sums) =
                (vec![0; 81], vec![0; 81], vec![0; 81 + BLOCK]);
            for (degree, factor) in a.iter().enumerate() {
                add_multiple(prime, &mut reduced[degree..], *factor, &b);
                (degree..)
                    .zip(&b)
                    .for_each(|(at, value)| field.add_product(&mut expected[at], factor, value));
            }
            accumulate_product(prime, &mut sums, &a, &b);
            let mut portable = vec![0; sums.len()];
            let multiples = a
                .iter()
                .enumerate()
                .map(|(degree, &factor)| (degree, factor, b.as_chunks().0));
            accumulate_portably(prime, &mut portable, multiples);
            assert!(
                portable[..81]
                    .iter()
                    .map(|&sum| field.reduce(sum))
                    .eq(reduced.clone())
            );
            assert_eq!(reduced, expected);
            assert!(sums[..81].iter().map(|&sum| field.reduce(sum)).eq(expected));
            let value = |node| {
                a.iter()
                    .rfold(0, |high, low| field.add(&field.mul(&high, node), low))
            };
            assert!(b.iter().map(value).eq(values_at(prime, &a, &b)));
        }
    }
}
