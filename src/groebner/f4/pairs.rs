//! Critical pairs, thinned by the criteria of Gebauer and Moeller.

use super::leads::{Leads, Member};
use crate::groebner::setting::{Term, divides};
use crate::groebner::weight::Weight;
use crate::poly::{Exponent, monomial};

pub struct Pair {
    pub members: [usize; 2],
    pub lcm: Term,
    mask: u64,
    pub degree: i64,
}

#[derive(Default)]
pub struct Pairs(Vec<Pair>);

/// A pair with the new member. Of those with one lcm, the first in the order of the fields is kept.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    lcm_degree: i64,
    is_needed: bool,
    ecart: i64,
    length: usize,
    index: usize,
    /// Where its lcm starts in the list of all.
    start: usize,
}

fn is_lcm(lcm: &[Exponent], a: &[Exponent], b: &[Exponent]) -> bool {
    lcm.iter()
        .zip(a.iter().zip(b))
        .all(|(lcm, (a, b))| lcm == a.max(b))
}

impl Pairs {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Pairs `new`, which is about to join, with the minimal members.
    /// The product criterion holds only for the members that it `commutes` with.
    pub fn update(
        &mut self,
        leads: &Leads,
        new: &Member,
        grading: &Weight,
        commutes: impl Fn(&Member) -> bool,
    ) {
        let members = &leads.members;
        self.0.retain(|pair| {
            !new.divides(&pair.lcm, pair.mask)
                || pair
                    .members
                    .iter()
                    .any(|&old| is_lcm(&pair.lcm, &members[old].lead, &new.lead))
        });
        let stride = new.lead.len();
        let mut lcms = Vec::new();
        let mut candidates = Vec::new();
        for index in leads.beside(&new.lead) {
            let (old, start) = (&members[index], lcms.len());
            lcms.extend(old.lead.iter().zip(&new.lead).map(|(a, b)| *a.max(b)));
            let is_coprime = old.lead[..stride - 1]
                .iter()
                .zip(&new.lead)
                .all(|(a, b)| *a.min(b) == 0);
            candidates.push(Candidate {
                lcm_degree: monomial::degree(&lcms[start..]),
                is_needed: !(is_coprime && commutes(old)),
                ecart: old.ecart.max(new.ecart),
                length: old.length,
                index,
                start,
            });
        }
        candidates.sort_unstable();
        let mut kept: Vec<(u64, &[Exponent])> = Vec::new();
        for candidate in candidates {
            let (index, start) = (candidate.index, candidate.start);
            let (lcm, mask) = (&lcms[start..start + stride], members[index].mask | new.mask);
            if kept
                .iter()
                .any(|(divisor_mask, divisor)| divisor_mask & !mask == 0 && divides(divisor, lcm))
            {
                continue;
            }
            kept.push((mask, lcm));
            if candidate.is_needed {
                self.0.push(Pair {
                    members: [index, members.len()],
                    lcm: lcm.to_vec(),
                    mask,
                    degree: grading.of(lcm) + candidate.ecart,
                });
            }
        }
    }

    pub fn lowest_degree(&self) -> Option<i64> {
        self.0.iter().map(|pair| pair.degree).min()
    }

    pub fn take_up_to(&mut self, degree: i64) -> Vec<Pair> {
        self.0
            .extract_if(.., |pair| pair.degree <= degree)
            .collect()
    }
}
