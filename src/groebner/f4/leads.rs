//! The leading terms of the basis, searchable by divisibility.

use crate::groebner::setting::{Term, divides};
use crate::poly::Exponent;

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

pub struct Leads {
    pub members: Vec<Member>,
    /// For each component, the masks and indices of the members with a minimal leading term,
    /// shortest first, as those make the cheapest reducers.
    minimal: Vec<Vec<(u64, usize)>>,
}

fn component(term: &[Exponent]) -> usize {
    term[term.len() - 1] as usize
}

impl Leads {
    pub fn new(rank: usize) -> Self {
        Leads {
            members: Vec::new(),
            minimal: vec![Vec::new(); rank],
        }
    }

    #[inline]
    pub fn divisor_of(&self, term: &[Exponent]) -> Option<&Member> {
        let mask = divisor_mask(term);
        let candidates = self.minimal[component(term)]
            .iter()
            .filter(|(divisor, _)| divisor & !mask == 0);
        candidates
            .map(|&(_, index)| &self.members[index])
            .find(|member| divides(&member.lead, term))
    }

    /// The indices of the minimal members in the component of `term`.
    pub fn beside(&self, term: &[Exponent]) -> impl Iterator<Item = usize> {
        self.minimal[component(term)]
            .iter()
            .map(|&(_, index)| index)
    }

    pub fn minimal(&self) -> impl Iterator<Item = &Member> {
        self.minimal
            .iter()
            .flatten()
            .map(|&(_, index)| &self.members[index])
    }

    /// Adds a member that no other divides. Returns the vectors that are minimal no longer.
    pub fn insert(&mut self, member: Member) -> Vec<usize> {
        let (members, list) = (
            &mut self.members,
            &mut self.minimal[component(&member.lead)],
        );
        let displaced = list.extract_if(.., |(mask, index)| {
            member.divides(&members[*index].lead, *mask)
        });
        let displaced = displaced.map(|(_, index)| members[index].vector).collect();
        let place = list.partition_point(|&(_, index)| members[index].length <= member.length);
        list.insert(place, (member.mask, members.len()));
        members.push(member);
        displaced
    }
}
