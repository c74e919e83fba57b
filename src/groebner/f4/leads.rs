//! The leading terms of the basis, searchable by divisibility.

use crate::groebner::setting::{Term, divides};
use crate::poly::Exponent;
use multiversion::multiversion;

/// One bit for each of the first few powers of each variable: a divisor's bits are among a multiple's.
#[inline]
pub fn divisor_mask(term: &[Exponent]) -> u64 {
    let exponents = &term[..term.len() - 1];
    let bits = (64 / exponents.len().max(1)).clamp(1, 32) as u32;
    exponents.iter().fold(0, |mask: u64, &exponent| {
        mask.rotate_left(bits) | ((1 << exponent.min(bits)) - 1)
    })
}

#[derive(Clone)]
pub struct Member {
    /// Its index in the store.
    pub vector: usize,
    pub length: usize,
    pub lead: Term,
    pub mask: u64,
    /// By how much its degree would exceed that of its leading term, had the input been homogenised.
    pub ecart: i64,
}

impl Member {
    #[inline]
    pub fn divides(&self, term: &[Exponent], mask: u64) -> bool {
        self.mask & !mask == 0 && divides(&self.lead, term)
    }
}

/// The members with a minimal leading term in one component: shortest first, as those make the cheapest reducers.
#[derive(Clone, Default)]
struct Minimal {
    masks: Vec<u64>,
    indices: Vec<usize>,
}

pub struct Leads {
    pub members: Vec<Member>,
    minimal: Vec<Minimal>,
}

fn component(term: &[Exponent]) -> usize {
    term[term.len() - 1] as usize
}

/// The first place from `start` on whose mask has only bits of `mask`.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+bmi2"))]
fn next_candidate(masks: &[u64], start: usize, mask: u64) -> Option<usize> {
    const BLOCK: usize = 16;
    let fits = |divisor: &u64| divisor & !mask == 0;
    let blocks = masks[start..].as_chunks::<BLOCK>().0.iter();
    let skipped =
        blocks.take_while(|block| !block.iter().fold(false, |any, divisor| any | fits(divisor)));
    let start = start + BLOCK * skipped.count();
    Some(start + masks[start..].iter().position(fits)?)
}

impl Leads {
    pub fn new(rank: usize) -> Self {
        Leads {
            members: Vec::new(),
            minimal: vec![Minimal::default(); rank],
        }
    }

    /// The index of a member that divides the term.
    #[inline]
    pub fn divisor_of(&self, term: &[Exponent]) -> Option<usize> {
        let (Minimal { masks, indices }, mask) =
            (&self.minimal[component(term)], divisor_mask(term));
        let mut place = next_candidate(masks, 0, mask)?;
        while !divides(&self.members[indices[place]].lead, term) {
            place = next_candidate(masks, place + 1, mask)?;
        }
        Some(indices[place])
    }

    /// The indices of the minimal members in the component of `term`.
    pub fn beside(&self, term: &[Exponent]) -> impl Iterator<Item = usize> {
        self.minimal[component(term)].indices.iter().copied()
    }

    pub fn minimal(&self) -> impl Iterator<Item = &Member> {
        let indices = self.minimal.iter().flat_map(|list| &list.indices);
        indices.map(|&index| &self.members[index])
    }

    /// Adds a member that no other divides. Returns the vectors that are minimal no longer.
    pub fn insert(&mut self, member: Member) -> Vec<usize> {
        let members = &mut self.members;
        let Minimal { masks, indices } = &mut self.minimal[component(&member.lead)];
        let mut displaced = Vec::new();
        for place in (0..masks.len()).rev() {
            if member.mask & !masks[place] == 0
                && divides(&member.lead, &members[indices[place]].lead)
            {
                masks.remove(place);
                displaced.push(members[indices.remove(place)].vector);
            }
        }
        let place = indices.partition_point(|&index| members[index].length <= member.length);
        masks.insert(place, member.mask);
        indices.insert(place, members.len());
        members.push(member);
        displaced
    }
}
