//! Terms packed into machine words, so that a product is an addition.

use crate::poly::{Exponent, monomial::MAX_EXPONENT};

/// No wider, so that an exponent past the limit never fits.
const WIDEST: u32 = Exponent::BITS - MAX_EXPONENT.leading_zeros();

/// The component takes the low bits of the first word. The exponents follow, all of one width,
/// and none spans two words.
#[derive(Clone)]
pub struct Packing {
    pub words: usize,
    bits: u32,
    component_bits: u32,
    /// The word and the bit offset of each exponent.
    places: Vec<(usize, u32)>,
}

impl Packing {
    /// The fewest words that hold `largest`, with the exponents as wide as those words allow.
    pub fn new(nvars: usize, rank: usize, largest: Exponent) -> Self {
        let component_bits = usize::BITS - rank.saturating_sub(1).leading_zeros();
        let with_width = |bits: u32| {
            let mut next = (0, component_bits);
            let place = |_| {
                let (word, offset) = if next.1 + bits > 64 {
                    (next.0 + 1, 0)
                } else {
                    next
                };
                next = (word, offset + bits);
                (word, offset)
            };
            let places: Vec<_> = (0..nvars).map(place).collect();
            Packing {
                words: next.0 + 1,
                bits,
                component_bits,
                places,
            }
        };
        let narrowest = with_width((Exponent::BITS - largest.leading_zeros()).max(3));
        let wider = (narrowest.bits + 1..=WIDEST)
            .map(with_width)
            .take_while(|packing| packing.words == narrowest.words);
        wider.last().unwrap_or(narrowest)
    }

    /// The largest exponent that fits.
    #[inline]
    pub fn capacity(&self) -> u64 {
        (1 << self.bits) - 1
    }

    /// Appends a term, or a monomial.
    #[inline]
    pub fn pack(&self, term: &[Exponent], packed: &mut Vec<u64>) {
        let start = packed.len();
        packed.resize(start + self.words, 0);
        packed[start] = term
            .get(self.places.len())
            .map_or(0, |&component| component.into());
        for (&(word, offset), &exponent) in self.places.iter().zip(term) {
            packed[start + word] |= u64::from(exponent) << offset;
        }
    }

    /// Appends the exponents and the component.
    #[inline]
    pub fn unpack(&self, packed: &[u64], term: &mut Vec<Exponent>) {
        term.extend((0..self.places.len()).map(|variable| self.exponent(packed, variable)));
        term.push(self.component(packed) as Exponent);
    }

    #[inline]
    pub fn component(&self, packed: &[u64]) -> usize {
        (packed[0] & ((1 << self.component_bits) - 1)) as usize
    }

    pub fn nvars(&self) -> usize {
        self.places.len()
    }

    #[inline]
    pub fn exponent(&self, packed: &[u64], variable: usize) -> Exponent {
        let (word, offset) = self.places[variable];
        (packed[word] >> offset & self.capacity()) as Exponent
    }

    /// What to add, with wrapping, to change the exponents of these variables by these amounts.
    pub fn offset(&self, changes: impl IntoIterator<Item = (usize, i64)>) -> Vec<u64> {
        let mut packed = vec![0u64; self.words];
        for (variable, change) in changes {
            let (word, offset) = self.places[variable];
            packed[word] = packed[word].wrapping_add((change << offset) as u64);
        }
        packed
    }

    pub fn repack(&self, packed: &[u64], old: &Packing) -> Vec<u64> {
        let (mut repacked, mut term) = (Vec::new(), Vec::new());
        for words in packed.chunks_exact(old.words) {
            term.clear();
            old.unpack(words, &mut term);
            self.pack(&term, &mut repacked);
        }
        repacked
    }
}
