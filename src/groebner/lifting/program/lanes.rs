//! Products of residues that differ from lane to lane, by Montgomery's reduction. A residue is kept times 2^32.

use super::Operation;
use crate::arith::{Field, PrimeField};

pub const LANES: usize = 16;

pub type Lanes = [u32; LANES];

#[derive(Clone, Copy)]
pub struct Montgomery {
    field: PrimeField,
    /// Minus the inverse of the prime, modulo 2^32.
    factor: u32,
}

impl Montgomery {
    pub fn new(field: PrimeField) -> Self {
        let prime = field.prime();
        let newton =
            |inverse: u32, _| inverse.wrapping_mul(2u32.wrapping_sub(prime.wrapping_mul(inverse)));
        let factor = (0..4).fold(prime, newton).wrapping_neg();
        Montgomery { field, factor }
    }

    pub fn of(&self, residue: u32) -> u32 {
        self.field.reduce(u64::from(residue) << 32)
    }

    pub fn residue(&self, value: u32) -> u32 {
        self.add_product(0, value, 1)
    }

    #[inline(always)]
    fn add_product(&self, sum: u32, a: u32, b: u32) -> u32 {
        let prime = self.field.prime();
        let fold = |value: u32| value.min(value.wrapping_sub(prime));
        let product = u64::from(a).wrapping_mul(b.into());
        let multiple =
            u64::from((product as u32).wrapping_mul(self.factor)).wrapping_mul(prime.into());
        fold(sum.wrapping_add(fold((product.wrapping_add(multiple) >> 32) as u32)))
    }

    /// With one division for all lanes. A lane that is 0 counts as failed.
    pub fn inverses(&self, mut values: Lanes, has_failed: &mut [bool; LANES]) -> Lanes {
        let (mut before, mut product) = ([0; LANES], self.of(1));
        for lane in 0..LANES {
            has_failed[lane] |= values[lane] == 0;
            values[lane] = values[lane].max(1);
            before[lane] = product;
            product = self.add_product(0, product, values[lane]);
        }
        let mut inverse = self.of(self.field.inverse(&self.residue(product)).unwrap_or(0));
        for lane in (0..LANES).rev() {
            before[lane] = self.add_product(0, before[lane], inverse);
            inverse = self.add_product(0, inverse, values[lane]);
        }
        before
    }

    /// Does the steps up to the first of another kind, and counts them.
    pub fn add_products(&self, steps: &[(u32, Operation)], slots: &mut [Lanes]) -> usize {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { self.add_products_avx2(steps, slots) };
        }
        self.add_products_portably(steps, slots)
    }

    fn add_products_portably(&self, steps: &[(u32, Operation)], slots: &mut [Lanes]) -> usize {
        let mut done = 0;
        while let Some(&(target, Operation::AddProduct(operands))) = steps.get(done) {
            let [sum, a, b] = operands.map(|slot| slots[slot as usize]);
            slots[target as usize] =
                std::array::from_fn(|lane| self.add_product(sum[lane], a[lane], b[lane]));
            done += 1;
        }
        done
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn add_products_avx2(&self, steps: &[(u32, Operation)], slots: &mut [Lanes]) -> usize {
        use bytemuck::cast;
        use std::arch::x86_64::*;
        let prime = _mm256_set1_epi32(self.field.prime() as i32);
        let factor = _mm256_set1_epi32(self.factor as i32);
        let fold = |value| _mm256_min_epu32(value, _mm256_sub_epi32(value, prime));
        // From the even lanes, into the odd ones.
        let reduced = |a, b| {
            let product = _mm256_mul_epu32(a, b);
            let multiple = _mm256_mul_epu32(_mm256_mul_epu32(product, factor), prime);
            _mm256_add_epi64(product, multiple)
        };
        let add_product = |sum, a, b| {
            let even = _mm256_srli_epi64::<32>(reduced(a, b));
            let odd = reduced(_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b));
            let product = fold(_mm256_blend_epi32::<0b1010_1010>(even, odd));
            fold(_mm256_add_epi32(sum, product))
        };
        let mut done = 0;
        while let Some(&(target, Operation::AddProduct([sum, a, b]))) = steps.get(done) {
            let halves = |slot: u32| cast::<Lanes, [__m256i; 2]>(slots[slot as usize]);
            let (sum, a, b) = (halves(sum), halves(a), halves(b));
            let result = [
                add_product(sum[0], a[0], b[0]),
                add_product(sum[1], a[1], b[1]),
            ];
            slots[target as usize] = cast(result);
            done += 1;
        }
        done
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lanes_agree_with_field_arithmetic_at_the_largest_residues() {
        for prime in [(1 << 28) + 3, (1 << 31) - 1] {
            let field = PrimeField::new(prime).unwrap();
            let form = Montgomery::new(field);
            let value = |slot: usize, lane: usize| field.int(1 - (slot * lane) as i64);
            let mut slots =
                [1, 2, 3].map(|slot| std::array::from_fn(|lane| form.of(value(slot, lane))));
            let (steps, mut portable) = ([(1, Operation::AddProduct([0, 1, 2]))], slots);
            form.add_products(&steps, &mut slots);
            form.add_products_portably(&steps, &mut portable);
            assert_eq!(slots, portable);
            let mut has_failed = [false; LANES];
            let inverses = form.inverses(slots[0], &mut has_failed);
            for lane in 0..LANES {
                let sum = field.add(
                    &value(1, lane),
                    &field.mul(&value(2, lane), &value(3, lane)),
                );
                assert_eq!(form.residue(slots[1][lane]), sum);
                let inverse = (!has_failed[lane]).then(|| form.residue(inverses[lane]));
                assert_eq!(inverse, field.inverse(&value(1, lane)));
            }
        }
    }
}
