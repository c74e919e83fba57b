//! Numbers packed terms in the order in which they first appear.

/// For Fibonacci hashing: 2^64 over the golden ratio.
pub const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

pub struct TermTable {
    words: usize,
    /// The terms by number.
    terms: Vec<u64>,
    /// Open addressing. A slot holds the term itself and then its number plus one (0 if empty),
    /// so a look-up touches one cache line.
    slots: Vec<u64>,
    slot_bits: u32,
}

impl TermTable {
    pub fn new(words: usize) -> Self {
        TermTable {
            words,
            terms: Vec::new(),
            slots: Vec::new(),
            slot_bits: 0,
        }
    }

    pub fn from_terms(words: usize, terms: &[u64]) -> Self {
        let mut table = Self::new(words);
        table.number(&vec![0; words], terms);
        table
    }

    pub fn len(&self) -> usize {
        self.terms.len() / self.words
    }

    pub fn term(&self, number: usize) -> &[u64] {
        &self.terms[number * self.words..(number + 1) * self.words]
    }

    pub fn terms(&self) -> &[u64] {
        &self.terms
    }

    /// Empties it, with room for this many terms.
    pub fn reset(&mut self, words: usize, room: usize) {
        self.words = words;
        self.terms.clear();
        self.clear_slots(room);
    }

    fn clear_slots(&mut self, room: usize) {
        self.slot_bits = (2 * room + 1).next_power_of_two().ilog2().max(4);
        self.slots.clear();
        self.slots.resize((self.words + 1) << self.slot_bits, 0);
    }

    /// The number of `shift` plus each of the terms.
    pub fn number(&mut self, shift: &[u64], terms: &[u64]) -> Vec<u32> {
        let most = self.len() + terms.len() / self.words;
        if 2 * most >= 1 << self.slot_bits {
            self.clear_slots(3 * most);
            let known = std::mem::take(&mut self.terms);
            self.insert(&vec![0; self.words], &known);
        }
        self.insert(shift, terms)
    }

    fn insert(&mut self, shift: &[u64], terms: &[u64]) -> Vec<u32> {
        // A constant length lets the compiler unroll the common cases.
        match self.words {
            1 => self.insert_with(shift, terms, &mut [0; 1]),
            2 => self.insert_with(shift, terms, &mut [0; 2]),
            3 => self.insert_with(shift, terms, &mut [0; 3]),
            words => self.insert_with(shift, terms, &mut vec![0; words]),
        }
    }

    #[inline(always)]
    fn insert_with(&mut self, shift: &[u64], terms: &[u64], product: &mut [u64]) -> Vec<u32> {
        let words = product.len();
        let (shift, last_slot, unused_bits) = (
            &shift[..words],
            (1 << self.slot_bits) - 1,
            64 - self.slot_bits,
        );
        let (slots, known) = (self.slots.as_mut_slice(), &mut self.terms);
        let number = |term: &[u64]| {
            let mut hash = 0u64;
            for word in 0..words {
                product[word] = term[word].wrapping_add(shift[word]);
                hash = (hash.rotate_left(29) ^ product[word] ^ product[word] >> 31)
                    .wrapping_mul(MULTIPLIER);
            }
            let mut at = (hash >> unused_bits) as usize;
            loop {
                let slot = &mut slots[at * (words + 1)..][..words + 1];
                if slot[words] == 0 {
                    slot[..words].copy_from_slice(product);
                    known.extend_from_slice(product);
                    slot[words] = (known.len() / words) as u64;
                }
                if (0..words).all(|word| slot[word] == product[word]) {
                    break slot[words] as u32 - 1;
                }
                at = (at + 1) & last_slot;
            }
        };
        terms.chunks_exact(words).map(number).collect()
    }
}
